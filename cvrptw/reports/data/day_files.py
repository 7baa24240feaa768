"""A day written out in our own columns: templates, its matrix, or all of it as one workbook."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from cvrptw.columns import STOP_FIELDS, TRAFFIC_FIELDS, VEHICLE_FIELDS, Field, Vocabulary, written_out
from cvrptw.files.exported import packed_rows, settings_rows
from cvrptw.files.sheets.own import METRES_SHEET, PACKED_SHEET, PACKED_SHEETS, SETTINGS_SHEET
from cvrptw.files.workbook import ROUTES_SHEET
from cvrptw.model import Day, Plan, Stop, VehicleType, Window
from cvrptw.model.units import EURO, HOUR, KG, MINUTE, NO_ROAD, exact_clock
from cvrptw.reports.data.spreadsheet import Rows, as_rows, as_xlsx
from cvrptw.reports.sheets.route_sheets import columns_of, day_records, heading
from cvrptw.wording import _

MOST_PLACES_IN_CELLS = 600
"""A larger matrix takes minutes to write as cells, so it is packed."""


def _rows(fields: Sequence[Field], owners: Iterable[object]) -> list[Sequence[object]]:
    return [[field.name for field in fields], *([field.cell(owner) for field in fields] for owner in owners)]


def _exported(vocabulary: Vocabulary, owners: Sequence[object]) -> Rows:
    return _rows([field for field in written_out(vocabulary) if not field.rare or field.is_used_by(owners)], owners)


def delivery_rows(day: Day) -> Rows:
    return _exported(STOP_FIELDS, day.places)


def fleet_rows(day: Day) -> Rows:
    return _exported(VEHICLE_FIELDS, day.fleet or [VehicleType(name="van", count=0)])


def matrix_rows(day: Day) -> Iterator[Sequence[object]]:
    yield [_("minutes (estimated)") if day.has_estimated_times else _("minutes"), *day.index]
    for place, row in zip(day.places, day.matrix, strict=True):
        minutes = (row / MINUTE).round(4).astype(object)
        minutes[row >= NO_ROAD] = None
        yield [place.id, *minutes]


def day_workbook(day: Day, plan: Plan | None = None) -> bytes:
    """Write a workbook that reads back as the same day and, through `Reading.plan`, the same plan."""
    sheets: list[tuple[str, Rows]] = [("deliveries", delivery_rows(day)), ("fleet", fleet_rows(day))]
    in_cells = len(day.places) <= MOST_PLACES_IN_CELLS
    sheets.append(("matrix", matrix_rows(day)) if in_cells else (PACKED_SHEET, packed_rows(day.places, day.matrix)))
    if day.legs.metres is not None:
        sheets.append((METRES_SHEET, packed_rows(day.places, day.legs.metres)))
    if bands := [[exact_clock(band.start), exact_clock(band.end), band.factor] for band in day.rules.traffic]:
        sheets.append(("traffic", [["from", "to", "factor"], *bands]))
    titles = {
        "deliveries": _titles(written_out(STOP_FIELDS)),
        "fleet": _titles(written_out(VEHICLE_FIELDS)),
        "traffic": _titles(TRAFFIC_FIELDS.values()),
    }
    fields = {sheet: {title: name for name, title in named.items()} for sheet, named in titles.items()}
    if plan:
        sheets.append((ROUTES_SHEET, as_rows(day_records(plan, for_people=True), columns_of(plan))))
        titles[ROUTES_SHEET] = {column: heading(column) for column in columns_of(plan)}
    return as_xlsx([*sheets, (SETTINGS_SHEET, settings_rows(day, plan, fields))], titles, PACKED_SHEETS)


def _titles(fields: Iterable[Field]) -> dict[str, str]:
    """Give each field a title of its own. Of two with the same, the later keeps its name."""
    titles: dict[str, str] = {}
    for field in fields:
        titles[field.name] = field.name if field.heading in titles.values() else field.heading
    return titles


def templates() -> dict[str, Rows]:
    """Return a tiny made-up day for the user to type over, by the stem of each file's name."""
    hours = Window(8 * HOUR, 18 * HOUR)
    places = [
        Stop(id="D", kind="depot", name=_("Example depot"), address="Mariglianella", windows=(hours,), service=0),
        Stop(
            id="A",
            name=_("Example shop"),
            address="Via Roma 1, Pompei",
            weight=12_500,
            parcels=2,
            windows=(Window(9 * HOUR, 12 * HOUR),),
        ),
        Stop(
            id="B",
            name=_("Example hotel"),
            address="Corso Italia 2, Sorrento",
            weight=40 * KG,
            parcels=3,
            windows=(Window(10 * HOUR, 16 * HOUR),),
        ),
    ]
    van = VehicleType(
        name="van", count=3, shift=hours, max_work=8 * HOUR, fixed_cost=40 * EURO, cost_per_hour=22 * EURO
    )
    pickup = replace(van, name="pickup", count=1, capacity=1500 * KG, fixed_cost=55 * EURO, cost_per_hour=25 * EURO)

    def shown(vocabulary: Vocabulary, owners: Sequence[object]) -> Rows:
        return _rows([field for field in written_out(vocabulary) if field.usual or field.is_used_by(owners)], owners)

    return {
        "deliveries": shown(STOP_FIELDS, places),
        "travel_times": [[_("minutes"), "D", "A", "B"], ["D", 0, 30, 60], ["A", 32, 0, 40], ["B", 61, 38, 0]],
        "fleet": shown(VEHICLE_FIELDS, [van, pickup]),
    }
