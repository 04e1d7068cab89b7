"""The fraction of a job that is done. Each expected value is a sum of the planned weights."""

from pytest import approx

from wetdeck.cases.running.phases import Job, Plan, followed, in_turn
from wetdeck.cases.running.workers import Workers


def test_a_plan_within_a_phase_shares_out_that_phase_only():
    job, seen = Job(), []
    with followed(job):
        plan = Plan({"first": 1, "second": 2, "third": 1})
        plan.begin("second")
        for _ in in_turn("ab", passes=1):
            job.report("Flooding", 1, 2)
            seen.append(job.fraction)
    assert [*seen, job.fraction] == approx([0.375, 0.625, 0.75])


def test_passes_that_were_not_planned_neither_go_back_nor_leave_their_phase():
    job, seen = Job(), []
    workers = Workers(1, lambda *step: (job.report(*step), seen.append(job.fraction)))
    with followed(job):
        Plan({"first": 1, "second": 1}).begin("first")
        for count in (3, 3, 0, 7):
            workers.map("Flooding", abs, range(count))
    assert seen == sorted(seen) and 0.4 < seen[-1] < 0.5
