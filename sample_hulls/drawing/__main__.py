"""Redraw the samples' meshes and workbook in place."""

from pathlib import Path

from wetdeck.sample_hulls.drawing import draw

if __name__ == "__main__":
    for path in draw(Path(__file__).resolve().parents[1]):
        print(path)
