"""Updating the list with the day so far: cancelled stops go, and collections from broken-down vehicles are added."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from cvrptw.model import Day, Fact, Progress, Seconds, Stop, Travel, require
from cvrptw.model.units import NO_ROAD


def as_waypoint(stop: Stop) -> Stop:
    return Stop(id=stop.id, kind="waypoint", name=stop.name, address=stop.address, position=stop.position, service=0)


def resumed(day: Day, progress: Progress, earlier: Day | None = None) -> Day:
    """Apply `progress` to the day. A visited place that the list no longer has is taken from `earlier`."""
    visited = {visit.stop.id: visit.stop for state in progress.underway for visit in state.visits}
    fetching = {rescue.collection.id: rescue for rescue in progress.rescues}
    stale = {rescue.collection.id: rescue for rescue in (day.progress or progress).rescues}
    stale |= (
        {rescue.collection.id: rescue for rescue in earlier.progress.rescues} if earlier and earlier.progress else {}
    )
    for stop_id in progress.served - fetching.keys():
        require(stop_id in day.index, Fact("settled-must-stay", stop=visited[stop_id].label))
    for name in progress.by_vehicle:
        require(name in day.vehicles, Fact("vehicle-must-stay", vehicle=name))

    cancelled = progress.cancelled
    cancelled |= {day.partners[stop_id].id for stop_id in cancelled & day.partners.keys()} - progress.served
    cancelled |= {stop_id for stop_id, rescue in fetching.items() if rescue.delivery in cancelled} - progress.served
    stops = [stop for stop in day.stops if stop.id not in cancelled | stale.keys() | fetching.keys()]
    wanted = {stop.id for stop in stops}
    stops += [
        rescue.collection
        for rescue in progress.rescues
        if rescue.delivery in wanted or rescue.collection.id in progress.served
    ]
    stops = _update_pairs(stops, progress)
    bases = [base for base in day.other_bases if base.kind != "waypoint"]
    known = {place.id for place in (day.depot, *stops, *bases)}
    bases += [as_waypoint(stop) for stop_id, stop in visited.items() if stop_id not in known]

    places = [day.depot, *stops, *bases]
    if places == list(day.places):
        return replace(day, progress=progress)
    twins = {stop_id: rescue.place for stop_id, rescue in (stale | fetching).items()}
    legs = _legs_between(places, twins, day, earlier)
    return replace(day, stops=tuple(stops), other_bases=tuple(bases), legs=legs, progress=progress)


def _update_pairs(stops: list[Stop], progress: Progress) -> list[Stop]:
    """Pair each stranded delivery with its rescue, and unpair each stop whose other half has gone."""
    pairs = {rescue.delivery: rescue.collection.pair for rescue in progress.rescues}
    stops = [
        replace(stop, pair=pairs[stop.id], vehicle="", from_depot="", goods_ready=0) if stop.id in pairs else stop
        for stop in stops
    ]
    halves = Counter(stop.pair for stop in stops)
    return [replace(stop, pair="") if stop.pair and halves[stop.pair] < 2 else stop for stop in stops]


def _legs_between(places: Sequence[Stop], twins: dict[str, str], day: Day, earlier: Day | None) -> Travel:
    """Build the travel between `places`. `twins` maps a place to another whose legs it shares."""

    def original(place_id: str) -> str:
        return original(twins[place_id]) if place_id in twins and place_id not in day.index else place_id

    ids = [original(place.id) for place in places]
    lost = [number for number, place_id in enumerate(ids) if place_id not in day.index]
    for number in lost:
        require(earlier and ids[number] in earlier.index, Fact("settled-must-stay", stop=places[number].label))
    legs = day.legs.among([], [day.index.get(place_id, 0) for place_id in ids])
    seconds = legs.seconds
    metres = legs.metres
    if lost and earlier:
        seconds = _restore_lost_legs(seconds, earlier.matrix, ids, lost, earlier)
        metres = (
            None
            if metres is None or earlier.legs.metres is None
            else _restore_lost_legs(metres, earlier.legs.metres, ids, lost, earlier)
        )
    origins = {**(earlier.legs.origins if earlier else {}), **day.legs.origins}
    return Travel(
        seconds=seconds,
        metres=metres,
        origins={p.id: origins[i] for p, i in zip(places, ids, strict=True) if i in origins},
    )


def _restore_lost_legs(table: Seconds, old: Seconds, ids: list[str], lost: list[int], earlier: Day) -> Seconds:
    """Copy the legs of the `lost` places from the earlier day.

    A leg to a new place takes the shortest way through a place that both days have.
    """
    both = [number for number, place_id in enumerate(ids) if place_id in earlier.index]
    there = [earlier.index[ids[number]] for number in both]
    new = [number for number in range(len(ids)) if number not in both]
    through = [number for number in both if number not in lost]
    table = table.copy()
    for view, known in ((table, old), (table.T, old.T)):
        for number in lost:
            view[number, both] = known[earlier.index[ids[number]], there]
            view[number, new] = (
                (view[number, through][:, None] + view[np.ix_(through, new)]).min(axis=0).clip(0, NO_ROAD)
            )
    return table
