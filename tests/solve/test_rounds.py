"""Who knows where, and the plans that follow from it. The places and drivers are made up."""

import datetime
from dataclasses import replace

import pytest

from cvrptw import check, plan_json, replan, solve, what_if
from cvrptw.model import Position
from cvrptw.model.history import PastVisit, with_history
from cvrptw.model.units import EURO, HOUR, KG, MINUTE
from cvrptw.model.zones import Zone
from cvrptw.planning.keeping import keeping_routes
from cvrptw.planning.same_drivers import with_same_drivers
from cvrptw.reports.office.rounds import rounds_kept
from cvrptw.solve.bounding import with_bound
from tests.days import at, day_of, stop, van

TODAY = datetime.date(2027, 3, 1)
PLACES = {
    **{name: Position(40.7, 14.3 + n / 1000) for n, name in enumerate("ABCE")},
    **{name: Position(40.7, 14.6 + n / 1000) for n, name in enumerate("WXYZ")},
}


def visits(driver, ids, days_ago=1):
    return [PastVisit(TODAY - datetime.timedelta(days_ago), driver, each, PLACES[each]) for each in ids]


PAST = (*visits("Anna", "WXY"), *visits("Bruno", "ABC"))


def day_with(*drivers, ids="ABCWXY", past=PAST, **more):
    """Every leg takes 10 minutes, so each further van costs 10 minutes of driving."""
    stops = [stop(each, position=PLACES[each]) for each in ids]
    day = day_of(*stops, fleet=[van(len(drivers), drivers=drivers, **more)], date=TODAY)
    return with_history(day, past)


def planned(day, **options):
    return solve(day, iterations=2000, **options)


def rounds_of(plan):
    return {plan.day.drivers[name]: "".join(sorted(order)) for name, order in plan.orders.items()}


def test_drivers_keep_their_rounds_and_the_price_is_in_no_figure():
    plan = planned(day_with("Anna", "Bruno", cost_per_hour=30 * EURO))
    assert rounds_of(plan) == {"Anna": "WXY", "Bruno": "ABC"}
    assert (plan.travel, plan.baseline.travel, plan_json(plan)["familiar"]) == (80 * MINUTE, 70 * MINUTE, 1)
    assert rounds_kept(plan) == "100% of stops with their usual driver, for €5.00 more."


def test_rounds_that_are_off_cost_nothing_and_are_still_counted():
    plan = planned(day_with("Anna", "Bruno"), rounds="off")
    assert (plan.travel, plan.familiar, len(plan.off_round)) == (70 * MINUTE, 0.5, 3)
    assert plan_json(planned(day_with("Anna", "Bruno", past=[])))["familiar"] is None


def test_loose_rounds_give_way_to_a_saving_that_firm_ones_forgo():
    day = day_with("Anna", "Bruno", fixed_cost=60 * EURO, cost_per_hour=30 * EURO)
    assert [len(planned(day, objective="cost", rounds=each).routes) for each in ("loose", "firm")] == [1, 2]


def test_recent_days_count_most_and_later_ones_not_at_all():
    past = [*visits("Anna", "A", 60), *visits("Anna", "A", 61), *visits("Bruno", "A", 2), *visits("Anna", "A", -1)]
    day = day_with("Anna", "Bruno", past=past)
    assert [day.rounds.is_familiar(day.stop("A"), name) for name in day.vehicles] == [False, True]
    assert day.rounds.usual_driver(day.stop("W")) is None


def test_a_new_address_takes_after_its_neighbours():
    assert rounds_of(planned(day_with("anna", "Bruno", ids=PLACES))) == {"anna": "WXYZ", "Bruno": "ABCE"}


def test_without_positions_the_ids_tell():
    day = day_with("Anna", "Bruno", past=[visit._replace(position=None) for visit in PAST])
    assert rounds_of(planned(day)) == {"Anna": "WXY", "Bruno": "ABC"}


def test_an_absent_drivers_round_goes_whole_to_one_who_has_none():
    plan = planned(day_with("Anna", "Carla", "Dario"))
    assert rounds_of(plan) == {"Anna": "WXY", "Carla": "ABC"} and plan.familiar == 1


