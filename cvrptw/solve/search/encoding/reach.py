"""Which stops can be served at all, and how early. Every time here is a lower bound."""

import numpy as np

from cvrptw.solve.search.arrays import BANNED, NEVER, NOWHERE, Array, Instance
from cvrptw.solve.task import Task


def members_of(task: Task, instance: Instance, nodes: Array) -> tuple[Array, Array]:
    """The stops that the search may place, and those of them that it can place only by way of other stops.

    Stops that are settled, or that no route could ever serve, are not among them.
    """
    day = task.day
    fleet = instance.vehicles
    if not len(fleet):
        return np.zeros(0, np.uint32), np.zeros(0, np.uint32)
    count = 1 + instance.stops
    sites = instance.sites[:count]
    starts = nodes[fleet["start"]]
    ends = nodes[fleet["start"] + 1]
    fits = (sites["weight"][:, None] <= fleet["capacity"]) & (sites["volume"][:, None] <= fleet["volume"])
    possible = ((fits | fleet["loaded"]) & (instance.tolls < BANNED)).any(axis=1)

    def in_time(outward: Array, homeward: Array) -> Array:
        start = np.maximum(starts["leave"].min() + outward[:count], sites["opens"])
        home = start + sites["service"] + homeward[:count] <= ends["latest"].max()
        short_enough = outward[:count] + sites["service"] + homeward[:count] <= fleet["max_work"].max()
        return (start <= sites["closes"]) & home & short_enough

    outward = np.floor(instance.sites["outward"][: len(instance.travel)] * instance.quickest)
    homeward = np.floor(instance.travel_to[np.unique(ends["place"])].min(axis=0) * instance.quickest)
    is_direct = in_time(outward, homeward)
    if not is_direct[1:].all():
        possible &= in_time(
            _by_any_way(instance, instance.travel, outward), _by_any_way(instance, instance.travel_to, homeward)
        )
    settled = {stop for name in task.locked for stop in task.start.get(name, ())}
    settled |= day.progress.settled if day.progress else set()
    possible[[0, *(day.index[stop] for stop in settled - day.bases.keys())]] = False
    possible &= (sites["partner"] == NOWHERE) | possible[sites["partner"]]
    return np.flatnonzero(possible).astype(np.uint32), np.flatnonzero(possible & ~is_direct)


def earliest_starts(instance: Instance, nodes: Array) -> Array:
    """For each place, the earliest that a vehicle can be there and parked."""
    fleet = instance.vehicles
    starts = nodes[fleet["start"]]
    direct = np.full(len(instance.travel), NEVER)
    for place, leave in set(starts[["place", "leave"]].tolist()):
        np.minimum(direct, leave + (instance.travel[place] * instance.quickest).astype(int), out=direct)
    # Only a vehicle that is out can already be parked at the door.
    parking = 0 if fleet["resumed"].any() else instance.sites["parking"][: len(direct)]
    return _by_any_way(instance, instance.travel, direct) + parking


def _by_any_way(instance: Instance, travel: Array, direct: Array) -> Array:
    """The `direct` time to each place, lowered where serving other places on the way is quicker (Dijkstra)."""
    reached = direct.astype(np.int64)
    done = np.zeros(len(travel), bool)
    for _ in range(len(travel)):
        place = int(np.where(done, NEVER, reached).argmin())
        done[place] = True
        leave = reached[place] + instance.sites["service"][place]
        np.minimum(reached, leave + (travel[place] * instance.quickest).astype(int), out=reached)
    return reached
