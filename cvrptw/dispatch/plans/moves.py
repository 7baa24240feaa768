"""Changing the plan by hand: moving and locking stops, taking a remedy, and keeping the routes for a changed day."""

from dataclasses import replace

from cvrptw.caches import erasable_cache
from cvrptw.dispatch.live import news
from cvrptw.dispatch.workspace import Workspace
from cvrptw.model import Day, Plan, Route, Stop, require
from cvrptw.planning import edit
from cvrptw.planning.remedies import Remedy, remedies
from cvrptw.reports.route_words import vehicle_and_driver
from cvrptw.timetable.course import fixed_length
from cvrptw.timetable.placing import whole_door
from cvrptw.wording import _

_remedies = erasable_cache(64)(remedies)


def plan_to_edit(workspace: Workspace) -> Plan:
    """Return the plan. Once vehicles are out it is as of now, so that nothing is moved into the past."""
    plan = workspace.plan
    require(plan, _("There is no plan for this day yet."))
    assert plan
    progress = plan.day.progress
    is_of_now = progress and progress.now == workspace.now and workspace.current_plan
    return plan if is_of_now or not workspace.live_plan else news.plan_as_reported(workspace, plan)


def move(workspace: Workspace, stop_id: str, vehicle: str | None, position: int | None = None) -> None:
    _save_move(workspace, stop_id, vehicle, edit.move(plan_to_edit(workspace), stop_id, vehicle, position))


def drop(workspace: Workspace, stop_id: str, vehicle: str | None, position: int | None) -> None:
    """Move a stop to a position among the calls as shown, where the other half of a pair still is.

    With no position, the stop goes where it does least harm.
    """
    plan = plan_to_edit(workspace)
    if position is None:
        position = edit.least_harmful_position(plan, stop_id, vehicle) if vehicle else None
    elif route := next((route for route in plan.routes if route.vehicle.name == vehicle), None):
        position = _visits_before(plan, route, stop_id, position)
    move(workspace, stop_id, vehicle, position)


def _visits_before(plan: Plan, route: Route, stop_id: str, calls: int) -> int:
    """Count the visits that stay on the route, up to the end of so many `calls` other than the stop's own."""
    fixed = fixed_length(plan.day, route.vehicle.name)
    moving = {stop.id for stop in whole_door(plan.day, plan.orders, stop_id)}
    order = route.order
    others = [call for call in route.call_positions if not any(at >= fixed and order[at] == stop_id for at in call)]
    end = max((call.stop for call in others[:calls]), default=0)
    return sum(at < fixed or order[at] not in moving for at in range(end))


def place(workspace: Workspace, stop_id: str, vehicle: str, order: tuple[str, ...]) -> None:
    """Move a stop to one of the best places that were offered for it."""
    lifted = edit.move(plan_to_edit(workspace), stop_id, None)
    behind = lifted.orders.get(vehicle, ())[: fixed_length(lifted.day, vehicle)]
    moved_on = _("{vehicle:Vehicle} has moved on since. Choose another place.", vehicle=vehicle)
    require(order[: len(behind)] == behind, moved_on)
    _save_move(workspace, stop_id, vehicle, edit.with_orders(lifted, {**lifted.orders, vehicle: order}))


def _save_move(workspace: Workspace, stop_id: str, vehicle: str | None, plan: Plan) -> None:
    if plan.orders == plan_to_edit(workspace).orders:
        return
    label = plan.day.stop(stop_id).label
    to_a_route = _("{stop} to {vehicle:vehicle}", stop=label, vehicle=vehicle) if vehicle else ""
    workspace.adopt(plan, "edited", to_a_route or _("{stop} to the unserved list", stop=label))


def pin(workspace: Workspace, stop_id: str, vehicle: str) -> None:
    plan = plan_to_edit(workspace)
    label = plan.day.stop(stop_id).label
    locked = _("{stop} is locked to {vehicle:vehicle}", stop=label, vehicle=vehicle) if vehicle else ""
    workspace.adopt(edit.pinned(plan, stop_id, vehicle), "edited", locked or _("{stop} is unlocked", stop=label))


def remedies_now(workspace: Workspace, stop: Stop) -> list[Remedy]:
    """Find what would serve the stop, with the vehicles where they are now and the locked routes left alone."""
    plan = plan_to_edit(workspace)
    is_unserved = workspace.current_plan and any(entry.stop.id == stop.id for entry in plan.left_off)
    return _remedies(plan, stop, workspace.locked) if is_unserved else []


def apply_remedy(workspace: Workspace, stop: Stop, offered: Remedy) -> None:
    """Apply a remedy. It is found again first, since the clock, the plan or the locks may have changed."""
    workspace.catch_up()
    remedy = next((each for each in remedies_now(workspace, stop) if each.fact == offered.fact), None)
    require(remedy, _("Things have changed, and that no longer works for {stop}. Nothing was done.", stop=stop.label))
    assert remedy
    workspace.adopt(remedy.applied(plan_to_edit(workspace)), "edited", remedy.message)
    workspace.tell(
        _(
            "{remedy}: done. {stop} is now on {vehicle:vehicle}.",
            remedy=remedy.message,
            stop=stop.label,
            vehicle=remedy.slot.vehicle.name,
        )
    )


def keep_routes(workspace: Workspace, plan: Plan) -> None:
    """Time the same routes for the day as it is now. The route of an absent vehicle goes to an idle one."""
    step = _("Keep these routes")
    if workspace.live_plan:
        workspace.adopt(news.plan_as_reported(workspace, plan), "edited", step)
        return
    day = workspace.day
    stand_ins = _stand_ins(plan, day)
    orders = {stand_ins.get(name, name): order for name, order in plan.orders.items() if order}
    today = workspace.records.today
    locked = frozenset(stand_ins.get(name, name) for name in today.locked).intersection(day.vehicles)
    records = replace(workspace.records, today=replace(today, locked=locked))
    workspace.adopt(edit.with_orders(plan, orders, day), "edited", step, records)
    for gone, name in stand_ins.items():
        said = _("{vehicle} takes the route of {gone:vehicle}.", vehicle=vehicle_and_driver(day, name), gone=gone)
        workspace.tell(said)


def _stand_ins(plan: Plan, day: Day) -> dict[str, str]:
    """Choose an idle vehicle of the same type for each one that stays in, unless a stop is locked to it."""
    idle = [vehicle for name, vehicle in day.vehicles.items() if not plan.orders.get(name)]
    locked = {stop.vehicle for stop in day.stops}
    found = {}
    for gone in (route.vehicle for route in plan.routes if route.vehicle.name not in day.vehicles):
        spare = next((vehicle for vehicle in idle if vehicle.type.name == gone.type.name), None)
        if spare and gone.name not in locked:
            idle.remove(spare)
            found[gone.name] = spare.name
    return found
