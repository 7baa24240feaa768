"""Putting the queued stops back, one at a time, each in its cheapest place."""

from cvrptw.solve.search.arrays import OUT, Problem, Scratch, Settings, Solution
from cvrptw.solve.search.chance import below, uniform
from cvrptw.solve.search.insertion import TOO_DEAR, insert_cheapest
from cvrptw.solve.search.jit import compiled, inlined


@inlined
def _sort_key(problem: Problem, scratch: Scratch, stop: int, order: int) -> float:
    """Of 16 draws: 4 random, 4 heaviest, 2 farthest, 1 nearest, 2 narrowest, 2 earliest, 1 latest first."""
    site = problem.sites[stop]
    if order < 4:
        key = 0
    elif order < 8:
        key = -site.weight
    elif order < 10:
        key = -problem.travel[0, stop]
    elif order < 11:
        key = problem.travel[0, stop]
    elif order < 13:
        key = site.closes - site.opens
    elif order < 15:
        key = site.opens
    else:
        key = -site.closes
    return key + uniform(scratch)


@inlined
def _sort_queue(problem: Problem, scratch: Scratch) -> None:
    order = below(scratch, 16)
    level_weight = 1e13 if problem.levels > 1 and uniform(scratch) < 0.5 else 0.0
    queue = scratch.queue
    keys = scratch.sort_keys
    for number in range(scratch.tally[0].queued):
        stop = queue[number]
        slot = number
        key = _sort_key(problem, scratch, stop, order) + level_weight * problem.sites[stop].level
        while slot > 0 and keys[slot - 1] > key:
            queue[slot] = queue[slot - 1]
            keys[slot] = keys[slot - 1]
            slot -= 1
        queue[slot] = stop
        keys[slot] = key


@inlined
def routes_in_use(solution: Solution, kept: Solution, scratch: Scratch) -> int:
    used = scratch.tally[0].used
    for number in range(scratch.tally[0].touched):
        route = scratch.touched[number]
        used += int(solution.routes[route].size > 0) - int(kept.routes[route].size > 0)
    return int(used)


@compiled
def recreate(
    problem: Problem, solution: Solution, kept: Solution, scratch: Scratch, settings: Settings, budget: float
) -> bool:
    """Give up as soon as the insertions cost more than `budget`. With no budget, a stop may stay out."""
    _sort_queue(problem, scratch)
    for number in range(scratch.tally[0].queued):
        stop = scratch.queue[number]
        if solution.nodes[stop].route != OUT:
            continue
        limited = settings.route_limit < len(problem.vehicles)
        spare = not limited or routes_in_use(solution, kept, scratch) < settings.route_limit
        cost = insert_cheapest(problem, solution, scratch, settings, stop, budget, spare)
        if budget < TOO_DEAR:
            if cost >= TOO_DEAR:
                return False
            budget -= cost
    return True
