"""The three kinds of error: the input's, an outside service's, and ours."""

import errno
from dataclasses import dataclass, field

from cvrptw.model.facts import Fact, Words, as_fact


@dataclass(frozen=True)
class Choice:
    """One way to settle something ambiguous: set a reading option to a value."""

    fact: Fact
    option: str
    value: str

    @property
    def label(self) -> str:
        return str(self.fact)

    @property
    def flag(self) -> str:
        value = f'"{self.value}"' if " " in self.value else self.value
        return f"--{self.option.replace('_', '-')} {value}"


@dataclass(frozen=True)
class Problem:
    """Something wrong or doubtful in the input, and where it is."""

    fact: Fact
    source: Words = ""
    """The file, and its sheet if it has several."""
    row: int | None = None
    column: str = ""
    choices: tuple[Choice, ...] = ()
    text: str | None = None
    """The text to offer for correction: the cell's or, with `word`, the meaning assumed for that word."""
    word: str = ""
    """The key in `ReadOptions.words` under which one answer settles every cell with this text."""
    is_guess: bool = False
    """Whether it tells of a guess that changes a load, a time, cash, the depot or the set of stops.

    Such a warning is shown beside Solve, and its `choices` say otherwise.
    """
    list_id: str = field(default="", compare=False, repr=False)
    """Which of a saved day's lists it is about."""

    @property
    def with_place(self) -> Fact:
        where = [self.source] if self.source else []
        if self.row:
            where.append(Fact("row", row=self.row))
        if self.column:
            where.append(Fact("column", column=self.column))
        return Fact("located", where=where, cause=self.fact) if where else self.fact

    @property
    def with_flags(self) -> Fact:
        """Word the problem for the command line, naming the flag that selects each choice."""
        ways = [Fact("flagged", label=choice.fact, flag=choice.flag) for choice in self.choices]
        return Fact("with-ways", problem=self.with_place, ways=ways) if ways else self.with_place

    @property
    def cause(self) -> str:
        return str(self.fact)

    @property
    def file(self) -> str:
        return str(self.source)

    @property
    def located(self) -> str:
        return str(self.with_place)

    def __str__(self) -> str:
        return str(self.with_flags)


class InputError(Exception):
    """The files or settings cannot be used. `problems` lists everything that was found."""

    def __init__(self, *problems: Problem | Words) -> None:
        super().__init__(*problems)
        self.problems = tuple(p if isinstance(p, Problem) else Problem(as_fact(p)) for p in problems)

    @property
    def fact(self) -> Fact:
        return Fact("lines", lines=[problem.with_flags for problem in self.problems])

    def __str__(self) -> str:
        return str(self.fact)


class ServiceError(Exception):
    """A road or address server did not give a usable answer."""


class InternalError(Exception):
    """A fault of this program, such as an engine's plan failing the timetable check."""


def require(condition: object, cause: Words) -> None:
    if not condition:
        raise InputError(cause)


def system_cause(error: OSError) -> Words:
    """Explain an OS error: in our words for the common causes, and in the system's for the rest."""
    common = {
        errno.ENOENT: Fact("no-such-file"),
        errno.EACCES: Fact("permission-denied"),
        errno.EISDIR: Fact("is-a-folder"),
        errno.ENOSPC: Fact("disk-full"),
    }
    return common.get(error.errno or 0) or error.strerror or str(error)
