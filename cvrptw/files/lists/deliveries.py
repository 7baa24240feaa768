"""The delivery list: from a table to the depot and its stops."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import median
from typing import Any

from cvrptw.columns import STOP_FIELDS
from cvrptw.files.cells.numbers import CellError, is_yes
from cvrptw.files.lists.depot import find_depot_row, is_depot_word
from cvrptw.files.lists.positions import position_of, position_warnings
from cvrptw.files.lists.windows import WindowReader
from cvrptw.files.options import ReadOptions
from cvrptw.files.sheets.sheet import Cell, Sheet, text_of
from cvrptw.files.tables.headers import suspected
from cvrptw.files.tables.table import IGNORE, Column, Record, Table, pick_sheet, read_table
from cvrptw.model import Choice, Fact, InputError, Problem, Stop, Window, Words, require
from cvrptw.model.limits import MAX_STOPS
from cvrptw.model.stop import DEFAULT_SERVICE, StopKind
from cvrptw.model.units import HOUR
from cvrptw.model.words import folded

_SHEET_NAMES = "deliveries, consegne, stops, orders, ordini, list, lista"
_DELIVERY = {
    "delivery", "deliveries", "consegna", "consegne", "dropoff", "drop off", "drop", "customer", "cliente", "stop", "d",
    "scarico", "task", "t", "visit", "service",
}  # fmt: skip
_COLLECTION = {"collection", "collect", "pickup", "pick up", "ritiro", "ritiri", "reso", "return", "p", "r"}


@dataclass(frozen=True, kw_only=True)
class DeliveryList:
    file: Words
    depot: Stop | None
    hours: Window
    stops: tuple[Stop, ...]
    rows: dict[str, int]
    written_ids: dict[str, str]
    """The id as typed, for stops whose own had to differ; "" where none was typed; or the matrix's code for it."""
    warnings: tuple[Problem, ...]


def delivery_table(sheets: list[Sheet], options: ReadOptions) -> Table:
    for header, name in options.columns.items():
        require(
            name in STOP_FIELDS or name == IGNORE,
            Fact("unknown-field", header=header, name=name, known=list(STOP_FIELDS)),
        )
    return read_table(list_sheet(sheets, options), STOP_FIELDS, options, options.columns)


def list_sheet(sheets: list[Sheet], options: ReadOptions) -> Sheet:
    fitting = [sheet for sheet in sheets if sheet.name == options.sheet]
    fitting = fitting or pick_sheet(sheets, STOP_FIELDS, _SHEET_NAMES, options.columns)
    if len(fitting) > 1:
        choices = tuple(Choice(Fact("use-sheet", sheet=sheet.name), "sheet", sheet.name) for sheet in fitting[:8])
        raise InputError(Problem(Fact("which-sheet"), sheets[0].file, choices=choices))
    return fitting[0]


def read_deliveries(
    table: Table, options: ReadOptions, matrix_labels: list[str] | None = None, usual_hours: Window | None = None
) -> DeliveryList:
    """`usual_hours` are the depot's when the list has no row for it."""
    if not table.used.keys() & {"id", "name", "address", "town", "lat", "coordinates"}:
        found = [column.header for column in table.columns[:12]]
        cause = Fact("no-naming-column", headers=found)
        raise InputError(Problem(cause, table.file))
    _drop_footers(table)
    if len(table.records) > MAX_STOPS + 1:
        raise InputError(Problem(Fact("too-many-rows", rows=len(table.records), limit=MAX_STOPS), table.file))
    if not table.records and not table.problems:
        raise InputError(Problem(Fact("no-rows"), table.file))

    depot_row = find_depot_row(table, options, matrix_labels)
    reader = WindowReader(table, options, depot_row, None if depot_row else usual_hours)
    ids, written_ids = _ids(table)
    written_ids |= _codes_in_the_matrix(table, ids, matrix_labels or [])
    places = [
        _stop(table, record, stop_id, reader, record is depot_row)
        for record, stop_id in zip(table.records, ids, strict=True)
    ]
    table.raise_problems()

    stops = tuple(place for place in places if place.kind != "depot")
    hours = reader.depot_hours([window for stop in stops for window in stop.windows])
    depot = next((replace(place, windows=(hours,)) for place in places if place.kind == "depot"), None)
    rows = {stop_id: record.row for stop_id, record in zip(ids, table.records, strict=True)}
    unused = [problem for column in table.columns if (problem := _unused(table, column, options))]
    return DeliveryList(
        file=table.file,
        depot=depot,
        hours=hours,
        stops=stops,
        rows=rows,
        written_ids=written_ids,
        warnings=(
            *table.warnings,
            *unused,
            *_long_service(table, stops),
            *_out_of_hours(table, stops, hours, rows),
            *position_warnings(table, places, rows),
        ),
    )


def _drop_footers(table: Table) -> None:
    """A last row of sums with no label, or one of prose such as "Printed on ...", is no stop."""
    naming = [name for name in ("id", "name", "address", "town", "lat", "coordinates") if name in table.used]
    filled = [sum(bool(record.text(name)) for name in table.used) for record in table.records]
    while len(table.records) > 1:
        last = table.records[-1]
        prose = filled.pop() == 1 and min(filled[:5]) >= 3 and any(" " in last.text(name) for name in table.used)
        if not prose and any(map(last.text, naming)):
            break
        table.warnings.append(table.at(table.records.pop(), "", Fact("footer-left-out")))


