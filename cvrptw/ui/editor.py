"""A table whose edits are saved as they are made, and kept while they cannot be."""

import datetime
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import pandas as pd
import streamlit as st

from cvrptw.model import Day
from cvrptw.ui.desk import Desk
from cvrptw.ui.text import bullets

Row = dict[str, Any]
Saver = Callable[[Day, list[Row]], list[str]]
"""Given the day as it was when the table was filled, and the rows now: saves what it can, lists the rest."""


class _Base(NamedTuple):
    """Streamlit reports all edits against the rows that it was first given, so those must not move."""

    key: str
    day: Day
    rows: list[Row]
    frame: pd.DataFrame


def table_editor(
    desk: Desk,
    name: str,
    rows_of: Callable[[Day], list[Row]],
    columns: Mapping[str, Any],
    save: Saver,
    shown: Sequence[str] | None = None,
    height: Any = "auto",
) -> None:
    key = desk.key(f"{name}-{len(shown or columns)}")
    kinds = {c: columns[c]["type_config"]["type"] for c in columns}
    base: _Base | None = desk.notes.get(name)
    if base is None or base.key != key or key not in st.session_state:
        rows = desk.notes[f"{name} draft"] if name in desk.unsaved else rows_of(desk.day)
        frame = pd.DataFrame({c: pd.Series([row.get(c) for row in rows], dtype=_dtype(kinds[c])) for c in columns})
        base = desk.notes[name] = _Base(key, desk.day, rows, frame)

    def on_edit(edits: Mapping[str, Any]) -> None:
        def typed(cells: Mapping[str, Any]) -> Row:
            return {c: datetime.time.fromisoformat(v) if v and kinds.get(c) == "time" else v for c, v in cells.items()}

        changed = {int(number): typed(cells) for number, cells in edits["edited_rows"].items()}
        rows = [row | changed.get(n, {}) for n, row in enumerate(base.rows) if n not in edits["deleted_rows"]]
        desk.notes[f"{name} draft"] = rows = rows + [typed(cells) for cells in edits["added_rows"]]
        desk.unsaved.pop(name, None)
        if problems := save(base.day, rows):
            desk.unsaved[name] = problems

    with st.container():
        if name in desk.unsaved:
            st.error(bullets(desk.unsaved[name]), title="Not saved until mended")
    st.data_editor(
        base.frame,
        column_config=columns,
        column_order=shown,
        num_rows="dynamic",
        hide_index=True,
        placeholder="",
        height=height,
        key=key,
        on_change=desk.action(lambda: on_edit(st.session_state[key])),
    )


def _dtype(kind: str) -> str:
    return {"number": "float64", "time": "object"}.get(kind, "str")
