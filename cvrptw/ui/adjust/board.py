"""The board of routes, on which stops are dragged. `static/board.js` draws it."""

from collections.abc import Sequence
from typing import Any

import streamlit as st

from cvrptw.model import Day, Route, Stop, Vehicle, Visit
from cvrptw.model.units import clock
from cvrptw.planning.placing import fixed_length
from cvrptw.reports.colours import ALARM, colours
from cvrptw.reports.route_words import (
    base_name,
    distance,
    is_the_only_depot,
    late_note,
    numbered,
    outcome_note,
    pair_note,
    start_and_end,
)
from cvrptw.ui.state.hand_edits import HandEdits
from cvrptw.ui.widgets.callbacks import action
from cvrptw.ui.widgets.component import own_component
from cvrptw.wording import _, _p, duration, kilograms, vehicle_name

_KEY = "board"


def _card(day: Day, stop: Stop, **more: object) -> dict[str, object]:
    about = [stop.opening_hours, kilograms(stop.weight)]
    if stop.vehicle:
        about.append(_p("stop", "locked"))
    lines = filter(None, (" · ".join(about), pair_note(day, stop)))
    return {"id": stop.id, "name": stop.label, "about": "\n".join(lines), **more}


def _tip(name: str, past: bool) -> str:
    return _("{stop}: done, or being driven to", stop=name) if past else name


def _cards(edits: HandEdits, route: Route) -> list[dict[str, object]]:
    day = edits.plan.day
    fixed = fixed_length(day, route.vehicle.name)

    def card(position: int, number: int | None, visit: Visit) -> dict[str, object]:
        past = position < fixed
        if visit.is_reload:
            return {"name": _("Reload"), "time": clock(visit.start), "fixed": True, "tip": _tip(_("Reload"), past)}
        if not visit.is_served:
            return {
                "name": f"✕ {visit.stop.label}",
                "time": clock(visit.start),
                "about": outcome_note(visit),
                "fixed": True,
            }
        faults = [violation.message for violation in route.violations if violation.stop == visit.stop.id]
        return _card(
            day,
            visit.stop,
            number=number,
            time=clock(visit.start),
            faults=list(filter(None, (late_note(route, visit), *faults))),
            fixed=past,
            tip=_tip(visit.stop.label, past),
        )

    return [card(position, number, visit) for position, (number, visit) in enumerate(numbered(route))]


def _about(day: Day, route: Route) -> str:
    unbroken = duration(route.travel).replace(" ", "\N{NO-BREAK SPACE}")
    hours = _("{depart:clock}–{back:clock}, drives {travel}", depart=route.depart, back=route.back, travel=unbroken)
    load = _("{load:kg} of {capacity:kg}", load=route.peak_load, capacity=route.vehicle.type.capacity)
    return "\n".join(filter(None, (hours, load, distance(day, route.distance), start_and_end(day, route))))


def _idle(day: Day, vehicle: Vehicle) -> str:
    news = day.progress.news if day.progress else ()
    if any(item.kind == "broken-down" and item.vehicle == vehicle.name for item in news):
        return _("Broke down")
    if is_the_only_depot(day, vehicle.start):
        return _("Stays at the depot")
    return _("Stays at {place}", place=base_name(vehicle.start))


def board(edits: HandEdits, vehicles: Sequence[str], height: int) -> None:
    plan = edits.plan
    locked = edits.workspace.saved.settings.locked
    routes = {route.vehicle.name: route for route in plan.routes}
    colour = colours(plan)
    columns: list[dict[str, object]] = []
    for name in vehicles:
        column: dict[str, object] = {
            "vehicle": name,
            "title": vehicle_name(name),
            "colour": colour[name],
            "locked": name in locked,
        }
        if route := routes.get(name):
            column["about"] = _about(plan.day, route)
            column["faults"] = [violation.message for violation in route.violations if violation.stop is None]
        else:
            column["about"] = _idle(plan.day, plan.day.vehicles[name])
        columns.append({"cards": _cards(edits, route) if route else [], **column})
    given_up = plan.day.progress.given_up if plan.day.progress else frozenset()
    left = [_card(plan.day, entry.stop, fixed=entry.stop.id in given_up, tip=entry.message) for entry in plan.unserved]
    columns.insert(0, {"vehicle": None, "title": _("Not served"), "colour": ALARM, "about": "", "cards": left})

    def on_action() -> None:
        event: dict[str, Any] = st.session_state[_KEY]["action"] or {}
        if "lock" in event:
            edits.lock(event["lock"])
        elif "position" in event:
            edits.drop(event["stop"], event["vehicle"], event["position"])
        elif "stop" in event:
            edits.choose(event["stop"])

    mount = own_component(__file__, "board")
    words = {
        "lock": _p("route", "Lock"),
        "locked": _p("route", "Locked"),
        "aboutLocks": _("Re-optimising leaves a locked route as it is"),
    }
    data = {"columns": columns, "words": words, "chosen": edits.history.chosen, "height": height}
    mount(key=_KEY, data=data, on_action_change=action(on_action))
