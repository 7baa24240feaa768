"""A shop's export has one row for each item. One order is one stop."""

from collections.abc import Sequence

from cvrptw.files.lists.loads import is_for_one_piece
from cvrptw.files.sheets.sheet import Cell
from cvrptw.files.tables.headers import OF_A_RECIPIENT, stems_in
from cvrptw.files.tables.table import Table, TableRow
from cvrptw.model import Fact, Problem

_OF_AN_ITEM = "lineitem item sku product prodotto articolo art variant"
_AMOUNTS = ("weight_kg", "volume_m3", "parcels", "cash_eur")
_SAME_IN_AN_ORDER = (
    *(name for name in OF_A_RECIPIENT if name != "notes"),
    "type",
    "window",
    "window_start",
    "window_end",
)


def merge_items(table: Table, unplanned: set[int]) -> None:
    """Join the rows of each order into its first. The rows in `unplanned` are joined only to each other."""
    if "id" not in table.used or not any(stems_in(column.header, _OF_AN_ITEM) for column in table.columns):
        return
    orders: list[list[TableRow]] = []
    by_id: dict[str, list[TableRow]] = {}
    for record in table.records:
        order = by_id.get(record.text("id"))
        if order and _continues(order[0], record, unplanned):
            order.append(record)
        else:
            orders.append([record])
            by_id |= {record.text("id"): orders[-1]} if record.text("id") else {}
    amounts = {name: _amounts(table, name, orders) for name in _AMOUNTS if name in table.used}
    if len(orders) < len(table.records):
        fact = Fact("items-merged", rows=len(table.records), orders=len(orders))
        table.warnings.append(Problem(fact, table.file))
    table.records = [
        _joined(order, {name: cells[number] for name, cells in amounts.items()}) for number, order in enumerate(orders)
    ]


def _continues(first: TableRow, other: TableRow, unplanned: set[int]) -> bool:
    has_own_recipient = any(map(other.text, ("address", "town")))
    if has_own_recipient and (first.row in unplanned) != (other.row in unplanned):
        return False
    names = _SAME_IN_AN_ORDER if has_own_recipient else ("type",)
    return all(other.text(name) in ("", first.text(name)) for name in names)


def _joined(order: Sequence[TableRow], amounts: dict[str, Cell]) -> TableRow:
    cells = {name: next((row.cell(name) for row in order if row.text(name)), "") for name in order[0].cells}
    return order[0]._replace(cells=cells | amounts)


def _amounts(table: Table, name: str, orders: list[list[TableRow]]) -> list[Cell]:
    """Each order's amount, in the column's own unit. One that is repeated on every item is the whole order's."""
    header = table.used[name].header
    is_per_item = stems_in(header, f"{_OF_AN_ITEM} line riga unit unitario") > 0 or is_for_one_piece(header)
    is_per_piece = is_per_item and name != "parcels" and not stems_in(header, "tot total totale line riga")
    is_per_piece = is_per_piece and not is_for_one_piece(header)
    counts_items = name == "parcels" and stems_in(header, "quantit* qty qta") > 0
    is_repeated = not (is_per_item or counts_items) and all(
        len({row.text(name) for row in order}) == 1 for order in orders
    )
    if is_repeated and any(len(order) > 1 and order[0].text(name) for order in orders):
        fact = Fact("counted-once")
        table.warnings.append(table.at(None, name, fact))
    if is_per_piece and "parcels" in table.used:
        fact = Fact("times-the-quantity")
        table.warnings.append(table.at(None, name, fact))
    size = table.used[name].unit or table.vocabulary[name].unit.size

    def total(order: list[TableRow]) -> Cell:
        if is_repeated or (len(order) == 1 and not is_per_piece):
            return order[0].cell(name)
        known = len(table.problems)
        pieces = [table.quantity(row, "parcels") or 1 if is_per_piece else 1 for row in order]
        summed = sum((table.quantity(row, name) or 0) * count for row, count in zip(order, pieces, strict=True))
        table.merged_into |= {problem.row: order[0].row for problem in table.problems[known:] if problem.row}
        return summed / size

    return list(map(total, orders))
