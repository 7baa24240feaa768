import pytest

from cvrptw import check, solve
from cvrptw.model.units import MINUTE
from cvrptw.planning.remedies import remedies
from tests.days import day_of, random_day, stop, van, windows


def offers(day, orders):
    plan = check(day, orders)
    return [remedy.message for remedy in remedies(plan, plan.unserved[0].stop)]


def test_keeping_a_stop_open():
    assert offers(day_of(stop("A", "09:00-09:10"), leg=30), {}) == ["Keep it open until 09:30"]


def test_working_longer():
    day = day_of(stop("A"), stop("B"), fleet=[van(max_work=25 * MINUTE)])
    assert offers(day, {"van 1": ["A"]}) == ["Let van 1 work 15 min longer", "Add one van"]


def test_a_second_trip_or_one_more_van():
    day = day_of(stop("A", kg=900), stop("B", kg=900), fleet=[van(reload=20 * MINUTE)])
    assert offers(day, {"van 1": ["A"]}) == ["Allow a second trip for each van, with 20 min to reload", "Add one van"]


def test_a_larger_vehicle_or_nothing():
    assert offers(day_of(stop("A", kg=1200)), {}) == ["Add one pickup"]
    assert offers(day_of(stop("A", kg=9000)), {}) == []


def test_the_depot_staying_open():
    day = day_of(stop("A", "17:55-18:00"), fleet=[van(shift=windows("09:00-20:00")[0])])
    assert set(offers(day, {})) == {"Keep the depot open until 18:10", "Have it open from 17:45"}


@pytest.mark.parametrize("first_seed", range(0, 60, 15))
def test_every_remedy_serves_its_stop_and_harms_no_other(first_seed):
    tried = 0
    for seed in range(first_seed, first_seed + 15):
        plan = solve(random_day(seed, size=9, courier=True), iterations=500)
        left = {entry.stop.id for entry in plan.unserved}
        for entry in plan.unserved:
            for remedy in remedies(plan, entry.stop):
                mended = remedy.applied(plan)
                assert not mended.violations, (seed, remedy.message)
                assert {entry.stop.id for entry in mended.unserved} == left - {entry.stop.id}
                tried += 1
    assert tried > 20
