"""A plan, or one driver's route, in a few words."""

import math
from typing import NamedTuple

from cvrptw.model import Day, Objective, Plan, Route
from cvrptw.model.units import MINUTE, clock
from cvrptw.planning.what_if import Scenario
from cvrptw.wording import N_, _, _n, _p, duration, kilograms, money, vehicles_of_type

_AIMS: dict[Objective, str] = {
    "travel": N_("Least driving"),
    "working-time": N_("Least working time"),
    "vehicles": N_("Fewest vehicles"),
    "cost": N_("Lowest cost"),
    "distance": N_("Fewest kilometres"),
    "balanced": N_("Most even days"),
}


class Total(NamedTuple):
    title: str
    figure: str
    in_the_rows: bool = False
    """It can be read off the route's rows, so a spreadsheet and the terminal do not repeat it."""

    def __str__(self) -> str:
        return f"{self.title} {self.figure}"


def route_totals(route: Route) -> list[Total]:
    """A driver's totals, for the head of the PDF, the last line of the sheet and the terminal."""
    totals = [
        Total(_p("route", "Leave"), clock(route.depart), in_the_rows=True),
        Total(_p("route", "Back"), clock(route.back), in_the_rows=True),
        Total(_("Stops"), str(len(route.stops)), in_the_rows=True),
        Total(_("Driving"), duration(route.travel), in_the_rows=True),
        Total(_p("route", "Load"), kilograms(route.start_load), in_the_rows=True),
    ]
    if cash := sum(visit.stop.cash for visit in route.stops):
        totals.append(Total(_("Cash to collect"), money(cash)))
    return totals


def totals_beyond_the_rows(route: Route) -> list[str]:
    return [str(total) for total in route_totals(route) if not total.in_the_rows]


def aim_title(objective: Objective) -> str:
    return _(_AIMS[objective])


def verdict(plan: Plan) -> str:
    served = _served(len(plan.day.stops), len(plan.unserved))
    if not plan.violations:
        return served
    broken = _n("{count:n} rule is broken.", "{count:n} rules are broken.", len(plan.violations))
    return f"{served} {broken}"


def _served(total: int, left: int) -> str:
    if not total:
        return _("There are no stops.")
    if total == 1:
        return _("1 of 1 stop is not served.") if left else _("The one stop is served.")
    if not left:
        return _("All {total:n} stops are served.", total=total)
    return _n(
        "{count:n} of {total:n} stops is not served.", "{count:n} of {total:n} stops are not served.", left, total=total
    )


def quality(plan: Plan) -> str:
    """What is known about how good the plan is, or nothing."""
    if plan.proved:
        return _("Proved best.")
    if not plan.lower_bound:
        return ""
    gap = math.ceil(1000 * (plan.value / plan.lower_bound - 1) - 1e-6) / 10
    return _("Within {gap:g}% of the best possible.", gap=gap)


def last_return(plan: Plan) -> str:
    """The time, or "" if no vehicle goes out."""
    return "" if plan.last_return is None else clock(plan.last_return)


def cost(plan: Plan) -> str:
    """The amount, or a dash if the fleet has no costs."""
    return money(plan.cost) if plan.cost else "–"


def figures(plan: Plan) -> dict[str, str]:
    """The plan's main figures, by title."""
    found = {
        _("Vehicles"): _("{used} of {available}", used=len(plan.routes), available=len(plan.day.vehicles)),
        _("Driving"): duration(plan.travel),
        _("Last return"): last_return(plan) or "–",
        _("Working time"): duration(plan.work),
    }
    if plan.objective == "balanced":
        found[_("Longest day")] = duration(plan.longest_work)
    if plan.cost:
        found[_("Cost")] = cost(plan)
    return found


def one_line(plan: Plan) -> str:
    aimed_at = {
        "working-time": _("{work:duration} of work", work=plan.work),
        "cost": money(plan.cost),
        "balanced": _("longest day {work:duration}", work=plan.longest_work),
    }
    left = len(plan.unserved)
    parts = [
        _n("{count:n} vehicle", "{count:n} vehicles", len(plan.routes)),
        _("{travel:duration} of driving", travel=plan.travel),
        aimed_at.get(plan.objective),
        _n("{count:n} not served", "{count:n} not served", left) if left else None,
    ]
    return ", ".join(filter(None, parts))


def totals(plan: Plan) -> dict[str, object]:
    """A row of a table that compares plans, by title."""
    return {
        _("Vehicles used"): len(plan.routes),
        _("Not served"): len(plan.unserved),
        _("Driving (min)"): round(plan.travel / MINUTE, 1),
        _("Working (min)"): round(plan.work / MINUTE, 1),
        _("Last return"): last_return(plan),
        _("Cost"): cost(plan),
    }


def fleet_in_words(day: Day) -> str:
    counts = [vehicles_of_type(each.count, each.name) for each in day.fleet if each.count]
    return " + ".join(counts) or _("no vehicles")


def warnings(plan: Plan) -> list[str]:
    return [*map(str, plan.day.warnings), *plan.warnings]


def smallest_in_words(smallest: Scenario | None) -> str:
    if smallest is None:
        return _("None of these fleets serves everyone.")
    return _("The smallest fleet found to serve everyone is {fleet}.", fleet=fleet_in_words(smallest.plan.day))
