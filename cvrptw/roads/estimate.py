"""Travel times from straight lines."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from cvrptw.model import Estimate, Metres, Position, Seconds
from cvrptw.model.geometry import great_circles
from cvrptw.model.units import HOUR, NO_ROAD

_ROWS_AT_ONCE = 256


def _great_circles(origins: Sequence[Position], destinations: Sequence[Position]) -> NDArray[np.float64]:
    return great_circles([[position[:2]] for position in origins], [position[:2] for position in destinations])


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
