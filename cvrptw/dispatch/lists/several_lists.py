"""Keeping several lists apart in one day: their ids, their senders and their travel times."""

from collections import Counter
from collections.abc import Collection
from dataclasses import replace

import numpy as np

from cvrptw.files.edits import has_moved_far
from cvrptw.model import Day, Fact, Seconds, Travel
from cvrptw.model.ids import free_reference, senders_code
from cvrptw.records.consignments import Consignment
from cvrptw.records.day import DayRecords
from cvrptw.records.lists import SenderList
from cvrptw.roads.sources import Roads, placed, with_times_for

_BETWEEN_LISTS = Fact("between-lists-estimated"), Fact("between-lists-by-road")


def with_distinct_ids(records: DayRecords, fixed: Collection[str] = ()) -> DayRecords:
    """Give each listed consignment its list's id, or SENDER/ID if several lists use that. The `fixed` keep theirs."""
    owners = {key: sent for sent in records.lists_in_force for key in records.consignments_of(sent)}
    listed = {key: each for key, each in records.consignments.items() if key in owners and not each.is_withdrawn}
    uses = Counter(each.listed.id for each in listed.values())
    bases = {records.depot.stop.id, *records.bases}
    free = {key: each for key, each in listed.items() if key not in fixed or each.stop.id in bases}
    others = ((key, each) for key, each in records.consignments.items() if key not in free)
    taken = bases | {each.stop.id for key, each in others if each.is_due or key in fixed}
    consignments = dict(records.consignments)
    for key, each in free.items():
        wanted = each.listed.id if uses[each.listed.id] == 1 else senders_code(owners[key].sender, each.listed.id)
        consignments[key] = called(each, free_reference(wanted, taken))
        taken.add(consignments[key].stop.id)
    return replace(records, consignments=consignments)


def called(consignment: Consignment, stop_id: str) -> Consignment:
    if consignment.stop.id == stop_id:
        return consignment
    plain = consignment.without_edits("id")
    return plain if stop_id == plain.listed.id else replace(plain, edits=plain.edits | {"id": stop_id})


def with_senders(records: DayRecords) -> DayRecords:
    """On a day with several lists, name the sender on each stop whose row names none."""
    lists = records.lists_in_force
    for sent in lists if len(lists) > 1 else ():
        records = with_sender_changed(records, sent, "", sent.sender)
    return records


def with_sender_changed(records: DayRecords, sent: SenderList, old: str, new: str) -> DayRecords:
    changed = {
        key: replace(each, listed=replace(each.listed, sender=new))
        for key, each in records.consignments_of(sent).items()
        if each.listed.sender == old
    }
    return replace(records, consignments=records.consignments | changed)


def with_known_legs(records: DayRecords, before: DayRecords, roads: Roads) -> tuple[Day, set[str]]:
    """Lay the legs of `before` between the places of `records`, following each consignment through a change of id.

    Also return the places whose legs are still to be worked out, since they are new or have moved.
    """
    old = before.day
    was = {base_id: base_id for base_id in records.bases if base_id in before.bases}
    was[records.depot.stop.id] = old.depot.id
    for key, each in records.consignments.items():
        if each.is_due and key in before.consignments and before.consignments[key].is_due:
            was[each.stop.id] = before.consignments[key].stop.id
    places = placed(records.places, roads)
    legs = old.legs.among((), [old.index[was[place.id]] if place.id in was else 0 for place in places])
    origins = {new_id: old.legs.origins[old_id] for new_id, old_id in was.items() if old_id in old.legs.origins}
    day = replace(old, fleet=(), warnings=()).with_places(places, replace(legs, origins=origins))
    stale = {place.id for place in places if place.id not in was}
    for place in (place for place in places if place.id in was and place.position):
        earlier = old.stop(was[place.id])
        is_uploaded = old.legs.origin(earlier.id).basis == "matrix"
        if has_moved_far(earlier, place) if is_uploaded else earlier.position != place.position:
            stale.add(place.id)
    return day, stale


def timed_among_others(records: DayRecords, before: DayRecords, own: Day | None, roads: Roads) -> Day:
    """Time a day of several lists. `own` has the uploaded legs of one of them, which serve only its own places."""
    day, stale = with_known_legs(records, before, roads)
    day = with_times_for(day, stale, roads)
    if not own:
        return day
    ids = [place.id for place in own.places if place.id in day.index and own.legs.origin(place.id).basis == "matrix"]
    here, there = (np.ix_(*[[each.index[place_id] for place_id in ids]] * 2) for each in (day, own))

    def overlaid(table: Seconds, uploaded: Seconds) -> Seconds:
        table = table.copy()
        table[here] = uploaded[there]
        return table

    metres = day.legs.metres
    origins = {place_id: own.legs.origin(place_id) for place_id in ids}
    if metres is not None and own.legs.metres is not None:
        metres = overlaid(metres, own.legs.metres)
    elif metres is not None:
        origins = {key: replace(each, metres_basis=day.legs.metres_basis(key)) for key, each in origins.items()}
    legs = Travel(seconds=overlaid(day.matrix, own.matrix), metres=metres, origins={**day.legs.origins, **origins})
    day = replace(day, legs=legs)
    meets_another_matrix = any(stop.id not in ids and legs.origin(stop.id).basis == "matrix" for stop in day.stops)
    if meets_another_matrix:
        return replace(day, disclosures=tuple(dict.fromkeys([*day.disclosures, _BETWEEN_LISTS[bool(roads.osrm)]])))
    return day


def without_joins(disclosures: tuple[Fact, ...]) -> tuple[Fact, ...]:
    """Drop the caveat about the legs between two lists that each have a matrix."""
    return tuple(each for each in disclosures if each not in _BETWEEN_LISTS)
