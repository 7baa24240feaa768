"""Which stops lie near which, and which cannot be reached at all."""

import numpy as np

from cvrptw.solve.search.arrays import NEVER, Array

NEAREST = 160
LIKELY = 20
WAITING_WEIGHT = 0.2
_ROWS_AT_ONCE = 256


def neighbour_lists(travel: Array, travel_to: Array, sites: Array) -> tuple[Array, Array, Array]:
    """For each place: the nearest stops, itself first; those likely just before it; and just after it."""
    size = len(travel)
    opens, closes, service = (sites[name][:size].astype(np.float32) for name in ("opens", "closes", "service"))
    soonest_leave = np.maximum(opens, sites["opens"][0] + travel[0]) + service
    last_leave = closes + service
    lists: tuple[list[Array], ...] = ([], [], [])
    for first in range(0, size, _ROWS_AT_ONCE):
        rows = np.arange(first, min(size, first + _ROWS_AT_ONCE))
        out = travel[rows].astype(np.float32)
        back = travel_to[rows].astype(np.float32)
        own = rows[:, None]
        before = back + WAITING_WEIGHT * np.maximum(0, opens[own] - back - last_leave)
        before[soonest_leave + back > closes[own]] = NEVER / 2
        after = out + WAITING_WEIGHT * np.maximum(0, opens - out - last_leave[own])
        after[soonest_leave[own] + out > closes] = NEVER / 2
        ranked = ((np.minimum(out, back), -1, NEAREST), (before, NEVER, LIKELY), (after, NEVER, LIKELY))
        for found, (distance, to_itself, count) in zip(lists, ranked, strict=True):
            distance[rows - first, rows] = to_itself
            found.append(_smallest(distance[:, 1:], count) + 1)
    nearest, before, after = (np.ascontiguousarray(np.concatenate(found), np.uint16) for found in lists)
    return nearest, before, after


def _smallest(values: Array, count: int) -> Array:
    count = min(count, values.shape[1])
    columns = np.argpartition(values, count - 1, axis=1)[:, :count]
    return np.take_along_axis(columns, np.take_along_axis(values, columns, 1).argsort(1, kind="stable"), 1)


def shortest_from(travel: Array, origins: Array) -> Array:
    """The quickest way from any of `origins` to each place, by way of any others (Dijkstra)."""
    reached = travel[origins].min(axis=0).astype(np.int64)
    done = np.zeros(len(travel), bool)
    for _ in range(len(travel)):
        place = int(np.where(done, NEVER, reached).argmin())
        done[place] = True
        np.minimum(reached, reached[place] + travel[place], out=reached)
    return reached
