"""Sharing out one solution among threads, in regions of routes that lie near each other."""

from typing import NamedTuple

import numpy as np

from cvrptw.solve.search.arrays import NOWHERE, OUT, Array
from cvrptw.solve.search.encoding.day import Encoding


class Regions(NamedTuple):
    """The number of the region that each route and each node is in."""

    of_route: Array
    of_node: Array


def draw_regions(encoding: Encoding, nodes: Array, count: int, random: np.random.Generator) -> Regions:
    """Divide the solution into `count` regions. A stop on no route goes to a random one, with its partner."""
    instance = encoding.instance
    of_route = _regions_of_routes(encoding, nodes, count, random)
    at_random = random.integers(count, size=len(nodes))
    partners = instance.sites["partner"]
    at_random = np.where(instance.sites["collects"] & (partners != NOWHERE), at_random[partners], at_random)
    of_node = np.where(nodes["route"] == OUT, at_random, of_route[nodes["route"]])
    nodes_per_vehicle = instance.vehicles["max_reloads"] + 2
    of_node[len(instance.travel) :] = np.repeat(of_route, nodes_per_vehicle)
    return Regions(of_route, of_node)


def _regions_of_routes(encoding: Encoding, nodes: Array, count: int, random: np.random.Generator) -> Array:
    """Split the routes, again and again, by which of two random stops they lie nearer to."""
    travel = encoding.instance.travel
    members = encoding.members
    placed = members[nodes["route"][members] != OUT]
    route_of_placed = nodes["route"][placed]
    total = len(encoding.vehicles)
    sizes = np.bincount(route_of_placed, minlength=total)
    region = np.arange(total) % count

    def split(routes: Array, first: int, parts: int) -> None:
        region[routes] = first
        if parts > 1 and len(routes) > 1:
            one, other = random.choice(placed[np.isin(route_of_placed, routes)], 2)
            lean = travel[one, placed].astype(float) - travel[other, placed]
            mean_lean = np.bincount(route_of_placed, lean, total)[routes] / sizes[routes]
            routes = routes[np.argsort(mean_lean)]
            share = parts // 2
            cut = np.searchsorted(np.cumsum(sizes[routes]), sizes[routes].sum() * share / parts, "right")
            split(routes[:cut], first, share)
            split(routes[cut:], first + share, parts - share)

    split(np.flatnonzero(sizes), 0, count)
    return region
