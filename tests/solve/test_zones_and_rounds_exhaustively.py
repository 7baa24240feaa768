"""The search against exhaustive search, on tiny days with access hours, bans, parking and rounds."""

import random
from dataclasses import replace

import pytest

from cvrptw import solve
from cvrptw.model import OBJECTIVES, Window
from cvrptw.model.stop import Familiarity
from cvrptw.model.units import HOUR, MINUTE
from cvrptw.model.zones import Zone
from cvrptw.solve.search.encoding.day import encode
from cvrptw.solve.task import Task
from tests.days import random_day, windows
from tests.solve.exhaustive import candidates
from tests.solve.test_against_exhaustive_search import best_of, merit, search_for

SEEDS = range(600, 630)


def zoned_day(seed):
    draw = random.Random(f"zones {seed}")
    day = random_day(seed, most_stops=5, courier=seed % 3 == 0, wider=seed % 4 == 0)
    rules = replace(day.rules, buffer=draw.choice([0, 0, 20]) * MINUTE, late_allowed=draw.choice([0, 0, 40]) * MINUTE)

    def zone(name):
        opens = 9 * HOUR + draw.randrange(0, 90, 10) * MINUTE
        spells = (Window(opens, opens + 70 * MINUTE), Window(opens + 100 * MINUTE, opens + 4 * HOUR))
        return Zone(
            name=name,
            hours=spells[: draw.choice([0, 1, 2, 2])],
            closed_to=frozenset(draw.choice([[], [], ["van"], ["pickup"]])),
            parking=draw.choice([None, None, 0, 9 * MINUTE]),
        )

    def placed(stop):
        hours = draw.choice(
            [stop.windows, windows("09:00-09:50", "10:20-14:00"), windows("09:30-12:00", "12:40-15:00")]
        )
        return replace(stop, zone=draw.choice(["", "old town", "hills"]), windows=hours)

    return replace(day, stops=tuple(map(placed, day.stops)), zones=(zone("old town"), zone("hills")), rules=rules)


def with_drivers_who_know(day, seed):
    draw = random.Random(f"rounds {seed}")
    drivers = [*day.vehicles, "somebody absent"]
    stops = (replace(stop, known_by=(Familiarity(draw.choice(drivers), 1.0),)) for stop in day.stops)
    return replace(day, stops=tuple(stops))


@pytest.mark.parametrize("seed", SEEDS)
def test_the_best_plan_is_found_under_zones(seed):
    plans = candidates(zoned_day(seed))
    for objective in OBJECTIVES[seed % 2 :: 2]:
        best = best_of(plans, objective, use_all=False)
        assert merit(search_for(best)) == merit(best), objective


def test_those_days_have_stops_with_no_opening_and_with_three():
    counts = {len(day.openings(stop)) for day in map(zoned_day, SEEDS) for stop in day.stops}
    assert counts == {0, 1, 2, 3}


@pytest.mark.parametrize("seed", range(700, 720))
def test_the_best_plan_is_found_under_rounds(seed):
    day = zoned_day(seed) if seed % 4 == 0 else random_day(seed, most_stops=5, courier=seed % 2, wider=seed % 3 == 0)
    plans = candidates(with_drivers_who_know(day, seed))
    for objective in OBJECTIVES[seed % 2 :: 2]:
        best = best_of(plans, objective, use_all=False)
        found = solve(best.day, objective=objective, iterations=6000)
        assert merit(found) == pytest.approx(merit(best)), objective


def test_bans_and_single_spells_stay_on_the_fast_path():
    day = random_day(1, size=5)
    zone = Zone(name="hills", hours=windows("09:00-15:00"), closed_to=frozenset(["van"]))
    day = replace(day, zones=(zone,), stops=tuple(replace(stop, zone="hills") for stop in day.stops))
    instance = encode(Task(day=day, deadline=0)).instance
    assert instance.plain and instance.has_tolls
