"""Rows that say where their goods are to be collected, as well as where they go."""

from collections.abc import Iterator

from cvrptw.files.cells.numbers import is_nothing
from cvrptw.files.lists.ids import name_of
from cvrptw.files.tables.table import Table, TableRow

_PLACES = {"pickup_address": "address", "pickup_town": "town"}
_OF_THE_GOODS = ("weight_kg", "volume_m3", "parcels", "priority", "needs", "vehicle")


def split_off_pickups(table: Table) -> None:
    """Make each such row a pair: a collection, and the delivery of the same goods."""
    if given := [name for name in _PLACES if name in table.used]:
        table.used.setdefault("pair", table.used[given[0]])
        table.records = [half for record in table.records for half in _halves(record)]


def _halves(record: TableRow) -> Iterator[TableRow]:
    place = {own: record.cell(name) for name, own in _PLACES.items() if not is_nothing(record.cell(name))}
    if not place:
        yield record
        return
    label = record.text("id") or name_of(record) or str(record.row)
    pair = {"pair": f"#{record.row}"}
    goods = {name: record.cell(name) for name in _OF_THE_GOODS}
    where = ", ".join(map(str, place.values()))
    yield record._replace(cells={**goods, **place, **pair, "id": f"{where} > {label}", "is_collection": "yes"})
    yield record._replace(cells={**record.cells, **pair})
