"""Telling whether a text is one of the usual ways to write a date, in English or Italian."""

import datetime
import re
from functools import cache

from cvrptw.files.cells.calendar_words import MONTHS, WEEKDAYS
from cvrptw.model.words import folded

_FILLERS = {"st", "nd", "rd", "th", "the", "of", "il", "di", "del", "o"}
_DAYS_AHEAD = {"yesterday": -1, "ieri": -1, "today": 0, "oggi": 0, "tomorrow": 1, "domani": 1}
_SHORTEST_NAME = 3


def names_date(typed: str, date: datetime.date) -> bool:
    """Match 31/03, 31.3.26, 2026-03-31, 310326, "mar 31 marzo", "March 31st" or "ieri", and also a whole month."""
    text = folded(typed)
    if text in _DAYS_AHEAD:
        return (date - datetime.date.today()).days == _DAYS_AHEAD[text]
    if text in (f"{date:%Y%m%d}", f"{date:%d%m%Y}", f"{date:%d%m%y}"):
        return True
    numbers = tuple(map(int, re.findall(r"[0-9]{1,9}", text)))
    words = set(re.findall(r"[^0-9 ]+", text)) - _FILLERS
    if not words <= _names_of(date.month, date.weekday()):
        return False
    day, month, year = date.day, date.month, date.year
    orders: list[tuple[int, ...]] = [(day, month)]
    if day > 12:
        orders.append((month, day))
    if words:
        orders.append((day,))
    spellings = {(*order, *end) for order in orders for end in ((), (year,), (year % 100,))}
    spellings |= {(year, month, day), (year, month), (month, year)}
    if words:
        spellings |= {(), (year,), (year, day)}
    return numbers in spellings


@cache
def _names_of(month: int, weekday: int) -> set[str]:
    """List the names of a month and a weekday, and every abbreviation of them."""
    names = [name for name in MONTHS if MONTHS[name] == month]
    names += [name for name in WEEKDAYS if WEEKDAYS[name] == weekday]
    return {name[:length] for name in names for length in range(_SHORTEST_NAME, len(name) + 1)}
