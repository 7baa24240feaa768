"""Changing the usual depot, the further depots and the drivers' homes. Each function returns the changed set-up."""

from dataclasses import replace

from cvrptw.files.lists.bases import base_named, end_named, with_hours
from cvrptw.files.sheets.text import clean
from cvrptw.files.unlisted_depot import typed_position
from cvrptw.model import Day, Stop, Window, require
from cvrptw.model.stop import StopKind
from cvrptw.model.units import END_OF_TIME
from cvrptw.records.set_up import Driver, SetUp, crewed
from cvrptw.roads.sources import Roads, placed
from cvrptw.wording import _


def where(base: Stop) -> str:
    """Give a place's address, or else its coordinates, as one would type them."""
    return base.address or (f"{base.position.lat:.5f}, {base.position.lon:.5f}" if base.position else "")


def add(set_up: SetUp, day: Day, kind: StopKind, name: str, place: str) -> SetUp:
    """Add a base. Its name is its id, by which the uploaded travel times are searched for it."""
    name = clean(name)
    require(name, _("A depot or a home needs a name."))
    _require_free(set_up, day, name)
    base = with_hours(Stop(id=name, kind=kind, service=0), (None, None), set_up.depot_hours or day.hours)
    return replace(set_up, bases=(*set_up.bases, _at(base, place)))


def rename(set_up: SetUp, day: Day, base: Stop, name: str) -> SetUp:
    if clean(name) and base_named(clean(name), set_up.bases) != base.id:
        _require_free(set_up, day, clean(name))
    return _with_base(set_up, replace(base, name=clean(name)))


def move(set_up: SetUp, base: Stop, place: str) -> SetUp:
    return _with_base(set_up, _at(base, place))


def set_hours(set_up: SetUp, base: Stop, windows: tuple[Window, ...]) -> SetUp:
    return _with_base(set_up, _open_at(base, windows, set_up.as_day.hours))


def remove(set_up: SetUp, day: Day, base: Stop) -> SetUp:
    """Remove a base, unless today's goods lie there. Its vehicles start and end as usual again."""
    waiting = [stop.label for stop in day.stops if stop.from_depot == base.id]
    holds = _(
        "{place} holds the goods of {stops:few}. Change that on Deliveries first.", place=base.label, stops=waiting
    )
    require(not waiting, holds)
    bases = tuple(each for each in set_up.bases if each.id != base.id)
    drivers = tuple(replace(each, home="") if each.home == base.id else each for each in set_up.drivers)
    return replace(set_up, bases=bases, drivers=drivers, fleet=crewed(set_up.fleet, (), [each.id for each in bases]))


def set_home(set_up: SetUp, vehicle: str, home: str) -> SetUp:
    """Give a home to the driver of one vehicle."""
    driver = next((each for each in set_up.drivers if each.vehicle == vehicle), Driver(name="", vehicle=vehicle))
    drivers = (*(each for each in set_up.drivers if each is not driver), replace(driver, home=home))
    return replace(set_up, drivers=tuple(each for each in drivers if each.name or each.home))


def move_depot(set_up: SetUp, text: str, roads: Roads) -> SetUp:
    """Move the usual depot to an address that can be found, or to coordinates. A blank forgets it."""
    if not (text := clean(text)):
        return replace(set_up, depot=None)
    depot = _at((set_up.depot or Stop(id="depot", kind="depot", name=_("Depot"), service=0)).moved_to(None), text)
    not_found = _('"{text}" was not found. Give an address with its town, or latitude, longitude.', text=text)
    require(placed([depot], roads)[0].position, not_found)
    return replace(set_up, depot=depot)


def set_depot_hours(set_up: SetUp, windows: tuple[Window, ...]) -> SetUp:
    """Set the usual depot's hours. With none, they follow each day's windows and the shifts."""
    if not (depot := set_up.depot):
        return set_up
    hours = _open_at(depot, windows, set_up.as_day.hours).windows if windows else (Window(),)
    return replace(set_up, depot=replace(depot, windows=hours))


def _open_at(base: Stop, windows: tuple[Window, ...], otherwise: Window) -> Stop:
    require(len(windows) <= 1, _("A depot has one range of hours, such as 8-18."))
    start, end = windows[0] if windows else Window()
    return with_hours(base, (start or None, None if end == END_OF_TIME else end), otherwise)


def _require_free(set_up: SetUp, day: Day, name: str) -> None:
    is_free = name not in day.index and not end_named(name, [day.depot, *set_up.bases])
    require(is_free, _('The name "{name}" is taken.', name=name))


def _at(base: Stop, text: str) -> Stop:
    """Put a base at a latitude and longitude, or at an address that is still to be looked up."""
    text = clean(text)
    if position := typed_position(text):
        return replace(base.moved_to(position), address="")
    return replace(base if base.address or not text else base.moved_to(None), address=text)


def _with_base(set_up: SetUp, changed: Stop) -> SetUp:
    return replace(set_up, bases=tuple(changed if base.id == changed.id else base for base in set_up.bases))
