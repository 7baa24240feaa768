"""Timing a course on a day with a buffer or with lateness allowed.

Least lateness comes first, then the least of the buffer used, then the shortest working time. Nothing is later than
when leaving at the earliest, so that settles the first two. Each window is then cut to what was reached, and the
departure is chosen as on any other day.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from cvrptw.model import Window
from cvrptw.timetable.course import Course, CourseStep, target
from cvrptw.timetable.departure import NEVER, Trial, best_departure
from cvrptw.timetable.traffic import arrival

_MOST_POSTPONEMENTS = 8


class _Way(NamedTuple):
    """One way to reach a step: the windows used so far, and whether the break has been taken."""

    late: int
    tight: int
    time: int
    is_rested: bool
    starts: tuple[tuple[Window, int], ...]


def leeway_departure(course: Course) -> tuple[Course, Trial] | None:
    """Narrow the course's windows and choose its departure. Return None if it would be later than allowed."""
    aimed = _narrow_windows(course, ())
    if (trial := best_departure(aimed)) and _keeps_working_time(course, trial):
        return aimed, trial
    first, last = course.departures
    earliest = [first]
    if course.rest and course.owes_rest(first) and not course.owes_rest(last):
        earliest.append(course.rest.earliest + course.rest.length)
    found = [option for depart in earliest if (option := _time_from(course, depart))]
    found = found or [option for may_be_late in (False, True) if (option := _time_shortest_day(course, may_be_late))]
    return min(found, key=lambda option: (option[0][:2], option[2].merit))[1:] if found else None


def _time_shortest_day(course: Course, may_be_late: bool) -> tuple[_Way, Course, Trial] | None:
    """Time the course from the departure with the shortest day, for when the least late one is too long."""

    def stretched(step: CourseStep) -> CourseStep:
        edges = zip(step.windows, step.deadlines, strict=True)
        return step._replace(windows=tuple(Window(window.start, deadline) for window, deadline in edges))

    steps = map(stretched, course.steps) if may_be_late else course.steps
    trial = None if course.max_work is None else best_departure(replace(course, steps=tuple(steps)))
    return _time_from(course, trial.depart, back_by=trial.depart + (course.max_work or 0)) if trial else None


def _time_from(course: Course, depart: int, back_by: int = NEVER) -> tuple[_Way, Course, Trial] | None:
    """Time the course from `depart`, postponing the departure while the working day is too long."""
    for _ in range(_MOST_POSTPONEMENTS):
        way = min((way for way in _ways(course, depart) if way.time <= back_by), default=None)
        if way is None or depart > course.departures.end:
            break
        cut = replace(_narrow_windows(course, way.starts), departures=Window(depart, course.departures.end))
        if (trial := best_departure(cut)) is None:
            break
        if _keeps_working_time(course, trial):
            return way, cut, trial
        depart = trial.back - (course.max_work or 0)
    return None


def _keeps_working_time(course: Course, trial: Trial) -> bool:
    return course.max_work is None or trial.back - trial.depart <= course.max_work


def _narrow_windows(course: Course, starts: tuple[tuple[Window, int], ...]) -> Course:
    """End each window at its target, or at the service start in `starts` if that is later."""

    def cut(number: int, step: CourseStep) -> CourseStep:
        used, start = starts[number] if starts else (None, 0)
        ends = (max(target(window, course.buffer), start if window == used else 0) for window in step.windows)
        return step._replace(
            windows=tuple(Window(window.start, end) for window, end in zip(step.windows, ends, strict=True))
        )

    return replace(
        course, steps=tuple(step if step.stop.is_base else cut(n, step) for n, step in enumerate(course.steps))
    )


def _ways(course: Course, depart: int) -> list[_Way]:
    rest = course.rest if course.owes_rest(depart) else None

    def with_rests(ways: list[_Way], is_allowed: bool) -> list[_Way]:
        if not (rest and is_allowed):
            return ways
        tired = (way for way in ways if not way.is_rested and way.time <= rest.latest)
        return ways + [way._replace(time=max(way.time, rest.earliest) + rest.length, is_rested=True) for way in tired]

    ways = [_Way(0, 0, depart, not rest, ())]
    for number, step in enumerate(course.steps):
        ways = with_rests(ways, number > 0 or course.resumed)
        ways = [way._replace(time=arrival(course.traffic, way.time, step.drive) + step.parking) for way in ways]
        ways = with_rests(ways, number < len(course.steps) - 1)
        ways = _undominated([served for way in ways for served in _served(course, step, way)])
    return [way for way in ways if way.is_rested or (rest and way.time <= rest.latest)]


def _served(course: Course, step: CourseStep, way: _Way) -> Iterator[_Way]:
    is_stop = not step.stop.is_base
    for window, deadline in zip(step.windows, step.deadlines, strict=True):
        start = max(way.time, window.start)
        if start <= deadline:
            late = max(0, start - window.end)
            tight = max(0, min(start, window.end) - target(window, course.buffer * is_stop))
            yield _Way(
                way.late + late, way.tight + tight, start + step.service, way.is_rested, (*way.starts, (window, start))
            )


def _undominated(ways: list[_Way]) -> list[_Way]:
    """Drop each way for which another is both sooner and less late."""
    kept: list[_Way] = []
    for way in sorted(ways):
        if not any(other.is_rested == way.is_rested and other.time <= way.time for other in kept):
            kept.append(way)
    return kept
