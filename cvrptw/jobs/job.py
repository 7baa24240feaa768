"""A running worker as the dashboard sees it. Jobs belong to days, so they outlive pages and tabs."""

import pickle
import threading
import time
from collections.abc import Callable, Collection
from contextlib import suppress

from cvrptw import log
from cvrptw.jobs.messages import Request, Work, receive
from cvrptw.model import Fact, Plan, require
from cvrptw.model.limits import MAX_SOLVES_AT_ONCE
from cvrptw.processes import start_module
from cvrptw.store import StoreError

_SECONDS_TO_STOP = 2.0
_FINISHED_JOBS_KEPT = 6


class Job:
    def __init__(self, request: Request, seconds: float, on_end: Callable[["Job"], None]) -> None:
        """`seconds` is how long it may take. `on_end` is called from another thread, however the job ends.

        If it raises, that becomes the job's failure.
        """
        self.request = request
        self.seconds = seconds
        self.plans: list[Plan] = []
        """The best so far: one plan, or one for each fleet tried."""
        self.compiling = False
        self.failure: Fact | None = None
        self.stopping = False
        self.finished = threading.Event()
        self._began: float | None = None
        self._on_end = on_end
        self._sent = threading.Event()
        self.process = start_module("cvrptw.jobs.worker")
        threading.Thread(target=self._follow, daemon=True).start()

    @property
    def running(self) -> bool:
        return not self.finished.is_set()

    @property
    def progress(self) -> float:
        return 0.0 if self._began is None else min(0.99, (time.monotonic() - self._began) / self.seconds)

    def stop(self) -> None:
        """Ask for the best plan so far, and end a worker that does not answer."""
        self.stopping = True
        if self._sent.is_set() and self.process.stdin:
            with suppress(OSError, ValueError):
                self.process.stdin.write(b"stop")
                self.process.stdin.flush()
        timer = threading.Timer(_SECONDS_TO_STOP, self.process.kill)
        timer.daemon = True
        timer.start()

    def _follow(self) -> None:
        try:
            self._listen()
        except Exception as error:
            if not self.stopping:
                log.record(f"following a {self.request.work}", error)
                self.failure = Fact("worker-died") if self.plans else Fact("worker-died-early")
        finally:
            self.process.kill()
            with suppress(OSError), self.process:
                pass
            try:
                self._on_end(self)
            except Exception as error:
                log.record(f"saving a {self.request.work}", error)
                self.failure = error.args[0] if isinstance(error, StoreError) else Fact("worker-failed")
            finally:
                self.finished.set()

    def _listen(self) -> None:
        assert self.process.stdin and self.process.stdout
        pickle.dump(self.request, self.process.stdin)
        self.process.stdin.flush()
        while True:
            subject, content = receive(self.process.stdout, self.request)
            self._sent.set()
            if subject == "notice":
                self.compiling = bool(content)
                if not content and self._began is None:
                    self._began = time.monotonic()
            elif subject == "failed":
                self.failure = content
                return
            else:
                self.plans = content
                if subject == "done":
                    return


_jobs: dict[tuple[str, Work], Job] = {}
_lock = threading.Lock()


def start_job(day_id: str, request: Request, seconds: float, on_end: Callable[[Job], None] = lambda job: None) -> Job:
    """Any bounding gives way to it, and keeps what it has found."""
    with _lock:
        bounding = [job for key, job in _jobs.items() if job.running and key[1] == "bound"]
        running = [key for key, job in _jobs.items() if job.running and key[1] != "bound"]
        require(all(key[0] != day_id for key in running), Fact("already-planning"))
        require(len(running) < MAX_SOLVES_AT_ONCE, Fact("planner-busy", days=len(running)))
        for job in bounding:
            job.stop()
        for old in [key for key in _jobs if key not in running][:-_FINISHED_JOBS_KEPT]:
            del _jobs[old]
        key: tuple[str, Work] = day_id, "solve" if request.work == "replan" else request.work
        _jobs.pop(key, None)
        _jobs[key] = Job(request, seconds, on_end)
        return _jobs[key]


def job_of(day_id: str, work: Work = "solve") -> Job | None:
    """The day's latest job of this kind. A re-plan counts as a solve."""
    return _jobs.get((day_id, work))


def drop_jobs(day_ids: Collection[str]) -> None:
    """Stop these days' jobs, and let go of the days and plans that they hold."""
    with _lock:
        for key in [key for key in _jobs if key[0] in day_ids]:
            if (job := _jobs.pop(key)).running:
                job.stop()
