"""Rows as named cells, and the reading of their values."""

import datetime
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

from cvrptw.columns import Field, Vocabulary, held_whole
from cvrptw.files.cells.dates import date_typed, has_months_first
from cvrptw.files.cells.lengths import length, unit_of_lost_format
from cvrptw.files.cells.numbers import CellError, amount, decimal_mark, is_no, is_nothing, is_yes
from cvrptw.files.cells.words import priority, says_nothing_is_due, tags
from cvrptw.files.options import DecimalMark
from cvrptw.files.sheets.sheet import UNCALCULATED, Cell, text_of
from cvrptw.files.tables.shapes import is_flag
from cvrptw.model import Choice, Fact, InputError, Problem, Words
from cvrptw.model.limits import MAX_AMOUNT, MAX_DURATION
from cvrptw.model.units import KG
from cvrptw.model.words import folded

T = TypeVar("T")
IGNORE = "ignore"
_WORD_SCOPES = {"time": "window", "times": "window", "word": "type", "priority": "priority", "flag": "flag"}
USUAL_MEANINGS = {
    "window": {
        "any time": Fact("means-any-time"),
        "morning": Fact("means-morning"),
        "afternoon": Fact("means-afternoon"),
    },
    "type": {"delivery": Fact("means-delivery"), "collection": Fact("means-collection")},
    "priority": {"low": Fact("means-low"), "normal": Fact("means-normal"), "high": Fact("means-high")},
    "flag": {"yes": Fact("means-yes"), "no": Fact("means-no")},
}
"""By a word's scope, the answers that are offered for it."""


class Column(NamedTuple):
    header: str
    field: str | None
    unit: float | None = None
    example: str = ""
    is_guess: bool = False


class TableRow(NamedTuple):
    row: int
    cells: Mapping[str, Cell]
    whole: Sequence[Cell] = ()
    """Every cell of the row, in the order of the table's columns."""

    def cell(self, name: str) -> Cell:
        return self.cells.get(name, "")

    def text(self, name: str) -> str:
        return text_of(self.cell(name))