@pytest.mark.parametrize(("kg", "is_free"), [(400, True), (100, False)])
def test_a_new_driver_who_is_needed_is_at_home_anywhere(kg, is_free):
    day = day_with("Anna", "Bruno", "Carla", "Dario")
    day = replace(day, stops=tuple(replace(each, weight=kg * KG) for each in day.stops))
    assert [not prices.any() for prices in day.rounds.prices.values()] == [False, False, is_free, False]


def test_a_zones_driver_overrules_the_past_and_its_substitute_stands_in():
    def zoned(*drivers):
        day = day_with(*drivers)
        stops = tuple(replace(each, zone="Hills" * (each.id in "ABC")) for each in day.stops)
        return planned(replace(day, stops=stops, zones=(Zone(name="Hills", driver="Carla", substitute="Dario"),)))

    assert rounds_of(zoned("Anna", "Bruno", "Carla", "Dario")) == {"Anna": "WXY", "Carla": "ABC"}
    assert rounds_of(zoned("Anna", "Bruno", "Dario")) == {"Anna": "WXY", "Dario": "ABC"}


def test_like_vehicles_are_not_swapped_afterwards():
    day = day_with("Carla", "Anna", "Bruno")
    plan = with_same_drivers(planned(day), check(day, {"van 1": "WXY", "van 2": "ABC"}))
    assert rounds_of(plan) == {"Anna": "WXY", "Bruno": "ABC"}


def test_a_plan_is_optimal_only_if_its_rounds_cost_nothing():
    dearer = solve(day_with("Anna", "Bruno"), time_limit=20)
    assert (dearer.value, dearer.lower_bound, dearer.status) == (80, 70, "feasible")
    assert not with_bound(dearer, time_limit=20).proved
    free = solve(day_with("Anna", "Bruno", kg=30), time_limit=20)
    assert (free.value, free.status) == (80, "optimal") and rounds_of(free) == {"Anna": "WXY", "Bruno": "ABC"}


def test_the_exact_engine_says_that_it_leaves_rounds_out():
    plan = solve(day_with("Anna", "Bruno", ids="ABC"), engine="exact")
    assert rounds_of(plan) == {"Bruno": "ABC"} and plan.proved
    assert "without the rounds" in plan.warnings[0]


def test_a_shared_door_stays_whole_on_its_round():
    day = day_with("Anna", "Bruno")
    stops = (replace(each, address="Via Roma 1, Sorrento") if each.id in "AB" else each for each in day.stops)
    plan = planned(replace(day, stops=tuple(stops)), rounds="firm")
    assert plan.day.doors and not plan.parted_stops and plan.baseline
    assert rounds_of(plan) == {"Anna": "WXY", "Bruno": "ABC"}


def test_a_late_order_and_a_what_if_keep_to_the_rounds():
    morning = planned(day_with("Anna", "Bruno"))
    after = replan(morning, at("08:00"), day=day_with("Anna", "Bruno", ids=PLACES), time_limit=0.2)
    assert rounds_of(after) == {"Anna": "WXYZ", "Bruno": "ABCE"}
    (scenario,) = what_if(morning.day, {"van": [3]}, time_limit=0.5)
    assert rounds_of(scenario.plan) == rounds_of(morning)


@pytest.mark.parametrize(("objective", "routes"), [("travel", 2), ("working-time", 1)])
def test_solving_again_after_a_small_change_keeps_the_routes(objective, routes):
    before = check(day_with("Anna", "Bruno", past=[], max_work=8 * HOUR), {"van 1": "AWY", "van 2": "BCX"})
    day = day_with("Anna", "Bruno", past=[], ids="ABCWXYZ", max_work=8 * HOUR)
    plan = planned(keeping_routes(day, before, objective), objective=objective)
    assert len(plan.routes) == routes
    if objective == before.objective:
        assert all(set(order) <= set(plan.orders[name]) for name, order in before.orders.items())


def test_a_share_of_only_a_few_stops_says_how_many_it_counts():
    plan = check(day_with("Anna", "Bruno", past=visits("Anna", "WXY")), {"van 1": "WXABC", "van 2": "Y"})
    assert rounds_kept(plan) == (
        "66% of stops with their usual driver. That counts only the 3 stops in 6 that have one."
    )
