"""Plane geometry, which is close enough over the width of a town."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from cvrptw.model.geometry import METRES_PER_DEGREE

Points = NDArray[np.float64]
"""Rows of latitude and longitude."""
Point = Sequence[float] | NDArray[np.float64]


def metres_per_degree(lat: float) -> NDArray[np.float64]:
    """Northwards and eastwards."""
    return np.array([METRES_PER_DEGREE, METRES_PER_DEGREE * math.cos(math.radians(lat))])


def metres_to(points: Points, point: Point) -> NDArray[np.float64]:
    north, east = ((points - (point[0], point[1])) * metres_per_degree(point[0])).T
    return np.asarray(np.hypot(north, east))


def metres_between(one: Point, other: Point) -> float:
    east = (one[1] - other[1]) * math.cos(math.radians(one[0]))
    return METRES_PER_DEGREE * math.hypot(one[0] - other[0], east)


def is_across(points: Points, anchor: Point, edges: NDArray[np.float64]) -> NDArray[np.bool_]:
    """For each point, whether the straight line to the anchor crosses an odd number of the edges.

    This needs no closed ring, so it also serves for the part of a boundary that a cut extract holds.
    """
    rays = points - anchor
    starts = edges[:, 0] - anchor
    ends = edges[:, 1] - anchor
    is_clockwise = (_cross(starts, ends) < 0)[:, None]
    starts, ends = np.where(is_clockwise, ends, starts), np.where(is_clockwise, starts, ends)

    # Sorted by bearing, the points that an edge can hide are one run, which may wrap round.
    order = np.argsort(_bearings(rays))
    bearings = _bearings(rays)[order]
    first = np.searchsorted(bearings, _bearings(starts))
    last = np.searchsorted(bearings, _bearings(ends))
    counts = last - first + len(points) * (_bearings(ends) < _bearings(starts))
    edge = np.repeat(np.arange(len(edges)), counts)
    within_run = np.arange(len(edge)) - np.repeat(np.cumsum(counts) - counts, counts)
    point = order[(first[edge] + within_run) % max(1, len(points))]
    is_hidden = _cross((ends - starts)[edge], rays[point] - starts[edge]) < 0
    return np.asarray(np.bincount(point[is_hidden], minlength=len(points)) % 2 == 1)


def _cross(one: Points, other: Points) -> NDArray[np.float64]:
    return one[:, 0] * other[:, 1] - one[:, 1] * other[:, 0]


def _bearings(rays: Points) -> NDArray[np.float64]:
    return np.arctan2(rays[:, 1], rays[:, 0])
