"""Numbering the stops so that neighbours lie together in memory, which speeds up the search of a large day."""

import numpy as np

from cvrptw.model import Day
from cvrptw.solve.search import tuning
from cvrptw.solve.search.arrays import Array


def with_neighbours_together(day: Day) -> Day:
    """The same day, with its stops in another sequence."""
    if len(day.stops) < tuning.RENUMBERED_FROM:
        return day
    rows = np.arange(len(day.places))
    stops = slice(1, 1 + len(day.stops))
    rows[stops] = _in_halves(day.matrix, rows[stops])
    places = [day.places[row] for row in rows]
    return day.with_places(places, day.legs.among([place.id for place in places], rows.tolist()))


def _in_halves(travel: Array, stops: Array) -> Array:
    """Sort the stops from one far end of their area to the other, then each half likewise."""
    if len(stops) <= tuning.STOPS_PER_CACHE_LINE:
        return stops
    one_end = stops[travel[stops[0], stops].argmax()]
    other_end = stops[travel[one_end, stops].argmax()]
    ranked = stops[np.argsort(travel[one_end, stops] - travel[other_end, stops], kind="stable")]
    return np.concatenate([_in_halves(travel, half) for half in np.array_split(ranked, 2)])
