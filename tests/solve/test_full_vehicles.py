"""Days on which the vehicles are nearly full, or their mix must be chosen. Each best plan is known by construction."""

import random
from dataclasses import replace

import numpy as np
import pytest

from cvrptw import solve
from cvrptw.model.units import EURO, HOUR
from cvrptw.solve.search.encoding.renumbering import with_neighbours_together
from tests.days import day_of, stop, town_day, van


def loads_that_fill(vehicles, capacity, seed):
    """Three weights for each vehicle that add up to just its capacity, shuffled."""
    draw = random.Random(seed)
    weights = []
    for _ in range(vehicles):
        first, second = (draw.randint(capacity // 5, 2 * capacity // 5) for _ in range(2))
        weights += [first, second, capacity - first - second]
    draw.shuffle(weights)
    return [stop(f"S{number}", kg=kg, minutes=1) for number, kg in enumerate(weights)]


@pytest.mark.parametrize("seed", range(3))
def test_no_overloaded_plan_is_returned_though_it_would_be_cheaper(seed):
    fleet = [van(12, kg=100, fixed_cost=50 * EURO, cost_per_hour=20 * EURO)]
    plan = solve(day_of(*loads_that_fill(8, 100, seed), fleet=fleet), objective="cost", iterations=60_000, seed=seed)
    assert not plan.violations and not plan.unserved
    assert len(plan.routes) == 8


@pytest.mark.parametrize(("large_cost", "wanted"), [(70, {"large"}), (170, {"small"})])
@pytest.mark.parametrize("trips", [1, 2])
def test_the_type_that_is_cheaper_for_the_whole_day_goes_out(large_cost, wanted, trips):
    """Each stop alone is cheapest in a small van. With a second trip, the search takes its general path."""
    stops = [stop(f"S{number}", kg=25, minutes=1) for number in range(48)]
    fleet = [
        van(24, kg=100 // trips, name="small", fixed_cost=40 * EURO, cost_per_hour=EURO, max_trips=trips),
        van(8, kg=300 // trips, name="large", fixed_cost=large_cost * EURO, cost_per_hour=EURO, max_trips=trips),
    ]
    plan = solve(day_of(*stops, fleet=fleet), objective="cost", iterations=30_000)
    assert {route.vehicle.type.name for route in plan.routes} == wanted and not plan.unserved


@pytest.mark.parametrize("objective", ["travel", "working-time", "cost", "distance", "balanced"])
def test_a_large_day_keeps_its_limits_on_hours_and_kilometres(objective):
    day = town_day(220, 1)
    fleet = tuple(replace(kind, max_work=7 * HOUR, max_distance=150_000) for kind in day.fleet)
    plan = solve(replace(day, fleet=fleet), objective=objective, iterations=6000)
    assert not plan.violations and not plan.unserved


def test_renumbering_keeps_every_leg_and_brings_neighbours_together():
    day = town_day(220, 1)
    renumbered = with_neighbours_together(day)
    rows = [day.index[place.id] for place in renumbered.places]
    assert sorted(rows) == list(range(len(day.places))) and rows[0] == 0
    assert (renumbered.matrix == day.matrix[np.ix_(rows, rows)]).all()
    assert np.diagonal(renumbered.matrix, 1).mean() < np.diagonal(day.matrix, 1).mean() / 2
