"""The loop: ruin, recreate, then keep the result or restore what was there."""

import math

from cvrptw.solve.search import tuning
from cvrptw.solve.search.arrays import (
    OUT,
    TOO_DEAR,
    UNLIMITED,
    Array,
    Instance,
    Round,
    RoundSettings,
    Scored,
    Scratch,
    Solution,
)
from cvrptw.solve.search.jit import compiled, inlined, kernel, wide
from cvrptw.solve.search.moves.crossing import cross_tails
from cvrptw.solve.search.moves.recreate import recreate, routes_in_use
from cvrptw.solve.search.moves.refitting import offer_one_group, refit, send_out
from cvrptw.solve.search.moves.reloads import add_reload, drop_idle_reloads
from cvrptw.solve.search.moves.ruin import (
    cut_strings,
    enqueue_with_partner,
    take_out,
    take_out_broken_pairs,
    take_out_stranded,
)
from cvrptw.solve.search.moves.shuffle import shuffle
from cvrptw.solve.search.randomness import below, draw_into, happens, uniform
from cvrptw.solve.search.routes.refresh import has_only_bounds, refresh, use_true_figures
from cvrptw.solve.search.routes.score import improves, is_overloaded, score_into

_ROUNDING_ERROR = 1e-6


@kernel
def anneal(
    instance: Instance,
    solution: Solution,
    kept: Solution,
    scratch: Scratch,
    settings: RoundSettings,
    best: Scored,
    this_round: Round,
) -> int:
    """Run a round from `solution`, and return the number of iterations done.

    Only the links of `solution` need be right on entry. `kept` holds the last accepted state, to restore from.
    The best solution met is left in `best`, if it beats the score there.
    """
    tally = scratch.tally[0]
    _take_over(instance, solution, kept, scratch, settings)
    waiting = tally.pooled if this_round.fill else 0
    done = 0
    changed = True
    overloaded = False
    tally.within_capacity = 0

    while True:
        waiting = min(waiting, tally.pooled)
        if changed:
            overloaded = is_overloaded(solution, scratch)
            score_into(instance, solution, scratch, scratch.score)
            if not overloaded and improves(scratch.score, best.score):
                _copy_all(scratch.score, best.score)
                _copy_all(solution.nodes, best.nodes)
        finished = done >= this_round.iterations or this_round.halt[0] or (settings.squeeze and tally.pooled == 0)
        if tally.candidates == 0 or tally.members == 0 or (finished and not waiting):
            return done

        tally.queued = 0
        tally.touched = 0
        tally.gaps = 0
        tally.offered = tally.candidates
        if waiting:
            waiting -= 1
            enqueue_with_partner(instance, scratch, scratch.pool[waiting])
            recreate(instance, solution, kept, scratch, settings, TOO_DEAR)
            accepted = _finish_touched(instance, solution, kept, scratch, settings)
        else:
            done += 1
            tally.within_capacity += int(not overloaded)
            accepted = _iterate(instance, solution, kept, scratch, settings)
        changed = accepted and _keep(instance, solution, kept, scratch)
        if not accepted:
            _copy_touched(instance, kept, solution, scratch)


