"""Taking stops out of routes, so that they can be put back better."""

from cvrptw.solve.search.arrays import OUT, Problem, Scratch, Settings, Solution
from cvrptw.solve.search.chance import below, uniform
from cvrptw.solve.search.jit import compiled, inlined
from cvrptw.solve.search.routes import is_stop, join, link, spare_reload, touch, unlink

SPLIT_RATE = 0.5
SPLIT_END_RATE = 0.01
"""The kept middle of a split string grows until this chance ends it, so it is usually most of the route."""
MOST_CUT_AT_A_CROSSING = 12


@inlined
def enqueue(scratch: Scratch, stop: int) -> None:
    scratch.queue[scratch.tally[0].queued] = stop
    scratch.tally[0].queued += 1


@inlined
def take_out(problem: Problem, solution: Solution, scratch: Scratch, node: int) -> None:
    unlink(problem, solution.nodes, node)
    if is_stop(problem, node):
        enqueue(scratch, node)


@inlined
def _note_gap(scratch: Scratch, after: int) -> None:
    scratch.gaps[scratch.tally[0].gaps] = after
    scratch.tally[0].gaps += 1


@inlined
def _movable(solution: Solution, node: int) -> bool:
    route = solution.nodes[node].route
    return bool(route != OUT and not solution.routes[route].locked)


@inlined
def cut_strings(problem: Problem, solution: Solution, scratch: Scratch, settings: Settings, seed: int) -> None:
    """Cut one string from each of a few routes near `seed` (Christiaens and Vanden Berghe, 2020)."""
    tally = scratch.tally[0]
    longest = min(settings.longest_string, max(1.0, tally.members / max(1, tally.used)))
    strings = 1 + below(scratch, 4 * settings.mean_removed / (1 + longest) - 1)
    for number in range(problem.nearest.shape[1]):
        stop = problem.nearest[seed, number]
        if _movable(solution, stop) and not solution.routes[solution.nodes[stop].route].touched:
            _cut_string(problem, solution, scratch, stop, longest)
            if tally.touched >= strings:
                break


@inlined
def _cut_string(problem: Problem, solution: Solution, scratch: Scratch, stop: int, longest: float) -> None:
    nodes = solution.nodes
    route = solution.nodes[stop].route
    start = problem.vehicles[route].start
    figures = solution.routes[route]
    touch(solution, scratch, route)
    size = figures.size + figures.reloads
    length = 1 + below(scratch, min(size, longest))
    spared = 0
    if 1 < length < size and uniform(scratch) < SPLIT_RATE:
        spared = 1
        while length + spared < size and uniform(scratch) > SPLIT_END_RATE:
            spared += 1

    # Grow a span around the stop: forward by a random share, backward by the rest, as the ends allow.
    first = stop
    last = stop
    span = 1
    for _ in range(below(scratch, length + spared)):
        if nodes[last].next != start + 1:
            last = nodes[last].next
            span = span + 1
    while span < length + spared and nodes[first].previous != start:
        first = nodes[first].previous
        span = span + 1

    spared_from = 1 + below(scratch, length - 1)
    node = first
    for position in range(length + spared):
        following = nodes[node].next
        if not spared_from <= position < spared_from + spared:
            if position == 0 or (spared and position == spared_from + spared):
                _note_gap(scratch, nodes[node].previous)
            take_out(problem, solution, scratch, node)
        node = following


@compiled
def cross_tails(problem: Problem, solution: Solution, scratch: Scratch, seed: int) -> bool:
    """Let `seed` lead into a likely successor on another route, and that route's head into seed's tail.

    Stops are cut from around the second joint until it is on time. Now and then the other route is a random
    one, taken from its start: that splits a route in two, or swaps two vehicles' work.
    """
    nodes = solution.nodes
    tally = scratch.tally[0]
    if not _movable(solution, seed):
        return False
    route = nodes[seed].route
    head = seed + 0
    if uniform(scratch) < 0.15:
        other = scratch.open[below(scratch, tally.open)] + 0
        if uniform(scratch) < 0.5:
            other = scratch.open[tally.open - 1] + 0
        tail = nodes[problem.vehicles[other].start].next + 0
        if problem.vehicles[other].kind != problem.vehicles[route].kind and uniform(scratch) < 0.5:
            head = problem.vehicles[route].start + 0
    else:
        tail = problem.likely_after[seed, below(scratch, uniform(scratch) * problem.likely_after.shape[1])] + 0
        if not _movable(solution, tail):
            return False
        other = nodes[tail].route + 0
    if other == route or solution.routes[route].reloads or solution.routes[other].reloads:
        return False
    whole = not is_stop(problem, head)
    if not whole and not _on_time(problem, solution, head, tail):
        return False

    touch(solution, scratch, route)
    touch(solution, scratch, other)
    for _ in range(0 if whole else below(scratch, 6)):
        _cut_at_joint(problem, solution, scratch, head, tail)
    while not whole and not _on_time(problem, solution, nodes[tail].previous, nodes[head].next):
        if tally.queued >= MOST_CUT_AT_A_CROSSING or not _cut_at_joint(problem, solution, scratch, head, tail):
            break
    other_head = nodes[tail].previous
    _swap_tails(problem, solution, route, head, other, other_head)
    _note_gap(scratch, head)
    _note_gap(scratch, other_head)
    return True


