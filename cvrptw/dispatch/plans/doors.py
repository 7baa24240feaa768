"""Parting a consignment from its door, and joining two doors. Both are kept as edits of the consignments."""

from dataclasses import replace

from cvrptw.dispatch.plans.moves import plan_to_edit
from cvrptw.dispatch.workspace import Workspace
from cvrptw.model import Day, Fact, Stop, require
from cvrptw.planning.edit import with_orders
from cvrptw.records.merging import new_id
from cvrptw.timetable.gathering import gathered
from cvrptw.wording import _


def part(workspace: Workspace, stop_id: str) -> None:
    """Make the consignment a stop of its own. It stays where it is on its route."""
    plan = plan_to_edit(workspace)
    stop = _door(plan.day, stop_id)[0]
    day = plan.day.with_stop(replace(stop, is_parted=True, joined_as=""))
    workspace.adopt(with_orders(plan, plan.orders, day), "edited", _("{stop} is a stop of its own", stop=stop.label))


def join(workspace: Workspace, stop_id: str, other_id: str) -> None:
    """Make two doors one, and serve it in one call if the routes allow that."""
    plan = plan_to_edit(workspace)
    day = plan.day
    mark = new_id()
    for stop in (*_door(day, stop_id), *_door(day, other_id)):
        day = day.with_stop(replace(stop, joined_as=mark))
    joined = gathered(with_orders(plan, plan.orders, day), workspace.locked, only=stop_id)
    labels = {"stop": day.stop(stop_id).label, "other": day.stop(other_id).label}
    workspace.adopt(joined, "edited", _("{stop} and {other} are one door", **labels))
    if any(stop.id == stop_id for stop in joined.parted_stops):
        workspace.tell(_("These routes have no room for one visit to both. Solve again to look for some."), "warning")


def doors_to_join(day: Day, stop_id: str) -> list[Stop]:
    """List one consignment for each of the other doors, the nearest first."""
    own = {stop.id for stop in _door(day, stop_id)}
    settled = day.progress.settled if day.progress else frozenset()
    others = [stop for stop in day.stops if stop.id not in own and stop.id not in settled | day.fetching.keys()]
    by_door = {day.doors.get(stop.id, (stop,))[0].id: stop for stop in reversed(others)}
    return sorted(by_door.values(), key=lambda stop: (day.travel[day.index[stop_id], day.index[stop.id]], stop.label))


def _door(day: Day, stop_id: str) -> list[Stop]:
    """List the stop, and then the other consignments for its door."""
    require(stop_id in day.index and stop_id not in day.bases, Fact("unknown-stop", stop=stop_id))
    return [day.stop(stop_id), *(s for s in day.doors.get(stop_id, ()) if s.id != stop_id and not s.is_base)]
