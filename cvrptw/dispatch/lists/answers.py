"""The dispatcher's answers about a list. After each, the list is read again."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any

from cvrptw.dispatch.doors import mended_addresses
from cvrptw.dispatch.lists.rereading import list_to_mend, read_again, written
from cvrptw.dispatch.workspace import Workspace
from cvrptw.files.lists.clocks import day_parts
from cvrptw.files.options import ReadOptions
from cvrptw.files.sheets.text import clean
from cvrptw.files.tables.layout import JOINED
from cvrptw.files.tables.table import IGNORE
from cvrptw.model import Choice, InputError, Problem, require
from cvrptw.wording import _


def about(workspace: Workspace, list_id: str, answer: Callable[..., object]) -> Callable[..., None]:
    """Tie one of this module's functions to the workspace and to one of the open day's lists."""

    def give(*arguments: Any, **keywords: Any) -> None:
        sent = workspace.records.list_for(list_id)
        gone = _("The list has changed in another tab, so this was not done. You now see the latest.")
        require(sent or not list_id or workspace.pending.takes_answers, gone)
        workspace.list_in_hand = sent.id if sent else ""
        answer(workspace, *arguments, **keywords)

    return give


def _options(workspace: Workspace) -> ReadOptions:
    return list_to_mend(workspace).options


def choose(workspace: Workspace, choice: Choice) -> None:
    if choice.option == "word":
        word, _equals, meaning = choice.value.partition("=")
        say_what_it_means(workspace, word, meaning)
    else:
        read_again(workspace, _options(workspace).choosing(choice))


def settle_guess(workspace: Workspace, choice: Choice) -> None:
    """Answer a guess about the open day's list, from any page."""
    choose(workspace, choice)
    if workspace.pending.error:
        workspace.tell(_("With that answer the list raises a question. Settle it on Deliveries."), "warning")


def set_option(workspace: Workspace, name: str, value: Any) -> None:
    """Set one reading option. None takes the answer back."""
    options = replace(_options(workspace), **{name: value})
    # A cell goes by its header, which these may change.
    read_again(workspace, replace(options, cells={}) if name in ("header_row", "encoding") else options)


def map_columns(workspace: Workspace, fields: Mapping[str, str]) -> None:
    read_again(workspace, with_columns(_options(workspace), "columns", fields))


def with_columns(options: ReadOptions, option: str, fields: Mapping[str, str]) -> ReadOptions:
    """Map headers to fields. A field leaves the column that had it before, unless several may make it up."""
    others = {
        header: name
        for header, name in getattr(options, option).items()
        if name in (IGNORE, *JOINED) or name not in fields.values()
    }
    changes: dict[str, Any] = {option: {**others, **fields}}
    return replace(options, remembered=options.remembered.difference(fields), **changes)


def say_what_it_means(workspace: Workspace, word: str, meaning: str) -> None:
    """Give a word a meaning. One that cannot be read is refused, so that it is never remembered."""
    meaning = clean(meaning)
    day_parts({word: meaning})

    def veto(problems: Sequence[Problem]) -> None:
        if left := [problem.fact for problem in problems if problem.row and meaning and problem.text == meaning]:
            raise InputError(left[0])

    options = _options(workspace)
    read_again(workspace, replace(options, words={**options.words, word: meaning}), veto)


def take_back_word(workspace: Workspace, word: str) -> None:
    options = _options(workspace)
    read_again(workspace, replace(options, words={key: text for key, text in options.words.items() if key != word}))


def type_over(workspace: Workspace, row: int, texts: Mapping[str, str], *, keep: bool = False) -> None:
    """Replace cells of a row, by header. With `keep`, the row is accepted even if it has extra cells."""
    options = _options(workspace)
    cells = {**options.cells, **{f"{row}:{header}": clean(text) for header, text in texts.items()}}
    read_again(workspace, replace(options, cells=cells, keep_rows=options.keep_rows | ({row} if keep else set())))


def mend_cell(workspace: Workspace, problem: Problem, text: str) -> None:
    row = problem.row or 0
    header = written(workspace).column_of(problem, _options(workspace))
    type_over(workspace, row, {header: text})
    if problem.fact.kind == "unplaced":
        mended_addresses.keep(workspace, row, f"{row}:{header}")


def take_back_cell(workspace: Workspace, cell: str) -> None:
    mended_addresses.forget(workspace, int(cell.partition(":")[0]), cell)
    options = _options(workspace)
    read_again(workspace, replace(options, cells={key: text for key, text in options.cells.items() if key != cell}))


def set_aside(workspace: Workspace, rows: Collection[int]) -> None:
    def veto(problems: Sequence[Problem]) -> None:
        require(
            not any(problem.row in rows and problem.source == label for problem in problems),
            _("The day cannot do without this row. Mend it instead."),
        )

    label = written(workspace).label
    options = _options(workspace)
    read_again(workspace, replace(options, skip_rows=options.skip_rows.union(rows)), veto)


def bring_back(workspace: Workspace, rows: Collection[int]) -> None:
    """Plan rows again, whether the dispatcher set them aside or the reader left them out."""
    options = _options(workspace)
    kept = options.keep_rows | (set(rows) - options.skip_rows)
    read_again(workspace, replace(options, skip_rows=options.skip_rows.difference(rows), keep_rows=kept))


def leave_out_again(workspace: Workspace, rows: Collection[int]) -> None:
    options = _options(workspace)
    read_again(workspace, replace(options, keep_rows=options.keep_rows.difference(rows)))
