"""Matching what zones name to what a day has, and what to say where nothing matches."""

import re
from collections.abc import Iterator
from dataclasses import replace

from cvrptw.files.lists.fleet import vehicle_named
from cvrptw.model import Day, Fact, Position, Stop, Zone
from cvrptw.model.towns import is_known_town, is_large_town, town_name, town_of, town_slip
from cvrptw.model.units import KM
from cvrptw.model.words import folded
from cvrptw.model.zones import names_in

_STANDARD_TYPES = {"furgone": "van", "pick up": "pickup"}
_TOWN_REACH = 5 * KM
"""How far from its town's centre a house may be."""
_LARGE_TOWN_REACH = 15 * KM


def named_as_in(day: Day, zone: Zone) -> Zone:
    """Spell a zone's types of vehicle and drivers as the day's fleet does. An unknown one stays as typed."""
    return replace(
        zone,
        closed_to=frozenset(name for typed in zone.closed_to for name in _types_named(day, typed) or [typed]),
        driver=_driver_named(day, zone.driver) or zone.driver,
        substitute=_driver_named(day, zone.substitute) or zone.substitute,
    )


def _types_named(day: Day, text: str) -> list[str]:
    """Find the types in "Pickups", "furgoni" or "van e pickup". There are none unless all are known."""
    if name := _type_named(day, text):
        return [name]
    for parts in (re.split(r"\s+(?:e|ed|and)\s+|[/&+]", text), text.split()):
        if all(names := [_type_named(day, part) for part in parts]):
            return names
    return []


def _type_named(day: Day, text: str) -> str:
    def singular(name: str) -> str:
        return re.sub(r"[aeios]\b| ", "", folded(name))

    names = [kind.name for kind in day.fleet]
    standard = [name for word, name in _STANDARD_TYPES.items() if singular(word) == singular(text)]
    for matches in (
        [name for name in names if folded(name) == folded(text)],
        [name for name in names if singular(name) == singular(text) and len(singular(text)) > 2],
        [name for name in names if folded(name) in standard],
    ):
        if len(matches) == 1:
            return matches[0]
    return ""


def _driver_named(day: Day, text: str) -> str:
    """Find a driver by full name, by a first name or surname that only one has, or by vehicle."""
    drivers = {
        vehicle: driver or vehicle
        for kind in day.fleet
        for vehicle, driver in zip(kind.vehicle_names, kind.driver_of_each, strict=True)
    }
    named = {driver for vehicle, driver in drivers.items() if driver != vehicle}
    wanted = set(folded(text).split())
    for matches in (
        [driver for driver in named if folded(driver) == folded(text)],
        [driver for driver in named if wanted and wanted <= set(folded(driver).split())],
    ):
        if len(matches) == 1:
            return matches[0]
    return drivers.get(vehicle_named(text, drivers) or "", "") if text else ""


def zone_doubts(day: Day) -> list[Fact]:
    """List all that is doubtful about a day's zones."""
    about_each = (fact for zone in day.zones for fact in (*town_doubts(day, zone), *fleet_doubts(day, zone)))
    return [*about_each, *membership_doubts(day)]


def town_doubts(day: Day, zone: Zone) -> Iterator[Fact]:
    near = day.depot.position
    for town in zone.towns:
        if is_known_town(town, near):
            continue
        if near and (slip := town_slip(town, near)):
            yield Fact("zone-town-slip", zone=zone.name, typed=town, town=slip[1])
        else:
            yield Fact("zone-town-unknown", zone=zone.name, typed=town)


def fleet_doubts(day: Day, zone: Zone) -> Iterator[Fact]:
    for name in sorted(zone.closed_to):
        if not any(folded(name) == folded(kind.name) for kind in day.fleet):
            yield Fact("zone-type-unknown", zone=zone.name, typed=name, types=[kind.name for kind in day.fleet])
    for name in filter(None, (zone.driver, zone.substitute)):
        if not _driver_named(day, name):
            yield Fact("zone-driver-unknown", zone=zone.name, typed=name)


def membership_doubts(day: Day) -> Iterator[Fact]:
    """Say where it is not sure which stops are in which zones, or where a rule cannot take effect."""
    if not day.zones:
        return
    yield from _unknown_cells(day)
    held = {zone.name for stop in day.stops for zone in day.zones_of(stop)}
    for zone in day.zones:
        if zone.name not in held and not (zone.towns or zone.outline):
            yield Fact("zone-holds-nothing", zone=zone.name)
        elif zone.name not in held and any(_is_mirrored_in(zone, stop.position) for stop in day.stops):
            yield Fact("zone-mirrored", zone=zone.name)
    outside = [stop for stop in day.stops if not day.zones_of(stop)]
    if any(zone.towns for zone in day.zones) and (labels := [s.label for s in outside if not town_name(s.address)]):
        yield Fact("zone-stops-townless", stops=labels)
    if labels := [stop.label for stop in day.zoned_stops if not stop.zone and _may_be_misplaced(day, stop)]:
        yield Fact("zone-stops-unplaced", stops=labels)
    if not day.rules.date and any(zone.days for stop in day.stops if stop.due for zone in day.zones_of(stop)):
        yield Fact("zone-days-undated")


def _may_be_misplaced(day: Day, stop: Stop) -> bool:
    """Tell whether an outline may put the stop on the wrong side, because no more than its town is known."""
    outlined = [zone for zone in day.zones if zone.outline]
    if not outlined or (stop.position and stop.position.accuracy != "approximate"):
        return False
    if not (centre := stop.position or town_of(stop.address, day.depot.position)):
        return True
    reach = _LARGE_TOWN_REACH if is_large_town(town_name(stop.address)) else _TOWN_REACH
    return any(
        zone.has_edge_within(reach, centre) or (not stop.position and zone.encloses(centre)) for zone in outlined
    )


def _unknown_cells(day: Day) -> Iterator[Fact]:
    known = {folded(zone.name) for zone in day.zones}
    stops_by_name: dict[str, list[str]] = {}
    for stop in day.stops:
        for name in names_in(stop.zone) if folded(stop.zone) not in known else ():
            if folded(name) not in known:
                stops_by_name.setdefault(name, []).append(stop.label)
    for name, labels in stops_by_name.items():
        yield Fact("zone-cell-unknown", typed=name, stops=labels)


def _is_mirrored_in(zone: Zone, position: Position | None) -> bool:
    return position is not None and zone.encloses(Position(position.lon, position.lat))
