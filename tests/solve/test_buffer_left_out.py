"""The engines that do not model the buffer, on a day that has one."""

import pytest

from cvrptw import solve
from cvrptw.model.units import MINUTE
from tests.days import day_of, stop


def day_closing_at(time):
    """A before B is the shorter way round, and reaches B at 09:25."""
    return day_of(stop("A"), stop("B", f"09:00-{time}"), legs={"BA": 20}, buffer=15 * MINUTE)


@pytest.mark.parametrize("engine", ["exact", "routing"])
def test_the_plan_keeps_its_buffer_and_says_that_the_engine_left_it_out(engine):
    day = day_closing_at("09:30")
    heard = []
    plan = solve(day, engine=engine, time_limit=1, on_plan=heard.append)
    assert (plan.orders, plan.status, plan.tight) == ({"van 1": ("A", "B")}, "feasible", 10 * MINUTE)
    assert all(each.day is day for each in (plan, *heard))
    assert plan.warnings[0] == (
        f"The {engine} engine chose these routes without the buffer of 15 min. Stops served inside it: 1."
    )
    assert ("Without the buffer, these routes are proved to be the best." in plan.warnings) == (engine == "exact")


def test_a_proof_stands_if_the_routes_keep_the_buffer_anyway():
    assert solve(day_closing_at("12:00"), engine="exact").status == "optimal"
