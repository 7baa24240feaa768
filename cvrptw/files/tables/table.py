"""A sheet with a header: which column is which, and its rows as named cells."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

from cvrptw.columns import Field, Vocabulary, held_whole
from cvrptw.files.cells.lengths import length, unit_of_lost_format
from cvrptw.files.cells.numbers import CellError, amount, decimal_mark, is_nothing
from cvrptw.files.cells.words import priority, tags
from cvrptw.files.options import DecimalMark, ReadOptions
from cvrptw.files.sheets.sheet import Cell, Row, Sheet, text_of
from cvrptw.files.tables.header_rows import find_header, meanings_of, positions_of, texts_of
from cvrptw.model import Fact, InputError, Problem, Words
from cvrptw.model.limits import MAX_AMOUNT, MAX_DURATION, MAX_STOPS
from cvrptw.model.units import KG
from cvrptw.model.words import folded

T = TypeVar("T")
IGNORE = "ignore"
_MOST_ROWS = 3 * MAX_STOPS
_TOTAL = re.compile(
    r"((sub|grand) ?)?(tot|total|totals|totale|totali|sum|somma)( (generale|complessivo|colli|kg|peso|\d+))*"
    r"|(sub ?total|sub ?totale|totale|totali) .*"
)


class Column(NamedTuple):
    header: str
    field: str | None
    unit: float | None = None
    example: str = ""


class Record(NamedTuple):
    row: int
    cells: Mapping[str, Cell]
    other_ids: tuple[str, ...] = ()
    """From the columns that could also have been the id, such as a customer's code beside an order's number."""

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

    def at(self, record: Record | None, name: str, cause: Fact | CellError) -> Problem:
        header = self.used[name].header if name in self.used else name
        row = record.row if record else None
        if isinstance(cause, CellError):
            return Problem(cause.fact, self.file, row, header, cause.choices)
        return Problem(cause, self.file, row, header)

    def attributes(self, record: Record) -> dict[str, Any]:
        """The row's value for each field that the model holds whole, by attribute. Blank cells are left out."""
        values = ((field, self.value(record, field)) for field in self._whole_fields)
        return {
            field.attribute: value for field, value in values if (value if field.zero_is_blank else value is not None)
        }

    @cached_property
    def _whole_fields(self) -> list[Field]:
        return [field for field in held_whole(self.vocabulary) if field.name in self.used]

    def value(self, record: Record, field: Field) -> object:
        match field.kind:
            case "amount" | "count":
                return self.quantity(record, field.name)
            case "length":
                return self.length(record, field.name)
            case "priority":
                return self.read(record, field.name, priority)
            case "tags":
                return self.read(record, field.name, tags)
            case "vehicle":
                return self.read(record, field.name, text_of)
            case _:
                return record.text(field.name)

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
        return {
            name: decimal_mark(self.cells(name)) or self.decimal or self._capacity_mark(name) or self._files_mark
            for name in self.used
        }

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

    def quantity(self, record: Record, name: str) -> int | None:
        """A whole number of our units. The field's unit holds unless the header or the cell names another."""
        field = self.vocabulary[name]

        def parse(cell: Cell) -> int:
            value = amount(cell, self._marks[name], field.unit.words, self.used[name].unit or field.unit.size)
            if field.kind == "count" and value % 1:
                raise CellError(Fact("not-whole", text=text_of(cell)))
            return _in_range(cell, value, MAX_AMOUNT)

        return self.read(record, name, parse)

    def number(self, record: Record, name: str, units: Mapping[str, float]) -> float | None:
        return self.read(record, name, lambda cell: amount(cell, self._marks[name], units))

    def length(self, record: Record, name: str) -> int | None:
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


def asked_once(problems: list[Problem]) -> list[Problem]:
    """In row order. One answer settles every cell that asks the same question, so only the first asks."""
    distinct: dict[object, Problem] = {}
    for problem in sorted(problems, key=lambda problem: problem.row or 0):
        distinct.setdefault(problem.choices or problem, problem)
    return list(distinct.values())


def _in_range(cell: Cell, value: float, limit: int) -> int:
    if value < 0:
        raise CellError(Fact("negative", text=text_of(cell)))
    if value > limit:
        raise CellError(Fact("too-large-a-number", text=text_of(cell)))
    return round(value)


