"""What the rows of a list say of each other: the halves of a pair, and the depot at which goods lie."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from cvrptw.columns import Field
from cvrptw.files.cells.numbers import is_yes
from cvrptw.files.cells.times import date_of
from cvrptw.files.cells.words import is_depot_word, meaning_of_c, stop_kind
from cvrptw.files.lists.bases import base_named
from cvrptw.files.lists.ids import name_of
from cvrptw.files.sheets.sheet import Cell, text_of
from cvrptw.files.tables import shapes
from cvrptw.files.tables.rare_columns import BearsOut, filled
from cvrptw.files.tables.table import Column, Table
from cvrptw.model import Fact, Problem, Stop
from cvrptw.model.references import depot_faults, halves_by_pair, pair_faults
from cvrptw.model.words import folded

_SHARED_BY_A_PAIR = ("weight", "volume", "parcels")


def list_evidence(table: Table, usual_bases: Sequence[Stop]) -> BearsOut:
    def bears_out(field: Field, column: Column, cells: Sequence[Cell]) -> bool:
        is_listed = column.field == field.name
        if field.name == "from_depot":
            depots = _depots(table, usual_bases)
            names_one = any(base_named(text_of(cell), depots) for cell in set(filled(cells)))
            is_spare = column.field in (None, "is_depot") or column.is_guess
            return len(depots) > 1 and (is_listed or (is_spare and names_one and not _flags(cells)))
        if field.name == "pair":
            return _holds_pairs(table, cells, is_listed=is_listed) and column.field in (None, field.name)
        if field.name == "zone" and not is_listed:
            # A "Zona" of towns is the only address that some lists have.
            return not column.field or (column.is_guess and column.field not in ("town", "address", "postcode"))
        if field.kind != "time":
            return True
        return not _flags(cells) and shapes.CellSample(cells).share(_is_a_time_of_day) > 0.5

    return bears_out


def _flags(cells: Sequence[Cell]) -> bool:
    return all(map(shapes.is_flag, filled(cells)))


def _is_a_time_of_day(cell: Cell) -> bool:
    return shapes.is_dated_time(cell) if date_of(cell) else shapes.is_time(cell)


def _depots(table: Table, usual_bases: Sequence[Stop]) -> list[Stop]:
    rows = (record for record in table.records if is_depot_word(record.text("type")))
    listed = [Stop(id=row.text("id") or name_of(row) or str(row.row), name=name_of(row)) for row in rows]
    lent = (base for base in (usual_bases[1:] if listed else usual_bases) if base.kind == "depot")
    return list({depot.id: depot for depot in (*lent, *listed)}.values())


def _holds_pairs(table: Table, cells: Sequence[Cell], *, is_listed: bool) -> bool:
    """Under a plain header one collection with a code is enough. Under any other, every code must be a whole pair."""
    is_c_collected = meaning_of_c(table.cells("type")) == "collection"
    halves: dict[str, list[bool]] = {}
    for record, cell in zip(table.records, cells, strict=True):
        if filled([cell]):
            is_collected = stop_kind(record.cell("type")) == "collection" or is_yes(record.cell("is_collection"))
            is_collected |= is_c_collected and folded(record.text("type")) == "c"
            halves.setdefault(text_of(cell).casefold(), []).append(is_collected)
    if is_listed:
        return any(map(any, halves.values())) and not (_flags(cells) and any(len(h) > 2 for h in halves.values()))
    return all(sorted(each) == [False, True] for each in halves.values())


def with_references_resolved(stops: Sequence[Stop], bases: Collection[Stop]) -> list[Stop]:
    """Each depot by its id, and each pair under one spelling and with one load."""
    depots = {text: base_named(text, bases) or text for text in {stop.from_depot for stop in stops} if text}
    spellings = {stop.pair.casefold(): stop.pair for stop in reversed(stops)}
    return with_pairs_loaded(
        [
            replace(stop, from_depot=depots.get(stop.from_depot, ""), pair=spellings[stop.pair.casefold()])
            if stop.from_depot or stop.pair
            else stop
            for stop in stops
        ]
    )


def with_pairs_loaded(stops: Sequence[Stop]) -> list[Stop]:
    """A half of a pair that has no weight, volume or parcels takes the other's."""
    loaded = {
        half.id: replace(half, **{name: getattr(half, name) or getattr(other, name) for name in _SHARED_BY_A_PAIR})
        for halves in halves_by_pair(stops).values()
        if len(halves) == 2
        for half, other in (halves, halves[::-1])
    }
    return [loaded.get(stop.id, stop) for stop in stops]


def reference_faults(stops: Sequence[Stop], bases: Collection[Stop]) -> list[tuple[Stop, str, Fact]]:
    """Each with the name of the field that is at fault."""
    return [
        *((stop, "pair", fact) for stop, fact in pair_faults(stops)),
        *((stop, "from_depot", fact) for stop, fact in depot_faults(stops, {base.id: base for base in bases})),
    ]


def other_halves(stops: Sequence[Stop], rows: Mapping[str, int], problems: Sequence[Problem]) -> list[Problem]:
    """A problem for each half of a pair whose other half has one, since neither can be planned alone."""
    faulty = {problem.row: problem for problem in problems}
    return [
        Problem(Fact("other-half-held", pair=pair, row=rows[other.id]), faulty[rows[other.id]].source, rows[half.id])
        for pair, halves in halves_by_pair(stops).items()
        for half, other in zip(halves, halves[::-1], strict=True)
        if rows[other.id] in faulty and rows[half.id] not in faulty
    ]
