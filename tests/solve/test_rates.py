import pytest

from cvrptw import check
from cvrptw.model.rates import PARTS_PER_CENT, Rates, money_rates
from cvrptw.model.units import EURO, MINUTE
from cvrptw.solve.objective_rates import rates_for
from tests.days import day_of, stop, van

VAN = van(2, fixed_cost=40 * EURO, cost_per_hour=2250)


def test_a_day_is_priced_to_a_fraction_of_a_cent():
    """40 euros, and 25 minutes at 22.50 an hour, make 49.375 euros."""
    assert money_rates(VAN).price(25 * MINUTE) == 4937.5 * PARTS_PER_CENT


def test_every_rate_is_scaled():
    assert Rates(fixed=2, per_second=3).times(10) == Rates(fixed=20, per_second=30)


@pytest.mark.parametrize(
    ("objective", "unit"), [("working-time", MINUTE), ("vehicles", 1), ("cost", EURO * PARTS_PER_CENT)]
)
def test_the_prices_of_the_routes_add_up_to_the_objective(objective, unit):
    day = day_of(stop("A"), stop("B"), stop("C"), fleet=[VAN])
    plan = check(day, {"van 1": ["A", "B"], "van 2": ["C"]}, objective=objective)
    total = sum(rates_for(objective, VAN).price(route.work) for route in plan.routes)
    assert total / unit == pytest.approx(plan.value)
