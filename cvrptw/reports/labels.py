"""What must be said beside a plan's figures."""

from cvrptw.model import Day, Plan


def has_estimated_km(day: Day) -> bool:
    return day.knows_metres and day.metres_note is not None


def depends_on_km(plan: Plan) -> bool:
    return plan.objective == "distance" or plan.day.has_rules_per_km


def objective_labels(plan: Plan) -> tuple[str, ...]:
    """Return the caveat on kilometres for a plan that minimises them, unless the day's labels have it."""
    note = plan.day.metres_note
    return (str(note),) if note and plan.objective == "distance" and not plan.day.has_rules_per_km else ()


def labels_of(plan: Plan) -> tuple[str, ...]:
    return (*plan.day.labels, *objective_labels(plan))
