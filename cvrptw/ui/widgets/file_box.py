"""A box to upload a file in, and the list of what is wrong with a file."""

from collections.abc import Callable, Sequence

import streamlit as st

from cvrptw.files.sheets.text import clean
from cvrptw.files.source import Source
from cvrptw.model import Choice, Problem
from cvrptw.ui.widgets.callbacks import action
from cvrptw.ui.widgets.text import bullets, md
from cvrptw.wording import _

_MOST_CHOICES = 6


def uploaded(key: str) -> Source | None:
    file = st.session_state.get(key)
    return Source(clean(file.name), file.getvalue()) if file else None


def file_box(label: str, key: str, take: Callable[[Source], object], hint: str = "") -> None:
    def on_change() -> None:
        if source := uploaded(key):
            take(source)

    st.file_uploader(label, key=key, on_change=action(on_change), help=hint or _("CSV, Excel or ODS"))


def problem_list(
    problems: Sequence[Problem], show: Callable[[str], object], key: str, choose: Callable[[Choice], object] | None
) -> None:
    """Show the problems. Those that a choice can settle come first, with a button for each choice."""
    questions = [problem for problem in problems if problem.choices][:_MOST_CHOICES] if choose else []
    for number, problem in enumerate(questions):
        show(md(problem.located))
        with st.container(horizontal=True):
            for choice in problem.choices:
                st.button(
                    md(choice.label),
                    key=f"{key} {number} {choice}",
                    on_click=action(choose, choice) if choose else None,
                )
    if others := [problem.located for problem in problems if problem not in questions]:
        show(bullets(others, 100))
