"""Which row of a delivery list is the depot."""

from cvrptw.files.cells.numbers import is_nothing, is_yes
from cvrptw.files.options import ReadOptions
from cvrptw.files.tables.table import Record, Table
from cvrptw.model import Fact
from cvrptw.model.words import folded

_WORDS = {"depot", "deposito", "magazzino", "warehouse", "hub", "sede", "base", "dep"}


def is_depot_word(text: str) -> bool:
    return folded(text) in _WORDS


def sounds_like_depot(text: str) -> bool:
    return bool(set(folded(text).split()[:2]) & (_WORDS - {"base", "dep"}))


def find_depot_row(table: Table, options: ReadOptions, matrix_labels: list[str] | None) -> Record | None:
    """The row that says so; else one named like a depot, or the first, that has nothing to deliver."""
    records = table.records

    def names(record: Record) -> list[str]:
        return [record.text(name) for name in ("id", "name", "address")]

    def empty_handed(record: Record) -> bool:
        loads = (record.cell(name) for name in ("weight_kg", "parcels", "volume_m3"))
        return not record.text("type") and all(is_nothing(c) or not str(c).strip("0.,kg ") for c in loads)

    if options.depot:
        chosen = (record for record in records if folded(options.depot) in map(folded, names(record)))
        if found := next(chosen, None):
            return found
    if found := next((record for record in records if is_depot_word(record.text("type"))), None):
        return found
    if options.depot:
        return None
    if len(flagged := [record for record in records if is_yes(record.cell("is_depot"))]) == 1:
        return flagged[0]
    candidates = [record for record in records if empty_handed(record)]
    for sounds_right in (is_depot_word, sounds_like_depot):
        if found := next((record for record in candidates if any(map(sounds_right, names(record)))), None):
            return found
    if any(map(sounds_like_depot, matrix_labels or ())):
        return None
    if candidates and candidates[0] is records[0] and len(candidates) <= max(1, len(records) // 10) < len(records):
        name = next(filter(None, names(records[0])), "")
        table.warnings.append(table.at(records[0], "", Fact("first-row-is-depot", name=name)))
        return records[0]
    return None
