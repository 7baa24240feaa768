"""Branch, cut and price. The plans are split into branches, and the bound is that of the lowest branch."""

from collections.abc import Callable
from contextlib import suppress

import numpy as np

from cvrptw.model import Day, Plan, Stop, Travel
from cvrptw.model.stop import DEFAULT_HOURS
from cvrptw.solve.bounds import cuts
from cvrptw.solve.bounds.branch import Branch
from cvrptw.solve.bounds.generation import Generation
from cvrptw.solve.bounds.incumbent import Incumbent
from cvrptw.solve.bounds.master import Master, Mix
from cvrptw.solve.bounds.pricing import MOST_PRICED_TRIPLES, GaveUpError, Pricer
from cvrptw.solve.bounds.relaxation import SCALE, Relaxation, relax
from cvrptw.solve.bounds.rows import Triple
from cvrptw.solve.bounds.splitting import split_on_a_crossing, split_on_routes
from cvrptw.solve.task import Answer, Task
from cvrptw.timetable import check

_QUICK_PRICING = 0.02
"""The share of the time left that an exact pricing may take, if arcs are to be dropped or triples added."""
_VERY_QUICK_PRICING = 0.002
"""The same for what slows it most for the gain: triples while the gap is wide, and a second resource."""
_SHARE_FOR_BOUNDS = 0.4
"""In this last share of the time, every round goes on until it has a bound."""
_NARROW_GAP = 0.03 * SCALE
"""No arcs are dropped at a wider one."""
_GAP_LEFT_TO_THIN_AGAIN = 0.7
_GAIN_FOR_MORE_MEMORY = 0.05
_GAIN_FOR_MORE_TRIPLES = 0.1
"""The share of the gap that the last round must have closed."""
_SHARE_OVER_LIMITS = 0.5
"""When so much of the mix passes a limit that the pricing leaves out, the limit is taken up before any other cut."""
_NEARLY_ALL = 0.8
"""The same, unless pricing is very quick."""


def bound(best: Callable[[], Plan], task: Task) -> Answer:
    """The highest bound that is reached by the task's deadline, with the best orders that are known by then.

    `best` gives the plan to bound, which may improve meanwhile. Locks are ignored.
    """
    plan = best()
    relaxation = relax(plan)
    if not relaxation.holds_for(plan):
        return Answer(plan.orders)
    tree = _Tree(relaxation, Incumbent(plan, relaxation), best, task)
    with suppress(GaveUpError):
        tree.explore()
    return tree.answer()


def load_kernels() -> None:
    """Compile the pricing, or load it from the cache, by running it once."""
    depot = Stop(id="depot", kind="depot", windows=(DEFAULT_HOURS,))
    day = Day(depot=depot, stops=(Stop(id="stop"),), legs=Travel(seconds=1 - np.eye(2, dtype=np.int32)))
    plan = check(day, {next(iter(day.vehicles)): ["stop"]})
    bound(lambda: plan, Task(day=day, deadline=np.inf))


