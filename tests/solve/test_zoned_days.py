import datetime
from dataclasses import replace

import pytest

from cvrptw import InputError, replan, solve
from cvrptw.model import OBJECTIVES
from cvrptw.planning.late_stops import fit_in
from cvrptw.solve.bounds import can_bound, relaxation
from tests.days import at, day_of, stop, van
from tests.solve.exhaustive import candidates
from tests.solve.test_against_exhaustive_search import best_of, merit, search_for
from tests.zones import random_zoned_day, zone, zoned

MONDAY = datetime.date(2027, 3, 1)


@pytest.mark.parametrize("seed", range(24))
def test_the_search_finds_the_best_plan_and_the_relaxation_keeps_every_rival(seed):
    plans = candidates(random_zoned_day(seed))
    best = best_of(plans, OBJECTIVES[seed % 6], False)
    assert merit(search_for(best)) == merit(best)
    shortest = best_of(plans, "working-time", False)
    if can_bound(shortest):
        relaxed = relaxation.relax(shortest)
        rivals = [replace(plan, objective="working-time") for plan in plans if plan.shortfall == shortest.shortfall]
        assert all(map(relaxed.holds_for, rivals))


@pytest.mark.parametrize("engine", ["exact", "routing"])
@pytest.mark.parametrize(
    ("rules", "words"),
    [
        (zone("Z", "09:00-12:00"), "access hours"),
        (zone("Z", closed_to=frozenset({"van"})), "closed to some"),
        (zone("Z", parking=60), "parking"),
    ],
)
def test_the_other_engines_decline_a_zones_rules(engine, rules, words):
    with pytest.raises(InputError, match=words):
        solve(zoned(day_of(stop("A", zone="Z")), rules), engine=engine)


def test_a_whole_call_is_over_before_the_gate_shuts():
    door = [stop(name, address="Via Roma 1, Sorrento", minutes=10) for name in "AB"]
    day = zoned(day_of(*door, legs={"AB": 0, "BA": 0}), zone("Z", "07:00-09:25", "14:00-16:00", towns=("Sorrento",)))
    plan = solve(day, iterations=200)
    assert [visit.start for visit in plan.routes[0].stops] == [at("14:00"), at("14:10")] and not plan.violations


def test_the_zone_of_one_consignment_is_not_lost_when_its_door_is_merged():
    door = [stop("A", address="Via Roma 1, Sorrento", priority=1), stop("B", address="Via Roma 1, Sorrento", zone="Z")]
    plan = solve(zoned(day_of(*door, legs={"AB": 0, "BA": 0}), zone("Z", "14:00-16:00")), iterations=200)
    starts = {visit.stop.id: visit.start for visit in plan.routes[0].stops}
    assert starts["B"] >= at("14:00") and "A" in starts and not plan.violations


def test_a_stop_that_waits_for_its_zones_day_stays_off_until_it_is_locked_on():
    later = stop("A", zone="Hills", due=MONDAY + datetime.timedelta(3))
    day = zoned(day_of(later, stop("B"), fleet=[van(2)], date=MONDAY), zone("Hills", days=frozenset({2})))
    plan = solve(day, engine="exact")
    assert plan.served == {"B"} and plan.status == "optimal" and "Hills is not served today" in plan.deferred[0].message
    assert fit_in(plan, day).served == replan(plan, at("08:00"), time_limit=0.1).served == {"B"}
    assert solve(day, start={"van 1": ["A"]}, locked=["van 1"], iterations=50).served == {"A", "B"}


def test_a_day_on_which_every_stop_waits_has_no_routes():
    later = stop("A", zone="Hills", due=MONDAY + datetime.timedelta(3))
    plan = solve(zoned(day_of(later, date=MONDAY), zone("Hills", days=frozenset({2}))), time_limit=1)
    assert not plan.routes and not plan.unserved and len(plan.deferred) == 1
