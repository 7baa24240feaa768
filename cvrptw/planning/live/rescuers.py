"""Who comes for the goods on a broken-down vehicle."""

from typing import NamedTuple

from cvrptw.model import Plan
from cvrptw.model.units import on_the_clock


class Rescuer(NamedTuple):
    vehicle: str
    time: int
    stops: tuple[str, ...]
    """The labels of the stops whose goods it takes."""


class Help(NamedTuple):
    rescuers: tuple[Rescuer, ...]
    unfetched: tuple[str, ...]
    """The labels of the stops whose goods nobody comes for."""


def help_for(plan: Plan, stranded: str) -> Help:
    day = plan.day
    rescues = day.progress.rescues if day.progress else ()
    waiting = {
        rescue.collection.id: day.stop(rescue.delivery).label
        for rescue in rescues
        if rescue.vehicle == stranded and rescue.delivery in day.index
    }
    rescuers = []
    for route in plan.routes:
        if calls := [visit for visit in route.stops if visit.stop.id in waiting]:
            stops = sorted(waiting.pop(visit.stop.id) for visit in calls)
            rescuers.append(Rescuer(route.vehicle.name, on_the_clock(calls[0].start), tuple(stops)))
    return Help(tuple(sorted(rescuers, key=lambda rescuer: rescuer.time)), tuple(waiting.values()))
