"""Goods that come back, which many lists write with a minus sign."""

import re

from cvrptw.files.cells.numbers import is_yes
from cvrptw.files.cells.words import stop_kind
from cvrptw.files.sheets.sheet import Cell
from cvrptw.files.tables.table import Table, TableRow

_LOADS = ("weight_kg", "volume_m3", "parcels", "collect_kg")
_NEGATIVE = re.compile(r"\s*(?:[-−–] ?([\d.,].*)|(\d[\d.,]*) ?-|\((\d[^()]*)\))\s*")


def drop_minus_signs(table: Table) -> None:
    """Read the negative loads of a collection as what it collects. On a delivery they stay an error."""
    places = {name: table.columns.index(table.used[name]) for name in _LOADS if name in table.used}

    def unsigned(record: TableRow) -> TableRow:
        is_collection = stop_kind(record.cell("type")) == "collection" or is_yes(record.cell("is_collection"))
        cells = {name: _size(record.cell(name)) for name in places if is_collection or name == "collect_kg"}
        whole = list(record.whole)
        for name, cell in cells.items():
            whole[places[name]] = cell
        return record._replace(cells={**record.cells, **cells}, whole=whole) if cells else record

    table.records = list(map(unsigned, table.records))


def _size(cell: Cell) -> Cell:
    """Drop the sign from -600, 600- or (600)."""
    if isinstance(cell, int | float) and cell < 0:
        return -cell
    found = _NEGATIVE.fullmatch(cell) if isinstance(cell, str) else None
    return next(filter(None, found.groups())) if found else cell
