"""Route sheets as tables. They read back as routes.

Programs read them too, so headers, vehicles and activities are the same codes in every language, and minutes have
decimals, unless a sheet is `for_people`.
"""

from collections.abc import Sequence
from functools import partial
from itertools import zip_longest

from cvrptw.columns import ROUTE_FIELDS, STOP_FIELDS, VEHICLE_FIELDS, Field, held_whole
from cvrptw.files.day_so_far import day_so_far_cells
from cvrptw.files.lists.fleet import vehicle_named
from cvrptw.files.sheets.own import DAY_SO_FAR
from cvrptw.model import Day, Plan, Route, Stop
from cvrptw.model.units import KG, M3, MINUTE, clock, on_the_clock, shown_delay, whole_minutes
from cvrptw.reports.data.spreadsheet import Rows, SheetRow, as_csv, as_rows, as_xlsx
from cvrptw.reports.labels import depends_on_km, has_estimated_km, labels_of
from cvrptw.reports.office.punctuality import late_visits
from cvrptw.reports.office.summary import totals_beyond_the_rows
from cvrptw.reports.route_words import distance, left_off_title
from cvrptw.reports.sheets.lines import Line, activity_word, broken_rule, lines_of
from cvrptw.reports.sheets.sheet_words import warning_for_the_driver
from cvrptw.reports.stop_details import window_words
from cvrptw.wording import _, _p, language, vehicle_name

_FIRST_COLUMNS = (
    "vehicle", "driver", "date", "sequence", "activity", "stop", "name", "address", "travel_min", "arrival",
    "parking_min", "wait_min", "start", "service_min", "departure", "window", "late_min", "slack_min", "weight_kg",
    "parcels", "load_kg", "volume_m3", "load_m3",
)  # fmt: skip
"""The stop's other fields follow in the order of their declarations, and then the remarks."""
_HANDED_OVER = ("weight_kg", "parcels", "volume_m3", "cash_eur")
"""Blank for a visit in vain, so that a column's sum counts each stop once."""


def stop_columns() -> dict[str, Field]:
    """Return the columns that show a field of the stop."""
    return {field.sheet_column or field.name: field for field in held_whole(STOP_FIELDS)}


def heading(column: str) -> str:
    """Return a column's title for a person to read."""
    if field := stop_columns().get(column):
        return field.heading
    return {
        "vehicle": ROUTE_FIELDS["vehicle"].title,
        "driver": VEHICLE_FIELDS["driver"].title,
        "date": _p("sheet", "Date"),
        "sequence": _p("sheet", "Stop no."),
        "activity": _p("sheet", "Activity"),
        "stop": ROUTE_FIELDS["stop"].title,
        "name": STOP_FIELDS["name"].title,
        "address": STOP_FIELDS["address"].title,
        "travel_min": _p("sheet", "Drive (min)"),
        "arrival": _p("sheet", "Arrive"),
        "parking_min": _p("sheet", "Park (min)"),
        "wait_min": _p("sheet", "Wait (min)"),
        "start": _p("sheet", "Start"),
        "departure": _p("sheet", "Leave"),
        "window": _("Window"),
        "late_min": _p("sheet", "LATE (min)"),
        "slack_min": _p("sheet", "Can slip (min)"),
        "load_kg": _p("sheet", "On board (kg)"),
        "load_m3": _p("sheet", "On board (m³)"),
        "remarks": _p("sheet", "Remarks"),
        DAY_SO_FAR: _("Do not edit ({code})", code=DAY_SO_FAR),
    }[column]


def columns_of(plan: Plan, *, for_people: bool = False) -> list[str]:
    """List the sheet's columns, leaving out those of fields and rules that the day does not use."""
    fields = stop_columns()
    used = {column: field.usual or field.is_used_by(plan.day.stops) for column, field in fields.items()}
    used |= {"parking_min": any(map(plan.day.parking_for, plan.day.places)), "load_m3": used["volume_m3"]}
    used |= {"driver": bool(plan.day.drivers), "date": bool(plan.day.rules.date)}
    used["late_min"] = bool(late_visits(*plan.routes))
    # For people, the first time in a row is the one that the printed sheet has in bold.
    leading = (*_FIRST_COLUMNS[: _FIRST_COLUMNS.index("address")], "start") if for_people else ()
    return [
        column for column in dict.fromkeys([*leading, *_FIRST_COLUMNS, *fields, "remarks"]) if used.get(column, True)
    ]


def _about(day: Day, stop: Stop) -> SheetRow:
    place: SheetRow = {"stop": stop.id, "name": stop.name, "address": stop.address}
    if stop.kind not in ("delivery", "collection"):
        return place
    cells = {column: field.cell(stop) for column, field in stop_columns().items()}
    # On a sheet, the service is a part of the timetable.
    return place | cells | {"window": window_words(day, stop).replace("–", "-"), "service_min": None}


def _when(day: Day) -> SheetRow:
    return {"date": day.rules.date.isoformat()} if day.rules.date else {}


