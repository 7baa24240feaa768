"""Pieces that several pages show."""

from collections.abc import Mapping
from functools import partial

import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from cvrptw.model import Day, Plan, Stop
from cvrptw.planning.edit import with_orders
from cvrptw.reports import summary
from cvrptw.ui.desk import Desk
from cvrptw.ui.text import bullets, md


def heading(desk: Desk, title: str) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.title(title, anchor=False, width="content")
        st.caption(md(" ".join([f"{desk.saved.title}.", *desk.day.labels])))


def go_to(desk: Desk, label: str, page: str, *, primary: bool = False) -> None:
    st.button(label, type="primary" if primary else "secondary", on_click=partial(setattr, desk, "next_page", page))


def stop_name(day: Day, stop_id: str) -> str:
    stop: Stop = day.stop(stop_id)
    return f"{stop.name} ({stop.id})" if stop.name else stop.id


def chart(figure: go.Figure, key: str) -> None:
    st.plotly_chart(figure, key=key, height=figure.layout.height, config={"displayModeBar": False})


def headline(plan: Plan) -> None:
    """The answer first: is everyone served, with how many vehicles, and when are they back."""
    with st.container(horizontal=True, vertical_alignment="center", gap="medium"):
        say = st.error if plan.violations else st.warning if plan.unserved else st.success
        say(f"**{md(summary.verdict(plan))}** {md(summary.quality(plan))}")
        for name, value in summary.figures(plan).items():
            st.metric(name, value, width="content")
    if plan.violations:
        st.error(bullets([violation.message for violation in plan.violations], 8))
    for warning in plan.warnings:
        st.info(md(warning))


def side_by_side(plans: Mapping[str, Plan]) -> None:
    rows = [
        {"Plan": name, **summary.totals(plan), "Rules broken": len(plan.violations)} for name, plan in plans.items()
    ]
    st.dataframe(pd.DataFrame(rows), hide_index=True)


def out_of_date(desk: Desk, plan: Plan) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.warning("**This plan is out of date.** The deliveries or the fleet have changed since it was made.")
        if not (desk.unsaved or plan.day.progress):
            keep = desk.action(lambda: desk.adopt(with_orders(plan, plan.orders, desk.day), "edited"))
            st.button("Keep these routes", help="Time the same routes for the day as it is now.", on_click=keep)
        elif plan.day.progress:
            go_to(desk, "Re-plan", "replan")


def required_plan(desk: Desk, *, current: bool = True) -> Plan:
    """Ends the page, saying what to do, unless there is a plan fit to work with."""
    if plan := desk.current_plan if current else desk.plan:
        return plan
    if desk.plan:
        out_of_date(desk, desk.plan)
    else:
        st.info("There is no plan for this day yet.")
    go_to(desk, "Go to Plan", "plan", primary=True)
    st.stop()
