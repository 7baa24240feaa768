"""Changing the standing orders and the closed days, and passing each change on to the days that are not past."""

import datetime
from collections.abc import Callable
from dataclasses import replace
from itertools import count

from cvrptw.dispatch.office.set_up import current_days
from cvrptw.dispatch.standing.arrivals import take_in_standing_orders
from cvrptw.dispatch.workspace import Workspace
from cvrptw.model import Stop, require
from cvrptw.model.calendar import ONE_DAY, Calendar, Closure
from cvrptw.records.merging import merged
from cvrptw.records.standing import StandingOrder
from cvrptw.roads.sources import placed
from cvrptw.store import Store
from cvrptw.store.calendar import CALENDAR
from cvrptw.store.preferences import STANDING_ORDERS
from cvrptw.wording import _

Orders = dict[str, StandingOrder]
_LONGEST_CLOSURE = datetime.timedelta(366)


def standing_orders(store: Store) -> Orders:
    return store.preference(STANDING_ORDERS) or {}


def new_order(workspace: Workspace, like: Stop | None = None) -> StandingOrder:
    """Draft an order. One made from a stop of the open day starts on the day after, since that day has the stop."""
    taken = {order.stop.id for order in standing_orders(workspace.store).values()}
    stop_id = next(name for number in count(1) if (name := f"R{number}") not in taken)
    today = datetime.date.today()
    if not like:
        return StandingOrder(stop=Stop(id=stop_id, kind="collection"), weekdays=frozenset(), first=today)
    records = workspace.records
    senders = (records.sender_of(each) for each in records.consignments.values() if each.is_due and each.stop == like)
    stop = replace(like, id=stop_id, name=like.label, sender=next(senders, ""), remembered=frozenset())
    stop = replace(stop, pair="", from_depot="", reference="", due=None, cash=0)
    if like.is_looked_up or "position" in like.remembered:
        stop = stop.moved_to(None)
    first = max(today, records.date + ONE_DAY)
    return StandingOrder(stop=stop, weekdays=frozenset({records.date.weekday()}), first=first)


def keep(workspace: Workspace, order: StandingOrder, before: StandingOrder | None = None) -> None:
    """Store a new order, or the changes since `before`, on top of what another tab has changed meanwhile."""
    stop = order.stop
    require(stop.name or stop.address, _("Give the customer's name or address."))
    require(order.weekdays, _("Choose at least one weekday."))
    require(order.first <= (order.last or order.first), _("The last day comes before the first."))
    if not stop.name:
        order = replace(order, stop=replace(stop, name=stop.address))

    def changed(orders: Orders) -> Orders:
        require(not before or order.id in orders, _("That standing order has been deleted."))
        return orders | {order.id: merged(before, order, orders[order.id]) if before else order}

    _change(workspace, changed)
    if not placed([workspace.day.depot, stop], workspace.roads)[1].position:
        said = _(
            "{stop} has no position, so it can come only onto a day whose travel times name it.", stop=order.stop.label
        )
        workspace.tell(said, "warning")


def delete(workspace: Workspace, order_id: str) -> None:
    _change(workspace, lambda orders: {key: order for key, order in orders.items() if key != order_id})


def set_skipped(workspace: Workspace, order_id: str, date: datetime.date, *, is_skipped: bool) -> None:
    """Skip one day of an order, or take it up again, even if its stop was deleted in the table."""

    def changed(orders: Orders) -> Orders:
        require(order_id in orders, _("That standing order has been deleted."))
        order = orders[order_id]
        return orders | {
            order_id: replace(order, skipped=order.skipped | {date} if is_skipped else order.skipped - {date})
        }

    for day in _days_not_past(workspace):
        own = day.records.consignments
        keys = [key for key, each in own.items() if each.standing == order_id and not each.is_in_the_stock]
        for key in keys if day.records.date == date else ():
            if is_skipped:
                require(not day.live_plan, _("The vehicles are out. Cancel the stop under Re-plan instead."))
            elif own[key].is_deleted:
                day.save(replace(day.records, consignments={other: own[other] for other in own if other != key}))
    _change(workspace, changed)


def close_on_weekdays(workspace: Workspace, weekdays: frozenset[int]) -> None:
    require(len(weekdays) < 7, _("The office must be open on some weekday."))
    _change_calendar(workspace, lambda old: replace(old, closed_weekdays=weekdays))


def close(workspace: Workspace, closure: Closure) -> None:
    require(closure.first <= closure.last, _("The last day comes before the first."))
    require(closure.last - closure.first <= _LONGEST_CLOSURE, _("That is more than a year. Check the dates."))
    _change_calendar(workspace, lambda old: replace(old, closures=tuple(sorted({*old.closures, closure}))))


def reopen(workspace: Workspace, closure: Closure) -> None:
    _change_calendar(workspace, lambda old: replace(old, closures=tuple(sorted(set(old.closures) - {closure}))))


def _change(workspace: Workspace, how: Callable[[Orders], Orders]) -> None:
    workspace.store.change_preference(STANDING_ORDERS, lambda stored: how(stored or {}))
    _pass_on(workspace)


def _change_calendar(workspace: Workspace, how: Callable[[Calendar], Calendar]) -> None:
    workspace.store.change_preference(CALENDAR, lambda stored: how(stored or Calendar()))
    _pass_on(workspace)


def _days_not_past(workspace: Workspace) -> list[Workspace]:
    workspace.catch_up()
    return [each for each in (workspace, *current_days(workspace)) if not each.records.is_past]


def _pass_on(workspace: Workspace) -> None:
    for day in _days_not_past(workspace):
        take_in_standing_orders(day)
