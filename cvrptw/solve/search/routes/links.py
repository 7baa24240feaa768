"""Changing which node follows which. The routes' figures are stale until they are refreshed."""

from cvrptw.solve.search.arrays import OUT, Array, Instance, Scratch, Solution
from cvrptw.solve.search.jit import inlined


@inlined
def is_stop(instance: Instance, node: int) -> bool:
    return node <= instance.stops


@inlined
def join(instance: Instance, nodes: Array, first: int, second: int) -> None:
    nodes[first].next = second
    nodes[second].previous = first
    nodes[first].leg = instance.travel[nodes[first].place, nodes[second].place]


@inlined
def link(instance: Instance, nodes: Array, node: int, after: int) -> None:
    join(instance, nodes, node, nodes[after].next)
    join(instance, nodes, after, node)
    nodes[node].route = nodes[after].route


@inlined
def unlink(instance: Instance, nodes: Array, node: int) -> None:
    join(instance, nodes, nodes[node].previous, nodes[node].next)
    nodes[node].route = OUT


@inlined
def touch(solution: Solution, scratch: Scratch, route: int) -> None:
    """Note that a route is changing in this iteration, so that it is kept or restored at the end."""
    if not solution.routes[route].touched:
        solution.routes[route].touched = True
        scratch.touched[scratch.tally[0].touched] = route
        scratch.tally[0].touched += 1
