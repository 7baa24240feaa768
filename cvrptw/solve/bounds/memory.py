"""Which stops each node remembers. A path may return to a stop only after a node that does not remember it."""

from collections.abc import Iterable, Iterator

import numpy as np

from cvrptw.solve.bounds.relaxation import Floats, RouteColumn

_FIRST_NEIGHBOURS = 8
_MOST_NEIGHBOURS = 16


class Memory:
    def __init__(self, costs: Floats) -> None:
        size = len(costs)
        self.neighbours = np.zeros((size, _MOST_NEIGHBOURS), np.int64)
        self.bits = np.zeros((size, size), np.int64)
        """As in `Network`."""
        round_trips = costs + costs.T
        for node in range(1, size):
            nearest = 1 + np.argsort(round_trips[node, 1:], kind="stable")[: _FIRST_NEIGHBOURS - 1]
            for stop in dict.fromkeys((node, *nearest)):
                self._remember(node, stop)

    def allows(self, column: RouteColumn) -> bool:
        return all(self._forgetting(stop, between) for stop, between in _cycles(column))

    def forbid_cycles(self, columns: Iterable[RouteColumn]) -> bool:
        """Have the nodes on some cycles remember the stop that they lead back to. Whether any does now.

        Memory makes pricing slow, so the shortest cycles come first, and no node learns more than one stop.
        """
        have_learnt: set[int] = set()
        cycles = (cycle for column in columns for cycle in _cycles(column))
        for stop, between in sorted(cycles, key=lambda cycle: len(cycle[1])):
            forgetting = self._forgetting(stop, between)
            if have_learnt.isdisjoint(forgetting) and not self.neighbours[list(forgetting), -1].any():
                have_learnt |= forgetting
                for node in forgetting:
                    self._remember(node, stop)
        return bool(have_learnt)

    def _forgetting(self, stop: int, nodes: Iterable[int]) -> set[int]:
        return {node for node in nodes if not self.bits[node, stop]}

    def _remember(self, node: int, stop: int) -> None:
        place = np.count_nonzero(self.neighbours[node])
        self.neighbours[node, place] = stop
        self.bits[node, stop] = 1 << place


def _cycles(column: RouteColumn) -> Iterator[tuple[int, tuple[int, ...]]]:
    """Each stop that the path returns to, with the nodes in between."""
    last_seen: dict[int, int] = {}
    for place, stop in enumerate(column.stops):
        if stop in last_seen:
            yield stop, column.stops[last_seen[stop] + 1 : place]
        last_seen[stop] = place