@inlined
def _iterate(instance: Instance, solution: Solution, kept: Solution, scratch: Scratch, settings: RoundSettings) -> bool:
    """Make one random move, and say whether its result is accepted."""
    tally = scratch.tally[0]
    allowance = -settings.temperature * math.log(1 - uniform(scratch))
    centre = scratch.members[below(scratch, tally.members)]
    tries_pool = tally.pooled > 0 and (settings.squeeze or happens(scratch, tuning.POOL_CHANCE))
    if tries_pool:
        _draw_from_pool(instance, scratch, settings)
        if happens(scratch, tuning.RUIN_NEAR_POOLED_CHANCE):
            centre = scratch.queue[0]

    if settings.refit_chance and not tries_pool:
        offer_one_group(instance, scratch)
    shuffles = happens(scratch, settings.shuffle_chance)
    if shuffles:
        shuffle(instance, solution, scratch)
    elif not (happens(scratch, tuning.CROSS_CHANCE) and cross_tails(instance, solution, scratch, centre)):
        cut_strings(instance, solution, scratch, centre)
        if tally.touched and happens(scratch, settings.refit_chance):
            refit(instance, solution, scratch)

        elif tally.queued and happens(scratch, tuning.SEND_OUT_CHANCE):
            send_out(instance, solution, scratch)
        elif not instance.plain and happens(scratch, tuning.ADD_RELOAD_CHANCE):
            add_reload(instance, solution, scratch)

    saved = 0.0
    for number in range(tally.touched):
        route = wide(scratch.touched[number])
        if instance.has_remote_stops and not shuffles:
            take_out_stranded(instance, solution, scratch, route)
        if instance.has_pairs and take_out_broken_pairs(instance, solution, scratch, route) and shuffles:
            return False
        if not instance.plain and happens(scratch, tuning.DROP_IDLE_RELOADS_CHANCE):
            drop_idle_reloads(instance, solution, route)
        refresh(instance, solution, scratch, settings, route)
        if not solution.routes[route].feasible:
            return False
        saved += kept.routes[route].guess - solution.routes[route].guess
    if not shuffles:
        # Where using a vehicle is rewarded, a later insertion may win back what an earlier one cost.
        open_ended = tries_pool or (instance.use_all and routes_in_use(solution, kept, scratch) < tally.candidates)
        budget = TOO_DEAR if open_ended else saved + allowance + _ROUNDING_ERROR
        if not recreate(instance, solution, kept, scratch, settings, budget):
            return False
    if not _finish_touched(instance, solution, kept, scratch, settings):
        return False
    return _acceptable(instance, solution, kept, scratch, settings, allowance)


@inlined
def _draw_from_pool(instance: Instance, scratch: Scratch, settings: RoundSettings) -> None:
    """Queue a few of the stops that are left out, and make them more urgent."""
    pooled = scratch.tally[0].pooled
    for number in range(min(pooled, 1 + below(scratch, tuning.MOST_DRAWN_FROM_POOL))):
        stop = draw_into(scratch, scratch.pool, number, pooled)
        enqueue_with_partner(instance, scratch, stop)
        scratch.urgency[stop] += settings.urgency_step


@compiled
def _finish_touched(
    instance: Instance, solution: Solution, kept: Solution, scratch: Scratch, settings: RoundSettings
) -> bool:
    """Drop the changed routes' empty trips and work out their true cost. Say whether all are feasible."""
    if instance.plain:
        return True
    for number in range(scratch.tally[0].touched):
        route = wide(scratch.touched[number])
        while drop_idle_reloads(instance, solution, route):
            refresh(instance, solution, scratch, settings, route)
        if has_only_bounds(instance, route) and _is_as_kept(instance, solution, kept, route):
            solution.routes[route] = kept.routes[route]
            solution.routes[route].touched = True
        else:
            use_true_figures(instance, solution, scratch, settings, route)
        if not solution.routes[route].feasible:
            return False
    return True


@inlined
def _is_as_kept(instance: Instance, solution: Solution, kept: Solution, route: int) -> bool:
    """Whether the route was put back just as it was, which is common."""
    node = instance.vehicles[route].start
    end = node + 1
    while node != end and solution.nodes[node].next == kept.nodes[node].next:
        node = solution.nodes[node].next
    return bool(node == end)


@inlined
def _acceptable(
    instance: Instance, solution: Solution, kept: Solution, scratch: Scratch, settings: RoundSettings, allowance: float
) -> bool:
    """Whether the result serves more, by priority, or as much at a cost that rises by at most `allowance`."""
    tally = scratch.tally[0]
    if routes_in_use(solution, kept, scratch) > max(settings.route_limit, tally.used):
        return False
    rise = 0.0
    for number in range(tally.touched):
        route = scratch.touched[number]
        rise += solution.routes[route].cost - kept.routes[route].cost
    for level in range(instance.levels):
        scratch.shortfall[level] = 0
    for number in range(tally.queued):
        stop = scratch.queue[number]
        change = int(solution.nodes[stop].route == OUT) - int(kept.nodes[stop].route == OUT)
        scratch.shortfall[instance.sites[stop].level] += change
        rise += change * scratch.urgency[stop]
    for level in range(instance.levels):
        if scratch.shortfall[level] < 0:
            return True
        if scratch.shortfall[level] > 0 and not (settings.squeeze and level == instance.levels - 1):
            return False
    return rise <= allowance


