"""The cells of a matrix, as seconds or as metres."""

import re
from collections.abc import Sequence

import msgspec
import numpy as np
from numpy.typing import NDArray

from cvrptw.files.cells.lengths import length
from cvrptw.files.cells.numbers import NOTHING, CellError, amount, decimal_mark
from cvrptw.files.options import DecimalMark, ReadOptions
from cvrptw.files.sheets.sheet import UNCALCULATED, Cell, Sheet, is_error, text_of
from cvrptw.model import Fact, Problem, Words
from cvrptw.model.units import KM, MINUTE, NO_ROAD

WRONG = -1
DISTANCE_UNITS: dict[str, float] = {
    **dict.fromkeys(["km", "kms", "chilometri", "kilometri", "kilometres", "kilometers"], KM),
    **dict.fromkeys(["m", "mt", "metri", "metres", "meters"], 1),
    **dict.fromkeys(["mi", "miles", "miglia"], 1609.344),
}
_NO_ROAD_WORDS = NOTHING | {"inf", "+inf", "infinity", "∞", "x", "#n/a", "#n/d"}
_NUMBERS = msgspec.json.Decoder(list[float | None])
_HUGE = 1e15


class LegCells(dict[Cell, int]):
    """The value of each cell, or WRONG. A matrix repeats a few values millions of times, so each is parsed once."""

    def __init__(self, mark: DecimalMark | None, unit: float) -> None:
        super().__init__()
        self.mark = mark
        self.unit = unit

    def _measure(self, cell: Cell) -> float:
        raise NotImplementedError

    def _parse(self, cell: Cell) -> int:
        if isinstance(cell, str) and re.fullmatch(r"\d+(\.(\d{1,2}|\d{4,}))?", cell):
            return round(min(NO_ROAD, float(cell) * self.unit))
        if isinstance(cell, str) and text_of(cell).casefold() in _NO_ROAD_WORDS:
            return NO_ROAD
        if is_error(cell):
            raise CellError(_why_no_value(text_of(cell)))
        value = self._measure(cell)
        if value < 0:
            raise CellError(Fact("negative-leg", text=text_of(cell)))
        return round(min(NO_ROAD, value))

    def __missing__(self, cell: Cell) -> int:
        try:
            value = self._parse(cell)
        except CellError:
            value = WRONG
        if len(self) < 500_000:
            self[cell] = value
        return value

    def problem(self, cell: Cell, file: Words, row: int, column: str) -> Problem:
        try:
            self._parse(cell)
        except CellError as error:
            return Problem(error.fact, file, row, column, error.choices)
        raise AssertionError("the cell was wrong a moment ago")

    def all_at_once(self, text: str, separator: str, count: int) -> NDArray[np.float64] | None:
        """The values of `count` unsplit cells, if each is a plain number or a blank and only blanks follow them."""
        own_mark = {"point": ".", "comma": ",", None: ""}[self.mark]
        if any(mark in text for mark in ".," if mark not in (own_mark, separator)):
            return None
        if separator != ",":
            text = text.replace(",", ".").replace(separator, ",")
        # A list of numbers in JSON is parsed four times as fast as numpy parses the same text.
        found = _numbers_in(f"[{text}]") or _numbers_in(_with_nulls(text))
        if len(found) < max(1, count) or found[count:].count(None) != len(found) - count:
            return None
        numbers = np.fromiter(found, np.float64, count)
        if ((numbers < 0) | (numbers > _HUGE)).any():
            return None
        return np.rint(np.fmin(NO_ROAD, numbers * self.unit))


class LegTimes(LegCells):
    def _measure(self, cell: Cell) -> float:
        return length(cell, self.mark, self.unit, short=self.unit == 1)


class LegLengths(LegCells):
    def _measure(self, cell: Cell) -> float:
        return amount(cell, self.mark, DISTANCE_UNITS, self.unit)


def _numbers_in(json: str) -> list[float | None]:
    try:
        return _NUMBERS.decode(json)
    except msgspec.DecodeError:
        return []


def _with_nulls(text: str) -> str:
    # Twice, since the blanks of ",,," share a comma.
    filled = f",{text},".replace(",,", ",null,").replace(",,", ",null,")
    return f"[{filled[1:-1]}]"


def _why_no_value(text: str) -> Fact:
    if text == UNCALCULATED:
        return uncalculated()
    return Fact("leg-is-an-error", text=text)


def uncalculated() -> Fact:
    return Fact("legs-uncalculated")


def mark_of(sheet: Sheet, options: ReadOptions, sample: Sequence[Cell]) -> DecimalMark | None:
    """The decimal mark that the cells prove, or else the one that was asked for or goes with the separator."""
    typed = "".join(cell for cell in sample if isinstance(cell, str))
    by_separator: DecimalMark | None = None
    if sheet.separator in (",", " ") and "," not in typed:
        by_separator = "point"
    elif sheet.separator == ";" and "." not in typed:
        by_separator = "comma"
    return decimal_mark(sample) or options.decimal or by_separator


def is_leg(cell: Cell) -> bool:
    """Whether the cell belongs in the body of a matrix, and not among its labels."""
    is_time = LegTimes("point", MINUTE)[cell] != WRONG
    return is_time or is_error(cell) or (text_of(cell)[0].isdigit() and LegLengths("point", 1)[cell] != WRONG)


def is_value(cell: Cell) -> bool:
    return is_leg(cell) and text_of(cell).casefold() not in _NO_ROAD_WORDS


def width_of(cells: Sequence[Cell]) -> int:
    return next((n for n in range(len(cells), 0, -1) if text_of(cells[n - 1])), 0)