class _Tree:
    def __init__(self, relaxation: Relaxation, incumbent: Incumbent, best: Callable[[], Plan], task: Task) -> None:
        self._best = best
        self._task = task
        self._relaxation = relaxation
        self._incumbent = incumbent
        self._pricer = Pricer(self._relaxation, lambda: task.cancelled() or not task.seconds_left)
        self._generation = Generation(self._pricer, self._incumbent, task)
        self._seconds_for_bounds = _SHARE_FOR_BOUNDS * task.seconds_left
        self._branches = [Branch.of_all_plans(self._relaxation, self._incumbent.costs)]

    def explore(self) -> None:
        while not (branch := self._lowest).is_final and not self._is_closed(branch):
            master = Master(self._relaxation, branch.costs, branch.rows, filter(self._pricer.allows, branch.columns))
            mix, value = self._generation.run(branch, master, self._is_worth_cutting_at_once)
            self._offer(mix)
            if not self._is_closed(branch):
                branch.columns = [*mix.columns, *master.best_columns(mix.duals)]
                self._thin_out_arcs(branch, master, gap=self._incumbent.value - value)
                branch.drop_slack_cuts()
                branch.is_final = not self._strengthen(branch, mix)

    def answer(self) -> Answer:
        proved = self._is_closed(self._lowest) and not any(self._incumbent.plan.shortfall)
        lower_bound = self._incumbent.in_the_plans_unit(self._lowest.bound)
        return Answer(self._incumbent.plan.orders, proved=proved, lower_bound=lower_bound or None)

    @property
    def _lowest(self) -> Branch:
        return min(self._branches, key=lambda branch: branch.bound)

    def _is_closed(self, branch: Branch) -> bool:
        self._incumbent.offer(self._best())
        return self._incumbent.is_reached_by(branch.bound)

    def _is_pricing_within(self, share: float) -> bool:
        return self._generation.exact_seconds < share * self._task.seconds_left

    def _is_worth_cutting_at_once(self, mix: Mix) -> bool:
        return self._task.seconds_left > self._seconds_for_bounds and bool(cuts.capacity_cuts(mix, self._relaxation))

    def _offer(self, mix: Mix) -> None:
        """A mix of whole routes may be a better plan than ours, if it also keeps the rules that were left out."""
        if not mix.is_whole:
            return
        plan = self._incumbent.plan
        free = [list(group.vehicles) for group in self._relaxation.groups]
        orders = {
            free[group].pop(0): [plan.day.places[node].id for node in stops]
            for group, stops in mix.columns
            if free[group]
        }
        self._incumbent.offer(check(plan.day, orders, objective=plan.objective, use_all=plan.use_all))

    def _thin_out_arcs(self, branch: Branch, master: Master, gap: float) -> None:
        """Drop the arcs whose cheapest path alone would close the gap that is left at the branch's duals."""
        if gap > min(_NARROW_GAP, _GAP_LEFT_TO_THIN_AGAIN * branch.gap_when_thinned):
            return
        if self._is_pricing_within(_QUICK_PRICING):
            branch.gap_when_thinned = gap
            by_group = enumerate(master.prices(branch.duals))
            arcs = [self._pricer.arcs_within(group, prices, gap) for group, prices in by_group]
            branch.costs = np.where(arcs, branch.costs, np.inf)

    def _strengthen(self, branch: Branch, mix: Mix) -> bool:
        """Rule the mix out, by the means that slows the pricing least. Whether there is any."""
        gap = self._incumbent.value - mix.value
        gain = mix.value - branch.last_mix_value
        gain /= max(gain + gap, 1e-9)
        branch.last_mix_value = mix.value
        if capacity_cuts := cuts.capacity_cuts(mix, self._relaxation):
            branch.rows += capacity_cuts
            return True
        remembers_more = self._pricer.memory.forbid_cycles(mix.columns)
        over_limits = mix.shares @ [self._pricer.passes_limit(column) for column in mix.columns]
        is_very_quick = self._is_pricing_within(_VERY_QUICK_PRICING)
        is_far_over = over_limits > (_SHARE_OVER_LIMITS if is_very_quick else _NEARLY_ALL) * mix.shares.sum()
        # Splitting lifts the bound only once both sides are worked through.
        has_time_to_split = is_very_quick or gap < _NARROW_GAP
        return bool(
            self._keep(split_on_routes(branch, mix))
            or (is_far_over and self._pricer.watch_limits(mix.columns))
            or (remembers_more and (gain > _GAIN_FOR_MORE_MEMORY or not has_time_to_split))
            or self._add_triples(branch, mix, gain)
            or self._keep(split_on_a_crossing(branch, mix, self._relaxation, gap))
            or remembers_more
            or self._pricer.watch_limits(mix.columns)
        )

    def _add_triples(self, branch: Branch, mix: Mix, gain: float) -> bool:
        is_wide = self._incumbent.value - mix.value > _NARROW_GAP
        share = _VERY_QUICK_PRICING if is_wide else _QUICK_PRICING
        is_worth_it = self._is_pricing_within(share) and (gain > _GAIN_FOR_MORE_TRIPLES or not branch.has_fresh_triples)
        room = MOST_PRICED_TRIPLES - sum(isinstance(row, Triple) for row in branch.rows)
        triples = cuts.triple_cuts(mix, self._relaxation.size)[:room] if is_worth_it else []
        branch.rows += triples
        branch.has_fresh_triples = bool(triples)
        return bool(triples)

    def _keep(self, branch: Branch | None) -> bool:
        self._branches += [branch] if branch else []
        return branch is not None
