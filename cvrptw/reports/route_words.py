"""What is said of a route and its visits, in the same words on sheets, maps and charts."""

from collections.abc import Sequence

from cvrptw.model import Day, Plan, Route, Stop, Unserved, Visit
from cvrptw.model.units import shown_delay
from cvrptw.planning.access_notes import access_facts
from cvrptw.reports.labels import has_estimated_km
from cvrptw.reports.office.punctuality import late_visits, lateness
from cvrptw.wording import _, _n, kilometres, long_date, vehicle_name


def numbered_name(number: int | None, visit: Visit, name: str) -> str:
    """Put the stop's number before its name, with a cross if the visit failed or was cancelled."""
    if not number:
        return name
    return f"{number}. {name}" if visit.is_served else f"{number}. ✕ {name}"


def stop_and_time(number: int | None, visit: Visit) -> str:
    return _("stop {number} at {time:clock}", number=number, time=visit.start)


def vehicle_and_driver(day: Day, vehicle: str) -> str:
    return " · ".join(filter(None, (vehicle_name(vehicle), day.drivers.get(vehicle))))


def vehicle_range(routes: Sequence[Route]) -> str:
    return _("{first:vehicle} to {last:vehicle}", first=routes[0].vehicle.name, last=routes[-1].vehicle.name)


def delivery_date(day: Day) -> str:
    """Format the delivery date, or return "" if the day has none."""
    return long_date(day.rules.date) if day.rules.date else ""


def base_name(base: Stop) -> str:
    if base.name:
        return base.name
    if base.kind == "home":
        return _("Home {id}", id=base.id)
    return _("Depot {id}", id=base.id)


def depots_and_homes(day: Day) -> list[Stop]:
    return [base for base in day.bases.values() if base.kind in ("depot", "home")]


def is_the_only_depot(day: Day, place: Stop) -> bool:
    """Tell whether the place is the day's only depot, so that it can be called "the depot"."""
    return place.id == day.depot.id and not any(base.kind == "depot" for base in day.other_bases)


def comes_back(route: Route) -> bool:
    return route.vehicle.end == route.vehicle.start and not route.is_cut_short


def start_and_end(day: Day, route: Route) -> str:
    """Say where the route starts and ends, or return "" for a round trip from the only depot."""
    start = base_name(route.vehicle.start)
    if route.is_cut_short:
        return _("Broke down at {time:clock}", time=route.back)
    if not route.vehicle.end:
        return _("{start} → last stop", start=start)
    if not comes_back(route):
        return f"{start} → {base_name(route.vehicle.end)}"
    if is_the_only_depot(day, route.vehicle.start):
        return ""
    return _("{start} and back", start=start)


def distance(day: Day, metres: int | None) -> str:
    """Format a distance, marked if it is estimated, or return "" if it is unknown."""
    if metres is None:
        return ""
    if has_estimated_km(day):
        return _("{distance:km} (estimated)", distance=round(metres, -3))
    return kilometres(metres)


def late_count(*routes: Route) -> str:
    count = len(late_visits(*routes))
    if not count:
        return ""
    return _n("{count:n} stop late", "{count:n} stops late", count)


def route_facts(day: Day, route: Route) -> list[str]:
    """List the route's start and end, its distance and its count of late stops, omitting any that is blank."""
    return list(filter(None, (start_and_end(day, route), distance(day, route.distance), late_count(route))))


def late_note(route: Route, visit: Visit) -> str:
    late = shown_delay(lateness(route, visit))
    return _("LATE by {late:duration}.", late=late) if late else ""


def _pair_note(day: Day, stop: Stop) -> str:
    if not (partner := day.partners.get(stop.id)):
        return ""
    if stop.kind == "collection":
        return _("Goes to {stop}.", stop=partner.label)
    return _("Comes from {stop}.", stop=partner.label)


def stop_note(day: Day, stop: Stop) -> str:
    """Say that a stop is overdue, and where the goods of a pair go or come from. Return "" if neither applies."""
    overdue = _("OVERDUE: it was due by {due:day}.", due=str(stop.due)) if day.is_overdue(stop) else ""
    return " ".join(filter(None, (overdue, _pair_note(day, stop))))


def access_note(day: Day, *visits: Visit) -> str:
    """Say by when to be out of the zones of a visit, or of a call. Return "" if they are always open."""
    return " · ".join(dict.fromkeys(str(fact) for visit in visits for fact in access_facts(day, visit)))


def off_round_note(plan: Plan, stop: Stop) -> str:
    """Say whose round a stop is on, if the plan gives it to a driver who does not know it. Otherwise return ""."""
    if stop.id not in plan.off_round or not (usual := plan.day.rounds.usual_driver(stop)):
        return ""
    return _("Off its round: it usually goes with {driver:vehicle}.", driver=usual)


def left_off_title(plan: Plan) -> str:
    """Head a list of the stops that are on no route."""
    if not plan.deferred:
        return _("Not served")
    return _("Not served, or for another day") if plan.unserved else _("For another day")


def why_left_off(entry: Unserved) -> str:
    return entry.message if entry.until else _("Not served: {why}", why=entry.message)


def outcome_note(visit: Visit) -> str:
    """Say that the visit failed or was cancelled, or return "" if it was served."""
    if visit.outcome == "failed":
        return _("Failed: not served.")
    return _("Cancelled: not served.") if visit.outcome == "cancelled" else ""


def visit_notes(day: Day, route: Route, visit: Visit) -> list[str]:
    notes = (late_note(route, visit), outcome_note(visit) or stop_note(day, visit.stop), access_note(day, visit))
    return list(filter(None, notes))
