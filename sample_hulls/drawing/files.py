"""Meshes and workbooks that hold no time of writing, so that drawing them again gives the same bytes."""

import io
import zipfile
from collections.abc import Mapping, Sequence
from datetime import datetime
from pathlib import Path

from wetdeck.geometry.solid import Solid

__all__ = ["Row", "write_obj", "write_stl", "write_workbook"]

Row = tuple[str | float | None, ...]

ZIP_EPOCH = datetime(1980, 1, 1)


def write_stl(path: Path, solid: Solid) -> Path:
    import trimesh

    mesh = trimesh.Trimesh(solid.vertices, solid.faces, process=False)
    return _write(path, trimesh.exchange.stl.export_stl(mesh))


def write_obj(path: Path, parts: Mapping[str, Solid]) -> Path:
    """Several solids in one file, each a named object."""
    lines, first = [], 1
    for name, solid in parts.items():
        lines.append(f"o {name}")
        lines += ["v {:.5f} {:.5f} {:.5f}".format(*vertex) for vertex in solid.vertices]
        lines += ["f {} {} {}".format(*face) for face in solid.faces + first]
        first += len(solid.vertices)
    return _write(path, "".join(f"{line}\n" for line in lines).encode())


def write_workbook(path: Path, sheets: Mapping[str, Sequence[Row]]) -> Path:
    """A sheet for each list, whose first row holds the headings."""
    from openpyxl import Workbook
    from openpyxl.styles import Font
    from openpyxl.writer.excel import ExcelWriter

    book = Workbook()
    book.remove(book.worksheets[0])
    book.properties.creator = "wetdeck"
    book.properties.created = book.properties.modified = ZIP_EPOCH
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
        sheet.freeze_panes = "B2"
        for heading, column in zip(sheet[1], zip(*rows, strict=True), strict=True):
            heading.font = Font(name="Calibri", size=11, bold=True)
            sheet.column_dimensions[heading.column_letter].width = 3 + max(len(str(cell)) for cell in column)
    dated = io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(dated, "w")).save()  # Workbook.save would note the time
    return _write(path, _undated(dated))


def _undated(archive: io.BytesIO) -> bytes:
    copy = io.BytesIO()
    with zipfile.ZipFile(archive) as source, zipfile.ZipFile(copy, "w") as target:
        for name in source.namelist():
            target.writestr(zipfile.ZipInfo(name), source.read(name), zipfile.ZIP_DEFLATED)
    return copy.getvalue()


def _write(path: Path, content: bytes) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)
    return path
