"""How good a solution truly is, whatever prices the search is steering by."""

from cvrptw.solve.search.arrays import Array, Problem, Scratch, Solution
from cvrptw.solve.search.jit import inlined

IDLE = -3
OBJECTIVE = -2
TRAVEL = -1
"""A score is the number of stops left out at each level, then these three. Smaller is better, in that order."""


@inlined
def score_into(problem: Problem, solution: Solution, scratch: Scratch, score: Array) -> None:
    tally = scratch.tally[0]
    for level in range(problem.levels):
        score[level] = 0
    for number in range(tally.pooled):
        score[problem.sites[scratch.pool[number]].level] += 1
    objective = 0.0
    travel = 0.0
    for number in range(tally.open):
        figures = solution.routes[scratch.open[number]]
        vehicle = problem.vehicles[scratch.open[number]]
        travel += figures.travel
        if problem.balanced:
            objective = max(objective, figures.work + vehicle.worked)
        elif figures.size or vehicle.loaded:
            objective += vehicle.true_fixed + vehicle.true_rate * figures.work
    score[IDLE] = -tally.used if problem.use_all else 0
    score[OBJECTIVE] = objective
    score[TRAVEL] = travel


@inlined
def improves(score: Array, best: Array) -> bool:
    for number in range(len(score)):
        if score[number] != best[number]:
            return bool(score[number] < best[number])
    return False
