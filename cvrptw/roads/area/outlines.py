"""The outlines of areas, from GeoJSON and TopoJSON, and which of them holds a position."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cvrptw.model import Position

Outline = NDArray[np.float64]
"""A row for each side: longitude and latitude of one end, then of the other. The sides are in no order."""
_KM_PER_DEGREE = 111.2


def _lines(nested: Any, depth: int) -> Iterator[Any]:
    if not depth:
        yield nested
        return
    for part in nested:
        yield from _lines(part, depth - 1)


def _depth(geometry: Any) -> int:
    """How deep the rings lie. Anything but a polygon has none."""
    return {"Polygon": 1, "MultiPolygon": 2}.get((geometry or {}).get("type", ""), 0)


def _sides(lines: Sequence[Any]) -> Outline:
    points = [np.array(line, float)[:, :2] for line in lines]
    return np.vstack([np.empty((0, 4)), *(np.hstack([line[:-1], line[1:]]) for line in points)])


def from_geojson(document: Any) -> Iterator[tuple[dict[str, Any], Outline]]:
    for feature in document["features"]:
        if depth := _depth(geometry := feature.get("geometry")):
            yield feature["properties"], _sides(list(_lines(geometry["coordinates"], depth)))


def from_topojson(document: Any) -> Iterator[tuple[dict[str, Any], Outline]]:
    arcs = [np.array(arc, float)[:, :2] for arc in document["arcs"]]
    if transform := document.get("transform"):
        arcs = [arc.cumsum(axis=0) * transform["scale"] + transform["translate"] for arc in arcs]
    for collection in document["objects"].values():
        for geometry in collection["geometries"]:
            if depth := _depth(geometry):
                numbers = _lines(geometry["arcs"], depth + 1)
                yield geometry["properties"], _sides([arcs[max(number, ~number)] for number in numbers])


def holds(outline: Outline, at: Position) -> bool:
    """A line drawn east from inside an outline crosses it an odd number of times."""
    x1, y1, x2, y2 = outline[(outline[:, 1] > at.lat) != (outline[:, 3] > at.lat)].T
    return bool(np.count_nonzero(at.lon < x1 + (at.lat - y1) * (x2 - x1) / (y2 - y1)) % 2)


def km_to_the_edge(outline: Outline, at: Position) -> float:
    scale = _KM_PER_DEGREE * np.array([np.cos(np.radians(at.lat)), 1])
    starts = (outline[:, :2] - (at.lon, at.lat)) * scale
    sides = (outline[:, 2:] - outline[:, :2]) * scale
    along = (-(starts * sides).sum(axis=1) / (sides**2).sum(axis=1).clip(1e-12)).clip(0, 1)
    return float(np.hypot(*(starts + along[:, None] * sides).T).min(initial=np.inf))


def spread(outline: Outline) -> float:
    """The area of the box around it, in square degrees."""
    return float(np.ptp(outline[:, :2], axis=0).prod())
