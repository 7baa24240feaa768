"""Routes that were planned or driven elsewhere, and our own route sheets read back."""

from cvrptw.files.fleet import vehicle_named
from cvrptw.files.headers import ROUTES
from cvrptw.files.matching import locate
from cvrptw.files.numbers import COUNT
from cvrptw.files.options import ReadOptions
from cvrptw.files.sheets import read_sheets
from cvrptw.files.source import File, load
from cvrptw.files.table import Record, Table, read_table
from cvrptw.model import Day, InputError, Problem, Stop

_NOT_A_VISIT = {"break", "unserved", "depart", "return"}


def read_routes(file: File, day: Day, *, options: ReadOptions | None = None) -> dict[str, list[str]]:
    """Stop ids in driving order, by vehicle. A row for the depot between two stops is a reload."""
    orders, strangers = routes_and_strangers(file, day, options or ReadOptions())
    if strangers:
        raise InputError(*strangers)
    return orders


def routes_and_strangers(file: File, day: Day, options: ReadOptions) -> tuple[dict[str, list[str]], list[Problem]]:
    """The routes, and a problem for each of their stops that the day does not have."""
    source = load(file)
    tables = [read_table(sheet, ROUTES, options) for sheet in read_sheets(source, options.encoding)]
    tables = [table for table in tables if {"vehicle", "stop"} <= table.used.keys()]
    if not tables:
        raise InputError(Problem("routes need the columns vehicle and stop", source.name))
    orders: dict[str, list[str]] = {}
    strangers = [problem for table in tables for problem in _read(table, day, orders)]
    return orders, strangers


def _read(table: Table, day: Day, orders: dict[str, list[str]]) -> list[Problem]:
    visits: list[tuple[str, Record]] = []
    typed, known = "", dict[str, str | None]()
    for record in table.records:
        # The vehicle is often written only on its first row.
        typed = record.text("vehicle") or typed
        if record.text("activity").casefold() in _NOT_A_VISIT or not record.text("stop"):
            continue
        if typed not in known:
            by_number = dict(enumerate(day.vehicles, 1)).get(int(typed)) if typed.isdecimal() and len(typed) < 5 else None
            known[typed] = vehicle_named(typed, day.vehicles) or by_number
            if not known[typed]:
                fleet = ", ".join(list(day.vehicles)[:8]) or "no vehicles"
                table.problems.append(table.at(record, "vehicle", f'"{typed}" is not in the fleet, which has {fleet}'))
        visits.append((known[typed] or "", record))
    numbers = [table.quantity(record, "sequence", units=COUNT) for _, record in visits]
    if None not in numbers:
        visits = [visit for _, visit in sorted(zip(numbers, visits, strict=True), key=lambda pair: pair[0] or 0)]
    table.raise_problems()

    wanted = [Stop(id=record.text("stop")) for _, record in visits]
    by_id = locate(wanted, {}, [place.id for place in day.places])
    names = [place.name for place in day.places]
    by_name = locate(wanted, {}, [name if names.count(name) == 1 else "" for name in names]) if None in by_id else by_id
    strangers = []
    for (vehicle, record), first, second in zip(visits, by_id, by_name, strict=True):
        if (place := second if first is None else first) is None:
            strangers.append(table.at(record, "stop", f'"{record.text("stop")}" is not on the delivery list'))
        else:
            orders.setdefault(vehicle, []).append(day.places[place].id)
    return strangers