@inlined
def _on_time(problem: Problem, solution: Solution, first: int, second: int) -> bool:
    before = solution.nodes[first]
    behind = solution.nodes[second]
    return bool(before.leave + problem.travel[before.place, behind.place] <= behind.latest)


@inlined
def _cut_at_joint(problem: Problem, solution: Solution, scratch: Scratch, head: int, tail: int) -> bool:
    one = solution.nodes[head].next
    another = solution.nodes[tail].previous
    if not is_stop(problem, one) or (is_stop(problem, another) and uniform(scratch) < 0.5):
        one = another
    if is_stop(problem, one):
        take_out(problem, solution, scratch, one)
    return is_stop(problem, one)


@inlined
def _swap_tails(problem: Problem, solution: Solution, route: int, head: int, other: int, other_head: int) -> None:
    nodes = solution.nodes
    end = problem.vehicles[route].start + 1
    other_end = problem.vehicles[other].start + 1
    first = nodes[head].next
    last = nodes[end].previous
    other_first = nodes[other_head].next
    other_last = nodes[other_end].previous
    for joint, tail_first, tail_last, new_end in (
        (head + 0, other_first, other_last, end),
        (other_head + 0, first, last, other_end),
    ):
        if is_stop(problem, tail_first):
            join(problem, nodes, joint, tail_first)
            join(problem, nodes, tail_last, new_end)
        else:
            join(problem, nodes, joint, new_end)


@compiled
def add_reload(problem: Problem, solution: Solution, scratch: Scratch) -> None:
    """Send a vehicle back to the depot at the first gap, splitting its trip in two."""
    gap = scratch.gaps[0]
    if scratch.tally[0].gaps and solution.nodes[gap].route != OUT:
        reload = spare_reload(problem, solution.nodes, solution.nodes[gap].route)
        if reload:
            link(problem, solution.nodes, reload, gap)


@compiled
def drop_idle_reloads(problem: Problem, solution: Solution, route: int) -> bool:
    """Remove the reloads that begin or end an empty trip, and say whether there were any."""
    nodes = solution.nodes
    vehicle = problem.vehicles[route]
    dropped = False
    for reload in range(vehicle.start + 2, vehicle.start + 2 + vehicle.max_reloads):
        if nodes[reload].route != OUT:
            previous = nodes[reload].previous
            after_work = is_stop(problem, previous) or (
                previous == vehicle.start and vehicle.loaded and nodes[previous].place != 0
            )
            if not (after_work and is_stop(problem, nodes[reload].next)):
                unlink(problem, nodes, reload)
                dropped = True
    return dropped


@compiled
def shuffle(problem: Problem, solution: Solution, scratch: Scratch) -> None:
    """Put the queued stops, and a few others, in random places without looking.

    Where a detour is quicker than the direct road, some routes are feasible only as a whole, and no
    sequence of feasible insertions leads to them.
    """
    nodes = solution.nodes
    tally = scratch.tally[0]
    for _ in range(below(scratch, 9 if tally.members <= 12 else 2)):
        stop = scratch.members[below(scratch, tally.members)]
        if _movable(solution, stop):
            touch(solution, scratch, nodes[stop].route)
            take_out(problem, solution, scratch, stop)
    after = 0
    for number in range(tally.queued):
        pick = number + below(scratch, tally.queued - number)
        stop = scratch.queue[pick]
        scratch.queue[pick] = scratch.queue[number]
        scratch.queue[number] = stop
        if tally.pooled and uniform(scratch) < 0.25:
            continue
        if after == 0 or uniform(scratch) < 0.5:
            route = scratch.open[below(scratch, tally.open)]
            after = problem.vehicles[route].start + 0
            for _ in range(below(scratch, solution.routes[route].size + solution.routes[route].reloads + 1)):
                if nodes[after].next != problem.vehicles[route].start + 1:
                    after = nodes[after].next + 0
        route = nodes[after].route
        touch(solution, scratch, route)
        following = nodes[after].next
        if following > problem.vehicles[route].start + 1 and uniform(scratch) < 0.3:
            unlink(problem, nodes, following)
        link(problem, nodes, stop, after)
        reload = spare_reload(problem, nodes, route)
        if reload and uniform(scratch) < 0.3:
            link(problem, nodes, reload, after if uniform(scratch) < 0.5 else stop)
        after = stop + 0
