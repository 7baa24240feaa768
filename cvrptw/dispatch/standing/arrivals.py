"""Keeping a day's standing consignments as the standing orders say."""

from dataclasses import replace

from cvrptw.dispatch.lists.travel_times import uploaded_matrix
from cvrptw.dispatch.workspace import Workspace
from cvrptw.files.edits import with_places
from cvrptw.model import InputError, ServiceError, Stop
from cvrptw.model.ids import free_reference
from cvrptw.records.consignments import Consignment
from cvrptw.records.day import DayRecords, TravelTimes
from cvrptw.records.standing import StandingOrder
from cvrptw.roads.sources import Roads, placed
from cvrptw.store.calendar import office_calendar
from cvrptw.store.preferences import STANDING_ORDERS
from cvrptw.store.standing import day_with_standing_orders
from cvrptw.wording import _


def takes_standing_orders(records: DayRecords) -> bool:
    """A sample, a past day, a copy with its original's date and a day that awaits its first list take none."""
    return not (records.is_sample or records.is_past or records.is_blank or records.copied_for == records.date)


def falling_on_the_day(workspace: Workspace) -> list[StandingOrder]:
    """List the orders of the open day's date, skipped or not."""
    orders = workspace.store.preference(STANDING_ORDERS)
    if not (orders and takes_standing_orders(workspace.records)):
        return []
    calendar = office_calendar(workspace.store)
    return [order for order in orders.values() if order.falls_on(workspace.records.date, calendar)]


def other_day_with_them(workspace: Workspace) -> str:
    """Return the id of another day of this date that has its standing orders, or a blank."""
    day_id = day_with_standing_orders(workspace.store.path, workspace.records.date)
    return "" if day_id == workspace.records.id else day_id


def take_in_standing_orders(workspace: Workspace) -> None:
    """Add, change and remove the open day's standing consignments. Once vehicles are out, they are only added."""
    before = records = workspace.records
    if not takes_standing_orders(before):
        return
    orders = [order for order in falling_on_the_day(workspace) if before.date not in order.skipped]
    if orders and other_day_with_them(workspace):
        orders = []
    wanted = {order.key_on(before.date): order for order in orders}
    present = {key: each for key, each in before.consignments.items() if each.standing and not each.is_in_the_stock}
    if present and workspace.live_plan:
        settled = {each.standing for each in present.values()}
        wanted, present = {key: order for key, order in wanted.items() if order.id not in settled}, {}
    if gone := present.keys() - wanted.keys():
        records = _without(records, gone)
    # When the day is given another date, an order that falls on both keeps its edits.
    edited = {each.standing: each for each in present.values() if each.is_due}
    for key, order in wanted.items():
        known = before.consignments.get(key)
        if known and (not known.is_due or key not in present or _is_up_to_date(known, order)):
            continue
        try:
            records = _with_order(records, order, edited.get(order.id), workspace.roads)
        except (InputError, ServiceError) as error:
            said = _(
                "The standing order for {stop} cannot be put on this day. {cause}", stop=order.stop.label, cause=error
            )
            workspace.tell(said, "warning")
    if records is not before:
        _save(workspace, records)


def _save(workspace: Workspace, records: DayRecords) -> None:
    """Save what is no change of the dispatcher's, so that the last upload can still be thought over."""
    thought, seen = workspace.second_thought, workspace.saved.stamp
    workspace.save(records)
    if thought and thought.stamp == seen:
        workspace.second_thought = thought._replace(stamp=workspace.saved.stamp)


def _is_up_to_date(consignment: Consignment, order: StandingOrder) -> bool:
    listed = consignment.listed
    return order.stop == (listed if order.stop.position else listed.moved_to(None))


def _without(records: DayRecords, keys: set[str]) -> DayRecords:
    kept = replace(records, consignments={key: each for key, each in records.consignments.items() if key not in keys})
    return replace(kept, times=TravelTimes.of(kept.day))


def _with_order(records: DayRecords, order: StandingOrder, earlier: Consignment | None, roads: Roads) -> DayRecords:
    """Give the day the order's consignment, with the edits of its `earlier` version, and work out its legs."""
    key = order.key_on(records.date)
    others = _without(records, {key})
    _depot, listed = placed([records.depot.stop, order.stop], roads)
    new = earlier.relisted(listed, 0) if earlier else Consignment(listed=listed, standing=order.id)
    new = new.edited_to(replace(new.stop, id=free_reference(new.stop.id, set(others.day.index))))
    after = replace(records, consignments=records.consignments | {key: new})
    is_where_it_was = key in records.consignments and _location(records.consignments[key].stop) == _location(new.stop)
    if not is_where_it_was:
        day = with_places(others.day, after.places, roads, uploaded_matrix(records))
        after = after.giving(day)
    after.day  # noqa: B018 (making it checks the stop against the day's fleet)
    return after


def _location(stop: Stop) -> object:
    return stop.id, stop.address, stop.position
