"""The plan that is being bounded, and the scale on which the master counts."""

import math

import numpy as np

from cvrptw.model import Plan
from cvrptw.solve.bounds.relaxation import SCALE, Relaxation

_ROUNDING_NOISE = 1e-11
"""As a share of the plan's cost. A bound is lowered by this much before it is rounded up to a whole cost."""


class Incumbent:
    def __init__(self, plan: Plan, relaxation: Relaxation) -> None:
        self.plan = plan
        self._unit = relaxation.unit
        self._first_cost = self._cost
        costs = np.array([group.costs for group in relaxation.groups])
        self._grain = max(1, int(np.gcd.reduce(costs[np.isfinite(costs)].astype(np.int64))))
        """Every sum of costs is a multiple of this."""
        self.costs = costs * (SCALE / self._first_cost)
        """By group and arc, on the master's scale."""

    @property
    def value(self) -> float:
        """On the master's scale."""
        return SCALE * self._cost / self._first_cost

    def offer(self, plan: Plan) -> None:
        """The relaxation is of plans that fall as short as the first, so no other is taken."""
        if plan.shortfall == self.plan.shortfall and plan.rank < self.plan.rank:
            self.plan = plan

    def is_reached_by(self, bound: float) -> bool:
        """Whether no plan with this bound is cheaper."""
        return bound >= self.value or self._whole_cost(bound) >= self._cost

    def in_the_plans_unit(self, bound: float) -> float:
        return self.plan.value if self.is_reached_by(bound) else self._whole_cost(bound) / self._unit

    @property
    def _cost(self) -> int:
        return round(self.plan.value * self._unit)

    def _whole_cost(self, bound: float) -> int:
        share = max(0, bound / SCALE - _ROUNDING_NOISE)
        return self._grain * math.ceil(share * self._first_cost / self._grain)
