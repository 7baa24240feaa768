"""Each objective as the rates that a vehicle is charged."""

from cvrptw.model import Objective, VehicleType
from cvrptw.model.rates import PARTS_PER_CENT, Rates, money_rates
from cvrptw.model.units import EURO, KM, MINUTE


def rates_for(objective: Objective, vehicle_type: VehicleType) -> Rates:
    """The rates at which routes add up to the objective: seconds, vehicles, metres or parts of a cent.

    They are zero for `travel`, as every engine counts driving anyway, and for `balanced`, which is not a sum.
    """
    match objective:
        case "working-time":
            return Rates(per_second=1)
        case "vehicles":
            return Rates(fixed=1)
        case "distance":
            return Rates(per_metre=1)
        case "cost":
            return money_rates(vehicle_type)
        case "travel" | "balanced":
            return Rates()


def units_per_value(objective: Objective) -> int:
    """Return how many of the rates' units make one of `Plan.value`: a minute, a kilometre or a euro."""
    return {"working-time": MINUTE, "distance": KM, "cost": EURO * PARTS_PER_CENT}.get(objective, 1)
