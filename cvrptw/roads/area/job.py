"""Setting up a map as the dashboard sees it: a worker process, followed by a thread. It outlives pages and tabs."""

import pickle
import subprocess
import threading
import time
import uuid
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from filelock import Timeout

from cvrptw.model import Fact, require
from cvrptw.model.errors import system_cause
from cvrptw.processes import start_module
from cvrptw.roads.area import in_use
from cvrptw.roads.area.stored import AreaMap, area_map, clear_unused, maps_folder, maps_lock, put_in_use
from cvrptw.roads.local import plain_name


class GivenFile(NamedTuple):
    name: str
    content: bytes


class Download(NamedTuple):
    name: str
    url: str


@dataclass(frozen=True)
class Order:
    extract: Download | GivenFile | None = None
    """Without one, the map in use is kept, and is given whatever it lacks."""
    register: GivenFile | None = None


class MapJob:
    def __init__(self, order: Order) -> None:
        self.doing = Fact("starting-on-map")
        self.share = 0.0
        self.failure: Fact | None = None
        self.succeeded = False
        self.stopping = False
        self.finished = threading.Event()
        self.process = start_module("cvrptw.roads.area.worker")
        threading.Thread(target=self._follow, args=[order], daemon=True).start()

    @property
    def running(self) -> bool:
        return not self.finished.is_set()

    def stop(self) -> None:
        self.stopping = True
        self.process.kill()

    def _follow(self, order: Order) -> None:
        try:
            maps_folder().mkdir(parents=True, exist_ok=True)
            with maps_lock():
                try:
                    clear_unused()
                    self._prepare(order)
                finally:
                    _end(self.process)
                    clear_unused()
        except Timeout:
            self.failure = Fact("already-preparing-map")
        except OSError as error:
            self.failure = Fact("cannot-prepare-map", cause=system_cause(error))
        finally:
            _end(self.process)
            self.finished.set()

    def _prepare(self, order: Order) -> None:
        assert self.process.stdin and self.process.stdout
        try:
            pickle.dump((order, _to_be(order.extract, area_map())), self.process.stdin)
            self.process.stdin.flush()
            while isinstance(message := pickle.load(self.process.stdout), tuple):
                self.doing, self.share = message
        except (OSError, EOFError, pickle.UnpicklingError):
            message = Fact("preparing-was-ended")
        if self.stopping:
            return
        if isinstance(message, Fact):
            self.failure = message
            return
        put_in_use(message)
        in_use.end_server()
        self.succeeded = True


def _end(process: subprocess.Popen[bytes]) -> None:
    process.kill()
    with suppress(OSError), process:
        pass


def _to_be(extract: Download | GivenFile | None, old: AreaMap | None) -> AreaMap:
    """The map that the worker is to make."""
    new_id = f"map-{uuid.uuid4().hex[:12]}"
    if not extract:
        assert old
        return replace(old, id=new_id)
    url = extract.url if isinstance(extract, Download) else ""
    return AreaMap(id=new_id, name=extract.name, file=plain_name(url or extract.name), url=url, set_up=time.time())


_jobs: dict[Path, MapJob] = {}
_turn = threading.Lock()


def start_map_job(order: Order) -> MapJob:
    with _turn:
        job = latest_map_job()
        require(not (job and job.running), Fact("already-preparing-map"))
        require(order.extract or area_map(), Fact("no-map-yet"))
        _jobs[maps_folder()] = job = MapJob(order)
        return job


def latest_map_job() -> MapJob | None:
    return _jobs.get(maps_folder())
