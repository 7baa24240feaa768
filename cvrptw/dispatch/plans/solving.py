"""Solving or re-planning the open day in the background."""

from contextlib import suppress
from dataclasses import replace

from cvrptw.dispatch.live import news
from cvrptw.dispatch.plans.rounds import day_to_solve
from cvrptw.dispatch.workspace import Workspace
from cvrptw.jobs.planning import Arguments, PlanJob, Work, job_of, start_job
from cvrptw.model import Plan, require
from cvrptw.planning.same_drivers import with_same_drivers
from cvrptw.store import ConflictError, PlanKind
from cvrptw.wording import _

_MOST_RESTARTS_FOR_NEWS = 2
_SECONDS_ONCE_STOPPED = 1.0


def jobs(workspace: Workspace) -> list[PlanJob]:
    return [job for job in (job_of(workspace.records.id), job_of(workspace.records.id, "what_if")) if job]


def running_job(workspace: Workspace) -> PlanJob | None:
    return next((job for job in jobs(workspace) if job.running), None)


def set_lock(workspace: Workspace, vehicle: str, *, is_locked: bool) -> None:
    """Lock or unlock a route. One that has changed since it was shown is not locked unseen."""
    shown = _order(workspace.plan, vehicle)
    workspace.catch_up()
    changed = _("The route of {vehicle:vehicle} has just changed. Look at it, and lock it again.", vehicle=vehicle)
    require(not is_locked or _order(workspace.plan, vehicle) == shown, changed)
    locked = workspace.records.today.locked
    if is_locked:
        workspace.change_today(_("Lock the route of {vehicle:vehicle}", vehicle=vehicle), locked=locked | {vehicle})
    else:
        workspace.change_today(_("Unlock the route of {vehicle:vehicle}", vehicle=vehicle), locked=locked - {vehicle})


def _order(plan: Plan | None, vehicle: str) -> tuple[str, ...]:
    return plan.orders.get(vehicle, ()) if plan else ()


def solve(workspace: Workspace, *, from_now: bool = False) -> None:
    """Plan the day, or the rest of it if vehicles are out or `from_now` is set.

    The plan is saved when the job ends, even if nobody is watching.
    """
    require(workspace.catch_up(), _("Nothing was changed."))
    if workspace.locked != workspace.records.today.locked:
        # The route of an absent vehicle is about to go to others.
        workspace.change_today(locked=workspace.locked)
    seconds = workspace.records.options.time_limit
    work, arguments = _request(workspace, seconds, from_now=from_now)
    start_job(workspace.records.id, work, arguments, seconds, _Ending(workspace))
    workspace.history.awaits_plan = True


def _request(workspace: Workspace, seconds: float, *, from_now: bool) -> tuple[Work, Arguments]:
    plan = workspace.plan
    use_all = workspace.records.options.use_all
    is_replan = from_now or bool(workspace.live_plan)
    day = day_to_solve(workspace.store, workspace.records, workspace.day, None if is_replan else plan)
    common = {"day": day, "locked": workspace.locked, "time_limit": seconds}
    if plan and is_replan:
        # What the worker would refuse is refused here, at once.
        news.plan_as_reported(workspace, plan)
        aimed = replace(plan, objective=workspace.aim, use_all=use_all)
        return "replan", {**common, "plan": aimed, "now": workspace.now, "news": workspace.news}
    require(workspace.day.stops, _("There are no stops to plan."))
    orders = plan.orders if plan else {}
    start = orders if workspace.current_plan else {name: orders[name] for name in workspace.locked & orders.keys()}
    engine = workspace.records.options.engine
    return "solve", {**common, "start": start, "objective": workspace.aim, "use_all": use_all, "engine": engine}


class _Ending:
    """Saves a job's plan. If a lock or news that came meanwhile has outdated it, asks for another instead."""

    def __init__(self, started_by: Workspace) -> None:
        self._workspace = Workspace(started_by.store, started_by.saved, typed_time=started_by.typed_time)
        self._restarts = 0

    def __call__(self, job: PlanJob) -> tuple[Work, Arguments] | None:
        workspace = self._workspace
        while job.plans and workspace.is_still_valid() and workspace.catch_up():
            plan = with_same_drivers(job.plans[0], workspace.plan, workspace.locked)
            if self._is_outdated(job, plan):
                self._restarts += 1
                seconds = _SECONDS_ONCE_STOPPED if job.stopping else job.seconds
                return _request(workspace, seconds, from_now=job.work == "replan")
            plan = replace(plan, remarks=(*plan.remarks, *filter(None, [job.failure])))
            with suppress(ConflictError):
                kind: PlanKind = "re-planned" if job.work == "replan" else "solved"
                workspace.store.save(workspace.saved, workspace.records, (plan, kind))
                job.failure = None
                break
        return None

    def _is_outdated(self, job: PlanJob, plan: Plan) -> bool:
        workspace = self._workspace
        newly_locked = workspace.locked - job.arguments["locked"]
        if any(_order(plan, name) != _order(workspace.plan, name) for name in newly_locked):
            return True
        return workspace.news != job.arguments.get("news", ()) and self._restarts < _MOST_RESTARTS_FOR_NEWS
