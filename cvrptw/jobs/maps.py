"""Setting up the area's map as a job."""

import threading
import time
import uuid
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from filelock import Timeout

from cvrptw import log
from cvrptw.jobs.job import Job
from cvrptw.jobs.messages import Report, Request
from cvrptw.model import Fact, InputError, ServiceError, require
from cvrptw.model.errors import system_cause
from cvrptw.roads.area import in_use
from cvrptw.roads.area.preparing import Download, GivenFile, Order, prepare, why_it_failed
from cvrptw.roads.area.stored import AreaMap, area_map, clear_unused, maps_folder, maps_lock, put_in_use
from cvrptw.roads.local import plain_name


def _prepare(report: Report, cancelled: Callable[[], bool], order: Order, area: AreaMap) -> AreaMap:
    """Run in the worker. It reports what it is doing, and the share that is done."""
    try:
        return prepare(order, area, lambda doing, share: report((doing, share)))
    except (InputError, ServiceError, OSError) as error:
        log.record("preparing a map", error)
        raise InputError(why_it_failed(error, area)) from error


class MapJob(Job):
    def __init__(self, order: Order) -> None:
        self.doing = Fact("starting-on-map")
        self.share = 0.0
        self.succeeded = False
        self._order = order
        super().__init__()

    @property
    def if_worker_dies(self) -> Fact:
        return Fact("preparing-was-ended")

    def run(self) -> None:
        try:
            maps_folder().mkdir(parents=True, exist_ok=True)
            with maps_lock():
                try:
                    clear_unused()
                    self._replace_the_map()
                finally:
                    clear_unused()
        except Timeout:
            self.failure = Fact("already-preparing-map")
        except OSError as error:
            self.failure = Fact("cannot-prepare-map", cause=system_cause(error))

    def _replace_the_map(self) -> None:
        request = Request(_prepare, {"order": self._order, "area": _new_map(self._order.extract, area_map())})
        if (area := self.ask_worker(request, self._take_report)) and not self.stopping:
            put_in_use(area)
            in_use.end_server()
            self.succeeded = True

    def _take_report(self, report: tuple[Fact, float]) -> None:
        self.doing, self.share = report


def _new_map(extract: Download | GivenFile | None, old: AreaMap | None) -> AreaMap:
    """Describe the map that the worker will prepare, under a new id."""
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
