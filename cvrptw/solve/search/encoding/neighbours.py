"""Which stops lie near which."""

from typing import NamedTuple

import numpy as np

from cvrptw.solve.search import tuning
from cvrptw.solve.search.arrays import NEVER, Array

ROWS_AT_ONCE = 256
"""Ranking a few rows of the matrix at a time bounds the memory that it takes."""
_TOO_LATE = NEVER / 2
"""Ranks a neighbour that the windows rule out after all others, but before the stop itself."""


class Neighbours(NamedTuple):
    """A row of stops for each place, as `Instance` describes them."""

    nearest: Array
    likely_before: Array
    likely_after: Array


def neighbour_lists(travel: Array, travel_to: Array, sites: Array) -> Neighbours:
    """`sites` are those of the depot and the stops."""
    places = np.arange(len(sites))
    blocks = [
        _neighbours_of(places[first : first + ROWS_AT_ONCE], travel, travel_to, sites)
        for first in range(0, len(places), ROWS_AT_ONCE)
    ]
    return Neighbours(*(np.ascontiguousarray(np.concatenate(parts), np.uint16) for parts in zip(*blocks, strict=True)))


def likely_legs(travel: Array, neighbours: Neighbours) -> Array:
    places = np.arange(len(neighbours.nearest))[:, None]
    return np.stack([travel[neighbours.likely_before, places], travel[places, neighbours.likely_after]], axis=2)


def _neighbours_of(places: Array, travel: Array, travel_to: Array, sites: Array) -> Neighbours:
    opens = sites["opens"].astype(np.float32)
    closes = sites["closes"].astype(np.float32)
    service = sites["service"].astype(np.float32)
    soonest_leave = np.maximum(opens, sites["opens"][0] + sites["outward"]) + service
    last_leave = closes + service
    out = travel[places, : len(sites)].astype(np.float32)
    back = travel_to[places, : len(sites)].astype(np.float32)
    own = places[:, None]
    before = back + tuning.WAITING_WEIGHT * np.maximum(0, opens[own] - back - last_leave)
    before[soonest_leave + back > closes[own]] = _TOO_LATE
    after = out + tuning.WAITING_WEIGHT * np.maximum(0, opens - out - last_leave[own])
    after[soonest_leave[own] + out > closes] = _TOO_LATE

    def closest_stops(distance: Array, count: int, to_itself: int) -> Array:
        distance[np.arange(len(places)), places] = to_itself
        return _smallest(distance[:, 1:], count) + 1

    return Neighbours(
        nearest=closest_stops(np.minimum(out, back), tuning.NEAREST_LISTED, to_itself=-1),
        likely_before=closest_stops(before, tuning.LIKELY_LISTED, to_itself=NEVER),
        likely_after=closest_stops(after, tuning.LIKELY_LISTED, to_itself=NEVER),
    )


def _smallest(values: Array, count: int) -> Array:
    """The columns of each row's `count` smallest values, smallest first."""
    count = min(count, values.shape[1])
    columns = np.argpartition(values, count - 1, axis=1)[:, :count]
    ranking = np.take_along_axis(values, columns, 1).argsort(1, kind="stable")
    return np.take_along_axis(columns, ranking, 1)
