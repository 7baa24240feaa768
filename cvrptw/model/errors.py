"""The three kinds of error: the input's, an outside service's, and ours."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Choice:
    """One way to settle something ambiguous: set a reading option to a value."""

    label: str
    option: str
    value: str

    @property
    def flag(self) -> str:
        value = f'"{self.value}"' if " " in self.value else self.value
        return f"--{self.option.replace('_', '-')} {value}"


@dataclass(frozen=True)
class Problem:
    """Something wrong or doubtful in the input, and where it is."""

    cause: str
    file: str = ""
    row: int | None = None
    column: str = ""
    choices: tuple[Choice, ...] = ()

    @property
    def located(self) -> str:
        where = [self.file, self.row and f"row {self.row}", self.column and f"column {self.column}"]
        place = ", ".join(part for part in where if part)
        return f"{place}: {self.cause}" if place else self.cause

    def __str__(self) -> str:
        ways = "; ".join(f"{choice.label}: {choice.flag}" for choice in self.choices)
        return f"{self.located} ({ways})" if ways else self.located


class InputError(Exception):
    """The files or settings cannot be used. `problems` lists everything that was found."""

    def __init__(self, *problems: Problem | str) -> None:
        super().__init__(*problems)
        self.problems = tuple(Problem(p) if isinstance(p, str) else p for p in problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class ServiceError(Exception):
    """A road or address server did not give a usable answer."""


class InternalError(Exception):
    """A fault of this program, such as an engine's plan failing the timetable check."""


def require(condition: object, cause: str) -> None:
    if not condition:
        raise InputError(cause)
