"""Finding rows that every plan keeps and the master's mix does not."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

import numpy as np

from cvrptw.solve.bounds.master import Mix
from cvrptw.solve.bounds.relaxation import Flags, Floats, Integers, Relaxation
from cvrptw.solve.bounds.rows import Crossing, Paths, Triple

_LEAST_VIOLATION = 0.05
_CUTS_AT_ONCE = 15
_TRIPLES_PER_STOP = 2
_MOST_SEARCHES = 200
_TABU_STEPS = 40
_TABU_TENURE = 12
_PRICE_OF_A_LOAD = 1.0
"""The least flow that a search trades for a vehicle's load of weight that its set lacks."""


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
    flow = flows(mix, relaxation.size)
    grown = [(inside.copy(), entering.copy()) for inside, entering in growing_sets(flow)]
    return _most_violated(grown, relaxation) or _most_violated(_reshaped(grown, flow, relaxation), relaxation)


def _routes_needed(sets: Flags, relaxation: Relaxation) -> Integers:
    weights: Integers = sets @ relaxation.weights
    return np.searchsorted(relaxation.room, weights)


def _most_violated(steps: Iterable[tuple[Flags, Floats]], relaxation: Relaxation) -> list[Crossing]:
    """Each step has a set for each of several searches, and the flow into it. The best of each search is taken."""
    found: dict[int, tuple[float, Flags, int]] = {}
    for sets, entering in steps:
        needed = np.maximum(_routes_needed(sets, relaxation), sets.any(axis=1))
        violations = needed - entering
        for search in np.flatnonzero(violations > _LEAST_VIOLATION).tolist():
            if search not in found or violations[search] > found[search][0]:
                found[search] = violations[search], sets[search].copy(), int(needed[search])
    ranked = sorted(found.values(), key=lambda each: -each[0])
    distinct = {stops.tobytes(): Crossing(~stops[:, None] & stops, low=needed) for _, stops, needed in ranked}
    return list(distinct.values())[:_CUTS_AT_ONCE]


def _reshaped(
    grown: Sequence[tuple[Flags, Floats]], flow: Floats, relaxation: Relaxation
) -> Iterator[tuple[Flags, Floats]]:
    """Tabu searches from the sets that have just come to need one more route, for as heavy ones with less flow in."""
    needed = np.array([_routes_needed(sets, relaxation) for sets, _ in grown])
    starts = np.argwhere((needed[1:] > needed[:-1]) & (needed[1:] > 1))
    starts = starts[:: 1 + len(starts) // _MOST_SEARCHES].tolist()
    if not starts:
        return
    inside = np.array([grown[step + 1][0][seed] for step, seed in starts])
    entering = np.array([grown[step + 1][1][seed] for step, seed in starts])
    weights = relaxation.weights
    lacking = relaxation.room[_routes_needed(inside, relaxation) - 1] + 1 - inside @ weights
    links = flow + flow.T
    attraction = np.einsum("ij,jk", inside, links)
    searches = np.arange(len(inside))
    price = _PRICE_OF_A_LOAD * np.linspace(1, 4, len(inside))[:, None] / relaxation.room[1]
    free_from = np.zeros(inside.shape, int)
    for step in range(_TABU_STEPS):
        signs = 1 - 2 * inside
        more_flow = signs * (1 - attraction)
        scores = more_flow + price * np.maximum(0, lacking[:, None] - signs * weights)
        flipped = 1 + np.where(free_from > step, np.inf, scores)[:, 1:].argmin(axis=1)
        sign = signs[searches, flipped]
        entering += more_flow[searches, flipped]
        lacking -= sign * weights[flipped]
        attraction += sign[:, None] * links[flipped]
        inside[searches, flipped] ^= True
        free_from[searches, flipped] = step + _TABU_TENURE
        yield inside, entering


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
