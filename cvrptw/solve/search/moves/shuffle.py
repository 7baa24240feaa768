"""The move that puts stops in random places without checking that they fit.

Where a detour is quicker than the direct road, some routes are feasible only as a whole, and no
sequence of feasible insertions leads to them.
"""

from cvrptw.solve.search import tuning
from cvrptw.solve.search.arrays import NOWHERE, Instance, Scratch, Solution
from cvrptw.solve.search.jit import compiled, inlined, wide
from cvrptw.solve.search.moves.reloads import spare_reload
from cvrptw.solve.search.moves.ruin import is_movable, take_out
from cvrptw.solve.search.randomness import below, draw_into, happens, toss
from cvrptw.solve.search.routes.links import link, touch, unlink


@compiled
def shuffle(instance: Instance, solution: Solution, scratch: Scratch) -> None:
    """Put the queued stops, and a few others, in random places."""
    tally = scratch.tally[0]
    most = tuning.MOST_SHUFFLED_ON_A_TINY_DAY if tally.members <= tuning.TINY_DAY else tuning.MOST_SHUFFLED
    for _ in range(below(scratch, most + 1)):
        stop = scratch.members[below(scratch, tally.members)]
        if is_movable(solution, stop):
            touch(solution, scratch, solution.nodes[stop].route)
            take_out(instance, solution, scratch, stop)
            if instance.sites[stop].partner != NOWHERE:
                take_out(instance, solution, scratch, instance.sites[stop].partner)
    after = wide(NOWHERE)
    for number in range(tally.queued):
        stop = draw_into(scratch, scratch.queue, number, tally.queued)
        if tally.pooled and happens(scratch, tuning.SHUFFLE_LEAVE_OUT_CHANCE):
            continue
        if after == NOWHERE or happens(scratch, tuning.SHUFFLE_NEW_PLACE_CHANCE):
            after = _random_node(instance, solution, scratch)
        _put_after(instance, solution, scratch, stop, after)
        after = wide(stop)


@inlined
def _random_node(instance: Instance, solution: Solution, scratch: Scratch) -> int:
    """Any node but the end, on a random candidate route."""
    route = scratch.candidates[below(scratch, scratch.tally[0].offered)]
    figures = solution.routes[route]
    node = instance.vehicles[route].start
    end = node + 1
    for _ in range(below(scratch, figures.size + figures.reloads + 1)):
        if solution.nodes[node].next != end:
            node = solution.nodes[node].next
    return wide(node)


@inlined
def _put_after(instance: Instance, solution: Solution, scratch: Scratch, stop: int, after: int) -> None:
    """Link the stop in, and by chance remove or add a reload beside it."""
    nodes = solution.nodes
    route = nodes[after].route
    touch(solution, scratch, route)
    following = nodes[after].next
    reload_follows = following > instance.vehicles[route].start + 1
    if reload_follows and happens(scratch, tuning.SHUFFLE_DROP_RELOAD_CHANCE):
        unlink(instance, nodes, following)
    link(instance, nodes, stop, after)
    reload = spare_reload(instance, nodes, route)
    if reload != NOWHERE and happens(scratch, tuning.SHUFFLE_ADD_RELOAD_CHANCE):
        link(instance, nodes, reload, after if toss(scratch) else stop)
