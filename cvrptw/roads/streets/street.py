"""One street of one town, and where along it a house number lies."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from cvrptw.roads.streets.geometry import Point, Points, metres_between, metres_per_degree, metres_to
from cvrptw.roads.streets.typed import HouseNumber

_GAP_METRES = 600
"""Stretches of one name that lie further apart are different streets, as in two hamlets of a town."""
_SAME_HOUSE_METRES = 80
_BESIDE_METRES = 60
_MOST_METRES_PER_NUMBER = 12
_MOST_DETOUR = 3


class House(NamedTuple):
    number: HouseNumber
    lat: float
    lon: float
    is_registered: bool = False

    @property
    def at(self) -> Points:
        return np.array([self.lat, self.lon])


class _Course:
    """A line, measured in metres from its start."""

    def __init__(self, points: Points) -> None:
        self._points = points
        self._scale = metres_per_degree(points[0, 0])
        self._steps = np.diff(points, axis=0) * self._scale
        self._lengths = np.hypot(*self._steps.T)
        self._marks = np.concatenate([[0], np.cumsum(self._lengths)])
        self.length = float(self._marks[-1])

    def nearest(self, point: Points) -> tuple[float, float]:
        """How far the point lies off the line, and how far along it."""
        offsets = (point - self._points[:-1]) * self._scale
        shares = ((offsets * self._steps).sum(axis=1) / np.maximum(self._lengths**2, 1e-9)).clip(0, 1)
        off = np.hypot(*(offsets - shares[:, None] * self._steps).T)
        step = int(off.argmin())
        return float(off[step]), float(self._marks[step] + shares[step] * self._lengths[step])

    def at(self, metres: float) -> Points:
        return np.array([np.interp(metres, self._marks, self._points[:, axis]) for axis in (0, 1)])


@dataclass(frozen=True)
class Street:
    name: str
    lines: Sequence[Points]
    houses: Sequence[House]

    @cached_property
    def points(self) -> Points:
        return np.concatenate([*self.lines, np.reshape([(house.lat, house.lon) for house in self.houses], (-1, 2))])

    @cached_property
    def _courses(self) -> list[_Course]:
        return [_Course(points) for points in _joined(line for line in self.lines if len(line) > 1)]

    def house(self, number: HouseNumber | None) -> Points | None:
        """None, too, if the map has this number in two places. The register speaks only where the map does not."""
        same = [house for house in self.houses if house.number == number]
        same = [house for house in same if not house.is_registered] or same
        if same and all(metres_between(same[0].at, house.at) < _SAME_HOUSE_METRES for house in same):
            return same[0].at
        return None

    def estimate(self, wanted: HouseNumber | None) -> Points:
        """Between the neighbouring numbers, on the same side if there are any; else beyond the last; else midway."""
        if not (wanted and self.houses):
            middle = (self.points.min(axis=0) + self.points.max(axis=0)) / 2
            return (
                self._onto_the_street(middle) if self._courses else self.points[metres_to(self.points, middle).argmin()]
            )
        number = wanted.number
        # Red and black numbers run along a street each at their own pace.
        ordered = sorted([house for house in self.houses if house.number.is_red == wanted.is_red] or self.houses)
        same_side = [house for house in ordered if house.number.number % 2 == number % 2]
        if twin := next((house for house in same_side if house.number.number == number), None):
            return twin.at
        # The two sides' numbers drift apart, so the other side counts only where this one tells too little.
        for houses in (same_side, ordered) if len(same_side) < 2 else (same_side,):
            below = [house for house in houses if house.number.number < number]
            above = [house for house in houses if house.number.number > number]
            if below and above:
                return self._between(below[-1], above[0], number)
        houses = same_side if len(same_side) > 1 else ordered
        nearest, furthest = (houses[-1], houses[0]) if number > houses[-1].number.number else (houses[0], houses[-1])
        return self._beyond(furthest, nearest, number)

    def _between(self, low: House, high: House, number: int) -> Points:
        share = (number - low.number.number) / (high.number.number - low.number.number)
        if along := self._along(low, high):
            course, start, end = along
            return course.at(start + share * (end - start))
        return self._onto_the_street(low.at + share * (high.at - low.at))

    def _beyond(self, furthest: House, nearest: House, number: int) -> Points:
        span = abs(nearest.number.number - furthest.number.number)
        if not (span and (along := self._along(furthest, nearest))):
            return nearest.at
        course, start, end = along
        pace = np.clip((end - start) / span, -_MOST_METRES_PER_NUMBER, _MOST_METRES_PER_NUMBER)
        return course.at(end + pace * abs(number - nearest.number.number))

    def _along(self, one: House, other: House) -> tuple[_Course, float, float] | None:
        """The line that passes both houses without a great detour, and how far along it each is."""
        fits = [(course, course.nearest(one.at), course.nearest(other.at)) for course in self._courses]
        longest = _MOST_DETOUR * metres_between(one.at, other.at) + _BESIDE_METRES
        for course, (off, start), (other_off, end) in sorted(fits, key=lambda fit: fit[1][0] + fit[2][0]):
            if max(off, other_off) < _BESIDE_METRES and abs(end - start) < longest:
                return course, start, end
        return None

    def _onto_the_street(self, point: Points) -> Points:
        fits = [(*course.nearest(point), course) for course in self._courses]
        if not fits:
            return point
        _, metres, course = min(fits, key=lambda fit: fit[0])
        return course.at(metres)

    def metres_from(self, point: Point) -> float:
        return float(metres_to(self.points, point).min())


def _joined(lines: Iterable[Points]) -> list[Points]:
    """The lines joined end to end. At a fork, the longer branch carries on."""
    left = sorted(lines, key=lambda line: -metres_between(line[0], line[-1]))
    ending_at: dict[bytes, list[int]] = defaultdict(list)
    for number, line in enumerate(left):
        for end in (line[0], line[-1]):
            ending_at[end.tobytes()].append(number)
    used: set[int] = set()
    joined = []
    for number, line in enumerate(left):
        if number in used:
            continue
        used.add(number)
        for _end in range(2):
            while (following := next((n for n in ending_at[line[-1].tobytes()] if n not in used), None)) is not None:
                used.add(following)
                more = left[following]
                line = np.concatenate([line, (more if (more[0] == line[-1]).all() else more[::-1])[1:]])
            line = line[::-1]
        joined.append(line)
    return joined


def separate_streets(name: str, lines: Sequence[Points], houses: Sequence[House]) -> list[Street]:
    """The lines and houses of one name, parted where they lie far from each other."""
    pieces = [*lines, *(house.at[None] for house in houses)]
    if not pieces:
        return []
    side = _GAP_METRES / metres_per_degree(pieces[0][0, 0])
    cells = [_cells(piece / side) for piece in pieces]
    unvisited = set().union(*cells)
    streets = []
    while unvisited:
        reached = [min(unvisited)]
        unvisited.remove(reached[0])
        for row, column in reached:
            around = {(row + down, column + across) for down in (-1, 0, 1) for across in (-1, 0, 1)} & unvisited
            unvisited -= around
            reached += around
        is_in = [not own.isdisjoint(reached) for own in cells]
        own_lines = [line for line, held in zip(lines, is_in, strict=False) if held]
        own_houses = [house for house, held in zip(houses, is_in[len(lines) :], strict=True) if held]
        streets.append(Street(name, own_lines, own_houses))
    return streets


def _cells(points: Points) -> set[tuple[int, int]]:
    """The unit squares that a line passes through, near enough to join them up."""
    if len(points) > 1 and (longest := int(np.abs(np.diff(points, axis=0)).max())):
        points = np.linspace(points[:-1], points[1:], longest + 2).reshape(-1, 2)
    return {(row, column) for row, column in np.floor(points).astype(int).tolist()}
