"""The main phase of a search: annealing from hot to cold.

One solution soon settles on how the day is divided among the vehicles, and more iterations do not change that.
So where there are iterations to spare, several rivals cool side by side, and the worse ones drop out on the way.
"""

import math
from typing import NamedTuple

import numpy as np

from cvrptw.solve.search.arrays import OUT, Array, Settings
from cvrptw.solve.search.crew import Crew
from cvrptw.solve.search.score import OBJECTIVE

HOTTEST = 3.0
COLDEST = 0.05
"""In units of the mean time from a stop to its ten nearest neighbours."""
HOTTEST_WITH_RIVALS = 1.5
"""Rivals bring the variety that a lone solution has to get from heat."""
MOST_RIVALS = 12
ITERATIONS_PER_RIVAL_AND_STOP = 700
FIRST_DROP = 0.4
LAST_DROP = 0.92
"""The shares of the cooling between which the rivals dwindle to one."""
STOPS_PER_REGION = 150
ROUNDS_BETWEEN_ADOPTIONS = 8
_HOLD_THE_LONGEST_DAY = 0.8


class _Rival(NamedTuple):
    score: tuple[float, ...]
    nodes: Array


def affordable_rivals(crew: Crew) -> int:
    """Going by the speed so far. A large day needs more iterations for each stop, too."""
    stops = len(crew.encoding.members)
    needed = ITERATIONS_PER_RIVAL_AND_STOP * stops * max(1, stops / 400)
    return 1 if crew.encoding.problem.balanced else int(np.clip(crew.expected_iterations / needed, 1, MOST_RIVALS))


def cool(crew: Crew, settings: Settings, scale: float, starts: list[Array]) -> None:
    """Anneal a rival from each of `starts` for the rest of the time."""
    for lane in crew.lanes:
        lane.scratch.urgency[:] = 0
    rivals = [_Rival((math.inf,), nodes) for nodes in starts]
    began = crew.progress
    rounds = 0
    hottest = HOTTEST_WITH_RIVALS if len(starts) > 2 else HOTTEST
    while (progress := crew.progress) < 1:
        cooled = (progress - began) / (1 - began)
        settings = settings._replace(temperature=scale * hottest * (COLDEST / hottest) ** cooled)
        if crew.encoding.problem.balanced:
            settings = _evening_out(crew, settings, cooled)
        alive = math.ceil(len(starts) ** np.clip((LAST_DROP - cooled) / (LAST_DROP - FIRST_DROP), 0, 1))
        if alive < len(rivals):
            rivals = sorted(rivals, key=lambda rival: rival.score)[:alive]
        if len(rivals) > 1:
            rivals = _advance_in_turn(crew, settings, rivals)
        elif (regions := _regions(crew, rivals[0].nodes)) > 1:
            rivals = [rivals[0]._replace(nodes=crew.round_in_regions(settings, rivals[0].nodes, regions))]
            rounds = 0
        else:
            if rounds % ROUNDS_BETWEEN_ADOPTIONS == 0:
                holding = crew.encoding.problem.balanced and cooled >= _HOLD_THE_LONGEST_DAY
                crew.start_from(crew.best_nodes if holding else rivals[0].nodes)
            crew.round_apart(settings)
            leader = min(crew.lanes, key=lambda lane: lane.standing)
            rivals = [rivals[0]._replace(nodes=leader.solution.nodes.copy())]
            rounds = rounds + 1


def _advance_in_turn(crew: Crew, settings: Settings, rivals: list[_Rival]) -> list[_Rival]:
    """Those at the front get a round and go to the back. Spare lanes try the same rivals another way."""
    count = min(len(rivals), len(crew.lanes))
    for number, lane in enumerate(crew.lanes):
        lane.assign(rivals[number % count].nodes, crew.encoding.members)
    crew.round_apart(settings)
    winners = (min(crew.lanes[number::count], key=lambda lane: tuple(lane.best_score)) for number in range(count))
    return [*rivals[count:], *(_Rival(tuple(lane.best_score), lane.solution.nodes.copy()) for lane in winners)]


def _regions(crew: Crew, nodes: Array) -> int:
    members = crew.encoding.members
    routes = len(np.setdiff1d(nodes["route"][members], [OUT]))
    return 0 if crew.encoding.problem.balanced else min(len(crew.lanes), len(members) // STOPS_PER_REGION, routes // 4)


def _evening_out(crew: Crew, settings: Settings, cooled: float) -> Settings:
    """Aim below the best longest day at first; in the end only hold to it, and drive less."""
    longest = crew.best_score[OBJECTIVE]
    early = _HOLD_THE_LONGEST_DAY - cooled
    if early > 0:
        return settings._replace(work_target=int(longest * (1 - 0.1 * early) - 1), overwork_price=3.0)
    return settings._replace(work_target=int(longest), overwork_price=1000.0)
