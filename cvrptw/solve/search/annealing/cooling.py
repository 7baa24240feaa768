"""The main phase of a search: annealing from hot to cold.

One solution soon settles on how the day is divided among the vehicles, and more iterations do not change that.
So where there are iterations to spare, several rivals cool side by side, and the worse ones drop out on the way.
"""

import math
from typing import NamedTuple

import numpy as np

from cvrptw.solve.search import tuning
from cvrptw.solve.search.annealing.overload import FORBIDDEN, OverloadPrice, first_overload_price
from cvrptw.solve.search.annealing.search_run import SearchRun
from cvrptw.solve.search.arrays import OBJECTIVE, OUT, Array, RoundSettings
from cvrptw.solve.search.encoding.prices import driving_prices, with_leeway_prices


class _Rival(NamedTuple):
    score: tuple[float, ...]
    nodes: Array
    overload_price: OverloadPrice


def affordable_rivals(run: SearchRun) -> int:
    """How many rivals there is time to cool, at the speed so far."""
    if run.instance.balanced:
        return 1
    stops = len(run.encoding.members)
    needed = tuning.ITERATIONS_PER_RIVAL_AND_STOP * stops * max(1, stops / tuning.LARGE_DAY)
    return int(np.clip(run.expected_iterations / needed, 1, tuning.MOST_RIVALS))


def cool(run: SearchRun, settings: RoundSettings, neighbour_time: float, starts: list[Array]) -> None:
    """Anneal a rival from each of `starts` for the rest of the time."""
    run.set_urgency(0)
    cost = run.annealers[0].standing[1]
    overload_price = FORBIDDEN if run.left_out else first_overload_price(run.encoding, cost, neighbour_time)
    rivals = [_Rival((math.inf,), nodes, overload_price) for nodes in starts]
    prices = driving_prices(run.encoding, settings.travel_price, with_work=True)
    began = run.spent
    rounds_apart = 0
    hottest = tuning.HOTTEST_WITH_RIVALS if len(starts) >= tuning.RIVALS_FOR_COOLER_START else tuning.HOTTEST
    while (spent := run.spent) < 1:
        cooled = (spent - began) / (1 - began)
        scale = neighbour_time * _mean_in_use(run, prices)
        settings = settings._replace(temperature=scale * _heat(hottest, cooled))
        if run.instance.soft:
            settings = with_leeway_prices(settings, run.encoding, cooled)
        if run.instance.balanced:
            settings = _with_work_target(run, settings, cooled)
        rivals = _survivors(rivals, len(starts), cooled)
        if len(rivals) > 1:
            rivals = _advance_in_turn(run, settings, rivals)
            continue
        nodes = rivals[0].nodes
        for annealer in run.annealers:
            annealer.overload_price = rivals[0].overload_price

        if (regions := _region_count(run, nodes)) > 1:
            nodes = run.round_in_regions(settings, nodes, regions)
            rounds_apart = 0
        else:
            if rounds_apart % tuning.ROUNDS_BETWEEN_ADOPTIONS == 0:
                holding = run.instance.balanced and cooled >= tuning.HOLD_LONGEST_DAY_FROM
                run.start_from(run.best_nodes if holding else nodes)
            run.round_apart(settings)
            leader = min(run.annealers, key=lambda annealer: annealer.standing)
            nodes = leader.solution.nodes.copy()
            rounds_apart += 1
        overload_price = max(annealer.overload_price for annealer in run.annealers)
        rivals = [rivals[0]._replace(nodes=nodes, overload_price=overload_price)]


def _mean_in_use(run: SearchRun, prices: Array) -> float:
    """The mean of the vehicles' prices over the stops of the best solution, so that the heat suits the types in use."""
    routes = run.best_nodes["route"][run.encoding.members]
    in_use = prices[routes[routes != OUT]]
    return float(in_use.mean()) if len(in_use) else 1.0


def _heat(hottest: float, cooled: float) -> float:
    """The temperature in neighbour times: it falls geometrically, and at the very end straight to zero."""
    quench = min(1, (1 - cooled) / (1 - tuning.QUENCH_FROM))
    return float(quench * hottest * (tuning.COLDEST / hottest) ** cooled)


def _survivors(rivals: list[_Rival], at_first: int, cooled: float) -> list[_Rival]:
    """The rivals that stay in. Their number falls geometrically, from `at_first` to one."""
    drops_to_come = np.clip((tuning.LAST_DROP - cooled) / (tuning.LAST_DROP - tuning.FIRST_DROP), 0, 1)
    count = math.ceil(at_first**drops_to_come)
    return sorted(rivals, key=lambda rival: rival.score)[:count] if count < len(rivals) else rivals


def _advance_in_turn(run: SearchRun, settings: RoundSettings, rivals: list[_Rival]) -> list[_Rival]:
    """Give the rivals at the front a round, and move them to the back.

    With more threads than rivals, several anneal the same one and the best result is taken.
    """
    count = min(len(rivals), len(run.annealers))
    for number, annealer in enumerate(run.annealers):
        annealer.assign(rivals[number % count].nodes, run.encoding.members)
        annealer.overload_price = rivals[number % count].overload_price
    run.round_apart(settings)
    winners = (min(run.annealers[number::count], key=lambda annealer: annealer.best_score) for number in range(count))
    advanced = [
        _Rival(
            winner.best_score if winner.has_best else rival.score, winner.solution.nodes.copy(), winner.overload_price
        )
        for rival, winner in zip(rivals, winners, strict=False)
    ]
    return rivals[count:] + advanced


def _region_count(run: SearchRun, nodes: Array) -> int:
    """How many threads could each be given a region of this solution."""
    if run.instance.balanced:
        return 0
    members = run.encoding.members
    routes = len(np.setdiff1d(nodes["route"][members], [OUT]))
    return min(len(run.annealers), len(members) // tuning.STOPS_PER_REGION, routes // tuning.ROUTES_PER_REGION)


def _with_work_target(run: SearchRun, settings: RoundSettings, cooled: float) -> RoundSettings:
    """Price work past a target: under the best solution's longest day at first, and equal to it in the end."""
    longest = run.best_score[OBJECTIVE]
    to_go = tuning.HOLD_LONGEST_DAY_FROM - cooled
    if to_go > 0:
        target = int(longest * (1 - tuning.WORK_TARGET_CUT * to_go) - 1)
        return settings._replace(work_target=target, overwork_price=tuning.AIMING_OVERWORK_PRICE)
    return settings._replace(work_target=int(longest), overwork_price=tuning.HOLDING_OVERWORK_PRICE)