def _record(day: Day, line: Line, notes: Sequence[str], *, for_people: bool) -> SheetRow:
    visit = line.visit
    lengths = {"travel_min": line.travel, "service_min": line.service}
    if visit:
        lengths |= {"parking_min": visit.parking, "wait_min": visit.wait}
        lengths["late_min"] = whole_minutes(shown_delay(line.late)) or None
        if visit.outcome == "served":
            # Programs get the slack as released, counted from the arrival.
            lengths["slack_min"] = visit.slip if for_people else on_the_clock(visit.slack)
    times = {"arrival": line.arrive, "start": line.start, "departure": line.leave}
    past = [_("Before the re-plan.")] if line.past else []
    rough = warning_for_the_driver(line.customer) if line.customer else ""
    return {
        "sequence": line.number,
        "activity": line.activity,
        **(_about(day, line.stop) if line.stop else {}),
        **dict.fromkeys(_HANDED_OVER if visit and visit.outcome != "served" else ()),
        **{name: round(length / MINUTE, 2) for name, length in lengths.items() if length is not None},
        **{name: clock(time) for name, time in times.items() if time is not None},
        "load_kg": None if line.load is None else line.load / KG,
        "load_m3": None if line.volume is None else line.volume / M3,
        "remarks": " ".join(filter(None, [*past, *line.notes, *map(broken_rule, line.violations), rough, *notes])),
    }


def _vehicle_cell(name: str, day: Day) -> str:
    """Return the vehicle's translated name, unless that would read back as another vehicle of the day."""
    shown = vehicle_name(name)
    return shown if shown == name or vehicle_named(shown, day.vehicles) in (name, None) else name


def _in_words(records: list[SheetRow], day: Day) -> list[SheetRow]:
    """Replace the codes of vehicles and activities with their translated names, and round the minutes."""
    columns = ["vehicle", *(column for column, field in stop_columns().items() if field.kind == "vehicle")]
    names = {str(record[column]) for record in records for column in columns if record.get(column)}
    shown = {name: _vehicle_cell(name, day) for name in names}
    return [
        record
        | {column: shown[str(record[column])] for column in columns if record.get(column)}
        | {
            column: round(cell)
            for column, cell in record.items()
            if column.endswith("_min") and isinstance(cell, float)
        }
        | {"activity": activity_word(str(record["activity"]))}
        for record in records
    ]


def route_records(plan: Plan, route: Route, *, for_people: bool = False) -> list[SheetRow]:
    """Build a route's rows. The first carries the day's caveats, and the last the route's totals."""
    day = plan.day
    first, *middle, last = lines_of(day, route, plan.violations)
    # Programs get the remarks as released, unless their day has kilometres that count, or news.
    tells_km = for_people or depends_on_km(plan) or not has_estimated_km(day)
    tells_assumed = for_people or bool(day.progress and day.progress.news)
    totals = [distance(day, route.distance) if tells_km else "", *totals_beyond_the_rows(route)]
    assumed = [_("Assumed: there is no news of it.")] if tells_assumed else []
    record = partial(_record, day, for_people=for_people)
    cells = [
        record(first, labels_of(plan)),
        *(record(line, assumed if line.is_assumed else ()) for line in middle),
        record(last, [" · ".join(filter(None, totals))]),
    ]
    whose = {"vehicle": route.vehicle.name, "driver": day.drivers.get(route.vehicle.name), **_when(day)}
    records = [{**whose, **row} for row in cells]
    return _in_words(records, day) if for_people else records


def unserved_records(plan: Plan, *, for_people: bool = False) -> list[SheetRow]:
    records = [
        {
            "activity": "waiting" if entry.until else "unserved",
            **_when(plan.day),
            **_about(plan.day, entry.stop),
            "remarks": entry.message,
        }
        for entry in plan.left_off
    ]
    return _in_words(records, plan.day) if for_people else records


def day_records(plan: Plan, *, for_people: bool = False) -> list[SheetRow]:
    served = [record for route in plan.routes for record in route_records(plan, route, for_people=for_people)]
    return [*served, *unserved_records(plan, for_people=for_people)]


def records_with_progress(plan: Plan, *, for_people: bool = False) -> list[SheetRow]:
    """Build the whole day's rows. After a re-plan they include the progress that the next re-plan needs."""
    cells = ({DAY_SO_FAR: cell} for cell in day_so_far_cells(plan.day))
    records = day_records(plan, for_people=for_people)
    return [record | cell for record, cell in zip_longest(records, cells, fillvalue=SheetRow())]


def sheet_csv(plan: Plan, records: Sequence[SheetRow], *, for_people: bool = False) -> bytes:
    """Write the rows as CSV, for an Italian Excel if the language is Italian."""
    carried = [DAY_SO_FAR] if records and DAY_SO_FAR in records[0] else []
    columns = [*columns_of(plan, for_people=for_people), *carried]
    header = list(map(heading, columns)) if for_people else columns
    return as_csv([header, *as_rows(records, columns)[1:]], italian=language() == "it")


def sheets_xlsx(plan: Plan, *, for_people: bool = False) -> bytes:
    """Write a sheet for each vehicle and one for the unserved stops."""
    parts = [
        (
            vehicle_name(route.vehicle.name) if for_people else route.vehicle.name,
            route_records(plan, route, for_people=for_people),
        )
        for route in plan.routes
    ]
    if plan.left_off or not parts:
        parts.append(
            (left_off_title(plan) if for_people else "not served", unserved_records(plan, for_people=for_people))
        )
    columns = columns_of(plan, for_people=for_people)
    headings = {column: heading(column) for column in columns} if for_people else {}
    sheets: list[tuple[str, Rows]] = [(name, as_rows(records, columns)) for name, records in parts]
    if cells := day_so_far_cells(plan.day):
        sheets.append((DAY_SO_FAR, [[cell] for cell in (DAY_SO_FAR, *cells)]))
    return as_xlsx(sheets, {name: headings for name, _records in parts}, [DAY_SO_FAR] if for_people else [])
