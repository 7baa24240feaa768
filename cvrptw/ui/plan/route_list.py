"""The desk's list of routes and their stops. `static/route_list.js` draws it."""

from cvrptw.model import Day, Plan, Route, Stop, Vehicle, Visit
from cvrptw.model.calls import as_one
from cvrptw.model.towns import town_name
from cvrptw.model.units import clock
from cvrptw.reports.charts.colours import ALARM, IN_VAIN, colours
from cvrptw.reports.route_words import (
    access_note,
    base_name,
    is_the_only_depot,
    late_count,
    late_note,
    left_off_title,
    off_round_note,
    outcome_note,
    start_and_end,
    stop_note,
    vehicle_and_driver,
)
from cvrptw.reports.stop_details import consignment_line, consignment_title, window_words
from cvrptw.timetable.course import fixed_length
from cvrptw.ui.plan.linked import linked_view
from cvrptw.ui.state.tab import Tab
from cvrptw.wording import _, _n, _p, vehicle_name


def _card(day: Day, stop: Stop, **more: object) -> dict[str, object]:
    about = {"window": window_words(day, stop), "pinned": bool(stop.vehicle), "note": stop_note(day, stop)}
    return {"id": stop.id, "name": stop.label, "town": town_name(stop.address), **about, **more}


def _tip(name: str, past: bool) -> str:
    return _("{stop}: done, or being driven to", stop=name) if past else name


def _cards(plan: Plan, route: Route) -> list[dict[str, object]]:
    day = plan.day
    fixed = fixed_length(day, route.vehicle.name)

    def card(position: int, number: int | None, visit: Visit) -> dict[str, object]:
        past = position < fixed
        if visit.is_reload:
            return {"name": _("Reload"), "time": clock(visit.start), "fixed": True, "tip": _tip(_("Reload"), past)}
        if not visit.is_served:
            return {
                "id": visit.stop.id,
                "number": str(number),
                "name": f"✕ {visit.stop.label}",
                "time": clock(visit.start),
                "note": outcome_note(visit),
                "fixed": True,
            }
        return _card(
            day,
            visit.stop,
            note=" ".join(filter(None, (stop_note(day, visit.stop), access_note(day, visit)))),
            number=str(number),
            time=clock(visit.start),
            faults=_faults(route, visit),
            offRound=off_round_note(plan, visit.stop),
            fixed=past,
            tip=_tip(visit.stop.label, past),
        )

    def call_card(positions: range) -> dict[str, object]:
        number = route.numbered[positions[0]][0]
        visits = route.visits[positions.start : positions.stop]
        served = [visit for visit in visits if visit.is_served]
        first = card(positions[0], number, (served or visits)[0])
        if len(visits) == 1:
            return first
        door = as_one([visit.stop for visit in served or visits])
        inside = [{"id": visit.stop.id, "text": _consignment(day, visit, door)} for visit in visits]
        faults = list(dict.fromkeys(fault for visit in served for fault in _faults(route, visit)))
        about = _card(day, door) if served else {}
        return first | about | {"inside": inside, "faults": faults, "note": access_note(day, *served)}

    return list(map(call_card, route.call_positions))


def _faults(route: Route, visit: Visit) -> list[str]:
    broken = [violation.message for violation in route.violations if violation.stop == visit.stop.id]
    return list(filter(None, (late_note(route, visit), *broken)))


def _consignment(day: Day, visit: Visit, door: Stop) -> str:
    if not visit.is_served:
        return f"✕ {consignment_title(visit.stop, door)} · {outcome_note(visit)}"
    return " · ".join(filter(None, (consignment_line(visit.stop, door), stop_note(day, visit.stop))))


def _about(day: Day, route: Route) -> str:
    stops = _n(
        "{count:n} stop, {load:kg} of {capacity:kg}",
        "{count:n} stops, {load:kg} of {capacity:kg}",
        route.stop_count,
        load=route.peak_load,
        capacity=route.vehicle.type.capacity,
    )
    return " · ".join(filter(None, (late_count(route), stops, start_and_end(day, route))))


def why_idle(day: Day, vehicle: Vehicle) -> str:
    news = day.progress.news if day.progress else ()
    if any(item.kind == "broken-down" and item.vehicle == vehicle.name for item in news):
        return _("Broke down")
    if is_the_only_depot(day, vehicle.start):
        return _("Stays at the depot")
    return _("Stays at {place}", place=base_name(vehicle.start))


def _vehicle(plan: Plan, name: str, route: Route | None) -> dict[str, object]:
    day = plan.day
    named = {"vehicle": name, "label": vehicle_name(name), "title": vehicle_and_driver(day, name)}
    if not route:
        return {**named, "about": why_idle(day, day.vehicles[name]), "cards": []}
    broken = len(route.violations)
    faults = [violation.message for violation in route.violations if violation.stop is None]
    if broken > len(faults):
        faults.append(_n("{count:n} rule is broken.", "{count:n} rules are broken.", broken))
    hours = f"{clock(route.depart)}–{clock(route.back)}"
    strays = sum(any(visit.stop.id in plan.off_round for visit in visits) for _number, visits in route.calls)
    about = " · ".join(filter(None, (_about(day, route), f"⇄ {strays}" if strays else "")))
    return {**named, "hours": hours, "about": about, "faults": faults, "cards": _cards(plan, route)}


def _unserved(plan: Plan) -> dict[str, object]:
    given_up = plan.day.progress.given_up if plan.day.progress else frozenset()
    cards = [
        _card(
            plan.day, entry.stop, number="»" if entry.until else "✕", fixed=entry.stop.id in given_up, tip=entry.message
        )
        for entry in plan.left_off
    ]
    label = left_off_title(plan)
    colour = ALARM if plan.unserved else IN_VAIN
    return {"vehicle": None, "label": label, "title": f"{label}: {len(cards)}", "colour": colour, "cards": cards}


def route_list(tab: Tab, plan: Plan, editable: bool) -> None:
    """The stops left out come first, then the routes, then the vehicles that stay in."""
    locked = tab.locked
    routes = {route.vehicle.name: route for route in plan.routes}
    colour = colours(plan)
    vehicles = [
        {**_vehicle(plan, name, routes.get(name)), "colour": colour[name], "locked": name in locked}
        for name in {**routes, **plan.day.vehicles}
    ]
    words = {
        "lock": _p("route", "Lock"),
        "locked": _p("route", "Locked"),
        "pinned": _p("stop", "locked"),
        "aboutLocks": _("Solve leaves a locked route as it is"),
    }
    sections = [_unserved(plan), *vehicles] if plan.left_off else vehicles
    linked_view("route_list", tab, editable, {"routes": sections, "words": words})
