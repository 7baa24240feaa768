"""The master: a linear programme that mixes the known paths into a plan, in GLOP.

No bound is read off it. It only suggests prices, and `Master.bound` holds for any prices at all.
"""

import math
import time
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from ortools.linear_solver import linear_solver_pb2, pywraplp

from cvrptw.solve.bounds.pricing import GaveUpError, Prices
from cvrptw.solve.bounds.relaxation import SCALE, Flags, Floats, Relaxation, RouteColumn
from cvrptw.solve.bounds.rows import Crossing, Paths, Row, Triple

_LEAST_SHARE = 1e-6
_PENALTY = 100 * SCALE
"""For each unit by which a row is missed, so that the programme always has a solution."""
_COLUMNS_KEPT_PER_ROW = 3
_GROWTH_BEFORE_THINNING = 2.5
_LONGEST_SOLVE = 60.0
_PARAMETERS = "use_preprocessing: false use_scaling: false"
"""Without these, GLOP cannot go on from its last basis."""
_LONGEST_TRIAL = 0.1
"""In seconds."""


class Mix(NamedTuple):
    value: float
    duals: Floats
    columns: list[RouteColumn]
    shares: Floats
    is_held: bool
    """Whether the duals press against their box, in which case the columns do not add up to a plan."""

    @property
    def is_whole(self) -> bool:
        return bool(self.shares.min(initial=1) > 0.99)


