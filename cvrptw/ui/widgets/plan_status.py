"""A plan's verdict and figures, and what a page says when the plan is missing or out of date."""

import streamlit as st

from cvrptw.dispatch.plans import moves
from cvrptw.model import Plan
from cvrptw.planning.goods_kept import goods_kept
from cvrptw.reports.labels import objective_labels
from cvrptw.reports.office import summary
from cvrptw.reports.office.quality import quality
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.stock.line import still_owed
from cvrptw.ui.widgets.callbacks import action
from cvrptw.ui.widgets.page import go_to
from cvrptw.ui.widgets.session import this_tab
from cvrptw.ui.widgets.text import bullets, md
from cvrptw.wording import _


def headline(plan: Plan) -> None:
    answer(plan)
    remarks(plan)


def answer(plan: Plan) -> None:
    """Whether every stop is served, and the plan's main figures."""
    late = summary.late_stops(plan)
    owed = still_owed(this_tab())
    verdict = f"{summary.verdict(plan)} {owed}".rstrip()
    with st.container(horizontal=True, vertical_alignment="center", gap="medium", key="answer"):
        say = st.error if plan.violations else st.warning if plan.unserved or late or owed else st.success
        say(f"**{md(verdict)}** {md(quality(plan))}")
        for name, value in summary.figures(plan).items():
            st.metric(name, value, width="content")


def remarks(plan: Plan) -> None:
    """The plan's broken rules, late stops and warnings."""
    if plan.violations:
        st.error(bullets([violation.message for violation in plan.violations], 8))
    if late := summary.late_stops(plan):
        st.warning(bullets(late, 8))
    if kept := [str(fact) for route in plan.routes for fact in goods_kept(route)]:
        st.info(bullets(kept, 8))
    for warning in plan.warnings:
        st.info(md(warning))
    for label in objective_labels(plan):
        st.caption(md(label))


def money_and_risk(plan: Plan) -> None:
    """The cost in its parts, the waiting, and the stops at risk."""
    if said := summary.money_and_risk(plan):
        st.markdown(md(" ".join(said)), help=md(summary.what_at_risk_means(plan.day)), width="stretch")


def out_of_date(tab: Tab, plan: Plan) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        if tab.has_fresh_news:
            st.warning(_("**This plan is out of date.** There has been news since it was made."))
        else:
            st.warning(_("**This plan is out of date.** The deliveries or the fleet have changed since it was made."))
        if not tab.memory.drafts:
            keep = action(moves.keep_routes, tab, plan)
            st.button(_("Keep these routes"), help=_("Time the same routes for the day as it is now."), on_click=keep)
        if tab.live_plan:
            go_to(tab, _("Re-plan"), "replan")


def required_plan(tab: Tab, *, current: bool = True) -> Plan:
    """Return the plan. If there is none fit to work with, say what to do and end the page."""
    if plan := tab.current_plan if current else tab.plan:
        return plan
    if tab.plan:
        out_of_date(tab, tab.plan)
    else:
        st.info(_("There is no plan for this day yet."))
    go_to(tab, _("Go to Plan"), "plan", primary=True)
    st.stop()
