"""The what-if page: trying a range of fleets, and adopting one."""

from functools import partial
from operator import setitem

import streamlit as st

from cvrptw.dispatch.plans import solving
from cvrptw.dispatch.plans import what_if as state
from cvrptw.jobs.planning import job_of
from cvrptw.model import DEFAULT_FLEET, Plan
from cvrptw.model.limits import MAX_VEHICLES
from cvrptw.model.units import KM
from cvrptw.planning.what_if import Scenario, smallest_sufficient
from cvrptw.reports.charts.fleet_chart import fleet_chart
from cvrptw.reports.office import summary
from cvrptw.reports.route_words import late_count
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.callbacks import action, bound, bound_field
from cvrptw.ui.widgets.chart import chart
from cvrptw.ui.widgets.text import bullets, md
from cvrptw.wording import _, _p, date_and_time, duration, number, type_name

_MOST_SLIDERS = 4
_ROWS_STAY_ROWS = """<style>@media (max-width: 640px) {
.st-key-scenarios, .st-key-fleet-chart { overflow-x: auto; }
.st-key-fleet-chart > * { min-width: 62rem; }
.st-key-scenarios [data-testid="stHorizontalBlock"] { min-width: 62rem; flex-wrap: nowrap; }
.st-key-scenarios [data-testid="stColumn"] { min-width: 0; }
}</style>"""
"""On a phone, Streamlit would stack each row's cells, away from their headings, and squeeze the chart."""


def question(tab: Tab) -> None:
    asked = tab.memory.what_if
    counts = {}
    with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
        for position, kind in enumerate((tab.day.fleet or DEFAULT_FLEET)[:_MOST_SLIDERS]):
            today = tab.day.count_at_work(kind) if tab.day.fleet else kind.count
            shown = asked.counts.get(
                kind.name, (max(1, today - 2) if position == 0 else max(0, today - 1), max(1, today))
            )
            top = min(MAX_VEHICLES, max(5, 2 * kind.count, shown[1]))
            keep = bound(f"what-if count {kind.name}", partial(setitem, asked.counts, kind.name))
            low, high = st.slider(md(_slider_label(kind.name)), 0, top, shown, **keep)
            counts[kind.name] = range(low, high + 1)
        keep = bound_field("what-if", asked, "growth_percent")
        growth = st.slider(_("Weights change by"), -50, 200, asked.growth_percent, step=5, format="%+d%%", **keep)
        keep = bound_field("what-if", asked, "seconds_per_fleet")
        seconds = st.slider(_("Seconds for each fleet"), 1, 30, asked.seconds_per_fleet, **keep)
        run = action(_try, tab, counts, 1 + growth / 100, seconds)
        st.button(_("Try these fleets"), type="primary", on_click=run, disabled=bool(solving.running_job(tab)))


def _try(tab: Tab, counts: dict[str, range], demand: float, seconds: int) -> None:
    tab.require_saved_edits()
    state.try_fleets(tab, counts, demand, seconds)


def _use(tab: Tab, plan: Plan, demand: float) -> None:
    tab.require_saved_edits()
    state.use(tab, plan, for_todays_weights=demand == 1)
    tab.go_to("replan" if tab.live_plan else "plan")


def _slider_label(name: str) -> str:
    return _("Vans") if name == "van" else _("{name:Capital}s", name=type_name(name))


def answer(tab: Tab) -> None:
    if (job := job_of(tab.records.id, "what_if")) and job.running:
        return
    if not (result := state.last_result(tab)):
        st.info(_("Choose the fewest and the most vehicles to try. Each fleet is solved in turn."))
        return
    plans = list(result.plans)
    current = state.is_current(result, tab.day)
    if not current:
        st.warning(_("**These results are out of date.** The deliveries or the fleet have changed since."))
    smallest = smallest_sufficient([Scenario(plan) for plan in plans])
    said = [f"**{md(summary.smallest_in_words(smallest))}**"]
    if result.demand != 1:
        said.append(_("Weights are {demand:percent} of today's.", demand=result.demand))
    if result.stopped:
        said.append(_("Stopped after {fleets:n}; the last of them had less time.", fleets=len(plans)))
    (st.success if smallest else st.warning)(" ".join(said))

    if not smallest:
        best = min(plans, key=lambda plan: len(plan.unserved))
        st.caption(bullets([entry.message for entry in best.unserved], 4))
    if tab.live_plan:
        st.warning(
            _("These plans start from the morning. Vehicles are out, so using a fleet plans only the rest of the day.")
        )
    elif tab.locked:
        st.warning(_("Using one of these plans sets aside the locked routes."))

    plans = summary.including_smallest_fleet(plans, smallest)
    rows = [_row(plan, bool(smallest and smallest.fleet == Scenario(plan).fleet)) for plan in plans]
    widths = [4, *[2] * (len(rows[0]) - 1), 2.8]
    st.html(_ROWS_STAY_ROWS)
    with st.container(gap="xsmall", key="scenarios"):
        for cell, heading in zip(st.columns(widths), [*rows[0], ""], strict=True):
            cell.caption(heading)
        for position, (plan, row) in enumerate(zip(plans, rows, strict=True)):
            *cells, last = st.columns(widths, vertical_alignment="center")
            for cell, text in zip(cells, row.values(), strict=True):
                cell.markdown(text)
            adopt = action(_use, tab, plan, result.demand)
            last.button(_("Use this fleet"), key=f"adopt-{position}", on_click=adopt, disabled=not current)
    st.caption(
        _(
            "Tried on {when}. A fleet that you use holds for this day only; Set-up can make it the usual one.",
            when=date_and_time(result.created, weekday=False),
        )
    )
    with st.container(key="fleet-chart"):
        chart(fleet_chart(plans), "fleets")
    st.caption(
        _("Aim: {aim}. Grey bars are fleets that leave stops out.", aim=summary.aim_title(plans[0].objective).lower())
    )


def _row(plan: Plan, is_smallest: bool) -> dict[str, str]:
    left = len(plan.unserved)
    smallest = _p("fleet", "smallest")
    late = late_count(*plan.routes)
    waiting = summary.deferred_count(plan)
    return {
        _("Fleet"): f"**{md(summary.fleet_in_words(plan.day))}**" + f" :green-badge[{smallest}]" * is_smallest,
        _("Not served"): (f":red[**{left}**]" if left else "0")
        + f" :orange-badge[{late}]" * bool(late)
        + f" :gray-badge[{waiting}]" * bool(waiting),
        _("Vehicles used"): str(len(plan.routes)),
        _("Driving"): duration(plan.travel),
        _("Working time"): duration(plan.work),
        **({} if plan.distance is None else {summary.km_title(plan.day): number(plan.distance / KM)}),
        _("Last return"): summary.last_return(plan),
        _("Cost"): summary.cost(plan),
    }
