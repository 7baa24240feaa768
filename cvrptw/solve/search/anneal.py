"""The loop: ruin, recreate, then keep the result or restore what was there."""

import math

from cvrptw.solve.search.arrays import OUT, Array, Problem, Scratch, Settings, Solution
from cvrptw.solve.search.chance import below, uniform
from cvrptw.solve.search.insertion import TOO_DEAR
from cvrptw.solve.search.jit import compiled, inlined, kernel
from cvrptw.solve.search.recreate import recreate, routes_in_use
from cvrptw.solve.search.routes import refresh, settle
from cvrptw.solve.search.ruin import add_reload, cross_tails, cut_strings, drop_idle_reloads, enqueue, shuffle, take_out
from cvrptw.solve.search.score import improves, score_into

POOLED_PER_ITERATION = 6


@kernel
def anneal(
    problem: Problem,
    solution: Solution,
    kept: Solution,
    scratch: Scratch,
    settings: Settings,
    best_nodes: Array,
    best_score: Array,
    fill: bool,
    iterations: int,
    halt: Array,
) -> int:
    """Run from `solution` until `iterations` are done or `halt[0]` is set, and return how many were.

    Only the links of `solution` need be right on entry. With `fill`, every pooled stop is first offered a
    place. The best solution met, if it beats `best_score`, is left in `best_nodes`.
    """
    tally = scratch.tally[0]
    _take_over(problem, solution, kept, scratch, settings)
    waiting = tally.pooled if fill else 0
    done = 0
    changed = True
    while True:
        if changed:
            score_into(problem, solution, scratch, scratch.score)
            if improves(scratch.score, best_score):
                _copy_all(scratch.score, best_score)
                _copy_all(solution.nodes, best_nodes)
        finished = done >= iterations or halt[0] or (settings.squeeze and tally.pooled == 0)
        if tally.open == 0 or tally.members == 0 or (finished and not waiting):
            return done

        tally.queued = tally.touched = tally.gaps = 0
        if waiting:
            waiting -= 1
            enqueue(scratch, scratch.pool[waiting])
            accepted = recreate(problem, solution, kept, scratch, settings, TOO_DEAR)
            _settle_touched(problem, solution, scratch, settings)
        else:
            done += 1
            accepted = _iterate(problem, solution, kept, scratch, settings)
        changed = accepted and _keep(problem, solution, kept, scratch)
        if not accepted:
            _copy_touched(problem, kept, solution, scratch)


@inlined
def _iterate(problem: Problem, solution: Solution, kept: Solution, scratch: Scratch, settings: Settings) -> bool:
    tally = scratch.tally[0]
    allowance = -settings.temperature * math.log(1 - uniform(scratch))
    seed = scratch.members[below(scratch, tally.members)]
    tries_pool = tally.pooled > 0 and (settings.squeeze or uniform(scratch) < 0.5)
    if tries_pool:
        _draw_from_pool(scratch, settings)
        if uniform(scratch) < 0.7:
            seed = scratch.queue[0]

    blind = uniform(scratch) < settings.shuffle_rate
    if blind:
        shuffle(problem, solution, scratch)
    elif not (uniform(scratch) < settings.cross_rate and cross_tails(problem, solution, scratch, seed)):
        cut_strings(problem, solution, scratch, settings, seed)
        if not problem.plain and uniform(scratch) < 0.1:
            add_reload(problem, solution, scratch)

    saved = 0.0
    for number in range(tally.touched):
        route = scratch.touched[number]
        if not problem.plain and uniform(scratch) < 0.5:
            drop_idle_reloads(problem, solution, route)
        refresh(problem, solution, scratch, settings, route)
        if not solution.routes[route].feasible:
            return False
        saved += kept.routes[route].guess - solution.routes[route].guess
    if not blind:
        # Where using a vehicle is rewarded, a later insertion may win back what an earlier one cost.
        open_ended = tries_pool or (problem.use_all and routes_in_use(solution, kept, scratch) < tally.open)
        if not recreate(
            problem, solution, kept, scratch, settings, TOO_DEAR if open_ended else saved + allowance + 1e-6
        ):
            return False
    return _settle_touched(problem, solution, scratch, settings) and _acceptable(
        problem, solution, kept, scratch, settings, allowance
    )


@inlined
def _draw_from_pool(scratch: Scratch, settings: Settings) -> None:
    pool = scratch.pool
    pooled = scratch.tally[0].pooled
    for number in range(min(pooled, 1 + below(scratch, POOLED_PER_ITERATION))):
        pick = number + below(scratch, pooled - number)
        pool[number], pool[pick] = pool[pick], pool[number]
        enqueue(scratch, pool[number])
        scratch.urgency[pool[number]] += settings.urgency_step


@compiled
def _settle_touched(problem: Problem, solution: Solution, scratch: Scratch, settings: Settings) -> bool:
    for number in range(0 if problem.plain else scratch.tally[0].touched):
        route = scratch.touched[number]
        while drop_idle_reloads(problem, solution, route):
            refresh(problem, solution, scratch, settings, route)
        settle(problem, solution, scratch, settings, route)
        if not solution.routes[route].feasible:
            return False
    return True


