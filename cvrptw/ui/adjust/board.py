"""The board of routes, on which stops are dragged. `static/board.js` draws it."""

from collections.abc import Sequence
from typing import Any

import streamlit as st

from cvrptw.model import Route, Stop, Visit
from cvrptw.model.units import clock
from cvrptw.planning.placing import fixed_length
from cvrptw.reports.colours import ALARM, colours
from cvrptw.ui.state.hand_edits import HandEdits
from cvrptw.ui.widgets.callbacks import action
from cvrptw.ui.widgets.component import own_component
from cvrptw.wording import _, _p, duration, kilograms, vehicle_name

_KEY = "board"


def _card(stop: Stop, **more: object) -> dict[str, object]:
    about = [stop.opening_hours, kilograms(stop.weight)]
    if stop.vehicle:
        about.append(_p("stop", "locked"))
    return {"id": stop.id, "name": stop.label, "about": " · ".join(about), **more}


def _tip(name: str, past: bool) -> str:
    return _("{stop}: done, or being driven to", stop=name) if past else name


def _cards(edits: HandEdits, route: Route) -> list[dict[str, object]]:
    fixed = fixed_length(edits.plan.day, route.vehicle.name)
    numbers = {v.stop.id: n for n, v in enumerate(route.stops, 1)}

    def card(position: int, visit: Visit) -> dict[str, object]:
        past = position < fixed
        if visit.is_reload:
            return {"name": _("Reload"), "time": clock(visit.start), "fixed": True, "tip": _tip(_("Reload"), past)}
        faults = [violation.message for violation in route.violations if violation.stop == visit.stop.id]
        return _card(
            visit.stop,
            number=numbers[visit.stop.id],
            time=clock(visit.start),
            faults=faults,
            fixed=past,
            tip=_tip(visit.stop.label, past),
        )

    return [card(position, visit) for position, visit in enumerate(route.visits)]


def _about(route: Route) -> str:
    unbroken = duration(route.travel).replace(" ", "\N{NO-BREAK SPACE}")
    hours = _("{depart:clock}–{back:clock}, drives {travel}", depart=route.depart, back=route.back, travel=unbroken)
    load = _("{load:kg} of {capacity:kg}", load=route.peak_load, capacity=route.vehicle.type.capacity)
    return f"{hours}\n{load}"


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
            column["about"] = _about(route)
            column["faults"] = [violation.message for violation in route.violations if violation.stop is None]
        columns.append({"about": _("Stays at the depot"), "cards": _cards(edits, route) if route else [], **column})
    left = [_card(entry.stop) for entry in plan.unserved]
    columns.insert(0, {"vehicle": None, "title": _("Not served"), "colour": ALARM, "about": "", "cards": left})

    def on_action() -> None:
        event: dict[str, Any] = st.session_state[_KEY]["action"] or {}
        if "lock" in event:
            edits.lock(event["lock"])
        elif "position" in event:
            edits.move(event["stop"], event["vehicle"], event["position"])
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
