"""The fleet file."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

from cvrptw.columns import VEHICLE_FIELDS
from cvrptw.files.cells.numbers import CellError, is_nothing
from cvrptw.files.cells.times import Clock, span_in_the_day
from cvrptw.files.lists.windows import clock_of
from cvrptw.files.options import ReadOptions
from cvrptw.files.sheets.sheet import Sheet
from cvrptw.files.tables.table import Record, Table, read_table
from cvrptw.model import DEFAULT_FLEET, Break, Fact, InputError, Problem, VehicleType, Window
from cvrptw.model.units import END_OF_TIME
from cvrptw.model.words import folded
from cvrptw.wording import LANGUAGES, speaking, vehicle_name

SHEET_NAMES = "fleet, flotta, mezzi, veicoli, vehicles, furgoni"


def read_fleet(sheet: Sheet, options: ReadOptions, hours: Window) -> tuple[tuple[VehicleType, ...], list[Problem]]:
    table = read_table(sheet, VEHICLE_FIELDS, options)
    unused = [column.header for column in table.columns if not column.field and column.example]
    fleet = fleet_from(table, options, hours)
    return fleet, [*table.warnings, *(Problem(Fact("column-unused"), table.file, column=header) for header in unused)]


def fleet_from(table: Table, options: ReadOptions, hours: Window) -> tuple[VehicleType, ...]:
    if "name" not in table.used or not (table.records or table.problems):
        raise InputError(Problem(Fact("fleet-columns"), table.file))
    clock = clock_of(table, options, ("shift_start", "shift_end", "break_from", "break_to"), ("shift",), hours)
    kinds: dict[str, VehicleType] = {}
    for record in table.records:
        known = len(table.problems)
        try:
            kind = _vehicle_type(table, record, clock, hours)
        except InputError as error:
            table.problems += [] if len(table.problems) > known else [table.at(record, "", error.fact)]
            continue
        if kinds.setdefault(kind.name.casefold(), kind) is not kind:
            table.problems.append(table.at(record, "name", Fact("type-twice", name=kind.name)))
    table.raise_problems()
    return tuple(kinds.values())


def span(table: Table, record: Record, clock: Clock, hours: Window, names: tuple[str, str, str]) -> Window:
    """From a pair of columns, or from one that holds a range."""
    edges = table.read(record, names[0], clock.time), table.read(record, names[1], clock.time)
    if edges == (None, None) and (ranges := table.read(record, names[2], clock.ranges)):
        edges = ranges[0]
        if len(ranges) > 1:
            table.problems.append(table.at(record, names[2], Fact("one-range-only")))
    try:
        return span_in_the_day(*edges, hours)
    except CellError as error:
        cause = Fact("ends-before-starting", start=error.fact.figures["start"], end=error.fact.figures["end"])
        table.problems.append(table.at(record, names[1] if names[1] in table.used else names[2], cause))
        return Window()


def _vehicle_type(table: Table, record: Record, clock: Clock, hours: Window) -> VehicleType:
    name = record.text("name")
    standard = next((kind for kind in DEFAULT_FLEET if kind.name == name.casefold()), None)
    if not standard and is_nothing(record.cell("capacity_kg")):
        table.warnings.append(table.at(record, "capacity_kg", Fact("no-capacity", name=name)))
    rest = None
    if length := table.length(record, "break_min"):
        between = span(table, record, clock, hours, ("break_from", "break_to", ""))
        if between.end == END_OF_TIME or not record.text("break_from"):
            table.problems.append(table.at(record, "break_min", Fact("break-without-times")))
        rest = Break(length, *between)
    values: dict[str, Any] = {"capacity": (standard or DEFAULT_FLEET[0]).capacity, **table.attributes(record)}
    return VehicleType(
        name=standard.name if standard else name,
        shift=span(table, record, clock, hours, ("shift_start", "shift_end", "shift")),
        rest=rest,
        **values,
    )


def vehicle_named(text: str, names: Iterable[str]) -> str | None:
    """The vehicle that was meant: "Van 2", "van2", "VAN-02" or "furgone 2", or "van" when there is only one."""

    def key(name: str) -> str:
        return re.sub(r"(?<!\d)0+(?=\d)", "", folded(name)).replace(" ", "")

    names = list(names)
    for matches in (
        [n for n in names if n == text],
        [n for n in names if key(n) == key(text)],
        [n for n in names if key(n.rpartition(" ")[0]) == key(text)],
        [n for n in names if key(text) in map(key, _as_shown(n))],
    ):
        if len(matches) == 1:
            return matches[0]
    return None


def _as_shown(name: str) -> Iterator[str]:
    for language in LANGUAGES:
        with speaking(language):
            shown = vehicle_name(name)
        yield shown
