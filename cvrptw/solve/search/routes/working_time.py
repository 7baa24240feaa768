"""Working time on a plain day, read off the earliest and latest times of the nodes.

A route's shortest day is its driving and service or, if that is longer, from its last departure to its first return.
"""

from cvrptw.solve.search.arrays import Array, Instance, Solution
from cvrptw.solve.search.jit import compiled, inlined, wide


@inlined
def plain_work(nodes: Array, vehicle: Array, figures: Array) -> int:
    least_span = _first_return(nodes, vehicle) - _last_departure(nodes, vehicle)
    return int(max(figures.travel + figures.service, least_span))


@inlined
def work_with(instance: Instance, solution: Solution, stop: int, after: int, good_enough: int) -> int:
    """The working time with the stop after this node, where it is on time; or a longer one within `good_enough`."""
    nodes = solution.nodes
    before = nodes[after]
    behind = nodes[before.next]
    site = instance.sites[stop]
    vehicle = instance.vehicles[before.route]
    figures = solution.routes[before.route]
    inward = instance.travel_to[stop, before.place]
    onward = site.service + instance.travel[stop, behind.place]
    busy = wide(figures.travel + figures.service + inward + onward - before.leg)
    if busy > vehicle.max_work:
        return busy

    # Waiting may absorb some of the delay to the rest of the route, and of the haste before it, but adds to neither.
    ready_behind = max(before.leave + inward, site.opens) + onward
    leave_by = min(behind.latest - onward, site.closes) - inward
    delay = max(0, ready_behind - (before.leave + before.leg))
    haste = max(0, (behind.latest - before.leg) - leave_by)
    most = _first_return(nodes, vehicle) + delay - (_last_departure(nodes, vehicle) - haste)
    if figures.size and most <= max(busy, good_enough):
        return max(busy, most)
    back = _first_return_from(instance.sites, nodes, vehicle, wide(before.next), ready_behind)
    depart = _last_departure_for(instance.sites, nodes, vehicle, wide(after), leave_by)
    return int(max(busy, back - depart))


@inlined
def _first_return(nodes: Array, vehicle: Array) -> int:
    last = nodes[nodes[vehicle.start + 1].previous]
    return int(last.leave + last.leg)


@inlined
def _last_departure(nodes: Array, vehicle: Array) -> int:
    start = nodes[vehicle.start]
    return int(min(vehicle.depart_by, nodes[start.next].latest - start.leg))


@compiled
def _first_return_from(sites: Array, nodes: Array, vehicle: Array, node: int, ready: int) -> int:
    """The first return of a vehicle that gets to `node` at `ready`."""
    while node != vehicle.start + 1:
        leave = max(ready, sites[node].opens) + sites[node].service
        if leave == nodes[node].leave:
            return _first_return(nodes, vehicle)
        ready = leave + nodes[node].leg
        node = wide(nodes[node].next)
    return ready


@compiled
def _last_departure_for(sites: Array, nodes: Array, vehicle: Array, node: int, leave_by: int) -> int:
    """The last departure of a vehicle that must leave `node` by `leave_by`."""
    while node != vehicle.start:
        latest = min(leave_by - sites[node].service, sites[node].closes)
        if latest == nodes[node].latest:
            return _last_departure(nodes, vehicle)
        node = wide(nodes[node].previous)
        leave_by = latest - nodes[node].leg
    return int(min(vehicle.depart_by, leave_by))
