"""Travel times written as a grid, with labels on two sides, one or none."""

from collections.abc import Iterator, Sequence
from itertools import chain, islice, takewhile

import numpy as np

from cvrptw.files.matrix.leg_times import (
    MOST_PROBLEMS,
    WRONG,
    Matrix,
    is_time,
    is_value,
    leg_times,
    matrix_of,
    refuse_if_too_many,
    width_of,
)
from cvrptw.files.options import ReadOptions
from cvrptw.files.sheets.sheet import Cell, Row, Sheet, text_of
from cvrptw.files.tables.table import asked_once
from cvrptw.model import Fact, InputError, Problem


def read_grid(sheet: Sheet, options: ReadOptions, head: list[Row]) -> Matrix:
    refuse_if_too_many(sheet, max(width_of(cells) for _, cells in head) - 2)
    grid = _Grid(sheet, head)
    height = sum(1 for _ in grid.rows())
    refuse_if_too_many(sheet, height - 1)
    body = list(islice(grid.rows(), len(head)))
    if not body:
        raise InputError(Problem(Fact("no-travel-times"), sheet.label))
    first = body[0][1]
    width = max(width_of(cells) for _, cells in body)
    has_top, has_side = _labelled_sides(first, [cells[0] for _, cells in body[1:]], height, width)
    top = _texts(first) if has_top else []
    titles = grid.titles
    # Some programs write no corner cell above the row labels.
    if has_top and has_side and not (top and top[0] and len(top) == height - 1 == width - 1):
        titles = [*titles, *top[:1]]
        top = top[1:]
    size = len(top) if has_top else height
    times = leg_times(sheet, options, chain.from_iterable(cells[has_side:] for _, cells in body[has_top:]), titles)
    columns = top or [str(column + 1 + has_side) for column in range(size)]

    side = []
    problems = list[Problem]()
    seconds = np.empty((height - has_top, size), np.int32)
    for line, (number, cells) in enumerate(islice(grid.rows(), has_top, None)):
        side.append(text_of(cells[0]))
        values = cells[has_side:]
        if len(values) < size or width_of(values) > size:
            count = len(values) if len(values) < size else width_of(values)
            problems.append(Problem(Fact("ragged-row", found=count, needed=size), sheet.label, number))
        else:
            seconds[line] = np.fromiter(map(times.__getitem__, values), np.int32, size)
            wrong = np.flatnonzero(seconds[line] == WRONG)[:3]
            problems += [times.problem(values[column], sheet.label, number, columns[column]) for column in wrong]
        if len(problems) >= MOST_PROBLEMS:
            break
    if problems:
        raise InputError(*asked_once(problems))
    if not (has_top and has_side) and len(seconds) != size:
        raise InputError(Problem(Fact("not-square", rows=len(seconds), size=size), sheet.label))
    origins = side if has_side else top or None
    return matrix_of(sheet, times, origins, top or origins, seconds)


class _Grid:
    """The sheet without its titles, margin, totals and footnotes, and with one set of labels a side at most."""

    def __init__(self, sheet: Sheet, head: list[Row]) -> None:
        self._sheet = sheet
        self._widest = max(width_of(cells) for _, cells in head)
        self._fullest = max(len(_filled(cells)) for _, cells in head)
        above = list(takewhile(lambda row: self._is_title(row[1]), head[:-2]))
        body = head[len(above) :]
        self.titles = [text for _, cells in above for text in _filled(cells)]
        self._first_row = body[0][0]
        self._margin = min(next(n for n, cell in enumerate(cells) if text_of(cell)) for _, cells in body)
        self._side = self._margin
        self._rest = self._margin + 1

        second_column = [cells[self._rest] for _, cells in body[2:] if len(cells) > self._rest]
        if len(second_column) > 1 and not any(map(is_time, second_column)):
            top = set(_texts(body[0][1]))
            self._side += bool(top & set(map(text_of, second_column)))
            self._rest += 1
        second_row = _filled(body[1][1][self._rest :]) if len(body) > 3 else []
        self._second_top = body[1][0] if len(second_row) > 1 and not any(map(is_time, second_row)) else None

    def rows(self) -> Iterator[Row]:
        for number, cells in self._sheet.rows():
            label = cells[self._side] if len(cells) > self._side else ""
            is_total = text_of(label).casefold().rstrip(":") in ("total", "totale")
            is_footnote = number > self._first_row and width_of(cells) <= self._margin + 1 and self._is_remark(cells)
            if number >= self._first_row and number != self._second_top and not is_total and not is_footnote:
                yield number, [label, *cells[self._rest :]]

    def _is_remark(self, cells: Sequence[Cell]) -> bool:
        """A line of words where the others are rows of times."""
        filled = _filled(cells)
        is_prose = any(" " in text or len(text) > 12 for text in filled)
        return len(filled) <= max(1, min(3, self._widest - 3)) and is_prose and not any(map(is_value, cells[1:8]))

    def _is_title(self, cells: Sequence[Cell]) -> bool:
        filled = _filled(cells)
        is_sparse = len(filled) <= min(2, self._fullest - 2) and not any(map(is_time, filled))
        return is_sparse or self._is_remark(cells)


def _texts(cells: Sequence[Cell]) -> list[str]:
    return [text_of(cell) for cell in cells[: width_of(cells)]]


def _filled(cells: Sequence[Cell]) -> list[str]:
    """The first few texts of a row, which is enough to tell what kind of row it is."""
    return list(islice(filter(None, map(text_of, cells)), 8))


def _labelled_sides(first_row: Sequence[Cell], first_column: list[Cell], height: int, width: int) -> tuple[bool, bool]:
    """Whether there are labels along the top and down the side. Labels may be numbers, so the shape counts."""

    def wordy(cells: Sequence[Cell]) -> bool:
        return sum(not is_time(cell) for cell in cells) * 2 > len(cells)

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
    if top_words or not is_time(first_row[0]):
        return True, True
    if side_words:
        return side[: len(top)] == top[: len(side)], True
    # All numbers, and square. A symmetric matrix also repeats its first row down its first column, but
    # labels are distinct, are not all zero down the diagonal's start, and leave the corner empty.
    distinct = len(set(top[1:])) == len(top) - 1 and set(side) <= set(top)
    counts_up = len(top) > 4 and any(top[1:] == [str(start + n) for n in range(len(top) - 1)] for start in (0, 1))
    labelled = distinct and (not text_of(first_row[0]) or counts_up)
    return labelled, labelled
