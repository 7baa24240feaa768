"""Solves, re-plans, what-ifs and bounds as jobs. Each belongs to a day."""

import threading
import time
from collections.abc import Callable, Collection, Mapping
from typing import Any, Literal

from cvrptw.jobs.job import Job
from cvrptw.jobs.messages import Report, Request
from cvrptw.model import Day, Fact, Plan, require
from cvrptw.model.limits import MAX_SOLVES_AT_ONCE
from cvrptw.planning.replan import replan
from cvrptw.planning.what_if import what_if
from cvrptw.solve import solve
from cvrptw.solve.bounding import with_bound

Work = Literal["solve", "what_if", "replan", "bound"]
Arguments = Mapping[str, Any]
OnEnd = Callable[["PlanJob"], tuple[Work, Arguments] | None]
"""Called in the job's thread, however the work ends. It may return more work, which the same job then does."""
_FINISHED_JOBS_KEPT = 6


def _plan(report: Report, cancelled: Callable[[], bool], work: Work, **arguments: Any) -> list[Plan]:
    """Run in the worker. It reports a notice about compiling as text, and the best plans so far as a list."""
    arguments |= {"on_notice": report, "cancelled": cancelled}
    if work == "what_if":
        tried = what_if(**arguments, on_scenarios=lambda so_far: report([each.plan for each in so_far]))
        return [each.plan for each in tried]
    if work == "bound":
        return [with_bound(**arguments)]
    planner: Callable[..., Plan] = replan if work == "replan" else solve
    return [planner(**arguments, on_plan=lambda plan: report([plan]))]


class PlanJob(Job):
    seconds_to_stop = 2.0

    def __init__(self, work: Work, arguments: Arguments, seconds: float, on_end: OnEnd = lambda job: None) -> None:
        """Start the job. `seconds` is how long the work may take."""
        self.work = work
        self.arguments = arguments
        self.seconds = seconds
        self.plans: list[Plan] = []
        """The best so far: one plan, or one for each fleet tried."""
        self.compiling = False
        self._began: float | None = None
        self._on_end = on_end
        super().__init__()

    @property
    def progress(self) -> float:
        return 0.0 if self._began is None else min(0.99, (time.monotonic() - self._began) / self.seconds)

    @property
    def if_worker_dies(self) -> Fact:
        return Fact("worker-died") if self.plans else Fact("worker-died-early")

    def run(self) -> None:
        while True:
            request = Request(_plan, {"work": self.work, **self.arguments}, _matrices(self.arguments))
            self.plans = self.ask_worker(request, self._take_report) or self.plans
            if not (more := self._on_end(self)):
                return
            self.work, self.arguments = more
            self.plans, self._began, self.failure = [], None, None

    def _take_report(self, report: str | list[Plan]) -> None:
        if isinstance(report, list):
            self.plans = report
            return
        self.compiling = bool(report)
        if not report and self._began is None:
            self._began = time.monotonic()


def _matrices(arguments: Arguments) -> list[object]:
    days = (value.day if isinstance(value, Plan) else value for value in arguments.values())
    tables = (table for day in days if isinstance(day, Day) for table in (day.legs.seconds, day.legs.metres))
    return [table for table in tables if table is not None]


_jobs: dict[tuple[str, Work], PlanJob] = {}
_lock = threading.Lock()


def start_job(
    day_id: str, work: Work, arguments: Arguments, seconds: float, on_end: OnEnd = lambda job: None
) -> PlanJob:
    """Start a job for the day. Any bounding is stopped for it, and keeps what it has found."""
    with _lock:
        bounding = [job for key, job in _jobs.items() if job.running and key[1] == "bound"]
        running = [key for key, job in _jobs.items() if job.running and key[1] != "bound"]
        require(all(key[0] != day_id for key in running), Fact("already-planning"))
        require(len(running) < MAX_SOLVES_AT_ONCE, Fact("planner-busy", days=len(running)))
        for job in bounding:
            job.stop()
        for old in [key for key in _jobs if key not in running][:-_FINISHED_JOBS_KEPT]:
            del _jobs[old]
        key: tuple[str, Work] = day_id, "solve" if work == "replan" else work
        _jobs.pop(key, None)
        _jobs[key] = PlanJob(work, arguments, seconds, on_end)
        return _jobs[key]


def job_of(day_id: str, work: Work = "solve") -> PlanJob | None:
    """Return the day's latest job of this kind. A re-plan counts as a solve."""
    return _jobs.get((day_id, work))


def drop_jobs(day_ids: Collection[str]) -> None:
    """Stop these days' jobs, and let go of the days and plans that they hold."""
    with _lock:
        for key in [key for key in _jobs if key[0] in day_ids]:
            if (job := _jobs.pop(key)).running:
                job.stop()
