"""Column generation: the master and the pricing take turns until the bound is near the master's value.

With long routes the master is very degenerate and its duals jump about. So they are held in a box around the best so
far, the centre, and the pricing looks halfway between the two (Wentges, 1997).
"""

import time
from collections.abc import Callable

from cvrptw.solve.bounds.branch import Branch
from cvrptw.solve.bounds.incumbent import Incumbent
from cvrptw.solve.bounds.master import Master, Mix
from cvrptw.solve.bounds.pricing import CAREFUL, EXACT, QUICK, Effort, Pricer
from cvrptw.solve.bounds.relaxation import SCALE, Floats
from cvrptw.solve.task import Task

_FIRST_WIDTH = 0.1
"""Of the box, as a share of the mean cost of a stop. A branch that has a bound begins with half of this."""
_LEAST_WIDTH = 0.3
"""As a share of the first."""
_WIDENING = 1.5
_NARROWING = 0.85
_SMOOTHING = 0.5
_CLOSE_ENOUGH = 0.2
"""How far the bound may stay below the master's value, as a share of what that is below our plan's."""
_ROUNDS_LEFT_TO_BE_LOOSE = 10
"""With time for fewer rounds, the bound must come closer, as there may be no later one."""
_CLOSE_ENOUGH_TO_WIDEN = 0.1
_TOLERANCE = 1e-6


class Generation:
    def __init__(self, pricer: Pricer, incumbent: Incumbent, task: Task) -> None:
        self._pricer = pricer
        self._incumbent = incumbent
        self._task = task
        self._last_exact = time.monotonic()
        self.exact_seconds = 0.0
        """How long the last exact pricing took."""
        self._round_seconds = 0.0
        """How long the last `run` took that gave a bound."""

    def run(self, branch: Branch, master: Master, can_cut: Callable[[Mix], bool]) -> tuple[Mix, float]:
        """Raise the branch's bound, and set its duals. Return the last mix, and the bound at those duals.

        If quick pricing leads to a mix that one `can_cut` off anyway, that is returned with a bound of 0.
        """
        began = time.monotonic()
        centre = master.fitted(branch.duals)
        first_width = _FIRST_WIDTH * SCALE / branch.costs.shape[1] / (2 if branch.bound else 1)
        width = first_width
        effort = QUICK
        smoothing = 1.0
        is_exhausted = False
        while True:
            master.hold_near(centre, width)
            mix = master.solve(self._task.seconds_left)
            master.thin_out(mix, centre)
            # Only exact pricing gives a bound, so one is made before it is too late.
            if time.monotonic() - self._last_exact > self._task.seconds_left:
                self._price(branch, master, centre, EXACT)
            if smoothing < 1 and (is_exhausted or self._is_enough(master.estimate(centre), mix)):
                branch.duals = centre
                if effort == QUICK and not self._incumbent.is_reached_by(mix.value) and can_cut(mix):
                    return mix, 0.0
                if (value := self._confirmed(branch, master, centre, mix, effort)) is not None:
                    self._round_seconds = time.monotonic() - began
                    return mix, value
                effort = CAREFUL
                is_exhausted = False
                continue

            duals = smoothing * centre + (1 - smoothing) * mix.duals
            _, added = self._price(branch, master, duals, effort)
            is_stuck = not added or master.estimate(mix.duals) > mix.value - _TOLERANCE
            is_at_the_top = is_stuck and not smoothing
            promise = master.promise(duals)
            if is_at_the_top or promise > master.promise(centre):
                centre = duals
                is_near = mix.value - promise < _CLOSE_ENOUGH_TO_WIDEN * (self._incumbent.value - mix.value)
                width *= _WIDENING if mix.is_held and (is_stuck or is_near) else 1
            elif smoothing < 1:
                width = max(_LEAST_WIDTH * first_width, _NARROWING * width)
            is_exhausted = is_at_the_top and not mix.is_held
            smoothing = 0 if is_stuck else _SMOOTHING

    def _is_enough(self, bound: float, mix: Mix) -> bool:
        looseness = min(1, self._task.seconds_left / max(_TOLERANCE, _ROUNDS_LEFT_TO_BE_LOOSE * self._round_seconds))
        allowed = 0 if mix.is_whole else looseness * _CLOSE_ENOUGH * (self._incumbent.value - mix.value)
        is_close = mix.value - bound <= max(_TOLERANCE, allowed)
        return self._incumbent.is_reached_by(bound) or (is_close and not mix.is_held)

    def _confirmed(self, branch: Branch, master: Master, duals: Floats, mix: Mix, tried: Effort) -> float | None:
        """The true bound at these duals, unless more effort finds columns which show that it is not enough."""
        for effort in (CAREFUL, EXACT) if tried == QUICK else (EXACT,):
            value, added = self._price(branch, master, duals, effort)
            if added and not self._is_enough(value, mix):
                return None
        return value

    def _price(self, branch: Branch, master: Master, duals: Floats, effort: Effort) -> tuple[float, int]:
        """The bound at these duals, which is a guess unless the effort is exact, and how many columns were new."""
        began = time.monotonic()
        least, columns = self._pricer.cheapest(master.prices(duals), effort)
        value = master.bound(duals, least)
        if effort == EXACT:
            self._last_exact = time.monotonic()
            self.exact_seconds = self._last_exact - began
            branch.bound = max(branch.bound, value)
        return value, master.add_columns(columns)
