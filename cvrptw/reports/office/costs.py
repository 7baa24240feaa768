"""What a plan's cost is made of."""

from typing import NamedTuple

from cvrptw.model import Plan
from cvrptw.model.rates import PARTS_PER_CENT, money_rates


class CostParts(NamedTuple):
    """A plan's cost for vehicles, hours and kilometres, in cents."""

    vehicles: float
    hours: float
    kilometres: float


def cost_parts(plan: Plan) -> CostParts:
    priced = [(money_rates(route.vehicle.type), route) for route in plan.routes]
    return CostParts(
        vehicles=sum(rates.fixed for rates, _ in priced) / PARTS_PER_CENT,
        hours=sum(rates.per_second * route.work for rates, route in priced) / PARTS_PER_CENT,
        kilometres=sum(rates.per_metre * (route.distance or 0) for rates, route in priced) / PARTS_PER_CENT,
    )
