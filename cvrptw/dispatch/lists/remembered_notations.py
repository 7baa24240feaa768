"""Checking how an earlier list was said to write its times, figures and priorities against the cells of today's."""

from dataclasses import replace
from typing import Any

from cvrptw.columns import STOP_FIELDS
from cvrptw.files.cells.numbers import CellError, decimal_mark
from cvrptw.files.cells.ranks import priority_rank
from cvrptw.files.cells.time_styles import time_style
from cvrptw.files.lists.clocks import bare_times
from cvrptw.files.options import ReadOptions
from cvrptw.files.sheets.sheet import Sheet
from cvrptw.files.tables.reading import read_table
from cvrptw.files.tables.table import Table
from cvrptw.model import InputError
from cvrptw.store.remembered import CellProfile, LayoutAnswers

_HIGHEST_RANK = 10


def notations_of(sheet: Sheet, answers: ReadOptions) -> dict[str, CellProfile]:
    """Note what the cells alone suggest for each of these answers, under the answer's flag."""
    return {f"--{option}": CellProfile(" ".join(found), 0) for option, found in _suggested(sheet, answers).items()}


def with_notations_that_hold(layout: LayoutAnswers, sheet: Sheet, answers: ReadOptions) -> ReadOptions:
    """Drop each answer that today's cells speak against, unless it was given for cells that did so too."""
    dropped: dict[str, Any] = {}
    for option, found in _suggested(sheet, answers).items():
        before = layout.cells.get(f"--{option}")
        is_as_before = before and before.kind == " ".join(found)
        if found and not is_as_before and getattr(answers, option) not in found:
            dropped[option] = None
    return replace(answers, **dropped)


def _suggested(sheet: Sheet, answers: ReadOptions) -> dict[str, list[str]]:
    readers = {"times": _time_styles, "decimal": _decimal_marks, "most_urgent": _priority_scales}
    if not (answered := [option for option in readers if getattr(answers, option)]):
        return {}
    try:
        table = read_table(sheet, STOP_FIELDS, answers)
    except InputError:
        return {}
    return {option: readers[option](table) for option in answered}


def _time_styles(table: Table) -> list[str]:
    numbers = bare_times(table)
    try:
        return [time_style(numbers, None)] if numbers else []
    except CellError as error:
        return [choice.value for choice in error.choices]


def _decimal_marks(table: Table) -> list[str]:
    amounts = [name for name in table.used if table.vocabulary[name].kind in ("amount", "count", "length")]
    mark = decimal_mark(table.cells(*amounts))
    return [mark] if mark else []


def _priority_scales(table: Table) -> list[str]:
    """Tell letters, ranks and scores apart: which way one of them runs says nothing of the others."""
    texts = {record.text("priority") for record in table.records}
    if any(len(text) == 1 and text.isalpha() for text in texts):
        return ["letters"]
    ranks = [rank for text in texts if text and (rank := priority_rank(text)) is not None]
    return ["ranks" if max(ranks) <= _HIGHEST_RANK else "scores"] if ranks else []
