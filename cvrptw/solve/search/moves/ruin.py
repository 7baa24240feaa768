"""Taking stops out of routes, so that they can be put back better."""

from cvrptw.solve.search import tuning
from cvrptw.solve.search.arrays import NOWHERE, OUT, Instance, Scratch, Solution
from cvrptw.solve.search.jit import compiled, inlined
from cvrptw.solve.search.randomness import below, happens, uniform
from cvrptw.solve.search.routes.links import is_stop, touch, unlink


@inlined
def enqueue(scratch: Scratch, stop: int) -> None:
    scratch.queue[scratch.tally[0].queued] = stop
    scratch.tally[0].queued += 1


@inlined
def enqueue_once(scratch: Scratch, stop: int) -> None:
    for number in range(scratch.tally[0].queued):
        if scratch.queue[number] == stop:
            return
    enqueue(scratch, stop)


@inlined
def enqueue_with_partner(instance: Instance, scratch: Scratch, stop: int) -> None:
    """Queue a stop that is on no route, and the other half of its pair."""
    enqueue_once(scratch, stop)
    if instance.sites[stop].partner != NOWHERE:
        enqueue_once(scratch, instance.sites[stop].partner)


@inlined
def take_out(instance: Instance, solution: Solution, scratch: Scratch, node: int) -> None:
    unlink(instance, solution.nodes, node)
    if is_stop(instance, node):
        enqueue(scratch, node)


@inlined
def note_gap(scratch: Scratch, after: int) -> None:
    scratch.gaps[scratch.tally[0].gaps] = after
    scratch.tally[0].gaps += 1


@inlined
def is_movable(solution: Solution, node: int) -> bool:
    route = solution.nodes[node].route
    return bool(route != OUT and not solution.routes[route].locked)


@inlined
def cut_strings(instance: Instance, solution: Solution, scratch: Scratch, centre: int) -> None:
    """Cut one string from each of a few routes near `centre` (Christiaens and Vanden Berghe, 2020)."""
    tally = scratch.tally[0]
    mean_size = tally.members / max(1, tally.used)
    longest = min(tuning.LONGEST_STRING, max(1.0, mean_size))
    # Their number and their lengths each average half of the most, which makes the 4.
    most_strings = 4 * tuning.MEAN_REMOVED / (1 + longest) - 1
    strings = 1 + below(scratch, most_strings)
    for number in range(instance.nearest.shape[1]):
        stop = instance.nearest[centre, number]
        if is_movable(solution, stop) and not solution.routes[solution.nodes[stop].route].touched:
            _cut_string(instance, solution, scratch, stop, longest)
            if tally.touched >= strings:
                break


@inlined
def _cut_string(instance: Instance, solution: Solution, scratch: Scratch, stop: int, longest: float) -> None:
    """Take out up to `longest` consecutive nodes around `stop`, or as many in two parts."""
    nodes = solution.nodes
    route = solution.nodes[stop].route
    figures = solution.routes[route]
    touch(solution, scratch, route)
    size = figures.size + figures.reloads
    length = 1 + below(scratch, min(size, longest))
    spared = 0
    if 1 < length < size and happens(scratch, tuning.SPLIT_CHANCE):
        spared = 1
        while length + spared < size and uniform(scratch) > tuning.SPLIT_END_CHANCE:
            spared += 1

    node = _string_start(instance, solution, scratch, stop, length + spared)
    spared_from = 1 + below(scratch, length - 1)
    for position in range(length + spared):
        following = nodes[node].next
        if not spared_from <= position < spared_from + spared:
            if position == 0 or (spared and position == spared_from + spared):
                note_gap(scratch, nodes[node].previous)
            take_out(instance, solution, scratch, node)
        node = following


@inlined
def _string_start(instance: Instance, solution: Solution, scratch: Scratch, stop: int, length: int) -> int:
    """The first of `length` consecutive nodes: a random share of them after `stop`, and the rest before it."""
    nodes = solution.nodes
    start = instance.vehicles[nodes[stop].route].start
    first = stop
    last = stop
    covered = 1
    for _ in range(below(scratch, length)):
        if nodes[last].next != start + 1:
            last = nodes[last].next
            covered += 1
    while covered < length and nodes[first].previous != start:
        first = nodes[first].previous
        covered += 1
    return first


@compiled
def take_out_broken_pairs(instance: Instance, solution: Solution, scratch: Scratch, route: int) -> bool:
    """Take out each half of a pair that is not in order with the other on one trip. Say whether there was any."""
    nodes = solution.nodes
    marks = scratch.marks
    tally = scratch.tally[0]
    queued = tally.queued
    depot = instance.vehicles[route].start
    end = depot + 1
    while depot != end:
        tally.stamp += 2
        collected = tally.stamp - 1
        whole = tally.stamp
        node = nodes[depot].next
        while is_stop(instance, node):
            site = instance.sites[node]
            if site.collects:
                marks[node].stamp = collected
            elif marks[site.partner].stamp == collected:
                marks[node].stamp = whole
                marks[site.partner].stamp = whole
            node = nodes[node].next
        node = nodes[depot].next
        while is_stop(instance, node):
            if instance.sites[node].partner != NOWHERE and marks[node].stamp != whole:
                take_out(instance, solution, scratch, node)
            node = nodes[node].next
        depot = node
    return bool(tally.queued > queued)


@compiled
def take_out_stranded(instance: Instance, solution: Solution, scratch: Scratch, route: int) -> None:
    """Take out the remote stops beside each leg that has no road, and so the rest of a lane that was cut."""
    nodes = solution.nodes
    node = instance.vehicles[route].start
    end = node + 1
    while node != end:
        following = nodes[node].next
        is_cut = nodes[node].leg >= instance.no_road
        if is_cut and instance.sites[following].remote:
            take_out(instance, solution, scratch, following)
        elif is_cut and instance.sites[node].remote:
            take_out(instance, solution, scratch, node)
            node = nodes[node].previous
        else:
            node = following
