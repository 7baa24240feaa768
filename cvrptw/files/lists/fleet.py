"""The fleet file."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from cvrptw.columns import VEHICLE_FIELDS, Field
from cvrptw.files.cells.numbers import CellError, is_nothing
from cvrptw.files.cells.times import Clock, span_in_the_day
from cvrptw.files.lists.bases import base_named, end_named
from cvrptw.files.lists.clocks import clock_of
from cvrptw.files.options import ReadOptions
from cvrptw.files.sheets.sheet import Cell, Sheet, text_of
from cvrptw.files.tables.rare_columns import filled, with_rare_columns_settled
from cvrptw.files.tables.reading import read_table
from cvrptw.files.tables.shapes import CellSample, is_clock, is_number
from cvrptw.files.tables.sideways import upright
from cvrptw.files.tables.table import IGNORE, Column, Table, TableRow
from cvrptw.model import DEFAULT_FLEET, Break, Day, Fact, InputError, Problem, Stop, VehicleType, Window, require
from cvrptw.model.references import place_faults
from cvrptw.model.units import END_OF_TIME
from cvrptw.model.words import folded
from cvrptw.wording import LANGUAGES, speaking, vehicle_name

_OFF_THE_ROAD = re.compile(
    r"(in )?(officina|manutenzione|riparazione|workshop|maintenance|repair)|fermo|guasto|rotto|vendut[oa]|dismess[oa]"
    r"|fuori (servizio|uso)|(non|not) (disponibile|attivo|available)|unavailable|inattivo|inactive|out of service"
    r"|off (the )?road|broken( down)?|sold"
)
SHEET_NAMES = "fleet, flotta, mezzi, veicoli, vehicles, furgoni"


def fleet_table(sheet: Sheet, options: ReadOptions, bases: Mapping[str, Stop]) -> Table:
    for header, name in options.fleet_columns.items():
        known = name in VEHICLE_FIELDS or name == IGNORE
        require(known, Fact("unknown-field", header=header, name=name, known=list(VEHICLE_FIELDS)))

    sheet = upright(sheet)

    def read(more: dict[str, str]) -> Table:
        return read_table(sheet, VEHICLE_FIELDS, replace(options, fleet_columns={**more, **options.fleet_columns}))

    return with_rare_columns_settled(read, options.fleet_columns, lambda _: partial(_bears_out, bases))


def _bears_out(bases: Mapping[str, Stop], field: Field, column: Column, cells: Sequence[Cell]) -> bool:
    is_listed = column.field == field.name
    sample = CellSample(cells)
    if field.name == "driver_home":
        return any(base_named(text_of(cell).split(";")[0], bases.values()) for cell in filled(cells))
    if field.kind != "place":
        is_priced = not column.field and "€" in column.header
        return (is_listed or is_priced) and sample.fit(field) > 0.5
    named = end_named if field.name == "end_place" else base_named
    found = [named(text_of(cell), bases.values()) for cell in filled(cells)]
    if is_listed:
        return any(found) or (len(bases) > 1 and not sample.share(is_clock))
    is_taken = column.field and not column.is_guess and (column.field == "name" or sample.share(is_number))
    return any(found) and not is_taken and not sample.share(is_clock) and (len(bases) > 1 or all(found))


def read_fleet(sheet: Sheet, options: ReadOptions, day: Day) -> tuple[tuple[VehicleType, ...], list[Problem]]:
    hours = day.hours
    bases = {base.id: base for base in day.bases.values() if base.kind != "waypoint"}
    table = fleet_table(sheet, options, bases)
    if not table.used.keys() & {"name", "capacity_kg", "count"} or not (table.records or table.problems):
        raise InputError(Problem(Fact("fleet-columns"), table.file))
    edges = ("shift_start", "shift_end", "break_from", "break_to", "break_end")
    clock = clock_of(table, options, edges, ("shift", "break_span"), hours)
    types: dict[str, VehicleType] = {}
    for record in table.records:
        found = len(table.problems)
        try:
            _add(types, _with_places(_vehicle_type(table, record, clock, hours), table, record, bases))
        except InputError as error:
            table.problems += [] if len(table.problems) > found else [table.at(record, "", error.fact)]
    table.raise_problems()
    return tuple(types.values()), table.warnings


def _with_places(typed: VehicleType, table: Table, record: TableRow, bases: Mapping[str, Stop]) -> VehicleType:
    """The type with the ids of the places that its row names."""
    places: dict[str, Any] = {}
    for name, named in (("start_place", base_named), ("end_place", end_named)):
        if text := getattr(typed, name):
            places[name] = named(text, bases.values()) or text
            faults = place_faults(replace(VehicleType(name=typed.name), **{name: places[name]}), bases)
            table.problems += [table.at(record, name, fact) for fact in faults]
    typed = replace(typed, **places)
    for number, text in enumerate(map(str.strip, record.text("driver_home").split(";")), 1):
        home = text and (base_named(text, bases.values()) or text)
        faults = place_faults(VehicleType(name=typed.name, start_place=home), bases)
        table.problems += [table.at(record, "driver_home", fact) for fact in faults]
        typed = typed.with_home(number, home)
    return typed


def _add(types: dict[str, VehicleType], new: VehicleType) -> None:
    """Rows that are alike add up to one type. One that differs under the same name is told apart by a letter."""
    for letter in ("", *(f" {chr(code)}" for code in range(ord("B"), ord("Z") + 1))):
        named = replace(new, name=new.name + letter)
        old = types.get(named.name.casefold())
        if old is None or replace(named, name=old.name, count=old.count, homes=old.homes) == old:
            types[named.name.casefold()] = _together(old, new) if old else named
            return
    raise InputError(Fact("type-twice", name=new.name))


def _together(old: VehicleType, new: VehicleType) -> VehicleType:
    drivers = (*old.driver_of_each, *new.driver_of_each) if old.drivers or new.drivers else ()
    for number, home in enumerate(new.homes, old.count + 1):
        old = old.with_home(number, home)
    return replace(old, count=old.count + new.count, drivers=drivers)


def _drivers(table: Table, record: TableRow, count: int) -> tuple[str, ...]:
    """Semicolons part the names. So do commas, but not in the row of one vehicle: "Rossi, Mario"."""
    text = record.text("driver")
    names = text.split("," if count > 1 and ";" not in text else ";")
    drivers = ["" if is_nothing(name.strip()) else name.strip() for name in names]
    while drivers and not drivers[-1]:
        drivers.pop()
    if count and (spare := list(filter(None, drivers[count:]))):
        fact = Fact("spare-drivers", names=spare)
        table.warnings.append(table.at(record, "driver", fact))
    return tuple(drivers)


def span(table: Table, record: TableRow, clock: Clock, hours: Window, names: tuple[str, str, str]) -> Window:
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


def _vehicle_type(table: Table, record: TableRow, clock: Clock, hours: Window) -> VehicleType:
    # A fleet that lists only its drivers goes by their names, as the list's pins then do.
    goes_by_driver = "name" not in table.used and not re.search("[,;]", record.text("driver"))
    name = record.text("driver" if goes_by_driver else "name") or DEFAULT_FLEET[0].name
    standard = next((kind for kind in DEFAULT_FLEET if kind.name == name.casefold()), None)
    if not standard and is_nothing(record.cell("capacity_kg")):
        table.warnings.append(table.at(record, "capacity_kg", Fact("no-capacity", name=name)))
    values: dict[str, Any] = {"capacity": (standard or DEFAULT_FLEET[0]).capacity, **table.attributes(record)}
    if why := _why_unavailable(table, record, name):
        table.warnings.append(Problem(why, table.file, record.row))
        values["count"] = 0
    shift, rest = _split_shift(record, clock) or (
        span(table, record, clock, hours, ("shift_start", "shift_end", "shift")),
        None,
    )
    return VehicleType(
        name=standard.name if standard else name,
        shift=shift,
        rest=_break(table, record, clock, hours) or rest,
        drivers=_drivers(table, record, values.get("count", 1)),
        **values,
    )


def _why_unavailable(table: Table, record: TableRow, name: str) -> Fact | None:
    if record.row in table.hidden_rows:
        return Fact("vehicle-hidden", name=name)
    for text in map(text_of, record.whole):
        if text != name and _OFF_THE_ROAD.fullmatch(folded(text)):
            return Fact("vehicle-off-the-road", name=name, text=text)
    return None


def _split_shift(record: TableRow, clock: Clock) -> tuple[Window, Break] | None:
    """A shift of "8-12 / 13-17" has a break between its halves, unless the row gives a break of its own."""
    if any(map(record.text, ("break_min", "break_from", "break_span"))):
        return None
    with suppress(ValueError):
        (start, stops), (resumes, end) = clock.ranges(record.cell("shift"))
        if start and stops and resumes and end and start < stops < resumes < end:
            return Window(start, end), Break(resumes - stops, stops, stops)
    return None


def _break(table: Table, record: TableRow, clock: Clock, hours: Window) -> Break | None:
    """From a length with its earliest and latest start, or from a start and an end."""
    length = table.length(record, "break_min")
    if length == 0 or not (length or any(map(record.text, ("break_from", "break_span")))):
        return None
    has_latest_start = bool(record.text("break_to"))
    start, end = span(
        table, record, clock, hours, ("break_from", "break_to" if has_latest_start else "break_end", "break_span")
    )
    if end == END_OF_TIME and length and record.text("break_from"):
        return Break(length, start, start)
    if end == END_OF_TIME or not start:
        table.problems.append(table.at(record, "break_min" if length else "break_from", Fact("break-without-times")))
        return None
    if length is None:
        return Break(end - start, start, start)
    return Break(length, start, end if has_latest_start else max(start, end - length))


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
