"""Taking a new reading of a list into a day's records. It rewrites what is listed, and keeps every edit."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from cvrptw.dispatch.history import COLUMN_OF
from cvrptw.dispatch.lists.matching import free_reference, matches
from cvrptw.dispatch.lists.travel_times import uploaded_matrix
from cvrptw.files.edits import has_moved_far, with_places
from cvrptw.model import Day, Fact, InputError, Problem, Stop
from cvrptw.records.consignments import Consignment, ListedPlace
from cvrptw.records.day import DayRecords, TravelTimes
from cvrptw.records.edits import edits_between
from cvrptw.records.lists import SenderList
from cvrptw.records.merging import new_id
from cvrptw.roads.sources import Roads, with_times_for
from cvrptw.wording import _

_NOT_FROM_THE_LIST = ("readdressed", "readdressed-same-times", "fleet-columns-unused")


class ListRead(NamedTuple):
    sent: SenderList
    day: Day
    """As the list gives it, with no edit."""
    rows: Mapping[str, int]
    states_hours: bool
    is_timed: bool = True
    """Whether its legs are worked out. If not, it is to keep the day's uploaded ones."""


def with_list(records: DayRecords, read: ListRead, *, keeps_ids: bool = False) -> DayRecords:
    """Replace the day's list, but not yet its travel times. With `keeps_ids`, no stop changes its id."""
    sent = replace(read.sent, left_out=tuple(row.label for row in read.day.left_out))
    lists = {key: replace(each, replaced_by=each.replaced_by or sent.id) for key, each in records.lists.items()}
    depot = read.day.depot
    depot_row = read.rows.get(depot.id, 0)
    is_the_same_depot = sent.id not in records.lists or records.depot.row == depot_row
    bases = {
        base.id: records.bases.get(base.id, ListedPlace(listed=base)).relisted(base, read.rows.get(base.id, 0))
        for base in read.day.other_bases
        if base.id in read.rows or base.id not in records.bases
    }
    bases |= {key: base for key, base in records.bases.items() if not base.row and key not in read.rows}
    consignments = _consignments(records, read, {depot.id, *bases}, keeps_ids=keeps_ids)
    settled = {each.row for each in consignments.values() if each.is_deleted and each.list_id == sent.id}
    settled |= {read.rows.get(each.stop.id) or -1 for each in consignments.values() if not each.list_id}
    return replace(
        records,
        lists=lists | {sent.id: sent},
        consignments=consignments,
        depot=records.depot.relisted(depot, depot_row)
        if is_the_same_depot
        else ListedPlace(listed=depot, row=depot_row),
        assumed_hours=None if read.states_hours else read.day.hours,
        bases=bases,
        disclosures=read.day.disclosures,
        left_out=tuple(row for row in read.day.left_out if row.row not in settled),
    )


def _consignments(
    records: DayRecords, read: ListRead, base_ids: set[str], *, keeps_ids: bool
) -> dict[str, Consignment]:
    old = records.consignments
    found = _matched(records, read)
    matched = set(found.values())
    kept = {key: replace(each, is_withdrawn=bool(each.list_id)) for key, each in old.items() if key not in matched}
    taken = base_ids | {each.stop.id for key, each in old.items() if keeps_ids or (key in kept and kept[key].is_due)}
    listed = {}
    for stop in read.day.stops:
        key = found.get(stop.id) or new_id()
        each = old.get(key, Consignment(listed=stop)).relisted(stop, read.rows.get(stop.id, 0)).without_edits("id")
        is_fixed = key in old and keeps_ids and old[key].stop.id not in base_ids
        stop_id = old[key].stop.id if is_fixed else free_reference(stop.id, taken)
        each = each if stop_id == stop.id else replace(each, edits=each.edits | {"id": stop_id})
        listed[key] = replace(each, list_id=read.sent.id, is_withdrawn=False)
        taken.add(stop_id)
    new = listed | kept
    # A plan is for its stops in their order, so the same stops keep that order.
    is_the_same = {key for key in new if new[key].is_due} == {key for key in old if old[key].is_due}
    return {key: new[key] for key in {**old, **new}} if is_the_same else new


