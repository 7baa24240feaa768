"""The earliest departure that gives the shortest working time, and where the break then falls.

Leaving later never brings a vehicle back earlier, and the return time bends only where some event
crosses the edge of a window, a band or the break. So the range of departures is halved until both ends
of a piece have crossed the same edges, and pieces that cannot beat the best are dropped.
"""

from bisect import bisect_right
from typing import NamedTuple

from cvrptw.model.units import MINUTE
from cvrptw.timetable.course import Course, CourseStep, RestPoint
from cvrptw.timetable.traffic import arrival

NEVER = 10**12


class Trial(NamedTuple):
    depart: int
    back: int
    edges_crossed: int
    rest_point: RestPoint | None

    @property
    def merit(self) -> tuple[int, int]:
        return (self.back - self.depart if self.back < NEVER else NEVER), self.depart


def best_departure(course: Course) -> Trial | None:
    """Find the best departure, or None if none keeps every window, the break and the return time."""
    edges = [edge for band in course.traffic for edge in (band.start, band.end)]
    first, last = course.departures
    ranges = [(first, last)]
    if rest := course.rest:
        edges = sorted([*edges, rest.earliest, rest.latest + 1])
        if course.owes_rest(first) and not course.owes_rest(last):
            excused = rest.earliest + rest.length
            ranges = [(excused, last), (first, excused - 1)]
    quickest = min([1, *(band.factor for band in course.traffic)])
    busy = sum(int(step.drive * quickest) + step.parking + step.service for step in course.steps)

    pieces = [(_try(course, edges, low), _try(course, edges, high)) for low, high in ranges]
    best = min((trial for piece in pieces for trial in piece), key=lambda trial: trial.merit)
    while pieces:
        low, high = pieces.pop()
        if low.back >= NEVER or high.depart - low.depart < 2 or low.edges_crossed == high.edges_crossed:
            continue
        least_work = max(low.back - high.depart, busy + (rest.length if rest and low.rest_point else 0))
        if (least_work, low.depart) >= best.merit:
            continue
        middle = _try(course, edges, (low.depart + high.depart) // 2)
        if middle.merit < best.merit:
            best = middle
        pieces += [(middle, high), (low, middle)]
    if course.traffic and (whole_minute := best.depart - best.depart % MINUTE) >= first:
        # Legs are rounded up to the second, which can move a bend a few seconds past its true place.
        best = min(best, _try(course, edges, whole_minute), key=lambda trial: trial.merit)
    return best if best.back < NEVER else None


def _try(course: Course, edges: list[int], depart: int) -> Trial:
    """Time the course from `depart`, tracking both the time without a break and the earliest time after one."""
    rest = course.rest if course.owes_rest(depart) else None
    tired = depart
    rested = NEVER
    point = None
    crossed = 0
    for number, step in enumerate(course.steps):
        for on_arrival in (False, True) if edges else ():
            allowed = number < len(course.steps) - 1 if on_arrival else number > 0 or course.resumed
            if rest and allowed and tired <= rest.latest:
                after_rest = max(tired, rest.earliest) + rest.length
                if after_rest < rested:
                    rested = after_rest
                    point = RestPoint(number, on_arrival)
            crossed += bisect_right(edges, tired) + bisect_right(edges, rested)
            if not on_arrival:
                tired = arrival(course.traffic, tired, step.drive)
                rested = arrival(course.traffic, rested, step.drive)
                crossed += bisect_right(edges, tired) + bisect_right(edges, rested)
                tired = tired + step.parking
                rested = rested + step.parking
        tired, passed = _serve(step, tired if edges else tired + step.drive + step.parking)
        if tired >= NEVER:
            return Trial(depart, NEVER, -1, None)
        crossed += passed
        if rest:
            rested, passed = _serve(step, rested)
            crossed += passed
    if rest and tired > rest.latest:
        return Trial(depart, rested, crossed, point)
    return Trial(depart, tired, crossed, None)


def _serve(step: CourseStep, ready: int) -> tuple[int, int]:
    """Return when service ends, and how many window edges come before `ready`."""
    passed = 0
    for start, end in step.windows:
        if ready <= end and start <= end:
            return (start + step.service, passed) if ready < start else (ready + step.service, passed + 1)
        passed += 2
    return NEVER, passed
