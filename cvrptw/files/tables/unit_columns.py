"""Columns that hold only the unit of their neighbour's numbers."""

from cvrptw.columns.units import COUNT, TIME, VOLUME, WEIGHT, plain_unit
from cvrptw.files.sheets.sheet import Cell, text_of
from cvrptw.files.tables.headers import stems_in, words
from cvrptw.files.tables.shapes import CellSample, is_bare_number

_UNITS = {*WEIGHT, *VOLUME, *TIME, *COUNT}
_WEIGHTS = "peso weight* load carico portata"
_AMOUNTS = f"{_WEIGHTS} quantit* qty qta q amount vol* durat* servi* time tempo"
_LETTERS = {word for word in _UNITS if len(word) < 2}
"""S, M and L are more often sizes, and X a tick, so a letter is a unit only under a header that says so."""


def join_units(headers: list[str], grid: list[list[Cell]]) -> set[int]:
    """Write each unit into the cell of its number, and return the columns that held units."""
    found = set()
    for place, header in enumerate(headers):
        is_named = "".join(words(header)) in ("um", "udm") or stems_in(header, "um uom unit units unita misura")
        known = _UNITS if is_named else _UNITS - _LETTERS
        sample = CellSample([cells[place] for cells in grid])
        if sample.share(lambda cell: _unit(cell) in known) < (0.5 if is_named else 0.9):  # noqa: B023 (used at once)
            continue
        if (owner := _owner(place, headers, grid)) is not None:
            for cells in grid:
                if text_of(cells[place]) and is_bare_number(cells[owner]):
                    cells[owner] = f"{_unmistakable(cells[owner])} {text_of(cells[place])}"
                cells[place] = ""
            found.add(place)
    return found


def _unit(cell: Cell) -> str:
    return plain_unit(text_of(cell).casefold())


def _unmistakable(cell: Cell) -> str:
    """A spreadsheet's 1.234 is a little over one, and must not become text that could be a thousand."""
    text = text_of(cell)
    return text + "0" if isinstance(cell, float) and len(text.partition(".")[2]) == 3 else text


def _owner(place: int, headers: list[str], grid: list[list[Cell]]) -> int | None:
    """The column of numbers whose header shares a word with the unit's, or else the nearest one that is an amount."""

    def kinship(other: int) -> tuple[bool, bool, bool, int]:
        shares_a_word = bool(set(words(headers[other])) & set(words(headers[place])) - {"unit", "di"})
        is_beside = abs(other - place) == 1
        is_an_amount = stems_in(headers[other], _AMOUNTS if is_beside else _WEIGHTS if holds_weights else "") > 0
        return shares_a_word, is_an_amount, is_beside, -abs(other - place)

    holds_weights = any(_unit(cells[place]) in WEIGHT for cells in grid)
    near = [other for other in range(len(headers)) if other != place and any(kinship(other)[:3])]
    near = [other for other in near if CellSample([cells[other] for cells in grid]).share(is_bare_number) >= 0.7]
    return max(near, key=kinship, default=None)