@inlined
def _keep(instance: Instance, solution: Solution, kept: Solution, scratch: Scratch) -> bool:
    """Make the changes permanent, and say whether any figure differs."""
    tally = scratch.tally[0]
    changed = False
    use_changed = False
    for number in range(tally.touched):
        new = solution.routes[scratch.touched[number]]
        old = kept.routes[scratch.touched[number]]
        changed |= new.travel != old.travel or new.work != old.work or new.size != old.size or new.tolls != old.tolls
        changed |= new.room != old.room or new.metres != old.metres or new.late != old.late or new.tight != old.tight
        use_changed |= (new.size == 0) != (old.size == 0)
    for number in range(tally.queued):
        stop = scratch.queue[number]
        is_out = solution.nodes[stop].route == OUT
        was_out = kept.nodes[stop].route == OUT
        changed |= is_out != was_out
        if is_out and not was_out:
            scratch.pool[tally.pooled] = stop
            tally.pooled += 1
        elif was_out and not is_out:
            _remove_from_pool(scratch, stop)
    _copy_touched(instance, solution, kept, scratch)
    if use_changed:
        _list_candidates(instance, solution, scratch)
    return changed


@inlined
def _remove_from_pool(scratch: Scratch, stop: int) -> None:
    tally = scratch.tally[0]
    tally.pooled -= 1
    position = tally.pooled
    while scratch.pool[position] != stop:
        position -= 1
    scratch.pool[position] = scratch.pool[tally.pooled]


@inlined
def _copy_touched(instance: Instance, source: Solution, target: Solution, scratch: Scratch) -> None:
    """Make `target` equal to `source` in the stops and routes that this iteration changed."""
    for number in range(scratch.tally[0].queued):
        stop = scratch.queue[number]
        target.nodes[stop].route = source.nodes[stop].route
    for number in range(scratch.tally[0].touched):
        route = scratch.touched[number]
        source.routes[route].touched = False
        target.routes[route] = source.routes[route]
        node = instance.vehicles[route].start
        reloads = instance.vehicles[route].max_reloads
        end = node + 1
        for own in range(end, end + 1 + reloads):
            target.nodes[own] = source.nodes[own]
            target.spans[own] = source.spans[own]
        while node != end:
            target.nodes[node] = source.nodes[node]
            if not instance.plain:
                target.spans[node] = source.spans[node]
            node = source.nodes[node].next


@inlined
def _copy_all(source: Array, target: Array) -> None:
    for number in range(len(source)):
        target[number] = source[number]


@compiled
def _list_candidates(instance: Instance, solution: Solution, scratch: Scratch) -> None:
    tally = scratch.tally[0]
    tally.candidates = 0
    for route in range(len(instance.vehicles)):
        scratch.empty_in_group[route] = 0

        if solution.routes[route].size and not solution.routes[route].locked:
            scratch.candidates[tally.candidates] = route
            tally.candidates += 1
    tally.used = tally.candidates
    for route in range(len(instance.vehicles)):
        group = instance.vehicles[route].group
        empty = not (solution.routes[route].size or solution.routes[route].locked)
        if empty and scratch.empty_in_group[group] < tuning.EMPTY_CANDIDATES_PER_GROUP:
            scratch.empty_in_group[group] += 1
            scratch.candidates[tally.candidates] = route
            tally.candidates += 1


@compiled
def _take_over(
    instance: Instance, solution: Solution, kept: Solution, scratch: Scratch, settings: RoundSettings
) -> None:
    """Work out every figure from the links. A route that breaks a rule loses stops until it does not."""
    nodes = solution.nodes
    tally = scratch.tally[0]
    for route in range(len(instance.vehicles)):
        figures = solution.routes[route]
        end = instance.vehicles[route].start + 1
        figures.room = -UNLIMITED if figures.locked else 0
        while not figures.locked:
            tally.queued = 0
            take_out_broken_pairs(instance, solution, scratch, route)
            while drop_idle_reloads(instance, solution, route):
                pass
            refresh(instance, solution, scratch, settings, route)
            use_true_figures(instance, solution, scratch, settings, route)
            if figures.feasible:
                break
            take_out(instance, solution, scratch, nodes[end].previous)

    tally.pooled = 0
    for number in range(tally.members):
        if nodes[scratch.members[number]].route == OUT:
            scratch.pool[tally.pooled] = scratch.members[number]
            tally.pooled += 1
    _list_candidates(instance, solution, scratch)
    _copy_all(nodes, kept.nodes)
    _copy_all(solution.spans, kept.spans)
    _copy_all(solution.routes, kept.routes)
