"""Starting the worker, and watching it."""

from dataclasses import replace
from typing import Any

import streamlit as st

from cvrptw.jobs.job import Job, job_of, start_job
from cvrptw.jobs.messages import Request, Work
from cvrptw.model import InputError, Plan, require
from cvrptw.model.units import counted
from cvrptw.reports.summary import one_line
from cvrptw.store import PlanKind, StoreError
from cvrptw.ui.desk import Desk
from cvrptw.ui.text import md


def _jobs(desk: Desk) -> list[Job]:
    return [job for what_if in (False, True) if (job := job_of(desk.saved.id, what_if=what_if))]


def running_job(desk: Desk) -> Job | None:
    return next((job for job in _jobs(desk) if job.running), None)


def require_saved_edits(desk: Desk) -> None:
    if problems := [problem for found in desk.unsaved.values() for problem in found]:
        raise InputError("Some edits are not saved yet. Mend these first:", *problems[:10])


def start(desk: Desk, work: Work, kind: PlanKind, **arguments: Any) -> None:
    """The plan is saved when the job ends, whether or not any tab is still open."""
    store = desk.store
    day_id = desk.saved.id
    time_limit = desk.saved.settings.time_limit

    def save(job: Job) -> None:
        try:
            for plan in job.plans:
                store.add_plan(day_id, replace(plan, warnings=(*plan.warnings, *filter(None, [job.failure]))), kind)
                job.failure = ""
        except StoreError as error:
            job.failure = str(error)

    start_job(day_id, Request(work, {**arguments, "time_limit": time_limit}), time_limit, save)


def solve(desk: Desk) -> None:
    """From the plan that is there, if it is for this very day; locked routes are kept in any case."""
    require_saved_edits(desk)
    require(desk.day.stops, "There are no stops to plan.")
    settings = desk.saved.settings
    orders = desk.plan.orders if desk.plan else {}
    if not desk.current_plan:
        orders = {name: order for name, order in orders.items() if name in settings.locked}
    aims = {"objective": settings.objective, "use_all": settings.use_all}
    start(desk, "solve", "solved", day=desk.day, start=orders, locked=settings.locked, **aims)
    desk.next_page = "" if desk.page == "plan" else "plan"


def reoptimise(desk: Desk, plan: Plan) -> None:
    aims = {"objective": plan.objective, "use_all": plan.use_all}
    start(desk, "solve", "solved", day=plan.day, start=plan.orders, locked=desk.saved.settings.locked, **aims)


def solve_button(desk: Desk, *, primary: bool = True) -> None:
    kind: Any = "primary" if primary else "secondary"
    st.button("Solve", type=kind, on_click=desk.action(solve, desk), disabled=bool(running_job(desk)), width=110)


def report_failures(desk: Desk) -> None:
    told = desk.notes.setdefault("failures told", [])
    for job in _jobs(desk):
        if not job.running and job.failure and job not in told:
            told.append(job)
            desk.tell(job.failure, "error")


@st.fragment(run_every=0.4)
def progress(job: Job) -> None:
    if not job.running:
        st.rerun()
    if job.notice:
        text = job.notice
    elif job.request.work == "what_if":
        text = f"Trying fleets: {counted(len(job.plans), 'fleet')} done."
    else:
        text = f"Best so far: {one_line(job.plans[0])}." if job.plans else "Looking for a first plan."
    with st.container(horizontal=True, vertical_alignment="center", border=True):
        st.progress(job.progress, md(text))
        st.button("Stop", on_click=job.stop, disabled=job.stopping, help="Keeps the best found so far.")