def read_table(
    sheet: Sheet, vocabulary: Vocabulary, options: ReadOptions, chosen: Mapping[str, str] | None = None
) -> Table:
    _, (header_row, header_cells) = find_header(sheet, vocabulary, chosen or {})
    headers = texts_of(header_cells)
    meanings = meanings_of(headers, vocabulary, chosen or {})
    positions = positions_of(headers, meanings)
    other_ids = [n for n, found in enumerate(meanings) if found and found.field == "id" and n != positions["id"]]
    # An amount that is merged over rows is their sum, so it counts once.
    shared = [n for name, n in positions.items() if vocabulary[name].kind not in ("amount", "count", "length")]

    table = Table(sheet.label, vocabulary, [], [], sheet.separator, options.decimal)
    table.warnings += [sheet.warning] if sheet.warning else []
    examples: dict[int, str] = {}
    header_rows = [texts_of(cells) for number, cells in sheet.head(30) if number <= header_row][-2:]
    for number, cells in _filled_down(sheet, shared, header_row):
        texts = texts_of(cells)
        if texts in header_rows:
            continue
        if len(table.records) + len(table.problems) + len(table.warnings) >= _MOST_ROWS:
            raise InputError(Problem(Fact("far-too-many-rows", rows=_MOST_ROWS, limit=MAX_STOPS), table.file))
        record = Record(number, {name: cells[n] for name, n in positions.items() if n < len(cells)})
        record = record._replace(other_ids=tuple("".join(texts[n : n + 1]) for n in other_ids))
        if _is_total(texts, record) or (texts[0].startswith("#") and not any(texts[1:]) and len(headers) > 1):
            continue
        if sheet.separator and any(texts[len(headers) :]):
            cause = Fact("extra-cells", separator=sheet.separator)
            table.problems.append(Problem(cause, table.file, number))
        elif sheet.separator and _swallows_a_row(cells, sheet.separator, len(headers)):
            table.problems.append(Problem(Fact("open-quote"), table.file, number))
        elif any(record.text(name) for name in positions) or not positions:
            table.records.append(record)
            examples = {n: text for n, text in enumerate(texts) if text} | examples
        else:
            table.warnings.append(Problem(Fact("nothing-used-in-row"), table.file, number))

    fields = {position: name for name, position in positions.items()}
    for position, (header, found_as) in enumerate(zip(headers, meanings, strict=True)):
        if header or position in examples:
            unit = found_as.unit if found_as else None
            table.columns.append(Column(header, fields.get(position), unit, examples.get(position, "")))
    return table


def _filled_down(sheet: Sheet, columns: list[int], header_row: int) -> Iterator[Row]:
    """The rows under the header, with a cell that is merged over several of them repeated in each."""
    carried: dict[int, tuple[int, Cell]] = {}
    for number, cells in sheet.rows():
        if number <= header_row:
            continue
        if sheet.merged_down:
            cells = list(cells)
            for column in columns:
                if last := sheet.merged_down.get((number, column)):
                    carried[column] = last, cells[column]
                elif column in carried and number <= carried[column][0]:
                    cells[column] = carried[column][1]
        yield number, cells


def _swallows_a_row(cells: Sequence[Cell], separator: str, width: int) -> bool:
    return width > 2 and any(isinstance(c, str) and "\n" in c and c.count(separator) >= width - 1 for c in cells)


def _is_total(texts: list[str], record: Record) -> bool:
    """A customer called Total has an id or an address; a totals row has only its label and figures."""
    words = [text for text in texts if re.search(r"[^\W\d]{3}", text) and not re.match(r"[\d.,' ]+\w+$", text)]
    if len(words) != 1 or not _TOTAL.fullmatch(folded(words[0])):
        return False
    label = words[0]
    others = ["id", "window_start", "window_end", "window", "vehicle"]
    # A sum dragged across the whole row also adds up latitudes and stop numbers.
    others += [] if label == record.text("id") else ["lat"]
    others += [] if label == record.text("vehicle") else ["stop"]
    return all(record.text(name) in ("", label) for name in others)


def pick_sheet(
    sheets: list[Sheet], vocabulary: Vocabulary, names: str, chosen: Mapping[str, str] | None = None
) -> list[Sheet]:
    """The sheets that best fit a vocabulary. One whose name is among `names` comes before all others."""
    scores = [find_header(sheet, vocabulary, chosen or {})[0] for sheet in sheets]
    named = [s for s, score in zip(sheets, scores, strict=True) if score and folded(s.name) in names.split(", ")]
    return named or [sheet for sheet, score in zip(sheets, scores, strict=True) if score == max(scores)]
