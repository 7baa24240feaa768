"""A driver's sheet as one HTML file, which needs no server, no internet and no JavaScript."""

from functools import cache
from importlib.resources import files
from typing import NamedTuple

import jinja2

from cvrptw.model import Day, Plan, Route, Stop
from cvrptw.reports.data.geo import navigation_link
from cvrptw.reports.labels import labels_of
from cvrptw.reports.office.summary import route_totals
from cvrptw.reports.route_words import delivery_date, route_facts, vehicle_and_driver
from cvrptw.reports.sheets.lines import Line, broken_rule, by_call, lines_of
from cvrptw.reports.sheets.phone_numbers import numbers_to_dial
from cvrptw.reports.sheets.sheet_words import (
    Caption,
    Particulars,
    caption_of,
    door_particulars,
    loadings,
    particulars,
    particulars_inside,
    past_notes,
    stop_title,
    times_of,
    title_inside,
    warning_for_the_driver,
)
from cvrptw.reports.stop_details import opening_hours, parcels
from cvrptw.wording import _, _p, cubic_metres, date_and_time, kilograms, language


class _Customer(NamedTuple):
    window: str
    position_warning: str
    goods: str
    particulars: Particulars
    phones: list[str]


class _Card(NamedTuple):
    line: Line
    times: list[str]
    caption: Caption
    alarms: list[str]
    past: list[str]
    customer: _Customer | None
    inside: tuple["_Card", ...] = ()
    """The consignments, if the stop has several."""


def phone_sheet(plan: Plan, route: Route, *, made: float, title: str = "") -> bytes:
    """Render a route's page. It shows `made`, the plan's timestamp, so that a driver can spot an old sheet."""
    day = plan.day
    page = _template().render(
        language=language(),
        heading=vehicle_and_driver(day, route.vehicle.name),
        date=delivery_date(day),
        title=title,
        made=_("Plan made: {time}", time=date_and_time(made)),
        totals=route_totals(route),
        facts=route_facts(day, route),
        labels=labels_of(plan),
        loadings=list(loadings(route)),
        cards=[_call_card(day, line, inside) for line, inside in by_call(lines_of(day, route, plan.violations))],
        navigate=_("Navigate"),
        call=_p("phone sheet", "Call"),
        done=_p("phone sheet", "Done"),
        no_position=_("no exact position"),
    )
    return page.encode()


@cache
def _template() -> jinja2.Template:
    source = (files("cvrptw.reports.sheets") / "static" / "phone_sheet.html").read_text(encoding="utf-8")
    environment = jinja2.Environment(
        autoescape=True, trim_blocks=True, lstrip_blocks=True, undefined=jinja2.StrictUndefined
    )
    return environment.from_string(source)


def _call_card(day: Day, line: Line, inside: list[Line]) -> _Card:
    card = _card(day, line)
    door = line.customer
    if not (inside and door and card.customer):
        return card

    def consignment(line: Line) -> _Card:
        own = _card(day, line)
        stop = line.customer
        customer = own.customer._replace(particulars=particulars_inside(stop)) if own.customer and stop else None
        return own._replace(caption=Caption(title_inside(line, door)), customer=customer)

    phones = [number for each in inside if each.customer for number in numbers_to_dial(each.customer.phone)]
    customer = card.customer._replace(particulars=door_particulars(door, inside), phones=list(dict.fromkeys(phones)))
    return card._replace(customer=customer, inside=tuple(map(consignment, inside)))


def _card(day: Day, line: Line) -> _Card:
    stop = line.customer
    return _Card(
        line=line,
        times=times_of(line),
        caption=Caption(stop_title(stop), stop.address, navigation_link(stop)) if stop else caption_of(day, line),
        alarms=[*line.notes, *map(broken_rule, line.violations)],
        past=past_notes(line),
        customer=_customer(day, stop, line.visit.parking if line.visit else 0) if stop else None,
    )


def _customer(day: Day, stop: Stop, parking: int) -> _Customer:
    rule = _("finish by the end") if day.rules.window_rule == "finish" else ""
    goods = (parcels(stop), kilograms(stop.weight), cubic_metres(stop.volume) if stop.volume else "")
    return _Customer(
        window=" · ".join(filter(None, (opening_hours(day, stop), rule))),
        position_warning=warning_for_the_driver(stop),
        goods=" · ".join(filter(None, goods)),
        particulars=particulars(stop, parking),
        phones=numbers_to_dial(stop.phone),
    )
