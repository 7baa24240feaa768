"""What is known about how far a plan is from the best."""

import math

from cvrptw.model import Plan
from cvrptw.wording import _, _n

_WEAKEST_PERCENT = 10
"""A wider gap says more about the bound than about the plan."""


def _most_saving(plan: Plan) -> float:
    """Return the gap to the lower bound as a percentage of the plan's value, rounded up to a tenth."""
    share = 1 - plan.lower_bound / plan.value if plan.lower_bound and plan.value else 1
    return max(1, math.ceil(1000 * share - 1e-9)) / 10


def has_useful_bound(plan: Plan) -> bool:
    return plan.proved or _most_saving(plan) <= _WEAKEST_PERCENT


def quality(plan: Plan) -> str:
    """Say in a sentence how far the plan can be from the best, or return "" if too little is known."""
    said = _gap_in_words(plan)
    return (
        _("{quality} That is with one visit to each door.", quality=said)
        if said and plan.day.doors and not plan.parted_stops
        else said
    )


def _gap_in_words(plan: Plan) -> str:
    if plan.proved:
        return _("Proved best.")
    if not has_useful_bound(plan):
        return ""
    gap = _most_saving(plan)
    match plan.objective:
        case "cost":
            return _("No plan can be more than {gap:g}% cheaper.", gap=gap)
        case "vehicles":
            count = math.ceil(plan.lower_bound or 0)
            return _n(
                "No plan can use fewer than {count:n} vehicle.", "No plan can use fewer than {count:n} vehicles.", count
            )
        case "balanced":
            return _("No plan's longest day can be more than {gap:g}% shorter.", gap=gap)
        case _:
            return _("No plan can be more than {gap:g}% shorter.", gap=gap)
