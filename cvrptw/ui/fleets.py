"""The what-if page: trying a range of fleets, and adopting one."""

from dataclasses import replace
from typing import Any

import streamlit as st

from cvrptw.jobs.job import job_of, start_job
from cvrptw.jobs.messages import Request
from cvrptw.model import DEFAULT_FLEET, Day, Plan
from cvrptw.model.limits import MAX_VEHICLES
from cvrptw.model.units import duration
from cvrptw.planning.what_if import Scenario, fleets_of, smallest_sufficient
from cvrptw.reports import summary
from cvrptw.reports.fleet_chart import fleet_chart
from cvrptw.ui import solving
from cvrptw.ui.desk import Desk
from cvrptw.ui.parts import chart
from cvrptw.ui.text import bullets, md

_MOST_SLIDERS = 4
_WIDTHS = (4, 2, 2, 2.2, 2.2, 2, 2, 2.6)


def question(desk: Desk) -> None:
    asked = desk.notes.setdefault("what-if", {})

    def kept(name: str, usual: object) -> dict[str, Any]:
        """A slider keeps its value across pages."""
        return {
            "value": asked.get(name, usual),
            **desk.bound(f"what-if {name}", lambda value: asked.update({name: value})),
        }

    counts = {}
    with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
        for number, kind in enumerate((desk.day.fleet or DEFAULT_FLEET)[:_MOST_SLIDERS]):
            usual = (
                (max(1, kind.count - 2), max(1, kind.count))
                if not number
                else (max(0, kind.count - 1), max(1, kind.count))
            )
            top = min(MAX_VEHICLES, max(5, 2 * kind.count, asked.get(f"count {kind.name}", usual)[1]))
            low, high = st.slider(
                md(f"{kind.name[0].upper()}{kind.name[1:]}s"), 0, top, **kept(f"count {kind.name}", usual)
            )
            counts[kind.name] = range(low, high + 1)
        growth = st.slider("Weights change by", -50, 200, step=5, format="%+d%%", **kept("growth", 0))
        seconds = st.slider("Seconds for each fleet", 1, 30, **kept("seconds", 3))
        run = desk.action(_try_fleets, desk, counts, 1 + growth / 100, seconds)
        st.button("Try these fleets", type="primary", on_click=run, disabled=bool(solving.running_job(desk)))


def _try_fleets(desk: Desk, counts: dict[str, range], demand: float, seconds: int) -> None:
    solving.require_saved_edits(desk)
    settings = desk.saved.settings
    total = seconds * len(fleets_of(desk.day, counts))
    aims = {"objective": settings.objective, "use_all": settings.use_all}
    arguments = {"day": desk.day, "counts": counts, "demand": demand, "time_limit": seconds, **aims}
    start_job(desk.saved.id, Request("what_if", arguments), total)


def _same_but_for_counts(one: Day, other: Day, varied: list[str]) -> bool:
    single = dict.fromkeys(varied, 1)
    return one.with_counts(single).same_inputs(other.with_counts(single))


def answer(desk: Desk) -> None:
    job = job_of(desk.saved.id, what_if=True)
    if not job or job.running or not job.plans:
        if not (job and job.running):
            st.info("Choose the fewest and the most vehicles to try. Each fleet is solved in turn.")
        return
    asked = job.request.arguments
    plans = job.plans
    current = (
        desk.day.fleet
        and {k.name for k in desk.day.fleet} >= asked["counts"].keys()
        and _same_but_for_counts(asked["day"], desk.day, list(asked["counts"]))
    )
    if not current:
        st.warning("**These results are out of date.** The deliveries or the fleet have changed since.")
    smallest = smallest_sufficient([Scenario(plan) for plan in plans])
    scaled = "" if asked["demand"] == 1 else f" Weights are {asked['demand']:.0%} of today's."
    early = f" Stopped after {len(plans)}; the last of them had less time." if job.stopping else ""
    (st.success if smallest else st.warning)(f"**{md(summary.smallest_in_words(smallest))}**{scaled}{early}")

    if not smallest:
        best = min(plans, key=lambda plan: len(plan.unserved))
        st.caption(bullets([entry.message for entry in best.unserved], 4))
    if desk.saved.settings.locked or (desk.plan and desk.plan.day.progress):
        st.warning("These plans start from the morning. Using one sets aside today's re-plan and any locked routes.")

    headings = ("Fleet", "Not served", "Vehicles used", "Driving", "Working time", "Last return", "Cost", "")
    with st.container(gap="xsmall", key="scenarios"):
        for cell, heading in zip(st.columns(_WIDTHS), headings, strict=True):
            cell.caption(heading)
        for number, plan in enumerate(plans):
            *cells, last = st.columns(_WIDTHS, vertical_alignment="center")
            for cell, text in zip(cells, _row(plan, bool(smallest and smallest.plan is plan)), strict=True):
                cell.markdown(text)
            adopt = desk.action(_adopt, desk, plan, asked["demand"] == 1)
            last.button("Use this fleet", key=f"adopt-{number}", on_click=adopt, disabled=not current)
    chart(fleet_chart(plans), "fleets")
    st.caption(f"Aim: {summary.AIMS[plans[0].objective].lower()}. Grey bars are fleets that leave stops out.")


def _row(plan: Plan, is_smallest: bool) -> list[str]:
    totals = summary.totals(plan)
    left = len(plan.unserved)
    return [
        f"**{md(summary.fleet_in_words(plan.day))}**" + " :green-badge[smallest]" * is_smallest,
        f":red[**{left}**]" if left else "0",
        str(len(plan.routes)),
        duration(plan.travel),
        duration(plan.work),
        str(totals["Last return"]),
        str(totals["Cost"]),
    ]


def _adopt(desk: Desk, plan: Plan, for_todays_weights: bool) -> None:
    """A plan for scaled weights is no plan for today, so then only its fleet is taken."""
    if for_todays_weights:
        desk.adopt(plan, "what-if")
        desk.change_settings(locked=frozenset())
    else:
        desk.change(replace(desk.day, fleet=plan.day.fleet))
    solve = "" if for_todays_weights else " Press Solve to plan it for today's weights."
    desk.tell(f"The fleet is now {summary.fleet_in_words(plan.day)}.{solve}")
    desk.next_page = "plan"
