"""What must be said beside a plan's figures."""

from cvrptw.model import Day, Plan


def has_estimated_km(day: Day) -> bool:
    return day.knows_metres and day.metres_note is not None


def depends_on_km(plan: Plan) -> bool:
    return plan.objective == "distance" or plan.day.has_rules_per_km


def labels_of(plan: Plan) -> tuple[str, ...]:
    """The day's labels, and the one about its kilometres if the plan aimed at those."""
    note = plan.day.metres_note if depends_on_km(plan) else None
    return tuple(dict.fromkeys([*plan.day.labels, *([str(note)] if note else [])]))
