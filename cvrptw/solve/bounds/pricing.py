"""Pricing: the paths of a group's network that are cheapest at given prices."""

import sys
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from cvrptw.solve.bounds import labelling
from cvrptw.solve.bounds.labelling import Halves, Joins, Labels, Network, Reach
from cvrptw.solve.bounds.relaxation import SCALE, Column, Flags, Floats, Integers, Relaxation, no_resource
from cvrptw.solve.bounds.rows import Triple

MOST_PRICED_TRIPLES = 63
"""One for each bit of a label."""
_FIRST_NEIGHBOURS = 8
_MOST_NEIGHBOURS = 16
_MOST_LABELS = 1_000_000
_MOST_WAITING = 4_000_000
_LONGEST_FRONT = 2048
_SPANS = 64
_TURNS = 1000
"""How much compiled work is done between two looks at the clock."""
_COLUMNS_AT_ONCE = 50
_MIDDLE_SHIFT = 0.02
_LOPSIDED = 1.2


class GaveUpError(Exception):
    """Time or room ran out."""


class Effort(NamedTuple):
    breadth: int
    """How many cheaper labels beat a label, whatever they remember."""
    margin: float
    """By how much one label must be cheaper to do the same. It is in the mean cost of a stop."""
    spans: int
    """Into how many spans, at least, the lead is cut. Within one, labels count as having used the same."""


QUICK = Effort(breadth=6, margin=1, spans=16)
CAREFUL = Effort(breadth=30, margin=3, spans=128)
EXACT = Effort(breadth=sys.maxsize, margin=np.inf, spans=sys.maxsize)


class Prices(NamedTuple):
    arcs: Floats
    """The reduced costs of one group's arcs."""
    triples: Sequence[tuple[Triple, float]]


