"""Finding a place for a remote stop, together with the stops that lead to it and away from it.

The chain grows at both ends from the middle of `scratch.slots`, out of the stops that are on no route.
"""

from cvrptw.solve.search import tuning
from cvrptw.solve.search.arrays import NEVER, NOWHERE, OUT, TOO_DEAR, Instance, Scratch, Solution
from cvrptw.solve.search.jit import compiled, inlined, wide
from cvrptw.solve.search.randomness import below, happens, toss, uniform
from cvrptw.solve.search.routes.estimates import may_take, propose


@compiled
def propose_lane(instance: Instance, solution: Solution, scratch: Scratch, stop: int, may_open: bool) -> None:
    """Lengthen a chain around the stop until some route is in time for all of it, and propose that."""
    chain = scratch.slots
    tally = scratch.tally[0]
    tally.stamp += 1
    first = len(solution.nodes)
    last = first
    chain[first] = stop
    scratch.marks[stop].stamp = tally.stamp
    while True:
        after, has_way_in, has_way_out = _place_for(instance, solution, scratch, first, last, may_open)
        added = _missing_partner(instance, scratch, first, last)
        if after != NOWHERE and added == NOWHERE:
            break
        if has_way_in and has_way_out and added != NOWHERE:
            at_front = instance.sites[added].collects
        elif has_way_in and has_way_out and happens(scratch, tuning.LANE_END_CHANCE):
            return
        else:
            at_front = not has_way_in or (has_way_out and toss(scratch))
            added = _loose_neighbour(instance, solution, scratch, chain[first if at_front else last], at_front)
        if added == NOWHERE:
            return
        first -= int(at_front)
        last += int(not at_front)
        chain[first if at_front else last] = added
        scratch.marks[added].stamp = tally.stamp

    tally.stamp += 1
    for position in range(first, last + 1):
        node = chain[position]
        site = instance.sites[node]
        if site.collects and site.partner != NOWHERE and scratch.marks[site.partner].stamp == tally.stamp:
            tally.links = 0
            return
        scratch.marks[node].stamp = tally.stamp
        propose(scratch, position - first, node, after)
        after = wide(node)


@inlined
def _missing_partner(instance: Instance, scratch: Scratch, first: int, last: int) -> int:
    for position in range(first, last + 1):
        partner = instance.sites[scratch.slots[position]].partner
        if partner != NOWHERE and scratch.marks[partner].stamp != scratch.tally[0].stamp:
            return wide(partner)
    return NOWHERE


@inlined
def _loose_neighbour(instance: Instance, solution: Solution, scratch: Scratch, stop: int, leads_in: bool) -> int:
    """A near stop that is on no route and not in the chain, with a road into `stop` or out of it; or NOWHERE."""
    tally = scratch.tally[0]
    best = (TOO_DEAR, wide(NOWHERE))
    for number in range(tally.queued + tally.pooled):
        other = scratch.queue[number] if number < tally.queued else scratch.pool[number - tally.queued]
        leg = instance.travel_to[stop, other] if leads_in else instance.travel[stop, other]
        if leg < instance.no_road and solution.nodes[other].route == OUT and scratch.marks[other].stamp != tally.stamp:
            key = (1 + leg) * uniform(scratch)
            if key < best[0]:
                best = key, wide(other)
    return best[1]


@inlined
def _place_for(
    instance: Instance, solution: Solution, scratch: Scratch, first: int, last: int, may_open: bool
) -> tuple[int, bool, bool]:
    """The node that the chain best follows on a random route, or NOWHERE; and whether any road leads in, and out."""
    nodes = solution.nodes
    tally = scratch.tally[0]
    head = scratch.slots[first]
    has_way_in = False
    has_way_out = False
    best = (wide(NEVER), wide(NOWHERE))
    offset = below(scratch, tally.offered)
    for number in range(tally.offered):
        route = scratch.candidates[(offset + number) % tally.offered]
        if best[1] != NOWHERE or not (may_open or solution.routes[route].size):
            continue
        node = instance.vehicles[route].start
        end = node + 1
        while node != end and may_take(instance, solution, head, route):
            before = nodes[node]
            inward = instance.travel_to[head, before.place]
            outward = instance.travel[scratch.slots[last], nodes[before.next].place]
            has_way_in |= inward < instance.no_road
            has_way_out |= outward < instance.no_road
            if max(inward, outward) < instance.no_road and scratch.marks[node].refused != tally.attempt:
                done_at = _done_at(instance, scratch, first, last, before.leave + int(inward * instance.quickest))
                detour = inward + outward - before.leg
                if detour < best[0] and done_at + int(outward * instance.quickest) <= nodes[before.next].latest:
                    best = detour, wide(node)
            node = before.next
    return best[1], has_way_in, has_way_out


@inlined
def _done_at(instance: Instance, scratch: Scratch, first: int, last: int, arrive: int) -> int:
    """The earliest end of the chain's last service, or NEVER."""
    time = arrive
    for position in range(first, last + 1):
        stop = scratch.slots[position]
        site = instance.sites[stop]
        if position > first:
            time += int(instance.travel[scratch.slots[position - 1], stop] * instance.quickest)
        if time > site.closes:
            return NEVER
        time = max(time, site.opens) + site.service
    return time
