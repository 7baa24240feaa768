"""A sheet with a header: which column is which, and its rows as named cells."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple, TypeVar

from cvrptw.files.headers import Meaning, Vocabulary, meaning, unit_in
from cvrptw.files.numbers import CellError, amount, decimal_mark, is_nothing
from cvrptw.files.options import DecimalMark, ReadOptions
from cvrptw.files.sheets import Cell, Row, Sheet, text_of
from cvrptw.files.times import length
from cvrptw.model import InputError, Problem
from cvrptw.model.limits import MAX_AMOUNT, MAX_DURATION, MAX_STOPS
from cvrptw.model.words import folded

T = TypeVar("T")
IGNORE = "ignore"
_TITLE_ROWS = 30
_MOST_ROWS = 3 * MAX_STOPS
_TOTAL = re.compile(
    r"((sub|grand) ?)?(tot|total|totals|totale|totali|sum|somma)( (generale|complessivo|colli|kg|peso|\d+))*"
)
_QUANTITIES = (
    "weight_kg",
    "volume_m3",
    "service_min",
    "capacity_kg",
    "capacity_m3",
    "fixed_cost",
    "cost_per_hour",
    "factor",
)


class Column(NamedTuple):
    header: str
    field: str | None
    unit: float | None = None
    example: str = ""


class Record(NamedTuple):
    row: int
    cells: Mapping[str, Cell]

    def cell(self, name: str) -> Cell:
        return self.cells.get(name, "")

    def text(self, name: str) -> str:
        return text_of(self.cell(name))


@dataclass
class Table:
    """Reading a value never raises: what is wrong collects in `problems`, so that all is told at once."""

    file: str
    vocabulary: Vocabulary
    columns: list[Column]
    records: list[Record]
    separator: str = ""
    decimal: DecimalMark | None = None
    problems: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)

    @cached_property
    def used(self) -> dict[str, Column]:
        return {column.field: column for column in self.columns if column.field}

    def cells(self, *names: str) -> Iterator[Cell]:
        return (record.cells[name] for record in self.records for name in names if name in record.cells)

    def at(self, record: Record | None, name: str, cause: str | CellError) -> Problem:
        header = self.used[name].header if name in self.used else name
        return Problem(str(cause), self.file, record.row if record else None, header, getattr(cause, "choices", ()))

    def read(self, record: Record, name: str, parse: Callable[[Cell], T]) -> T | None:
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
        return {name: decimal_mark(self.cells(name)) or self.decimal or self._files_mark for name in self.used}

    @cached_property
    def _files_mark(self) -> DecimalMark | None:
        if mark := decimal_mark(self.cells(*_QUANTITIES)):
            return mark
        typed = "".join(cell for cell in self.cells(*_QUANTITIES) if isinstance(cell, str))
        coordinates = decimal_mark(self.cells("lat", "lon"))
        if self.separator == ",":
            return coordinates or ("point" if "," not in typed else None)
        if coordinates == "comma" or (self.separator == ";" and "." not in typed):
            return "comma"
        return "point" if coordinates and self.separator != ";" and "," not in typed else None

    def quantity(
        self, record: Record, name: str, unit: float = 1, units: Mapping[str, float] | None = None
    ) -> int | None:
        """A whole number of our units. `unit` holds unless the header or the cell names another."""

        def parse(cell: Cell) -> int:
            value = amount(cell, self._marks[name], units or self.vocabulary[name].units, self.used[name].unit or unit)
            if unit == 1 and value % 1:
                raise CellError(f'"{text_of(cell)}" is not a whole number')
            return _in_range(cell, value, MAX_AMOUNT)

        return self.read(record, name, parse)

    def number(self, record: Record, name: str, units: Mapping[str, float]) -> float | None:
        return self.read(record, name, lambda cell: amount(cell, self._marks[name], units))

    def length(self, record: Record, name: str) -> int | None:
        def parse(cell: Cell) -> int:
            # Nobody unloads for five hours, so a column with 5:00 in it is in minutes and seconds.
            short = name == "service_min" and self._service_has_no_hours
            return _in_range(cell, length(cell, self._marks[name], self.used[name].unit, short=short), MAX_DURATION)

        return self.read(record, name, parse)

    @cached_property
    def _service_has_no_hours(self) -> bool:
        found = (re.fullmatch(r"(\d{1,3}):\d\d", text_of(cell)) for cell in self.cells("service_min"))
        return any(int(match[1]) >= 4 for match in found if match)

    def raise_problems(self) -> None:
        if self.problems:
            raise InputError(*asked_once(self.problems))


def asked_once(problems: list[Problem]) -> list[Problem]:
    """In row order. One answer settles every cell that asks the same question, so only the first asks."""
    distinct: dict[object, Problem] = {}
    for problem in sorted(problems, key=lambda problem: problem.row or 0):
        distinct.setdefault(problem.choices or problem, problem)
    return list(distinct.values())


def _in_range(cell: Cell, value: float, limit: int) -> int:
    if not 0 <= value <= limit:
        raise CellError(f'"{text_of(cell)}" is {"negative" if value < 0 else "too large"}')
    return round(value)


def _meanings(cells: Sequence[Cell], vocabulary: Vocabulary, chosen: Mapping[str, str]) -> list[Meaning | None]:
    by_header = {folded(header): name for header, name in chosen.items()}
    found: list[Meaning | None] = []
    for header in map(text_of, cells[:200]):
        if (name := by_header.get(folded(header))) is None:
            found.append(meaning(header, vocabulary) if header else None)
        else:
            found.append(Meaning(name, unit_in(header, vocabulary[name]), -1) if name in vocabulary else None)
    return found


def find_header(sheet: Sheet, vocabulary: Vocabulary, chosen: Mapping[str, str]) -> tuple[int, Row]:
    """The first of the top rows that names the most fields, and how many it names."""
    scored = [
        (len({m.field for m in _meanings(row[1], vocabulary, chosen) if m}), row) for row in sheet.head(_TITLE_ROWS)
    ]
    score, row = max(scored, key=lambda pair: pair[0])
    return (score, row) if score else (0, max((row for _, row in scored), key=lambda row: sum(map(bool, row[1]))))


def read_table(
    sheet: Sheet, vocabulary: Vocabulary, options: ReadOptions, chosen: Mapping[str, str] | None = None
) -> Table:
    _, (header_row, header_cells) = find_header(sheet, vocabulary, chosen or {})
    headers = [text_of(cell) for cell in header_cells[:200]]
    meanings = _meanings(header_cells, vocabulary, chosen or {})
    positions: dict[str, int] = {}
    for position, found in sorted(((n, m) for n, m in enumerate(meanings) if m), key=lambda pair: pair[1].rank):
        positions.setdefault(_second_time(found.field, position, positions, headers), position)

    table = Table(sheet.label, vocabulary, [], [], sheet.separator, options.decimal)
    table.warnings += [sheet.warning] if sheet.warning else []
    examples: dict[int, str] = {}
    for number, cells in sheet.rows():
        texts = [text_of(cell) for cell in cells[:200]]
        if number <= header_row or texts == headers:
            continue
        if len(table.records) + len(table.problems) + len(table.warnings) >= _MOST_ROWS:
            raise InputError(
                Problem(f"there are over {_MOST_ROWS:,} rows; the limit is {MAX_STOPS:,} stops", table.file)
            )
        record = Record(number, {name: cells[n] for name, n in positions.items() if n < len(cells)})
        if _is_total(texts, record) or (texts[0].startswith("#") and not any(texts[1:]) and len(headers) > 1):
            continue
        if sheet.separator and any(texts[len(headers) :]):
            cause = f'the row has more cells than the header; is there a stray "{sheet.separator}" in a value?'
            table.problems.append(Problem(cause, table.file, number))
        elif sheet.separator and any(
            isinstance(c, str) and "\n" in c and c.count(sheet.separator) >= len(headers) - 1 > 1 for c in cells
        ):
            table.problems.append(Problem("a quotation mark opens here and swallows the next row", table.file, number))
        elif any(record.text(name) for name in positions) or not positions:
            table.records.append(record)
            examples = {n: text for n, text in enumerate(texts) if text} | examples
        else:
            table.warnings.append(Problem("the row has nothing in the columns that are used", table.file, number))

    fields = {position: name for name, position in positions.items()}
    for position, (header, found_as) in enumerate(zip(headers, meanings, strict=True)):
        if header or position in examples:
            unit = found_as.unit if found_as else None
            table.columns.append(Column(header, fields.get(position), unit, examples.get(position, "")))
    return table


def _second_time(name: str, position: int, taken: Mapping[str, int], headers: list[str]) -> str:
    """Dalle, Alle, Dalle, Alle: the same header again is the second window."""
    if name in taken and name.startswith("window") and headers[taken[name]] == headers[position]:
        return name.replace("window", "window2").replace("22", "2")
    return name


def _is_total(texts: list[str], record: Record) -> bool:
    """A customer called Total has an id or an address; a totals row has only its label and figures."""
    words = [text for text in texts if re.search(r"[^\W\d]{3}", text) and not re.match(r"[\d.,' ]+\w+$", text)]
    if len(words) != 1 or not _TOTAL.fullmatch(folded(words[0])):
        return False
    others = ("id", "lat", "window_start", "window_end", "window", "vehicle", "stop")
    return all(record.text(name) in ("", words[0]) for name in others)


def pick_sheet(
    sheets: list[Sheet], vocabulary: Vocabulary, names: str, chosen: Mapping[str, str] | None = None
) -> list[Sheet]:
    """The sheets that best fit a vocabulary. One whose name is among `names` comes before all others."""
    scores = [find_header(sheet, vocabulary, chosen or {})[0] for sheet in sheets]
    named = [s for s, score in zip(sheets, scores, strict=True) if score and folded(s.name) in names.split(", ")]
    return named or [sheet for sheet, score in zip(sheets, scores, strict=True) if score == max(scores)]
