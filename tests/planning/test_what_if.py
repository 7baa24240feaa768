from itertools import permutations

import pytest

from cvrptw import InputError, what_if
from cvrptw.planning.what_if import smallest_sufficient
from tests.days import day_of, stop, town_day

THREE_LOADS = day_of(*(stop(name, kg=600) for name in "ABC"))


def test_the_smallest_fleet_that_serves_everyone():
    scenarios = what_if(THREE_LOADS, {"van": range(4), "pickup": range(2)})
    left = {tuple(s.fleet.get(name, 0) for name in ("van", "pickup")): len(s.plan.unserved) for s in scenarios}
    assert left == {(0, 1): 1, (1, 0): 2, (1, 1): 0, (2, 0): 1, (2, 1): 0, (3, 0): 0, (3, 1): 0}
    assert smallest_sufficient(scenarios).fleet == {"van": 1, "pickup": 1}


def test_demand_scales_the_weights_and_says_so():
    (scenario,) = what_if(THREE_LOADS, {"van": [1]}, demand=0.5)
    assert not scenario.plan.unserved and "50%" in scenario.plan.day.labels[0]


def test_a_larger_fleet_is_never_worse_even_with_no_time_to_think():
    scenarios = what_if(town_day(90), {"van": range(2, 6), "pickup": range(3)}, time_limit=0.01)
    for small, large in permutations(scenarios, 2):
        if all(small.fleet[name] <= large.fleet[name] for name in small.fleet):
            assert large.plan.rank <= small.plan.rank


def test_too_many_fleets_are_refused():
    with pytest.raises(InputError, match="10,000 fleets"):
        what_if(THREE_LOADS, {"van": range(100), "pickup": range(100)})
