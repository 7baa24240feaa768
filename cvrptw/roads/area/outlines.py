"""The outlines of areas, from GeoJSON and TopoJSON, and their sizes."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from cvrptw.model import Position
from cvrptw.model.geometry import METRES_PER_DEGREE, Outline, outline_of
from cvrptw.model.units import KM


def _lines(nested: Any, depth: int) -> Iterator[Any]:
    if not depth:
        yield nested
        return
    for part in nested:
        yield from _lines(part, depth - 1)


def _depth(geometry: Any) -> int:
    """How deep the rings lie. Anything but a polygon has none."""
    return {"Polygon": 1, "MultiPolygon": 2}.get((geometry or {}).get("type", ""), 0)


def from_geojson(document: Any) -> Iterator[tuple[dict[str, Any], Outline]]:
    for feature in document["features"]:
        if depth := _depth(geometry := feature.get("geometry")):
            yield feature["properties"], outline_of(list(_lines(geometry["coordinates"], depth)))


def from_topojson(document: Any) -> Iterator[tuple[dict[str, Any], Outline]]:
    arcs = [np.array(arc, float)[:, :2] for arc in document["arcs"]]
    if transform := document.get("transform"):
        arcs = [arc.cumsum(axis=0) * transform["scale"] + transform["translate"] for arc in arcs]
    for collection in document["objects"].values():
        for geometry in collection["geometries"]:
            if depth := _depth(geometry):
                numbers = _lines(geometry["arcs"], depth + 1)
                yield geometry["properties"], outline_of([arcs[max(number, ~number)] for number in numbers])


def km_to_the_edge(outline: Outline, at: Position) -> float:
    scale = METRES_PER_DEGREE / KM * np.array([np.cos(np.radians(at.lat)), 1])
    starts = (outline[:, :2] - (at.lon, at.lat)) * scale
    sides = (outline[:, 2:] - outline[:, :2]) * scale
    along = (-(starts * sides).sum(axis=1) / (sides**2).sum(axis=1).clip(1e-12)).clip(0, 1)
    return float(np.hypot(*(starts + along[:, None] * sides).T).min(initial=np.inf))


def spread(outline: Outline) -> float:
    """The area of the box around it, in square degrees."""
    return float(np.ptp(outline[:, :2], axis=0).prod())
