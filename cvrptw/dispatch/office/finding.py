"""Finding a customer in a plan, and a day among the saved ones."""

import datetime
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress

from cvrptw.dispatch.office.samples import title_of
from cvrptw.dispatch.office.typed_dates import names_date
from cvrptw.model import Plan, Route, Stop, Visit
from cvrptw.model.words import folded
from cvrptw.reports.route_words import late_note, outcome_note, stop_and_time, vehicle_and_driver
from cvrptw.reports.stop_details import opening_hours
from cvrptw.store import Store, StoreError
from cvrptw.store.days import DayEntry
from cvrptw.wording import _, date_and_time

_A_PHONE_NUMBER = re.compile(r"[\d\s+().\-/]+")
_A_DATE = re.compile(r"\d\d?[/.-]\d\d?([/.-]\d{2,4})?|(19|20)\d\d[/.-]\d\d?([/.-]\d\d?)?")
_FEWEST_DIGITS = 4
_NATIONAL_DIGITS = 9
"""The end of a number is the same with and without its country's prefix."""


def stops_matching(stops: Iterable[Stop], typed: str) -> list[Stop]:
    """Find stops by name, address, id or phone, whatever the case, accents, spaces or order. The closest come first."""
    wanted = folded(typed)
    digits = _digits(typed)[-_NATIONAL_DIGITS:] if _A_PHONE_NUMBER.fullmatch(typed) else ""

    def matches(stop: Stop) -> bool:
        text = folded(f"{stop.id} {stop.name} {stop.address}")
        has_words = bool(wanted) and all(word in text or _runs_on(word, text) for word in wanted.split())
        return has_words or (len(digits) >= _FEWEST_DIGITS and digits in _digits(stop.phone))

    def remoteness(stop: Stop) -> tuple[bool, ...]:
        name = folded(stop.name)
        return (
            name != wanted,
            folded(stop.id) != wanted,
            name.replace(" ", "") != wanted.replace(" ", ""),
            not set(wanted.split()) <= set(name.split()),
            not all(_runs_on(word, name) for word in wanted.split()),
        )

    return sorted(filter(matches, stops), key=remoteness)


def _runs_on(word: str, text: str) -> bool:
    """Tell whether a word starts where one of the text's does, and runs on over its spaces: deluca, dangelo."""
    words = text.split()
    return not word.isdecimal() and any("".join(words[first:]).startswith(word) for first in range(len(words)))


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
    """Find days by title, delivery date, time of the last change or customer, in that order."""
    wanted = folded(typed)
    if not wanted:
        return [] if typed.strip() else store.days()
    # "5 dic" is no part of "25 dic".
    as_a_part = re.compile(rf"(?<!\d){re.escape(wanted)}(?!\d)" if re.search(r"\d", wanted) else re.escape(wanted))

    def rank(entry: DayEntry) -> int | None:
        title = folded(title_of(entry))
        ways = (
            title == wanted,
            names_date(typed, entry.date or datetime.date.fromtimestamp(entry.updated)),
            bool(as_a_part.search(title)),
            bool(as_a_part.search(folded(date_and_time(entry.updated)))) and not _A_DATE.fullmatch(typed.strip()),
        )
        if any(ways):
            return ways.index(True)
        # A damaged day must not keep the others from being listed.
        with suppress(StoreError):
            if not _A_DATE.fullmatch(typed.strip()) and stops_matching(store.stops(entry.id), typed):
                return len(ways)
        return None

    ranked = [(found, entry) for entry in store.days() if (found := rank(entry)) is not None]
    return [entry for _rank, entry in sorted(ranked, key=lambda pair: pair[0])]
