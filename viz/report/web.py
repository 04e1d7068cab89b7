"""The report, or one scene, as an HTML file that needs no other."""

import base64
import io
from collections.abc import Sequence
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import TYPE_CHECKING, Any

from wetdeck.viz.report.document import Document
from wetdeck.viz.report.layout import COLOURS, laid_out
from wetdeck.viz.scene.browser import browser_scene
from wetdeck.viz.scene.model import View
from wetdeck.viz.scene.snapshot import Snapshot
from wetdeck.viz.tables.model import printable

if TYPE_CHECKING:
    from wetdeck.viz.report.figures import FloodedState

__all__ = ["html_of", "scene_html"]

_WIDEST_PICTURE = 1500  # pixels; the figure files keep their full size


def html_of(document: Document, states: Sequence["FloodedState"] = ()) -> bytes:
    """Each of `states` is shown as a scene that can be turned."""
    source = cache(lambda name: _data_address(name, document.figures[name]))
    scenes = [(printable(state.description), browser_scene(state.snapshot)) for state in states]
    return _page("report.html", **laid_out(document), source=source, scenes=scenes)


def scene_html(snapshot: Snapshot, view: View) -> bytes:
    """It opens in `view`."""
    ship, scene = snapshot.ship, browser_scene(snapshot, view)
    notes = [printable(note) for note in ship.notes]
    return _page("scene.html", ship=printable(ship.name), scene=scene, notes=notes, colours=COLOURS)


def _page(template: str, **content: Any) -> bytes:
    import jinja2

    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).with_name("templates")),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    library = files("plotly").joinpath("package_data", "plotly.min.js").read_text(encoding="utf-8")
    return environment.get_template(template).render(content, library=library).encode()


def _data_address(name: str, content: bytes) -> str:
    kind = "svg+xml"
    if name.endswith(".png"):
        from PIL import Image

        picture, smaller = Image.open(io.BytesIO(content)).convert("RGB"), io.BytesIO()
        picture.thumbnail((_WIDEST_PICTURE, picture.height), Image.Resampling.LANCZOS)
        picture.save(smaller, "WEBP", quality=90, method=2)
        kind, content = "webp", smaller.getvalue()
    return f"data:image/{kind};base64,{base64.b64encode(content).decode()}"
