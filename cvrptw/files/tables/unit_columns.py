"""Columns that hold only the unit of their neighbour's numbers.

Many short units are also codes: GR, LT, MC, PZ and CT are provinces. So header and cells must agree.
"""

from collections.abc import Mapping
from typing import NamedTuple

from cvrptw.columns.units import COUNT, TIME, VOLUME, WEIGHT, plain_unit
from cvrptw.files.sheets.sheet import Cell, text_of
from cvrptw.files.tables.headers import measure_in, stems_in, words
from cvrptw.files.tables.shapes import CellSample, is_bare_number

UNIT = "unit"
"""The field of a column of units."""
_UNITS = {*WEIGHT, *VOLUME, *TIME, *COUNT}
_WEIGHTS = "peso weight* load carico portata gewicht* poids"
_AMOUNTS = f"{_WEIGHTS} quantit* qty qta q amount vol* durat* servi* time tempo"
_OF_UNITS = "um udm uom unit units unita misura measure einheit unite unidad"
_LETTERS = {word for word in _UNITS if len(word) < 2}
"""S, M and L are more often sizes, and X a tick, so a letter is a unit only under a header that says so."""
_NO_CODES = {word for word in _UNITS if len(word) > 3} | {"kg", "kgs", "qli", "m3", "lbs", "pcs", "min", "cbm"}


class UnitColumn(NamedTuple):
    owner: int
    """The column of its numbers."""
    is_sure: bool
    is_joined: bool = True
    """False if the owner's header states another unit, which wins."""


def join_units(headers: list[str], grid: list[list[Cell]], answers: Mapping[int, str]) -> dict[int, UnitColumn]:
    """Write each unit into the cell of its number, and return the columns that hold units.

    `answers` say what the dispatcher takes a column for.
    """
    found = {}
    for place, header in enumerate(headers):
        is_answered = answers.get(place) == UNIT
        if not is_answered and (place in answers or not _holds_units(place, headers, grid)):
            continue
        owners = _owners(place, headers, grid)
        units = {_unit(cells[place]) for cells in grid} - {""}
        agreeing = [owner for owner in owners if is_answered or _agrees(headers[owner], units)]
        if agreeing:
            found[place] = UnitColumn(agreeing[0], is_sure=is_answered or _names_units(header))
            _join(place, agreeing[0], grid)
        elif owners and units & (measure_in(headers[owners[0]]) or {}).keys():
            found[place] = UnitColumn(owners[0], is_sure=False, is_joined=False)
    return found


def _join(place: int, owner: int, grid: list[list[Cell]]) -> None:
    for cells in grid:
        if text_of(cells[place]) and is_bare_number(cells[owner]):
            cells[owner] = f"{_unmistakable(cells[owner])} {text_of(cells[place])}"


def _names_units(header: str) -> bool:
    """Whether it says "unit" and, at most, of what. A "Business unit" is something else."""
    if "".join(words(header)) in ("um", "udm", "uom"):
        return True
    is_about_amounts = stems_in(header, f"{_OF_UNITS} {_AMOUNTS} u m di of de del mis ta cod code") == len(
        words(header)
    )
    return is_about_amounts and (stems_in(header, _OF_UNITS) > 0 or "u m" in " ".join(words(header)))


def _holds_units(place: int, headers: list[str], grid: list[list[Cell]]) -> bool:
    sample = CellSample([cells[place] for cells in grid])
    if _names_units(headers[place]):
        return sample.share(lambda cell: _unit(cell) in _UNITS) >= 0.5
    if sample.share(lambda cell: _unit(cell) in _UNITS - _LETTERS) < 0.9:
        return False
    if any(_unit(cell) in _NO_CODES for cell in sample.cells):
        return True
    has_no_header = headers[place] == f"#{place + 1}"
    follows_a_number = place > 0 and _has_numbers(place - 1, grid)
    return has_no_header and follows_a_number and all(text_of(cell).islower() for cell in sample.cells)


def _agrees(header: str, units: set[str]) -> bool:
    """Whether a header states no unit, or the one that these are."""
    if not (measure := measure_in(header)):
        return True
    stated = {measure[word] for word in plain_unit(" ".join(words(header))).split() if word in measure}
    return all(measure.get(unit) in stated for unit in units)


def _unit(cell: Cell) -> str:
    return plain_unit(text_of(cell).casefold())


def _unmistakable(cell: Cell) -> str:
    """A spreadsheet's 1.234 is a little over one, and must not become text that could be a thousand."""
    text = text_of(cell)
    return text + "0" if isinstance(cell, float) and len(text.partition(".")[2]) == 3 else text


def _has_numbers(place: int, grid: list[list[Cell]]) -> bool:
    return CellSample([cells[place] for cells in grid]).share(is_bare_number) >= 0.7


def _owners(place: int, headers: list[str], grid: list[list[Cell]]) -> list[int]:
    """List the columns of numbers that the units may be for, the likeliest first.

    That is the one whose header shares a word with the unit's, or else the nearest one that is an amount.
    """

    def kinship(other: int) -> tuple[bool, bool, bool, int]:
        shares_a_word = bool(set(words(headers[other])) & set(words(headers[place])) - {"unit", "di"})
        is_beside = abs(other - place) == 1
        is_an_amount = stems_in(headers[other], _AMOUNTS if is_beside else _WEIGHTS if holds_weights else "") > 0
        return shares_a_word, is_an_amount, is_beside, -abs(other - place)

    holds_weights = any(_unit(cells[place]) in WEIGHT for cells in grid)
    near = [other for other in range(len(headers)) if other != place and any(kinship(other)[:3])]
    ranked = sorted((other for other in near if _has_numbers(other, grid)), key=kinship, reverse=True)
    return ranked[:1] + [other for other in ranked[1:] if any(kinship(other)[:2])]
