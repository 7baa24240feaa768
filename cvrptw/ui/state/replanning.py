"""A day under way: keeping its routes, taking a re-plan back, starting afresh, and copying or exporting it."""

from collections.abc import Iterator
from dataclasses import replace

from cvrptw.model import Day, InputError, Plan, Progress, Stop, VehicleType, require
from cvrptw.planning.edit import with_orders
from cvrptw.planning.remedies import Remedy, remedies
from cvrptw.planning.replan import as_it_stands
from cvrptw.reports.route_words import vehicle_and_driver
from cvrptw.store import SavedDay, SavedPlan, Store
from cvrptw.store.records import SetAside
from cvrptw.ui.state import news, solving
from cvrptw.ui.state.date_and_drivers import keeping_date_and_drivers
from cvrptw.ui.state.workspace import Workspace
from cvrptw.wording import _


def keep_routes(workspace: Workspace, plan: Plan) -> None:
    """Time the same routes for the day as it is now."""
    if workspace.live_plan:
        workspace.adopt(news.standing(workspace, plan), "edited")
        return
    day = workspace.day
    stand_ins = _stand_ins(plan, day)
    orders = {stand_ins.get(name, name): order for name, order in plan.orders.items() if order}
    workspace.adopt(with_orders(plan, orders, day), "edited")
    for gone, name in stand_ins.items():
        said = _("{vehicle} takes the route of {gone:vehicle}.", vehicle=vehicle_and_driver(day, name), gone=gone)
        workspace.tell(said)


def _stand_ins(plan: Plan, day: Day) -> dict[str, str]:
    """For each route whose vehicle no longer goes out, an idle one of its type, unless a stop is locked to it."""
    idle = [vehicle for name, vehicle in day.vehicles.items() if not plan.orders.get(name)]
    locked = {stop.vehicle for stop in day.stops}
    found = {}
    for gone in (route.vehicle for route in plan.routes if route.vehicle.name not in day.vehicles):
        spare = next((vehicle for vehicle in idle if vehicle.type.name == gone.type.name), None)
        if spare and gone.name not in locked:
            idle.remove(spare)
            found[gone.name] = spare.name
    return found


def use_fleet(workspace: Workspace, plan: Plan, fleet: tuple[VehicleType, ...]) -> None:
    """Plan the rest with this fleet. One that lacks a vehicle that is out is refused, and nothing changes."""
    solving.require_saved_edits(workspace)
    day = keeping_date_and_drivers(replace(workspace.day, fleet=fleet), workspace.day)

    workspace.change(day)
    workspace.reset_widgets()
    solving.plan_the_rest(workspace, plan)


def remedies_now(workspace: Workspace, plan: Plan, stop: Stop) -> list[Remedy]:
    """What would serve the stop, with the vehicles where they are now."""
    plan = news.plan_now(workspace, plan)
    known = workspace.memory.remedies.get(plan, dict)
    if stop.id not in known:
        known[stop.id] = remedies(plan, stop)
    return known[stop.id]


def apply_remedy(workspace: Workspace, plan: Plan, stop: Stop, offered: Remedy) -> None:
    """The clock may have moved since the remedy was offered, so it is found again."""
    still_works = [remedy for remedy in remedies_now(workspace, plan, stop) if remedy.message == offered.message]
    require(
        still_works,
        _("The vehicles have moved on, and that no longer works for {stop}. Nothing has changed.", stop=stop.label),
    )
    workspace.adopt(still_works[0].applied(news.plan_now(workspace, plan)), "edited")
    workspace.tell(
        _(
            "{remedy}: done. {stop} is now on {vehicle:vehicle}.",
            remedy=offered.message,
            stop=stop.label,
            vehicle=still_works[0].slot.vehicle.name,
        )
    )


def _plans(store: Store, day_id: str) -> Iterator[SavedPlan]:
    """The newest first."""
    return filter(None, (store.plan(entry.id) for entry in store.plans() if entry.day_id == day_id))


def plan_before(workspace: Workspace, progress: Progress) -> Plan | None:
    """The plan that the drivers had before this re-plan: the one saved before its first version.

    An edit that took in no news is a version of the re-plan that it was made on, whatever the time was by then.
    """
    versions = [progress]
    before = None
    newer = None
    for saved in _plans(workspace.store, workspace.saved.id):
        found = saved.plan.day.progress
        if found and newer and newer.kind == "edited" and found.news == progress.news:
            versions.append(found)
        if newer and found not in versions:
            before = saved.plan
        newer = saved if found in versions else None
    return before


def take_back(workspace: Workspace, before: Plan) -> None:
    workspace.put_back(before, news=workspace.news)
    workspace.tell(_("The earlier plan is back. The news and any new orders are still waiting."))


def _morning_plan(store: Store, day_id: str) -> SavedPlan | None:
    return next((saved for saved in _plans(store, day_id) if not saved.plan.day.progress), None)


def _in_the_morning(day: Day) -> Day:
    return replace(day, rules=replace(day.rules, late_for=()))


def _as_set_aside(workspace: Workspace) -> SetAside | None:
    return SetAside(workspace.latest.id, workspace.news) if workspace.latest and workspace.live_plan else None


def set_aside(workspace: Workspace, plan: Plan) -> None:
    """Go back to the morning's routes, with no news. The day under way is kept for `resume`."""
    morning = _morning_plan(workspace.store, workspace.saved.id)
    fresh = with_orders(plan, morning.plan.orders if morning else {}, _in_the_morning(workspace.day))
    workspace.put_back(fresh, news=None, set_aside=_as_set_aside(workspace))


def start_afresh(workspace: Workspace, plan: Plan) -> None:
    solving.require_saved_edits(workspace)
    set_aside(workspace, plan)
    solving.solve(workspace)


def resume(workspace: Workspace, aside: SetAside) -> None:
    """Undo starting afresh. If there has been news since, that day is set aside in its turn."""
    found = workspace.store.plan(aside.plan_id)
    require(found, _("The plan of the day under way has been deleted."))
    assert found
    workspace.put_back(found.plan, news=aside.news, set_aside=_as_set_aside(workspace))
    workspace.tell(_("The day under way is back, with its news."))


def before_any_news(store: Store, saved: SavedDay, latest: SavedPlan | None) -> tuple[SavedDay, SavedPlan | None]:
    """What a copy of the day starts with."""
    if latest and latest.plan.day.progress:
        latest = _morning_plan(store, saved.id)
    return replace(saved, day=_in_the_morning(saved.day), news=None), latest


def to_export(workspace: Workspace) -> tuple[Day, Plan | None]:
    """The day and its plan. A day under way always has one, which holds all of the news."""
    plan = workspace.live_plan
    if not plan:
        return workspace.day, workspace.current_plan
    if not workspace.current_plan:
        plan = _with_all_the_news(workspace, plan)
    # The list keeps its cancelled stops, but it may lack a place that a vehicle has been to.
    is_whole = plan.day.index.keys() - plan.day.fetching.keys() <= workspace.day.index.keys()
    return workspace.day if is_whole else plan.day, plan


def _with_all_the_news(workspace: Workspace, plan: Plan) -> Plan:
    time = workspace.last_heard
    try:
        return as_it_stands(plan, time, workspace.news, workspace.day)
    except InputError:
        # The list or the fleet has lost something that is out, so the plan's own stand in.
        return as_it_stands(plan, time, workspace.news)
