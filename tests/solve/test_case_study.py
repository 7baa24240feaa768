import csv
from dataclasses import replace

import pytest

from cvrptw import check, solve
from cvrptw.files.day import read_sample
from cvrptw.files.samples import CASE_STUDY, PENINSULA
from cvrptw.model import Rules
from cvrptw.model.units import MINUTE, clock
from tests.days import at, van, windows


def test_one_van_drives_124_minutes_and_works_269(case_study):
    plan = solve(case_study, time_limit=120)
    assert (plan.status, plan.value, plan.lower_bound, len(plan.routes)) == ("optimal", 124, 124, 1)
    assert plan.work == 269 * MINUTE


@pytest.mark.parametrize(("vans", "depart", "minutes"), [(2, None, 183), (3, None, 247), (3, at("10:00"), 249)])
def test_sending_every_van_out(case_study, vans, depart, minutes):
    day = replace(case_study.with_counts({"van": vans}), rules=Rules(depart=depart))
    plan = solve(day, use_all=True, time_limit=120)
    assert (plan.status, plan.value, len(plan.routes)) == ("optimal", minutes, vans)


def test_three_hours_of_work_a_van(case_study):
    plan = solve(replace(case_study, fleet=(van(3, max_work=180 * MINUTE),)), iterations=60_000)
    assert not plan.unserved and plan.value <= 191


def test_the_most_even_days(case_study):
    plan = solve(case_study, objective="balanced", iterations=200_000)
    assert not plan.unserved and plan.value <= 137


@pytest.mark.slow
def test_the_peninsula_in_906_6_minutes():
    plans = (solve(read_sample(PENINSULA), iterations=600_000, seed=seed) for seed in range(4))
    assert any(not plan.unserved and plan.value <= 906.6 for plan in plans)


def test_the_published_plan_is_late_at_customer_13(published):
    assert [route.travel // MINUTE for route in published.routes] == [91, 107, 92]
    assert [(v.rule, v.stop, v.excess) for v in published.violations] == [("window", "13", 27 * MINUTE)]
    assert "27 min after it closes" in published.violations[0].message


def test_the_published_arrival_times_are_reproduced(case_study, published):
    closes = clock(case_study.stop("28").windows[0].end)
    day = case_study.with_stop(replace(case_study.stop("28"), windows=windows(f"10:00-{closes}")))
    plan = check(replace(day, rules=Rules(depart=at("10:00"))), published.orders)
    ours = [
        [route.vehicle.name, stop_id, clock(time)]
        for route in plan.routes
        for stop_id, time in [*((visit.stop.id, visit.arrive) for visit in route.visits), ("1", route.back)]
    ]
    theirs = list(csv.reader(CASE_STUDY.file("published_timetable").read_text().splitlines()))[1:]
    assert len(theirs) == 32 and ours == theirs
    assert not plan.violations
