"""A question about a file, on one line with its answers; and what each column of a file is."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from cvrptw.columns import Vocabulary
from cvrptw.dispatch.lists.questions import Question
from cvrptw.files.tables.table import IGNORE, Column
from cvrptw.model import Choice, Problem, Words
from cvrptw.ui.widgets.callbacks import action, bound
from cvrptw.ui.widgets.tab_language import lasting_key
from cvrptw.ui.widgets.text import first_few, md
from cvrptw.wording import _, _n, capitalised

_MOST_NAMED = 4
_EXAMPLE_LENGTH = 18


@contextmanager
def line(text: str, *, is_blocking: bool) -> Iterator[None]:
    """The widgets made inside stand after the text."""
    icon = ":red[:material/error:]" if is_blocking else ":orange[:material/warning:]"
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        # In a container of its own, the text wraps before the widgets do.
        st.container().markdown(f"{icon} {md(text)}")
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", width="content"):
            yield


def question_line(
    question: Question, *, is_blocking: bool, labels: Mapping[int, str] | None = None, unsaid: Words = ""
) -> AbstractContextManager[None]:
    return line(question_text(question, labels, unsaid), is_blocking=is_blocking)


def question_text(question: Question, labels: Mapping[int, str] | None = None, unsaid: Words = "") -> str:
    """Word a question. `labels` name the rows. The file `unsaid` goes without saying."""
    first = question.first
    problem = replace(first, source="") if first.source == unsaid else first
    rows = [f"{row} ({labels[row]})" if labels and row in labels else str(row) for row in question.rows]
    if len(rows) > 1 or (labels and first.row in labels):
        return _n(
            "Row {rows}, {problem}",
            "Rows {rows}, {problem}",
            len(rows),
            rows=first_few(rows, _MOST_NAMED),
            problem=replace(problem, row=None).located,
        )
    return problem.located if problem.source else capitalised(problem.located)


def choice_buttons(choices: Sequence[Choice], key: str, choose: Callable[[Choice], object]) -> None:
    for choice in choices:
        st.button(md(choice.label), key=f"{key} {choice.option} {choice.value}", on_click=action(choose, choice))


def cell_box(problem: Problem, key: str, mend: Callable[[Problem, str], object]) -> None:
    """The problem's cell, if it lies in one, to be typed over."""
    if problem.row and problem.text is not None:
        label = _("{header} in row {row}", row=problem.row, header=problem.column)
        typed = bound(f"{key} cell", partial(mend, problem), redraws=True)
        st.text_input(md(label), problem.text, label_visibility="collapsed", width=150, **typed)


def folded_box(label: str, key: str, **look: Any) -> Any:
    """An expander that stays open when an answer given inside it changes its label."""
    if key in st.session_state:
        st.session_state[key] = st.session_state[key]
    return st.expander(md(label), key=lasting_key(key), on_change="rerun", **look)


def columns_in_brief(columns: Sequence[Column]) -> str:
    understood = sum(bool(column.header and column.field) for column in columns)
    if unused := [column.header for column in columns if column.header and not column.field]:
        return _n(
            "Columns: {count} understood; not used: {headers:list}",
            "Columns: {count} understood; not used: {headers:list}",
            understood,
            headers=unused[:8],
        )
    return _n("Columns: {count} understood", "Columns: {count} understood", understood)


def column_boxes(columns: Sequence[Column], fields: Vocabulary, key: str, remap: Callable[[str, str], object]) -> None:
    """`remap` takes a header and the name of its new field."""
    titles = {IGNORE: _("Not used"), **{name: field.title for name, field in fields.items()}}
    options = list(titles)
    with st.container(horizontal=True):
        for number, column in enumerate(column for column in columns if column.header):
            st.selectbox(
                md(f"{column.header} ({column.example[:_EXAMPLE_LENGTH]})" if column.example else column.header),
                options,
                options.index(column.field or IGNORE),
                format_func=titles.__getitem__,
                width=225,
                **bound(f"{key} column {number}", partial(remap, column.header), redraws=True),
            )
    st.caption(_("Your choices are remembered for the next file with these headers."))
