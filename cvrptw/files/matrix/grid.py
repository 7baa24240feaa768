"""A matrix written as a grid, with labels on two sides, one or none."""

from collections.abc import Iterator, Sequence
from itertools import chain, islice, takewhile

import numpy as np
from numpy.typing import NDArray

from cvrptw.files.matrix.leg_cells import WRONG, LegCells, is_leg, is_value, uncalculated, width_of
from cvrptw.files.matrix.legs import MOST_PROBLEMS, Legs, legs_of, raise_problems, refuse_if_too_many
from cvrptw.files.matrix.sides import end_of_figures, heads_the_columns, left_side, with_labels_first, without_remarks
from cvrptw.files.sheets.sheet import UNCALCULATED, Cell, Row, Sheet, WideRow, is_error, text_of
from cvrptw.model import Fact, InputError, Problem

_SAMPLE = 5000
_MOST_FOOTNOTES = 10


class Grid:
    """Where the labels and the figures are."""

    def __init__(self, sheet: Sheet, head: list[Row]) -> None:
        refuse_if_too_many(sheet, max(width_of(cells) for _, cells in head) - 2)
        if (turned := with_labels_first(sheet, head)) is not sheet:
            sheet = turned
            head = sheet.head(len(head))
        self._sheet = sheet
        self._trimmed = _Trimmed(sheet, head)
        height = self._trimmed.height
        self.footnotes = self._trimmed.footnotes
        refuse_if_too_many(sheet, height - 1)
        body = [row.all_cells(sheet.separator) for row in islice(self._trimmed.rows(), len(head))]
        if not body:
            raise InputError(Problem(Fact("no-travel-times"), sheet.label))
        if UNCALCULATED in body[0][1:]:
            raise InputError(Problem(uncalculated(), sheet.label))
        width = max(map(width_of, body))
        self._has_top, self._has_side = _labelled_sides(body[0], [cells[0] for cells in body[1:]], height, width)
        self._top = _texts(body[0]) if self._has_top else []
        self.titles = self._trimmed.titles[::-1]
        """The corner, and then what is written above the grid, from the nearest up."""
        # Some programs write no corner cell above the row labels.
        lacks_corner = self._top and self._top[0] and len(self._top) == height - 1 == width - 1
        if self._has_top and self._has_side and not lacks_corner:
            self.titles = [*self._trimmed.corner, *self.titles]
            self._top = self._top[1:]
        self._height = height - self._has_top
        self._size = len(self._top) if self._has_top else height
        figures = [cells[self._has_side :] for cells in body[self._has_top :]]
        self._first_step = _first_step(figures)
        self.sample = list(islice(dict.fromkeys(chain.from_iterable(figures)), _SAMPLE))

    def read(self, parsed: LegCells) -> Legs:
        sheet = self._sheet
        side = []
        problems = list[Problem]()
        values = np.empty((self._height, self._size), np.int32)
        for line, row in enumerate(islice(self._trimmed.rows(), self._has_top, None)):
            side.append(text_of(row.cells[0]))
            if not self._fill_at_once(values[line], row, parsed):
                problems += self._fill_cell_by_cell(values[line], line, row, parsed)
            if len(problems) >= MOST_PROBLEMS:
                break
        raise_problems(problems)
        if not (self._has_top and self._has_side) and self._height != self._size:
            raise InputError(Problem(Fact("not-square", rows=self._height, size=self._size), sheet.label))
        origins = side if self._has_side else self._top or None
        return legs_of(sheet, origins, self._top or origins, values)

    def _fill_at_once(self, values: NDArray[np.int32], row: WideRow, parsed: LegCells) -> bool:
        """Whether the row was plain enough for that."""
        first = [parsed[cell] for cell in row.cells[self._has_side :]] if row.rest else [WRONG]
        if WRONG in first or len(first) > self._size:
            return False
        others = parsed.all_at_once(row.rest, self._sheet.separator, self._size - len(first))
        if others is not None:
            values[: len(first)] = first
            values[len(first) :] = others
        return others is not None

    def _fill_cell_by_cell(self, values: NDArray[np.int32], line: int, row: WideRow, parsed: LegCells) -> list[Problem]:
        label = self._sheet.label
        cells = row.all_cells(self._sheet.separator)[self._has_side :]
        if self._first_step is not None and len(cells) == self._first_step + line:
            cells += [""] * (self._size - len(cells))
        if len(cells) < self._size or width_of(cells) > self._size:
            count = len(cells) if len(cells) < self._size else width_of(cells)
            return [Problem(Fact("ragged-row", found=count, needed=self._size), label, row.number)]
        values[:] = np.fromiter(map(parsed.__getitem__, cells), np.int32, self._size)
        return [
            parsed.problem(cells[column], label, row.number, self._column_name(column))
            for column in np.flatnonzero(values == WRONG)[:3].tolist()
        ]

    def _column_name(self, column: int) -> str:
        return self._top[column] if self._top else str(column + 1 + self._has_side)


def _first_step(rows: list[list[Cell]]) -> int | None:
    """How many cells the first row has, where each row stops at the diagonal or just before it."""
    starts = {len(cells) - line for line, cells in enumerate(rows)}
    return starts.pop() if len(rows) > 2 and starts in ({0}, {1}) else None