@inlined
def _acceptable(
    problem: Problem, solution: Solution, kept: Solution, scratch: Scratch, settings: Settings, allowance: float
) -> bool:
    """Serving more, by priority, wins outright. Otherwise the cost may rise by the allowance."""
    tally = scratch.tally[0]
    rise = 0.0
    if routes_in_use(solution, kept, scratch) > max(settings.route_limit, tally.used):
        return False
    for number in range(tally.touched):
        route = scratch.touched[number]
        rise += solution.routes[route].cost - kept.routes[route].cost
    for level in range(problem.levels):
        scratch.shortfall[level] = 0
    for number in range(tally.queued):
        stop = scratch.queue[number]
        change = int(solution.nodes[stop].route == OUT) - int(kept.nodes[stop].route == OUT)
        scratch.shortfall[problem.sites[stop].level] += change
        rise += change * scratch.urgency[stop]
    for level in range(problem.levels):
        if scratch.shortfall[level] < 0:
            return True
        if scratch.shortfall[level] > 0 and not (settings.squeeze and level == problem.levels - 1):
            return False
    return rise <= allowance


@inlined
def _keep(problem: Problem, solution: Solution, kept: Solution, scratch: Scratch) -> bool:
    """Make the changes permanent, and say whether any figure differs."""
    tally = scratch.tally[0]
    changed = False
    opened = False
    for number in range(tally.touched):
        new = solution.routes[scratch.touched[number]]
        old = kept.routes[scratch.touched[number]]
        changed |= new.travel != old.travel or new.work != old.work or new.size != old.size
        opened |= (new.size == 0) != (old.size == 0)
    for number in range(tally.queued):
        stop = scratch.queue[number]
        is_out = solution.nodes[stop].route == OUT
        was_out = kept.nodes[stop].route == OUT
        changed |= is_out != was_out
        if is_out and not was_out:
            scratch.pool[tally.pooled] = stop
            tally.pooled += 1
        elif was_out and not is_out:
            slot = tally.pooled - 1
            while scratch.pool[slot] != stop:
                slot -= 1
            tally.pooled -= 1
            scratch.pool[slot] = scratch.pool[tally.pooled]
    _copy_touched(problem, solution, kept, scratch)
    if opened:
        _list_open_routes(problem, solution, scratch)
    return changed


@inlined
def _copy_touched(problem: Problem, source: Solution, target: Solution, scratch: Scratch) -> None:
    for number in range(scratch.tally[0].queued):
        target.nodes[scratch.queue[number]].route = source.nodes[scratch.queue[number]].route
    for number in range(scratch.tally[0].touched):
        route = scratch.touched[number]
        source.routes[route].touched = False
        target.routes[route] = source.routes[route]
        node = problem.vehicles[route].start
        reloads = problem.vehicles[route].max_reloads
        end = node + 1
        for own in range(end, end + 1 + reloads):
            target.nodes[own] = source.nodes[own]
            target.spans[own] = source.spans[own]
        while node != end:
            target.nodes[node] = source.nodes[node]
            if not problem.plain:
                target.spans[node] = source.spans[node]
            node = source.nodes[node].next


@inlined
def _copy_all(source: Array, target: Array) -> None:
    for number in range(len(source)):
        target[number] = source[number]


@compiled
def _list_open_routes(problem: Problem, solution: Solution, scratch: Scratch) -> None:
    tally = scratch.tally[0]
    tally.open = 0
    for route in range(len(problem.vehicles)):
        scratch.kinds_seen[route] = 0
        if solution.routes[route].size and not solution.routes[route].locked:
            scratch.open[tally.open] = route
            tally.open += 1
    tally.used = tally.open
    for route in range(len(problem.vehicles)):
        kind = problem.vehicles[route].kind
        if not (solution.routes[route].size or solution.routes[route].locked) and scratch.kinds_seen[kind] < 2:
            scratch.kinds_seen[kind] += 1
            scratch.open[tally.open] = route
            tally.open += 1


@compiled
def _take_over(problem: Problem, solution: Solution, kept: Solution, scratch: Scratch, settings: Settings) -> None:
    """Work out every figure from the links. A route that breaks a rule loses stops until it does not."""
    nodes = solution.nodes
    tally = scratch.tally[0]
    for route in range(len(problem.vehicles)):
        figures = solution.routes[route]
        end = problem.vehicles[route].start + 1
        while not figures.locked:
            while drop_idle_reloads(problem, solution, route):
                pass
            refresh(problem, solution, scratch, settings, route)
            if figures.feasible:
                settle(problem, solution, scratch, settings, route)
                break
            tally.queued = 0
            take_out(problem, solution, scratch, nodes[end].previous)
    tally.pooled = 0
    for number in range(tally.members):
        if nodes[scratch.members[number]].route == OUT:
            scratch.pool[tally.pooled] = scratch.members[number]
            tally.pooled += 1
    _list_open_routes(problem, solution, scratch)
    _copy_all(nodes, kept.nodes)
    _copy_all(solution.spans, kept.spans)
    _copy_all(solution.routes, kept.routes)