def _ids(table: Table) -> tuple[list[str], dict[str, str]]:
    """A row without an id goes by its name or its number; an id used again gets (2), (3) after it."""
    ids = []
    written = {}
    seen = Counter[str]()
    given = [record.text("id") for record in table.records]
    # A program that holds the ids as decimals writes 7 as 7.0.
    if all(re.fullmatch(r"(\d+\.0)?", text) for text in given):
        given = [text.removesuffix(".0") for text in given]
    typed = set(given)
    for number, (record, own) in enumerate(zip(table.records, given, strict=True), 1):
        stop_id = base = own or _name(record) or str(number)
        while stop_id in seen or (stop_id != own and stop_id in typed):
            seen[base] += 1
            stop_id = f"{base} ({max(2, seen[base])})"
        seen[stop_id] += 1
        if stop_id != own:
            written[stop_id] = own
            if own:
                table.warnings.append(table.at(record, "id", Fact("id-again", id=base, new_id=stop_id)))
        ids.append(stop_id)
    return ids, written


def _codes_in_the_matrix(table: Table, ids: list[str], labels: list[str]) -> dict[str, str]:
    """Orders are numbered anew each day, so a standing matrix goes by another column, such as the customer's code."""
    known = {label.casefold() for label in labels}

    def matches(codes: Sequence[str]) -> int:
        return sum(code.casefold() in known for code in codes)

    own = max(matches([record.text(name) for record in table.records]) for name in ("id", "name", "address"))
    # A column that only counts the rows would match any matrix that is labelled with numbers.
    counting = [tuple(str(first + n) for n in range(len(ids))) for first in (0, 1)]
    columns = [codes for codes in zip(*(r.other_ids for r in table.records), strict=True) if codes not in counting]
    best = max(columns, key=matches, default=())
    if own * 2 >= len(ids) or matches(best) * 2 <= len(ids):
        return {}
    return {stop_id: code for stop_id, code in zip(ids, best, strict=True) if code}


def _name(record: Record) -> str:
    return " ".join(filter(None, (record.text("name"), record.text("surname"))))


def _out_of_hours(table: Table, stops: tuple[Stop, ...], hours: Window, rows: dict[str, int]) -> list[Problem]:
    """Most often 2-5 written for the afternoon."""
    early = [stop for stop in stops if stop.windows[0].end < hours.start or 0 < stop.windows[0].end <= 6 * HOUR]
    causes = {stop.id: Fact("small-hours", stop=stop.label, window=stop.windows[0]) for stop in early[:10]}
    return [Problem(cause, table.file, rows[stop_id]) for stop_id, cause in causes.items()]


def _long_service(table: Table, stops: Sequence[Stop]) -> list[Problem]:
    typical = median(stop.service for stop in stops) if stops else 0
    if typical < 2 * HOUR or table.used["service_min"].unit:
        return []
    cause = Fact("long-service", length=typical)
    return [table.at(None, "service_min", cause)]


def _stop(table: Table, record: Record, stop_id: str, reader: WindowReader, is_depot: bool) -> Stop:
    street = " ".join(filter(None, (record.text("address"), record.text("house_number"))))
    town = " ".join(filter(None, (record.text("postcode"), record.text("town"))))
    place = Stop(
        id=stop_id,
        kind="depot",
        name=_name(record),
        address=", ".join(filter(None, (street, town))),
        position=position_of(table, record),
        service=0,
        phone=record.text("phone"),
        notes=record.text("notes"),
    )
    if is_depot:
        return place
    if not (record.text("id") or place.name or place.address or place.position):
        table.problems.append(table.at(record, "id", Fact("nameless-row")))
    kind = table.read(record, "type", lambda cell: _kind(cell, table.used["type"].header))

    values: dict[str, Any] = {"service": DEFAULT_SERVICE, **table.attributes(record)}
    return replace(
        place,
        kind=kind or ("collection" if is_yes(record.cell("is_collection")) else "delivery"),
        windows=reader.windows(record),
        **values,
    )


def _kind(cell: Cell, header: str) -> StopKind:
    word = folded(text_of(cell))
    if is_depot_word(word):
        raise CellError(Fact("second-depot"))
    if word not in _DELIVERY | _COLLECTION:
        leave_out = Choice(Fact("leave-column-out"), "map", f"{header}={IGNORE}")
        raise CellError(Fact("not-a-type", text=text_of(cell)), leave_out)
    return "collection" if word in _COLLECTION else "delivery"


def _unused(table: Table, column: Column, options: ReadOptions) -> Problem | None:
    if column.field or not column.example or folded(column.header) in map(folded, options.columns):
        return None
    like = suspected(column.header)
    if not like and re.fullmatch(r"[012]?\d([:.,]\d\d)? ?[-–] ?[012]?\d([:.,]\d\d)?", column.example):
        like = "window"
    if not like and re.fullmatch(r"\d\d?:\d\d(:\d\d)?", column.example):
        like = "window_end" if "window_start" in table.used else "window_start"
    if not like:
        return None
    choices = (
        Choice(Fact("use-column-for", field=STOP_FIELDS[like].label), "map", f"{column.header}={like}"),
        Choice(Fact("leave-it-out"), "map", f"{column.header}={IGNORE}"),
    )
    cause = Fact("unused-weight") if like == "weight_kg" else Fact("unused-window")
    return Problem(cause, table.file, None, column.header, choices)
