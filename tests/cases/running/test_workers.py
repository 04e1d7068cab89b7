"""The threads give what a plain loop over the items would."""

import threading
import time
from concurrent.futures import CancelledError

import pytest

from wetdeck.cases.running.workers import Workers


def slow_at_first(number):
    time.sleep(0.02 * (number < 2))
    return number * number


@pytest.mark.parametrize("jobs", [1, 2, 7])
@pytest.mark.parametrize("count", [0, 1, 50])
def test_results_and_progress_come_in_order(jobs, count):
    steps = []
    workers = Workers(jobs, lambda *step: steps.append((*step, threading.current_thread())))
    assert workers.map("Squares", slow_at_first, range(count)) == [n * n for n in range(count)]
    assert steps == [("Squares", done, count, threading.current_thread()) for done in range(count + 1)]


@pytest.mark.parametrize("jobs", [1, 4])
def test_the_first_item_in_order_ends_a_pass_though_a_later_one_is_done_sooner(jobs):
    def square(number):
        if number == 3:
            raise ValueError("past the end")
        return slow_at_first(number)

    assert Workers(jobs).map("", square, range(50), until=lambda result: result > 0) == [0, 1]


def test_the_error_is_that_of_the_first_item_that_has_one():
    def fail(number):
        raise ValueError(slow_at_first(number))

    with pytest.raises(ValueError, match=r"^0$"):
        Workers(4).map("", fail, range(50))


def test_ctrl_c_stops_a_long_item_and_leaves_no_thread():
    def interrupt(label, done, total):
        if done:
            raise KeyboardInterrupt

    def work(number):
        if not number:
            return started.wait(10)
        started.set()
        with pytest.raises(CancelledError):
            for _ in range(1000):
                time.sleep(0.01)
                workers.heed_stop()
        return stopped.append(number)

    workers, started, stopped, before = Workers(2, interrupt), threading.Event(), [], threading.enumerate()
    with pytest.raises(KeyboardInterrupt):
        workers.map("", work, range(2))
    assert (stopped, threading.enumerate()) == ([1], before)
