"""The what-if page: trying a range of fleets, and adopting one."""

from dataclasses import replace
from functools import partial
from operator import setitem

import streamlit as st

from cvrptw.jobs.job import job_of, start_job
from cvrptw.jobs.messages import Request
from cvrptw.model import DEFAULT_FLEET, Day, Plan
from cvrptw.model.limits import MAX_VEHICLES
from cvrptw.model.units import KM
from cvrptw.planning.what_if import Scenario, fleets_of, smallest_sufficient
from cvrptw.reports import summary
from cvrptw.reports.fleet_chart import fleet_chart
from cvrptw.reports.route_words import late_count
from cvrptw.ui.state import replanning, solving
from cvrptw.ui.state.date_and_drivers import keeping_date_and_drivers
from cvrptw.ui.state.workspace import Workspace
from cvrptw.ui.widgets.callbacks import action, bound, bound_field
from cvrptw.ui.widgets.chart import chart
from cvrptw.ui.widgets.text import bullets, md
from cvrptw.wording import _, _p, duration, number, type_name

_MOST_SLIDERS = 4


def question(workspace: Workspace) -> None:
    asked = workspace.memory.what_if
    counts = {}
    with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
        for position, kind in enumerate((workspace.day.fleet or DEFAULT_FLEET)[:_MOST_SLIDERS]):
            shown = asked.count_range(kind, is_first=position == 0)
            top = min(MAX_VEHICLES, max(5, 2 * kind.count, shown[1]))
            keep = bound(f"what-if count {kind.name}", partial(setitem, asked.counts, kind.name))
            low, high = st.slider(md(_slider_label(kind.name)), 0, top, shown, **keep)
            counts[kind.name] = range(low, high + 1)
        keep = bound_field("what-if", asked, "growth_percent")
        growth = st.slider(_("Weights change by"), -50, 200, asked.growth_percent, step=5, format="%+d%%", **keep)
        keep = bound_field("what-if", asked, "seconds_per_fleet")
        seconds = st.slider(_("Seconds for each fleet"), 1, 30, asked.seconds_per_fleet, **keep)
        run = action(_try_fleets, workspace, counts, 1 + growth / 100, seconds)
        st.button(_("Try these fleets"), type="primary", on_click=run, disabled=bool(solving.running_job(workspace)))


def _slider_label(name: str) -> str:
    return _("Vans") if name == "van" else _("{name:Capital}s", name=type_name(name))


def _try_fleets(workspace: Workspace, counts: dict[str, range], demand: float, seconds: int) -> None:
    solving.require_saved_edits(workspace)
    settings = workspace.saved.settings
    total = seconds * len(fleets_of(workspace.day, counts))
    aims = {"objective": settings.objective, "use_all": settings.use_all}
    arguments = {"day": workspace.day, "counts": counts, "demand": demand, "time_limit": seconds, **aims}
    start_job(workspace.saved.id, Request("what_if", arguments), total)


def _same_but_for_counts(one: Day, other: Day, varied: list[str]) -> bool:
    single = dict.fromkeys(varied, 1)
    return one.with_counts(single).same_inputs(other.with_counts(single))


def answer(workspace: Workspace) -> None:
    job = job_of(workspace.saved.id, what_if=True)
    if not job or job.running or not job.plans:
        if not (job and job.running):
            st.info(_("Choose the fewest and the most vehicles to try. Each fleet is solved in turn."))
        return
    asked = job.request.arguments
    plans = job.plans
    current = (
        workspace.day.fleet
        and {k.name for k in workspace.day.fleet} >= asked["counts"].keys()
        and _same_but_for_counts(asked["day"], workspace.day, list(asked["counts"]))
    )
    if not current:
        st.warning(_("**These results are out of date.** The deliveries or the fleet have changed since."))
    smallest = smallest_sufficient([Scenario(plan) for plan in plans])
    said = [f"**{md(summary.smallest_in_words(smallest))}**"]
    if asked["demand"] != 1:
        said.append(_("Weights are {demand:percent} of today's.", demand=asked["demand"]))
    if job.stopping:
        said.append(_("Stopped after {fleets:n}; the last of them had less time.", fleets=len(plans)))
    (st.success if smallest else st.warning)(" ".join(said))

    if not smallest:
        best = min(plans, key=lambda plan: len(plan.unserved))
        st.caption(bullets([entry.message for entry in best.unserved], 4))
    if workspace.live_plan:
        st.warning(
            _("These plans start from the morning. Vehicles are out, so using a fleet plans only the rest of the day.")
        )
    elif workspace.saved.settings.locked:
        st.warning(_("Using one of these plans sets aside the locked routes."))

    plans = summary.with_the_smallest(plans, smallest)
    rows = [_row(plan, bool(smallest and smallest.fleet == Scenario(plan).fleet)) for plan in plans]
    widths = [4, *[2] * (len(rows[0]) - 1), 2.8]
    with st.container(gap="xsmall", key="scenarios"):
        for cell, heading in zip(st.columns(widths), [*rows[0], ""], strict=True):
            cell.caption(heading)
        for position, (plan, row) in enumerate(zip(plans, rows, strict=True)):
            *cells, last = st.columns(widths, vertical_alignment="center")
            for cell, text in zip(cells, row.values(), strict=True):
                cell.markdown(text)
            adopt = action(_adopt, workspace, plan, asked["demand"] == 1)
            last.button(_("Use this fleet"), key=f"adopt-{position}", on_click=adopt, disabled=not current)
    chart(fleet_chart(plans), "fleets")
    st.caption(
        _("Aim: {aim}. Grey bars are fleets that leave stops out.", aim=summary.aim_title(plans[0].objective).lower())
    )


def _row(plan: Plan, is_smallest: bool) -> dict[str, str]:
    left = len(plan.unserved)
    smallest = _p("fleet", "smallest")
    late = late_count(*plan.routes)
    return {
        _("Fleet"): f"**{md(summary.fleet_in_words(plan.day))}**" + f" :green-badge[{smallest}]" * is_smallest,
        _("Not served"): (f":red[**{left}**]" if left else "0") + f" :orange-badge[{late}]" * bool(late),
        _("Vehicles used"): str(len(plan.routes)),
        _("Driving"): duration(plan.travel),
        _("Working time"): duration(plan.work),
        **({} if plan.distance is None else {summary.km_title(plan.day): number(plan.distance / KM)}),
        _("Last return"): summary.last_return(plan),
        _("Cost"): summary.cost(plan),
    }


def _adopt(workspace: Workspace, plan: Plan, for_todays_weights: bool) -> None:
    """Take the plan and its fleet, or only the fleet if the plan was made for scaled weights."""
    if workspace.live_plan:
        replanning.use_fleet(workspace, workspace.live_plan, plan.day.fleet)
        workspace.tell(_("The fleet is now {fleet}.", fleet=summary.fleet_in_words(plan.day)))
        return
    if for_todays_weights:
        workspace.adopt(plan, "what-if")
        workspace.change_settings(locked=frozenset())
    else:
        workspace.change(keeping_date_and_drivers(replace(workspace.day, fleet=plan.day.fleet), workspace.day))
    said = [_("The fleet is now {fleet}.", fleet=summary.fleet_in_words(plan.day))]
    if not for_todays_weights:
        said.append(_("Press Solve to plan it for today's weights."))
    workspace.tell(" ".join(said))
    workspace.go_to("plan")
