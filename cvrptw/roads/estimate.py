"""Travel times from straight lines."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from cvrptw.model import Estimate, Metres, Position, Seconds
from cvrptw.model.units import HOUR, NO_ROAD

_EARTH_RADIUS_KM = 6371.0088
_ROWS_AT_ONCE = 256


def _great_circles(origins: Sequence[Position], destinations: Sequence[Position]) -> NDArray[np.float64]:
    lat, lon = np.radians([position[:2] for position in origins]).T[:, :, None]
    to_lat, to_lon = np.radians([position[:2] for position in destinations]).T
    haversine = np.sin((to_lat - lat) / 2) ** 2 + np.cos(lat) * np.cos(to_lat) * np.sin((to_lon - lon) / 2) ** 2
    return np.asarray(2 * _EARTH_RADIUS_KM * np.arcsin(np.sqrt(haversine.clip(0, 1))))


def kilometres(one: Position, other: Position) -> float:
    return float(_great_circles([one], [other])[0, 0])


def estimated_legs(
    origins: Sequence[Position], destinations: Sequence[Position], estimate: Estimate
) -> tuple[Seconds, Metres]:
    seconds = np.empty((len(origins), len(destinations)), np.int32)
    metres = np.empty_like(seconds)
    pace = estimate.detour / estimate.speed_kmh * HOUR
    for first in range(0, len(origins), _ROWS_AT_ONCE):
        rows = slice(first, first + _ROWS_AT_ONCE)
        straight = _great_circles(origins[rows], destinations)
        seconds[rows] = np.rint(straight * pace).clip(0, NO_ROAD)
        metres[rows] = np.rint(straight * estimate.detour * 1000).clip(0, NO_ROAD)
    return seconds, metres
