"""Rows of cells, whatever kind of file they came from."""

import datetime
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from cvrptw.caches import erasable_cache
from cvrptw.files.sheets.text import clean
from cvrptw.model import Fact, Problem, Words

Cell = str | float | int | datetime.time | datetime.date | datetime.timedelta
Row = tuple[int, Sequence[Cell]]
"""The number that a spreadsheet shows for the row, and its cells."""

UNCALCULATED = "#FORMULA?"
"""Stands for a formula whose value was not saved with it."""

_ERROR = re.compile(r"#(N/[AD]|DIV/0!|[A-Z_]{3,12}[!?])|Err:\d{3}")


class WideRow(NamedTuple):
    """A row whose later cells may be left as one text, since splitting millions of them takes seconds."""

    number: int
    cells: Sequence[Cell]
    rest: str = ""
    """The cells after `cells`, with their separators. It has a digit and no quotation mark, or else is blank."""

    def all_cells(self, separator: str) -> list[Cell]:
        return [*self.cells, *self.rest.split(separator)] if self.rest else list(self.cells)


@dataclass(frozen=True)
class Sheet:
    file: str
    name: str
    rows: Callable[[], Iterator[Row]]
    """The rows that are not blank. They are made on demand, since a matrix has millions of cells."""
    separator: str = ""
    warning: Problem | None = None
    merged_down: Mapping[tuple[int, int], int] = field(default_factory=dict)
    """The last row of each cell that is merged over several, by its first row and its place in that row."""
    hidden_rows: frozenset[int] = frozenset()
    """The numbers of the rows that are hidden, by hand, by a filter or in a collapsed group."""
    struck_cells: Mapping[int, frozenset[int]] = field(default_factory=dict)
    """The places of the cells that are struck through, by the number of their row."""
    tab: str = ""
    """The sheet's name in its workbook. `name` is blank where there is no other sheet to tell it from."""
    partly_split: Callable[[int], Iterator[WideRow]] | None = None
    """A text file's own way to make `wide_rows`."""

    @property
    def label(self) -> Words:
        return Fact("sheet-of-file", file=self.file, sheet=self.name) if self.name else self.file

    def head(self, count: int) -> list[Row]:
        return list(islice(self.rows(), count))

    def wide_rows(self, count: int) -> Iterator[WideRow]:
        """As `rows`, but only the first `count` cells of each are sure to be split."""
        return self.partly_split(count) if self.partly_split else (WideRow(*row) for row in self.rows())


@erasable_cache(1024, typed=True)
def text_of(cell: Cell) -> str:
    if isinstance(cell, float):
        return str(int(cell)) if cell.is_integer() else f"{cell:.15g}"
    if isinstance(cell, datetime.timedelta) and cell.days > 0:
        minutes, seconds = divmod(round(cell.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    text = clean(str(cell))
    # Two ways in which exports stop a spreadsheet from changing or running a value.
    if text.startswith('="') and text.endswith('"'):
        return text[2:-1]
    return text[1:] if re.match(r"'[=+\-@\d]", text) else text


def is_error(cell: Cell) -> bool:
    """Whether a spreadsheet failed to work the cell out, as in #N/A, #DIV/0! and #RIF!, or never tried."""
    return isinstance(cell, str) and bool(_ERROR.fullmatch(text_of(cell)))


def is_blank(cells: Sequence[Cell]) -> bool:
    return not any(cell != "" and text_of(cell) for cell in cells)


UNCALCULATED = "#FORMULA?"
