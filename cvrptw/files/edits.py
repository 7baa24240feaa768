"""Changing a day's places while keeping the travel times that are known."""

from collections.abc import Sequence
from dataclasses import replace

from cvrptw.files.matrix.leg_times import Matrix
from cvrptw.files.matrix.matching import labels_for, times_between
from cvrptw.model import Day, Fact, Metres, Problem, Seconds, Stop, Travel
from cvrptw.roads.addresses import is_respelling
from cvrptw.roads.estimate import estimated_legs, kilometres
from cvrptw.roads.sources import Roads, placed, with_times_for

_SAME_TIMES_KM = 2
"""Within this distance, the uploaded times of an old address are better than an estimate for the new one."""


def with_places(day: Day, places: Sequence[Stop], roads: Roads, uploaded: Matrix | None = None) -> Day:
    """The day with these places, the depot first.

    A new stop takes its times from the `uploaded` matrix if that has it, or else from its position. A stop whose
    address has changed is placed afresh, and the day says what that did to it.
    """
    readdressed = {place.id for place in places if _is_readdressed(day, place)}
    places = placed([place.moved_to(None) if place.id in readdressed else place for place in places], roads)
    places[1:] = sorted(places[1:], key=lambda place: place.is_base)
    ids = [place.id for place in places]
    legs = day.legs if ids == list(day.index) else day.legs.among(ids, [day.index.get(each, 0) for each in ids])
    changed = day.with_places(places, legs)

    stale = {place.id for place in places if place.id not in day.index}
    if stale and uploaded and uploaded.origins:
        changed, stale = _with_uploaded_times(changed, stale, uploaded)
    computed = day.estimated | day.from_roads
    stale |= {place.id for place in places if place.id in computed and place.position != day.stop(place.id).position}
    if all(place.position for place in places):
        moved = {stop_id for stop_id in readdressed if has_moved_far(day.stop(stop_id), changed.stop(stop_id))}
        stale |= moved
        origins = {stop_id: origin for stop_id, origin in changed.legs.origins.items() if stop_id not in moved}
        changed = replace(changed, legs=replace(changed.legs, origins=origins)) if moved else changed

    told = [_news_of(changed.stop(stop_id), is_retimed=stop_id in stale) for stop_id in sorted(readdressed)]
    return with_times_for(replace(changed, warnings=tuple(dict.fromkeys([*day.warnings, *told]))), stale, roads)


def _is_readdressed(day: Day, place: Stop) -> bool:
    """Whether the address now names another door, while the position, if any, is still that of the old one."""
    before = day.stop(place.id) if place.id in day.index else None
    if not before or before.address == place.address or before.position != place.position:
        return False
    return place.is_looked_up or (
        bool(before.address and place.address) and not is_respelling(before.address, place.address)
    )


def has_moved_far(before: Stop, after: Stop) -> bool:
    return bool(before.position and after.position and kilometres(before.position, after.position) > _SAME_TIMES_KM)


def _news_of(place: Stop, *, is_retimed: bool) -> Problem:
    if is_retimed:
        return Problem(Fact("readdressed", stop=place.label, address=place.address))
    return Problem(Fact("readdressed-same-times", stop=place.label, address=place.address))


def _with_uploaded_times(day: Day, new: set[str], uploaded: Matrix) -> tuple[Day, set[str]]:
    """The day with the legs of the `new` places that the matrix has, and the places whose legs are still wanting."""
    found, missing = times_between(uploaded, day.places, labels_for(uploaded, day))
    lacking = {place.id for place in missing}
    # Uploaded times are never given up: a new stop that cannot be joined to all of them is estimated instead.
    if new <= lacking or lacking - new - day.estimated - day.from_roads:
        return day, new
    rows = [day.index[stop_id] for stop_id in new - lacking]

    def joined(known: Seconds, uploaded: Seconds) -> Seconds:
        table = known.copy()
        table[rows] = uploaded[rows]
        table[:, rows] = uploaded[:, rows]
        return table

    guessed = day.legs.metres is not None and found.metres is None
    lengths = _estimated_metres(day) if guessed else found.metres
    metres = None if day.legs.metres is None or lengths is None else joined(day.legs.metres, lengths)
    origins = {**day.legs.origins, **{stop_id: found.origin(stop_id) for stop_id in new - lacking}}
    legs = Travel(seconds=joined(day.matrix, found.seconds), metres=metres, origins=origins)
    if guessed and metres is not None:
        legs = legs.with_metres(metres, dict.fromkeys(new - lacking, "estimate"))
    return replace(day, legs=legs), lacking


def _estimated_metres(day: Day) -> Metres | None:
    positions = [place.position for place in day.places if place.position]
    return estimated_legs(positions, positions, day.estimate)[1] if len(positions) == len(day.places) else None
