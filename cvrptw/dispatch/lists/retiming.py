"""Timing a day's places once a list has been added or read again."""

from collections.abc import Iterable
from dataclasses import replace

from cvrptw.dispatch.lists import several_lists
from cvrptw.dispatch.lists.relisting import ListRead, is_about
from cvrptw.dispatch.lists.travel_times import has_uploaded_times, uploaded_matrix
from cvrptw.files.edits import has_moved_far, with_places
from cvrptw.model import Day, Fact, InputError, Problem, Stop
from cvrptw.records.day import DayRecords, TravelTimes
from cvrptw.records.lists import SenderList
from cvrptw.roads.sources import Roads, with_times_for

_NOT_FROM_THE_LIST = ("readdressed", "readdressed-same-times", "fleet-columns-unused")


def with_travel_times(records: DayRecords, before: DayRecords, read: ListRead, roads: Roads) -> DayRecords:
    """Time the places of `with_list`, and gather the day's warnings."""
    if len(records.lists_in_force) > 1:
        day = _timed_among_others(records, before, read, roads)
        records = replace(records, disclosures=tuple(dict.fromkeys([*day.disclosures, *read.day.disclosures])))
    else:
        day = _timed_alone(records, before, read, roads)
    has_own_hours = records.depot.stop.windows != read.day.depot.windows
    own = [each for each in day.warnings if not (has_own_hours and each.fact.kind == "depot-hours-widened")]
    kept = [
        each
        for each in before.warnings
        if each.fact.kind in _NOT_FROM_THE_LIST or not is_about(before, each.list_id, read.replaces)
    ]
    marked = [each if each in kept and not each.list_id else replace(each, list_id=read.sent.id) for each in own]
    warnings = {(each.list_id if each.source else "", each): each for each in (*marked, *kept)}
    return replace(records, times=TravelTimes.of(day), warnings=tuple(warnings.values()))


def _timed_among_others(records: DayRecords, before: DayRecords, read: ListRead, roads: Roads) -> Day:
    was = before.lists.get(read.sent.id)
    has_new_legs = not was or _matrix_as_read(was) != _matrix_as_read(read.sent) or _has_new_rows(records, before)
    is_uploaded = read.is_timed and has_uploaded_times(read.day)
    own = _with_ids_of(records, read) if is_uploaded and has_new_legs else None
    day = several_lists.timed_among_others(records, before, own, roads)
    warnings = [*read.day.warnings, *day.warnings]
    if read.day.depot.id in read.rows and has_moved_far(read.day.depot, records.depot.listed):
        fact = Fact("other-depot", name=read.day.depot.label, depot=day.depot.label)
        warnings.append(Problem(fact, read.sent.file.name if read.sent.file else "", read.rows[read.day.depot.id]))
    return replace(day, warnings=tuple(warnings))


def _has_new_rows(records: DayRecords, before: DayRecords) -> bool:
    due = [{key for key, each in version.consignments.items() if each.is_due} for version in (records, before)]
    return not due[0] <= due[1]


def _timed_alone(records: DayRecords, before: DayRecords, read: ListRead, roads: Roads) -> Day:
    """Time a day of one list, from the reading's legs or, if it has none, from the day's."""
    old = replace(before.day, fleet=(), warnings=read.day.warnings)
    places = records.places
    was, now = (each.lists.get(read.sent.id) for each in (before, records))
    is_the_same_matrix = was and now and _matrix_as_read(was) == _matrix_as_read(now)
    has_new_places = not {place.id for place in places} <= (read.day.index if read.is_timed else old.index).keys()
    matrix = uploaded_matrix(records) if has_new_places else None
    if not read.is_timed:
        _require_times(records, old, read, roads)
        day = with_places(old, places, roads, matrix)
        moved = [place.id for place in places if place.id in old.index and has_moved_far(old.stop(place.id), place)]
        return with_times_for(day, moved, roads)
    if is_the_same_matrix and _locations(places) == _locations(old.places):
        return with_places(old, places, roads)
    day = with_places(_with_ids_of(records, read), places, roads, matrix)
    # A stop that was moved away from its uploaded times stays without them.
    moved_away = (old.estimated | old.from_roads) - day.estimated - day.from_roads
    return with_times_for(day, moved_away & day.index.keys() if is_the_same_matrix else (), roads)


def _matrix_as_read(sent: SenderList) -> object:
    return sent.matrix, sent.options.matrix_unit, sent.options.matrix_speed


def _locations(places: Iterable[Stop]) -> list[object]:
    return [(place.id, place.address, place.position) for place in places]


def _with_ids_of(records: DayRecords, read: ListRead) -> Day:
    """Give the stops of the reading, and their legs, the ids that they have in the day."""
    listed = (each for each in records.consignments.values() if each.list_id == read.sent.id and not each.is_withdrawn)
    ids = {each.listed.id: each.stop.id for each in listed} | {read.day.depot.id: records.depot.stop.id}
    legs = replace(read.day.legs, origins={ids.get(key, key): each for key, each in read.day.legs.origins.items()})
    places = [
        replace(p, id=ids.get(p.id, p.id), from_depot=ids.get(p.from_depot, p.from_depot)) for p in read.day.places
    ]
    return replace(read.day, fleet=(), estimate=records.options.estimate).with_places(places, legs)


def _require_times(records: DayRecords, old: Day, read: ListRead, roads: Roads) -> None:
    """Refuse the new rows that neither the uploaded matrix nor a position can time."""
    if all(place.position for place in records.places):
        return
    matrix = uploaded_matrix(records)
    problems = []
    for each in (each for each in records.consignments.values() if each.is_due and each.stop.id not in old.index):
        try:
            with_places(old, [*old.places, replace(each.stop, pair="", from_depot="")], roads, matrix)
        except InputError:
            file = read.sent.file.name if read.sent.file else ""
            problems.append(Problem(Fact("new-stop-untimed", stop=each.stop.label), file, each.row))
    if problems:
        raise InputError(*problems)
