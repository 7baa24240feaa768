"""The streets with posted hours, which are listed beside a prepared map."""

from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import msgspec
import numpy as np

from cvrptw.model import Position
from cvrptw.model.geometry import Outline
from cvrptw.model.posted_hours import PostedHours
from cvrptw.roads.area.outlines import km_to_the_edge

_FILE = "posted_streets.json"
_ROUNDING_METRES = 3


class PostedStreet(NamedTuple):
    hours: PostedHours
    points: list[tuple[float, float]]
    """Longitudes and latitudes."""


def write_posted_streets(streets: Sequence[PostedStreet], folder: Path) -> None:
    (folder / _FILE).write_bytes(msgspec.json.encode(streets))


@lru_cache(1)
def _sides_by_hours(folder: Path) -> dict[PostedHours, Outline]:
    sides: dict[PostedHours, list[tuple[float, ...]]] = {}
    for street in msgspec.json.decode((folder / _FILE).read_bytes(), type=list[PostedStreet]):
        sides.setdefault(street.hours, []).extend(a + b for a, b in zip(street.points, street.points[1:], strict=False))
    return {hours: np.array(each).reshape(-1, 4) for hours, each in sides.items()}


def posted_hours_at(position: Position, off_road: float, folder: Path | None) -> PostedHours | None:
    """Find the hours of the street that a place is served from, which lies `off_road` metres from it."""
    if position.accuracy == "approximate" or not (folder and (folder / _FILE).exists()):
        return None
    for hours, sides in _sides_by_hours(folder).items():
        if km_to_the_edge(sides, position) * 1000 <= off_road + _ROUNDING_METRES:
            return hours
    return None
