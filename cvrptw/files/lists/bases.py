"""The rows of a list that are further depots and drivers' homes, and the words by which other cells name them."""

from collections.abc import Iterable
from dataclasses import replace

from cvrptw.files.cells.numbers import is_nothing
from cvrptw.files.cells.window_phrases import Range
from cvrptw.files.cells.words import is_depot_word, names_a_stop_kind, stop_kind
from cvrptw.files.lists.depot import is_empty_handed
from cvrptw.files.tables.table import Table, TableRow
from cvrptw.model import Stop, Window
from cvrptw.model.fleet import LAST_STOP
from cvrptw.model.stop import StopKind
from cvrptw.model.units import END_OF_TIME
from cvrptw.model.words import folded

_HOMES = {
    "home", "driver home", "drivers home", "driver s home", "casa", "casa autista", "casa dell autista", "abitazione",
    "abitazione autista", "domicilio autista", "residenza", "residenza autista",
}  # fmt: skip
_LAST_STOP = {
    LAST_STOP, "last stop", "last delivery", "no return", "open", "ultima", "ultimo", "ultima tappa",
    "ultima consegna", "ultima fermata", "ultimo cliente", "non rientra", "nessun rientro", "senza rientro",
}  # fmt: skip


def base_rows(table: Table, *, is_exported: bool) -> dict[int, StopKind]:
    """By row, the kind of each place that is typed as something other than a stop.

    Only our own export has waypoints: to other planners every stop is one.
    """
    has_homes = _has_homes(table)
    found: dict[int, StopKind] = {}
    for record in table.records:
        if is_depot_word(record.text("type")):
            found[record.row] = "depot"
        elif has_homes and _says_home(record):
            found[record.row] = "home"
        elif is_exported and record.text("type") == "waypoint":
            found[record.row] = "waypoint"
    return found


def _says_home(record: TableRow) -> bool:
    return folded(record.text("type")) in _HOMES


def _has_homes(table: Table) -> bool:
    """Beside "office", or with something to deliver, "home" is a kind of customer."""
    homes = list(filter(_says_home, table.records))
    others = [record.cell("type") for record in table.records if not _says_home(record)]
    words = {cell for cell in others if not is_nothing(cell)}
    if any(map(names_a_stop_kind, words)):
        return True
    has_stops = any(stop_kind(cell) != "depot" for cell in others)
    is_plain = bool(words) or not all(map(is_empty_handed, table.records))
    return has_stops and is_plain and all(map(stop_kind, words)) and all(map(is_empty_handed, homes))


def with_hours(base: Stop, given: Range, first_depot: Window) -> Stop:
    """Where its row does not say, a depot has the first depot's hours and a home has none."""
    usual = first_depot if base.kind == "depot" else Window()
    opens = usual.start if given[0] is None else given[0]
    closes = usual.end if given[1] is None else given[1]
    if opens >= closes and None in given:
        opens, closes = (0, closes) if given[0] is None else (opens, END_OF_TIME)
    return replace(base, windows=(Window(opens, closes),))


def base_named(text: str, bases: Iterable[Stop]) -> str | None:
    """The id of the depot or home that has this id or, failing that, this name."""
    bases = list(bases)
    for matches in (
        [base for base in bases if text in (base.id, f"{base.id}.0")],
        [base for base in bases if folded(base.id) == folded(text)],
        [base for base in bases if base.name and folded(base.name) == folded(text)],
    ):
        if len(matches) == 1:
            return matches[0].id
    return None


def end_named(text: str, bases: Iterable[Stop]) -> str | None:
    return base_named(text, bases) or (LAST_STOP if folded(text) in _LAST_STOP else None)