class _Trimmed:
    """The sheet without its titles, margin, totals, remarks and footnotes, and with one set of labels a side."""

    def __init__(self, sheet: Sheet, head: list[Row]) -> None:
        self._sheet = sheet
        self._widest = max(width_of(cells) for _, cells in head)
        self._fullest = max(len(_filled(cells)) for _, cells in head)
        above = list(takewhile(lambda row: self._is_title(row, head), head[:-2]))
        body = head[len(above) :]
        self.titles = [text for _, cells in above for text in _filled(cells)]
        self._first_row = body[0][0]
        self._margin = min(next(n for n, cell in enumerate(cells) if text_of(cell)) for _, cells in body)
        self._side, self._rest = left_side(self._of_places(body), self._margin)
        second_row = _filled(body[1][1][self._rest :]) if len(body) > 3 else []
        self._second_top = body[1][0] if len(second_row) > 1 and not any(map(is_leg, second_row)) else None
        self.corner = _filled(body[0][1][: self._rest])
        labels, self.footnotes = self._labels_and_footnotes()
        self.height = len(labels)
        places = self._of_places([row for row in body if row[0] != self._second_top])
        self._end = end_of_figures(places, self._rest, set(labels[1:]), self.height - 1)

    def rows(self) -> Iterator[WideRow]:
        for row in self._below_titles():
            if self._is_of_the_grid(row) and not self._is_footnote(row):
                row = without_remarks(row, self._end, self._sheet.separator)
                yield row._replace(cells=[self._label(row), *row.cells[self._rest :]])

    def _of_places(self, body: list[Row]) -> list[Sequence[Cell]]:
        return [cells for number, cells in body if not self._is_footnote(WideRow(number, cells))]

    def _labels_and_footnotes(self) -> tuple[list[str], list[str]]:
        labels = []
        footnotes: list[str] = []
        for row in self._below_titles():
            if self._is_footnote(row):
                footnotes += _filled(row.cells) if len(footnotes) < _MOST_FOOTNOTES else []
            elif self._is_of_the_grid(row):
                labels.append(text_of(self._label(row)))
        return labels, footnotes

    def _below_titles(self) -> Iterator[WideRow]:
        return (row for row in self._sheet.wide_rows(self._rest) if row.number >= self._first_row)

    def _label(self, row: WideRow) -> Cell:
        return row.cells[self._side] if len(row.cells) > self._side else ""

    def _is_of_the_grid(self, row: WideRow) -> bool:
        side = (text_of(cell).casefold().rstrip(":") for cell in row.cells[: self._rest])
        is_total = not {"total", "totale"}.isdisjoint(side)
        return row.number != self._second_top and not is_total

    def _is_footnote(self, row: WideRow) -> bool:
        is_alone = not row.rest and width_of(row.cells) <= self._margin + 1
        return row.number > self._first_row and is_alone and self._is_remark(row.cells)

    def _is_remark(self, cells: Sequence[Cell]) -> bool:
        """A line of words where the others are rows of times."""
        filled = _filled(cells)
        is_prose = any(" " in text or len(text) > 12 for text in filled)
        return len(filled) <= max(1, min(3, self._widest - 3)) and is_prose and not any(map(is_value, cells[1:8]))

    def _is_title(self, row: Row, head: list[Row]) -> bool:
        number, cells = row
        filled = _filled(cells)
        is_sparse = len(filled) <= min(2, self._fullest - 2) and not any(
            is_leg(text) and not is_error(text) for text in filled
        )
        below = [later for later_number, later in head if later_number > number]
        return (is_sparse or self._is_remark(cells)) and not heads_the_columns(cells, below)


def _texts(cells: Sequence[Cell]) -> list[str]:
    return [text_of(cell) for cell in cells[: width_of(cells)]]


def _filled(cells: Sequence[Cell]) -> list[str]:
    """The first few texts of a row, which is enough to tell what kind of row it is."""
    return list(islice(filter(None, map(text_of, cells)), 8))


def _labelled_sides(first_row: Sequence[Cell], first_column: list[Cell], height: int, width: int) -> tuple[bool, bool]:
    """Whether there are labels along the top and down the side. Labels may be numbers, so the shape counts."""

    def wordy(cells: Sequence[Cell]) -> bool:
        return sum(not is_leg(cell) for cell in cells) * 2 > len(cells)

    top_words = wordy(first_row[1 : width_of(first_row)][:30])
    side_words = wordy(first_column)
    top = _texts(first_row)
    side = [text_of(cell) for cell in first_column]
    if top_words and side_words:
        return True, True
    if height == width + 1:
        return True, False
    if height == width - 1 and not top_words:
        return False, True
    if top_words or not is_leg(first_row[0]):
        return True, True
    if side_words:
        return side[: len(top)] == top[: len(side)], True
    # All numbers, and square. A symmetric matrix also repeats its first row down its first column, but
    # labels are distinct, are not all zero down the diagonal's start, and leave the corner empty.
    distinct = len(set(top[1:])) == len(top) - 1 and set(side) <= set(top)
    counts_up = len(top) > 4 and any(top[1:] == [str(start + n) for n in range(len(top) - 1)] for start in (0, 1))
    labelled = distinct and (not text_of(first_row[0]) or counts_up)
    return labelled, labelled
