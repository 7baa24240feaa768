"""Finding rows that every plan keeps and the master's mix does not."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from cvrptw.solve.bounds.master import Mix
from cvrptw.solve.bounds.relaxation import Flags, Floats, Relaxation
from cvrptw.solve.bounds.rows import Crossing, Paths, Triple

_LEAST_VIOLATION = 0.05
_CUTS_AT_ONCE = 15
_TRIPLES_PER_STOP = 2


def flows(mix: Mix, size: int) -> Floats:
    """How much of each arc the mix uses."""
    flow = np.zeros((size, size))
    for column, share in zip(mix.columns, mix.shares, strict=True):
        np.add.at(flow, column.arcs, share)
    return flow


def capacity_cuts(mix: Mix, relaxation: Relaxation) -> list[Crossing]:
    """Sets of stops that fewer routes enter than their weight needs."""
    if relaxation.left_out:
        return []
    worst = np.full(relaxation.size - 1, _LEAST_VIOLATION)
    found = {}
    for inside, entering in growing_sets(flows(mix, relaxation.size)):
        needed = np.searchsorted(relaxation.room, inside @ relaxation.weights).clip(min=1)
        for seed in np.flatnonzero(needed - entering > worst):
            worst[seed] = needed[seed] - entering[seed]
            found[seed] = inside[seed].copy(), int(needed[seed])
    distinct = {found[seed][0].tobytes(): found[seed] for seed in sorted(found, key=lambda seed: -worst[seed])}
    return [Crossing(~stops[:, None] & stops, low=needed) for stops, needed in list(distinct.values())[:_CUTS_AT_ONCE]]


def triple_cuts(mix: Mix, size: int) -> list[Triple]:
    """The triples of stops of which the most routes visit two, with no stop in many of them."""
    paths = Paths.of(mix.columns).nodes
    visits = np.zeros((len(paths), size))
    visits[np.arange(len(paths))[:, None], paths] = 1
    shared = visits.T * mix.shares
    pairs = shared @ visits
    candidates = []
    for first in range(1, size - 2):
        # Unless each two of the three share a route, the rows that serve them keep the cut already.
        rest = first + 1 + np.flatnonzero(pairs[first, first + 1 :])
        all_three = (shared[rest] * visits[:, first]) @ visits[:, rest]
        with_first = pairs[first, rest]
        excess = np.triu(with_first + with_first[:, None] + pairs[np.ix_(rest, rest)] - 2 * all_three - 1, 1)
        for best in np.argsort(excess, axis=None)[-_CUTS_AT_ONCE:]:
            if excess.flat[best] > _LEAST_VIOLATION:
                second, third = divmod(best, len(excess))
                candidates.append((excess.flat[best], [first, int(rest[second]), int(rest[third])]))
    uses = np.zeros(size, int)
    cuts: list[Triple] = []
    for _, stops in sorted(candidates, reverse=True):
        if len(cuts) < _CUTS_AT_ONCE and uses[stops].max() < _TRIPLES_PER_STOP:
            uses[stops] += 1
            cuts.append(_with_least_memory(stops, mix, size))
    return cuts


def _with_least_memory(stops: list[int], mix: Mix, size: int) -> Triple:
    """It remembers only the nodes that the mix's paths pass between two of the stops."""
    members = np.zeros(size, bool)
    members[stops] = True
    memory = members.copy()
    for column in mix.columns:
        places = [place for place, stop in enumerate(column.stops) if stop in stops]
        if between := min((column.stops[one:other] for one, other in pairwise(places)), key=len, default=None):
            memory[list(between)] = True
    return Triple(members, memory)


def growing_sets(flow: Floats) -> Iterator[tuple[Flags, Floats]]:
    """Grow a set greedily from each stop. At each size, yield the sets and the flow into each."""
    size = len(flow)
    links = flow + flow.T
    seeds = np.arange(size - 1)
    inside = np.zeros((size - 1, size), bool)
    attraction = np.zeros((size - 1, size))
    attraction[:, 0] = -np.inf
    entering = np.zeros(size - 1)
    added = seeds + 1
    for _ in seeds:
        entering += 1 - attraction[seeds, added]
        inside[seeds, added] = True
        attraction += links[added]
        attraction[seeds, added] = -np.inf
        yield inside, entering
        added = attraction.argmax(axis=1)
