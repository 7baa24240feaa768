"""Lengths of time, as people write them."""

import datetime
import re

from cvrptw.columns.units import TIME
from cvrptw.files.cells.numbers import amount
from cvrptw.files.cells.times import of_day
from cvrptw.files.options import DecimalMark
from cvrptw.files.sheets.sheet import Cell, text_of
from cvrptw.model.units import DAY, HOUR, MINUTE

_WITH_COLONS = re.compile(r"(?:0 days )?(\d{1,4}):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?")
_WITH_WORDS = re.compile(
    r"(?:pt)?(?:(\d+) ?(?:h|hr|hrs|hours?|or[ae]) ?(?:e |and )?)?"
    r"(?:(\d+) ?(?:m|min|mins|minut\w+|'|$) ?)?"
    r"(?:(\d+) ?(?:s|sec|\"))?"
)


def length(cell: Cell, mark: DecimalMark | None, unit: float | None = None, *, short: bool = False) -> float:
    """Seconds in 12, "12 min", 0:12:00, "1h30" or PT12M. In a `short` length, 5:30 is minutes and seconds."""
    if isinstance(cell, datetime.timedelta):
        return cell.total_seconds()
    if isinstance(cell, datetime.time):
        return of_day(cell)
    if isinstance(cell, str):
        text = text_of(cell).casefold()
        if match := _WITH_COLONS.fullmatch(text):
            seconds = int(match[1]) * HOUR + int(match[2]) * MINUTE + float(match[3] or 0)
            return seconds / 60 if short and not match[3] else seconds
        if (match := _WITH_WORDS.fullmatch(text)) and any(match.groups()) and not text.isdigit():
            return sum(float(part or 0) * size for part, size in zip(match.groups(), (HOUR, MINUTE, 1), strict=True))
    return amount(cell, mark, TIME, unit or MINUTE)


def unit_of_lost_format(cells: list[Cell]) -> int | None:
    """A column of Excel times that lost its format shows as fractions of a day: 0.006944 is ten minutes."""
    texts = [text for text in map(text_of, cells) if text.strip("0-")]
    return DAY if texts and all(re.fullmatch(r"0[.,]0\d{3,}|0[.,]025", text) for text in texts) else None
