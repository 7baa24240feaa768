"""The price of a vehicle's day. Routes are costed by it, and every engine encodes from it."""

from dataclasses import astuple, dataclass

from cvrptw.model.fleet import VehicleType
from cvrptw.model.units import EURO, EURO_PER_KM, HOUR, KM

PARTS_PER_CENT = 90_000
"""The scale of prices. It makes the cost of a second, and of a metre, a whole number at any rate."""


@dataclass(frozen=True)
class Rates:
    fixed: int = 0
    """The cost of sending the vehicle out."""
    per_second: int = 0
    """The cost of each second from departure to return."""

    per_metre: int = 0

    def price(self, work_seconds: int, metres: int = 0) -> int:
        """Return the price of one vehicle's day."""
        return self.fixed + self.per_second * work_seconds + self.per_metre * metres

    def times(self, factor: int) -> "Rates":
        return Rates(*(rate * factor for rate in astuple(self)))


def money_rates(vehicle_type: VehicleType) -> Rates:
    """Return the fixed, time and distance costs of this type of vehicle, in parts of a cent."""
    return Rates(
        fixed=vehicle_type.fixed_cost * PARTS_PER_CENT,
        per_second=vehicle_type.cost_per_hour * PARTS_PER_CENT // HOUR,
        per_metre=vehicle_type.cost_per_km * EURO * PARTS_PER_CENT // (EURO_PER_KM * KM),
    )
