"""A plan, or one driver's route, in a few words."""

from collections.abc import Sequence
from typing import NamedTuple

from cvrptw.model import Day, Objective, Plan, Route
from cvrptw.model.units import KM, MINUTE, clock, shown_delay
from cvrptw.planning.what_if import Scenario
from cvrptw.reports.labels import has_estimated_km
from cvrptw.reports.office.costs import cost_parts
from cvrptw.reports.office.punctuality import SLOWER_PERCENT, late_visits, stops_at_risk
from cvrptw.reports.office.rounds import rounds_kept
from cvrptw.reports.route_words import comes_back, distance, late_count
from cvrptw.roads.sea import sea_warning
from cvrptw.roads.van.notes import posted_stops
from cvrptw.wording import N_, _, _n, _p, duration, kilograms, money, number, vehicles_of_type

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
    """List a driver's totals, for the head of the PDF, the last line of the sheet and the terminal."""
    totals = [
        Total(_p("route", "Leave"), clock(route.depart), in_the_rows=True),
        Total(_p("route", "Back") if comes_back(route) else _p("route", "Finish"), clock(route.back), in_the_rows=True),
        Total(_("Stops"), str(route.stop_count), in_the_rows=True),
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
    day = plan.day
    total = sum(stop.id not in day.fetching for stop in day.stops)
    waiting = len(plan.deferred)
    if waiting and not plan.unserved:
        said = [_n("{count:n} stop is served.", "{count:n} stops are served.", total - waiting)]
    else:
        said = [_served(total, len(plan.unserved))]
    if shared := sum(len(route.stops) - route.stop_count for route in plan.routes):
        visits = len(plan.served) - len(day.fetching.keys() & plan.served) - shared
        said.append(
            _n(
                "With shared doors, the drivers make {count:n} visit.",
                "With shared doors, the drivers make {count:n} visits.",
                visits,
            )
        )
    if waiting:
        said.append(_n("{count:n} waits for another day.", "{count:n} wait for another day.", waiting))
    if late := len(late_visits(*plan.routes)):
        said.append(_n("{count:n} stop is late.", "{count:n} stops are late.", late))
    if plan.violations:
        said.append(_n("{count:n} rule is broken.", "{count:n} rules are broken.", len(plan.violations)))
    return " ".join(said)


def late_stops(plan: Plan) -> list[str]:
    """Write a sentence for each stop that is served after it closes without breaking a rule."""
    return [
        _(
            "{vehicle:Vehicle} is {late:duration} late at {stop} ({windows:windows}).",
            vehicle=route.vehicle.name,
            late=shown_delay(visit.late),
            stop=visit.stop.label,
            windows=visit.stop.windows,
        )
        for route in plan.routes
        for visit in late_visits(route)
    ]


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


def last_return(plan: Plan) -> str:
    """Format the time of the last return, or return "" if no vehicle goes out."""
    return "" if plan.last_return is None else clock(plan.last_return)


def cost(plan: Plan) -> str:
    """Format the plan's cost, or return a dash if the fleet has no prices."""
    return money(plan.cost) if plan.cost else "–"


def km_title(*days: Day) -> str:
    if any(map(has_estimated_km, days)):
        return _("Km (estimated)")
    return _p("figure", "Km")


def cost_in_parts(plan: Plan) -> str:
    """Word the cost by vehicles, hours and kilometres, or return "" if the fleet has no prices."""
    vehicles, hours, kilometres = cost_parts(plan)
    parts = [
        _("vehicles {cost:money}", cost=vehicles) if vehicles else "",
        _("hours {cost:money}", cost=hours) if hours else "",
        _("kilometres {cost:money}", cost=kilometres) if kilometres else "",
    ]
    return _("Cost: {parts}.", parts=" + ".join(filter(None, parts))) if plan.cost else ""


def waiting(plan: Plan) -> str:
    if plan.waiting < MINUTE:
        return _("No waiting.")
    return _("Waiting: {waiting:duration}.", waiting=plan.waiting)


def at_risk(plan: Plan) -> str:
    if not (stops := [stop.label for stop in stops_at_risk(plan)]):
        return _("No stop is at risk.")
    return _n("{count:n} stop at risk: {stops:few}", "{count:n} stops at risk: {stops:few}", len(stops), stops=stops)


def what_at_risk_means(day: Day) -> str:
    if day.rules.buffer:
        return _(
            "At risk: served less than {buffer:duration} before closing, or late if driving takes {percent}% longer.",
            buffer=day.rules.buffer,
            percent=SLOWER_PERCENT,
        )
    return _("At risk: late if driving takes {percent}% longer.", percent=SLOWER_PERCENT)


def money_and_risk(plan: Plan) -> list[str]:
    """Write the sentences on cost, rounds, waiting and stops at risk that follow the main figures."""
    return (
        list(filter(None, (cost_in_parts(plan), rounds_kept(plan), waiting(plan), at_risk(plan))))
        if plan.routes
        else []
    )


def figures(plan: Plan) -> dict[str, str]:
    """Return the plan's main figures, by title."""
    found = {
        _("Vehicles"): _("{used} of {available}", used=len(plan.routes), available=len(plan.day.vehicles)),
        _("Driving"): duration(plan.travel),
        _("Last return"): last_return(plan) or "–",
        _("Working time"): duration(plan.work),
    }
    if plan.distance is not None:
        found[km_title(plan.day)] = number(plan.distance / KM, 0 if has_estimated_km(plan.day) else 1)
    if plan.objective == "balanced":
        found[_("Longest day")] = duration(plan.longest_work)
    if plan.cost:
        found[_("Cost")] = cost(plan)
    return found


def one_line(plan: Plan) -> str:
    aimed_at = {
        "working-time": _("{work:duration} of work", work=plan.work),
        "cost": money(plan.cost),
        "distance": distance(plan.day, plan.distance),
        "balanced": _("longest day {work:duration}", work=plan.longest_work),
    }
    left = len(plan.unserved)
    parts = [
        _n("{count:n} vehicle", "{count:n} vehicles", len(plan.routes)),
        _("{travel:duration} of driving", travel=plan.travel),
        aimed_at.get(plan.objective),
        _n("{count:n} not served", "{count:n} not served", left) if left else None,
        deferred_count(plan),
        late_count(*plan.routes),
    ]
    return ", ".join(filter(None, parts))


def deferred_count(plan: Plan) -> str:
    """Count the stops that wait for another day, or return "" if none does."""
    count = len(plan.deferred)
    return _n("{count:n} for another day", "{count:n} for another day", count) if count else ""


def late_title() -> str:
    return _p("stops", "Late")


def totals(plans: Sequence[Plan]) -> list[dict[str, object]]:
    """Build a table that compares plans, one row each. It shows lateness and kilometres if any plan has them."""
    has_lateness = any(late_visits(*plan.routes) for plan in plans)
    has_km = any(plan.distance is not None for plan in plans)
    km = km_title(*(plan.day for plan in plans))
    return [
        {
            _("Vehicles used"): len(plan.routes),
            _("Not served"): len(plan.unserved),
            **({_("For another day"): len(plan.deferred)} if any(each.deferred for each in plans) else {}),
            **({late_title(): len(late_visits(*plan.routes))} if has_lateness else {}),
            _("Driving (min)"): round(plan.travel / MINUTE, 1),
            _("Working (min)"): round(plan.work / MINUTE, 1),
            **({km: None if plan.distance is None else round(plan.distance / KM, 1)} if has_km else {}),
            _("Last return"): last_return(plan),
            _("Cost"): cost(plan),
        }
        for plan in plans
    ]


def including_smallest_fleet(plans: Sequence[Plan], smallest: Scenario | None) -> list[Plan]:
    """List the plans of a what-if, adding the smallest sufficient fleet if it was not among those tried."""
    is_listed = smallest is None or any(Scenario(plan).fleet == smallest.fleet for plan in plans)
    return [smallest.plan, *plans] if smallest and not is_listed else list(plans)


def fleet_in_words(day: Day) -> str:
    counts = [vehicles_of_type(count, each.name) for each in day.fleet if (count := day.count_at_work(each))]
    return " + ".join(counts) or _("no vehicles")


def warnings(plan: Plan) -> list[str]:
    return [*map(str, plan.day.warnings), *plan.warnings]


def road_warnings(plan: Plan) -> list[str]:
    """Tell of posted hours, and of estimated legs across the sea."""
    facts = [*(group.fact for group in posted_stops(plan.day)), sea_warning(plan)]
    return [str(fact) for fact in facts if fact]


def smallest_in_words(smallest: Scenario | None) -> str:
    if smallest is None:
        return _("None of these fleets serves everyone.")
    fleet = fleet_in_words(smallest.plan.day)
    if waiting := deferred_count(smallest.plan):
        return _(
            "The smallest fleet found to serve all who cannot wait is {fleet} ({waiting}).",
            fleet=fleet,
            waiting=waiting,
        )
    return _("The smallest fleet found to serve everyone is {fleet}.", fleet=fleet)
