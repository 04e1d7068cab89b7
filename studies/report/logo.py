"""The logo of the title block."""

import io
import tempfile
from pathlib import Path

from wetdeck.ship.keys.faults import shown
from wetdeck.ship.keys.paths import absence
from wetdeck.ship.keys.source import ShipSource

__all__ = ["read_logo"]

_KEY = ("document", "logo")
_FORMATS = ("PNG", "JPEG", "GIF", "BMP", "TIFF", "WEBP")
_LARGEST = (900, 450)  # pixels
_SVG_PAGE = '#set page(width: auto, height: auto, margin: 0pt)\n#image("logo.svg", height: 225pt)'


def read_logo(source: ShipSource) -> bytes | None:
    """As a PNG on white. Only a report needs it, so no other command is stopped by its faults."""
    from PIL import Image, ImageOps

    if (name := source.data.document.logo) is None:
        return None
    if missing := absence(source.origin.folder, name):
        raise source.error(_KEY, missing)
    path = source.resolve(name)
    try:
        file = io.BytesIO(_drawn(path)) if path.suffix.lower() == ".svg" else path
        with Image.open(file, formats=_FORMATS) as opened:
            picture = ImageOps.exif_transpose(opened).convert("RGBA")
    except (OSError, ValueError, SyntaxError, RuntimeError, Image.DecompressionBombError):
        raise source.error(
            _KEY, f"{shown(name)} cannot be read as a picture. Name a PNG, JPEG or SVG file"
        ) from None
    picture.thumbnail(_LARGEST)
    content = io.BytesIO()
    Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture).convert("RGB").save(
        content, "PNG"
    )
    return content.getvalue()


def _drawn(svg: Path) -> bytes:
    import typst

    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "logo.svg").write_bytes(svg.read_bytes())
        Path(folder, "logo.typ").write_text(_SVG_PAGE, encoding="utf-8")
        drawn = typst.compile(str(Path(folder, "logo.typ")), root=folder, format="png", ppi=144)
    assert isinstance(drawn, bytes)  # it has one page
    return drawn
