"""A fleet that has its headers down the first column, and a column for each type of vehicle."""

from dataclasses import replace
from itertools import zip_longest

from cvrptw.columns import VEHICLE_FIELDS
from cvrptw.files.sheets.sheet import Cell, Sheet, is_blank, text_of
from cvrptw.files.tables.headers import meaning

_MOST_HEADERS = 40


def upright(sheet: Sheet) -> Sheet:
    """The sheet with its columns as rows, if it is such a fleet. Its second column is then row 2."""
    rows = [cells for _, cells in sheet.head(_MOST_HEADERS + 1) if not is_blank(cells[1:])]
    columns: list[tuple[Cell, ...]] = [cells for cells in zip_longest(*rows, fillvalue="") if not is_blank(cells)]
    if not columns or len(rows) > _MOST_HEADERS:
        return sheet
    down = _fields(columns[0])
    if not down & {"capacity_kg", "count"} or len(down) <= max(len(_fields(tuple(cells))) for cells in rows):
        return sheet
    header = (columns[0][0] or "name", *columns[0][1:])
    turned = list(enumerate([header, *columns[1:]], 1))
    return replace(sheet, rows=lambda: iter(turned), merged_down={}, hidden_rows=frozenset(), partly_split=None)


def _fields(cells: tuple[Cell, ...]) -> set[str]:
    return {found.field for cell in cells if (found := meaning(text_of(cell), VEHICLE_FIELDS))}
