import subprocess
import sys
import time

import psutil
import pytest

from cvrptw import InputError
from cvrptw.jobs.planning import PlanJob, start_job
from tests.days import day_of, stop, town_day

ENDLESS = {"day": town_day(150), "time_limit": 3000}


def with_a_plan(job):
    while not job.plans:
        assert job.running, job.failure
        time.sleep(0.02)
    return job


def test_stop_keeps_the_best_plan_and_the_matrix_is_not_sent_back():
    ended = []
    job = with_a_plan(PlanJob("solve", ENDLESS, 3000, ended.append))
    job.stop()
    assert job.finished.wait(60) and ended == [job]
    assert (job.failure, job.plans[0].status) == (None, "feasible")
    assert job.plans[0].day.matrix is ENDLESS["day"].matrix


def test_a_killed_worker_leaves_a_message_and_the_best_plan():
    job = with_a_plan(PlanJob("solve", ENDLESS, 3000, lambda job: None))
    job.process.kill()
    assert job.finished.wait(60)
    assert "stopped unexpectedly" in str(job.failure) and job.plans[0].routes


def test_bad_input_comes_back_as_a_message():
    job = PlanJob("solve", {"day": day_of(stop("A"), parking=60), "engine": "exact"}, 1, lambda job: None)
    assert job.finished.wait(60) and "does not model: parking" in str(job.failure)


def test_solves_at_once_are_capped():
    jobs = [start_job(name, "solve", ENDLESS, 3000) for name in ("one", "two")]
    try:
        with pytest.raises(InputError, match="already being planned"):
            start_job("one", "solve", ENDLESS, 3000)
        with pytest.raises(InputError, match="2 other days"):
            start_job("three", "solve", ENDLESS, 3000)
    finally:
        for job in jobs:
            job.process.kill()
            job.finished.wait(60)


@pytest.mark.parametrize("engine", ["search", "routing"])
@pytest.mark.slow
def test_no_worker_outlives_a_killed_parent(engine):
    script = f"""
from tests.jobs.test_jobs import *
job = with_a_plan(PlanJob("solve", ENDLESS | {{"engine": "{engine}"}}, 3000, print))
print(job.process.pid, flush=True)
time.sleep(600)
"""
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) as parent:
        worker = psutil.Process(int(parent.stdout.readline()))
        parent.kill()
    for _ in range(600):
        try:
            if worker.status() == psutil.STATUS_ZOMBIE:
                return
        except psutil.NoSuchProcess:
            return
        time.sleep(0.1)
    worker.kill()
    pytest.fail("the worker went on")
