"""Finding the estimated legs whose straight line crosses the sea. Only Italy's coasts are known."""

import gzip
import json
from functools import cache
from itertools import pairwise

import numpy as np

from cvrptw.folders import DATA
from cvrptw.model import Fact, Plan, Position
from cvrptw.model.geometry import Outline, holds
from cvrptw.roads.area.outlines import from_geojson
from cvrptw.roads.estimate import kilometres

_LEAST_KM = 1.5
"""Less than this is a cove or a harbour, which the estimate's detour allows for."""


@cache
def _sea() -> Outline:
    document = json.loads(gzip.decompress((DATA / "italian_seas.geojson.gz").read_bytes()))
    return next(from_geojson(document))[1]


def km_at_sea(start: Position, end: Position) -> float:
    """Measure how much of the straight line lies over the sea."""
    sea = _sea()
    # Only a side whose ends lie on either hand of the line can cross it.
    east, north = end.lon - start.lon, end.lat - start.lat
    first, second = (east * (sea[:, n + 1] - start.lat) - north * (sea[:, n] - start.lon) for n in (0, 2))
    cut = (first > 0) != (second > 0)
    sides, share = sea[cut], (first[cut] / (first[cut] - second[cut]))[:, None]
    crossings = sides[:, :2] + share * (sides[:, 2:] - sides[:, :2]) - (start.lon, start.lat)
    along = np.sort(crossings @ (east, north) / (east**2 + north**2 or 1))
    stretches = np.diff([0, *along[(along > 0) & (along < 1)], 1])
    return float(stretches[0 if holds(sea, start) else 1 :: 2].sum()) * kilometres(start, end)


def sea_crossings(plan: Plan) -> list[Fact]:
    """Describe each estimated leg of the plan that crosses the sea, the longest crossing first."""
    estimated = plan.day.estimated
    found: dict[frozenset[str], Fact] = {}
    for route in plan.routes if estimated else ():
        for here, there in pairwise(route.path):
            if not (here.position and there.position and estimated & {here.id, there.id}):
                continue
            if kilometres(here.position, there.position) < _LEAST_KM:
                continue
            if (km := km_at_sea(here.position, there.position)) >= _LEAST_KM:
                leg = Fact("sea-leg", start=here.label, end=there.label, km=km)
                found.setdefault(frozenset((here.id, there.id)), leg)
    return sorted(found.values(), key=lambda leg: -leg.figures["km"])


def sea_warning(plan: Plan) -> Fact | None:
    legs = sea_crossings(plan)
    return Fact("crosses-the-sea", count=len(legs), legs=legs) if legs else None
