"""A real cluster of two processes on the loopback address gives the results of the local cores."""

import shutil

import pytest

import wetdeck
from tests.studies.design.boxes import write_barge
from wetdeck.studies.design import study

distributed = pytest.importorskip("distributed")


def test_a_cluster_needs_no_files_and_outlives_a_worker(tmp_path, monkeypatch):
    ship, vary = wetdeck.load(write_barge(tmp_path / "yard")), {"B1": [10, 34, 36, 38, 40]}
    expected = wetdeck.study(ship, vary, "attained").variants
    assert len({each.attained for each in expected}) > 2

    def without_files(*arguments, connect=study.on_cluster):
        shutil.rmtree(tmp_path / "yard")
        return connect(*arguments)

    monkeypatch.setattr(study, "on_cluster", without_files)
    options = {"host": "127.0.0.1", "scheduler_port": 0, "local_directory": str(tmp_path / "dask")}
    options |= {
        "dashboard_address": None,
        "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0", "dashboard": False},
    }
    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster:
        stopped = []

        def stop_a_busy_worker(label, done, total):
            busy = [w.name for w in list(cluster.scheduler.workers.values()) if w.processing]
            if done and busy and not stopped:
                stopped.append(done)
                cluster.sync(cluster.workers[busy[0]].close, timeout=1)

        address = cluster.scheduler_address
        found = wetdeck.study(ship, vary, "attained", scheduler=address, progress=stop_a_busy_worker)
        assert stopped and len(cluster.scheduler.workers) == 1
    assert found.variants == expected
