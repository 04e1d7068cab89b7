"""What a new report does to the folder that it is written in."""

from pathlib import Path

import pytest

from wetdeck import InputError
from wetdeck.viz.report.folder import MAIN_FILES, check_folder, publish


def write(folder, edition, *figures):
    publish(folder, dict.fromkeys(MAIN_FILES, edition), dict.fromkeys(figures, edition))


def contents(folder):
    return {
        path.relative_to(folder).as_posix(): path.is_dir() or path.read_bytes() for path in folder.rglob("*")
    }


def test_unused_figures_go_and_the_users_files_stay(tmp_path):
    write(tmp_path, b"old", "kept.svg", "unused.svg", "retouched.svg", "retouched-unused.svg")
    theirs = [
        "notes.txt",
        *(f"figures/{name}.svg" for name in ("own", "taken", "retouched", "retouched-unused")),
    ]
    for name in theirs:
        (tmp_path / name).write_bytes(b"theirs")
    for edition in (b"newer", b"new"):
        write(tmp_path, edition, "kept.svg", "taken.svg", "retouched.svg")
    ours = [*MAIN_FILES, "figures/kept.svg", "figures/taken.2.svg", "figures/retouched.2.svg"]
    found = {name: content for name, content in contents(tmp_path).items() if "/." not in name}
    assert found == {"figures": True} | dict.fromkeys(theirs, b"theirs") | dict.fromkeys(ours, b"new")


@pytest.mark.parametrize("ledger", [b"\xff{", b"[1]", b'{"../notes.txt": 0, "own.svg": "0"}'])
def test_a_spoilt_list_of_figures_costs_no_file(tmp_path, ledger):
    write(tmp_path, b"old", "own.svg")
    next((tmp_path / "figures").glob(".*")).write_bytes(ledger)
    (tmp_path / "notes.txt").write_bytes(b"theirs")
    write(tmp_path, b"new")
    assert (tmp_path / "figures/own.svg").exists() and (tmp_path / "notes.txt").exists()


@pytest.mark.parametrize("method", ["replace", "write_bytes"])
@pytest.mark.parametrize("fault", [KeyboardInterrupt(), PermissionError(13, "Permission denied")])
def test_a_failure_at_any_step_leaves_the_earlier_report_whole(tmp_path, monkeypatch, method, fault):
    write(tmp_path, b"old", "kept.svg", "unused.svg")
    before, real, steps_left = contents(tmp_path), getattr(Path, method), 0

    def failing(path, argument):
        nonlocal steps_left
        steps_left -= 1
        if steps_left == 0:
            raise fault
        return real(path, argument)

    monkeypatch.setattr(Path, method, failing)
    for step in range(1, 100):
        steps_left = step
        try:
            write(tmp_path, b"new", "kept.svg", "added.svg")
        except (KeyboardInterrupt, InputError):
            assert contents(tmp_path) == before
        else:
            break
    assert step > len(MAIN_FILES) and (tmp_path / "report.pdf").read_bytes() == b"new"


def test_a_folder_that_cannot_take_the_report_is_refused(tmp_path):
    (tmp_path / "file").write_text("")
    (tmp_path / "results.xlsx").write_text("")
    (tmp_path / "odd/report.pdf").mkdir(parents=True)
    check_folder(tmp_path / "not/there/yet", [])
    for folder, message in [
        ("file", "a file"),
        ("file/in", "a file"),
        ("odd", "a folder"),
        (".", "an input"),
    ]:
        with pytest.raises(InputError, match=f"this is {message}"):
            check_folder(tmp_path / folder, [tmp_path / "results.xlsx"])