class Pricer:
    def __init__(self, relaxation: Relaxation, must_stop: Callable[[], bool]) -> None:
        self._groups = relaxation.groups
        self._must_stop = must_stop
        size = relaxation.size
        self._ends = _empty_labels(size), _empty_labels(size)
        self._middles = [0.5] * len(self._groups)
        """The share of the lead at which the paths from the two ends meet."""
        self._watched: set[int] = set()
        """The groups whose second resource is not left out."""
        self._resources = [self._seen_from_both_ends(number) for number in range(len(self._groups))]
        self._neighbours = np.zeros((size, _MOST_NEIGHBOURS), np.int64)
        self._bits = np.zeros((size, size), np.int64)
        costs = np.min([group.costs for group in self._groups], axis=0)
        round_trips = costs + costs.T
        for node in range(1, size):
            nearest = 1 + np.argsort(round_trips[node, 1:], kind="stable")[: _FIRST_NEIGHBOURS - 1]
            for stop in (node, *nearest):
                self._remember(node, stop)

    def cheapest(self, group: int, prices: Prices, effort: Effort) -> tuple[float, list[Column]]:
        """The least reduced cost, if that is negative, and columns with negative ones. It is true only if `EXACT`."""
        limit = self._groups[group].resources[0].limit
        middle = int(self._middles[group] * limit)
        joins = self._joins(group, prices, effort, (middle, limit - middle), 0.0)
        heads, tails = (end.counts[0] for end in self._ends)
        if max(heads, tails) > _LOPSIDED * min(heads, tails):
            self._middles[group] = min(1, max(0, self._middles[group] + _MIDDLE_SHIFT * np.sign(tails - heads)))
        # The best path on from each node, so that the columns differ from each other.
        costs = joins.costs.min(axis=1)
        best = np.argsort(costs)[: min(_COLUMNS_AT_ONCE, int(np.count_nonzero(costs < 0)))]
        labels = joins.labels[best, joins.costs.argmin(axis=1)[best]]
        halves = zip(self._paths(0, labels[:, 0]), self._paths(1, labels[:, 1]), strict=True)
        return float(costs.min()), [Column(group, (*head[::-1], *tail)) for head, tail in halves]

    def arcs_within(self, group: int, prices: Prices, gap: float) -> Flags:
        """The arcs that are on some path whose reduced cost is below `gap`."""
        limit = self._groups[group].resources[0].limit
        return self._joins(group, prices, EXACT, (limit, limit), gap).costs < gap

    def forbid_cycles(self, columns: Iterable[Column]) -> bool:
        """Have the stops on each cycle remember the stop that it returns to. Whether any did not yet."""
        learnt = False
        for _, stops in columns:
            last_seen: dict[int, int] = {}
            for place, stop in enumerate(stops):
                between = stops[last_seen.get(stop, place) + 1 : place]
                if all(self._bits[node, stop] or not self._neighbours[node, -1] for node in between):
                    for node in between:
                        learnt |= self._remember(node, stop)
                last_seen[stop] = place
        return learnt

    def watch_limits(self, columns: Iterable[Column]) -> bool:
        """Take up the second resource of each group that has a column which passes its limit. Whether any has."""
        groups = {column.group for column in columns if self.passes_limit(column)} - self._watched
        self._watched |= groups
        for group in groups:
            self._resources[group] = self._seen_from_both_ends(group)
        return bool(groups)

    def allows(self, column: Column) -> bool:
        """Whether the path makes no cycle that is remembered, and passes no limit that is watched."""
        if column.group in self._watched and self.passes_limit(column):
            return False
        stops = column.stops
        last_seen: dict[int, int] = {}
        for place, stop in enumerate(stops):
            if stop in last_seen and all(self._bits[node, stop] for node in stops[last_seen[stop] : place]):
                return False
            last_seen[stop] = place
        return True

    def passes_limit(self, column: Column) -> bool:
        return not self._groups[column.group].resources[1].allows(column)

    def _remember(self, node: int, stop: int) -> bool:
        if self._bits[node, stop] or self._neighbours[node, -1]:
            return False
        place = np.count_nonzero(self._neighbours[node])
        self._neighbours[node, place] = stop
        self._bits[node, stop] = 1 << place
        return True

    def _seen_from_both_ends(self, group: int) -> list[tuple[Integers, Integers]]:
        """The steps and windows. From the end, a resource counts down from its limit."""
        lead, other = self._groups[group].resources
        resources = lead, other if group in self._watched else no_resource(len(other.steps))
        steps = np.stack([resource.steps for resource in resources], axis=2)
        windows = np.stack([resource.windows for resource in resources], axis=1)
        mirrored = np.stack([resource.limit - resource.windows[:, ::-1] for resource in resources], axis=1)
        return [(steps, windows), (steps.transpose(1, 0, 2).copy(), mirrored)]

    def _joins(self, group: int, prices: Prices, effort: Effort, farthest: tuple[int, int], below: float) -> Joins:
        size = len(prices.arcs)
        cuts = _as_bits(prices.triples, size)
        networks = [
            Network(np.ascontiguousarray(costs), steps, windows, self._neighbours, self._bits, *cuts)
            for costs, (steps, windows) in zip((prices.arcs, prices.arcs.T), self._resources[group], strict=True)
        ]
        for network, labels, reach in zip(networks, self._ends, farthest, strict=True):
            self._grow(network, labels, reach, effort)
        heads, tails = (end.settled[: end.counts[0]] for end in self._ends)
        order = np.argsort(tails["node"].astype(np.int16), kind="stable")
        tails = tails.take(order)
        halves = Halves(heads, tails, np.searchsorted(tails["node"], np.arange(size + 1)))
        middle = self._groups[group].resources[0].limit - farthest[1] if below <= 0 else -1
        joins = Joins(np.full((size, size), below), np.zeros((size, size, 2), np.int64))
        for first in range(0, len(heads), _TURNS):
            self._look_at_the_clock()
            labelling.join(networks[0], halves, (first, min(len(heads), first + _TURNS)), middle, joins)
        joins.labels[..., 1] = order[joins.labels[..., 1]]
        return joins

    def _grow(self, network: Network, labels: Labels, farthest: int, effort: Effort) -> None:
        span_bits = (farthest // _SPANS).bit_length()
        blur_bits = (farthest // effort.spans // 2).bit_length()
        reach = Reach(farthest, span_bits, blur_bits, effort.breadth, effort.margin * SCALE / len(network.costs))
        labels.ceilings["cost"] = np.inf
        labels.settled[0] = 0
        labels.front_sizes[:] = 0
        labels.least_costs[:] = np.inf
        labels.counts[:] = 1, 0, 0
        while (state := labelling.grow(network, labels, reach, _TURNS)) == labelling.PAUSED:
            self._look_at_the_clock()
        if state == labelling.FULL:
            raise GaveUpError

    def _look_at_the_clock(self) -> None:
        if self._must_stop():
            raise GaveUpError

    def _paths(self, end: int, labels: Integers) -> list[list[int]]:
        paths = np.zeros((len(labels), 2 * len(self._bits)), np.int64)
        labelling.trace(self._ends[end].settled, labels.copy(), paths)
        lengths = np.count_nonzero(paths, axis=1)
        return [path[:length].tolist() for path, length in zip(paths, lengths, strict=True)]


def _empty_labels(size: int) -> Labels:
    return Labels(
        settled=np.zeros(_MOST_LABELS, labelling.LABEL),
        heap=np.zeros(_MOST_WAITING, labelling.WAITING),
        fronts=np.zeros((size, _LONGEST_FRONT), labelling.RIVAL),
        front_sizes=np.zeros(size, np.int64),
        ceilings=np.zeros((size, _SPANS + 1), labelling.CEILING),
        least_costs=np.zeros(size),
        counts=np.zeros(3, np.int64),
    )


def _as_bits(triples: Sequence[tuple[Triple, float]], size: int) -> tuple[Integers, Integers, Floats]:
    members = np.zeros(size, np.int64)
    memories = np.zeros(size, np.int64)
    prices = np.zeros(MOST_PRICED_TRIPLES)
    for bit, (triple, price) in enumerate(triples):
        members[triple.members] |= 1 << bit
        memories[triple.memory] |= 1 << bit
        prices[bit] = price
    return members, memories, prices
