"""What each driver has been given, and the message that would bring them up to date."""

from collections.abc import Iterable
from typing import NamedTuple

from cvrptw.caches import erasable_cache
from cvrptw.dispatch.workspace import Workspace
from cvrptw.model import Plan, require
from cvrptw.planning.changes import Change, changes
from cvrptw.planning.live.rescuers import help_for
from cvrptw.store import Store
from cvrptw.store.plans import Handout
from cvrptw.store.store import SavedDay
from cvrptw.wording import _


class Message(NamedTuple):
    change: Change
    since: int
    """The id of the plan that the driver had before it."""
    plan_id: int
    sent: Handout | None = None


@erasable_cache(32)
def _opened(store: Store, epoch: int, plan_id: int) -> Plan | None:
    """The epoch is a part of the key, since only an erasure or a restore changes a saved plan's routes or names."""
    saved = store.plans.open(plan_id)
    return saved and saved.plan


def plan_by_id(workspace: Workspace, plan_id: int) -> Plan | None:
    return _opened(workspace.store, workspace.saved.stamp.epoch, plan_id)


def _messages(workspace: Workspace, since: int, plan_id: int, vehicles: Iterable[str]) -> list[Message]:
    before, after = plan_by_id(workspace, since), plan_by_id(workspace, plan_id)
    if not (before and after):
        return []
    still_broken_down = set.intersection(
        *({r.vehicle.name for r in p.routes if r.is_cut_short} for p in (before, after))
    )
    wanted = set(vehicles) - {name for name in still_broken_down if help_for(before, name) == help_for(after, name)}
    return [Message(change, since, plan_id) for change in changes(before, after) if change.vehicle in wanted]


def unsent(workspace: Workspace) -> list[Message]:
    """For each driver, word all that has changed since their last message, or else since their morning's sheet.

    A sheet that is downloaded once the vehicles are out may never reach its driver, so it stands for no message.
    """
    if not (latest := workspace.latest):
        return []
    handouts = workspace.store.plans.handouts(workspace.records.id)
    had = {each.vehicle: each.plan_id for each in handouts if each.since or _is_of_the_morning(workspace, each.plan_id)}
    if not (latest.plan.day.progress or any(each.since for each in handouts)):
        return []
    # A driver with no handout knows no more than the first sheets said or, without those, the morning's last plan.
    plan_ids = [each.plan_id for each in handouts[:1]]
    plan_ids += [entry.id for entry in workspace.store.plans.entries(workspace.records.id)]
    morning = next((plan_id for plan_id in plan_ids if _is_of_the_morning(workspace, plan_id)), plan_ids[-1])
    first = plan_by_id(workspace, morning)
    had = dict.fromkeys([*latest.plan.day.vehicles, *(first.orders if first else ())], morning) | had
    found = (
        message
        for since in set(had.values())
        for message in _messages(workspace, since, latest.id, (name for name in had if had[name] == since))
    )
    return sorted(found, key=lambda message: list(had).index(message.change.vehicle))


def _is_of_the_morning(workspace: Workspace, plan_id: int) -> bool:
    plan = plan_by_id(workspace, plan_id)
    return plan is not None and not plan.day.progress


def sent(workspace: Workspace) -> list[Message]:
    """List the messages that were marked as sent, the last first."""
    return [
        message._replace(sent=handout)
        for handout in reversed(workspace.store.plans.handouts(workspace.records.id))
        if handout.since
        for message in _messages(workspace, handout.since, handout.plan_id, [handout.vehicle])
    ]


def mark_sent(workspace: Workspace, message: Message) -> None:
    """Record that a message was sent, unless another dispatcher has just done so."""
    vehicle = message.change.vehicle
    handouts = workspace.store.plans.handouts(workspace.records.id)
    last = {each.vehicle: (each.plan_id, each.since) for each in handouts if each.since}
    if last.get(vehicle) != (message.plan_id, message.since):
        workspace.store.plans.hand_out(message.plan_id, [vehicle], message.since)


def outdated_sheets(workspace: Workspace) -> list[str]:
    """List the vehicles whose routes have changed since their sheets were downloaded, until messages take over."""
    handouts = workspace.store.plans.handouts(workspace.records.id)
    if not (handouts and workspace.latest) or workspace.live_plan:
        return []
    had = dict.fromkeys(workspace.day.vehicles, handouts[0].plan_id) | {each.vehicle: each.plan_id for each in handouts}
    now = workspace.latest.plan
    return [
        name
        for name in workspace.day.vehicles
        if _timetable(plan_by_id(workspace, had[name]), name) != _timetable(now, name)
    ]


def _timetable(plan: Plan | None, vehicle: str) -> object:
    routes = plan.routes if plan else ()
    return [(route.depart, route.visits, route.back) for route in routes if route.vehicle.name == vehicle]


def is_outdated(store: Store, shown: SavedDay) -> bool:
    """Whether sheets made from the day as it was shown would no longer be right."""
    now = store.open(shown.records.id, shown)
    if not now or (now.stamp.plan_id, now.stamp.epoch) != (shown.stamp.plan_id, shown.stamp.epoch):
        return True
    old, new = (Workspace(store, each).current_plan for each in (shown, now))
    return not (old and new and (old.day.drivers, old.day.rules.date) == (new.day.drivers, new.day.rules.date))


def hand_out_sheets(store: Store, shown: SavedDay, vehicles: Iterable[str]) -> None:
    """Record that these drivers' sheets were made from the plan that was shown. Refuse if that is outdated."""
    require(not is_outdated(store, shown), why_not_downloaded())
    store.plans.hand_out(shown.stamp.plan_id or 0, vehicles)


def why_not_downloaded() -> str:
    return _("The plan has changed in another tab, so nothing was downloaded. Check it, and download again.")
