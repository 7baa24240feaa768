"""Types of vehicle, and the vehicles that a day makes of them."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from cvrptw.model.errors import require
from cvrptw.model.facts import Fact
from cvrptw.model.limits import MAX_AMOUNT, MAX_DURATION, MAX_TRIPS, MAX_VEHICLES
from cvrptw.model.stop import Stop, Window
from cvrptw.model.units import KG

LAST_STOP = "last"


class Break(NamedTuple):
    """A rest of `length` that starts between `earliest` and `latest`."""

    length: int
    earliest: int
    latest: int


@dataclass(frozen=True, kw_only=True)
class VehicleType:
    name: str
    count: int = 1
    capacity: int = 1000 * KG
    volume_capacity: int | None = None
    shift: Window = Window()  # noqa: RUF009 (a tuple, so safe to share)
    max_work: int | None = None
    fixed_cost: int = 0
    cost_per_hour: int = 0
    features: frozenset[str] = frozenset()
    rest: Break | None = None
    max_trips: int = 1
    reload: int = 0
    cost_per_km: int = 0
    max_distance: int | None = None
    max_stops: int | None = None
    start_place: str = ""
    """The id of a depot or a home. By default the first depot."""
    end_place: str = ""
    """The id of a depot or a home, or LAST_STOP. By default where it started."""
    drivers: tuple[str, ...] = field(default=(), compare=False)
    """The driver of each vehicle in order, or "" where there is none. They do not affect planning."""
    homes: tuple[str, ...] = ()
    """Laid out as `drivers`: the id of the base from which each starts, in place of `start_place`."""
    usual_count: int | None = field(default=None, compare=False)
    """How many there are on other days, where `count` holds for this day only."""

    @property
    def as_usual(self) -> "VehicleType":
        return self if self.usual_count is None else replace(self, count=self.usual_count, usual_count=None)

    def for_one_day(self, count: int) -> "VehicleType":
        """Change the count for one day, and remember the usual count."""
        usual = self.as_usual.count
        return replace(self, count=count, usual_count=None if count == usual else usual)

    def vehicle_name(self, number: int) -> str:
        return f"{self.name} {number}"

    @property
    def vehicle_names(self) -> list[str]:
        return [self.vehicle_name(n + 1) for n in range(self.count)]

    def driver(self, number: int) -> str:
        return self.drivers[number - 1] if number <= len(self.drivers) else ""

    def with_driver(self, number: int, driver: str) -> "VehicleType":
        known = range(1, max(number, len(self.drivers)) + 1)
        return replace(self, drivers=tuple(driver if n == number else self.driver(n) for n in known))

    def home(self, number: int) -> str:
        return self.homes[number - 1] if number <= len(self.homes) else ""

    def with_home(self, number: int, home: str) -> "VehicleType":
        homes = [home if n == number else self.home(n) for n in range(1, max(number, len(self.homes)) + 1)]
        while homes and not homes[-1]:
            homes.pop()
        return replace(self, homes=tuple(homes))

    @property
    def driver_of_each(self) -> tuple[str, ...]:
        """Return one driver's name for each vehicle, or "" where there is none."""
        return self.drivers[: self.count] + ("",) * (min(self.count, MAX_VEHICLES) - len(self.drivers))

    def __post_init__(self) -> None:
        name = self.name
        require(name, Fact("type-without-name"))
        require(self.count >= 0, Fact("negative-count", name=name))
        amounts = (
            self.capacity,
            self.volume_capacity or 0,
            self.fixed_cost,
            self.cost_per_hour,
            self.cost_per_km,
            self.max_distance or 0,
            self.max_stops or 0,
        )
        require(all(0 <= x <= MAX_AMOUNT for x in amounts), Fact("impossible-amount", name=name))
        lengths = (self.max_work or 0, self.reload, self.rest.length if self.rest else 0)
        require(all(0 <= x <= MAX_DURATION for x in lengths), Fact("impossible-length", name=name))
        require(1 <= self.max_trips <= MAX_TRIPS, Fact("trips-range", name=name, limit=MAX_TRIPS))
        start, end = self.shift
        require(start <= end, Fact("shift-backwards", name=name, start=start, end=end))
        if self.rest:
            start = self.rest.earliest
            end = self.rest.latest
            require(start <= end, Fact("break-backwards", name=name, start=start, end=end))


VAN = VehicleType(name="van", count=3, capacity=1000 * KG)
PICKUP = VehicleType(name="pickup", count=0, capacity=1500 * KG)
DEFAULT_FLEET = (VAN, PICKUP)


@dataclass(frozen=True, kw_only=True)
class Vehicle:
    """One vehicle on one day: its type's limits, cut to the depot's hours and the day's rules."""

    name: str
    type: VehicleType
    start: Stop
    end: Stop | None
    """None when the day ends at the last stop."""
    depot: Stop
    """Where it loads and reloads."""
    earliest_departure: int
    latest_departure: int
    latest_return: int
    max_work: int | None

    @property
    def limits(self) -> tuple[VehicleType, int, int, int | None]:
        """Return the vehicle's type and hours, which `Day.vehicle_groups` compares."""
        return self.type, self.earliest_departure, self.latest_return, self.max_work


def recounted(fleet: tuple[VehicleType, ...], counts: Mapping[str, int]) -> tuple[VehicleType, ...]:
    """Change the counts of the named types. The default van and pickup are added if the fleet lacks them."""
    kinds = {kind.name.casefold(): kind for kind in fleet}
    standard = {kind.name: replace(kind, count=0) for kind in DEFAULT_FLEET}
    for name, count in counts.items():
        kind = kinds.get(name.casefold()) or standard.get(name.casefold())
        require(kind, Fact("unknown-type", name=name))
        if kind and (count or name.casefold() in kinds):
            kinds[name.casefold()] = kind.for_one_day(count)
    return tuple(kinds.values())
