"""The controls around the board."""

from functools import partial

import streamlit as st

from cvrptw import check, read_routes
from cvrptw.files.source import Source
from cvrptw.model import Plan, Route
from cvrptw.model.units import clock, signed_duration
from cvrptw.planning.placing import best_places, fixed_length
from cvrptw.ui import solving
from cvrptw.ui.comparing import compare
from cvrptw.ui.desk import Desk
from cvrptw.ui.hand_edits import HandEdits
from cvrptw.ui.parts import stop_name
from cvrptw.ui.text import md
from cvrptw.ui.uploads import file_box

_MOST_COLUMNS = 20


def toolbar(edits: HandEdits) -> None:
    desk = edits.desk
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button("Undo", icon=":material/undo:", on_click=desk.action(edits.undo), disabled=not edits.past)
        st.button("Redo", icon=":material/redo:", on_click=desk.action(edits.redo), disabled=not edits.future)
        if edits.outcome:
            st.markdown(f"**{md(edits.outcome)}**", width="stretch")
        else:
            st.caption("Drag a stop, or click it here or on the map. With the keyboard: Shift and the arrows move it.")
        st.button(
            "Re-optimise the rest",
            type="primary",
            help="Locked stops stay on their vehicle, and locked routes stay as they are.",
            on_click=desk.action(solving.reoptimise, desk, edits.plan),
            disabled=bool(solving.running_job(desk)),
        )


def vehicles_on_the_board(edits: HandEdits) -> list[str]:
    """A large fleet is worked on a few vehicles at a time. The chosen stop's is always among them."""
    orders = edits.plan.orders
    everyone = list(edits.plan.day.vehicles)
    if len(everyone) <= _MOST_COLUMNS:
        return everyone
    usual = list(orders)[:_MOST_COLUMNS]
    asked = st.multiselect(
        "Vehicles on the board", everyone, placeholder=f"The first {len(usual)} routes; choose others"
    )
    return [name for name in everyone if name in (asked or usual) or edits.chosen in orders.get(name, ())]


def chosen_stop(edits: HandEdits) -> None:
    desk = edits.desk
    plan = edits.plan
    day = edits.plan.day
    movable = [stop.id for stop in day.stops if not (day.progress and stop.id in day.progress.settled)]
    stop_id = edits.chosen if edits.chosen in movable else None
    route = next((route for route in plan.routes if stop_id in route.order), None)
    with st.container(border=True):
        with st.container(horizontal=True, vertical_alignment="bottom"):
            index = movable.index(stop_id) if stop_id else None
            choose = desk.bound(f"chosen {stop_id}", edits.choose)
            st.selectbox(
                "Stop", movable, index, partial(stop_name, day), placeholder="Choose a stop to move or lock", **choose
            )
            if stop_id:
                _move_form(edits, stop_id, route)
        if stop_id:
            _best_places(edits, stop_id, route)


def _move_form(edits: HandEdits, stop_id: str, route: Route | None) -> None:
    desk = edits.desk
    day = edits.plan.day
    vehicles = list(day.vehicles)
    target = st.selectbox("To", vehicles, vehicles.index(route.vehicle.name) if route else 0, width=170)
    others = [other for other in edits.plan.orders.get(target, ()) if other != stop_id]
    positions = range(fixed_length(day, target), len(others) + 1)
    position = st.selectbox(
        "Where", positions, format_func=lambda at: f"after {day.stop(others[at - 1]).label}" if at else "first"
    )
    st.button("Move", on_click=desk.action(edits.move, stop_id, target, position), disabled=target is None)
    if route:
        st.button("Leave unserved", on_click=desk.action(edits.move, stop_id, None))
    if pin := day.stop(stop_id).vehicle:
        st.button(md(f"Unlock from {pin}"), on_click=desk.action(edits.pin, stop_id, ""))
    elif route:
        st.button(md(f"Lock to {route.vehicle.name}"), on_click=desk.action(edits.pin, stop_id, route.vehicle.name))


def _best_places(edits: HandEdits, stop_id: str, current: Route | None) -> None:
    places = best_places(edits.plan, stop_id, 4)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(
            "Best places for this stop:" if places else "This stop fits nowhere without breaking a rule.",
            width="content",
        )
        for number, (route, added) in enumerate(places):
            at = route.order.index(stop_id)
            name = route.vehicle.name
            where = f"after {route.visits[at - 1].stop.label[:24]}" if at else "first"
            here = bool(current and (current.vehicle.name, current.order) == (name, route.order))
            st.button(
                md(f"{signed_duration(added)}: {name}, {where}, {clock(route.visits[at].start)}" + " (as now)" * here),
                key=f"place-{number}",
                disabled=here,
                on_click=edits.desk.action(edits.place, stop_id, name, route.order),
            )


def driven_routes(desk: Desk, plan: Plan) -> None:
    def take(source: Source) -> None:
        desk.notes["driven"] = check(desk.day, read_routes(source, desk.day), objective=plan.objective)

    box = st.expander("Compare with the routes that were really driven", key="driven", on_change="rerun")
    if not box.open:
        return
    with box:
        file_box(desk, "Routes: vehicle and stop, in driving order", "driven file", take)
        driven: Plan | None = desk.notes.get("driven")
        if driven and driven.day.same_inputs(desk.day):
            compare({"This plan": plan, "As driven": driven}, "driven")
            st.button("Make the driven routes the plan", on_click=desk.action(desk.adopt, driven, "imported"))