@dataclass
class Table:
    """Reading a value never raises: what is wrong collects in `problems`, so that all is told at once."""

    file: Words
    vocabulary: Vocabulary
    columns: list[Column]
    records: list[TableRow]
    separator: str = ""
    decimal: DecimalMark | None = None
    problems: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)
    code_columns: list[int] = field(default_factory=list)
    """Those that could also have been the id, such as a customer's code beside an order's number."""
    addends: dict[str, list[int]] = field(default_factory=dict)
    """The further columns that the dispatcher has named for a load, which add up with the first."""
    hidden_rows: frozenset[int] = frozenset()
    struck_cells: Mapping[int, frozenset[int]] = field(default_factory=dict)
    merged_into: dict[int, int] = field(default_factory=dict)
    """For a row with a problem that is one item of an order, the order's row."""
    map_option: str = "map"
    """The reading option that says what this table's columns are."""
    today: datetime.date = field(default_factory=datetime.date.today)

    @cached_property
    def used(self) -> dict[str, Column]:
        added = {place for places in self.addends.values() for place in places}
        return {
            column.field: column for place, column in enumerate(self.columns) if column.field and place not in added
        }

    def cells(self, *names: str) -> Iterator[Cell]:
        return (record.cells[name] for record in self.records for name in names if name in record.cells)

    def at(self, record: TableRow | None, name: str, cause: Fact | CellError) -> Problem:
        header = self.used[name].header if name in self.used else name
        row = record.row if record else None
        text = record.text(name) if record and name in self.used else None
        if not isinstance(cause, CellError):
            return Problem(cause, self.file, row, header, text=text)
        if text == UNCALCULATED:
            fact = Fact("uncalculated")
            return Problem(fact, self.file, row, header, text="")
        is_a_word = (
            text and not cause.choices and re.search(r"[^\W\d_]{2}|^[^\W\d_]\d?$", text) and not text.startswith("#")
        )
        word = word_key(self.vocabulary[name], text) if is_a_word and text else ""
        return Problem(cause.fact, self.file, row, header, cause.choices or _answers(word), text, word)

    def mapping(self, header: str, name: str) -> Choice:
        """The choice to read a column as a field, or to leave it out."""
        if name == IGNORE:
            return Choice(Fact("leave-column-out"), self.map_option, f"{header}={name}")
        return Choice(Fact("use-column-for", field=self.vocabulary[name].label), self.map_option, f"{header}={name}")

    def attributes(self, record: TableRow) -> dict[str, Any]:
        """The row's value for each field that the model holds whole, by attribute. Blank cells are left out.

        So are times of day, which need a clock.
        """
        values = ((field, self.value(record, field)) for field in self._whole_fields)
        return {
            field.attribute: value for field, value in values if (value if field.zero_is_blank else value is not None)
        }

    @cached_property
    def _whole_fields(self) -> list[Field]:
        return [field for field in held_whole(self.vocabulary) if field.name in self.used and field.kind != "time"]

    def value(self, record: TableRow, field: Field) -> object:
        match field.kind:
            case "count" if (
                field.name == "count" and not record.text("count").isdigit() and is_flag(record.cell("count"))
            ):
                return int(is_yes(record.cell("count")))
            case "amount" if field.name == "cash_eur" and says_nothing_is_due(record.cell(field.name)):
                return 0
            case "amount" if is_no(record.cell(field.name)):
                return 0
            case "amount" | "count":
                return self.quantity(record, field.name)
            case "length":
                return self.length(record, field.name)
            case "priority":
                return self.read(record, field.name, priority)
            case "date":
                month_first = field.name in self._months_first
                return self.read(record, field.name, lambda cell: date_typed(cell, self.today, month_first=month_first))
            case "tags":
                return self.read(record, field.name, tags)
            case "vehicle" | "code" | "place":
                return self.read(record, field.name, text_of)
            case _:
                return record.text(field.name)

    @cached_property
    def _months_first(self) -> set[str]:
        return {
            each.name for each in self._whole_fields if each.kind == "date" and has_months_first(self.cells(each.name))
        }

    def read(self, record: TableRow, name: str, parse: Callable[[Cell], T]) -> T | None:
        """None for a cell that is empty or wrong."""
        if not is_nothing(record.cell(name)):
            try:
                return parse(record.cell(name))
            except CellError as error:
                self.problems.append(self.at(record, name, error))
        return None

    @cached_property
    def _marks(self) -> dict[str, DecimalMark | None]:
        """What settles 1.234: the column's other values, then the other columns', then the separator."""
        return {
            name: decimal_mark(self.cells(name)) or self.decimal or self._capacity_mark(name) or self._files_mark
            for name in self.used
            if self.vocabulary[name].kind in ("amount", "count", "length")
        }

    def mark(self, name: str) -> DecimalMark | None:
        return self._marks[name]

    def _capacity_mark(self, name: str) -> DecimalMark | None:
        """No vehicle carries a little over one kilogram."""
        if name == "capacity_kg" and self.used[name].unit == KG:
            for cell in self.cells(name):
                if isinstance(cell, str) and (match := re.fullmatch(r"[1-9]\d?([.,])\d{3}", text_of(cell))):
                    return "comma" if match[1] == "." else "point"
        return None

    @cached_property
    def _files_mark(self) -> DecimalMark | None:
        measures = [name for name in self.used if self.vocabulary[name].kind in ("amount", "length")]
        if mark := decimal_mark(self.cells(*measures)):
            return mark
        typed = "".join(cell for cell in self.cells(*measures) if isinstance(cell, str))
        coordinates = decimal_mark(self.cells("lat", "lon"))
        if self.separator == ",":
            return coordinates or ("point" if "," not in typed else None)
        if coordinates == "comma" or (self.separator == ";" and "." not in typed):
            return "comma"
        return "point" if coordinates and self.separator != ";" and "," not in typed else None

    def quantity(self, record: TableRow, name: str, as_field: Field | None = None) -> int | None:
        """A whole number of our units. The field's unit holds unless the header or the cell names another."""
        field = as_field or self.vocabulary[name]

        def parse(cell: Cell) -> int:
            value = amount(cell, self._marks[name], field.unit.words, self.used[name].unit or field.unit.size)
            if field.kind == "count" and value % 1:
                raise CellError(Fact("not-whole", text=text_of(cell)))
            return _in_range(cell, value, MAX_AMOUNT)

        return self.read(record, name, parse)

    def number(self, record: TableRow, name: str, units: Mapping[str, float]) -> float | None:
        return self.read(record, name, lambda cell: amount(cell, self._marks[name], units))

    def length(self, record: TableRow, name: str) -> int | None:
        def parse(cell: Cell) -> int:
            is_service = name == "service_min"
            unit = self.used[name].unit or (self._service_unit if is_service else None)
            seconds = length(cell, self._marks[name], unit, short=is_service and self._service_has_no_hours)
            return _in_range(cell, seconds, MAX_DURATION)

        return self.read(record, name, parse)

    @cached_property
    def _service_unit(self) -> int | None:
        return unit_of_lost_format(list(self.cells("service_min")))

    @cached_property
    def _service_has_no_hours(self) -> bool:
        """Nobody unloads for five hours, so 5:00 is minutes and seconds unless the header says otherwise."""
        if layout := re.search(r"hh?[:.]mm|mm[:.]ss", self.used["service_min"].header.casefold()):
            return layout[0].endswith("ss")
        found = (re.fullmatch(r"(\d{1,3}):\d\d", text_of(cell)) for cell in self.cells("service_min"))
        return any(int(match[1]) >= 4 for match in found if match)

    def raise_problems(self) -> None:
        if self.problems:
            raise InputError(*asked_once(self.problems))


def word_key(field: Field, text: str) -> str:
    """The key of a cell's text in `ReadOptions.words`, for the fields in which words can stand for values."""
    scope = _WORD_SCOPES.get(field.kind)
    return f"{scope}:{folded(text)}" if scope and folded(text) else ""


def _answers(word: str) -> tuple[Choice, ...]:
    usual = USUAL_MEANINGS.get(word.partition(":")[0], {})
    return tuple(Choice(fact, "word", f"{word}={meaning}") for meaning, fact in usual.items())


def asked_once(problems: list[Problem]) -> list[Problem]:
    """In row order. One answer settles every cell that asks the same question, so only the first asks."""
    distinct: dict[object, Problem] = {}
    for problem in sorted(problems, key=lambda problem: problem.row or 0):
        distinct.setdefault(problem.choices or replace(problem, text=None), problem)
    return list(distinct.values())


def _in_range(cell: Cell, value: float, limit: int) -> int:
    if value < 0:
        raise CellError(Fact("negative", text=text_of(cell)))
    if value > limit:
        raise CellError(Fact("too-large-a-number", text=text_of(cell)))
    return round(value)
