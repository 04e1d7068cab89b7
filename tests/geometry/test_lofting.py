import numpy as np
import pytest

from wetdeck.geometry.errors import MeshError
from wetdeck.geometry.lofting import Station, loft_grid, loft_stations


def volume(vertices, faces):
    edges = np.stack([faces, np.roll(faces, -1, axis=1)], axis=-1).reshape(-1, 2)
    assert sorted(map(tuple, edges)) == sorted(map(tuple, edges[:, ::-1])), "the surface is open"
    return np.linalg.det(vertices[faces]).sum() / 6


def test_a_hard_chine_prism_keeps_its_knuckle():
    section = np.array([(0, 0), (5, 1), (5, 6)])
    assert volume(*loft_stations([Station(0, section), Station(40, section)])) == pytest.approx(40 * (5 + 50))


def test_a_marked_knuckle_is_kept_however_slight():
    section = np.array([(0, 0), (3, 1), (5, 3), (6, 6)])
    stations = [Station(x, section, (1, 2)) for x in (0, 10)]
    assert volume(*loft_stations(stations)) == pytest.approx(10 * (3 + 16 + 33))  # trapezia


def test_two_stations_at_one_x_make_a_step():
    stations = [Station(x, np.array([(y, 0), (y, 2)])) for x, y in [(0, 1), (5, 1), (5, 3), (10, 3)]]
    assert volume(*loft_stations(stations, fair=False)) == pytest.approx(20 + 60, rel=1e-5)


def test_a_half_cylinder_from_stations_with_different_numbers_of_points():
    arcs = [np.linspace(0, np.pi / 2, count) for count in (7, 9, 12)]
    stations = [Station(5 * i, np.column_stack([np.sin(t), 1 - np.cos(t)])) for i, t in enumerate(arcs)]
    assert volume(*loft_stations(stations)) == pytest.approx(10 * np.pi / 2, rel=5e-4)


def test_fairing_never_overshoots():
    breadths = np.random.default_rng(1).uniform(1, 5, (8, 6))
    vertices, faces = loft_grid(np.arange(8.0) ** 2, np.arange(6.0), breadths, np.full(8, 5.0))
    side = np.abs(vertices[vertices[:, 1] != 0, 1])
    assert volume(vertices, faces) > 0
    assert (side.min(), side.max()) == pytest.approx((breadths.min(), breadths.max()))


def test_too_many_stations_are_refused():
    with pytest.raises(MeshError, match="limit is 1,000"):
        loft_stations([Station(x, np.eye(2)) for x in range(1001)])
