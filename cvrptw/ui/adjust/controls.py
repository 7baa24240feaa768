"""The controls around the board."""

from functools import partial

import streamlit as st

from cvrptw import check, read_routes
from cvrptw.files.source import Source
from cvrptw.model import Plan, Route
from cvrptw.model.units import clock
from cvrptw.planning.placing import best_places, fixed_length, without_stop
from cvrptw.reports.route_words import late_count
from cvrptw.ui.state import solving
from cvrptw.ui.state.hand_edits import HandEdits
from cvrptw.ui.state.workspace import Workspace
from cvrptw.ui.widgets.callbacks import action, bound
from cvrptw.ui.widgets.comparison import compare
from cvrptw.ui.widgets.file_box import file_box
from cvrptw.ui.widgets.tab_language import lasting_key
from cvrptw.ui.widgets.text import md, stop_name
from cvrptw.wording import _, _n, _p, signed_duration, vehicle_name

_MOST_COLUMNS = 20


def toolbar(edits: HandEdits) -> None:
    workspace = edits.workspace
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button(_("Undo"), icon=":material/undo:", on_click=action(edits.undo), disabled=not edits.history.past)
        st.button(_("Redo"), icon=":material/redo:", on_click=action(edits.redo), disabled=not edits.history.future)
        if edits.history.outcome:
            st.markdown(f"**{md(edits.history.outcome)}**", width="stretch")
        else:
            st.caption(
                _("Drag a stop, or click it here or on the map. With the keyboard: Shift and the arrows move it.")
            )
        st.button(
            _("Re-optimise the rest"),
            type="primary",
            help=_("Locked stops stay on their vehicle, and locked routes stay as they are."),
            on_click=action(solving.reoptimise, workspace, edits.plan),
            disabled=bool(solving.running_job(workspace)),
        )


def vehicles_on_the_board(edits: HandEdits) -> list[str]:
    """The vehicles to show: all of a small fleet, or a choice of a large one that includes the chosen stop's."""
    orders = edits.plan.orders
    everyone = list(edits.plan.day.vehicles)
    if len(everyone) <= _MOST_COLUMNS:
        return everyone
    usual = list(orders)[:_MOST_COLUMNS]
    asked = st.multiselect(
        _("Vehicles on the board"),
        everyone,
        format_func=vehicle_name,
        key=lasting_key("vehicles on the board"),
        placeholder=_n("The first route; choose others", "The first {count:n} routes; choose others", len(usual)),
    )
    return [name for name in everyone if name in (asked or usual) or edits.history.chosen in orders.get(name, ())]


def chosen_stop(edits: HandEdits) -> None:
    plan = edits.plan
    day = edits.plan.day
    movable = [stop.id for stop in day.stops if not (day.progress and stop.id in day.progress.settled)]
    stop_id = edits.history.chosen if edits.history.chosen in movable else None
    route = next((route for route in plan.routes if any(v.stop.id == stop_id for v in route.stops)), None)
    with st.container(border=True):
        with st.container(horizontal=True, vertical_alignment="bottom"):
            index = movable.index(stop_id) if stop_id else None
            choose = bound(f"chosen {stop_id}", edits.choose)
            st.selectbox(
                _("Stop"),
                movable,
                index,
                partial(stop_name, day),
                placeholder=_("Choose a stop to move or lock"),
                **choose,
            )
            if stop_id:
                _move_form(edits, stop_id, route)
        if stop_id:
            _best_places(edits, stop_id, route)


def _after(stop: str | None) -> str:
    return _p("place on a route", "first") if stop is None else _("after {stop}", stop=stop)


def _move_form(edits: HandEdits, stop_id: str, route: Route | None) -> None:
    day = edits.plan.day
    vehicles = list(day.vehicles)
    at_first = vehicles.index(route.vehicle.name) if route else 0
    target = st.selectbox(
        _p("vehicle", "To"), vehicles, at_first, vehicle_name, key=lasting_key(f"move from {at_first}"), width=170
    )
    others = without_stop(day, edits.plan.orders, stop_id).get(target, ())
    positions = range(fixed_length(day, target), len(others) + 1)
    position = st.selectbox(
        _("Where"),
        positions,
        format_func=lambda at: _after(day.stop(others[at - 1]).label if at else None),
        key=lasting_key(f"place among {others}"),
    )
    st.button(_("Move"), on_click=action(edits.move, stop_id, target, position), disabled=target is None)
    if route:
        st.button(_("Leave unserved"), on_click=action(edits.move, stop_id, None))
    if pin := day.stop(stop_id).vehicle:
        st.button(md(_("Unlock from {vehicle:vehicle}", vehicle=pin)), on_click=action(edits.pin, stop_id, ""))
    elif route:
        st.button(
            md(_("Lock to {vehicle:vehicle}", vehicle=route.vehicle.name)),
            on_click=action(edits.pin, stop_id, route.vehicle.name),
        )


def _best_places(edits: HandEdits, stop_id: str, current: Route | None) -> None:
    places = best_places(edits.plan, stop_id, 4)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(
            _("Best places for this stop:") if places else _("This stop fits nowhere without breaking a rule."),
            width="content",
        )
        for rank, (route, added) in enumerate(places):
            name = route.vehicle.name
            at = route.order.index(stop_id, fixed_length(edits.plan.day, name))
            where = _after(route.visits[at - 1].stop.label[:24] if at else None)
            here = bool(current and (current.vehicle.name, current.order) == (name, route.order))
            place = f"{signed_duration(added)}: {vehicle_name(name)}, {where}, {clock(route.visits[at].start)}"
            place = ", ".join(filter(None, (place, late_count(route))))
            st.button(
                md(_("{place} (as now)", place=place) if here else place),
                key=f"place-{rank}",
                disabled=here,
                on_click=action(edits.place, stop_id, name, route.order),
            )


def driven_routes(workspace: Workspace, plan: Plan) -> None:
    def take(source: Source) -> None:
        workspace.memory.driven_plan = check(
            workspace.day, read_routes(source, workspace.day), objective=plan.objective
        )

    box = st.expander(
        _("Compare with the routes that were really driven"), key=lasting_key("driven"), on_change="rerun"
    )
    if not box.open:
        return
    with box:
        file_box(_("Routes: vehicle and stop, in driving order"), "driven file", take)
        driven = workspace.memory.driven_plan
        if driven and driven.day.same_inputs(workspace.day):
            compare({_("This plan"): plan, _("As driven"): driven}, "driven")
            st.button(_("Make the driven routes the plan"), on_click=action(workspace.adopt, driven, "imported"))
