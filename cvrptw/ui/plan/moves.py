"""The buttons that move or lock the chosen stop."""

from functools import partial

import streamlit as st

from cvrptw.dispatch.plans import moves
from cvrptw.model import Route
from cvrptw.model.calls import joined_positions
from cvrptw.model.units import clock
from cvrptw.reports.route_words import late_count, vehicle_and_driver
from cvrptw.timetable import time_route
from cvrptw.timetable.course import fixed_length
from cvrptw.timetable.placing import best_places, whole_door, without_stops
from cvrptw.ui.plan.door import door_buttons
from cvrptw.ui.plan.postpone import postpone_button
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.callbacks import action, widget_key
from cvrptw.ui.widgets.tab_language import lasting_key
from cvrptw.ui.widgets.text import md
from cvrptw.wording import _, _p, signed_duration, signed_money, vehicle_name

_PLACES_OFFERED = 3
_LONGEST_NAME = 24
_FORM_WIDTH = 600
_BEST = -1
"""In place of a position on the route."""


def move_buttons(tab: Tab, stop_id: str, route: Route | None) -> None:
    day = moves.plan_to_edit(tab).day
    if day.progress and stop_id in day.progress.settled:
        return
    _best_places(tab, stop_id, route)
    with st.container(horizontal=True, gap="xsmall"):
        box = st.popover(_("Move to…"), key=widget_key(f"move {stop_id}"), on_change="rerun")
        if box.open:
            # In one row, because at the foot of a small screen there is no room for more.
            with box, st.container(horizontal=True, vertical_alignment="bottom", width=_FORM_WIDTH):
                _move_form(tab, stop_id, route)
        if route:
            st.button(_("Leave unserved"), on_click=action(moves.move, tab, stop_id, None))
        postpone_button(tab, stop_id)
        door_buttons(tab, day, stop_id)
        if pin := day.stop(stop_id).vehicle:
            st.button(md(_("Unlock from {vehicle:vehicle}", vehicle=pin)), on_click=action(moves.pin, tab, stop_id, ""))
        elif route:
            label = _("Lock to {vehicle:vehicle}", vehicle=route.vehicle.name)
            st.button(md(label), on_click=action(moves.pin, tab, stop_id, route.vehicle.name))


def _after(stop: str | None) -> str:
    return _p("place on a route", "first") if stop is None else _("after {stop}", stop=stop)


def _move_form(tab: Tab, stop_id: str, route: Route | None) -> None:
    day = moves.plan_to_edit(tab).day
    vehicles = list(day.vehicles)
    at_first = vehicles.index(route.vehicle.name) if route else 0
    target = st.selectbox(
        _p("vehicle", "To"),
        vehicles,
        at_first,
        partial(vehicle_and_driver, day),
        key=lasting_key(f"move from {at_first}"),
    )
    orders = moves.plan_to_edit(tab).orders
    others = without_stops(day, orders, whole_door(day, orders, stop_id)).get(target, ())
    inside_calls = joined_positions(day.doors, list(map(day.stop, others)))
    positions = [at for at in range(fixed_length(day, target), len(others) + 1) if at not in inside_calls]

    def in_words(at: int) -> str:
        if at == _BEST:
            return _("where it fits best")
        return _after(day.stop(others[at - 1]).label if at else None)

    position = st.selectbox(
        _("Where"), [_BEST, *positions], format_func=in_words, key=lasting_key(f"place among {others}")
    )

    def move() -> None:
        if position == _BEST:
            moves.drop(tab, stop_id, target, None)
        else:
            moves.move(tab, stop_id, target, position)

    st.button(_("Move"), on_click=action(move), disabled=target is None)


def _best_places(tab: Tab, stop_id: str, current: Route | None) -> None:
    """The other places where the stop breaks no rule, each with what moving there changes."""
    plan = moves.plan_to_edit(tab)
    places = [place.route for place in best_places(plan, stop_id, _PLACES_OFFERED + 1, with_its_door=True)]
    others = [route for route in places if route.order != plan.orders.get(route.vehicle.name)][:_PLACES_OFFERED]
    if not others:
        if current and places:
            st.caption(_("This stop fits nowhere else without breaking a rule."))
        else:
            st.caption(_("This stop fits nowhere without breaking a rule."))
        return
    moving = whole_door(plan.day, plan.orders, stop_id)
    first = stop_id if stop_id in plan.day.partners else moving[0].id
    left = without_stops(plan.day, plan.orders, moving)
    lifted = current and time_route(plan.day, current.vehicle, left[current.vehicle.name])
    before = {route.vehicle.name: route for route in plan.routes}
    with st.container(gap="xxsmall", key="places"):
        st.caption(_("Best places for this stop:"))
        for rank, route in enumerate(others):
            name = route.vehicle.name
            at = route.order.index(first, fixed_length(plan.day, name))
            where = _after(route.visits[at - 1].stop.label[:_LONGEST_NAME] if at else None)
            place = [vehicle_name(name), where, clock(route.visits[at].start), late_count(route)]
            is_another_vehicle = current is not None and current.vehicle.name != name
            old = [before.get(name), current if is_another_vehicle else None]
            price = _price(list(filter(None, old)), [route, lifted] if is_another_vehicle and lifted else [route])
            st.button(
                f"**{md(price)}**: {md(', '.join(filter(None, place)))}",
                key=f"place-{rank}",
                width="stretch",
                on_click=action(moves.place, tab, stop_id, name, route.order),
            )


def _price(old: list[Route], new: list[Route]) -> str:
    """The change in driving and, where there are prices, in cost."""
    driving = signed_duration(sum(route.travel for route in new) - sum(route.travel for route in old))
    cents = round(sum(route.cost for route in new) - sum(route.cost for route in old))
    return f"{driving}, {signed_money(cents)}" if cents else driving
