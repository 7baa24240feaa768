"""The fleet file."""

import re
from collections.abc import Iterable

from cvrptw.files.cells.numbers import COUNT, MONEY, CellError
from cvrptw.files.cells.times import Clock, span_in_the_day
from cvrptw.files.cells.words import tags
from cvrptw.files.lists.windows import clock_of
from cvrptw.files.options import ReadOptions
from cvrptw.files.sheets.sheet import Sheet
from cvrptw.files.tables.headers import FLEET
from cvrptw.files.tables.table import Record, Table, read_table
from cvrptw.model import DEFAULT_FLEET, Break, InputError, Problem, VehicleType, Window
from cvrptw.model.units import END_OF_TIME, EURO, KG, M3
from cvrptw.model.words import folded

SHEET_NAMES = "fleet, flotta, mezzi, veicoli, vehicles, furgoni"


def read_fleet(sheet: Sheet, options: ReadOptions, hours: Window) -> tuple[tuple[VehicleType, ...], list[Problem]]:
    table = read_table(sheet, FLEET, options)
    unused = [column.header for column in table.columns if not column.field and column.example]
    fleet = fleet_from(table, options, hours)
    return fleet, [
        *table.warnings,
        *(Problem("this column was not used", table.file, column=header) for header in unused),
    ]


def fleet_from(table: Table, options: ReadOptions, hours: Window) -> tuple[VehicleType, ...]:
    if "name" not in table.used or not (table.records or table.problems):
        raise InputError(Problem("a fleet needs a name column and a row for each type of vehicle", table.file))
    clock = clock_of(table, options, ("shift_start", "shift_end", "break_from", "break_to"), ("shift",), hours)
    kinds: dict[str, VehicleType] = {}
    for record in table.records:
        known = len(table.problems)
        try:
            kind = _vehicle_type(table, record, clock, hours)
        except InputError as error:
            table.problems += [] if len(table.problems) > known else [table.at(record, "", str(error))]
            continue
        if kinds.setdefault(kind.name.casefold(), kind) is not kind:
            table.problems.append(
                table.at(record, "name", f'"{kind.name}" is listed twice; give each type its own name')
            )
    table.raise_problems()
    return tuple(kinds.values())


def span(table: Table, record: Record, clock: Clock, hours: Window, names: tuple[str, str, str]) -> Window:
    """From a pair of columns, or from one that holds a range."""
    edges = table.read(record, names[0], clock.time), table.read(record, names[1], clock.time)
    if edges == (None, None) and (ranges := table.read(record, names[2], clock.ranges)):
        edges = ranges[0]
        if len(ranges) > 1:
            table.problems.append(table.at(record, names[2], "only one range of times fits here"))
    try:
        return span_in_the_day(*edges, hours)
    except CellError as error:
        cause = str(error).replace("opens", "starts").replace("closes", "ends")
        table.problems.append(table.at(record, names[1] if names[1] in table.used else names[2], cause))
        return Window()


def _vehicle_type(table: Table, record: Record, clock: Clock, hours: Window) -> VehicleType:
    name = record.text("name")
    standard = next((kind for kind in DEFAULT_FLEET if kind.name == name.casefold()), None)
    capacity = table.quantity(record, "capacity_kg", KG)
    count = table.quantity(record, "count", units=COUNT)
    if capacity is None and not standard and not record.text("capacity_kg"):
        table.warnings.append(
            table.at(record, "capacity_kg", f"{name} has no capacity, so it is taken to carry 1,000 kg")
        )
    rest = None
    if length := table.length(record, "break_min"):
        between = span(table, record, clock, hours, ("break_from", "break_to", ""))
        if between.end == END_OF_TIME or not record.text("break_from"):
            table.problems.append(table.at(record, "break_min", "a break needs its earliest and its latest start"))
        rest = Break(length, *between)
    return VehicleType(
        name=standard.name if standard else name,
        count=1 if count is None else count,
        capacity=(standard or DEFAULT_FLEET[0]).capacity if capacity is None else capacity,
        volume_capacity=table.quantity(record, "capacity_m3", M3) or None,
        shift=span(table, record, clock, hours, ("shift_start", "shift_end", "shift")),
        max_work=table.length(record, "max_work_min") or None,
        fixed_cost=table.quantity(record, "fixed_cost", EURO, MONEY) or 0,
        cost_per_hour=table.quantity(record, "cost_per_hour", EURO, MONEY) or 0,
        features=tags(record.cell("features")),
        rest=rest,
        max_trips=table.quantity(record, "max_trips", units=COUNT) or 1,
        reload=table.length(record, "reload_min") or 0,
    )


def vehicle_named(text: str, names: Iterable[str]) -> str | None:
    """ "Van 2", "van2" and "VAN-02" are van 2; so is "van" when there is only one."""

    def key(name: str) -> str:
        return re.sub(r"(?<!\d)0+(?=\d)", "", folded(name)).replace(" ", "")

    names = list(names)
    for matches in (
        [n for n in names if n == text],
        [n for n in names if key(n) == key(text)],
        [n for n in names if key(n.rpartition(" ")[0]) == key(text)],
    ):
        if len(matches) == 1:
            return matches[0]
    return None
