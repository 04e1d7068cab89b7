"""On Windows a file keeps the rights of the folder that it was made in, so that folder must be an ordinary one."""

from pathlib import Path

import pytest

from wetdeck.geometry.drafts import drafted
from wetdeck.studies.model_test.files import write_folder
from wetdeck.viz.report.folder import publish


def write_one(folder):
    with drafted(folder / "a.txt") as draft:
        draft.write_bytes(b"a")


@pytest.mark.parametrize(
    "write",
    [
        write_one,
        lambda folder: write_folder(folder, {"a.txt": b"a"}, []),
        lambda folder: publish(folder, {"a.txt": b"a"}, {"b.svg": b"b"}),
    ],
)
def test_outputs_are_staged_with_ordinary_rights(write, tmp_path, monkeypatch):
    (folder := tmp_path / "ordinary").mkdir()
    modes, move = set(), Path.replace
    monkeypatch.setattr(
        Path, "replace", lambda path, to: modes.add(path.parent.stat().st_mode) or move(path, to)
    )
    write(folder)
    assert modes == {folder.stat().st_mode}
    assert (folder / "a.txt").read_bytes() == b"a"
    assert not [path for path in folder.rglob(".wetdeck-*") if path.is_dir()]
