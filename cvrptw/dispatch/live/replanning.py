"""Going back in a day under way: taking a re-plan back, correcting the time, and starting afresh."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from cvrptw.dispatch.live.messages import plan_by_id
from cvrptw.dispatch.rebasing import why_not_done
from cvrptw.dispatch.workspace import Workspace
from cvrptw.model import Plan, require
from cvrptw.planning.edit import with_orders
from cvrptw.records.day import DayRecords, SetAside
from cvrptw.records.events import Event, events_for, news_in_force
from cvrptw.store import PlanKind
from cvrptw.wording import _


def _plans(workspace: Workspace) -> Iterator[tuple[PlanKind, Plan]]:
    """List the day's plans, the newest first."""
    for entry in workspace.store.plans.entries(workspace.records.id):
        if plan := plan_by_id(workspace, entry.id):
            yield entry.kind, plan


def morning_plan(workspace: Workspace) -> Plan | None:
    return next((plan for _kind, plan in _plans(workspace) if not plan.day.progress), None)


def plan_before_replan(workspace: Workspace) -> Plan | None:
    """Find the plan that the latest re-plan replaced.

    A hand edit that took in no news is a version of the re-plan that it was made on, whatever the time was by then.
    """
    if not (progress := workspace.plan and workspace.plan.day.progress):
        return None
    versions = [progress]
    before = None
    newer_kind = None
    for kind, plan in _plans(workspace):
        found = plan.day.progress
        if found and newer_kind == "edited" and found.news == progress.news:
            versions.append(found)
        if newer_kind and found not in versions:
            before = plan
        newer_kind = kind if found in versions else None
    return before


def _put_back(workspace: Workspace, plan: Plan, records: DayRecords, events: Sequence[Event] = ()) -> None:
    """Make an earlier plan the latest, with the late deliveries that it allowed. Undo does not reach past this."""
    records = replace(records, today=replace(records.today, late_for=dict(plan.day.rules.late_for)))
    workspace.save(records, plan=(plan, "restored"), events=events)
    workspace.history.past.clear()
    workspace.history.future.clear()


def take_back(workspace: Workspace, before: Plan) -> None:
    shown = workspace.saved.stamp.plan_id
    require(workspace.catch_up() and workspace.saved.stamp.plan_id == shown, why_not_done())
    _put_back(workspace, before, workspace.records)
    workspace.tell(_("The earlier plan is back. The news and any new orders are still waiting."))


def go_back_to(workspace: Workspace, time: int) -> None:
    """Mend a mistyped time: take back the re-plans that are later than `time`, and move later news to it."""
    workspace.catch_up()
    plans = (plan for _kind, plan in _plans(workspace))
    earlier = next((plan for plan in plans if not plan.day.progress or plan.day.progress.now <= time), None)
    require(earlier, _("This day has no plan from before {time:clock}.", time=time))
    assert earlier
    later = {key: item for key, item in news_in_force(workspace.saved.events).items() if item.time > time}
    corrections = [Event(news=replace(item, time=time), voids=key) for key, item in later.items()]
    _put_back(workspace, earlier, workspace.records, corrections)
    workspace.tell(_("The day is back at {time:clock}. Re-plan for new times.", time=time))


def _setting_aside(workspace: Workspace) -> DayRecords:
    aside = SetAside(workspace.latest.id, workspace.all_news) if workspace.latest and workspace.live_plan else None
    return replace(workspace.records, set_aside=aside)


def set_aside(workspace: Workspace, plan: Plan) -> None:
    """Go back to the morning's routes, with no news. The day under way is kept for `resume`."""
    workspace.catch_up()
    morning = morning_plan(workspace)
    day = replace(workspace.day, rules=replace(workspace.day.rules, late_for=()))
    fresh = with_orders(plan, morning.orders if morning else {}, day)
    _put_back(workspace, fresh, _setting_aside(workspace), events_for((), replacing=workspace.saved.events))


def resume(workspace: Workspace, aside: SetAside) -> None:
    """Undo starting afresh. If there has been news since, that day is set aside in its turn."""
    workspace.catch_up()
    plan = plan_by_id(workspace, aside.plan_id)
    require(plan, _("The plan of the day under way has been deleted."))
    assert plan
    _put_back(workspace, plan, _setting_aside(workspace), events_for(aside.news, replacing=workspace.saved.events))
    workspace.tell(_("The day under way is back, with its news."))
