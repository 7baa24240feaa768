"""Carrying a change over to a day or a plan that someone else has changed meanwhile."""

from dataclasses import replace
from difflib import SequenceMatcher

from cvrptw.dispatch.lists.travel_times import uploaded_matrix
from cvrptw.files.edits import with_places
from cvrptw.model import Day, Plan, require
from cvrptw.model.ids import free_reference
from cvrptw.planning.edit import with_orders
from cvrptw.records.day import DayRecords, TravelTimes
from cvrptw.records.merging import merged
from cvrptw.roads.sources import Roads
from cvrptw.wording import _


def rebased_records(base: DayRecords, mine: DayRecords, theirs: DayRecords, roads: Roads) -> DayRecords:
    """Merge the records. If both sides changed the places, the legs between them are worked out."""
    if theirs is base:
        return mine
    # Each reading of a list makes its own consignments, so merging two would deliver the new ones twice.
    require(
        base.lists in (mine.lists, theirs.lists),
        _("The list has changed in another tab, so this was not done. You now see the latest."),
    )
    records = _with_distinct_ids(merged(base, mine, theirs))
    has_all_times = {place.id for place in records.places} <= set(records.times.place_ids)
    if has_all_times and base.times in (mine.times, theirs.times):
        return records
    timed = theirs if mine.lists == base.lists else mine
    day = with_places(replace(timed.day, fleet=()), records.places, roads, uploaded_matrix(records))
    return replace(records, times=TravelTimes.of(day))


def _with_distinct_ids(records: DayRecords) -> DayRecords:
    """Two dispatchers may each have added a stop with the same id."""
    taken = {records.depot.stop.id, *records.bases}
    consignments = dict(records.consignments)
    for key, each in consignments.items():
        if each.is_due:
            consignments[key] = each.edited_to(replace(each.stop, id=free_reference(each.stop.id, taken)))
            taken.add(consignments[key].stop.id)
    return replace(records, consignments=consignments)


def rebased_plan(base: Plan, mine: Plan, theirs: Plan, day: Day) -> Plan:
    """Make the moves that led from `base` to `mine` on their routes instead."""
    if (theirs.orders, theirs.day.progress) == (base.orders, base.day.progress):
        return mine
    require(not (mine.day.progress or theirs.day.progress), why_not_done())
    orders = {name: list(order) for name, order in theirs.orders.items()}
    moved = {name: _moved(base.orders.get(name, ()), order) for name, order in mine.orders.items()}
    lifted = set().union(*moved.values(), (entry.stop.id for entry in mine.left_off if entry not in base.left_off))
    orders = {name: [each for each in order if each not in lifted - day.bases.keys()] for name, order in orders.items()}
    for name, order in mine.orders.items():
        target = orders.setdefault(name, [])
        at = 0
        for stop_id in order:
            if stop_id in moved[name]:
                target.insert(at, stop_id)
            at = target.index(stop_id, at) + 1 if stop_id in target[at:] else at
    return with_orders(mine, orders, day)


def why_not_done() -> str:
    return _("The plan has changed in another tab, so this was not done. You now see the latest.")


def broken_locks(locked: frozenset[str], before: Plan, after: Plan) -> frozenset[str]:
    """Find those of the locked vehicles whose routes differ between the plans."""
    return frozenset(name for name in locked if before.orders.get(name, ()) != after.orders.get(name, ()))


def _moved(before: tuple[str, ...], after: tuple[str, ...]) -> set[str]:
    """Find the stops that are new on a route, or out of their old order."""
    blocks = SequenceMatcher(None, before, after, autojunk=False).get_matching_blocks()
    return set(after) - {stop_id for _old, start, size in blocks for stop_id in after[start : start + size]}
