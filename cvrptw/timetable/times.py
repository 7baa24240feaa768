"""The times of a course, whether or not it keeps the rules."""

from dataclasses import replace
from typing import NamedTuple

from cvrptw.model import Window
from cvrptw.timetable.course import Course, CourseStep, RestPoint, window_in_use
from cvrptw.timetable.departure import best_departure
from cvrptw.timetable.leeway import leeway_departure
from cvrptw.timetable.traffic import arrival, latest_leave


class Moment(NamedTuple):
    set_off: int
    arrive: int
    start: int
    window: Window

    @property
    def late(self) -> int:
        return max(0, self.start - self.window.end)


class Times(NamedTuple):
    depart: int
    moments: tuple[Moment, ...]
    rest: Window | None
    rest_point: RestPoint | None

    @property
    def back(self) -> int:
        return self.moments[-1].arrive


def best_times(course: Course) -> Times:
    """Choose the departure and time every step. Lateness that cannot be avoided is kept as small as possible."""
    has_leeway = course.buffer or any(step.late_allowed for step in course.steps)
    if has_leeway and (found := leeway_departure(course)):
        cut, departure = found
        times = drive(cut, departure.depart, departure.rest_point)
        moments = zip(course.steps, times.moments, strict=True)
        return times._replace(
            moments=tuple(m._replace(window=window_in_use(step.windows, m.start)) for step, m in moments)
        )
    if trial := best_departure(course):
        return drive(course, trial.depart, trial.rest_point)
    least_late = _least_late(course)
    steps = tuple(map(_stretched, course.steps, least_late.moments))
    rest = course.rest
    if rest and least_late.rest:
        rest = rest._replace(latest=max(rest.latest, least_late.rest.start))
    trial = best_departure(replace(course, steps=steps, rest=rest))
    return drive(course, trial.depart, trial.rest_point) if trial else least_late


def drive(course: Course, depart: int, rest_point: RestPoint | None) -> Times:
    now = depart
    rest = None
    moments = []

    def rest_if_due(number: int, on_arrival: bool) -> None:
        nonlocal now, rest
        if course.rest and rest_point == (number, on_arrival):
            start = max(now, course.rest.earliest)
            rest = Window(start, start + course.rest.length)
            now = rest.end

    for number, step in enumerate(course.steps):
        rest_if_due(number, on_arrival=False)
        set_off = now
        arrive = arrival(course.traffic, now, step.drive)
        now = arrive + step.parking
        rest_if_due(number, on_arrival=True)
        window = next((window for window in step.windows if max(now, window.start) <= window.end), step.windows[-1])
        moments.append(Moment(set_off, arrive, max(now, window.start), window))
        now = moments[-1].start + step.service
    return Times(depart, tuple(moments), rest, rest_point)


class Room(NamedTuple):
    slack: int
    latest_start: int


def room_for_delay(course: Course, times: Times, back_by: int) -> list[Room]:
    """Find how much later the vehicle could reach each step, and start there, and break no rule from there on."""

    def before_rest(deadline: int, number: int, on_arrival: bool) -> int:
        if course.rest and times.rest_point == (number, on_arrival):
            return min(deadline - course.rest.length, course.rest.latest)
        return deadline

    leave_by = back_by
    found = []
    for number in reversed(range(len(course.steps))):
        step = course.steps[number]
        moment = times.moments[number]
        start_by = min(moment.window.end, leave_by - step.service)
        arrive_by = before_rest(start_by, number, on_arrival=True) - step.parking
        slack = max(0, arrive_by - moment.arrive)
        found.append(Room(slack, min(start_by, moment.start + slack)))
        leave_by = before_rest(latest_leave(course.traffic, arrive_by, step.drive), number, on_arrival=False)
    return found[::-1]


def _least_late(course: Course) -> Times:
    depart = course.departures.start
    rest = course.rest
    unrested = drive(course, depart, None)
    if not rest or not course.owes_rest(depart) or unrested.back <= rest.latest:
        return unrested
    points = [RestPoint(n, on_arrival) for n in range(len(course.steps)) for on_arrival in (False, True)]

    def lateness(times: Times) -> tuple[int, int, int]:
        late = [moment.late for moment in times.moments]
        late.append(max(0, times.rest.start - rest.latest) if times.rest else 0)
        return sum(map(bool, late)), sum(late), times.back

    allowed = points[0 if course.resumed else 1 : -1]
    return min((drive(course, depart, point) for point in allowed), key=lateness)


def _stretched(step: CourseStep, moment: Moment) -> CourseStep:
    if not moment.late:
        return step
    return step._replace(windows=(*step.windows[:-1], Window(moment.window.start, moment.start)))
