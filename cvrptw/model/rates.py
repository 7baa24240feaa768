"""The price of a vehicle's day. Routes are costed by it, and every engine encodes from it."""

from dataclasses import astuple, dataclass

from cvrptw.model.fleet import VehicleType
from cvrptw.model.units import HOUR

PARTS_PER_CENT = HOUR
"""Money is priced in 3,600ths of a cent, so that a second at any hourly cost is a whole number."""


@dataclass(frozen=True)
class Rates:
    fixed: int = 0
    """For sending the vehicle out."""
    per_second: int = 0
    """Of work, from departure to return."""

    def price(self, work_seconds: int) -> int:
        """The price of one vehicle's day."""
        return self.fixed + self.per_second * work_seconds

    def times(self, factor: int) -> "Rates":
        return Rates(*(rate * factor for rate in astuple(self)))


def money_rates(vehicle_type: VehicleType) -> Rates:
    """What a vehicle of this type costs, in parts of a cent."""
    return Rates(fixed=vehicle_type.fixed_cost * PARTS_PER_CENT, per_second=vehicle_type.cost_per_hour)
