"""Rows of cells, whatever kind of file they came from."""

import datetime
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import islice

from cvrptw.files.sheets.text import clean
from cvrptw.model import Fact, Problem, Words

Cell = str | float | int | datetime.time | datetime.date | datetime.timedelta
Row = tuple[int, Sequence[Cell]]
"""The number that a spreadsheet shows for the row, and its cells."""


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
    """The numbers of the rows that are hidden, by hand or by a filter."""

    @property
    def label(self) -> Words:
        return Fact("sheet-of-file", file=self.file, sheet=self.name) if self.name else self.file

    def head(self, count: int) -> list[Row]:
        return list(islice(self.rows(), count))


@lru_cache(maxsize=1024, typed=True)
def text_of(cell: Cell) -> str:
    if isinstance(cell, float):
        return str(int(cell)) if cell.is_integer() else f"{cell:.15g}"
    text = clean(str(cell))
    # Two ways in which exports stop a spreadsheet from changing or running a value.
    if text.startswith('="') and text.endswith('"'):
        return text[2:-1]
    return text[1:] if re.match(r"'[=+\-@\d]", text) else text


def is_blank(cells: Sequence[Cell]) -> bool:
    return not any(cell != "" and text_of(cell) for cell in cells)
