"""The move that crosses the tails of two routes."""

from cvrptw.solve.search import tuning
from cvrptw.solve.search.arrays import NOWHERE, Instance, Scratch, Solution
from cvrptw.solve.search.jit import compiled, inlined, wide
from cvrptw.solve.search.moves.reloads import spare_reload
from cvrptw.solve.search.moves.ruin import is_movable, note_gap, take_out
from cvrptw.solve.search.randomness import below, happens, toss, uniform
from cvrptw.solve.search.routes.links import is_stop, join, link, touch, unlink


@compiled
def cross_tails(instance: Instance, solution: Solution, scratch: Scratch, centre: int) -> bool:
    """Let the stop `centre` lead into another route's tail, and that route's head into the tail of `centre`.

    Stops are cut from around the second joint until it is on time. Returns False if nothing was changed.
    """
    nodes = solution.nodes
    if not is_movable(solution, centre):
        return False
    route = wide(nodes[centre].route)
    head, tail, other = _first_joint(instance, solution, scratch, centre)
    if tail == NOWHERE or other == route:
        return False
    whole_routes = not is_stop(instance, head)
    if not whole_routes and not _on_time(instance, solution, head, tail):
        return False

    touch(solution, scratch, route)
    touch(solution, scratch, other)
    if not whole_routes:
        _clear_second_joint(instance, solution, scratch, head, tail)
    other_head = wide(nodes[tail].previous)
    swap_tails(instance, solution, scratch, route, head, other, other_head)
    note_gap(scratch, head)
    note_gap(scratch, other_head)
    return True


@inlined
def _first_joint(instance: Instance, solution: Solution, scratch: Scratch, centre: int) -> tuple[int, int, int]:
    """Draw a node on the route of `centre`, the node that it is to lead into (or NOWHERE), and that node's route.

    Usually these are `centre` and one of its likely successors. Now and then the other route is a random one,
    taken from its start: that splits a route in two, or swaps two vehicles' work.
    """
    nodes = solution.nodes
    head = wide(centre)
    if instance.vehicles[nodes[centre].route].max_reloads and happens(scratch, tuning.CROSS_AT_DEPOT_CHANCE):
        return _joint_at_depot(instance, solution, scratch, head)
    if not happens(scratch, tuning.RANDOM_PARTNER_CHANCE):
        # Drawing twice favours the likeliest.
        rank = below(scratch, uniform(scratch) * instance.likely_after.shape[1])
        tail = wide(instance.likely_after[centre, rank])
        return head, tail if is_movable(solution, tail) else NOWHERE, wide(nodes[tail].route)

    candidates = scratch.tally[0].offered
    other = scratch.candidates[below(scratch, candidates)]
    if happens(scratch, tuning.EMPTY_PARTNER_CHANCE):
        other = scratch.candidates[candidates - 1]
    vehicle = instance.vehicles[nodes[centre].route]
    other_vehicle = instance.vehicles[other]
    if other_vehicle.group != vehicle.group and happens(scratch, tuning.SWAP_VEHICLES_CHANCE):
        head = wide(vehicle.start)
    return head, wide(nodes[other_vehicle.start].next), wide(other)


@inlined
def _joint_at_depot(instance: Instance, solution: Solution, scratch: Scratch, stop: int) -> tuple[int, int, int]:
    """The last stop of this one's trip, the first reload on a random route that it is in time for, and that route."""
    nodes = solution.nodes
    head = stop
    while is_stop(instance, nodes[head].next):
        head = wide(nodes[head].next)
    other = wide(scratch.candidates[below(scratch, scratch.tally[0].offered)])
    start = instance.vehicles[other].start
    tail = wide(nodes[start].next)
    while tail != start + 1 and (is_stop(instance, tail) or not _on_time(instance, solution, head, tail)):
        tail = wide(nodes[tail].next)
    return head, tail, other


@inlined
def _clear_second_joint(instance: Instance, solution: Solution, scratch: Scratch, head: int, tail: int) -> None:
    """Cut a few stops from after `head` and before `tail`, then more until what is left would join on time."""
    nodes = solution.nodes
    for _ in range(below(scratch, tuning.MOST_CUT_FOR_VARIETY + 1)):
        _cut_at_joint(instance, solution, scratch, head, tail)
    while not _on_time(instance, solution, nodes[tail].previous, nodes[head].next):
        if scratch.tally[0].queued >= tuning.MOST_CUT_AT_A_CROSSING:
            break
        if not _cut_at_joint(instance, solution, scratch, head, tail):
            break


@inlined
def _on_time(instance: Instance, solution: Solution, first: int, second: int) -> bool:
    before = solution.nodes[first]
    behind = solution.nodes[second]
    return bool(before.leave + instance.travel[before.place, behind.place] <= behind.latest)


@inlined
def _cut_at_joint(instance: Instance, solution: Solution, scratch: Scratch, head: int, tail: int) -> bool:
    """Take out the stop after `head` or the one before `tail`, and say whether there was one."""
    node = solution.nodes[head].next
    before_tail = solution.nodes[tail].previous
    if not is_stop(instance, node) or (is_stop(instance, before_tail) and toss(scratch)):
        node = before_tail
    if is_stop(instance, node):
        take_out(instance, solution, scratch, node)
    return is_stop(instance, node)


@compiled
def swap_tails(
    instance: Instance, solution: Solution, scratch: Scratch, route: int, head: int, other: int, other_head: int
) -> None:
    """Exchange what follows `head` on `route` with what follows `other_head` on `other`."""
    nodes = solution.nodes
    end = instance.vehicles[route].start + 1
    other_end = instance.vehicles[other].start + 1
    first = nodes[head].next
    last = nodes[end].previous
    other_first = nodes[other_head].next
    other_last = nodes[other_end].previous
    new_routes = ((head, other_first, other_last, end), (other_head, first, last, other_end))
    for joint, tail_first, tail_last, new_end in new_routes:
        if tail_first != end and tail_first != other_end:
            join(instance, nodes, joint, tail_first)
            join(instance, nodes, tail_last, new_end)
        else:
            join(instance, nodes, joint, new_end)
    if solution.routes[route].reloads or solution.routes[other].reloads:
        _exchange_reloads(instance, solution, scratch, route, other)


@inlined
def _exchange_reloads(instance: Instance, solution: Solution, scratch: Scratch, route: int, other: int) -> None:
    """Replace the reloads that came over with each tail by the vehicle's own, as far as it has any to spare."""
    nodes = solution.nodes
    count = 0
    for owner in (wide(route), wide(other)):
        vehicle = instance.vehicles[owner]
        node = vehicle.start
        while node != vehicle.start + 1:
            nodes[node].route = owner
            following = nodes[node].next
            if is_stop(instance, following) or vehicle.start < following <= vehicle.start + 1 + vehicle.max_reloads:
                node = following
            else:
                unlink(instance, nodes, following)
                scratch.slots[count] = node
                count += 1
    for number in range(count):
        after = scratch.slots[number]
        reload = spare_reload(instance, nodes, nodes[after].route)
        if reload != NOWHERE:
            link(instance, nodes, reload, after)
