"""The rows that the master has beside those that serve each stop once."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from cvrptw.solve.bounds.relaxation import Flags, Floats, Integers, RouteColumn


class Paths(NamedTuple):
    """Columns as arrays."""

    groups: Integers
    nodes: Integers
    """One row for each, with a 0 before its stops, and filled up with 0."""

    @staticmethod
    def of(columns: Sequence[RouteColumn]) -> "Paths":
        nodes = np.zeros((len(columns), 2 + max((len(column.stops) for column in columns), default=0)), np.int64)
        for path, column in zip(nodes, columns, strict=True):
            path[1 : 1 + len(column.stops)] = column.stops
        return Paths(np.array([column.group for column in columns], np.int64), nodes)

    @property
    def arcs(self) -> tuple[Integers, Integers]:
        """As an index into a matrix. The filling makes arcs from 0 to 0."""
        return self.nodes[:, :-1], self.nodes[:, 1:]


class Crossing(NamedTuple):
    """Limits the uses of some arcs."""

    arcs: Flags
    low: float = 0
    high: float = np.inf
    by_group: Floats | None = None
    """What a use by each group counts for, if not 1."""

    def counts(self, paths: Paths) -> Floats:
        counts: Floats = self.arcs[paths.arcs].sum(axis=1, dtype=float)
        return counts if self.by_group is None else counts * self.by_group[paths.groups]


class Triple(NamedTuple):
    """A subset-row cut with limited memory (Pecin et al., 2017): at most one route visits two of three stops.

    Two visits count only if the path stays among the nodes of `memory` between them.
    """

    members: Flags
    memory: Flags
    low: float = -np.inf
    high: float = 1

    def counts(self, paths: Paths) -> Integers:
        is_member = self.members[paths.nodes]
        visits = is_member.cumsum(axis=1)
        since_reset = visits - np.maximum.accumulate(visits * ~self.memory[paths.nodes], axis=1)
        counts: Integers = (is_member & (since_reset & 1 == 0)).sum(axis=1)
        return counts


Row = Crossing | Triple


def counting_routes(size: int, low: float, high: float, by_group: Floats | None = None) -> Crossing:
    arcs = np.zeros((size, size), bool)
    arcs[0, 1:] = True
    return Crossing(arcs, low, high, by_group)
