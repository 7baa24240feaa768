"""A day in a cell, as people type it."""

import datetime
import re
from collections.abc import Iterable
from contextlib import suppress

from cvrptw.files.cells.calendar_words import MONTHS, WEEKDAYS, next_weekday
from cvrptw.files.cells.numbers import CellError
from cvrptw.files.sheets.sheet import Cell, text_of
from cvrptw.model import Fact
from cvrptw.model.words import folded

_AT_ONCE = {"oggi", "today", "subito", "asap", "urgente", "urgent", "in giornata", "same day"}
_DAYS_AHEAD = {"ieri": -1, "yesterday": -1, "domani": 1, "tomorrow": 1, "dopodomani": 2, "dopo domani": 2}
_FILLERS = {"entro", "il", "del", "di", "by", "on", "the", "of", "st", "nd", "rd", "th", "o"}
_MIDNIGHT = re.compile(r"[ T]00?[:.]00([:.]00)?(\.0+)?Z?$")
_EXCEL_ZERO = datetime.date(1899, 12, 30)
_EXCEL_DAYS = range(43_831, 55_000)
"""The years 2020 to 2050, in a date that has lost its format."""


def date_typed(cell: Cell, today: datetime.date, *, month_first: bool = False) -> datetime.date | None:
    """Read 28/12/2026, 2026-12-28, "28 dic", "domani" or "Friday". A word for "at once" gives None.

    A date with no year is the nearest such day, and a weekday is the next.
    """
    if isinstance(cell, datetime.date) and cell.year > 1900:
        return datetime.date(cell.year, cell.month, cell.day)
    text = folded(_MIDNIGHT.sub("", text_of(cell)))
    words = [word for word in re.findall(r"[^\W\d]+", text) if word not in _FILLERS]
    figures = re.findall(r"[0-9]+", text)
    said = " ".join(words)
    if not figures and said in _AT_ONCE:
        return None
    if not figures and said in _DAYS_AHEAD:
        return today + datetime.timedelta(_DAYS_AHEAD[said])
    if not figures and said in WEEKDAYS:
        return next_weekday(WEEKDAYS[said], today)
    if ":" not in _MIDNIGHT.sub("", text_of(cell)):
        with suppress(ValueError, OverflowError):
            return _dated(words, figures, today, month_first=month_first)
    raise CellError(Fact("not-a-date", text=text_of(cell)))


def _dated(words: list[str], figures: list[str], today: datetime.date, *, month_first: bool) -> datetime.date:
    """Raise `ValueError` unless the words and figures make one day."""
    if len(figures) == 1 and not words:
        text = figures[0]
        if int(text) in _EXCEL_DAYS and len(text) == 5:
            return _EXCEL_ZERO + datetime.timedelta(int(text))
        if len(text) == 8 and text.startswith("20") and text[4:6] <= "12":
            figures = [text[:4], text[4:6], text[6:]]
        elif len(text) in (6, 8):
            figures = [text[:2], text[2:4], text[4:]]
    numbers = list(map(int, figures))
    # "mar" is March in "3 mar", and Tuesday in "mar 29/12".
    has_a_month = len(numbers) == 3 or (len(numbers) == 2 and not (words and words[-1] in MONTHS.keys() - WEEKDAYS))
    if words and words[-1] in MONTHS and not (has_a_month and numbers[1] <= 12):
        numbers.insert(1, MONTHS[words.pop()])
    elif len(numbers) > 1 and numbers[0] <= 12 and (month_first or numbers[1] > 12):
        numbers[:2] = numbers[1], numbers[0]
    if len(numbers) == 3 and numbers[0] > 31:
        numbers.reverse()
    day, month, *year = numbers
    if len(year) > 1 or not set(words) <= WEEKDAYS.keys() or (year and not (year[0] < 100 or 2000 <= year[0] < 2100)):
        raise ValueError
    dates = []
    for each in [2000 + year[0] % 100] if year else range(today.year - 1, today.year + 2):
        with suppress(ValueError):
            dates.append(datetime.date(each, month, day))
    return min(dates, key=lambda date: abs(date - today))


def has_months_first(cells: Iterable[Cell]) -> bool:
    """Tell whether a column is written the American way, as 12/28/2026 shows and no other of its dates denies."""
    found = (re.match(r"(\d\d?)[-/.](\d\d?)\b", text_of(cell)) for cell in cells)
    pairs = [(int(match[1]), int(match[2])) for match in found if match]
    return any(second > 12 for _, second in pairs) and all(first <= 12 for first, _ in pairs)


def is_a_day(cell: Cell) -> bool:
    """Tell whether a cell names a day and no time, and could not as well be an hour or an amount."""
    text = _MIDNIGHT.sub("", text_of(cell))
    if ":" in text or re.fullmatch(r"(\D* )?(\d\d?[-.,]\d+|\d{1,7})", text):
        return False
    try:
        date_typed(cell, datetime.date.today())
    except CellError:
        return False
    return True
