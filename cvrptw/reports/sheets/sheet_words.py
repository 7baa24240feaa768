"""What a driver's sheet says, in the same words on paper and on the phone."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from cvrptw.model import Day, Route, Stop
from cvrptw.model.units import clock
from cvrptw.reports.data.geo import navigation_link
from cvrptw.reports.route_words import base_name, is_the_only_depot
from cvrptw.reports.sheets.lines import Line, loading_orders
from cvrptw.reports.stop_details import (
    consignment_count,
    consignment_title,
    details,
    is_prominent,
    parcels,
    position_warning,
)
from cvrptw.roads.doubts import grade
from cvrptw.wording import N_, _, kilograms

_EVENTS = {
    "depart": N_("Leave the depot"),
    "reload": N_("Reload at the depot"),
    "break": N_("Break"),
    "return": N_("Back at the depot"),
    "finish": N_("The day ends at the last stop"),
    "broken-down": N_("Broke down"),
}
_EVENTS_AT_A_PLACE = {
    "depart": N_("Leave from {place}"),
    "reload": N_("Load at {place}"),
    "return": N_("Finish at {place}"),
}


class Caption(NamedTuple):
    """The title of a line on a sheet, with the address and navigation link of its place if it has them."""

    title: str
    address: str = ""
    link: str | None = None


class Particulars(NamedTuple):
    """What is said of a stop under its name and address."""

    money: list[str]
    texts: list[str]
    small_print: str


class Loaded(NamedTuple):
    number: int
    name: str
    goods: str


class Loading(NamedTuple):
    heading: str
    when: str
    stops: list[Loaded]


def caption_of(day: Day, line: Line) -> Caption:
    place = line.stop
    if place and line.activity in ("failed", "cancelled"):
        return Caption(place.label)
    if place and not is_the_only_depot(day, place):
        link = None if line.activity == "depart" else navigation_link(place)
        return Caption(_(_EVENTS_AT_A_PLACE[line.activity], place=base_name(place)), place.address, link)
    return Caption(_(_EVENTS[line.activity]))


def times_of(line: Line) -> list[str]:
    """List the line's main time, and then its arrival and its departure where they differ from it."""
    main = clock(line.time)
    leaving = N_("until {time:clock}") if line.activity == "break" else N_("leave {time:clock}")
    others = {N_("arrive {time:clock}"): line.arrive, leaving: line.leave}
    return [main, *(_(words, time=time) for words, time in others.items() if time is not None and clock(time) != main)]


def past_notes(line: Line) -> list[str]:
    return [_("before the re-plan")] * line.past + [_("(assumed)")] * line.is_assumed


def stop_title(stop: Stop) -> str:
    return _("COLLECT: {stop}", stop=stop.label) if stop.kind == "collection" else stop.label


def warning_for_the_driver(stop: Stop) -> str:
    """Warn of a rough position. If only the town is known, tell the driver to go by the address."""
    if grade(stop) == "town" and navigation_link(stop):
        return _("Rough position: go by the address.")
    return position_warning(stop)


def particulars(stop: Stop, parking: int = 0) -> Particulars:
    money = []
    texts = []
    small_print = [stop.id] if stop.name else []
    for field, words in details(stop):
        if is_prominent(field):
            money.append(words)
        elif field.kind == "text":
            texts.append(words)
        else:
            small_print.append(words)
    if parking:
        small_print.append(_("Parking {parking:duration}", parking=parking))
    return Particulars(money, texts, " · ".join(small_print))


def door_particulars(door: Stop, inside: Sequence[Line]) -> Particulars:
    """Say what heads a call: the cash for all its consignments, how many they are, and the parking."""
    money = [_("In all, collect {cash:money}", cash=door.cash)] if door.cash else []
    parking = sum(line.visit.parking for line in inside if line.visit)
    small_print = _("Parking {parking:duration}", parking=parking) if parking else ""
    return Particulars(money, [consignment_count([line for line in inside if line.customer])], small_print)


def title_inside(line: Line, door: Stop) -> str:
    """Title a consignment's line inside its call."""
    assert line.stop
    title = consignment_title(line.stop, door)
    if not line.customer:
        return f"× {title}"
    return _("COLLECT: {stop}", stop=title) if line.stop.kind == "collection" else title


def particulars_inside(stop: Stop) -> Particulars:
    """Leave out what the consignment's title has said, and a service time that is the whole door's."""
    stop = replace(stop, service=0) if stop.has_default_service else stop
    return particulars(replace(stop, sender="", reference="", name=stop.name if stop.reference else ""))


def loadings(route: Route) -> Iterator[Loading]:
    """Describe the loading order of each trip that has goods to load."""
    trips = loading_orders(route)
    for trip, stops in enumerate(trips, 1):
        if not stops:
            continue
        if len(trips) > 1:
            heading = _("Loading order: last stop first (trip {trip})", trip=trip)
        else:
            heading = _("Loading order: last stop first")
        when = ""
        if trip == 1 and route.vehicle.start.kind == "home":
            when = _("Load the evening before, at {place}.", place=base_name(route.vehicle.depot))
        yield Loading(heading, when, [_loaded(number, stop) for number, stop in stops])


def _loaded(number: int, stop: Stop) -> Loaded:
    name = f"{stop.label} ({stop.id})" if stop.label != stop.id else stop.id
    name = " · ".join(filter(None, (name, stop.sender, stop.reference)))
    return Loaded(number, name, ", ".join(filter(None, (parcels(stop), kilograms(stop.weight)))))
