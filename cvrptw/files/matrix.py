"""A travel-time matrix: a grid with labels on two sides, one or none, or one pair of places a line."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import chain

import numpy as np

from cvrptw.files.headers import PAIRS, meaning, words
from cvrptw.files.numbers import NOTHING, TIME, CellError, decimal_mark
from cvrptw.files.options import DecimalMark, ReadOptions
from cvrptw.files.sheets import Cell, Row, Sheet, text_of
from cvrptw.files.table import asked_once
from cvrptw.files.times import length
from cvrptw.model import InputError, Problem, Seconds
from cvrptw.model.limits import MAX_STOPS
from cvrptw.model.units import HOUR, MINUTE, NO_ROAD

UNITS = {"min": MINUTE, "s": 1, "h": HOUR}
_NO_ROAD_WORDS = NOTHING | {"inf", "+inf", "infinity", "∞", "x", "#n/a", "#n/d"}
_MOST_PLACES = MAX_STOPS + 1001
_MOST_PROBLEMS = 20
_WRONG = -1


@dataclass(frozen=True, kw_only=True, eq=False)
class Matrix:
    file: str
    origins: list[str] | None
    """The rows' labels, or None if the file has no labels at all."""
    destinations: list[str] | None
    seconds: Seconds = field(repr=False)
    unit_assumed: bool = False
    warnings: tuple[Problem, ...] = ()


class _Times(dict[Cell, int]):
    """Seconds by cell. A matrix repeats a few values millions of times, so each is parsed once."""

    def __init__(self, mark: DecimalMark | None, unit: float) -> None:
        super().__init__()
        self.mark, self.unit = mark, unit

    def parse(self, cell: Cell) -> int:
        if isinstance(cell, str) and re.fullmatch(r"\d+(\.(\d{1,2}|\d{4,}))?", cell):
            return round(min(NO_ROAD, float(cell) * self.unit))
        if isinstance(cell, str) and text_of(cell).casefold() in _NO_ROAD_WORDS:
            return NO_ROAD
        seconds = length(cell, self.mark, self.unit, short=self.unit == 1)
        if seconds < 0:
            raise CellError(f'"{text_of(cell)}" is negative; leave the cell blank where there is no road')
        return round(min(NO_ROAD, seconds))

    def __missing__(self, cell: Cell) -> int:
        try:
            seconds = self.parse(cell)
        except CellError:
            seconds = _WRONG
        if len(self) < 500_000:
            self[cell] = seconds
        return seconds

    def problem(self, cell: Cell, file: str, row: int, column: str) -> Problem:
        try:
            self.parse(cell)
        except CellError as error:
            return Problem(str(error), file, row, column, error.choices)
        raise AssertionError("the cell was wrong a moment ago")


def _is_time(cell: Cell) -> bool:
    return _Times("point", MINUTE)[cell] != _WRONG


def _is_value(cell: Cell) -> bool:
    return _is_time(cell) and text_of(cell).casefold() not in _NO_ROAD_WORDS


def _width(cells: Sequence[Cell]) -> int:
    return next((n for n in range(len(cells), 0, -1) if text_of(cells[n - 1])), 0)


def _times_for(
    sheet: Sheet, options: ReadOptions, sample: Iterable[Cell], titles: Iterable[Cell]
) -> tuple[_Times, bool]:
    """How to read the cells, and whether the unit is only assumed."""
    cells = list(dict.fromkeys(sample))[:5000]
    typed = "".join(cell for cell in cells if isinstance(cell, str))
    by_separator: DecimalMark | None = None
    if sheet.separator in (",", " ") and "," not in typed:
        by_separator = "point"
    elif sheet.separator == ";" and "." not in typed:
        by_separator = "comma"
    title_words = [word for title in (*titles, sheet.name) for word in words(text_of(title))]
    named = next((TIME[word] for word in title_words if word in TIME and word not in ("m", "ora")), None)
    unit = UNITS[options.matrix_unit] if options.matrix_unit else named
    return _Times(decimal_mark(cells) or options.decimal or by_separator, unit or MINUTE), unit is None


def looks_like_matrix(sheet: Sheet) -> bool:
    head = sheet.head(12)
    if _pair_columns(head):
        return True
    cells = head[-1][1]
    width, height = _width(cells), sum(1 for _ in sheet.rows())
    return width > 1 and -3 <= height - width <= 4 and all(map(_is_time, cells[2:width])) and any(map(_is_value, cells))


