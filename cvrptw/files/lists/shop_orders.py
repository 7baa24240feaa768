"""A shop's export has one row for each item. One order is one stop."""

import re
from collections.abc import Sequence
from dataclasses import replace

from cvrptw.files.lists.loads import is_for_one_piece, load_guess
from cvrptw.files.options import LoadsFor, ReadOptions
from cvrptw.files.sheets.sheet import Cell, text_of
from cvrptw.files.tables.headers import OF_A_RECIPIENT, stems_in
from cvrptw.files.tables.table import Table, TableRow
from cvrptw.model import Choice, Fact, Problem
from cvrptw.model.words import folded

_OF_AN_ITEM = "lineitem item sku product prodotto articolo art variant"
_OF_GOODS = "descrizione description merce goods"
_NO_ITEM = re.compile(r"((order|ordine) )?((sub ?)?tot(al[eis]?)?( (order|ordine))?( \d+)?)?")
_AMOUNTS = ("weight_kg", "volume_m3", "parcels", "cash_eur")
_SAME_IN_AN_ORDER = (
    *(name for name in OF_A_RECIPIENT if name != "notes"),
    "type",
    "window",
    "window_start",
    "window_end",
)


def merge_items(table: Table, unplanned: set[int], options: ReadOptions) -> None:
    """Join the rows of each order into its first. The rows in `unplanned` are joined only to each other."""
    if "id" not in table.used or not _item_columns(table):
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
    of_totals = _rows_of_totals(table, orders)
    amounts = {name: _amounts(table, name, orders, of_totals, options) for name in _AMOUNTS if name in table.used}
    if len(orders) < len(table.records):
        fact = Fact("items-merged", rows=len(table.records), orders=len(orders))
        table.warnings.append(Problem(fact, table.file))
    table.records = [
        _joined(order, {name: cells[number] for name, cells in amounts.items()}) for number, order in enumerate(orders)
    ]


def _item_columns(table: Table) -> list[int]:
    """Find the columns about an order's items. A description is one only where the ids are those of orders."""
    has_orders = stems_in(table.used["id"].header, "order ordine ddt fattura invoice")
    stems = f"{_OF_AN_ITEM} {_OF_GOODS}" if has_orders else _OF_AN_ITEM
    return [place for place, column in enumerate(table.columns) if stems_in(column.header, stems)]


def _continues(first: TableRow, other: TableRow, unplanned: set[int]) -> bool:
    has_own_recipient = any(map(other.text, ("address", "town")))
    if has_own_recipient and (first.row in unplanned) != (other.row in unplanned):
        return False
    names = _SAME_IN_AN_ORDER if has_own_recipient else ("type",)
    return all(other.text(name) in ("", first.text(name)) for name in names)


def _rows_of_totals(table: Table, orders: list[list[TableRow]]) -> set[int]:
    """Find the rows that stand for a whole order: they name no item, where the order's other rows do."""
    places = [place for place in _item_columns(table) if table.columns[place].field not in (*_AMOUNTS, "id")]

    def names_an_item(record: TableRow) -> bool:
        return any(not _NO_ITEM.fullmatch(folded(text_of(record.whole[place]))) for place in places)

    found = set()
    for order in orders:
        others = [record.row for record in order if not names_an_item(record)]
        if len(others) == 1 < len(order) and others[0] in (order[0].row, order[-1].row):
            found.add(others[0])
    return found


def _joined(order: Sequence[TableRow], amounts: dict[str, Cell]) -> TableRow:
    cells = {name: next((row.cell(name) for row in order if row.text(name)), "") for name in order[0].cells}
    return order[0]._replace(cells=cells | amounts)


def _amounts(
    table: Table, name: str, orders: list[list[TableRow]], of_totals: set[int], options: ReadOptions
) -> list[Cell]:
    """Each order's amount, in the column's own unit. One that is repeated on every item is the whole order's."""
    header = table.used[name].header
    is_per_item = stems_in(header, f"{_OF_AN_ITEM} line riga unit unitario") > 0 or is_for_one_piece(header)
    is_per_piece = is_per_item and name != "parcels" and not stems_in(header, "tot total totale line riga")
    is_per_piece = is_per_piece and not is_for_one_piece(header)
    counts_items = name == "parcels" and stems_in(header, "quantit* qty qta") > 0
    is_repeated = not (is_per_item or counts_items) and all(
        len({row.text(name) for row in order}) == 1 for order in orders
    )
    stated = options.cash_for if name == "cash_eur" else options.loads_for
    if stated == "row":
        is_repeated = is_per_piece = False
    guessed: list[tuple[Fact, LoadsFor]] = []
    if is_repeated and any(len({row.row for row in order} - of_totals) > 1 and order[0].text(name) for order in orders):
        guessed.append((Fact("counted-once"), "order"))
    if is_per_piece and "parcels" in table.used:
        guessed.append((Fact("times-the-quantity"), "piece"))
    if not stated:
        table.warnings += [load_guess(table, name, fact, assumed) for fact, assumed in guessed]
    size = table.used[name].unit or table.vocabulary[name].unit.size

    def total(order: list[TableRow]) -> Cell:
        if is_repeated or (len(order) == 1 and not is_per_piece):
            return order[0].cell(name)
        known = len(table.problems)
        own = next((row for row in order if row.row in of_totals), None)
        items = [row for row in order if row is not own]
        pieces = [table.quantity(row, "parcels") or 1 if is_per_piece else 1 for row in items]
        summed = sum((table.quantity(row, name) or 0) * count for row, count in zip(items, pieces, strict=True))
        summed = _with_total(table, name, own, summed) if own else summed
        table.merged_into |= {problem.row: order[0].row for problem in table.problems[known:] if problem.row}
        return summed / size

    return list(map(total, orders))


def _with_total(table: Table, name: str, own: TableRow, of_items: int) -> int:
    """Take the figure in an order's own row as its total. One below the items' sum can only be one more item."""
    if not (stated := table.quantity(own, name)):
        return of_items
    if not of_items or abs(stated - of_items) <= stated / 100:
        return stated
    order, text = own.text("id"), own.text(name)
    is_total = stated > of_items
    fact = (
        Fact("total-differs", order=order, text=text) if is_total else Fact("total-is-an-item", order=order, text=text)
    )
    choice = Choice(Fact("count-only-items"), "cell", f"{own.row}:{table.used[name].header}=")
    table.warnings.append(replace(table.at(own, name, fact), choices=(choice,), is_guess=True))
    return stated if is_total else stated + of_items
