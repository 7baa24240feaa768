"""Past visits, and what they say about who knows where."""

import datetime
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cvrptw.model.day import Day
from cvrptw.model.geometry import flat_metres
from cvrptw.model.stop import Familiarity, Position, Stop
from cvrptw.model.words import folded

Weights = NDArray[np.float64]

_HALF_LIFE_DAYS = 21
_LATEST_VISIT_WEIGHT = 2.0
"""The latest visit to a place counts this many times."""
_NEIGHBOURS = 8
"""How many of the nearest visited places have a say."""
_SAME_PLACE_METRES = 40
"""A place this far off counts half as much as the door itself. Farther ones count as the inverse square."""
_FARTHEST_NEIGHBOUR_METRES = 5000
_LEAST_SHARE = 0.05
_STOPS_AT_ONCE = 128


class PastVisit(NamedTuple):
    date: datetime.date
    driver: str
    """The driver's name or, for a vehicle with no named driver, the vehicle's."""
    id: str = ""
    position: Position | None = None
    time: int | None = None
    """When the visit ended, if that was reported."""
    door: str = ""
    """The address, as `Stop.door` spells it."""


def with_history(day: Day, visits: Iterable[PastVisit]) -> Day:
    """Note on each stop which drivers know it, from the visits before the day's date."""
    past = [visit for visit in visits if visit.driver and visit.date < (day.rules.date or datetime.date.max)]
    if not past and not any(stop.known_by for stop in day.stops):
        return day
    known = _familiarities(day.stops, past) if past else [()] * len(day.stops)
    return replace(day, stops=tuple(replace(stop, known_by=each) for stop, each in zip(day.stops, known, strict=True)))


def _familiarities(stops: Sequence[Stop], visits: Sequence[PastVisit]) -> list[tuple[Familiarity, ...]]:
    """Go by positions. Where the stop or the visit has none, go by the address, or else by the id."""
    visits = sorted(visits, key=lambda visit: visit.date)
    spellings = {name: folded(name) for name in dict.fromkeys(visit.driver for visit in visits)}
    drivers = list({key: name for name, key in spellings.items()}.values())
    numbers = {spellings[name]: number for number, name in enumerate(drivers)}
    columns = {name: numbers[key] for name, key in spellings.items()}
    places, by_place = _weights_by_place(visits, columns)
    weights = np.zeros((len(stops), len(drivers)))

    located = [row for row, place in enumerate(places) if place.position]
    wanted = [row for row, stop in enumerate(stops) if stop.position]
    if located and wanted:
        positions = [*(stop.position for stop in stops), *(place.position for place in places)]
        points = flat_metres([position[:2] for position in positions if position])
        weights[wanted] = _from_neighbours(points[: len(wanted)], points[len(wanted) :], by_place[located])

    by_name: dict[tuple[str, str], list[int]] = {}
    for row, place in enumerate(places):
        for name in (("door", place.door), ("id", place.id)):
            by_name.setdefault(name, []).append(row)
    for number, stop in enumerate(stops):
        rows = by_name.get(("door", stop.door), []) if stop.door else []
        rows = rows or [row for row in by_name.get(("id", stop.id), []) if not (stop.door and places[row].door)]
        weights[number] += by_place[[row for row in rows if not (stop.position and places[row].position)]].sum(axis=0)
    return [_shares(row, drivers) for row in weights]


def _weights_by_place(visits: Sequence[PastVisit], columns: dict[str, int]) -> tuple[list[PastVisit], Weights]:
    """Return the latest visit to each place, and each driver's weight there. `visits` are in order of date."""
    newest = visits[-1].date
    by_place: dict[object, dict[tuple[datetime.date, int], PastVisit]] = {}
    for visit in visits:
        place = (visit.position and visit.position[:2], visit.door or visit.id)
        # Several parcels at one call are one visit.
        by_place.setdefault(place, {})[visit.date, columns[visit.driver]] = visit
    weights = np.zeros((len(by_place), 1 + max(columns.values())))
    latest = [next(reversed(calls.values())) for calls in by_place.values()]
    for row, calls, last in zip(weights, by_place.values(), latest, strict=True):
        for date, column in calls:
            recency = 0.5 ** ((newest - date).days / _HALF_LIFE_DAYS)
            row[column] += recency * (_LATEST_VISIT_WEIGHT if date == last.date else 1)
    return latest, weights


def _from_neighbours(stops: Weights, places: Weights, by_place: Weights) -> Weights:
    """Add up the drivers' weights at the places nearest to each stop. Both are given as points, in metres."""
    count = min(_NEIGHBOURS, len(places))
    blocks = []
    for first in range(0, len(stops), _STOPS_AT_ONCE):
        block = stops[first : first + _STOPS_AT_ONCE]
        squares = (block[:, :1] - places[:, 0]) ** 2 + (block[:, 1:] - places[:, 1]) ** 2
        # Places that tie with the last of the nearest count too, as all of a town's do at its centre.
        reach = np.partition(squares, count - 1, axis=1)[:, count - 1 : count].clip(max=_FARTHEST_NEIGHBOUR_METRES**2)
        rows, near = np.nonzero(squares <= reach)
        weights = np.zeros((len(block), by_place.shape[1]))
        np.add.at(weights, rows, by_place[near] / (1 + squares[rows, near, None] / _SAME_PLACE_METRES**2))
        blocks.append(weights)
    return np.concatenate(blocks)


def _shares(weights: Weights, drivers: Sequence[str]) -> tuple[Familiarity, ...]:
    if not weights.any():
        return ()
    shares = weights / weights.max()
    ranked = (number for number in np.argsort(-shares, kind="stable") if shares[number] >= _LEAST_SHARE)
    return tuple(Familiarity(drivers[number], round(float(shares[number]), 2)) for number in ranked)