def read_matrix(sheet: Sheet, options: ReadOptions) -> Matrix:
    head = sheet.head(30)
    pairs = _pair_columns(head)
    matrix = _read_pairs(sheet, options, *pairs) if pairs else _read_grid(sheet, options, head)
    if not matrix.seconds.size:
        raise InputError(Problem("there are no travel times in it", sheet.label))
    return matrix


def _pair_columns(head: list[Row]) -> tuple[Row, tuple[int, int, int]] | None:
    """The header of a list of pairs, and where its origin, destination and time are."""
    for row in head[:10]:
        if _width(row[1]) <= 12:
            found = {
                m.field: n for n, cell in reversed(list(enumerate(row[1]))) if (m := meaning(text_of(cell), PAIRS))
            }
            if len(found) == 3 and len(text_of(row[1][found["time"]])) > 1 and found["time"] > 0:
                return row, (found["from"], found["to"], found["time"])
    if len(head) > 4 and all(_width(cells) in (2, 3) and len(cells) >= 3 for _, cells in head):
        origins = [text_of(cells[0]) for _, cells in head]
        if len(set(origins)) < len(origins) and len(head) > 5:
            return (head[0] if not _is_time(head[0][1][2]) else (0, ["", "", ""])), (0, 1, 2)
    return None


def _read_pairs(sheet: Sheet, options: ReadOptions, header: Row, columns: tuple[int, int, int]) -> Matrix:
    origin, destination, time = columns
    sample = (cells[time] for number, cells in sheet.head(2000) if number > header[0] and len(cells) > time)
    times, assumed = _times_for(sheet, options, sample, [header[1][time]])
    labels: dict[str, int] = {}
    numbers: dict[Cell, int] = {}
    seconds, problems = np.full((64, 64), _WRONG, np.int32), []
    for number, cells in sheet.rows():
        if number <= header[0] or list(cells) == list(header[1]):
            continue
        cells = [*cells, *[""] * (max(columns) + 1 - len(cells))]
        for end in (cells[origin], cells[destination]):
            if end not in numbers:
                numbers[end] = labels.setdefault(text_of(end), len(labels))
        if len(labels) > len(seconds):
            _refuse_if_too_many(sheet, len(labels))
            seconds = np.pad(seconds, (0, len(seconds)), constant_values=_WRONG)
        leg, value = (numbers[cells[origin]], numbers[cells[destination]]), times[cells[time]]
        if value == _WRONG:
            problems.append(times.problem(cells[time], sheet.label, number, text_of(header[1][time])))
        elif seconds[leg] not in (_WRONG, value):
            cause = f"{text_of(cells[origin])} to {text_of(cells[destination])} is given again, with another time"
            problems.append(Problem(cause, sheet.label, number))
        seconds[leg] = value
        if len(problems) >= _MOST_PROBLEMS:
            break
    if problems:
        raise InputError(*asked_once(problems))
    seconds = seconds[: len(labels), : len(labels)].copy()
    seconds, warnings = _mirrored_if_half(sheet, np.where(seconds == _WRONG, NO_ROAD, seconds).astype(np.int32))
    return Matrix(
        file=sheet.label,
        origins=list(labels),
        destinations=list(labels),
        seconds=seconds,
        unit_assumed=assumed,
        warnings=warnings,
    )


def _refuse_if_too_many(sheet: Sheet, places: int) -> None:
    if places > _MOST_PLACES:
        raise InputError(
            Problem(f"the matrix has over {_MOST_PLACES:,} places; the limit is {MAX_STOPS:,} stops", sheet.label)
        )


