"""What to ask of the planner."""

import streamlit as st

from cvrptw.model import OBJECTIVES
from cvrptw.model.units import clock, duration
from cvrptw.reports.summary import AIMS
from cvrptw.solve.task import courier_rules
from cvrptw.ui.desk import Desk
from cvrptw.ui.text import md

_SECONDS = (2.0, 5.0, 10.0, 30.0, 60.0, 180.0, 600.0)
_MARGINS = (0, 5, 10, 15, 20, 30, 50)


def plan_controls(desk: Desk) -> None:
    settings = desk.saved.settings
    margin = desk.day.rules.margin_percent
    aim = desk.bound("aim", lambda objective: desk.change_settings(objective=objective))
    hint = "Every aim first serves as many stops as it can."
    st.selectbox("Aim", OBJECTIVES, OBJECTIVES.index(settings.objective), AIMS.__getitem__, help=hint, width=190, **aim)
    seconds = sorted({*_SECONDS, settings.time_limit})
    think = desk.bound("think", lambda limit: desk.change_settings(time_limit=limit))
    st.selectbox("Time to think", seconds, seconds.index(settings.time_limit), duration, width=115, **think)
    margins = sorted({*_MARGINS, margin})
    st.selectbox(
        "Safety margin",
        margins,
        margins.index(margin),
        lambda percent: f"+{percent}%" if percent else "None",
        help="Plan as if every drive took this much longer.",
        width=125,
        **desk.bound("margin", lambda percent: desk.change_rules(margin_percent=percent)),
    )
    st.checkbox(
        "Send out every vehicle", settings.use_all, **desk.bound("use all", lambda on: desk.change_settings(use_all=on))
    )


def rules_in_force(desk: Desk) -> None:
    """Settings carry over from yesterday, so none may act unseen."""
    day = desk.day
    said = []
    rules = courier_rules(day) + ([] if day.rules.depart is None else [f"everyone leaves at {clock(day.rules.depart)}"])
    if rules := rules + ["overtime"] * bool(day.rules.overtime):
        said.append(f"Rules in use: {', '.join(rules).replace('pins', 'locked stops')}.")
    if locked := sorted(desk.saved.settings.locked & day.vehicles.keys()):
        said.append(f"Locked routes: {', '.join(locked)}.")
    if desk.plan and desk.plan.day.progress:
        said.append(
            f"Re-planned at {clock(desk.plan.day.progress.now)}; Solve would start afresh, as if no one had left."
        )
    if desk.plan and (desk.plan.objective, desk.plan.use_all) != (
        desk.saved.settings.objective,
        desk.saved.settings.use_all,
    ):
        every = ", with every vehicle out" if desk.plan.use_all else ""
        said.append(
            f"The plan below was made for another aim ({AIMS[desk.plan.objective].lower()}{every}): press Solve."
        )
    if said:
        st.caption(md(" ".join(said)))
