"""The desk's side panel: the search, and all about the chosen stop or vehicle, or else about the plan."""

import streamlit as st

from cvrptw.dispatch.office.finding import when_served
from cvrptw.model import Plan, Route, Stop
from cvrptw.reports import stop_details
from cvrptw.reports.office import summary
from cvrptw.reports.route_words import access_note, off_round_note, route_facts, stop_note, vehicle_and_driver
from cvrptw.reports.zone_words import zone_in_words
from cvrptw.ui.plan.bound_button import bound_button
from cvrptw.ui.plan.controls import rules_in_force
from cvrptw.ui.plan.door import others_at_the_door
from cvrptw.ui.plan.linked import relay
from cvrptw.ui.plan.moves import move_buttons
from cvrptw.ui.plan.news import news_from
from cvrptw.ui.plan.postpone import postpone_button
from cvrptw.ui.plan.route_list import why_idle
from cvrptw.ui.plan.search import search
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.downloads import vehicle_downloads
from cvrptw.ui.widgets.plan_status import money_and_risk, remarks
from cvrptw.ui.widgets.tab_language import tab_language
from cvrptw.ui.widgets.text import bullets, md, stop_name
from cvrptw.ui.widgets.unserved import deferred, unserved, with_remedies
from cvrptw.wording import _, speaking


@st.fragment
def panel(tab: Tab, plan: Plan, editable: bool, attempts: int) -> None:
    """Choosing and searching run only this again. An action since `attempts` runs the whole page."""
    if tab.attempts != attempts:
        st.rerun()
    with speaking(tab_language()), st.container(gap="xsmall"):
        relay(tab)
        with st.container(gap="xsmall"):
            search(tab, plan)
        choice = tab.memory.selection
        if choice.stop in plan.day.index and choice.stop not in plan.day.bases:
            _stop(tab, plan, editable, plan.day.stop(choice.stop))
        elif choice.vehicle in plan.day.vehicles:
            _vehicle(tab, plan, editable, choice.vehicle)
        else:
            _overview(tab, plan, editable)


def _title(tab: Tab, title: str) -> None:
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        st.markdown(f"**{md(title)}**", width="stretch")
        close = _("Close")
        st.button(close, type="tertiary", icon=":material/close:", on_click=tab.select)


def _stop(tab: Tab, plan: Plan, editable: bool, stop: Stop) -> None:
    route = next((route for route in plan.routes if any(visit.stop.id == stop.id for visit in route.stops)), None)
    left_out = next((entry for entry in plan.left_off if entry.stop.id == stop.id), None)
    with st.container(gap="xsmall", key="chosen-stop"):
        _title(tab, stop_name(plan.day, stop.id))
        if left_out:
            with_remedies(tab, left_out)
        else:
            st.info(md(when_served(plan, stop)))
        if faults := [violation.message for violation in plan.violations if violation.stop == stop.id]:
            st.error(bullets(faults))
        st.markdown(_particulars(plan, stop))
        for zone in plan.day.zones_of(stop):
            st.markdown(f":violet[:material/pentagon:] {md(zone_in_words(zone))}")
        visits = [visit for visit in route.stops if visit.stop.id == stop.id] if route else []
        if access := access_note(plan.day, *visits):
            st.markdown(f"**{md(access)}**")
        if note := off_round_note(plan, stop):
            st.markdown(f"⇄ {md(note)}")
        others_at_the_door(tab, plan.day, stop)
        if editable:
            move_buttons(tab, stop.id, route)
        news_from(tab, route.vehicle.name if route else "", stop.id)


def _particulars(plan: Plan, stop: Stop) -> str:
    fields = [
        f"**{md(words)}**" if stop_details.is_prominent(field) else md(words)
        for field, words in stop_details.details(stop)
    ]
    notes = md(f"{stop_note(plan.day, stop)} {stop_details.position_note(stop)}".strip())
    return "  \n".join(filter(None, (md(stop.address), " · ".join([md(stop_details.goods(stop)), *fields]), notes)))


def _vehicle(tab: Tab, plan: Plan, editable: bool, name: str) -> None:
    route: Route | None = next((route for route in plan.routes if route.vehicle.name == name), None)
    with st.container(gap="xsmall", key="chosen-vehicle"):
        _title(tab, vehicle_and_driver(plan.day, name))
        if not route:
            st.markdown(md(why_idle(plan.day, plan.day.vehicles[name])))
            return
        price = [_("Cost {cost:money}", cost=route.cost)] if route.cost else []
        st.markdown(md(" · ".join([*map(str, summary.route_totals(route)), *route_facts(plan.day, route), *price])))
        if route.violations:
            st.error(bullets([violation.message for violation in route.violations], 8))
        if editable:
            with st.container(horizontal=True, gap="xsmall"):
                vehicle_downloads(tab, plan, route)
        news_from(tab, name)


def _overview(tab: Tab, plan: Plan, editable: bool) -> None:
    with st.container(gap="xsmall"):
        unserved(tab, plan)
        deferred(plan)
        remarks(plan)
    with st.container(gap="xsmall", key="overview"):
        money_and_risk(plan)
        rules_in_force(tab)
        if editable:
            postpone_button(tab)
        bound_button(tab)
        st.caption(
            _(
                "Click a stop or a vehicle in the list, on the map or in the chart. Drag a stop to move it, "
                "or use Shift and the arrows."
            )
        )
