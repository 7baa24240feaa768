"""A day written out in our own columns: templates, its matrix, or all of it as one workbook."""

from collections.abc import Iterator, Sequence

from cvrptw.files.exported import PACKED_SHEET, SETTINGS_SHEET, packed_rows, settings_rows
from cvrptw.files.workbook import ROUTES_SHEET
from cvrptw.model import Day, Plan, Stop, VehicleType, Window
from cvrptw.model.units import END_OF_TIME, EURO, KG, M3, MINUTE, NO_ROAD, exact_clock
from cvrptw.reports.route_sheets import columns_of, day_records
from cvrptw.reports.spreadsheet import Record, Rows, as_rows, as_xlsx

MOST_PLACES_IN_CELLS = 600
"""A larger matrix takes minutes to write as cells, so it is packed."""


def _edges(window: Window | None, start: str, end: str) -> Record:
    opens, closes = window or Window()
    return {
        start: exact_clock(opens) if opens or closes < END_OF_TIME else None,
        end: exact_clock(closes) if closes < END_OF_TIME else None,
    }


def _minutes(seconds: int | None) -> float | None:
    return None if seconds is None else round(seconds / MINUTE, 4)


def _stop(stop: Stop) -> Record:
    at = stop.position
    return {
        "id": stop.id,
        "type": stop.kind,
        "name": stop.name,
        "address": stop.address,
        "lat": at.lat if at else None,
        "lon": at.lon if at else None,
        "weight_kg": stop.weight / KG,
        "parcels": stop.parcels,
        **_edges(stop.windows[0], "window_start", "window_end"),
        "service_min": _minutes(stop.service),
        **_edges(stop.windows[1] if len(stop.windows) > 1 else None, "window2_start", "window2_end"),
        "volume_m3": stop.volume / M3,
        "priority": stop.priority,
        "needs": " ".join(sorted(stop.needs)),
        "vehicle": stop.vehicle,
        "phone": stop.phone,
        "notes": stop.notes,
        "position accuracy": at.accuracy if at else None,
    }


def _vehicle_type(kind: VehicleType) -> Record:
    rest = kind.rest
    return {
        "name": kind.name,
        "count": kind.count,
        "capacity_kg": kind.capacity / KG,
        **_edges(kind.shift, "shift_start", "shift_end"),
        "max_work_min": _minutes(kind.max_work),
        "fixed_cost": kind.fixed_cost / EURO,
        "cost_per_hour": kind.cost_per_hour / EURO,
        "capacity_m3": None if kind.volume_capacity is None else kind.volume_capacity / M3,
        "features": " ".join(sorted(kind.features)),
        "break_min": _minutes(rest.length) if rest else None,
        **_edges(Window(rest.earliest, rest.latest) if rest else None, "break_from", "break_to"),
        "max_trips": kind.max_trips,
        "reload_min": _minutes(kind.reload),
    }


def _table(records: Sequence[Record]) -> Rows:
    return as_rows(records, list(records[0]))


def delivery_rows(day: Day) -> Rows:
    return _table([_stop(place) for place in day.places])


def fleet_rows(day: Day) -> Rows:
    return _table([_vehicle_type(kind) for kind in day.fleet or [VehicleType(name="van", count=0)]])


def matrix_rows(day: Day) -> Iterator[Sequence[object]]:
    yield ["minutes (estimated)" if day.estimated else "minutes", *day.index]
    for place, row in zip(day.places, day.matrix, strict=True):
        minutes = (row / MINUTE).round(4).astype(object)
        minutes[row >= NO_ROAD] = None
        yield [place.id, *minutes]


def day_workbook(day: Day, plan: Plan | None = None) -> bytes:
    """Reads back as the same day and, with `read_exported_plan`, the same plan."""
    sheets: list[tuple[str, Rows]] = [("deliveries", delivery_rows(day)), ("fleet", fleet_rows(day))]
    in_cells = len(day.places) <= MOST_PLACES_IN_CELLS
    sheets.append(("matrix", matrix_rows(day)) if in_cells else (PACKED_SHEET, packed_rows(day)))
    if bands := [[exact_clock(band.start), exact_clock(band.end), band.factor] for band in day.rules.traffic]:
        sheets.append(("traffic", [["from", "to", "factor"], *bands]))
    if plan:
        sheets.append((ROUTES_SHEET, as_rows(day_records(plan), columns_of(plan))))
    return as_xlsx([*sheets, (SETTINGS_SHEET, settings_rows(day, plan))])


TEMPLATES: dict[str, Rows] = {
    "deliveries": [
        [
            "id",
            "type",
            "name",
            "address",
            "lat",
            "lon",
            "weight_kg",
            "parcels",
            "window_start",
            "window_end",
            "service_min",
        ],
        ["D", "depot", "Example depot", "Mariglianella", None, None, None, None, "08:00", "18:00", None],
        ["A", "delivery", "Example shop", "Via Roma 1, Pompei", None, None, 12.5, 2, "09:00", "12:30", 5],
        ["B", "delivery", "Example hotel", "Corso Italia 2, Sorrento", None, None, 40, 3, "10:00", "16:00", 10],
    ],
    "travel_times": [["minutes", "D", "A", "B"], ["D", 0, 30, 60], ["A", 32, 0, 40], ["B", 61, 38, 0]],
    "fleet": [
        ["name", "count", "capacity_kg", "shift_start", "shift_end", "max_work_min", "fixed_cost", "cost_per_hour"],
        ["van", 3, 1000, "08:00", "18:00", 480, 40, 22],
        ["pickup", 1, 1500, "08:00", "18:00", 480, 55, 25],
    ],
}
