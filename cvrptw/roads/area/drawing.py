"""An area's streets as small files, one for each square of a grid, from which the map draws those in view."""

import json
import math
from collections import defaultdict
from itertools import groupby
from pathlib import Path

from cvrptw.model.towns import towns_within
from cvrptw.roads.streets import StreetIndex, StreetLine

_STEP = 0.05
"""The side of a square, in degrees."""
_MAIN_ROADS = ("motorway", "trunk", "primary", "secondary")
_LINES_IN_THE_OVERVIEW = 12_000
_LINES_IN_A_ROW = 1_000_000
_OVERVIEW = "overview.json"


def has_drawing(folder: Path) -> bool:
    return (folder / _OVERVIEW).exists()


def write_drawing(streets: StreetIndex, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    bounds = streets.bounds
    written: list[str] = []
    for row in _steps(bounds.south, bounds.north):
        cells = defaultdict(list)
        for line in streets.streets_within(row * _STEP, bounds.west, (row + 1) * _STEP, bounds.east, _LINES_IN_A_ROW):
            lons = [lon for _, lon in line.points]
            drawn = _drawn(line, decimals=5)
            for column in _steps(min(lons), max(lons)):
                cells[f"{row}_{column}"].append(drawn)
        for name, lines in cells.items():
            _write(folder / f"{name}.json", lines)
        written += cells
    overview = {
        "step": _STEP,
        "cells": written,
        "lines": [_drawn(line, decimals=3) for line in streets.streets_within(*bounds, _LINES_IN_THE_OVERVIEW)],
        "towns": [(name, at.lat, at.lon) for name, at in towns_within(*bounds)],
    }
    _write(folder / _OVERVIEW, overview)


def _steps(low: float, high: float) -> range:
    return range(math.floor(low / _STEP), math.floor(high / _STEP) + 1)


def _drawn(line: StreetLine, decimals: int) -> dict[str, object]:
    rounded = ((round(lat, decimals), round(lon, decimals)) for lat, lon in line.points)
    points = [point for point, _ in groupby(rounded)]
    return {"name": line.name, "main": line.kind.startswith(_MAIN_ROADS), "points": points}


def _write(path: Path, content: object) -> None:
    path.write_text(json.dumps(content, separators=(",", ":")))
