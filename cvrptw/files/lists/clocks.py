"""Choosing how a table's times are read: their style, and the hours of the parts of the day."""

from collections.abc import Mapping
from dataclasses import replace

from cvrptw.columns import STOP_FIELDS
from cvrptw.files.cells.numbers import CellError
from cvrptw.files.cells.time_styles import style_choices, style_note, time_style
from cvrptw.files.cells.times import Clock, bare_numbers
from cvrptw.files.cells.window_phrases import DAY_PARTS, Range, day_parts_in
from cvrptw.files.options import ReadOptions, TimeStyle
from cvrptw.files.tables.headers import stems_in
from cvrptw.files.tables.table import Table
from cvrptw.model import Fact, InputError, Window
from cvrptw.model.stop import DEFAULT_HOURS
from cvrptw.model.units import HOUR, MINUTE
from cvrptw.model.words import folded

WINDOW_EDGES = ("window_start", "window_end", "window2_start", "window2_end")
WINDOW_RANGES = ("window", "window2")


def bare_times(
    table: Table, edges: tuple[str, ...] = WINDOW_EDGES, ranges: tuple[str, ...] = WINDOW_RANGES
) -> list[str]:
    """List the times that are only a number, in the windows or else in the given columns."""
    return bare_numbers(table.cells(*edges)) + bare_numbers(table.cells(*ranges), in_ranges=True)


def clock_of(
    table: Table, options: ReadOptions, edges: tuple[str, ...], ranges: tuple[str, ...], hours: Window | None
) -> Clock:
    """How to read the times in the given columns. Raises where only the dispatcher can say."""
    opening = hours.start if hours else DEFAULT_HOURS.start
    numbers = bare_times(table, edges, ranges)
    units = {table.used[name].unit for name in edges if name in table.used}
    headers = " ".join(table.used[name].header for name in edges if name in table.used)
    in_minutes = MINUTE in units and stems_in(headers, "min mins minut*") > 0
    says_midnight = in_minutes and stems_in(headers, "midnight mezzanotte") > 0
    style: TimeStyle
    try:
        if options.times and numbers:
            style = options.times
        elif numbers and says_midnight:
            style = "since-midnight"
        else:
            style = "seconds" if 1 in units else time_style(numbers, hours, in_minutes=in_minutes)
    except CellError as error:
        if HOUR in units and max(float(text.replace(",", ".")) for text in numbers) <= 30:
            return Clock("hours", opening, day_parts(options.words), options.lone_time)
        example = error.fact.figures["text"]
        where = ((r, name) for r in table.records for name in (*edges, *ranges) if example in r.text(name))
        record, name = next(where, (None, edges[0]))
        table.problems.append(table.at(record, name, error))
        table.raise_problems()
        raise
    if style in ("since-opening", "since-midnight", "seconds") and not options.times:
        note = table.at(None, "", style_note(style, opening))
        if table.vocabulary is STOP_FIELDS and not (says_midnight or 1 in units):
            note = replace(note, choices=tuple(style_choices(style, numbers, opening)), is_guess=True)
        table.warnings.append(note)
    if any(record.text(name).isdigit() and len(record.text(name)) >= 10 for record in table.records for name in edges):
        table.warnings.append(table.at(None, "", Fact("unix-times")))
    return Clock(style, opening, day_parts(options.words), options.lone_time)


def day_parts(words: Mapping[str, str]) -> dict[str, Range]:
    """The hours of the morning, the afternoon and the evening, under whichever of their names they were set."""
    parts = dict(DAY_PARTS)
    for key, meaning in words.items():
        word = folded(key.removeprefix("window:"))
        for name in day_parts_in(word) if " " not in word else ():
            try:
                (parts[name],) = Clock().ranges(meaning)
            except ValueError as error:
                raise InputError(Fact("bad-day-part", word=word, text=meaning)) from error
    return parts
