"""Text typed for a field as its value, and back. It is read as a file's cell is, whatever the browser's locale."""

import datetime
import re
from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise
from typing import Any

from babel.numbers import get_decimal_symbol

from cvrptw.columns import TRAFFIC_FIELDS, Field
from cvrptw.columns.units import EUROS
from cvrptw.files.cells.coordinates import degrees
from cvrptw.files.cells.dates import date_typed
from cvrptw.files.cells.numbers import CellError, is_nothing
from cvrptw.files.cells.time_styles import time_style
from cvrptw.files.cells.times import Clock, bare_numbers, in_the_day, span_in_the_day, with_last_night
from cvrptw.files.lists.clocks import day_parts
from cvrptw.files.lists.fleet import vehicle_named
from cvrptw.files.lists.traffic import FACTOR_UNITS
from cvrptw.files.options import DecimalMark
from cvrptw.files.sheets.text import clean
from cvrptw.files.tables.reading import word_meanings
from cvrptw.files.tables.table import Column, Table, TableRow, word_key
from cvrptw.model import Day, Fact, Window
from cvrptw.model.units import END_OF_TIME, EURO, HOUR, exact_clock
from cvrptw.wording import language, plain_number, vehicle_name

_FACTOR = TRAFFIC_FIELDS["factor"].name
_PLAINLY_MORNING = re.compile(r"(?<![\d:.,])0\d|\d ?a\.?m", re.IGNORECASE)


def value_typed(field: Field, text: str, day: Day, words: Mapping[str, str] | None = None) -> Any:
    """The value in the model's units, or None for a blank. Raises `CellError`.

    A range of times gives a tuple of windows. Whether 1.250 has decimals is settled by the language being spoken.
    `words` are the dispatcher's answers, as in `ReadOptions.words`.
    """
    words = words or {}
    text = clean(text)
    text = word_meanings(words, [field]).get(word_key(field, text), text)
    if field.kind in ("text", "word"):
        return text or None
    if is_nothing(text):
        return None
    match field.kind:
        case "times":
            return _windows(text, day.hours, words) or None
        case "time":
            time = _clock_for(text, day.hours).time(text)
            return None if time is None else in_the_day(time, day.hours)
        case "date":
            return date_typed(text, day.rules.date or datetime.date.today())
        case "degrees":
            return degrees(text)
        case "vehicle":
            if name := vehicle_named(text, day.vehicles):
                return name
            raise CellError(Fact("no-such-vehicle", text=text))
        case _:
            return _as_a_files_cell(field, text)


def text_for(field: Field, value: Any) -> str:
    """The value as one would type it in the language being spoken."""
    if value is None:
        return ""
    match field.kind:
        case "amount" if field.unit is EUROS and value % EURO:
            return f"{value / EURO:.2f}".replace(".", _decimal_symbol())
        case "amount" | "length" | "degrees":
            return plain_number(round(value / field.unit.size, 6), 15)
        case "times":
            return " / ".join(_window_text(window) for window in value if window != Window())
        case "time":
            return exact_clock(value) if value or not field.attribute else ""
        case "date":
            return f"{value:%d/%m/%Y}"
        case "tags":
            return " ".join(sorted(value))
        case "vehicle":
            return vehicle_name(value)
        case _:
            return str(value)


def _decimal_symbol() -> str:
    return get_decimal_symbol(language())


def _as_a_files_cell(field: Field, text: str) -> object:
    mark: DecimalMark = "comma" if _decimal_symbol() == "," else "point"
    record = TableRow(1, {field.name: text})
    table = Table("", {field.name: field}, [Column(field.name, field.name, field.unit.size)], [record], decimal=mark)
    value = table.number(record, _FACTOR, FACTOR_UNITS) if field.name == _FACTOR else table.value(record, field)
    if table.problems:
        raise CellError(table.problems[0].fact)
    return None if field.zero_is_blank and not value else value


def _clock_for(text: str, hours: Window) -> Clock:
    """People type 930 and 8,75 for times of day. Only programs count minutes or seconds."""
    style = time_style(bare_numbers([text], in_ranges=True), hours)
    return Clock(style) if style in ("hours", "hhmm") else Clock()


def _windows(text: str, hours: Window, words: Mapping[str, str]) -> tuple[Window, ...]:
    clock = replace(_clock_for(text, hours), day_parts=day_parts(words))
    spans = ((span_in_the_day(*edges, hours), edges) for edges in clock.ranges(text))
    windows = sorted(window for span, edges in spans for window in with_last_night(span, edges, hours.start))
    if any(second.start < first.end for first, second in pairwise(windows)):
        raise CellError(Fact("windows-overlap"))
    if windows and not _PLAINLY_MORNING.search(text):
        _refuse_if_meant_for_afternoon(windows[0], hours)
    return tuple(windows)


def _refuse_if_meant_for_afternoon(window: Window, hours: Window) -> None:
    """The table goes on showing "3-6" as it was typed, so nobody would see that it was read as the small hours."""
    last = window.end if window.end < END_OF_TIME else window.start
    if 0 < last < min(hours.start, 9 * HOUR):
        raise CellError(Fact("morning-or-afternoon", morning=last, afternoon=last + 12 * HOUR))


def _window_text(window: Window) -> str:
    if window.start and window.end < END_OF_TIME:
        return f"{exact_clock(window.start)}-{exact_clock(window.end)}"
    return str(window)
