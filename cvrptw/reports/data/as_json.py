"""Plans as JSON. The keys are a promise to programs: add to them, never change them."""

from collections.abc import Sequence
from typing import Any

from cvrptw.model import Plan, Route, Stop, Visit
from cvrptw.model.units import EURO, KG, KM, clock_seconds, minutes
from cvrptw.planning.changes import Change
from cvrptw.planning.remedies import Remedy, remedies_for
from cvrptw.planning.tight_spots import tight_spots
from cvrptw.planning.what_if import Scenario, smallest_sufficient
from cvrptw.reports.labels import has_estimated_km, labels_of, objective_labels
from cvrptw.reports.office.costs import cost_parts
from cvrptw.reports.office.punctuality import stops_at_risk
from cvrptw.reports.office.summary import road_warnings, warnings
from cvrptw.reports.stop_details import sender_cells

Json = dict[str, Any]


def plan_json(plan: Plan) -> Json:
    """Return the plan as `cvrptw solve --json` prints it."""
    offers = remedies_for(plan)
    date = plan.day.rules.date
    return {
        **({"date": date.isoformat()} if date else {}),
        "status": plan.status,
        "objective": plan.objective,
        "lower_bound": None if plan.lower_bound is None else round(plan.lower_bound, 3),
        "travel_min": minutes(plan.travel),
        "working_min": minutes(plan.work),
        "longest_working_min": minutes(plan.longest_work),
        "waiting_min": minutes(plan.waiting),
        "late_min": minutes(plan.late),
        "km": _km(plan.distance),
        "km_estimated": has_estimated_km(plan.day),
        "cost": _euros(plan.cost),
        "cost_parts": {part: _euros(cents) for part, cents in cost_parts(plan)._asdict().items()},
        "familiar": None if plan.familiar is None else round(plan.familiar, 4),
        "vehicles_used": len(plan.routes),
        "routes": [_route(route, plan.day.drivers.get(route.vehicle.name)) for route in plan.routes],
        "unserved": [
            {
                **_whose(entry.stop),
                "reason": entry.reason,
                "message": entry.message,
                "remedies": list(map(_remedy, offers[entry.stop.id])) if entry.stop.id in offers else None,
            }
            for entry in plan.unserved
        ],
        "waiting": [{"id": entry.stop.id, "until": str(entry.until)} for entry in plan.deferred],
        "overdue": [stop.id for stop in plan.day.stops if plan.day.is_overdue(stop)],
        "violations": [
            {"rule": v.rule, "vehicle": v.vehicle, "stop": v.stop, "message": v.message} for v in plan.violations
        ],
        "late_if_slower": {str(percent): [stop.id for stop in stops] for percent, stops in tight_spots(plan).items()},
        "at_risk": [stop.id for stop in stops_at_risk(plan)],
        "left_out": [
            {"row": row.row, "label": row.label, "why": row.why, **({"list": row.list_id} if row.list_id else {})}
            for row in plan.day.left_out
        ],
        "estimated": plan.day.has_estimated_times,
        "labels": list(labels_of(plan)),
        "warnings": [*warnings(plan), *plan.day.guesses, *objective_labels(plan), *road_warnings(plan)],
    }


def _km(metres: int | None) -> float | None:
    return None if metres is None else metres / KM


def _euros(cents: float) -> float:
    return round(cents / EURO, 2)


def _route(route: Route, driver: str | None) -> Json:
    rest = route.rest
    return {
        "vehicle": route.vehicle.name,
        **({"driver": driver} if driver else {}),
        "type": route.vehicle.type.name,
        "start_place": route.vehicle.start.id,
        "end_place": None if route.is_cut_short or not route.vehicle.end else route.vehicle.end.id,
        "broken_down": route.is_cut_short,
        "depart": clock_seconds(route.depart),
        "return": clock_seconds(route.back),
        "travel_min": minutes(route.travel),
        "working_min": minutes(route.work),
        "waiting_min": minutes(route.waiting),
        "late_min": minutes(route.late),
        "km": _km(route.distance),
        "cost": _euros(route.cost),
        "load_kg": route.start_load / KG,
        "stops": [_stop(visit) for visit in route.stops],
        "calls_in_vain": [
            {**_whose(visit.stop), "outcome": visit.outcome, **_times(visit)}
            for visit in route.visits
            if visit.outcome != "served"
        ],
        "reloads": [
            {"after": before.id, **_times(visit)}
            for before, visit in zip(route.path, route.visits, strict=False)
            if visit.is_reload
        ],
        "break": {"start": clock_seconds(rest.start), "end": clock_seconds(rest.end)} if rest else None,
    }


def _whose(stop: Stop) -> Json:
    return {"id": stop.id, **sender_cells(stop)}


def _stop(visit: Visit) -> Json:
    return {
        **_whose(visit.stop),
        **_times(visit),
        "slack_min": minutes(visit.slack),
        "late_min": minutes(visit.late),
        "in_buffer_min": minutes(visit.tight),
        "confirmed": visit.is_confirmed,
    }


def _times(visit: Visit) -> Json:
    return {
        "arrive": clock_seconds(visit.arrive),
        "start": clock_seconds(visit.start),
        "leave": clock_seconds(visit.leave),
        "load_kg": visit.load / KG,
    }


def _remedy(remedy: Remedy) -> Json:
    return {
        "kind": remedy.kind,
        "message": remedy.message,
        "vehicle": remedy.slot.vehicle.name,
        "change": dict(remedy.change),
    }


def scenarios_json(scenarios: Sequence[Scenario]) -> Json:
    smallest = smallest_sufficient(scenarios)
    return {
        "scenarios": [{"fleet": scenario.fleet, "plan": plan_json(scenario.plan)} for scenario in scenarios],
        "smallest_fleet": smallest.fleet if smallest else None,
    }


def changes_json(changes: Sequence[Change]) -> list[Json]:
    return [
        {
            "vehicle": change.vehicle,
            "added": [stop.id for stop in change.added],
            "removed": [stop.id for stop in change.removed],
            "reordered": change.reordered,
            "message": change.message,
            "driver_message": str(change.for_the_driver),
        }
        for change in changes
    ]
