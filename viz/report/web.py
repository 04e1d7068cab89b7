"""The report as one HTML file that needs no other."""

import base64
import io
from functools import cache
from pathlib import Path

from wetdeck.viz.report.document import Document
from wetdeck.viz.report.layout import laid_out

__all__ = ["html_of"]

_WIDEST_PICTURE = 1500  # pixels; the figure files keep their full size


def html_of(document: Document) -> bytes:
    import jinja2

    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).with_name("templates")),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    source = cache(lambda name: _data_address(name, document.figures[name]))
    return environment.get_template("report.html").render(laid_out(document), source=source).encode()


def _data_address(name: str, content: bytes) -> str:
    kind = "svg+xml"
    if name.endswith(".png"):
        from PIL import Image

        picture, smaller = Image.open(io.BytesIO(content)).convert("RGB"), io.BytesIO()
        picture.thumbnail((_WIDEST_PICTURE, picture.height), Image.Resampling.LANCZOS)
        picture.save(smaller, "WEBP", quality=90, method=2)
        kind, content = "webp", smaller.getvalue()
    return f"data:image/{kind};base64,{base64.b64encode(content).decode()}"
