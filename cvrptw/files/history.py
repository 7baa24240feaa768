"""The table of past visits."""

import datetime
import re
from dataclasses import replace
from functools import cache

from cvrptw.columns.others import HISTORY_FIELDS
from cvrptw.files.cells.dates import date_typed, has_months_first
from cvrptw.files.cells.numbers import CellError
from cvrptw.files.cells.times import Clock
from cvrptw.files.lists.positions import position_of
from cvrptw.files.options import ReadOptions
from cvrptw.files.sheets import read_sheets
from cvrptw.files.sheets.sheet import Cell, text_of
from cvrptw.files.source import File, load
from cvrptw.files.tables.reading import pick_sheet, read_table
from cvrptw.files.tables.table import Table
from cvrptw.model import Day, Fact, InputError, Problem
from cvrptw.model.address import address_key
from cvrptw.model.history import PastVisit, with_history
from cvrptw.model.limits import MAX_PAST_VISITS
from cvrptw.model.words import folded

_SHEET_NAMES = "history, storico, visits, visite"
_TIME_OF_DAY = re.compile(r"(?:,? |T)\d\d?:\d\d\S*(?: ?[AaPp][Mm])?$")


def read_history(file: File, options: ReadOptions | None = None) -> list[PastVisit]:
    """Read the visits, or raise an error that names every row that is wrong."""
    options = options or ReadOptions()
    sheet = pick_sheet(read_sheets(load(file), options.encoding), HISTORY_FIELDS, _SHEET_NAMES)[0]
    table = read_table(sheet, HISTORY_FIELDS, options, most_rows=MAX_PAST_VISITS)
    columns = table.used.keys()
    says_where = {"lat", "lon"} <= columns or columns & {"coordinates", "address", "id"}
    if not ("date" in columns and columns & {"driver", "vehicle"} and says_where):
        raise InputError(Problem(Fact("history-columns"), table.file))
    visits = _visits(table)
    table.raise_problems()
    return visits


def with_history_from(file: File, day: Day, options: ReadOptions | None = None) -> Day:
    """Note on the day who knows where. Warn if the history can say nothing about it."""
    visits = read_history(file, options)
    day = with_history(day, visits)
    if why := _why_useless(day, visits):
        return replace(day, warnings=(*day.warnings, Problem(why, load(file).name)))
    return day


def _visits(table: Table) -> list[PastVisit]:
    month_first = has_months_first(table.cells("date"))
    clock = Clock()

    @cache
    def date_in(cell: Cell) -> datetime.date:
        day = _TIME_OF_DAY.sub("", text_of(cell)) if isinstance(cell, str) else cell
        if date := date_typed(day, table.today, month_first=month_first):
            return date
        raise CellError(Fact("not-a-date", text=text_of(cell)))

    visits = []
    for record in table.records:
        known = len(table.problems)
        date = table.read(record, "date", date_in)
        driver = record.text("driver") or record.text("vehicle")
        position = position_of(table, record)
        time = table.read(record, "time", clock.time)
        if len(table.problems) > known:
            continue
        if not date:
            table.problems.append(table.at(record, "date", Fact("visit-without-date")))
        elif not driver:
            column = "driver" if "driver" in table.used else "vehicle"
            table.problems.append(table.at(record, column, Fact("visit-without-driver")))
        else:
            door = address_key(record.text("address"))
            visits.append(PastVisit(date, driver, record.text("id"), position, time, door))
    return visits


def _why_useless(day: Day, visits: list[PastVisit]) -> Fact | None:
    drivers = {visit.driver for visit in visits if visit.date < (day.rules.date or datetime.date.max)}
    if not drivers:
        return Fact("history-empty")
    if not {folded(day.drivers.get(name, name)) for name in day.vehicles} & set(map(folded, drivers)):
        return Fact("history-of-other-drivers", drivers=sorted(drivers))
    return Fact("history-of-other-places") if day.stops and not any(stop.known_by for stop in day.stops) else None
