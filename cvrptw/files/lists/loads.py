"""Loads that a row does not give whole: those in several columns, and those for one piece."""

import re

from cvrptw.files.cells.numbers import CellError, amount, decimal_mark, is_nothing
from cvrptw.files.options import LoadsFor
from cvrptw.files.sheets.sheet import text_of
from cvrptw.files.tables.headers import stems_in, unit_in
from cvrptw.files.tables.layout import LOADS
from cvrptw.files.tables.table import Table, TableRow
from cvrptw.model import Choice, Fact, Problem
from cvrptw.model.limits import MAX_AMOUNT

_PALLETS = "bancal|pallet|pedan"
_PIECES = f"{_PALLETS}|coll|pezz|pz|carton|cass|sacc|fust|pacc|parcel|box|piece|item|unit|case|crate|bag|package"
_FOR_ONE = re.compile(
    rf"(?:\b(?:per|al?|x|singol[oa])\b|/) ?(?P<piece>{_PIECES})[aeoà]?\b"
    r"|\b(unitari[oa]|cad|cadauno|ciascuno|each|unit (weight|volume)|(peso|vol\w*) unit)\b"
)


def is_for_one_piece(header: str) -> bool:
    return bool(_for_one(header))


def _for_one(header: str) -> re.Match[str] | None:
    return _FOR_ONE.search(header.casefold().replace("_", " "))


def make_loads_whole(table: Table, loads_for: LoadsFor | None) -> None:
    for name in LOADS:
        if name not in table.used:
            continue
        header = table.used[name].header
        counts = None if name == "parcels" or loads_for == "row" else _column_of_pieces(table, header)
        if counts is not None:
            counted = table.columns[counts].header
            table.warnings = [warning for warning in table.warnings if warning.column != counted]
        if counts is not None and not loads_for:
            table.warnings.append(load_guess(table, name, Fact("times-the-quantity"), "piece"))
        if counts is not None or name in table.addends:
            _work_out(table, name, counts)


def load_guess(table: Table, name: str, fact: Fact, assumed: LoadsFor) -> Problem:
    """Tell of a load or of cash that was not taken as each row gives it."""
    option = "cash_for" if name == "cash_eur" else "loads_for"
    choices = (Choice(Fact("that-is-right"), option, assumed), Choice(Fact("for-the-whole-row"), option, "row"))
    return Problem(fact, table.file, None, table.used[name].header, choices, is_guess=True)


def _column_of_pieces(table: Table, header: str) -> int | None:
    """For "Peso a bancale" the one that counts pallets, and for "Peso unitario" the parcels."""
    if not (found := _for_one(header)):
        return None
    piece = found["piece"]
    columns = list(enumerate(table.columns))
    free = [(place, each) for place, each in columns if each.field in (None, "parcels") and not _for_one(each.header)]
    named = [place for place, each in free if piece and stems_in(each.header, f"{piece}*")]
    parcels = [] if piece and re.match(_PALLETS, piece) else [place for place, each in free if each.field]
    return next((place for place in (*named, *parcels) if _has_numbers(table, place)), None)


def _has_numbers(table: Table, place: int) -> bool:
    return any(text_of(record.whole[place])[:1].isdigit() for record in table.records)


def _work_out(table: Table, name: str, counts: int | None) -> None:
    field = table.vocabulary[name]
    own = table.columns.index(table.used[name])
    size = table.used[name].unit or field.unit.size
    units = {
        place: unit_in(table.columns[place].header, field) or field.unit.size for place in table.addends.get(name, ())
    }
    units[own] = size
    places = [*units, *([] if counts is None else [counts])]
    marks = {place: decimal_mark(row.whole[place] for row in table.records) or table.mark(name) for place in places}

    def figure(record: TableRow, place: int) -> float | None:
        cell = record.whole[place]
        if is_nothing(cell):
            return None
        words = (field if place in units else table.vocabulary["parcels"]).unit.words
        try:
            value = amount(cell, marks[place], words, units.get(place, 1))
            if not 0 <= value <= MAX_AMOUNT:
                raise CellError(Fact("negative" if value < 0 else "too-large-a-number", text=text_of(cell)))
        except CellError as error:
            header = table.columns[place].header
            table.problems.append(Problem(error.fact, table.file, record.row, header, error.choices, text_of(cell)))
            return None
        return value

    def whole(record: TableRow) -> TableRow:
        parts = [part for place in units if (part := figure(record, place)) is not None]
        pieces = 1 if counts is None else figure(record, counts) or 1
        return record._replace(cells={**record.cells, name: sum(parts) * pieces / size if parts else ""})

    table.records = list(map(whole, table.records))
