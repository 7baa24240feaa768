"""How good a solution truly is, whatever prices the search is steering by."""

from cvrptw.solve.search.arrays import DRIVING, IDLE, LATE, OBJECTIVE, TIGHT, Array, Instance, Scratch, Solution
from cvrptw.solve.search.jit import inlined


@inlined
def score_into(instance: Instance, solution: Solution, scratch: Scratch, score: Array) -> None:
    tally = scratch.tally[0]
    for level in range(instance.levels):
        score[level] = 0
    for number in range(tally.pooled):
        score[instance.sites[scratch.pool[number]].level] += 1
    objective = 0.0
    travel = 0.0
    tolls = 0.0
    late = 0.0
    tight = 0.0
    for number in range(tally.candidates):
        route = scratch.candidates[number]
        figures = solution.routes[route]
        vehicle = instance.vehicles[route]
        if not (figures.size or vehicle.loaded):
            continue
        travel += figures.travel
        tolls += figures.tolls
        late += figures.late
        tight += figures.tight
        if instance.balanced:
            objective = max(objective, figures.work + vehicle.worked)
        else:
            objective += vehicle.true_fixed + vehicle.true_rate * figures.work
            objective += vehicle.true_metre_rate * figures.metres
    score[LATE] = late
    score[TIGHT] = tight
    score[IDLE] = -tally.used if instance.use_all else 0
    score[OBJECTIVE] = objective + instance.toll_rate * tolls
    score[DRIVING] = travel + tolls


@inlined
def improves(score: Array, best: Array) -> bool:
    for number in range(len(score)):
        if score[number] != best[number]:
            return bool(score[number] < best[number])
    return False


@inlined
def is_overloaded(solution: Solution, scratch: Scratch) -> bool:
    overloaded = False
    for number in range(scratch.tally[0].used):
        overloaded |= solution.routes[scratch.candidates[number]].room < 0
    return overloaded
