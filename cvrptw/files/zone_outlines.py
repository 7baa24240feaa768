"""The features of a GeoJSON file of zones: their properties as cells, and their outlines."""

import json
from typing import Any, NamedTuple

from cvrptw.files.sheets.sheet import Cell
from cvrptw.files.source import Source
from cvrptw.model import Fact, InputError, Problem
from cvrptw.model.zones import Polygon


class Feature(NamedTuple):
    label: Fact
    """The file, and the feature's number in it."""
    properties: dict[str, Cell]
    outline: tuple[Polygon, ...]


def is_geojson(source: Source) -> bool:
    return source.content.lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n").startswith(b"{")


def read_features(source: Source) -> list[Feature]:
    document = _document(source)
    match document:
        case {"features": list(features)}:
            pass
        case {"type": "Feature"}:
            features = [document]
        case {"type": "Polygon" | "MultiPolygon"}:
            features = [{"geometry": document}]
        case _:
            raise InputError(Problem(Fact("not-geojson"), source.name))
    found = []
    problems = []
    for number, feature in enumerate(features, 1):
        label = Fact("feature-of-file", file=source.name, number=number)
        try:
            properties = {key: _as_cell(value) for key, value in (feature.get("properties") or {}).items()}
            found.append(Feature(label, properties, _polygons(feature.get("geometry"))))
        except (AttributeError, KeyError, TypeError, ValueError, OverflowError, RecursionError):
            problems.append(Problem(Fact("not-an-outline"), label))
    if problems:
        raise InputError(*problems)
    return found


def _document(source: Source) -> Any:
    try:
        try:
            return json.loads(source.content)
        except UnicodeDecodeError:
            return json.loads(source.content.decode("cp1252"))
    except (ValueError, RecursionError) as error:
        row = error.lineno if isinstance(error, json.JSONDecodeError) else None
        raise InputError(Problem(Fact("not-geojson"), source.name, row)) from error


def _as_cell(value: object) -> Cell:
    if isinstance(value, list):
        return ", ".join(map(str, value))
    if isinstance(value, bool):
        return "yes" if value else "no"
    if value is None:
        return ""
    return value if isinstance(value, int | float) else str(value)


def _polygons(geometry: Any) -> tuple[Polygon, ...]:
    """Turn a geometry's corners into latitude and longitude. A line counts if it is closed, as editors draw it."""
    match geometry:
        case None:
            return ()
        case {"type": "GeometryCollection", "geometries": parts}:
            return tuple(polygon for part in parts for polygon in _polygons(part))
        case {"type": "MultiPolygon", "coordinates": polygons}:
            pass
        case {"type": "Polygon", "coordinates": rings}:
            polygons = [rings]
        case {"type": "LineString", "coordinates": [first, *_, last] as line} if first == last:
            polygons = [[line]]
        case _:
            raise ValueError("not an area")
    return tuple(tuple(tuple((float(lat), float(lon)) for lon, lat, *_ in ring) for ring in each) for each in polygons)
