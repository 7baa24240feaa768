"""Latitudes and longitudes as people write them."""

import re

from cvrptw.files.cells.numbers import CellError
from cvrptw.files.sheets.sheet import Cell, text_of
from cvrptw.model import Fact


def degrees(cell: Cell) -> float:
    """A latitude or longitude: 40.7, 40,7, 40.7° N or 40°42'0"N."""
    if re.fullmatch(r"\d+[.,]\d+", text_of(cell)):
        return float(text_of(cell).replace(",", "."))
    text = text_of(cell).upper().replace(",", ".").replace("−", "-")
    pattern = r"([NSEWO])? ?([-+]?\d+(?:\.\d+)?(?:E[-+]\d+)?) ?[°º]? ?(?:([\d.]+) ?['′’] ?(?:([\d.]+) ?(?:\"|″|''|”))?)? ?([NSEWO])?"  # noqa: RUF001, E501
    try:
        if match := re.fullmatch(pattern, text):
            size = abs(float(match[2])) + float(match[3] or 0) / 60 + float(match[4] or 0) / 3600
            return -size if match[2].startswith("-") or (match[1] or match[5] or "N") in "SWO" else size
    except ValueError:
        pass
    raise CellError(Fact("not-degrees", text=text_of(cell)))


def parse_pair(cell: Cell) -> tuple[float, float]:
    text = text_of(cell).removeprefix("POINT").strip("()[] ")
    if link := re.match(r"https?://\S*?[@=](-?\d+\.\d+)(?:,|%2C)(-?\d+\.\d+)", text):
        return float(link[1]), float(link[2])
    for separator in (r"\s*;\s*", r",\s+", ",", r"\s+"):
        if len(parts := re.split(separator, text)) == 2:
            return degrees(parts[0]), degrees(parts[1])
    raise CellError(Fact("not-a-position", text=text))


def is_in_italy(lat: float, lon: float) -> bool:
    return 36 < lat < 47.2 and 6.5 < lon < 18.6
