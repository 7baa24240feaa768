"""Some of the plans, as the rows that they keep and the arcs that they may use."""

import math
from dataclasses import dataclass, replace

import numpy as np

from cvrptw.solve.bounds.relaxation import SCALE, Flags, Floats, Relaxation, RouteColumn
from cvrptw.solve.bounds.rows import Crossing, Row, counting_routes

_SLACK_CUTS_KEPT = 10


@dataclass
class Branch:
    costs: Floats
    """By group and arc. They are infinite for arcs that no plan uses which is better than ours."""
    rows: list[Row]
    """Those that count routes, those that the branch was split on, and then cuts."""
    first_cut: int
    columns: list[RouteColumn]
    duals: Floats
    """As the master orders them. Newer rows have none yet."""
    bound: float = 0.0
    """For its plans that are better than ours."""
    last_mix_value: float = 0.0
    gap_when_thinned: float = np.inf
    has_fresh_triples: bool = False
    is_final: bool = False
    """Whether nothing more can be done to raise its bound."""

    @staticmethod
    def of_all_plans(relaxation: Relaxation, costs: Floats) -> "Branch":
        rows = _counting_rows(relaxation, costs)
        return Branch(costs, rows, len(rows), list(relaxation.columns), _first_duals(costs))

    def drop_slack_cuts(self) -> None:
        size = self.costs.shape[1]
        slack = [row for row in range(self.first_cut, len(self.rows)) if not self.duals[size + row]]
        dropped = slack[:-_SLACK_CUTS_KEPT]
        self.rows = [row for number, row in enumerate(self.rows) if number not in dropped]
        self.duals = np.delete(self.duals, np.array(dropped, int) + size)

    def add_crossing(self, arcs: Flags) -> int:
        """Add a row to split on, and return its number."""
        number = self.first_cut
        self.rows = [*self.rows[:number], Crossing(arcs), *self.rows[number:]]
        self.duals = np.insert(self.duals, len(arcs) + number, 0)
        self.first_cut += 1
        return number

    def split(self, number: int, count: float) -> "Branch":
        """Keep the plans that have less than `count` in the row, and return a branch with those that have more."""
        row = self.rows[number]
        above = replace(self, rows=self.rows.copy())
        above.rows[number] = row._replace(low=math.ceil(count))
        self.rows[number] = row._replace(high=math.floor(count))
        return above


def _counting_rows(relaxation: Relaxation, costs: Floats) -> list[Row]:
    """Those of all routes, of each group's and, in a mixed fleet, of the room in the vehicles that go out.

    A plan that costs no more than ours has no more routes than the cheapest first and last arcs allow.
    """
    size = relaxation.size
    counts = [len(group.vehicles) for group in relaxation.groups]
    most = min(size - 1, sum(counts))
    if cheapest := min(each[0].min() + each[:, 0].min() for each in costs):
        most = min(most, int(SCALE / cheapest + 1e-6))
    rows: list[Row] = [counting_routes(size, relaxation.fewest_routes, most)]
    rows += [counting_routes(size, 0, count, only) for count, only in zip(counts, np.eye(len(counts)), strict=True)]
    rooms = np.array([group.room for group in relaxation.groups])
    if rooms.min() < rooms.max() and not relaxation.left_out:
        rows.append(counting_routes(size, relaxation.weights.sum() / rooms.max(), np.inf, rooms / rooms.max()))
    return rows


def _first_duals(costs: Floats) -> Floats:
    """For each stop, the mean of its two cheapest arcs in and out."""
    cheapest = np.minimum(costs.min(axis=0), SCALE / 2)
    entering = np.sort(cheapest, axis=0)[:2].mean(axis=0)
    leaving = np.sort(cheapest, axis=1)[:, :2].mean(axis=1)
    duals: Floats = (entering + leaving) / 2
    return duals
