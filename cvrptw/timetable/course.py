"""An order of stops, reduced to what decides its times."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from cvrptw.model import Band, Break, Day, Stop, Vehicle, Window
from cvrptw.model.units import NO_ROAD


class Step(NamedTuple):
    """Drive, park, wait for one of `windows` (when service may start), serve."""

    stop: Stop
    drive: int
    parking: int
    windows: tuple[Window, ...]
    service: int


class RestPoint(NamedTuple):
    """Where the break falls: before driving to a step, or on arrival there."""

    step: int
    on_arrival: bool


@dataclass(frozen=True, kw_only=True)
class Course:
    steps: tuple[Step, ...]
    """The last one is the return to the depot."""
    departures: Window
    traffic: tuple[Band, ...]
    rest: Break | None
    resumed: bool
    """Whether the vehicle is already out, so that leaving late cannot excuse its break."""

    def owes_rest(self, depart: int) -> bool:
        """Whether the break is owed, unless the driver is back by its latest start."""
        return self.rest is not None and (self.resumed or depart < self.rest.earliest + self.rest.length)


def start_windows(day: Day, stop: Stop) -> tuple[Window, ...]:
    """When service may start. Where it must also finish in time, a window too short for it is no use."""
    if day.rules.window_rule == "start":
        return stop.windows
    shortened = [Window(start, end - stop.service) for start, end in stop.windows]
    return tuple(window for window in shortened if window.start <= window.end) or (shortened[-1],)


def course_of(day: Day, vehicle: Vehicle, ahead: Sequence[Stop]) -> Course:
    """The stops still `ahead` of a vehicle, from the depot or from where it is."""
    underway = day.underway(vehicle.name)
    here = day.depot
    rest = vehicle.type.rest
    departures = Window(vehicle.earliest_departure, vehicle.latest_departure)
    if underway:
        departures = Window(underway.free_at, underway.free_at)
        if underway.back is None:
            here = underway.visits[-1].stop
        if rest and (underway.rest or underway.depart >= rest.earliest + rest.length):
            rest = None

    steps = []
    for stop in (*ahead, day.depot):
        drive = int(day.travel[day.index[here.id], day.index[stop.id]]) if here.id != stop.id else 0
        same_door = drive == 0 and here.kind != "depot" and here.door == stop.door
        # A missing road is a violation of its own; the rest of the route is still worth timing.
        drive = 0 if drive >= NO_ROAD else drive
        if stop.kind == "depot":
            steps.append(Step(stop, drive, 0, (Window(),), vehicle.type.reload))
        else:
            parking = 0 if same_door else day.rules.parking
            steps.append(Step(stop, drive, parking, start_windows(day, stop), stop.service))
        here = stop
    steps[-1] = steps[-1]._replace(windows=(Window(0, vehicle.latest_return),), service=0)
    return Course(
        steps=tuple(steps), departures=departures, traffic=day.rules.traffic, rest=rest, resumed=bool(underway)
    )