def _matched(records: DayRecords, read: ListRead) -> dict[str, str]:
    """Match by row within the same file, where an answer may have changed anything else. Otherwise by `matches`."""
    in_row = {
        (each.row, each.listed.kind): key
        for key, each in records.consignments.items()
        if each.list_id == read.sent.id and each.row
    }
    in_the_file = set(in_row.values())
    found = {
        stop.id: in_row.pop(row) for stop in read.day.stops if (row := (read.rows.get(stop.id, 0), stop.kind)) in in_row
    }
    others = {key: each.versions[0] for key, each in records.consignments.items() if key not in in_the_file}
    others = dict(sorted(others.items(), key=lambda pair: not records.consignments[pair[0]].is_due))
    return found | matches(others, [stop for stop in read.day.stops if stop.id not in found])


def with_travel_times(records: DayRecords, before: DayRecords, read: ListRead, roads: Roads) -> DayRecords:
    """Time the places of `with_list`, from the reading's legs or, if it has none, from the day's."""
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
        day = with_times_for(day, moved, roads)
    elif is_the_same_matrix and _locations(places) == _locations(old.places):
        day = with_places(old, places, roads)
    else:
        day = with_places(_with_ids_of(records, read), places, roads, matrix)
        # A stop that was moved away from its uploaded times stays without them.
        moved_away = (old.estimated | old.from_roads) - day.estimated - day.from_roads
        day = with_times_for(day, moved_away & day.index.keys() if is_the_same_matrix else (), roads)
    has_own_hours = records.depot.stop.windows != read.day.depot.windows
    warnings = [each for each in day.warnings if not (has_own_hours and each.fact.kind == "depot-hours-widened")]
    warnings += [each for each in before.warnings if each.fact.kind in _NOT_FROM_THE_LIST]
    return replace(records, times=TravelTimes.of(day), warnings=tuple(dict.fromkeys(warnings)))


def _matrix_as_read(sent: SenderList) -> object:
    return sent.matrix, sent.options.matrix_unit, sent.options.matrix_speed


def _locations(places: Iterable[Stop]) -> list[object]:
    return [(place.id, place.address, place.position) for place in places]


def _with_ids_of(records: DayRecords, read: ListRead) -> Day:
    """Give the stops of the reading, and their legs, the ids that they have in the day."""
    listed = (each for each in records.consignments.values() if each.list_id == read.sent.id and not each.is_withdrawn)
    ids = {each.listed.id: each.stop.id for each in listed}
    legs = replace(read.day.legs, origins={ids.get(key, key): each for key, each in read.day.legs.origins.items()})
    places = [replace(place, id=ids.get(place.id, place.id)) for place in read.day.places]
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


def what_changed(before: DayRecords, after: DayRecords) -> Iterator[str]:
    """Say which stops a corrected list has added, changed and withdrawn."""
    old, new = ({key: each for key, each in r.consignments.items() if each.is_due} for r in (before, after))
    changed = [key for key in new if key in old and edits_between(old[key].stop, new[key].stop)]
    if added := [each.stop.label for key, each in new.items() if key not in old]:
        yield _("Added: {stops:few}.", stops=added)
    if changed:
        yield _("Changed: {stops:few}.", stops=[new[key].stop.label for key in changed])
    if withdrawn := [each.stop.label for key, each in old.items() if key not in new]:
        yield _("Withdrawn: {stops:few}.", stops=withdrawn)


def overruled(before: DayRecords, after: DayRecords) -> list[str]:
    """Name the cells that a corrected list has changed, but in which the dispatcher's edit stays."""
    return [
        f"{each.stop.label} ({COLUMN_OF[name].title})"
        for key, each in after.consignments.items()
        if each.is_due and key in before.consignments
        for name, value in edits_between(before.consignments[key].listed, each.listed).items()
        if name in COLUMN_OF and each.edits.get(name, value) != value
    ]
