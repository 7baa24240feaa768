"""A travel-time matrix, and what reading one needs whatever its layout."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np

from cvrptw.columns.units import TIME
from cvrptw.files.cells.lengths import length
from cvrptw.files.cells.numbers import NOTHING, CellError, decimal_mark
from cvrptw.files.options import DecimalMark, ReadOptions
from cvrptw.files.sheets.sheet import Cell, Sheet, text_of
from cvrptw.files.tables.headers import words
from cvrptw.model import Fact, InputError, Problem, Seconds, Words
from cvrptw.model.limits import MAX_STOPS
from cvrptw.model.units import HOUR, MINUTE, NO_ROAD

UNITS = {"min": MINUTE, "s": 1, "h": HOUR}
_NO_ROAD_WORDS = NOTHING | {"inf", "+inf", "infinity", "∞", "x", "#n/a", "#n/d"}
_TIME_WORDS = {"time", "times", "duration", "durations", "tempo", "tempi", "durata"}
DISTANCE_WORDS = {"km", "distance", "distances", "distanze", "distanza", "chilometri", "metri", "meters", "miles"}
_MOST_PLACES = MAX_STOPS + 1001
MOST_PROBLEMS = 20
WRONG = -1


@dataclass(frozen=True, kw_only=True, eq=False)
class Matrix:
    file: Words
    origins: list[str] | None
    """The rows' labels, or None if the file has no labels at all."""
    destinations: list[str] | None
    seconds: Seconds = field(repr=False)
    unit_assumed: bool = False
    warnings: tuple[Problem, ...] = ()


class LegTimes(dict[Cell, int]):
    """Seconds by cell. A matrix repeats a few values millions of times, so each is parsed once."""

    def __init__(self, mark: DecimalMark | None, unit: float | None, titles: Sequence[str] = ()) -> None:
        super().__init__()
        self.mark = mark
        self.unit = unit or MINUTE
        self.titles = titles
        self.unit_assumed = unit is None

    def parse(self, cell: Cell) -> int:
        if isinstance(cell, str) and re.fullmatch(r"\d+(\.(\d{1,2}|\d{4,}))?", cell):
            return round(min(NO_ROAD, float(cell) * self.unit))
        if isinstance(cell, str) and text_of(cell).casefold() in _NO_ROAD_WORDS:
            return NO_ROAD
        seconds = length(cell, self.mark, self.unit, short=self.unit == 1)
        if seconds < 0:
            raise CellError(Fact("negative-leg", text=text_of(cell)))
        return round(min(NO_ROAD, seconds))

    def __missing__(self, cell: Cell) -> int:
        try:
            seconds = self.parse(cell)
        except CellError:
            seconds = WRONG
        if len(self) < 500_000:
            self[cell] = seconds
        return seconds

    def problem(self, cell: Cell, file: Words, row: int, column: str) -> Problem:
        try:
            self.parse(cell)
        except CellError as error:
            return Problem(error.fact, file, row, column, error.choices)
        raise AssertionError("the cell was wrong a moment ago")


def is_time(cell: Cell) -> bool:
    return LegTimes("point", MINUTE)[cell] != WRONG


def is_value(cell: Cell) -> bool:
    return is_time(cell) and text_of(cell).casefold() not in _NO_ROAD_WORDS


def width_of(cells: Sequence[Cell]) -> int:
    return next((n for n in range(len(cells), 0, -1) if text_of(cells[n - 1])), 0)


def leg_times(sheet: Sheet, options: ReadOptions, sample: Iterable[Cell], titles: Iterable[Cell]) -> LegTimes:
    """How to read the cells, given some of them and what is written above them."""
    cells = list(dict.fromkeys(sample))[:5000]
    typed = "".join(cell for cell in cells if isinstance(cell, str))
    by_separator: DecimalMark | None = None
    if sheet.separator in (",", " ") and "," not in typed:
        by_separator = "point"
    elif sheet.separator == ";" and "." not in typed:
        by_separator = "comma"
    texts = [text_of(title) for title in (*titles, sheet.name)]
    unit = UNITS[options.matrix_unit] if options.matrix_unit else next(filter(None, map(_unit_named, texts)), None)
    return LegTimes(decimal_mark(cells) or options.decimal or by_separator, unit, texts)


def _unit_named(title: str) -> float | None:
    """The hours of "alle ore 8" and "peak hours" are no unit, and neither is the s of "S.r.l."."""
    parts = words(title)
    bracketed = re.findall(r"[(\[] ?(\w+)\.? ?[)\]]", title.casefold())
    for before, word, after in zip(["in", *parts], parts, [*parts[1:], ""], strict=False):
        if word in TIME and word not in ("m", "ora"):
            unmistakable = len(word) > 1 and TIME[word] != HOUR
            if unmistakable or word in bracketed or (before in {"in", "matrix", *_TIME_WORDS} and not after):
                return TIME[word]
            if (before, word) in (("in", "ore"), ("in", "hours")) and parts[0] != word and after != "di":
                return HOUR
    return None


def refuse_if_too_many(sheet: Sheet, places: int) -> None:
    if places > _MOST_PLACES:
        raise InputError(Problem(Fact("matrix-too-large", places=_MOST_PLACES, limit=MAX_STOPS), sheet.label))


def matrix_of(
    sheet: Sheet, times: LegTimes, origins: list[str] | None, destinations: list[str] | None, seconds: Seconds
) -> Matrix:
    warnings = [sheet.warning] if sheet.warning else []
    if origins == destinations and _is_one_triangle(seconds):
        # No round trip would exist, so the file must mean the same time both ways.
        seconds = np.minimum(seconds, seconds.T)
        cause = Fact("half-matrix")
        warnings.append(Problem(cause, sheet.label))
    said = {word for title in times.titles for word in words(title)}
    if times.unit_assumed and said & DISTANCE_WORDS and not said & _TIME_WORDS:
        cause = Fact("distances-as-minutes", word=min(said & DISTANCE_WORDS))
        warnings.append(Problem(cause, sheet.label))
    if origins is None:
        np.fill_diagonal(seconds, 0)
    return Matrix(
        file=sheet.label,
        origins=origins,
        destinations=destinations,
        seconds=seconds,
        unit_assumed=times.unit_assumed,
        warnings=tuple(warnings),
    )


def _is_one_triangle(seconds: Seconds) -> bool:
    size = len(seconds)
    known = seconds < NO_ROAD
    np.fill_diagonal(known, False)
    return size > 2 and known.sum() == size * (size - 1) // 2 and not (np.triu(known).any() and np.tril(known).any())
