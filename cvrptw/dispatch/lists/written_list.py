"""The uploaded list as it is written, for the tools that mend it."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace

import msgspec

from cvrptw.caches import erasable_cache
from cvrptw.files.day import Files, Reading
from cvrptw.files.lists.deliveries import list_sheet
from cvrptw.files.options import ReadOptions
from cvrptw.files.source import Source
from cvrptw.files.tables.header_rows import texts_of
from cvrptw.files.tables.reading import MOST_ROWS
from cvrptw.files.tables.table import Column
from cvrptw.model import InputError, Problem, Words
from cvrptw.model.words import folded


@dataclass(frozen=True, kw_only=True)
class WrittenList:
    label: Words = ""
    """The source of every problem that is the list's own."""
    sheets: list[str] = field(default_factory=list)
    sheet: str = ""
    """The one that was read."""
    columns: list[Column] = field(default_factory=list)
    rows: Mapping[int, tuple[str, ...]] = field(default_factory=dict)
    """The text of each cell, by the number of its row."""

    @property
    def names(self) -> list[str]:
        """What each column is typed over by: its header or, where an earlier column has the same, its number."""
        headers = [column.header for column in self.columns]
        return [f"#{n + 1}" if header and header in headers[:n] else header for n, header in enumerate(headers)]

    def cells(self, row: int, options: ReadOptions) -> dict[str, str]:
        """By the column's name, with what has been typed over them."""
        written = iter(self.rows.get(row, ()))
        cells = {name: next(written, "") for name in self.names}
        return {name: options.cells.get(f"{row}:{name}", text) for name, text in cells.items() if name}

    def column_of(self, problem: Problem, options: ReadOptions) -> str:
        """The name of the problem's column. Of two with its header, it is the one that holds its text."""
        cells = self.cells(problem.row or 0, options)
        alike = (name for name, column in zip(self.names, self.columns, strict=True) if column.header == problem.column)
        return next((name for name in alike if cells.get(name) == problem.text), problem.column)

    def filled(self, header: str) -> int:
        """How many cells of a column are not blank, its header apart."""
        place = next((n for n, column in enumerate(self.columns) if column.header == header), None)
        return 0 if place is None else sum(text not in ("", header) for text in self._column(place))

    def words_used(self, options: ReadOptions) -> dict[str, str]:
        """The answers about words that are the whole text of some cell."""
        used = [place for place, column in enumerate(self.columns) if column.field and options.words]
        texts = set(map(folded, {text for place in used for text in self._column(place)}))
        return {word: meaning for word, meaning in options.words.items() if word.partition(":")[2] in texts}

    def _column(self, place: int) -> Iterator[str]:
        return (cells[place] for cells in self.rows.values() if place < len(cells))


def written_list(reading: Reading) -> WrittenList:
    sheets = reading.list_sheets
    found = WrittenList(sheets=[sheet.name for sheet in sheets], columns=reading.columns)
    with suppress(InputError):
        if sheets:
            sheet = list_sheet(sheets, reading.options)
            rows = {number: tuple(texts_of(cells)) for number, cells in sheet.head(MOST_ROWS)}
            return replace(found, label=sheet.label, sheet=sheet.name, rows=rows)
    return found


def written_list_of(file: Source, options: ReadOptions) -> WrittenList:
    """Open a list. The last two are cached, since every run of the Deliveries page asks."""
    return _opened(file, msgspec.json.encode(options, order="deterministic"))


@erasable_cache(2)
def _opened(file: Source, options: bytes) -> WrittenList:
    return written_list(Reading(Files(deliveries=file), msgspec.json.decode(options, type=ReadOptions)))


def with_row_answers(options: ReadOptions, new: WrittenList, old_options: ReadOptions, old: WrittenList) -> ReadOptions:
    """Add to `options` the old answers about each row that a new version of the list still has, unchanged."""
    numbers: dict[tuple[str, ...], list[int]] = {}
    for number, cells in new.rows.items():
        numbers.setdefault(cells, []).append(number)
    moved = {number: numbers[cells].pop(0) for number, cells in old.rows.items() if numbers.get(cells)}
    headers = set(new.names)
    typed = ((*key.split(":", 1), text) for key, text in old_options.cells.items())
    return replace(
        options,
        cells={
            f"{moved[int(row)]}:{header}": text
            for row, header, text in typed
            if int(row) in moved and header in headers
        },
        skip_rows=frozenset(moved[row] for row in old_options.skip_rows if row in moved),
        keep_rows=frozenset(moved[row] for row in old_options.keep_rows if row in moved),
    )
