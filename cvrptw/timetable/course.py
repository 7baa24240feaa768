"""An order of stops, reduced to what decides its times."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice, takewhile
from typing import NamedTuple

from cvrptw.model import Band, Break, Day, Stop, Vehicle, Window
from cvrptw.model.calls import joined_positions, service_times
from cvrptw.model.units import END_OF_TIME, NO_ROAD


class CourseStep(NamedTuple):
    """One stop of a course: drive there, park, wait for one of `windows` to allow the start of service, and serve."""

    stop: Stop
    drive: int
    parking: int
    windows: tuple[Window, ...]
    service: int
    late_allowed: int = 0
    last_starts: tuple[int, ...] = ()
    """For each window, the latest start that the stop's zones allow. It is empty where they have no hours."""

    @property
    def deadlines(self) -> list[int]:
        """Return the latest start in each window, with the lateness that is allowed."""
        return list(self.last_starts) or [window.end + self.late_allowed for window in self.windows]


class RestPoint(NamedTuple):
    """Where the break falls: before driving to a step, or on arrival there."""

    step: int
    on_arrival: bool


@dataclass(frozen=True, kw_only=True)
class Course:
    steps: tuple[CourseStep, ...]
    """The last one is the drive to where the day ends, which takes no time if that is the last stop."""
    departures: Window
    traffic: tuple[Band, ...]
    rest: Break | None
    resumed: bool
    """Whether the vehicle is already out, so that leaving late cannot excuse its break."""

    buffer: int = 0
    max_work: int | None = None

    def owes_rest(self, depart: int) -> bool:
        """Tell whether a driver who leaves at `depart` must take the break, if still out at its latest start."""
        return self.rest is not None and (self.resumed or depart < self.rest.earliest + self.rest.length)


def fixed_length(day: Day, vehicle: str) -> int:
    """Count the visits at the start of the vehicle's order that have already happened."""
    underway = day.underway(vehicle)
    return len(underway.visits) if underway else 0


def start_windows(day: Day, stop: Stop) -> tuple[Window, ...]:
    """Return the windows in which service starts on time and within the zones' hours.

    Where the two never meet, they are the stop's own. Any visit then breaks a rule, and is timed all the same.
    """
    openings = day.openings(stop) if day.has_access_hours(stop) else ()
    return tuple(Window(start, due) for start, due, _last in openings) or day.start_windows(stop)


def lateness(day: Day, stop: Stop, start: int) -> int:
    """Return how long after the stop's own window has closed a service starts."""
    return max(0, start - window_in_use(day.start_windows(stop), start).end)


def window_in_use(windows: Sequence[Window], start: int) -> Window:
    """Return the last window that has opened when service starts."""
    return next((window for window in reversed(windows) if window.start <= start), windows[0])


def target(window: Window, buffer: int) -> int:
    """Return the latest start that leaves the whole buffer, or as much of it as the window has room for."""
    return window.end if window.end >= END_OF_TIME else min(window.end, max(window.start, window.end - buffer))


def goods_ready(stops: Sequence[Stop], trip_start: int) -> int:
    """Return the time when all goods are ready for the trip that begins at index `trip_start`."""
    trip = takewhile(lambda stop: not stop.is_base, islice(stops, trip_start, None))
    return max((stop.goods_ready for stop in trip), default=0)


def course_of(day: Day, vehicle: Vehicle, ahead: Sequence[Stop]) -> Course:
    """Build the course for the stops still `ahead` of a vehicle, from its start or from where it is."""
    underway = day.underway(vehicle.name)
    here = vehicle.start
    rest = vehicle.type.rest
    departures = Window(vehicle.earliest_departure, vehicle.latest_departure)
    max_work = vehicle.max_work
    if underway:
        if max_work is not None:
            max_work -= underway.free_at - underway.depart
        departures = Window(underway.free_at, underway.free_at)
        here = underway.place(vehicle)
        rest = underway.break_owed(rest)
    elif day.rules.depart is None:
        ready = goods_ready(ahead, 0)
        departures = Window(max(departures.start, ready), max(departures.end, ready))

    past = [visit.stop for visit in underway.visits] if underway else []
    joined = frozenset(at - len(past) for at in joined_positions(day.doors, [*past, *ahead]))
    services = service_times(ahead, joined - {0})
    steps = []
    for number, stop in enumerate(ahead):
        drive = _leg(day, here, stop)
        if stop.is_base:
            steps.append(
                CourseStep(
                    stop, drive or 0, 0, (_reload_window(vehicle, goods_ready(ahead, number + 1)),), vehicle.type.reload
                )
            )
        else:
            same_door = number in joined or (drive == 0 and not here.is_base and here.door == stop.door)
            steps.append(
                CourseStep(
                    stop,
                    drive or 0,
                    0 if same_door else day.parking_for(stop),
                    start_windows(day, stop),
                    services[number],
                    day.late_allowed_for(stop),
                    tuple(each.last for each in day.openings(stop)) if day.has_access_hours(stop) else (),
                )
            )
        here = stop
    last_leg = _leg(day, here, vehicle.end) if vehicle.end and not (underway and underway.is_done) else 0
    steps.append(CourseStep(vehicle.end or vehicle.depot, last_leg or 0, 0, (Window(0, vehicle.latest_return),), 0))
    return Course(
        steps=tuple(steps),
        departures=departures,
        traffic=day.rules.traffic,
        rest=rest,
        resumed=bool(underway),
        buffer=day.rules.buffer,
        max_work=max_work,
    )


def _leg(day: Day, here: Stop, there: Stop) -> int | None:
    """Return the driving time, or None if there is no road. That is reported as a violation, and timing goes on."""
    drive = int(day.travel[day.index[here.id], day.index[there.id]]) if here.id != there.id else 0
    return None if drive >= NO_ROAD else drive


def _reload_window(vehicle: Vehicle, ready: int) -> Window:
    """Return when a reload may start: early enough to end just as the last goods are ready.

    For a vehicle that ends at its depot, the closing time is checked on its return instead.
    """
    opens, closes = vehicle.depot.windows[0]
    return Window(max(opens, ready - vehicle.type.reload), END_OF_TIME if vehicle.end == vehicle.depot else closes)
