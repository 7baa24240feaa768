"""What is wrong or doubtful in the list in hand, each beside the means to settle it."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

import streamlit as st

from cvrptw.dispatch.lists import answers, rereading
from cvrptw.dispatch.lists.questions import Question, choices_for, doubts, failing_columns, questions, row_problems
from cvrptw.files.tables.table import IGNORE
from cvrptw.model import Problem
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.callbacks import action, bound, widget_key
from cvrptw.ui.widgets.questions import cell_box, choice_buttons, line, question_line
from cvrptw.ui.widgets.text import md
from cvrptw.wording import _, _n

_MOST_LINES = 60
_LINE_HEIGHT = 32


def open_questions(tab: Tab, lines_in_sight: int = 4) -> None:
    """Show the open day's questions. Those beyond `lines_in_sight` scroll, unless all are asked for."""
    day = tab.day
    problems = row_problems(day)
    warnings = questions(doubts(day.warnings))
    if not (problems or warnings):
        return
    count = len(questions(problems)) + len(warnings)
    beside = st.container(horizontal=True, gap="xsmall")
    box = beside.container()
    shows_all = count <= lines_in_sight or beside.toggle(_("Show all {count:n}", count=count), key="all questions")
    height: Any = "content" if shows_all else _LINE_HEIGHT * lines_in_sight + _LINE_HEIGHT // 2
    with box.container(border=True, gap="xxsmall", height=height, key="questions"):
        for list_id in dict.fromkeys(problem.list_id for problem in problems):
            labels = {row.row: row.label for row in day.left_out if row.list_id == list_id}
            problem_lines(tab, [problem for problem in problems if problem.list_id == list_id], labels)
        for question in warnings[:_MOST_LINES]:
            _warning_line(tab, question)
        _how_many_more(len(warnings))


def only_file(tab: Tab) -> str:
    """Name the file of a day that has one list. It then goes without saying."""
    lists = tab.records.lists_in_force
    return lists[0].file.name if len(lists) == 1 and lists[0].file else ""


def _warning_line(tab: Tab, question: Question) -> None:
    warning = question.first
    list_id = warning.list_id
    with question_line(question, is_blocking=False, unsaid=only_file(tab)):
        if rereading.readable_list(tab, list_id):
            is_unused = warning.fact.kind == "columns-unused"
            is_of_the_fleet = is_unused and warning.source != rereading.written(tab, list_id).label
            choices = choices_for(warning, "fleet_map" if is_of_the_fleet else "map")
            choice_buttons(choices, question.key, answers.about(tab, list_id, answers.choose))


def problem_lines(tab: Tab, problems: Sequence[Problem], labels: Mapping[int, str]) -> None:
    """One line for all the problems that one answer settles. They are all about one list."""
    if not problems:
        return
    list_id = problems[0].list_id
    written = rereading.written(tab, list_id)
    unsaid = written.label if labels and only_file(tab) else ""
    for header in failing_columns(problems, written):
        text = _("Most of column {header} cannot be read. It may hold something else.", header=header)
        text = f"{written.label}: {text}" if labels and not unsaid else text
        with line(text, is_blocking=True):
            leave = action(answers.about(tab, list_id, answers.map_columns), {header: IGNORE})
            st.button(_("Leave the column out"), key=f"leave {list_id} {header}", on_click=leave)
    asked = questions(problems)
    for question in asked[:_MOST_LINES]:
        is_of_the_list = question.first.source == written.label
        named = labels if is_of_the_list else None
        with question_line(question, is_blocking=True, labels=named, unsaid=unsaid):
            choice_buttons(question.first.choices, question.key, answers.about(tab, list_id, answers.choose))
            if is_of_the_list and question.rows:
                _row_tools(tab, question, labels)
    _how_many_more(len(asked))


def _how_many_more(lines: int) -> None:
    if lines > _MOST_LINES:
        st.caption(_n("… and {count:n} more.", "… and {count:n} more.", lines - _MOST_LINES))


def _row_tools(tab: Tab, question: Question, labels: Mapping[int, str]) -> None:
    key = question.key
    first = question.first
    # A text that is itself the meaning given to a word can be mended only in its cell.
    is_a_word = first.word and first.text not in rereading.list_to_mend(tab, first.list_id).options.words.values()
    if is_a_word:
        word_box(tab, first, first.text or "", "", key)
    elif len(question.problems) == 1:
        _type_over(tab, first, key)
    if is_a_word or len(question.problems) > 1:
        _row_by_row(tab, question, labels, key)
    _set_aside(tab, first.list_id, question.rows, key)


def word_box(tab: Tab, problem: Problem, text: str, meaning: str, key: str) -> None:
    """The answer holds for every cell with this text, today and later."""
    list_id, word = problem.list_id, problem.word
    st.text_input(
        md(_("Meaning of {text}", text=text)),
        meaning,
        placeholder=_("It means… (9-11)") if word.startswith("window:") else _("It means…"),
        label_visibility="collapsed",
        width=140,
        **bound(f"{key} word", partial(answers.about(tab, list_id, answers.say_what_it_means), word), redraws=True),
    )


def _set_aside(tab: Tab, list_id: str, rows: Sequence[int], key: str) -> None:
    label = _("Set aside")
    set_aside = action(answers.about(tab, list_id, answers.set_aside), rows)
    st.button(f":primary[{label}]", key=f"{key} aside", type="tertiary", on_click=set_aside)


def _row_by_row(tab: Tab, question: Question, labels: Mapping[int, str], key: str) -> None:
    label = _n("This row only", "Row by row", len(question.problems))
    box = st.popover(label, type="tertiary", key=widget_key(f"{key} rows"), on_change="rerun")
    for number, problem in enumerate(question.problems[:_MOST_LINES] if box.open else ()):
        row = problem.row or 0
        with box, st.container(horizontal=True, vertical_alignment="center", width=520):
            st.text(f"{row} {labels.get(row, '')}", width="stretch")
            _cell_box(tab, problem, f"{key} {number}")
            _set_aside(tab, problem.list_id, [row], f"{key} {number}")


def _type_over(tab: Tab, problem: Problem, key: str) -> None:
    if problem.text is None:
        _whole_row(tab, problem, key)
    else:
        _cell_box(tab, problem, key)


def _cell_box(tab: Tab, problem: Problem, key: str) -> None:
    cell_box(problem, key, answers.about(tab, problem.list_id, answers.mend_cell))


def _whole_row(tab: Tab, problem: Problem, key: str) -> None:
    """For a problem that lies in no one cell."""
    row = problem.row or 0
    box = st.popover(_("Edit the row"), key=widget_key(f"{key} row"), on_change="rerun")
    if not box.open:
        return
    cells = rereading.written(tab, problem.list_id).cells(row, rereading.list_to_mend(tab, problem.list_id).options)
    keys = {header: widget_key(f"{key} row {header}") for header in cells}

    def save() -> None:
        typed = {header: st.session_state[keys[header]] for header in cells}
        changed = {header: text for header, text in typed.items() if text != cells[header]}
        answers.about(tab, problem.list_id, answers.type_over)(row, changed, keep=problem.fact.kind == "extra-cells")

    with box, st.form(f"{key} form", border=False, width=640):
        with st.container(horizontal=True):
            for header, text in cells.items():
                st.text_input(md(header), text, key=keys[header], width=200)
        st.form_submit_button(_("Use this row"), on_click=action(save))
