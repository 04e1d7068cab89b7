"""What a long command says while it works."""

import io
import sys
import threading

import pytest

from wetdeck._cli import ticker
from wetdeck._cli.output import progress_shown


@pytest.mark.parametrize("terminal", [False, True])
def test_work_that_says_nothing_is_still_shown_with_its_phase_and_time_left(monkeypatch, terminal):
    shown = threading.Event()

    class Stream(io.StringIO):
        def isatty(self):
            return terminal

        def write(self, text):
            if "[red]Flooding: 1 of 2" in text and " left" in text:
                shown.set()
            return super().write(text)

    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(sys, "stderr", Stream())
    monkeypatch.setattr(ticker, "_QUIET_SECONDS", 0.01)
    monkeypatch.setattr(ticker, "_FRAME_SECONDS", 0.01)
    with progress_shown() as outer, progress_shown() as inner:
        assert outer == inner
        inner("[red]Flooding", 1, 2)
        assert shown.wait(30)


def test_the_time_left_is_at_the_pace_so_far():
    found = [ticker.time_left(fraction, 60) for fraction in (0.0, 0.25, 0.75)]
    assert found == [None, "about 3 min left", "about 20 s left"]
