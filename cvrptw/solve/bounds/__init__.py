"""Lower bounds and proofs by branch, cut and price. Importing this imports neither Numba nor OR-Tools."""

from cvrptw.model import Day, Objective, Plan
from cvrptw.solve.merged_day import merge_doors
from cvrptw.solve.service_days import without_the_held

MOST_STOPS = 400
_SUMS_OVER_LEGS = ("travel", "distance", "cost", "working-time")


def is_covered(day: Day, objective: Objective) -> bool:
    """Whether there is a relaxation for plans of this kind. There is none once vehicles are out."""
    return objective in _SUMS_OVER_LEGS and day.progress is None and len(day.stops) <= MOST_STOPS


def can_bound(plan: Plan) -> bool:
    return is_covered(plan.day, plan.objective) and not plan.violations and plan.value > 0 and bool(to_bound(plan))


def to_bound(plan: Plan) -> Plan | None:
    """Return the plan as the bounds take it, with each door one stop, or None if their answer would not hold."""
    plan = without_the_held(plan)
    return merge_doors(plan.day).stand_in_for(plan) if plan.day.doors else plan
