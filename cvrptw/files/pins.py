"""Matching the vehicles and drivers that a list names to those of the fleet."""

from dataclasses import replace

from cvrptw.files.lists import fleet as fleet_file
from cvrptw.model import Day
from cvrptw.model.words import folded


def with_pins_resolved(day: Day) -> Day:
    """Spell each pin as the fleet does. One to an unknown vehicle stays, and explains itself in the plan."""
    pins = {
        pin: fleet_file.vehicle_named(pin, day.vehicles) or _driven_by(pin, day) or pin
        for pin in {s.vehicle for s in day.stops} - {""}
    }
    if all(typed == name for typed, name in pins.items()):
        return day
    return replace(day, stops=tuple(replace(stop, vehicle=pins.get(stop.vehicle, "")) for stop in day.stops))


def _driven_by(driver: str, day: Day) -> str | None:
    """Find the one vehicle whose driver has this name, or this first name or surname."""
    wanted = set(folded(driver).split())
    found = [
        day.vehicle_of(kind, number).name
        for kind in day.fleet
        for number, name in enumerate(kind.driver_of_each, 1)
        if wanted and wanted <= set(folded(name).split())
    ]
    return found[0] if len(found) == 1 else None
