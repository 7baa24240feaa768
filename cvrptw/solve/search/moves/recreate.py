"""Putting the queued stops back, one at a time, each in its cheapest place."""

from cvrptw.solve.search import tuning
from cvrptw.solve.search.arrays import NOWHERE, OUT, TOO_DEAR, Instance, RoundSettings, Scratch, Solution
from cvrptw.solve.search.jit import compiled, inlined, wide
from cvrptw.solve.search.moves.insertion_general import insert_general
from cvrptw.solve.search.moves.insertion_plain import cheapest_plain
from cvrptw.solve.search.randomness import below, happens, uniform
from cvrptw.solve.search.routes.links import touch
from cvrptw.solve.search.routes.refresh import insert_plain
from cvrptw.solve.search.tuning import SortRule

_SORT_DRAWS = tuple(rule for rule, odds in tuning.SORT_ODDS.items() for _ in range(odds))
_OUTWEIGHS_ANY_KEY = 1e13


@inlined
def _sort_key(instance: Instance, scratch: Scratch, stop: int, rule: SortRule) -> float:
    """The stop with the smallest key is inserted first. Ties are broken at random."""
    site = instance.sites[stop]
    if rule == SortRule.RANDOM:
        key = 0
    elif rule == SortRule.HEAVIEST:
        key = -site.weight
    elif rule == SortRule.FARTHEST:
        key = -site.outward
    elif rule == SortRule.NEAREST:
        key = site.outward
    elif rule == SortRule.NARROWEST_WINDOW:
        key = site.closes - site.opens
    elif rule == SortRule.OPENS_FIRST:
        key = site.opens
    else:
        key = -site.closes
    return key + uniform(scratch)


@inlined
def _sort_queue(instance: Instance, scratch: Scratch) -> None:
    rule = _SORT_DRAWS[below(scratch, len(_SORT_DRAWS))]
    priority_first = instance.levels > 1 and happens(scratch, tuning.PRIORITY_FIRST_CHANCE)
    level_weight = _OUTWEIGHS_ANY_KEY if priority_first else 0.0
    queue = scratch.queue
    keys = scratch.sort_keys
    for number in range(scratch.tally[0].queued):
        stop = queue[number]
        position = number
        key = _sort_key(instance, scratch, stop, rule) + level_weight * instance.sites[stop].level
        while position > 0 and keys[position - 1] > key:
            queue[position] = queue[position - 1]
            keys[position] = keys[position - 1]
            position -= 1
        queue[position] = stop
        keys[position] = key


@inlined
def routes_in_use(solution: Solution, kept: Solution, scratch: Scratch) -> int:
    used = scratch.tally[0].used
    for number in range(scratch.tally[0].touched):
        route = scratch.touched[number]
        used += int(solution.routes[route].size > 0) - int(kept.routes[route].size > 0)
    return int(used)


@inlined
def _insert_cheapest(
    instance: Instance,
    solution: Solution,
    scratch: Scratch,
    settings: RoundSettings,
    stop: int,
    budget: float,
    may_open: bool,
) -> float:
    """Insert the stop if that costs less than `budget`, and return the cost, or else TOO_DEAR.

    `may_open` says whether an empty route may be used.
    """
    if not instance.plain:
        return insert_general(instance, solution, scratch, settings, wide(stop), budget, may_open)
    cost, after = cheapest_plain(instance, solution, scratch, settings, stop, budget, may_open)
    if after == NOWHERE:
        return TOO_DEAR
    touch(solution, scratch, solution.nodes[after].route)
    insert_plain(instance, solution, settings, stop, after)
    return cost


@compiled
def recreate(
    instance: Instance, solution: Solution, kept: Solution, scratch: Scratch, settings: RoundSettings, budget: float
) -> bool:
    """Insert the queued stops, or return False as soon as that costs more than `budget`.

    With TOO_DEAR as the budget, a stop that fits nowhere stays out.
    """
    _sort_queue(instance, scratch)
    for number in range(scratch.tally[0].queued):
        stop = scratch.queue[number]
        site = instance.sites[stop]
        goes_with_its_collection = site.partner != NOWHERE and not site.collects
        if solution.nodes[stop].route != OUT or goes_with_its_collection:
            continue
        limited = settings.route_limit < len(instance.vehicles)
        may_open = not limited or routes_in_use(solution, kept, scratch) < settings.route_limit
        cost = _insert_cheapest(instance, solution, scratch, settings, stop, budget, may_open)
        if budget < TOO_DEAR:
            if cost >= TOO_DEAR:
                return False
            budget -= cost
    return True
