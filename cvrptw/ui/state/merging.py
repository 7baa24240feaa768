"""Taking a new reading of the list into a day that the dispatcher has edited since the last one.

A value that was edited stays. Every other is the new reading's.
"""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import fields, replace
from typing import NamedTuple

from cvrptw.files.day import with_pins_resolved
from cvrptw.files.edits import with_places
from cvrptw.files.matrix.leg_times import Matrix
from cvrptw.model import Day, Problem, Stop
from cvrptw.roads.sources import Roads, with_times_for
from cvrptw.store.records import Listed

_NOT_FROM_THE_LIST = ("readdressed", "readdressed-same-times", "fleet-columns-unused")


class Merged(NamedTuple):
    places: list[Stop]
    listed: tuple[Listed, ...]
    settled_rows: set[int]
    """Those whose stop the dispatcher has deleted, or has added by hand."""


def as_listed(day: Day, rows: Mapping[str, int]) -> tuple[Listed, ...]:
    """A further depot or a home that has no row is the day's own, as a stop that was added by hand is."""
    return tuple(Listed(rows.get(place.id, 0), place) for place in day.places if place is day.depot or place.id in rows)


def merged_places(day: Day, before: tuple[Listed, ...], after: Day, rows: Mapping[str, int]) -> Merged:
    """`day` grew out of the reading `before`. `rows` are those of the new reading, `after`."""
    (old_depot, *old_stops), (new_depot, *new_stops) = before, as_listed(after, rows)
    old = _by_row(old_stops)
    new = _by_row(new_stops)
    left_out = {row.row for row in day.left_out}
    present = {place.id: place for place in day.places[1:]}
    edited = {key: present.pop(was.place.id, was.edited) for key, was in old.items()}
    added = present
    deleted = {key for key, stop in edited.items() if stop is None and old[key].row not in left_out}

    stops = {}
    for key, now in new.items():
        if key not in deleted:
            mine = edited.get(key)
            stop = _merged_stop(old[key].place, mine, now.place) if mine else now.place
            stops[stop.id] = stop
    stops |= added
    order = list(day.index)[1:] if stops.keys() == day.index.keys() - {day.depot.id} else list(stops)

    depot = day.depot if old_depot.row == new_depot.row else old_depot.place
    shelved = [was._replace(edited=edited[key]) for key, was in old.items() if key not in new]
    return Merged(
        [_merged_stop(old_depot.place, depot, new_depot.place), *(stops[stop_id] for stop_id in order)],
        (new_depot, *new_stops, *shelved),
        {old[key].row for key in deleted} | {rows[stop_id] for stop_id in added if stop_id in rows},
    )


def _by_row(listed: Iterable[Listed]) -> dict[tuple[int, int], Listed]:
    """An answer may change a stop's id, but not its row. One row may be a delivery and a collection."""
    seen = Counter[int]()
    found = {}
    for each in listed:
        found[each.row, seen[each.row]] = each
        seen[each.row] += 1
    return found


def _merged_stop(before: Stop, mine: Stop, after: Stop) -> Stop:
    if mine == before:
        return after
    names = (field.name for field in fields(Stop) if field.compare)
    edits = {name: getattr(mine, name) for name in names if getattr(mine, name) != getattr(before, name)}
    if "position" in edits:
        edits["found"] = mine.found
    return replace(after, **edits, remembered=after.remembered.difference(edits))


def merged_day(day: Day, after: Day, merged: Merged, roads: Roads, matrix: Matrix | None, *, same_times: bool) -> Day:
    """The merged places with the new reading's travel times, and the fleet and rules of `day`.

    With `same_times`, a stop that was moved away from its uploaded times stays without them.
    """
    if same_times and _whereabouts(merged.places) == _whereabouts(day.places):
        timed = with_places(replace(day, warnings=after.warnings), merged.places, roads)
    else:
        timed = with_places(replace(after, estimate=day.estimate), merged.places, roads, matrix)
        moved = (day.estimated | day.from_roads) - timed.estimated - timed.from_roads
        timed = with_times_for(timed, moved & timed.index.keys() if same_times else (), roads)
    left_out = tuple(row for row in after.left_out if row.row not in merged.settled_rows)
    return with_pins_resolved(
        replace(
            timed,
            fleet=day.fleet,
            rules=day.rules,
            estimate=day.estimate,
            warnings=_warnings(day, after, timed),
            left_out=left_out,
        )
    )


def _whereabouts(places: Iterable[Stop]) -> list[object]:
    return [(place.id, place.address, place.position) for place in places]


def _warnings(day: Day, after: Day, merged: Day) -> tuple[Problem, ...]:
    has_own_hours = merged.hours != after.hours
    read = [each for each in merged.warnings if not (has_own_hours and each.fact.kind == "depot-hours-widened")]
    return tuple(dict.fromkeys([*read, *(each for each in day.warnings if each.fact.kind in _NOT_FROM_THE_LIST)]))
