"""A plan in a few words."""

import math

from cvrptw.model import Day, Objective, Plan
from cvrptw.model.units import MINUTE, clock
from cvrptw.planning.what_if import Scenario
from cvrptw.wording import counted, duration, money

AIMS: dict[Objective, str] = {
    "travel": "Least driving",
    "working-time": "Least working time",
    "vehicles": "Fewest vehicles",
    "cost": "Lowest cost",
    "balanced": "Most even days",
}


def verdict(plan: Plan) -> str:
    total = len(plan.day.stops)
    left = len(plan.unserved)
    if left:
        served = f"{left:,} of {counted(total, 'stop')} {'is' if left == 1 else 'are'} not served."
    else:
        served = {0: "There are no stops.", 1: "The one stop is served."}.get(total, f"All {total:,} stops are served.")
    broken = len(plan.violations)
    return f"{served} {counted(broken, 'rule')} {'is' if broken == 1 else 'are'} broken." if broken else served


def quality(plan: Plan) -> str:
    """What is known about how good the plan is, or nothing."""
    if plan.proved:
        return "Proved best."
    if not plan.lower_bound:
        return ""
    gap = math.ceil(1000 * (plan.value / plan.lower_bound - 1) - 1e-6) / 10
    return f"Within {gap:g}% of the best possible."


def figures(plan: Plan) -> dict[str, str]:
    found = {
        "Vehicles": f"{len(plan.routes)} of {len(plan.day.vehicles)}",
        "Driving": duration(plan.travel),
        "Last return": "–" if plan.last_return is None else clock(plan.last_return),
        "Working time": duration(plan.work),
    }
    if plan.objective == "balanced":
        found["Longest day"] = duration(plan.longest_work)
    return found | {"Cost": money(plan.cost)} if plan.cost else found


def one_line(plan: Plan) -> str:
    aim = {
        "working-time": f", {duration(plan.work)} of work",
        "cost": f", {money(plan.cost)}",
        "balanced": f", longest day {duration(plan.longest_work)}",
    }.get(plan.objective, "")
    left = f", {len(plan.unserved):,} not served" if plan.unserved else ""
    return f"{counted(len(plan.routes), 'vehicle')}, {duration(plan.travel)} of driving{aim}{left}"


def totals(plan: Plan) -> dict[str, object]:
    """A row of a table that compares plans."""
    return {
        "Vehicles used": len(plan.routes),
        "Not served": len(plan.unserved),
        "Driving (min)": round(plan.travel / MINUTE, 1),
        "Working (min)": round(plan.work / MINUTE, 1),
        "Last return": "" if plan.last_return is None else clock(plan.last_return),
        "Cost": money(plan.cost) if plan.cost else "–",
    }


def fleet_in_words(day: Day) -> str:
    return " + ".join(counted(kind.count, kind.name) for kind in day.fleet if kind.count) or "no vehicles"


def warnings(plan: Plan) -> list[str]:
    return [*map(str, plan.day.warnings), *plan.warnings]


def smallest_in_words(smallest: Scenario | None) -> str:
    if smallest is None:
        return "None of these fleets serves everyone."
    return f"The smallest fleet found to serve everyone is {fleet_in_words(smallest.plan.day)}."
