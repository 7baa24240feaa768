"""Starting the worker on the open day, and reporting its failures."""

from dataclasses import replace
from typing import Any

from cvrptw.jobs.planning import PlanJob, Work, job_of, start_job
from cvrptw.model import InputError, Objective, Plan, require
from cvrptw.planning.same_drivers import with_same_drivers
from cvrptw.store import PlanKind
from cvrptw.ui.state import news
from cvrptw.ui.state.edit_history import EditHistory
from cvrptw.ui.state.workspace import Workspace
from cvrptw.wording import _


def _jobs(workspace: Workspace) -> list[PlanJob]:
    return [job for job in (job_of(workspace.saved.id), job_of(workspace.saved.id, "what_if")) if job]


def running_job(workspace: Workspace) -> PlanJob | None:
    return next((job for job in _jobs(workspace) if job.running), None)


def require_saved_edits(workspace: Workspace) -> None:
    if problems := [problem for draft in workspace.memory.drafts.values() for problem in draft.problems]:
        raise InputError(_("Some edits are not saved yet. Mend these first:"), *problems[:10])


def choose_aim(workspace: Workspace, objective: Objective) -> None:
    workspace.change_settings(objective=objective, chosen=workspace.saved.settings.chosen | {"objective"})


def choose_buffer(workspace: Workspace, seconds: int) -> None:
    day = workspace.day
    settings = workspace.saved.settings
    workspace.change(
        replace(day, rules=replace(day.rules, buffer=seconds)),
        settings=replace(settings, chosen=settings.chosen | {"buffer"}),
    )


def start(workspace: Workspace, work: Work, kind: PlanKind, **arguments: Any) -> None:
    """Start a job. Its plan is saved when it ends, whether or not any tab is still open."""
    store = workspace.store
    day_id = workspace.saved.id
    time_limit = workspace.saved.settings.time_limit
    locked = workspace.saved.settings.locked
    before = workspace.plan

    def save(job: PlanJob) -> None:
        for found in job.plans:
            plan = with_same_drivers(found, before, locked)
            store.add_plan(day_id, replace(plan, remarks=(*plan.remarks, *filter(None, [job.failure]))), kind)
            job.failure = None

    if workspace.plan and not workspace.memory.edit_history:
        workspace.memory.edit_history = EditHistory(workspace.plan)
    start_job(day_id, work, {**arguments, "time_limit": time_limit}, time_limit, save)


def solve(workspace: Workspace) -> None:
    """Plan the open day or, once vehicles are out, the rest of it."""
    if workspace.live_plan:
        plan_the_rest(workspace, workspace.live_plan)
    else:
        _solve_from_the_morning(workspace)


def plan_the_rest(workspace: Workspace, plan: Plan) -> None:
    require_saved_edits(workspace)
    # What the worker would refuse is refused here, at once.
    news.standing(workspace, plan)
    settings = workspace.saved.settings
    aimed = replace(plan, objective=settings.objective, use_all=settings.use_all)
    as_of_now = {"now": workspace.now, "day": workspace.day, "news": workspace.news}
    start(workspace, "replan", "re-planned", plan=aimed, locked=settings.locked, **as_of_now)
    workspace.next_page = "" if workspace.page == "replan" else "replan"


def _solve_from_the_morning(workspace: Workspace) -> None:
    """Start from the day's plan if that is up to date. Locked routes are kept in any case."""
    require_saved_edits(workspace)
    require(workspace.day.stops, _("There are no stops to plan."))
    settings = workspace.saved.settings
    orders = workspace.plan.orders if workspace.plan else {}
    if not workspace.current_plan:
        orders = {name: order for name, order in orders.items() if name in settings.locked}
    aims = {"objective": settings.objective, "use_all": settings.use_all}
    start(workspace, "solve", "solved", day=workspace.day, start=orders, locked=settings.locked, **aims)
    workspace.next_page = "" if workspace.page in ("plan", "adjust") else "plan"


def report_failures(workspace: Workspace) -> None:
    told = workspace.memory.reported_failures
    for job in _jobs(workspace):
        if not job.running and job.failure and job not in told:
            told.append(job)
            workspace.tell(str(job.failure), "error")
