"""The bar that follows a running job."""

import streamlit as st

from cvrptw.jobs.job import Job
from cvrptw.reports.summary import one_line
from cvrptw.solve.solver import COMPILING
from cvrptw.ui.widgets.callbacks import action
from cvrptw.ui.widgets.text import md
from cvrptw.wording import counted


@st.fragment(run_every=0.4)
def job_progress(job: Job) -> None:
    if not job.running:
        st.rerun()
    if job.compiling:
        text = str(COMPILING)
    elif job.request.work == "what_if":
        text = f"Trying fleets: {counted(len(job.plans), 'fleet')} done."
    else:
        text = f"Best so far: {one_line(job.plans[0])}." if job.plans else "Looking for a first plan."
    with st.container(horizontal=True, vertical_alignment="center", border=True):
        st.progress(job.progress, md(text))
        st.button(
            "Stop",
            on_click=action(job.stop, keep_messages=True),
            disabled=job.stopping,
            help="Keeps the best found so far.",
        )
