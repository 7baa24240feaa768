"""The rows of the tables that can be edited, and what is remembered about them."""

from collections.abc import Mapping
from typing import Any, Literal, NamedTuple

import pandas as pd

from cvrptw.columns import Vocabulary
from cvrptw.files.cells.numbers import CellError
from cvrptw.model import Day, Fact, InputError
from cvrptw.ui.state.typed import text_for, value_typed

TableName = Literal["stops", "traffic"]
Row = dict[str, Any]
"""By the field's name, a value in the model's units or an `Unread`. So a row means the same in every language."""


class Unread(NamedTuple):
    """A cell whose text gives no value."""

    text: str
    cause: Fact


class TableBase(NamedTuple):
    """What a table was filled with. Streamlit reports every edit against these rows, so they must not change."""

    key: str
    day: Day
    rows: list[Row]
    frame: pd.DataFrame


class Draft(NamedTuple):
    """A table's rows as they were edited, and the problems that keep some of them from being saved."""

    rows: list[Row]
    problems: list[Fact]


def cell_text(fields: Vocabulary, row: Row, name: str) -> str:
    cell = row.get(name)
    return cell.text if isinstance(cell, Unread) else text_for(fields[name], cell)


def typed_over(
    fields: Vocabulary, row: Row, texts: Mapping[str, str | None], day: Day, words: Mapping[str, str] | None = None
) -> Row:
    """The row with the cells that were typed. Unread cells are tried again, since the day may have changed."""
    unread = {name: cell.text for name, cell in row.items() if isinstance(cell, Unread)}
    changed = {
        name: text or ""
        for name, text in texts.items()
        if name in fields and (text or "") != cell_text(fields, row, name)
    }
    edited = dict(row)
    for name, text in (unread | changed).items():
        try:
            edited[name] = value_typed(fields[name], text, day, words)
        except CellError as error:
            edited[name] = Unread(text, error.fact)
    return edited


def is_empty(row: Row) -> bool:
    return all(cell is None for cell in row.values())


def in_column(fields: Vocabulary, name: str, cause: Fact) -> Fact:
    return Fact("in-column", column=fields[name].label, cause=cause)


def require_read(fields: Vocabulary, row: Row) -> None:
    """Raises with the column and cause of each unread cell."""
    if unread := [in_column(fields, name, cell.cause) for name, cell in row.items() if isinstance(cell, Unread)]:
        raise InputError(*unread)
