"""Routes that were planned or driven elsewhere, and our own route sheets read back."""

from dataclasses import replace

from cvrptw.columns import ROUTE_FIELDS
from cvrptw.files.exported import read_settings
from cvrptw.files.lists.fleet import vehicle_named
from cvrptw.files.matrix.matching import locate
from cvrptw.files.options import ReadOptions
from cvrptw.files.sheets import read_sheets
from cvrptw.files.sheets.sheet import Sheet, text_of
from cvrptw.files.source import File, load
from cvrptw.files.tables.reading import read_table
from cvrptw.files.tables.table import Table, TableRow
from cvrptw.files.workbook import ROUTES_SHEET, Parts
from cvrptw.model import Day, Fact, InputError, Plan, Problem, Stop
from cvrptw.timetable import check
from cvrptw.timetable.resumed import resumed

_NOT_A_VISIT = {
    *("break", "unserved", "waiting", "depart", "return"),
    *("pausa", "non servita", "in attesa", "partenza", "rientro"),
}
_IN_VAIN = {"failed", "cancelled", "fallita", "annullata"}


def read_routes(file: File, day: Day, *, options: ReadOptions | None = None) -> dict[str, list[str]]:
    """Stop ids in driving order, by vehicle. A row for the depot between two stops is a reload."""
    options = options or ReadOptions()
    return _known_routes(read_sheets(load(file), options.encoding), day, options)


def _known_routes(sheets: list[Sheet], day: Day, options: ReadOptions) -> dict[str, list[str]]:
    orders, strangers = _routes_and_strangers(sheets, day, options)
    if strangers:
        raise InputError(*strangers)
    return orders


def exported_plan(parts: Parts, day: Day) -> Plan | None:
    """The plan in the workbook that `day` was read from, if it is one of our exports and holds one."""
    if not (parts.routes and parts.settings):
        return None
    found = read_settings(parts.settings)
    day = resumed(day, found.progress) if found.progress else day
    return check(
        day, _known_routes([parts.routes], day, ReadOptions()), objective=found.objective, use_all=found.use_all
    )


def routes_with_cancelled(file: File, day: Day, options: ReadOptions) -> tuple[dict[str, list[str]], list[Problem]]:
    """As `read_routes`, but a stop that is no longer on the list is taken as cancelled, with a warning."""
    orders, strangers = _routes_and_strangers(read_sheets(load(file), options.encoding), day, options)
    if strangers and not orders:
        raise InputError(*strangers)
    return orders, [replace(problem, fact=Fact("taken-as-cancelled", cause=problem.fact)) for problem in strangers]


def _routes_and_strangers(
    sheets: list[Sheet], day: Day, options: ReadOptions
) -> tuple[dict[str, list[str]], list[Problem]]:
    """The routes, and a problem for each of their stops that the day does not have."""

    sheets = [sheet for sheet in sheets if sheet.name == ROUTES_SHEET] or sheets
    tables = [read_table(sheet, ROUTE_FIELDS, options) for sheet in sheets]
    tables = [table for table in tables if {"vehicle", "stop"} <= table.used.keys()]
    if not tables:
        raise InputError(Problem(Fact("route-columns"), sheets[0].file))
    orders: dict[str, list[str]] = {}
    strangers = [problem for table in tables for problem in _read(table, day, orders)]
    return orders, strangers


def _read(table: Table, day: Day, orders: dict[str, list[str]]) -> list[Problem]:
    visits: list[tuple[str, TableRow]] = []
    typed = ""
    known = dict[str, str | None]()
    for record in table.records:
        # The vehicle is often written only on its first row.
        typed = record.text("vehicle") or typed
        if record.text("activity").casefold() in _NOT_A_VISIT or not record.text("stop"):
            continue
        if typed not in known:
            by_number = (
                dict(enumerate(day.vehicles, 1)).get(int(typed)) if typed.isdecimal() and len(typed) < 5 else None
            )
            known[typed] = vehicle_named(typed, day.vehicles) or by_number
            if not known[typed]:
                fleet = Fact("vehicles", vehicles=list(day.vehicles)[:8]) if day.vehicles else Fact("no-vehicles")
                table.problems.append(table.at(record, "vehicle", Fact("not-in-fleet", text=typed, fleet=fleet)))
        visits.append((known[typed] or "", record))
    numbers = [table.quantity(record, "sequence") for _, record in visits]
    # A second try has the number of the first, so only the order of the rows says when it comes.
    has_calls_in_vain = any(record.text("activity").casefold() in _IN_VAIN for _, record in visits)
    if None not in numbers and not has_calls_in_vain:
        visits = [visit for _, visit in sorted(zip(numbers, visits, strict=True), key=lambda pair: pair[0] or 0)]
    table.raise_problems()

    senders = _SendersIds(day)
    wanted = [Stop(id=senders.id_meant(table, record)) for _, record in visits]
    table.raise_problems()
    by_id = locate(wanted, {}, [place.id for place in day.places])
    names = [place.name for place in day.places]
    by_name = locate(wanted, {}, [name if names.count(name) == 1 else "" for name in names]) if None in by_id else by_id
    strangers = []
    for (vehicle, record), first, second in zip(visits, by_id, by_name, strict=True):
        if (place := second if first is None else first) is None:
            strangers.append(table.at(record, "stop", Fact("not-on-list", text=record.text("stop"))))
        else:
            orders.setdefault(vehicle, []).append(day.places[place].id)
    return strangers


class _SendersIds:
    """Reads ids in routes that were written with fewer lists or more, when "7" was "shop/7" or the other way round."""

    def __init__(self, day: Day) -> None:
        self._day = day
        self._by_own_id: dict[str, list[Stop]] = {}
        for stop in day.stops:
            self._by_own_id.setdefault(stop.id.removeprefix(f"{stop.sender}/"), []).append(stop)

    def id_meant(self, table: Table, record: TableRow) -> str:
        text = record.text("stop")
        if text in self._day.index:
            return text
        cells = set(map(text_of, record.whole)) - {""}

        def likeness(stop: Stop) -> int:
            return len(cells & {stop.name, stop.address, stop.sender, stop.reference})

        if stops := self._by_own_id.get(text):
            likeliest = [stop.id for stop in stops if likeness(stop) == max(map(likeness, stops))]
            if len(likeliest) > 1:
                table.problems.append(table.at(record, "stop", Fact("stop-of-which-list", text=text, ids=likeliest)))
            return likeliest[0]
        sender, _slash, own_id = text.partition("/")
        stops = self._by_own_id.get(own_id, [])
        return next((stop.id for stop in stops if (stop.sender == sender if stop.sender else likeness(stop))), text)
