"""Choosing a count that is whole in every plan and fractional in the master's mix."""

import math

import numpy as np

from cvrptw.solve.bounds.branch import Branch
from cvrptw.solve.bounds.cuts import flows, growing_sets
from cvrptw.solve.bounds.master import Master, Mix
from cvrptw.solve.bounds.relaxation import SCALE, Flags, Floats, Relaxation
from cvrptw.solve.bounds.rows import Crossing

_FRACTIONAL = 0.02
_EDGES_TRIED = 6
_SETS_TRIED = 6
_TRIAL_WIDTH = 0.1
"""Of the box that holds the duals in a trial, as a share of the mean cost of a stop."""
_LEAST_GAIN = 1e-3


def split_on_routes(branch: Branch, mix: Mix) -> Branch | None:
    """By the number of routes, in all or of one group."""
    groups = np.array([column.group for column in mix.columns], int)
    for number, count in enumerate([mix.shares.sum(), *np.bincount(groups, mix.shares)]):
        row = branch.rows[number]
        if abs(count - round(count)) > _FRACTIONAL and row.low < count < row.high:
            return branch.split(number, count)
    return None


def split_on_a_crossing(branch: Branch, mix: Mix, relaxation: Relaxation, gap: float) -> Branch | None:
    """By the use of an edge, or of the arcs into a set: whichever lifts both sides most with the known columns."""
    flow = flows(mix, relaxation.size)
    candidates = _doubtful_edges(flow, branch.costs.min(axis=0)) + _doubtful_sets(flow)
    if not candidates:
        return None
    master = Master(relaxation, branch.costs, branch.rows, branch.columns)
    master.hold_near(branch.duals, _TRIAL_WIDTH * SCALE / relaxation.size)

    def merit(arcs: Flags) -> float:
        values = master.values_on_both_sides(Crossing(arcs), flow[arcs].sum())
        return math.prod(max(_LEAST_GAIN, min(value - mix.value, 2 * gap)) for value in values)

    arcs = max(candidates, key=merit)
    return branch.split(branch.add_crossing(arcs), flow[arcs].sum())


def _doubtful_edges(flow: Floats, costs: Floats) -> list[Flags]:
    """The two arcs between each of the pairs of nodes that the mix is least sure about, long ones first."""
    links = flow + flow.T
    doubt = np.triu(np.abs(links - links.round()))
    lengths = np.minimum(costs, costs.T).clip(max=SCALE)
    score = doubt**2 * (doubt >= _FRACTIONAL) * np.sqrt(1 + lengths)
    edges = []
    for best in np.argsort(-score, axis=None)[: min(_EDGES_TRIED, int(np.count_nonzero(score)))]:
        arcs = np.zeros(flow.shape, bool)
        arcs.flat[best] = True
        edges.append(arcs | arcs.T)
    return edges


def _doubtful_sets(flow: Floats) -> list[Flags]:
    """The arcs into some sets of stops, of all sizes, that about one and a half routes enter."""
    largest = {}
    for inside, entering in growing_sets(flow):
        for seed in np.flatnonzero(abs(entering - 1.5) < 0.3):
            largest[seed] = inside[seed].copy()
    sets = sorted({stops.tobytes(): stops for stops in largest.values()}.values(), key=lambda stops: -stops.sum())
    return [~stops[:, None] & stops for stops in sets[:: max(1, len(sets) // _SETS_TRIED)][:_SETS_TRIED]]
