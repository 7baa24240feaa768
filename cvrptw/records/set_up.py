"""The set-up: depots, fleet, drivers, zones and rules. The office has a usual one, and each day a copy."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from cvrptw.model import DEFAULT_FLEET, Day, Rules, Stop, Travel, VehicleType, Window
from cvrptw.model.fleet import LAST_STOP
from cvrptw.model.stop import DEFAULT_HOURS
from cvrptw.model.words import folded
from cvrptw.model.zones import Zone
from cvrptw.records.merging import Record
from cvrptw.wording import _


@dataclass(frozen=True, kw_only=True)
class Driver:
    name: str
    vehicle: str = ""
    home: str = ""
    """The id of the base from which they start. If blank, they start as their type of vehicle does."""


def with_driver(drivers: Iterable[Driver], vehicle: str, name: str) -> tuple[Driver, ...]:
    """Give the vehicle to this driver, who leaves any other. A name that is new renames the vehicle's driver."""
    drivers = tuple(drivers)
    present = next((each for each in drivers if each.vehicle == vehicle), Driver(name=name))
    known = next((each for each in drivers if name and each.name.casefold() == name.casefold()), present)
    others = [replace(each, vehicle="") if each is present else each for each in drivers if each is not known]
    chosen = [replace(known, name=name, vehicle=vehicle)] if name else []
    return tuple(each for each in (*others, *chosen) if each.vehicle or each.home)


def crewed(fleet: Iterable[VehicleType], drivers: Iterable[Driver], bases: Collection[str]) -> tuple[VehicleType, ...]:
    """Put the drivers on their vehicles. A start, an end or a home that is not among `bases` is left blank."""

    def known(place: str) -> str:
        return place if place in bases or place == LAST_STOP else ""

    types = {
        kind.name: replace(kind, start_place=known(kind.start_place), end_place=known(kind.end_place)) for kind in fleet
    }
    for driver in drivers:
        name, _space, number = driver.vehicle.rpartition(" ")
        if name in types:
            types[name] = types[name].with_driver(int(number), driver.name).with_home(int(number), known(driver.home))
    return tuple(types.values())


def by_name(zones: Iterable[Zone]) -> dict[str, Zone]:
    return {folded(zone.name): zone for zone in zones}


@dataclass(frozen=True, kw_only=True)
class SetUp(Record):
    fleet: tuple[VehicleType, ...] = DEFAULT_FLEET
    """Without their drivers and homes, which are in `drivers`."""
    drivers: tuple[Driver, ...] = ()
    rules: Rules = field(default_factory=Rules)
    """The fixed departure, the window rule, the parking time and the traffic."""
    depot: Stop | None = None
    """For a list that names none. If it is open at any time, its hours have not been set."""
    bases: tuple[Stop, ...] = ()
    """The further depots, and drivers' homes."""
    zones: dict[str, Zone] = field(default_factory=dict)
    """By folded name."""

    @staticmethod
    def of(day: Day) -> "SetUp":
        """Take a day's fleet, drivers, zones and rules, without its places and what holds for that day only."""
        rules = day.rules
        kept = Rules(depart=rules.depart, window_rule=rules.window_rule, parking=rules.parking, traffic=rules.traffic)
        return SetUp(rules=kept, zones=by_name(day.zones)).with_fleet(kind.as_usual for kind in day.fleet)

    def with_fleet(self, fleet: Iterable[VehicleType]) -> "SetUp":
        """Take these types of vehicle, with the drivers and homes that they name."""
        fleet = tuple(fleet)
        drivers = (
            Driver(name=kind.driver(number), vehicle=kind.vehicle_name(number), home=kind.home(number))
            for kind in fleet
            for number in range(1, max(len(kind.drivers), len(kind.homes)) + 1)
        )
        return replace(
            self,
            fleet=tuple(replace(kind, drivers=(), homes=()) for kind in fleet),
            drivers=tuple(driver for driver in drivers if driver.name or driver.home),
        )

    @property
    def without_places(self) -> "SetUp":
        return replace(self, depot=None, bases=())

    @property
    def real_zones(self) -> dict[str, Zone]:
        """Return the zones that may become the office's own: not those of a sample."""
        return {key: zone for key, zone in self.zones.items() if not zone.is_made_up}

    @property
    def bases_in_use(self) -> tuple[Stop, ...]:
        named = {place for kind in self.fleet for place in (kind.start_place, kind.end_place)}
        return tuple(base for base in self.bases if base.id in named | {driver.home for driver in self.drivers})

    @property
    def depot_hours(self) -> Window | None:
        return self.depot.windows[0] if self.depot and self.depot.windows != (Window(),) else None

    def covering_the_shifts(self, hours: Window) -> Window:
        """Widen hours that nobody has stated, so that they cut no shift short."""
        shifts = [kind.shift for kind in self.fleet if kind.count and not kind.start_place]
        starts = [shift.start for shift in shifts if shift.start]
        ends = [shift.end for shift in shifts if shift.end != Window().end]
        return Window(min([hours.start, *starts]), max([hours.end, *ends]))

    @cached_property
    def as_day(self) -> Day:
        """A day with no stops. Making it checks the set-up."""
        depot = self.depot or Stop(id="depot", kind="depot", name=_("Depot"), service=0)
        hours = self.depot_hours or self.covering_the_shifts(DEFAULT_HOURS)
        bases = tuple(base for base in self.bases if base.id != depot.id)
        size = 1 + len(bases)
        return Day(
            depot=replace(depot, windows=(hours,)),
            stops=(),
            other_bases=bases,
            legs=Travel(seconds=np.zeros((size, size), np.int32)),
            fleet=crewed(self.fleet, self.drivers, [depot.id, *(base.id for base in bases)]),
            rules=self.rules,
            zones=tuple(self.zones.values()),
        )


def usual_depot_from(day: Day) -> Stop | None:
    """Return the day's depot, unless it is made up. A looked-up position is dropped, so a better map can mend it."""
    depot = day.depot
    if day.disclosures or (depot.position and depot.position.accuracy == "illustrative"):
        return None
    return depot.moved_to(None) if depot.address and depot.is_looked_up else depot
