"""What to ask of the planner."""

import streamlit as st

from cvrptw.model import OBJECTIVES
from cvrptw.model.units import clock
from cvrptw.reports.summary import aim_title
from cvrptw.solve.task import courier_rules
from cvrptw.ui.state.workspace import Workspace
from cvrptw.ui.widgets.callbacks import bound
from cvrptw.ui.widgets.text import md
from cvrptw.wording import duration

_SECONDS = (2.0, 5.0, 10.0, 30.0, 60.0, 180.0, 600.0)
_MARGINS = (0, 5, 10, 15, 20, 30, 50)


def plan_controls(workspace: Workspace) -> None:
    settings = workspace.saved.settings
    margin = workspace.day.rules.margin_percent
    aim = bound("aim", lambda objective: workspace.change_settings(objective=objective))
    hint = "Every aim first serves as many stops as it can."
    st.selectbox("Aim", OBJECTIVES, OBJECTIVES.index(settings.objective), aim_title, help=hint, width=190, **aim)
    seconds = sorted({*_SECONDS, settings.time_limit})
    think = bound("think", lambda limit: workspace.change_settings(time_limit=limit))
    st.selectbox("Time to think", seconds, seconds.index(settings.time_limit), duration, width=115, **think)
    margins = sorted({*_MARGINS, margin})
    st.selectbox(
        "Safety margin",
        margins,
        margins.index(margin),
        lambda percent: f"+{percent}%" if percent else "None",
        help="Plan as if every drive took this much longer.",
        width=125,
        **bound("margin", lambda percent: workspace.change_rules(margin_percent=percent)),
    )
    st.checkbox(
        "Send out every vehicle", settings.use_all, **bound("use all", lambda on: workspace.change_settings(use_all=on))
    )


def rules_in_force(workspace: Workspace) -> None:
    """List the rules and locks that will bind the next plan, since some carry over from an earlier day."""
    day = workspace.day
    said = []
    rules = courier_rules(day) + ([] if day.rules.depart is None else [f"everyone leaves at {clock(day.rules.depart)}"])
    if rules := rules + ["overtime"] * bool(day.rules.overtime):
        said.append(f"Rules in use: {', '.join(rules).replace('pins', 'locked stops')}.")
    if locked := sorted(workspace.saved.settings.locked & day.vehicles.keys()):
        said.append(f"Locked routes: {', '.join(locked)}.")
    if workspace.plan and workspace.plan.day.progress:
        said.append(
            f"Re-planned at {clock(workspace.plan.day.progress.now)}; Solve would start afresh, as if no one had left."
        )
    if workspace.plan and (workspace.plan.objective, workspace.plan.use_all) != (
        workspace.saved.settings.objective,
        workspace.saved.settings.use_all,
    ):
        every = ", with every vehicle out" if workspace.plan.use_all else ""
        said.append(
            f"The plan below was made for another aim "
            f"({aim_title(workspace.plan.objective).lower()}{every}): press Solve."
        )
    if said:
        st.caption(md(" ".join(said)))
