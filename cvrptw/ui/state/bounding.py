"""Finding out in the background how far the saved plan can be from the best."""

from cvrptw.jobs.planning import PlanJob, job_of, start_job
from cvrptw.reports.office.quality import has_useful_bound
from cvrptw.solve.bounds import can_bound
from cvrptw.ui.state.workspace import Workspace

_SHORT_SECONDS = 60.0
_LONG_SECONDS = 300.0
_MOST_STOPS_FOR_SHORT = 150


def seconds_to_bound(workspace: Workspace) -> float:
    return _SHORT_SECONDS if len(workspace.day.stops) <= _MOST_STOPS_FOR_SHORT else _LONG_SECONDS


def is_worth_offering(workspace: Workspace) -> bool:
    plan = workspace.current_plan
    return plan is not None and not workspace.live_plan and can_bound(plan) and not has_useful_bound(plan)


def start(workspace: Workspace) -> None:
    """The bound is saved with the plan when the job ends, whether or not that is still the day's latest."""
    store = workspace.store
    saved = workspace.latest
    if not saved:
        return

    def save(job: PlanJob) -> None:
        for plan in job.plans:
            store.set_bound(saved.id, plan)

    seconds = seconds_to_bound(workspace)
    start_job(workspace.saved.id, "bound", {"plan": saved.plan, "time_limit": seconds}, seconds, save)


def job_on_the_plan(workspace: Workspace) -> PlanJob | None:
    """The day's latest bounding, unless that was for another plan."""
    job = job_of(workspace.saved.id, "bound")
    if not job or not workspace.latest:
        return None
    asked = job.arguments["plan"]
    plan = workspace.latest.plan
    is_the_same = (asked.orders, asked.objective, asked.use_all) == (plan.orders, plan.objective, plan.use_all)
    return job if is_the_same and asked.day.same_inputs(plan.day) else None


def catch_up(workspace: Workspace) -> None:
    """Take in a bound that has been saved since the plan was read. It is no step for Undo."""
    job = job_on_the_plan(workspace)
    before = workspace.latest
    if not (before and job and job.plans and not job.running) or job in workspace.memory.bounds_taken:
        return
    shown = workspace.plan
    workspace.memory.bounds_taken.append(job)
    workspace.latest = workspace.store.plan(before.id)
    history = workspace.memory.edit_history
    if history and workspace.plan and history.plan in (before.plan, shown):
        history.plan = workspace.plan
