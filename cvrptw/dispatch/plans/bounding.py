"""Finding out in the background how far the saved plan can be from the best."""

from cvrptw.dispatch.workspace import Workspace
from cvrptw.jobs.planning import PlanJob, job_of, start_job
from cvrptw.model import Plan
from cvrptw.reports.office.quality import has_useful_bound
from cvrptw.solve.bounds import can_bound

_SHORT_SECONDS = 60.0
_LONG_SECONDS = 300.0
_MOST_STOPS_FOR_SHORT = 150


def seconds_to_bound(workspace: Workspace) -> float:
    return _SHORT_SECONDS if len(workspace.day.stops) <= _MOST_STOPS_FOR_SHORT else _LONG_SECONDS


def is_worth_offering(workspace: Workspace) -> bool:
    plan = workspace.current_plan
    return plan is not None and not workspace.live_plan and can_bound(plan) and not has_useful_bound(plan)


def start(workspace: Workspace) -> None:
    """Start bounding. The bound is saved with its plan at the end, even if that is no longer the latest."""
    store = workspace.store
    saved = workspace.latest
    if not saved:
        return

    def save(job: PlanJob) -> None:
        for plan in job.plans:
            store.plans.set_bound(saved.id, plan)

    seconds = seconds_to_bound(workspace)
    start_job(workspace.records.id, "bound", {"plan": saved.plan, "time_limit": seconds}, seconds, save)


def job_on_the_plan(workspace: Workspace) -> PlanJob | None:
    """Return the day's latest bounding, unless that was for another plan."""
    job = job_of(workspace.records.id, "bound")
    if not job or not workspace.latest:
        return None
    asked = job.arguments["plan"]
    plan = workspace.latest.plan
    is_the_same = (asked.orders, asked.objective, asked.use_all) == (plan.orders, plan.objective, plan.use_all)
    return job if is_the_same and asked.day.same_inputs(plan.day) else None


def take_in_bound(workspace: Workspace) -> None:
    """Read the plan again if a bound has been saved with it since. That is no step for Undo."""
    job = job_on_the_plan(workspace)
    if (shown := workspace.latest) and job and not job.running and has_bound_to_take_in(workspace, job):
        workspace.saved = workspace.saved._replace(latest=workspace.store.plans.open(shown.id))


def has_bound_to_take_in(workspace: Workspace, job: PlanJob) -> bool:
    return workspace.latest is not None and any(_adds_to(workspace.latest.plan, new) for new in job.plans)


def _adds_to(shown: Plan, bounded: Plan) -> bool:
    return (shown.proved, shown.lower_bound) != (bounded.proved, bounded.lower_bound)
