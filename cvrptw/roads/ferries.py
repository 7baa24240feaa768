"""The places that only a ferry reaches. No other leg ever takes one."""

from dataclasses import replace

import numpy as np

from cvrptw.model import Day, Travel
from cvrptw.model.units import NO_ROAD
from cvrptw.roads.osrm import Osrm, RoadLegs


def with_ferry_legs(day: Day, osrm: Osrm) -> Day:
    """Mark the places that no road joins to a depot but a ferry does, and time their legs across it."""
    if not day.from_roads or not (day.by_ferry or day.matrix.max() >= NO_ROAD):
        return day
    positions = [place.position for place in day.places if place.position]
    everyone = list(range(len(positions)))
    depots = [row for row in everyone if day.places[row].kind == "depot"]
    timed = sorted(day.index[place_id] for place_id in day.from_roads)

    def table(origins: list[int], destinations: list[int], *, ferries: bool) -> RoadLegs:
        ends = ([positions[row] for row in rows] for rows in (origins, destinations))
        return osrm.table(next(ends), next(ends), lambda share: None, ferries=ferries)

    def joined_to_a_depot(rows: list[int], *, ferries: bool) -> set[int]:
        there, back = table(depots, rows, ferries=ferries).seconds, table(rows, depots, ferries=ferries).seconds
        return set(np.compress((np.maximum(there, back.T) < NO_ROAD).any(axis=0), rows).tolist())

    cut_off = sorted(set(timed) - joined_to_a_depot(timed, ferries=False))
    across = sorted(joined_to_a_depot(cut_off, ferries=True)) if cut_off else []
    seconds = day.matrix.copy()
    metres = None if day.legs.metres is None else day.legs.metres.copy()
    for origins, destinations in ((across, everyone), (everyone, across)) if across else ():
        cells = np.ix_(origins, destinations)
        legs = table(origins, destinations, ferries=True)
        has_no_road = seconds[cells] >= NO_ROAD
        seconds[cells] = np.where(has_no_road, legs.seconds, seconds[cells])
        if metres is not None and legs.metres is not None:
            metres[cells] = np.where(has_no_road, legs.metres, metres[cells])
    ids = {day.places[row].id for row in across}
    marked = {key: replace(origin, by_ferry=key in ids) for key, origin in day.legs.origins.items()}
    return replace(day, legs=Travel(seconds=seconds, metres=metres, origins=marked))
