"""A new plan's routes go to the vehicles that had most of their stops."""

from dataclasses import replace

from cvrptw import check
from cvrptw.dispatch.plans import solving
from cvrptw.planning.replan import as_it_stands
from cvrptw.planning.same_drivers import with_same_drivers
from tests.days import at, day_of, stop, van
from tests.office import tab_with

DAY = day_of(*map(stop, "ABCEFG"), fleet=[van(4)])
BEFORE = check(DAY, {"van 1": "AB", "van 2": "CE", "van 3": "FG"})
SWAPPED = {"van 1": "GFA", "van 2": "B", "van 3": "EC"}


def orders(plan):
    return {name: "".join(order) for name, order in plan.orders.items()}


def test_routes_go_back_to_their_vehicles_and_keep_their_proof():
    plan = with_same_drivers(replace(check(DAY, SWAPPED), proved=True, lower_bound=90.0), BEFORE)
    assert orders(plan) == {"van 1": "B", "van 2": "EC", "van 3": "GFA"}
    assert (plan.status, plan.lower_bound) == ("optimal", 90.0)


def test_an_absent_drivers_route_goes_to_the_idle_vehicle():
    day = replace(DAY, rules=replace(DAY.rules, absent=("van 1",)))
    plan = check(day, {"van 2": "AB", "van 3": "CE", "van 4": "FG"})
    assert orders(with_same_drivers(plan, BEFORE)) == {"van 2": "CE", "van 3": "FG", "van 4": "AB"}


def test_locks_pins_other_types_and_days_under_way_are_respected():
    kept = {"van 1": "GFA", "van 2": "EC", "van 3": "B"}
    assert orders(with_same_drivers(check(DAY, SWAPPED), BEFORE, {"van 1"})) == kept
    pinned = DAY.with_stop(stop("G", vehicle="van 1"))
    assert orders(with_same_drivers(check(pinned, SWAPPED), BEFORE)) == kept
    live = as_it_stands(check(DAY, SWAPPED), at("09:05"), [])
    assert with_same_drivers(live, BEFORE) is live
    mixed = day_of(stop("A"), stop("B"), fleet=[van(), van(name="hired")])
    plan = check(mixed, {"van 1": "B", "hired 1": "A"})
    assert with_same_drivers(plan, check(mixed, {"van 1": "A", "hired 1": "B"})) is plan


def test_solving_again_on_the_dashboard_leaves_each_driver_their_hours():
    day = day_of(stop("A", "09:00-10:00", kg=600), stop("B", "12:00-13:00", kg=600), fleet=[van(3)])
    tab = tab_with(day)
    tab.adopt(check(day, {"van 2": "B", "van 3": "A"}), "solved")
    tab.change_day(day.with_stop(stop("A", "09:00-10:30", kg=600)))
    tab.change_options(time_limit=1)
    solving.solve(tab)
    assert solving.running_job(tab).finished.wait(300)
    tab.catch_up()
    assert orders(tab.current_plan) == {"van 2": "B", "van 3": "A"}
