"""Route sheets as tables. They read back as routes."""

from collections.abc import Sequence

from cvrptw.model import Plan, Route, Stop
from cvrptw.model.units import KG, M3, MINUTE, clock
from cvrptw.reports.lines import Line, lines_of
from cvrptw.reports.spreadsheet import Record, as_csv, as_rows, as_xlsx

HEADINGS = {
    "vehicle": "Vehicle",
    "sequence": "No.",
    "activity": "What",
    "stop": "Stop",
    "name": "Name",
    "address": "Address",
    "travel_min": "Drive (min)",
    "arrival": "Arrive",
    "parking_min": "Park (min)",
    "wait_min": "Wait (min)",
    "start": "Start",
    "service_min": "Service (min)",
    "departure": "Leave",
    "window": "Window",
    "slack_min": "Can slip (min)",
    "weight_kg": "Weight (kg)",
    "parcels": "Parcels",
    "load_kg": "On board (kg)",
    "volume_m3": "Volume (m³)",
    "load_m3": "On board (m³)",
    "priority": "Priority",
    "needs": "Needs",
    "pinned_to": "Locked to",
    "phone": "Phone",
    "notes": "Notes",
    "remarks": "Remarks",
}


def columns_of(plan: Plan) -> list[str]:
    """The columns of a rule that the day does not use are left out."""
    stops = plan.day.stops
    used = {
        "parking_min": plan.day.rules.parking,
        "volume_m3": (volumes := any(stop.volume for stop in stops)),
        "load_m3": volumes,
        "priority": any(stop.priority for stop in stops),
        "needs": any(stop.needs for stop in stops),
        "pinned_to": any(stop.vehicle for stop in stops),
        "phone": any(stop.phone for stop in stops),
        "notes": any(stop.notes for stop in stops),
    }
    return [name for name in HEADINGS if used.get(name, True)]


def _about(stop: Stop) -> Record:
    place: Record = {"stop": stop.id, "name": stop.name, "address": stop.address}
    if stop.kind == "depot":
        return place
    return place | {
        "window": stop.opening_hours.replace("–", "-"),
        "weight_kg": stop.weight / KG,
        "parcels": stop.parcels,
        "volume_m3": stop.volume / M3,
        "priority": stop.priority,
        "needs": " ".join(sorted(stop.needs)),
        "pinned_to": stop.vehicle,
        "phone": stop.phone,
        "notes": stop.notes,
    }


def _record(line: Line) -> Record:
    visit = line.visit
    lengths = {"travel_min": line.travel, "service_min": line.service}
    if visit:
        # Rounding never promises more slack than there is.
        lengths |= {"parking_min": visit.parking, "wait_min": visit.wait, "slack_min": visit.slack // MINUTE * MINUTE}
    times = {"arrival": line.arrive, "start": line.start, "departure": line.leave}
    return {
        "sequence": line.number,
        "activity": line.activity,
        **(_about(line.stop) if line.stop else {}),
        **{name: round(length / MINUTE, 2) for name, length in lengths.items() if length is not None},
        **{name: clock(time) for name, time in times.items() if time is not None},
        "load_kg": None if line.load is None else line.load / KG,
        "load_m3": None if line.volume is None else line.volume / M3,
        "remarks": " ".join(
            ["Before the re-plan."] * line.past + [f"BREAKS A RULE: {v.message}" for v in line.violations]
        ),
    }


def route_records(plan: Plan, route: Route) -> list[Record]:
    """The day's labels stand on the first line, so that no sheet travels without them."""
    records = [{"vehicle": route.vehicle.name, **_record(line)} for line in lines_of(plan.day, route, plan.violations)]
    records[0]["remarks"] = " ".join([str(records[0]["remarks"]), *plan.day.labels]).strip()
    return records


def unserved_records(plan: Plan) -> list[Record]:
    return [{"activity": "unserved", **_about(entry.stop), "remarks": entry.message} for entry in plan.unserved]


def day_records(plan: Plan) -> list[Record]:
    return [*(record for route in plan.routes for record in route_records(plan, route)), *unserved_records(plan)]


def sheet_csv(plan: Plan, records: Sequence[Record], *, italian: bool = False) -> bytes:
    return as_csv(as_rows(records, columns_of(plan)), italian=italian)


def sheets_xlsx(plan: Plan) -> bytes:
    """A sheet for each vehicle, and one for the unserved stops."""
    parts = [(route.vehicle.name, route_records(plan, route)) for route in plan.routes]
    if plan.unserved or not parts:
        parts.append(("not served", unserved_records(plan)))
    columns = columns_of(plan)
    return as_xlsx((name, as_rows(records, columns)) for name, records in parts)
