"""The button that finds out how far the plan can be from the best, and what it is doing."""

import streamlit as st

from cvrptw.dispatch.plans import bounding
from cvrptw.dispatch.plans.solving import running_job
from cvrptw.jobs.planning import PlanJob
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.callbacks import action
from cvrptw.ui.widgets.tab_language import tab_language
from cvrptw.ui.widgets.text import md
from cvrptw.wording import _, _p, duration, speaking


def bound_button(tab: Tab) -> None:
    if running_job(tab) or not bounding.is_worth_offering(tab):
        return
    job = bounding.job_on_the_plan(tab)
    if job and not job.failure and (job.running or bounding.has_bound_to_take_in(tab, job)):
        _progress(job)
    elif job and job.plans and not job.stopping:
        st.caption(_("The check could not tell how close to the best this plan is."))
    else:
        if job and job.failure:
            st.caption(md(str(job.failure)))
        st.button(
            _("How good is this plan?"),
            icon=":material/query_stats:",
            help=_(
                "Works out the most that any other plan could save. It takes up to {time}, "
                "changes no route, and you can go on working.",
                time=duration(bounding.seconds_to_bound(tab)),
            ),
            on_click=action(bounding.start, tab),
        )


@st.fragment(run_every=1)
def _progress(job: PlanJob) -> None:
    if not job.running:
        st.rerun()
    with speaking(tab_language()), st.container(horizontal=True, vertical_alignment="center", wrap=False):
        st.progress(job.progress, _("Checking how good this plan is."))
        st.button(_p("button", "Stop"), key="stop bounding", on_click=job.stop, disabled=job.stopping)
