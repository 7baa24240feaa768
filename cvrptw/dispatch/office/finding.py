"""Finding a customer in a plan, and a day among the saved ones."""

import datetime
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice

from cvrptw.caches import erasable_cache
from cvrptw.dispatch.office.samples import name_of, title_of
from cvrptw.dispatch.office.typed_dates import names_date
from cvrptw.model import Day, Plan, Route, Stop, Visit
from cvrptw.model.words import folded
from cvrptw.records.searching import digits_in, searched_text
from cvrptw.reports.route_words import late_note, outcome_note, stop_and_time, vehicle_and_driver, why_left_off
from cvrptw.reports.stop_details import opening_hours
from cvrptw.store import Store, StoreError
from cvrptw.store.days import DayEntry
from cvrptw.wording import _, date_and_time, language

_A_PHONE_NUMBER = re.compile(r"[\d\s+().\-/]+")
_A_DATE = re.compile(r"\d\d?[/.-]\d\d?([/.-]\d{2,4})?|(19|20)\d\d[/.-]\d\d?([/.-]\d\d?)?")
_FEWEST_DIGITS = 4
_NATIONAL_DIGITS = 9
"""The end of a number is the same with and without its country's prefix."""


def stops_matching(stops: Iterable[Stop], typed: str) -> list[Stop]:
    """Find stops by name, address, id or phone, whatever the case, accents, spaces or order. The closest come first."""
    wanted = folded(typed)
    digits = _phone_digits(typed)

    def matches(stop: Stop) -> bool:
        text = searched_text(stop)
        has_words = bool(wanted) and all(word in text or _runs_on(word, text) for word in wanted.split())
        return has_words or (bool(digits) and digits in digits_in(stop.phone))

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


def _phone_digits(typed: str) -> str:
    """Return the digits to look for in phone numbers, or none if the text is no such number."""
    digits = digits_in(typed)[-_NATIONAL_DIGITS:]
    return digits if len(digits) >= _FEWEST_DIGITS and _A_PHONE_NUMBER.fullmatch(typed) else ""


def when_served(plan: Plan, stop: Stop) -> str:
    """What to tell a customer who rings: the vehicle and its driver, the time and the slack, or why nobody comes."""
    calls = [
        " · ".join([vehicle_and_driver(plan.day, route.vehicle.name), *_call(plan.day, route, number, visit)])
        for route in plan.routes
        for number, visit in route.numbered
        if visit.stop.id == stop.id
    ]
    reasons = [why_left_off(entry) for entry in plan.left_off if entry.stop.id == stop.id]
    return "\n".join([*calls, *reasons])


def _call(day: Day, route: Route, number: int | None, visit: Visit) -> Iterator[str]:
    yield stop_and_time(number, visit)
    if not visit.is_served:
        yield outcome_note(visit)
        return
    yield opening_hours(day, visit.stop)
    if visit.is_confirmed:
        yield _("already served")
    else:
        yield late_note(route, visit) or _("can slip {slack:duration}", slack=visit.slip)


def days_matching(store: Store, typed: str, most: int | None = None) -> list[DayEntry]:
    """Find days by title, delivery date, time of the last change or customer, in that order, up to `most`."""
    if not folded(typed):
        return [] if typed.strip() else store.days()[:most]
    entries = store.days()
    named = _days_named(entries, typed)
    taken = {entry.id for entry in named}
    others = (entry for entry in entries if entry.id not in taken)
    return list(islice(chain(named, _days_with_customer(store, others, typed)), most))


def _days_named(entries: Iterable[DayEntry], typed: str) -> list[DayEntry]:
    wanted = folded(typed)
    is_a_date = _A_DATE.fullmatch(typed.strip())
    # "5 dic" is no part of "25 dic".
    as_a_part = re.compile(rf"(?<!\d){re.escape(wanted)}(?!\d)" if re.search(r"\d", wanted) else re.escape(wanted))
    spoken, today = language(), datetime.date.today()

    def rank(entry: DayEntry) -> int | None:
        name, title, changed = _in_words(entry, spoken, today)
        ways = (
            wanted in (name, title),
            names_date(typed, entry.date or datetime.date.fromtimestamp(entry.updated)),
            bool(as_a_part.search(title)),
            bool(as_a_part.search(changed)) and not is_a_date,
        )
        return ways.index(True) if any(ways) else None

    ranked = [(found, entry) for entry in entries if (found := rank(entry)) is not None]
    return [entry for _rank, entry in sorted(ranked, key=lambda pair: pair[0])]


@erasable_cache(8192)
def _in_words(entry: DayEntry, _language: str, _today: datetime.date) -> tuple[str, str, str]:
    """Fold a day's name, title and last change. They depend on the language and the date, so those are in the key."""
    return folded(name_of(entry)), folded(title_of(entry)), folded(date_and_time(entry.updated))


def _days_with_customer(store: Store, entries: Iterable[DayEntry], typed: str) -> Iterator[DayEntry]:
    if _A_DATE.fullmatch(typed.strip()):
        return
    possible = store.days_that_may_name(folded(typed).split(), _phone_digits(typed))
    for entry in entries:
        # A damaged day must not keep the others from being listed.
        with suppress(StoreError):
            if entry.id in possible and stops_matching(store.stops(entry.id), typed):
                yield entry
