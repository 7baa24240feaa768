"""The moves that change how many vehicles go out, and of which types."""

from cvrptw.solve.search import tuning
from cvrptw.solve.search.arrays import NOWHERE, Instance, Scratch, Solution
from cvrptw.solve.search.jit import compiled, inlined, wide
from cvrptw.solve.search.moves.crossing import swap_tails
from cvrptw.solve.search.moves.ruin import take_out
from cvrptw.solve.search.randomness import below, draw_into, happens, toss
from cvrptw.solve.search.routes.links import is_stop, link, touch


@inlined
def offer_one_group(instance: Instance, scratch: Scratch) -> None:
    """Let this iteration send out vehicles of one random group only.

    Offered all, a stop would take the one that is cheapest for itself, and a large vehicle would never go out.
    """
    tally = scratch.tally[0]
    candidates = scratch.candidates
    if tally.candidates == tally.used:
        return
    group = instance.vehicles[draw_into(scratch, candidates, tally.used, tally.candidates)].group
    tally.offered = tally.used
    for number in range(tally.used, tally.candidates):
        route = candidates[number]
        if instance.vehicles[route].group == group:
            candidates[number] = candidates[tally.offered]
            candidates[tally.offered] = route
            tally.offered += 1


@inlined
def send_out(instance: Instance, solution: Solution, scratch: Scratch) -> None:
    """Begin a new route with a queued stop. It may pay once others join, though it never would for that one alone."""
    tally = scratch.tally[0]
    stop = scratch.queue[below(scratch, tally.queued)]
    site = instance.sites[stop]
    if tally.offered > tally.used and site.partner == NOWHERE and not site.remote:
        route = scratch.candidates[tally.offered - 1]
        touch(solution, scratch, route)
        link(instance, solution.nodes, stop, instance.vehicles[route].start)


@compiled
def refit(instance: Instance, solution: Solution, scratch: Scratch) -> None:
    """Give the first of the routes that were just cut to another type of vehicle, or empty another of them, or both."""
    tally = scratch.tally[0]
    cut = tally.touched
    route = wide(scratch.touched[0])
    other = wide(scratch.candidates[tally.offered - 1])
    if happens(scratch, tuning.REFIT_WITH_USED_CHANCE):
        other = wide(scratch.candidates[below(scratch, tally.offered)])
    vehicle = instance.vehicles[route]
    other_vehicle = instance.vehicles[other]
    if vehicle.group != other_vehicle.group:
        touch(solution, scratch, other)
        swap_tails(instance, solution, scratch, route, wide(vehicle.start), other, wide(other_vehicle.start))
        for each in (route, other):
            _trim_to_capacity(instance, solution, scratch, each)
    if cut > 1 and other_vehicle.capacity >= vehicle.capacity and happens(scratch, tuning.MERGE_CHANCE):
        _empty(instance, solution, scratch, wide(scratch.touched[1]))


@inlined
def _trim_to_capacity(instance: Instance, solution: Solution, scratch: Scratch, route: int) -> None:
    """Take stops from one end of a route of one trip, until the rest fit."""
    nodes = solution.nodes
    vehicle = instance.vehicles[route]
    load = 0
    node = nodes[vehicle.start].next
    while is_stop(instance, node):
        load += instance.sites[node].weight * (not instance.sites[node].collects)
        node = nodes[node].next
    from_front = toss(scratch)
    while load > vehicle.capacity and node == vehicle.start + 1:
        stop = nodes[vehicle.start].next if from_front else nodes[node].previous
        load -= instance.sites[stop].weight * (not instance.sites[stop].collects)
        take_out(instance, solution, scratch, stop)


@inlined
def _empty(instance: Instance, solution: Solution, scratch: Scratch, route: int) -> None:
    start = instance.vehicles[route].start
    while solution.nodes[start].next != start + 1:
        take_out(instance, solution, scratch, solution.nodes[start].next)
