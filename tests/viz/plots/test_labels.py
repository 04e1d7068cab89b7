from itertools import combinations

from wetdeck.viz.plots.figure import new_figure
from wetdeck.viz.plots.labels import part_labels


def test_the_labels_of_points_that_lie_together_do_not_collide():
    figure = new_figure(3)
    axes = figure.subplots()
    labels = [
        axes.annotate(
            "Full load departure",
            (0.9 + n / 100, 0.5),
            (6, 0),
            textcoords="offset points",
            va="center",
            size=7,
        )
        for n in range(4)
    ]
    part_labels(figure)
    boxes = [label.get_window_extent() for label in labels]
    assert not any(one.overlaps(other) for one, other in combinations(boxes, 2))
    assert all(box.x1 <= axes.bbox.x1 for box in boxes)
