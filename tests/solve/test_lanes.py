"""Stops that can be reached only one after another."""

import random
from itertools import pairwise

import pytest

from cvrptw import solve
from cvrptw.model.units import MINUTE
from tests.days import day_of, stop, van


def day_with_lanes(lengths, town, fleet, closed=None, pair=False):
    """A lane is entered at its first stop and left at its last. Its legs take 3 minutes, and all others 10."""
    lanes = [[f"L{lane}.{n}" for n in range(length)] for lane, length in enumerate(lengths)]
    open_places = ["D", *(f"T{n}" for n in range(town))]
    legs = {a + b: 10 for a in open_places + [lane[-1] for lane in lanes] for b in open_places + [x[0] for x in lanes]}
    legs |= {a + b: 3 for lane in lanes for a, b in pairwise(lane)}
    halves = {"T0": {"kind": "collection", "pair": "P"}, "L0.2": {"pair": "P"}} if pair else {}
    stops = [stop(name, **halves.get(name, {})) for name in (*open_places[1:], *(x for lane in lanes for x in lane))]
    random.Random(0).shuffle(stops)
    ids = ["D", *(each.id for each in stops)]
    return day_of(*stops, fleet=fleet, legs={a + b: legs.get(a + b, closed) for a in ids for b in ids})


@pytest.mark.parametrize("closed", [None, 999])
def test_a_lane_is_served_from_end_to_end(closed):
    plan = solve(day_with_lanes([8], 2, [van()], closed), iterations=500)
    assert (plan.status, plan.travel) == ("feasible", (7 * 3 + 4 * 10) * MINUTE)


def test_long_lanes_are_shared_out_among_small_vans():
    plan = solve(day_with_lanes([25, 20, 12, 5], 20, [van(3, kg=300)]), iterations=5000)
    assert plan.status == "feasible"


def test_a_pair_may_end_in_a_lane():
    assert solve(day_with_lanes([15], 5, [van(2)], pair=True), iterations=2000).status == "feasible"


def test_a_lane_that_no_van_can_carry_is_left_out_whole():
    plan = solve(day_with_lanes([15, 4], 3, [van(2, kg=100)]), iterations=2000)
    assert sorted(entry.stop.id for entry in plan.unserved) == sorted(f"L0.{n}" for n in range(15))
