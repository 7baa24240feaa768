"""Work that runs in a worker process while a thread follows it. A job outlives pages and tabs."""

import pickle
import threading
from abc import ABC, abstractmethod
from contextlib import suppress
from typing import Any

from cvrptw import log
from cvrptw.jobs.messages import Report, Request, receive
from cvrptw.model import Fact
from cvrptw.processes import start_module


class Job(ABC):
    seconds_to_stop = 0.0
    """How long the worker is given to wind up before it is killed."""

    def __init__(self) -> None:
        self.failure: Fact | None = None
        self.stopping = False
        self.finished = threading.Event()
        self._is_listening = False
        self.process = start_module("cvrptw.jobs.worker")
        threading.Thread(target=self._follow, daemon=True).start()

    @abstractmethod
    def run(self) -> None:
        """Do the job, in its thread, with the help of `ask_worker`."""

    @property
    @abstractmethod
    def if_worker_dies(self) -> Fact: ...

    @property
    def running(self) -> bool:
        return not self.finished.is_set()

    def stop(self) -> None:
        self.stopping = True
        if self._is_listening and self.process.stdin:
            with suppress(OSError, ValueError):
                self.process.stdin.write(b"stop")
                self.process.stdin.flush()
        timer = threading.Timer(self.seconds_to_stop, self.process.kill)
        timer.daemon = True
        timer.start()

    def ask_worker(self, request: Request, on_report: Report) -> Any:
        """Return the worker's result, or None if it was killed or set `failure`. Each request takes a new worker."""
        if self.process.returncode is not None:
            self.process = start_module("cvrptw.jobs.worker")
        assert self.process.stdin and self.process.stdout
        try:
            pickle.dump(request, self.process.stdin)
            self.process.stdin.flush()
            while (message := receive(self.process.stdout, request))[0] == "report":
                self._is_listening = True
                on_report(message[1])
            if message[0] == "done":
                return message[1]
            self.failure = message[1]
        except (OSError, EOFError, pickle.UnpicklingError) as error:
            if not self.stopping:
                log.record("following a job", error)
                self.failure = self.if_worker_dies
        finally:
            self._end_worker()
        return None

    def _end_worker(self) -> None:
        self._is_listening = False
        self.process.kill()
        with suppress(OSError), self.process:
            pass

    def _follow(self) -> None:
        try:
            self.run()
        except Exception as error:
            log.record("ending a job", error)
            cause = error.args[0] if error.args else None
            self.failure = cause if isinstance(cause, Fact) else Fact("worker-failed")
        finally:
            self._end_worker()
            self.finished.set()
