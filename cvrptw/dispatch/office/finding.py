"""Finding a customer in a plan, and a day among the saved ones."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress

from cvrptw.dispatch.office.samples import title_of
from cvrptw.model import Plan, Route, Stop, Visit
from cvrptw.model.words import folded
from cvrptw.reports.route_words import late_note, outcome_note, stop_and_time, vehicle_and_driver
from cvrptw.reports.stop_details import opening_hours
from cvrptw.store import Store, StoreError
from cvrptw.store.days import DayEntry
from cvrptw.wording import _, date_and_time, long_date

_A_PHONE_NUMBER = re.compile(r"[\d\s+().\-/]+")
_A_DATE = re.compile(r"\d\d?/\d\d?(/\d+)?|\d{4}-\d\d(-\d\d)?")
_FEWEST_DIGITS = 4
_NATIONAL_DIGITS = 9
"""The end of a number is the same with and without its country's prefix."""


def stops_matching(stops: Iterable[Stop], typed: str) -> list[Stop]:
    """Find stops by name, address, id or phone, whatever the case, accents or order. An exact id comes first."""
    wanted = folded(typed)
    digits = _digits(typed)[-_NATIONAL_DIGITS:] if _A_PHONE_NUMBER.fullmatch(typed) else ""

    def matches(stop: Stop) -> bool:
        text = folded(f"{stop.id} {stop.name} {stop.address}")
        has_words = bool(wanted) and all(word in text for word in wanted.split())
        return has_words or (len(digits) >= _FEWEST_DIGITS and digits in _digits(stop.phone))

    return sorted(filter(matches, stops), key=lambda stop: folded(stop.id) != wanted)


def _digits(text: str) -> str:
    return re.sub(r"\D", "", text)


def when_served(plan: Plan, stop: Stop) -> str:
    """What to tell a customer who rings: the vehicle and its driver, the time and the slack, or why nobody comes."""
    calls = [
        " · ".join([vehicle_and_driver(plan.day, route.vehicle.name), *_call(route, number, visit)])
        for route in plan.routes
        for number, visit in route.numbered
        if visit.stop.id == stop.id
    ]
    reasons = [_("Not served: {why}", why=entry.message) for entry in plan.unserved if entry.stop.id == stop.id]
    return "\n".join([*calls, *reasons])


def _call(route: Route, number: int | None, visit: Visit) -> Iterator[str]:
    yield stop_and_time(number, visit)
    if not visit.is_served:
        yield outcome_note(visit)
        return
    yield opening_hours(visit.stop)
    if visit.is_confirmed:
        yield _("already served")
    else:
        yield late_note(route, visit) or _("can slip {slack:duration}", slack=visit.slip)


def days_matching(store: Store, typed: str) -> list[DayEntry]:
    """Find days by title, time of the last change, delivery date or customer."""
    wanted = typed.strip().casefold()

    def matches(entry: DayEntry) -> bool:
        if wanted in f"{title_of(entry)} {date_and_time(entry.updated)}".casefold():
            return True
        date = entry.date
        dates = f"{date} {date:%d/%m/%Y} {date.day}/{date.month}/{date.year} {long_date(date)}" if date else ""
        if _A_DATE.fullmatch(wanted):
            return any(written.startswith(wanted) for written in dates.split())
        # A damaged day must not keep the others from being listed.
        with suppress(StoreError):
            return wanted in dates.casefold() or bool(stops_matching(store.stops(entry.id), typed))
        return False

    return list(filter(matches, store.days()))
