"""The figures of a matrix with their labels, whatever its layout and whatever they measure."""

from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

from cvrptw.files.matrix.leg_cells import uncalculated
from cvrptw.files.sheets.sheet import UNCALCULATED, Sheet
from cvrptw.files.tables.table import asked_once
from cvrptw.model import Fact, InputError, Problem, Words
from cvrptw.model.limits import MAX_STOPS
from cvrptw.model.units import NO_ROAD

MOST_PROBLEMS = 20
_MOST_PLACES = MAX_STOPS + 1001


@dataclass(frozen=True, kw_only=True, eq=False)
class Legs:
    file: Words
    origins: list[str] | None
    """The rows' labels, or None if the file has no labels at all."""
    destinations: list[str] | None
    values: NDArray[np.int32] = field(repr=False)
    warnings: tuple[Problem, ...] = ()

    def warning(self, cause: Fact) -> "Legs":
        return replace(self, warnings=(*self.warnings, Problem(cause, self.file)))


def legs_of(sheet: Sheet, origins: list[str] | None, destinations: list[str] | None, values: NDArray[np.int32]) -> Legs:
    if not values.size:
        raise InputError(Problem(Fact("no-travel-times"), sheet.label))
    if UNCALCULATED in (*(origins or ()), *(destinations or ())):
        raise InputError(Problem(uncalculated(), sheet.label))
    if origins is None:
        np.fill_diagonal(values, 0)
    warnings = (sheet.warning,) if sheet.warning else ()
    legs = Legs(file=sheet.label, origins=origins, destinations=destinations, values=values, warnings=warnings)
    if origins == destinations and (half := _filled_half(values)) is not None:
        # Nobody could come back, or every way back would take no time, so the file must mean the same both ways.
        return replace(legs, values=np.where(half, values, values.T)).warning(Fact("half-matrix"))
    return legs


def _filled_half(values: NDArray[np.int32]) -> NDArray[np.bool_] | None:
    """The triangle that has figures, where the other has only blanks and zeros."""
    size = len(values)
    filled = (values > 0) & (values < NO_ROAD)
    np.fill_diagonal(filled, False)
    pairs = size * (size - 1) // 2
    if size < 3 or not pairs / 2 < np.count_nonzero(filled) <= pairs:
        return None
    lower = np.tri(size, dtype=bool)
    return next((half for half in (lower, lower.T) if not (filled & ~half).any()), None)


def refuse_if_too_many(sheet: Sheet, places: int) -> None:
    if places > _MOST_PLACES:
        raise InputError(Problem(Fact("matrix-too-large", places=_MOST_PLACES, limit=MAX_STOPS), sheet.label))


def raise_problems(problems: list[Problem]) -> None:
    """Saving the file again mends every formula that has no value, so only the first is told."""
    repeats = [problem for problem in problems if problem.fact == uncalculated()][1:]
    if problems:
        raise InputError(*asked_once([problem for problem in problems if problem not in repeats]))
