"""A list's problems and warnings, sorted by what the dispatcher has to do about them."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from cvrptw.dispatch.lists.written_list import WrittenList
from cvrptw.files.tables.table import IGNORE
from cvrptw.model import Choice, Day, Fact, Problem

_NEED_NO_ACTION = {
    "columns-guessed",
    "columns-remembered",
    "counted-once",
    "day-part-hours",
    "depot-hours-widened",
    "depot-stays-open",
    "footer-left-out",
    "half-matrix",
    "id-again",
    "items-merged",
    "matrix-by-column",
    "nothing-used-in-row",
    "readdressed",
    "stray-bytes",
    "sum-left-out",
    "times-read-as",
    "times-read-since",
    "town-slip",
    "unix-times",
}
_SHOWN_ELSEWHERE = {"hidden-rows", "cancelled-rows", "heading-rows", "fleet-columns-unused"}


class Question(NamedTuple):
    """The problems that one answer settles."""

    problems: list[Problem]

    @property
    def first(self) -> Problem:
        return self.problems[0]

    @property
    def key(self) -> str:
        """A name for the question that does not change when the ones before it are answered."""
        return f"question {hash((self.first, self.first.list_id))}"

    @property
    def rows(self) -> list[int]:
        return list(dict.fromkeys(problem.row for problem in self.problems if problem.row))


def questions(problems: Iterable[Problem]) -> list[Question]:
    """Group the problems by the answer that settles them. Those about the whole file come first."""
    alike: dict[object, list[Problem]] = {}
    for problem in problems:
        alike.setdefault((problem.list_id, problem.word or problem.choices or problem), []).append(problem)
    causes: dict[object, list[Question]] = {}
    for found in map(Question, alike.values()):
        causes.setdefault((bool(found.rows), found.first.column, found.first.fact.kind), []).append(found)
    return sorted((each for cause in causes.values() for each in cause), key=lambda each: bool(each.rows))


def failing_columns(problems: Sequence[Problem], written: WrittenList) -> list[str]:
    """The headers of the columns in which most cells cannot be read: it may be the column that is mistaken."""
    rows: dict[str, set[int]] = {}
    for problem in problems:
        if problem.row and problem.text and problem.source == written.label and problem.fact.kind != "unplaced":
            rows.setdefault(problem.column, set()).add(problem.row)
    return [header for header, failing in rows.items() if 0 < written.filled(header) < 2 * len(failing)]


def row_problems(day: Day) -> list[Problem]:
    return [problem for row in day.left_out for problem in row.problems]


def has_many_questions(day: Day) -> bool:
    """Whether more than two questions are open, not counting the rows that a map could place."""
    return len(questions(each for each in row_problems(day) if each.fact.kind != "unplaced")) > 2


def doubts(warnings: Iterable[Problem]) -> list[Problem]:
    """The warnings that the dispatcher should look at."""
    return [each for each in warnings if not each.is_guess and each.fact.kind not in _NEED_NO_ACTION | _SHOWN_ELSEWHERE]


def guesses(warnings: Iterable[Problem]) -> list[Problem]:
    """The warnings that are shown beside Solve."""
    return [each for each in warnings if each.is_guess]


def remarks(warnings: Iterable[Problem]) -> list[Problem]:
    return [each for each in warnings if not each.is_guess and each.fact.kind in _NEED_NO_ACTION]


def unused_headers(warnings: Iterable[Problem]) -> list[str]:
    """The columns that the day goes without, although they may matter."""
    headers: list[str] = []
    for warning in warnings:
        if warning.fact.kind in ("figures-unused", "ticks-unused", "words-unused"):
            headers.append(warning.column)
        elif warning.fact.kind in ("columns-unused", "fleet-columns-unused"):
            headers += warning.fact.figures["headers"]
    return list(dict.fromkeys(headers))


def choices_for(warning: Problem, map_option: str) -> tuple[Choice, ...]:
    """List a warning's answers. For unused columns, the one answer is that they are not needed."""
    if warning.fact.kind != "columns-unused":
        return warning.choices
    ignored = ",".join(f"{header}={IGNORE}" for header in warning.fact.figures["headers"])
    return (Choice(Fact("not-needed"), map_option, ignored),)
