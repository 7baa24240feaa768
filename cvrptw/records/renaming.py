"""Carrying a driver's or a type's new name to the zones and stops that name them."""

from dataclasses import dataclass, replace

from cvrptw.model import Stop
from cvrptw.model.words import folded
from cvrptw.model.zones import Zone
from cvrptw.records.consignments import Consignment
from cvrptw.records.set_up import SetUp


@dataclass(frozen=True)
class Renaming:
    """The new names, by the old ones folded."""

    drivers: dict[str, str]
    types: dict[str, str]

    @staticmethod
    def between(before: SetUp, after: SetUp) -> "Renaming":
        """Find a new name on the vehicle of a driver who is gone, and a new type that is like one that is gone."""
        old_names, new_names = ({driver.name for driver in each.drivers} for each in (before, after))
        arrived = {each.vehicle: each.name for each in after.drivers if each.name and each.name not in old_names}
        gone = (each for each in before.drivers if each.name and each.name not in new_names)
        drivers = {folded(each.name): arrived[each.vehicle] for each in gone if each.vehicle in arrived}

        old_types, new_types = ({kind.name: kind for kind in each.fleet} for each in (before, after))
        added = [kind for name, kind in new_types.items() if name not in old_types]
        types = {}
        for name in old_types.keys() - new_types.keys():
            alike = [kind for kind in added if replace(kind, name=name, count=old_types[name].count) == old_types[name]]
            if len(alike) == 1:
                types[folded(name)] = alike[0].name
        return Renaming(drivers, types)

    def driver(self, name: str) -> str:
        return self.drivers.get(folded(name), name) if name else ""

    def in_zones(self, zones: dict[str, Zone]) -> dict[str, Zone]:
        return {
            key: replace(
                zone,
                driver=self.driver(zone.driver),
                substitute=self.driver(zone.substitute),
                closed_to=frozenset(self.types.get(folded(name), name) for name in zone.closed_to),
            )
            for key, zone in zones.items()
        }

    def in_stop(self, stop: Stop) -> Stop:
        driver = self.driver(stop.driver)
        return stop if driver == stop.driver else replace(stop, driver=driver)

    def in_consignment(self, each: Consignment) -> Consignment:
        listed, stop = self.in_stop(each.listed), self.in_stop(each.stop)
        return each if (listed, stop) == (each.listed, each.stop) else replace(each, listed=listed).edited_to(stop)
