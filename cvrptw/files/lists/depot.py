"""Which row of a delivery list is the depot."""

from collections.abc import Sequence
from itertools import chain

from cvrptw.files.cells.numbers import is_no, is_nothing, is_yes
from cvrptw.files.cells.words import is_depot_word, sounds_like_depot
from cvrptw.files.lists.rows import label_of
from cvrptw.files.options import ReadOptions
from cvrptw.files.tables.table import Table, TableRow
from cvrptw.model import Choice, Fact, Problem, Stop
from cvrptw.model.words import folded

_OF_OUR_OWN = {
    "nostro", "nostra", "ns", "our", "the", "di", "main", "central", "centrale", "principale", "operativa", "partenza",
    "nord", "sud", "est", "ovest", "north", "south", "east", "west",
}  # fmt: skip


def is_empty_handed(
    record: TableRow, loads: Sequence[str] = ("weight_kg", "parcels", "volume_m3", "collect_kg")
) -> bool:
    cells = map(record.cell, loads)
    return all(is_nothing(cell) or is_no(cell) or not str(cell).strip("0.,kg ") for cell in cells)


def find_depot_row(
    table: Table, options: ReadOptions, matrix_labels: list[str] | None, usual: Stop | None
) -> TableRow | None:
    """Find the row that is said to be the depot. Guess one only if no depot is given and there is no usual one."""
    records = table.records
    if options.depot and (found := _row_called(records, options.depot)):
        return found
    if found := next((record for record in records if is_depot_word(record.text("type"))), None):
        return found
    if options.depot:
        return None
    if len(flagged := [record for record in records if is_yes(record.cell("is_depot"))]) == 1:
        return flagged[0]
    idle = [record for record in records if not record.text("type") and _has_no_order(record)]
    is_first_alone = bool(idle) and idle[0] is records[0] and len(idle) <= max(1, len(records) // 10) < len(records)
    idle = [record for record in idle if record.row not in options.keep_rows]
    first = [record for record in idle[:1] if is_first_alone and record is records[0]]
    if any(map(sounds_like_depot, matrix_labels or ())):
        first = []
    called = [record for record in idle if any(map(is_depot_word, _names(record)))]
    alike = [record for record in idle if any(map(sounds_like_depot, _names(record)))]
    if usual:
        stated = (record for record in called if is_depot_word(record.text("id")) or _is_only_called_depot(record))
        same = (record for record in idle if _is_the_place(record, usual, by_number=record in first))
        found = next(chain(stated, same), None)
        if not found and (doubted := next(chain(called, alike, first), None)):
            choice = Choice(Fact("depot-is", label=label_of(doubted)), "depot", next(filter(None, _names(doubted)), ""))
            fact = Fact("planned-as-a-stop", name=label_of(doubted), depot=usual.label)
            table.warnings.append(
                Problem(fact, table.file, doubted.row, choices=(choice,) if choice.value else (), is_guess=True)
            )
        return found
    if found := next(chain(called, (record for record in alike if _names_only_a_depot(record))), None):
        return found
    if found := next(chain(first, alike), None):
        name = next(filter(None, _names(found)), "")
        fact = (
            Fact("named-like-depot", name=label_of(found)) if found in alike else Fact("first-row-is-depot", name=name)
        )
        choice = Choice(Fact("it-is-a-customer"), "keep_row", str(found.row))
        table.warnings.append(Problem(fact, table.file, found.row, choices=(choice,), is_guess=True))
    return found


def has_guessed_depot(warnings: Sequence[Problem]) -> bool:
    return any(each.fact.kind in ("first-row-is-depot", "named-like-depot") for each in warnings)


def _names(record: TableRow) -> list[str]:
    return [record.text(name) for name in ("id", "name", "surname", "address")]


def _has_no_order(record: TableRow) -> bool:
    return is_empty_handed(record) and is_empty_handed(record, ("cash_eur", "pair"))


def _row_called(records: Sequence[TableRow], name: str) -> TableRow | None:
    """Find a row by its id or name. A customer who has an order at the depot's address is still a customer."""
    for record in records:
        *own, address = map(folded, _names(record))
        if folded(name) in own or (folded(name) == address and _has_no_order(record)):
            return record
    return None


def _is_only_called_depot(record: TableRow) -> bool:
    """A customer may be called Hub, Base or Yard."""
    return any(folded(name) in ("depot", "deposito", "magazzino", "warehouse", "sede") for name in _names(record))


def _names_only_a_depot(record: TableRow) -> bool:
    """Tell "Deposito Nord", or "Magazzino di Pompei" in Pompei, from "Magazzino Rossi"."""
    usual = _OF_OUR_OWN | set(folded(f"{record.text('address')} {record.text('town')}").split())
    return any(
        all(is_depot_word(word) or word in usual or word.isdecimal() for word in folded(name).split())
        for name in _names(record)[:2]
        if sounds_like_depot(name)
    )


def _is_the_place(record: TableRow, depot: Stop, *, by_number: bool) -> bool:
    """Tell whether a row has the depot's name or address. A number for a name counts only if `by_number`."""
    if any(
        name and folded(name) == folded(depot.label) and (by_number or not name.isdecimal()) for name in _names(record)
    ):
        return True
    street = folded(f"{record.text('address')} {record.text('house_number')}")
    known = f"{folded(depot.address)} "
    return any(map(str.isdigit, street)) and known.startswith(f"{street} ") and folded(record.text("town")) in known
