"""The bar that follows a running job."""

import streamlit as st

from cvrptw.jobs.planning import PlanJob
from cvrptw.reports.office.summary import one_line
from cvrptw.solve.solver import COMPILING
from cvrptw.ui.widgets.callbacks import action
from cvrptw.ui.widgets.tab_language import tab_language
from cvrptw.ui.widgets.text import md
from cvrptw.wording import _, _n, _p, speaking


@st.fragment(run_every=0.4)
def job_progress(job: PlanJob) -> None:
    if not job.running:
        st.rerun()
    # A fragment runs again on its own, outside the page's language.
    with speaking(tab_language()), st.container(horizontal=True, vertical_alignment="center", border=True):
        st.progress(job.progress, md(_so_far(job)))
        st.button(
            _p("button", "Stop"),
            on_click=action(job.stop, keeps_notices=True),
            disabled=job.stopping,
            help=_("Keeps the best found so far."),
        )


def _so_far(job: PlanJob) -> str:
    if job.compiling:
        return str(COMPILING)
    if job.work == "what_if":
        return _n("Trying fleets: {count:n} fleet done.", "Trying fleets: {count:n} fleets done.", len(job.plans))
    if job.plans:
        return _("Best so far: {plan}.", plan=one_line(job.plans[0]))
    return _("Looking for a first plan.")
