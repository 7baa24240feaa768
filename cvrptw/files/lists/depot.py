"""Which row of a delivery list is the depot."""

from collections.abc import Sequence

from cvrptw.files.cells.numbers import is_no, is_nothing, is_yes
from cvrptw.files.cells.words import is_depot_word, sounds_like_depot
from cvrptw.files.options import ReadOptions
from cvrptw.files.tables.table import Table, TableRow
from cvrptw.model import Fact, Stop
from cvrptw.model.words import folded


def is_empty_handed(
    record: TableRow, loads: Sequence[str] = ("weight_kg", "parcels", "volume_m3", "collect_kg")
) -> bool:
    cells = map(record.cell, loads)
    return all(is_nothing(cell) or is_no(cell) or not str(cell).strip("0.,kg ") for cell in cells)


def find_depot_row(
    table: Table, options: ReadOptions, matrix_labels: list[str] | None, usual: Stop | None
) -> TableRow | None:
    """The row that says so; else one named like a depot, or the first, that has nothing to deliver."""
    records = table.records

    def names(record: TableRow) -> list[str]:
        return [record.text(name) for name in ("id", "name", "surname", "address")]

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
    candidates = [record for record in records if not record.text("type") and is_empty_handed(record)]

    def is_the_usual_one(name: str) -> bool:
        return bool(usual and not name.isdecimal() and folded(name) == folded(usual.label))

    for sounds_right in (is_depot_word, sounds_like_depot, is_the_usual_one):
        if found := next((record for record in candidates if any(map(sounds_right, names(record)))), None):
            return found
    if any(map(sounds_like_depot, matrix_labels or ())):
        return None
    if candidates and candidates[0] is records[0] and len(candidates) <= max(1, len(records) // 10) < len(records):
        name = next(filter(None, names(records[0])), "")
        table.warnings.append(table.at(records[0], "", Fact("first-row-is-depot", name=name)))
        return records[0]
    return None
