"""Pricing: the paths of a group's network that are cheapest at given prices."""

import sys
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from cvrptw.solve.bounds import labelling
from cvrptw.solve.bounds.labelling import Halves, Joins, Labels, Network, Reach
from cvrptw.solve.bounds.memory import Memory
from cvrptw.solve.bounds.relaxation import SCALE, Flags, Floats, Integers, Relaxation, RouteColumn, no_resource
from cvrptw.solve.bounds.rows import Triple

MOST_PRICED_TRIPLES = 63
"""One for each bit of a label."""
_MOST_LABELS = 1_000_000
_MOST_WAITING = 4_000_000
_LONGEST_FRONT = 2048
_SPANS = 64
_TURNS = 1000
_HEADS_AT_ONCE = 200
"""How much compiled work is done between two looks at the clock."""
_COLUMNS_AT_ONCE = 50
_MIDDLE_SHIFT = 0.02
_LOPSIDED = 1.2
_ROUNDING_NOISE = 1e-11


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
        self.memory = Memory(np.min([group.costs for group in self._groups], axis=0))

    def cheapest(self, by_group: Sequence[Prices], effort: Effort) -> tuple[list[float], list[RouteColumn]]:
        """For each group the least reduced cost, or 0 if that is less; and columns with negative ones.

        The costs are true only if the effort is `EXACT`.
        """
        least: dict[int, float] = {}
        columns: list[RouteColumn] = []
        for group in sorted(range(len(by_group)), key=lambda group: by_group[group].arcs[0].min()):
            if group in least:
                continue
            cost, paths = self._cheapest(group, by_group[group], effort)
            for other in range(len(by_group)):
                if other not in least and (extra := self._surcharge(other, group, by_group)) is not None:
                    least[other] = min(0, cost + extra)
                    columns += [RouteColumn(other, path) for path in paths if least[other]]
        return [least[group] for group in range(len(by_group))], columns

    def _surcharge(self, group: int, cheaper: int, by_group: Sequence[Prices]) -> float | None:
        """What every path costs more in the one group, if they have the same paths and differ in nothing else."""
        if group == cheaper:
            return 0.0
        ours = (by_group[group].arcs[1:], *self._resources[group][0])
        theirs = (by_group[cheaper].arcs[1:], *self._resources[cheaper][0])
        first_arcs = by_group[group].arcs[0]
        their_first_arcs = by_group[cheaper].arcs[0]
        if np.isinf(first_arcs.min()) or not all(map(np.array_equal, ours, theirs)):
            return None
        extra = float(first_arcs.min() - their_first_arcs.min())
        return extra if np.allclose(first_arcs, their_first_arcs + extra, rtol=0, atol=_ROUNDING_NOISE) else None

    def _cheapest(self, group: int, prices: Prices, effort: Effort) -> tuple[float, list[tuple[int, ...]]]:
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
        return float(costs.min()), [(*head[::-1], *tail) for head, tail in halves]

    def arcs_within(self, group: int, prices: Prices, gap: float) -> Flags:
        """The arcs that are on some path whose reduced cost is below `gap`."""
        limit = self._groups[group].resources[0].limit
        return self._joins(group, prices, EXACT, (limit, limit), gap).costs < gap

    def watch_limits(self, columns: Iterable[RouteColumn]) -> bool:
        """Take up the second resource of each group that has a column which passes its limit. Whether any has."""
        groups = {column.group for column in columns if self.passes_limit(column)} - self._watched
        self._watched |= groups
        for group in groups:
            self._resources[group] = self._seen_from_both_ends(group)
        return bool(groups)

    def allows(self, column: RouteColumn) -> bool:
        """Whether the path makes no cycle that is remembered, and passes no limit that is watched."""
        return self.memory.allows(column) and not (column.group in self._watched and self.passes_limit(column))

    def passes_limit(self, column: RouteColumn) -> bool:
        return not self._groups[column.group].resources[1].allows(column)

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
            Network(np.ascontiguousarray(costs), steps, windows, self.memory.neighbours, self.memory.bits, *cuts)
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
        for first in range(0, len(heads), _HEADS_AT_ONCE):
            self._look_at_the_clock()
            labelling.join(networks[0], halves, (first, min(len(heads), first + _HEADS_AT_ONCE)), middle, joins)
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
        paths = np.zeros((len(labels), 2 * len(self.memory.bits)), np.int64)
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
