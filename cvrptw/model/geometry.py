"""Straight lines and outlines on the Earth."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from cvrptw.model.stop import Position

Outline = NDArray[np.float64]
"""A row for each side: longitude and latitude of one end, then of the other. The sides are in no order."""
METRES_PER_DEGREE = 111_200
_EARTH_RADIUS_KM = 6371.0088


def great_circles(origins: ArrayLike, destinations: ArrayLike) -> NDArray[np.float64]:
    """Compute great-circle distances in km. The last axis holds latitude and longitude; the others broadcast."""
    lat, lon = np.moveaxis(np.radians(origins), -1, 0)
    to_lat, to_lon = np.moveaxis(np.radians(destinations), -1, 0)
    haversine = np.sin((to_lat - lat) / 2) ** 2 + np.cos(lat) * np.cos(to_lat) * np.sin((to_lon - lon) / 2) ** 2
    return np.asarray(2 * _EARTH_RADIUS_KM * np.arcsin(np.sqrt(np.clip(haversine, 0, 1))))


def flat_metres(positions: ArrayLike) -> NDArray[np.float64]:
    """Project latitudes and longitudes on a plane, in metres. It suits places that are near each other."""
    points = np.radians(np.asarray(positions, float))
    return np.asarray(points * (1, np.cos(np.median(points[:, 0]))) * _EARTH_RADIUS_KM * 1000)


def outline_of(lines: Sequence[Any]) -> Outline:
    """Collect the sides of some lines, whose points are each a longitude and a latitude."""
    points = [np.array(line, float)[:, :2] for line in lines]
    return np.vstack([np.empty((0, 4)), *(np.hstack([line[:-1], line[1:]]) for line in points)])


def holds(outline: Outline, at: Position) -> bool:
    """Tell whether a position is inside: a line due east of it then crosses an odd number of sides."""
    x1, y1, x2, y2 = outline[(outline[:, 1] > at.lat) != (outline[:, 3] > at.lat)].T
    return bool(np.count_nonzero(at.lon < x1 + (at.lat - y1) * (x2 - x1) / (y2 - y1)) % 2)


def metres_to(outline: Outline, at: Position) -> float:
    """Measure the distance from a position, inside or outside, to the nearest side."""
    scale = METRES_PER_DEGREE * np.array([np.cos(np.radians(at.lat)), 1])
    starts, ends = ((points - (at.lon, at.lat)) * scale for points in (outline[:, :2], outline[:, 2:]))
    sides = ends - starts
    shares = -(starts * sides).sum(axis=1) / np.maximum(np.square(sides).sum(axis=1), 1e-9)
    nearest = starts + shares.clip(0, 1)[:, None] * sides
    return float(np.linalg.norm(nearest, axis=1).min(initial=np.inf))
