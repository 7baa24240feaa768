"""Answers that hold for tomorrow's file: those about a layout, and those about words."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from cvrptw.columns import STOP_FIELDS, VEHICLE_FIELDS
from cvrptw.dispatch.lists.remembered_columns import answers_that_hold, profiles_of, samples_of
from cvrptw.dispatch.lists.remembered_notations import notations_of, with_notations_that_hold
from cvrptw.files.cells.calendar_words import WEEKDAYS
from cvrptw.files.day import Files, Reading
from cvrptw.files.lists import fleet
from cvrptw.files.lists.deliveries import list_sheet
from cvrptw.files.options import ReadOptions
from cvrptw.files.sheets import read_sheets
from cvrptw.files.sheets.sheet import Sheet
from cvrptw.files.source import Source
from cvrptw.files.tables.header_rows import headers_of
from cvrptw.files.tables.reading import pick_sheet
from cvrptw.files.tables.shapes import CellSample
from cvrptw.model import InputError
from cvrptw.model.words import folded
from cvrptw.store.remembered import LayoutAnswers, Remembered, layout_key

_OF_A_LAYOUT = (
    "columns",
    "fleet_columns",
    "header_row",
    "decimal",
    "times",
    "lone_time",
    "encoding",
    "most_urgent",
    "loads_for",
    "cash_for",
    "small_hours",
)
_DAY_OR_NUMBER = re.compile(r"day\b|^(?!(foglio|sheet) ?\d+$).*\d")


def names_a_day(sheet: str) -> bool:
    name = folded(sheet)
    return any(word in WEEKDAYS for word in name.split()) or bool(_DAY_OR_NUMBER.search(name))


def _about_the_layout(options: ReadOptions) -> ReadOptions:
    return ReadOptions(**{name: getattr(options, name) for name in _OF_A_LAYOUT})


def _headers(sheets: list[Sheet], sheet: str | None, header_row: int | None) -> tuple[str, ...]:
    with suppress(InputError):
        if sheets:
            return tuple(headers_of(list_sheet(sheets, ReadOptions(sheet=sheet)), STOP_FIELDS, header_row))
    return ()


def _samples(sheets: list[Sheet], sheet: str | None, header_row: int | None) -> dict[str, CellSample]:
    with suppress(InputError):
        return samples_of(list_sheet(sheets, ReadOptions(sheet=sheet)), header_row)
    return {}


def _names(sheets: Sequence[Sheet]) -> tuple[str, ...]:
    return tuple(sheet.name for sheet in sheets)


def recalled(remembered: Remembered, sheets: list[Sheet], sheet: str | None = None) -> ReadOptions:
    """Look up the remembered answers for a list in these sheets."""
    layouts = remembered.layouts()
    workbook = layouts.get(layout_key("workbook", _names(sheets)))
    sheet = sheet or (workbook.answers.sheet if workbook else None)
    answers = ReadOptions()
    # A layout is known by the headers in the row that it says they are in.
    for row in dict.fromkeys(layout.answers.header_row for layout in layouts.values() if layout.kind == "list"):
        headers = _headers(sheets, sheet, row)
        layout = layouts.get(layout_key("list", headers))
        if headers and layout and layout.answers.header_row == row:
            columns = answers_that_hold(layout, _samples(sheets, sheet, row))
            answers = replace(layout.answers, columns=columns, remembered=frozenset(columns))
            answers = with_notations_that_hold(layout, list_sheet(sheets, ReadOptions(sheet=sheet)), answers)
            break
    return replace(answers, sheet=sheet, words=remembered.words())


def keep_answers(remembered: Remembered, source: Source, before: ReadOptions, options: ReadOptions) -> None:
    """Remember what has been answered about the list since it had the options `before`."""
    remembered.keep_words({word: text for word, text in options.words.items() if before.words.get(word) != text})
    remembered.forget_words(before.words.keys() - options.words.keys())
    answers = _about_the_layout(options)
    has_new_answers = answers != _about_the_layout(before)
    if not has_new_answers and options.sheet == before.sheet:
        return
    sheets = Reading(Files(deliveries=source), ReadOptions()).list_sheets
    if has_new_answers:
        remembered.forget_layout(layout_key("list", _headers(sheets, options.sheet, before.header_row)))
        if headers := _headers(sheets, options.sheet, options.header_row):
            cells = profiles_of(_samples(sheets, options.sheet, options.header_row), answers)
            cells |= notations_of(list_sheet(sheets, ReadOptions(sheet=options.sheet)), answers)
            remembered.keep_layout(LayoutAnswers("list", headers, answers, source.name, cells))
    # Where each day has its sheet, today's is the wrong one for tomorrow.
    if options.sheet != before.sheet and not names_a_day(options.sheet or ""):
        remembered.keep_layout(LayoutAnswers("workbook", _names(sheets), ReadOptions(sheet=options.sheet), source.name))


def fleet_sheet(sheets: list[Sheet]) -> Sheet:
    return pick_sheet(sheets, VEHICLE_FIELDS, fleet.SHEET_NAMES)[0]


def fleet_layout(remembered: Remembered, source: Source) -> LayoutAnswers:
    """Return a fleet file's layout, with any answers that were given for it."""
    headers = tuple(headers_of(fleet_sheet(read_sheets(source)), VEHICLE_FIELDS))
    known = remembered.layouts().get(layout_key("fleet", headers))
    return LayoutAnswers("fleet", headers, known.answers if known else ReadOptions(), source.name)
