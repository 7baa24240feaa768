"""Inserting under every rule: quick figures propose a place, and a refresh of the route confirms it."""

from cvrptw.solve.search import tuning
from cvrptw.solve.search.arrays import NOWHERE, TOO_DEAR, Instance, RoundSettings, Scratch, Solution
from cvrptw.solve.search.jit import flag, inlined, wide
from cvrptw.solve.search.moves.insertion_lane import propose_lane
from cvrptw.solve.search.moves.insertion_pair import propose_pair
from cvrptw.solve.search.moves.insertion_single import cheapest_slot
from cvrptw.solve.search.moves.insertion_trip import propose_trip
from cvrptw.solve.search.moves.ruin import enqueue_once
from cvrptw.solve.search.randomness import happens
from cvrptw.solve.search.routes.estimates import propose
from cvrptw.solve.search.routes.links import is_stop, link, touch, unlink
from cvrptw.solve.search.routes.refresh import Edit, refresh_general, whole_route


@inlined
def insert_general(
    instance: Instance,
    solution: Solution,
    scratch: Scratch,
    settings: RoundSettings,
    stop: int,
    budget: float,
    may_open: bool,
) -> float:
    """Insert the stop, with its partner, if that costs less than `budget`. Return the cost, or else TOO_DEAR."""
    tally = scratch.tally[0]
    site = instance.sites[stop]
    tally.attempt += 1
    for _ in range(tuning.SIMULATIONS_PER_STOP):
        tally.links = 0
        if site.partner != NOWHERE:
            cost = propose_pair(instance, solution, scratch, settings, stop, budget, may_open)
        else:
            cost, after = cheapest_slot(instance, solution, scratch, settings, stop, budget, may_open)
            if after != NOWHERE:
                propose(scratch, wide(0), stop, after)
        joins_others = tally.links > 0 and solution.routes[solution.nodes[scratch.links[0].after].route].size > 0
        is_trip = flag(False)
        if instance.has_reloads and (not joins_others or happens(scratch, tuning.NEW_TRIP_CHANCE)):
            is_trip = propose_trip(instance, solution, scratch, settings, stop, cost, may_open)
        if tally.links == 0 and (site.remote or instance.sites[site.partner].remote):
            propose_lane(instance, solution, scratch, stop, may_open)
        if tally.links == 0:
            break
        cost = _confirm(instance, solution, scratch, settings, budget)
        if cost < TOO_DEAR:
            return cost
        mark = scratch.marks[scratch.links[0].after]
        if is_trip:
            mark.trip_refused = tally.attempt
        else:
            mark.refused = tally.attempt
    return TOO_DEAR


@inlined
def _confirm(instance: Instance, solution: Solution, scratch: Scratch, settings: RoundSettings, budget: float) -> float:
    """Make the proposed links and return their cost; or, if they break a rule or the budget, TOO_DEAR."""
    count = scratch.tally[0].links
    links = scratch.links
    route = wide(solution.nodes[links[0].after].route)
    figures = solution.routes[route]
    old_cost = figures.guess
    edit = whole_route(instance, route)
    if count == 1:
        edit = Edit(wide(links[0].after), wide(solution.nodes[links[0].after].next), flag(False))
    touch(solution, scratch, route)
    for number in range(count):
        link(instance, solution.nodes, links[number].node, links[number].after)
    refresh_general(instance, solution, scratch, settings, route, edit)
    if figures.feasible and figures.guess - old_cost <= budget:
        for number in range(count if instance.has_remote_stops else 0):
            if is_stop(instance, links[number].node):
                enqueue_once(scratch, links[number].node)
        return float(figures.guess - old_cost)
    for number in range(count):
        unlink(instance, solution.nodes, links[number].node)
    refresh_general(instance, solution, scratch, settings, route, Edit(edit.after, edit.before, flag(True)))
    return TOO_DEAR
