"""A table whose edits are saved as they are made, and kept while they cannot be."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import pandas as pd
import streamlit as st
from streamlit import column_config

from cvrptw.columns import Field, Vocabulary
from cvrptw.model import Day
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.state.tables import Draft, Row, TableBase, TableName, cell_text, typed_over
from cvrptw.ui.widgets.callbacks import action, widget_key
from cvrptw.ui.widgets.text import bullets
from cvrptw.wording import _

Saver = Callable[[Tab, Day, list[Row]], Draft]
"""Given the day as it was when the table was filled, and the rows now: saves what it can, and says what it cannot."""
_FIGURES = ("amount", "count", "length", "priority", "degrees")


def text_column(field: Field, width: int | None = None) -> Any:
    """Figures too are typed as text, since a browser's own number and time cells go by its locale."""
    return column_config.TextColumn(
        field.heading,
        width=width,
        help=_(field.hint) if field.hint else None,
        alignment="right" if field.kind in _FIGURES else None,
    )


def table_editor(
    tab: Tab,
    name: TableName,
    fields: Vocabulary,
    rows_of: Callable[[Tab], list[Row]],
    save: Saver,
    *,
    own_columns: Mapping[str, Any] | None = None,
    shown: Sequence[str] | None = None,
    notes: Mapping[str, Callable[[Row], str]] | None = None,
    height: Any = "auto",
    row_height: int | None = None,
) -> None:
    """Each field gets a column of text, unless `own_columns` has another for it. `notes` fill more columns."""
    key = widget_key(f"{name}-{len(shown or fields)}")
    base = tab.memory.table_bases.get(name)
    if base is None or base.key != key or key not in st.session_state:
        rows = rows_of(tab)
        texts = {each: [cell_text(fields, row, each) for row in rows] for each in fields}
        texts |= {each: list(map(note, rows)) for each, note in (notes or {}).items()}
        frame = pd.DataFrame(texts, dtype="str")
        base = tab.memory.table_bases[name] = TableBase(key, tab.day, rows, frame)

    def on_edit(edits: Mapping[str, Any]) -> None:
        typed = {int(number): texts for number, texts in edits["edited_rows"].items()}
        kept = [(row, typed.get(n, {})) for n, row in enumerate(base.rows) if n not in edits["deleted_rows"]]
        added: list[tuple[Row, Any]] = [({}, texts) for texts in edits["added_rows"]]
        words = tab.store.remembered.words()
        rows = [typed_over(fields, row, texts, tab.day, words) for row, texts in [*kept, *added]]
        draft = save(tab, base.day, rows)
        if draft.problems:
            tab.memory.drafts[name] = draft
        else:
            tab.memory.drafts.pop(name, None)

    with st.container():
        if unsaved := tab.memory.drafts.get(name):
            st.error(bullets(list(map(str, unsaved.problems))), title=_("Not saved until mended"))
    st.data_editor(
        base.frame,
        column_config={**{each: text_column(field) for each, field in fields.items()}, **(own_columns or {})},
        column_order=shown,
        num_rows="dynamic",
        hide_index=True,
        placeholder="",
        height=height,
        row_height=row_height,
        key=key,
        on_change=action(lambda: on_edit(st.session_state[key]), redraws=False),
    )