def _read_grid(sheet: Sheet, options: ReadOptions, head: list[Row]) -> Matrix:
    widest = max(_width(cells) for _, cells in head)
    _refuse_if_too_many(sheet, widest - 2)

    def is_remark(cells: Sequence[Cell]) -> bool:
        """A title or a footnote: a line of words where the others are rows of times."""
        filled = [text for text in map(text_of, cells[:8]) if text]
        return (
            len(filled) <= max(1, min(3, widest - 3))
            and any(" " in text or len(text) > 12 for text in filled)
            and not any(map(_is_value, cells[1:8]))
        )

    titles = 0
    while titles < len(head) - 2 and (
        is_remark(head[titles][1]) or (_width(head[titles][1]) == 1 and widest > 2 and not _is_time(head[titles][1][0]))
    ):
        titles += 1
    body = head[titles:]
    margin = min(next(n for n, cell in enumerate(cells) if text_of(cell)) for _, cells in body)

    def rows() -> Iterable[Row]:
        for number, cells in sheet.rows():
            is_total = text_of(cells[margin] if len(cells) > margin else "").casefold().rstrip(":") in (
                "total",
                "totale",
            )
            if (
                number >= body[0][0]
                and not is_total
                and not (number > body[0][0] and _width(cells) <= margin + 1 and is_remark(cells))
            ):
                yield number, cells[margin:]

    height = sum(1 for _ in rows())
    _refuse_if_too_many(sheet, height - 1)
    body = [(number, cells[margin:]) for number, cells in body]
    first = body[0][1]
    has_top, has_side = _labelled_sides(
        first, [cells[0] if cells else "" for _, cells in body[1:]], height, widest - margin
    )
    top = [text_of(cell) for cell in first[: _width(first)]] if has_top else []
    # Some programs write no corner cell above the row labels.
    if has_top and has_side and not (len(top) == height - 1 == widest - margin - 1 and top[0]):
        top = top[1:]
    size = len(top) if has_top else height
    titles_and_corner = [
        *chain.from_iterable(cells for _, cells in head[:titles]),
        *(first[:1] if has_top and has_side and len(top) < _width(first) else []),
    ]
    sample = chain.from_iterable(cells[has_side:] for _, cells in body[has_top:])
    times, assumed = _times_for(sheet, options, sample, titles_and_corner)

    side, problems = [], list[Problem]()
    seconds = np.empty((height - has_top, size), np.int32)
    for line, (number, cells) in enumerate(rows(), -has_top):
        if line < 0:
            continue
        side.append(text_of(cells[0]) if cells else "")
        values = cells[has_side:]
        if len(values) < size or _width(values) > size:
            count = len(values) if len(values) < size else _width(values)
            problems.append(Problem(f"the row has {count} travel times, where {size} are needed", sheet.label, number))
        else:
            seconds[line] = np.fromiter(map(times.__getitem__, values), np.int32, size)
            for column in np.flatnonzero(seconds[line] == _WRONG)[:3]:
                problems.append(
                    times.problem(
                        values[column], sheet.label, number, top[column] if top else str(column + 1 + has_side)
                    )
                )
        if len(problems) >= _MOST_PROBLEMS:
            break
    if problems:
        raise InputError(*asked_once(problems))
    if not (has_top and has_side) and len(seconds) != size:
        raise InputError(Problem(f"the matrix has {len(seconds)} rows of {size} times; it must be square", sheet.label))
    origins, destinations = (side if has_side else top or None), (top or (side if has_side else None))
    seconds, warnings = _mirrored_if_half(sheet, seconds) if origins == destinations else (seconds, ())
    return Matrix(
        file=sheet.label,
        origins=origins,
        destinations=destinations,
        seconds=seconds,
        unit_assumed=assumed,
        warnings=warnings,
    )


def _labelled_sides(first_row: Sequence[Cell], first_column: list[Cell], height: int, width: int) -> tuple[bool, bool]:
    """Whether there are labels along the top and down the side. Labels may be numbers, so the shape counts."""

    def wordy(cells: Sequence[Cell]) -> bool:
        return sum(not _is_time(cell) for cell in cells) * 2 > len(cells)

    top_words, side_words = wordy(first_row[1 : _width(first_row)][:30]), wordy(first_column)
    top, side = ([text_of(cell) for cell in first_row[: _width(first_row)]], [text_of(cell) for cell in first_column])
    if top_words and side_words:
        return True, True
    if height == width + 1:
        return True, False
    if height == width - 1 and not top_words:
        return False, True
    if top_words or not _is_time(first_row[0]):
        return True, True
    if side_words:
        return side[: len(top)] == top[: len(side)], True
    # All numbers, and square. A symmetric matrix also repeats its first row down its first column, but
    # labels are distinct, are not all zero down the diagonal's start, and leave the corner empty.
    distinct = len(set(top[1:])) == len(top) - 1 and set(side) <= set(top)
    labelled = distinct and (
        not top[0]
        or (top[1:] in ([str(n) for n in range(start, start + len(top) - 1)] for start in (0, 1)) and len(top) > 4)
    )
    return labelled, labelled


def _mirrored_if_half(sheet: Sheet, seconds: Seconds) -> tuple[Seconds, tuple[Problem, ...]]:
    """With one triangle blank no round trip would exist, so the file must mean the same time both ways."""
    warnings = (sheet.warning,) if sheet.warning else ()
    known = seconds < NO_ROAD
    np.fill_diagonal(known, False)
    if (
        len(seconds) > 2
        and known.sum() == len(seconds) * (len(seconds) - 1) // 2
        and not (np.triu(known).any() and np.tril(known).any())
    ):
        half = Problem("only half of the matrix is filled in, so each time is used for both directions", sheet.label)
        return np.minimum(seconds, seconds.T), (*warnings, half)
    return seconds, warnings
