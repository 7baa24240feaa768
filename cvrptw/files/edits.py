"""Changing a day's places while keeping the travel times that are known."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from cvrptw.files.matrix.leg_times import Matrix
from cvrptw.files.matrix.matching import times_between
from cvrptw.model import Day, Stop
from cvrptw.roads.sources import Roads, placed, with_times_for


def with_places(day: Day, places: Sequence[Stop], roads: Roads, uploaded: Matrix | None = None) -> Day:
    """The day with these places, the depot first.

    A new stop takes its times from the `uploaded` matrix if that has it, or else from its position.
    """
    places = placed([_moved_with_its_address(day, place) for place in places], roads)
    old = [day.index.get(place.id, 0) for place in places]
    unknown = {place.id for place in places if place.id not in day.index}
    matrix = day.matrix if not unknown and old == list(range(len(day.places))) else day.matrix[np.ix_(old, old)]
    if unknown and uploaded and uploaded.origins:
        seconds, missing = times_between(uploaded, places, {})
        lacking = {place.id for place in missing}
        rows = [n for n, place in enumerate(places) if place.id in unknown - lacking]
        matrix[rows] = seconds[rows]
        matrix[:, rows] = seconds[:, rows]
        unknown = lacking if rows else unknown
    ids = frozenset(place.id for place in places)
    computed = day.estimated | day.from_roads
    moved = {place.id for place in places if place.id in computed and place.position != day.stop(place.id).position}
    changed = replace(
        day,
        depot=places[0],
        stops=tuple(places[1:]),
        matrix=matrix,
        estimated=day.estimated & ids,
        from_roads=day.from_roads & ids,
    )
    return with_times_for(changed, unknown | moved, roads)


def _moved_with_its_address(day: Day, place: Stop) -> Stop:
    """A position that came from the old address's town says nothing of the new address."""
    before = day.stop(place.id) if place.id in day.index else None
    guessed = place.position and place.position.accuracy == "approximate"
    return replace(place, position=None) if before and guessed and before.address != place.address else place