class Master:
    """Duals are by node, with a 0 for the base, and then by row. The first rows count all routes, and each group's."""

    def __init__(
        self, relaxation: Relaxation, costs: Floats, rows: Sequence[Row], columns: Iterable[RouteColumn]
    ) -> None:
        """`costs` are by group and arc."""
        self._relaxation = relaxation
        self._size = size = relaxation.size
        self._costs = costs
        self._rows = rows
        self._low = np.array([0, *[1] * (size - 1), *(row.low for row in rows)], float)
        self._high = np.array([0, *[1] * (size - 1), *(row.high for row in rows)], float)
        self._kept = _COLUMNS_KEPT_PER_ROW * len(self._low)
        self._box: tuple[Floats, float] | None = None
        self._known: dict[RouteColumn, pywraplp.Variable] = {}
        self._groups: list[int] = []
        self._column_costs: Floats = np.zeros(0)
        self._counts: Floats = np.zeros(0)
        """These three have an entry for each known column."""
        self._build(columns)

    def add_columns(self, columns: Iterable[RouteColumn]) -> int:
        """Add those that are new and use only arcs that there are. Return how many."""
        new = [column for column in dict.fromkeys(columns) if column not in self._known]
        costs, counts = self._described(new)
        useful = np.flatnonzero(np.isfinite(costs))
        counts = counts[useful]
        variables = [self._new_variable(cost) for cost in costs[useful].tolist()]
        numbers, rows = np.nonzero(counts)
        for number, row, count in zip(numbers.tolist(), rows.tolist(), counts[numbers, rows].tolist(), strict=True):
            self._constraints[row].SetCoefficient(variables[number], count)
        self._known.update(zip((new[number] for number in useful), variables, strict=True))
        self._column_costs = np.concatenate([self._column_costs, costs[useful]])
        self._groups += [new[number].group for number in useful]
        self._counts = np.concatenate([self._counts, counts])
        return len(useful)

    def best_columns(self, duals: Floats) -> list[RouteColumn]:
        """Those that are worth keeping, by their reduced costs."""
        columns = list(self._known)
        return [columns[number] for number in np.argsort(self._reduced_costs(duals))[: self._kept]]

    def thin_out(self, mix: Mix, centre: Floats) -> None:
        """Drop the dearest columns, if there are enough to slow the programme down."""
        if len(self._known) > _GROWTH_BEFORE_THINNING * self._kept:
            self._build([*self._relaxation.columns, *mix.columns, *self.best_columns((mix.duals + centre) / 2)])

    def hold_near(self, centre: Floats, width: float) -> None:
        """Keep each stop's dual within `width` of the centre's (Marsten et al., 1975)."""
        if self._box is None or self._box[0] is not centre or self._box[1] != width:
            self._box = centre, width
            for (more, less), dual in zip(self._slacks, centre[1 : self._size].tolist(), strict=True):
                self._objective.SetCoefficient(more, dual + width)
                self._objective.SetCoefficient(less, width - dual)

    def solve(self, seconds: float) -> Mix:
        """If GLOP fails from its last basis, it gets one try from scratch."""
        began = time.monotonic()
        if not self._is_solved_within(seconds):
            box = self._box
            self._build(list(self._known))
            if box:
                self.hold_near(*box)
            if not self._is_solved_within(seconds - (time.monotonic() - began)):
                raise GaveUpError
        response = linear_solver_pb2.MPSolutionResponse()
        self._solver.FillSolutionResponseProto(response)
        values = np.array(response.variable_value)
        shares = values[len(values) - len(self._known) :]
        used = np.flatnonzero(shares > _LEAST_SHARE)
        columns = list(self._known)
        return Mix(
            value=response.objective_value,
            duals=self.fitted(np.array(response.dual_value)),
            columns=[columns[number] for number in used],
            shares=shares[used],
            is_held=values[: 2 * len(self._slacks)].max() > _LEAST_SHARE,
        )

    def values_on_both_sides(self, row: Crossing, count: float) -> list[float]:
        """The programme's value with at most `count` in a new row, rounded down, and with at least that, rounded up."""
        constraint = self._solver.Constraint(-np.inf, np.inf)
        for variable, uses in zip(self._known.values(), row.counts(Paths.of(list(self._known))).tolist(), strict=True):
            if uses:
                constraint.SetCoefficient(variable, uses)
        values = []
        for low, high in (0, math.floor(count)), (math.ceil(count), np.inf):
            constraint.SetBounds(low, high)
            values.append(self._objective.Value() if self._is_solved_within(_LONGEST_TRIAL) else np.inf)
        constraint.SetBounds(-np.inf, np.inf)
        return values

    def fitted(self, duals: Floats) -> Floats:
        """The duals with a 0 for each newer row, and none that leans on a side at which its row is open."""
        padded = np.zeros(len(self._low))
        padded[1 : len(duals)] = duals[1 : len(padded)]
        return np.where(np.isfinite(np.where(padded > 0, self._low, self._high)), padded, 0)

    def prices(self, duals: Floats) -> list[Prices]:
        """For each group."""
        arcs = self._costs - duals[: self._size]
        triples = []
        for row, dual in zip(self._rows, duals[self._size :].tolist(), strict=True):
            if not dual:
                continue
            if isinstance(row, Triple):
                triples.append((row, -dual))
            else:
                arcs -= row.arcs * (dual if row.by_group is None else dual * row.by_group[:, None, None])
        return [Prices(each, triples) for each in arcs]

    def bound(self, duals: Floats, least_reduced_costs: Sequence[float], most_routes: float = np.inf) -> float:
        """The Lagrangian bound: no plan that keeps the rows, and has at most so many routes, costs less.

        A plan costs what its rows earn at the `fitted` duals, plus the reduced costs of its routes. For each group,
        the least of those is given, or 0 if that is less.
        """
        routes = self._rows[0]
        counts = [int(row.high) for row in self._rows[1 : 1 + len(least_reduced_costs)]]
        of_each_route = np.sort(np.repeat(least_reduced_costs, counts)) + duals[self._size]
        by_count = np.cumsum(of_each_route)[int(routes.low) - 1 : int(min(most_routes, routes.high))]
        return self._earned(duals) + float(by_count.min(initial=np.inf))

    def estimate(self, duals: Floats, most_routes: float = np.inf) -> float:
        """What the bound would be if the known columns were all."""
        least = np.zeros(len(self._costs))
        np.minimum.at(least, np.array(self._groups, int), self._reduced_costs(duals))
        return self.bound(duals, least.tolist(), most_routes)

    def promise(self, duals: Floats) -> float:
        """The estimate for plans with about as many routes as ours, which says better how good the duals are."""
        return self.estimate(duals, max(self._rows[0].low, len(self._relaxation.columns) + 1))

    def _is_solved_within(self, seconds: float) -> bool:
        self._solver.SetTimeLimit(max(1, int(1000 * min(seconds, _LONGEST_SOLVE))))
        return bool(self._solver.Solve() == pywraplp.Solver.OPTIMAL)

    def _earned(self, duals: Floats) -> float:
        """By all rows but the one that counts the routes."""
        by_row = duals * np.where(duals > 0, self._low, np.where(duals < 0, self._high, 0))
        earned = np.delete(by_row, self._size).sum()
        for nodes, count in self._relaxation.left_out:
            earned -= np.sort(duals[: self._size][nodes])[-count:].sum()
        return float(earned)

    def _reduced_costs(self, duals: Floats) -> Floats:
        earned: Floats = np.einsum("ij,j", self._counts, duals)
        return self._column_costs - earned

    def _described(self, columns: Sequence[RouteColumn]) -> tuple[Floats, Floats]:
        """The cost of each column, and its count in each row."""
        paths = Paths.of(columns)
        origins, destinations = paths.arcs
        is_arc = origins + destinations > 0
        costs = self._costs[paths.groups[:, None], origins, destinations].sum(axis=1, where=is_arc)
        counts = np.zeros((len(columns), len(self._low)))
        np.add.at(counts, (np.arange(len(columns))[:, None], paths.nodes), 1)
        counts[:, 0] = 0
        for number, row in enumerate(self._rows, self._size):
            counts[:, number] = row.counts(paths)
        return costs, counts

    def _build(self, columns: Iterable[RouteColumn]) -> None:
        self._solver = pywraplp.Solver.CreateSolver("GLOP")
        self._solver.SetSolverSpecificParametersAsString(_PARAMETERS)
        self._objective = self._solver.Objective()
        self._constraints = list(map(self._solver.Constraint, self._low.tolist(), self._high.tolist()))
        self._slacks = [(self._slack(node, 1), self._slack(node, -1)) for node in range(1, self._size)]
        self._box = None
        for number, row in enumerate(self._rows, self._size):
            if row.low > 0:
                self._slack(number, 1)
        for nodes, count in self._relaxation.left_out:
            self._let_stay_out(nodes, count)
        self._known = {}
        self._column_costs = np.zeros(0)
        self._groups = []
        self._counts = np.zeros((0, len(self._low)))
        self.add_columns(columns)

    def _let_stay_out(self, nodes: Flags, count: int) -> None:
        total = self._solver.Constraint(count, count)
        for node in np.flatnonzero(nodes):
            stays_out = self._new_variable(0)
            stays_out.SetUb(1)
            total.SetCoefficient(stays_out, 1)
            self._constraints[node].SetCoefficient(stays_out, 1)

    def _slack(self, row: int, sign: int) -> pywraplp.Variable:
        slack = self._new_variable(_PENALTY)
        self._constraints[row].SetCoefficient(slack, sign)
        return slack

    def _new_variable(self, cost: float) -> pywraplp.Variable:
        variable = self._solver.NumVar(0, np.inf, "")
        self._objective.SetCoefficient(variable, cost)
        return variable
