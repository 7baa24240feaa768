"""A table whose edits are saved as they are made, and kept while they cannot be."""

import datetime
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import pandas as pd
import streamlit as st

from cvrptw.model import Day
from cvrptw.ui.state.tables import Draft, Row, TableBase, TableName
from cvrptw.ui.state.workspace import Workspace
from cvrptw.ui.widgets.callbacks import action, widget_key
from cvrptw.ui.widgets.text import bullets

Saver = Callable[[Day, list[Row]], list[str]]
"""Given the day as it was when the table was filled, and the rows now: saves what it can, lists the rest."""


def table_editor(
    workspace: Workspace,
    name: TableName,
    rows_of: Callable[[Day], list[Row]],
    columns: Mapping[str, Any],
    save: Saver,
    shown: Sequence[str] | None = None,
    height: Any = "auto",
) -> None:
    key = widget_key(f"{name}-{len(shown or columns)}")
    kinds = {c: columns[c]["type_config"]["type"] for c in columns}
    base = workspace.memory.table_bases.get(name)
    if base is None or base.key != key or key not in st.session_state:
        rows = workspace.memory.drafts[name].rows if name in workspace.memory.drafts else rows_of(workspace.day)
        frame = pd.DataFrame({c: pd.Series([row.get(c) for row in rows], dtype=_dtype(kinds[c])) for c in columns})
        base = workspace.memory.table_bases[name] = TableBase(key, workspace.day, rows, frame)

    def on_edit(edits: Mapping[str, Any]) -> None:
        def typed(cells: Mapping[str, Any]) -> Row:
            return {c: datetime.time.fromisoformat(v) if v and kinds.get(c) == "time" else v for c, v in cells.items()}

        changed = {int(number): typed(cells) for number, cells in edits["edited_rows"].items()}
        rows = [row | changed.get(n, {}) for n, row in enumerate(base.rows) if n not in edits["deleted_rows"]]
        rows += [typed(cells) for cells in edits["added_rows"]]
        workspace.memory.drafts.pop(name, None)
        if problems := save(base.day, rows):
            workspace.memory.drafts[name] = Draft(rows, problems)

    with st.container():
        if name in workspace.memory.drafts:
            st.error(bullets(workspace.memory.drafts[name].problems), title="Not saved until mended")
    st.data_editor(
        base.frame,
        column_config=columns,
        column_order=shown,
        num_rows="dynamic",
        hide_index=True,
        placeholder="",
        height=height,
        key=key,
        on_change=action(lambda: on_edit(st.session_state[key])),
    )


def _dtype(kind: str) -> str:
    return {"number": "float64", "time": "object"}.get(kind, "str")
