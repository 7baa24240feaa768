"""The delivery date of a new day, from the date that its list names."""

import datetime
import re
from contextlib import suppress
from dataclasses import replace
from pathlib import PurePath

from cvrptw.dispatch.workspace import Workspace
from cvrptw.files.cells.calendar_words import FULL_WEEKDAYS, WEEKDAYS, next_weekday
from cvrptw.files.day import Reading
from cvrptw.files.lists.deliveries import list_sheet
from cvrptw.files.lists.list_date import NamedDate, dates_named
from cvrptw.model import Choice, Fact, InputError, Problem
from cvrptw.model.words import folded
from cvrptw.records.today import TodaysChanges

_FURTHEST_AHEAD = datetime.timedelta(14)
_MOST_OFFERED = 4
_WEEKDAYS_IN_FILE_NAMES = ("lun", "mar", "mer", "gio", "ven", "sab", *FULL_WEEKDAYS)
_FURTHEST_WEEKDAY = 5
"""In days. A file that is named for yesterday is more likely old than for next week."""


def dated(reading: Reading, otherwise: datetime.date) -> TodaysChanges:
    """Date a day as its list says. A date that is past, far off or ambiguous is only offered."""
    today = datetime.date.today()
    named: list[NamedDate] = []
    with suppress(InputError):
        if sheets := reading.list_sheets:
            named = dates_named(list_sheet(sheets, reading.options), reading.options, today)
            named = named or _weekday_named(sheets[0].file, today)
    if not named:
        return TodaysChanges(date=otherwise)
    # Of 5/1 and 1/5, the one that is about now is meant.
    meant = [
        [date for date in each.readings if abs(date - today) <= _FURTHEST_AHEAD] or each.readings[:1] for each in named
    ]
    dates = list(dict.fromkeys(date for readings in meant for date in readings))
    is_taken = len(dates) == 1 and today <= dates[0] <= today + _FURTHEST_AHEAD
    if is_taken and dates[0] == today:
        return TodaysChanges(date=today, listed_date=today)
    date = dates[0] if is_taken else otherwise
    text, iso = ", ".join(dict.fromkeys(each.text for each in named)), date.isoformat()
    if is_taken:
        fact = Fact("date-taken", text=text, date=iso)
    elif len(dates) > 1:
        fact = Fact("date-ambiguous", text=text, date=iso)
    else:
        fact = Fact("date-past", text=text, date=iso) if dates[0] < today else Fact("date-far", text=text, date=iso)
    offered = (each.isoformat() for each in dict.fromkeys([date, today, *dates[:_MOST_OFFERED]]))
    choices = tuple(Choice(Fact("deliver-on", date=each), "date", each) for each in offered)
    guess = Problem(fact, choices=choices, is_guess=True)
    return TodaysChanges(date=date, listed_date=date if is_taken else None, date_guess=guess)


def _weekday_named(file_name: str, today: datetime.date) -> list[NamedDate]:
    """Take "eshop_lun.csv" to be for the coming Monday. After a number, "mar" is a month."""
    words = re.findall(r"[a-z]+|\d+", folded(PurePath(file_name).stem))
    dates = {word: next_weekday(WEEKDAYS[word], today) for word in _WEEKDAYS_IN_FILE_NAMES if word in words}
    soon = [word for word, date in dates.items() if (date - today).days <= _FURTHEST_WEEKDAY]
    named = [NamedDate(word, (dates[word],)) for word in sorted(soon, key=dates.__getitem__)]
    return [] if any(map(str.isdecimal, words)) and "mar" in words else named


def choose_date(workspace: Workspace, date: datetime.date | None) -> None:
    """Set the open day's delivery date, which settles any guess about it."""
    records = workspace.records
    if date != records.date and not records.copied_for and _has_a_copy(workspace):
        # The goods stay with the copy, so this day stands for others from now on.
        records = replace(records, copied_for=records.date)
    workspace.save(replace(records, today=replace(records.today, date=date, date_guess=None)))


def _has_a_copy(workspace: Workspace) -> bool:
    records = workspace.records
    entries = (entry for each in workspace.store.books.on_day(records.id).values() for entry in each.all_entries)
    return any(each.day_id != records.id and each.date == records.date and not each.carried for each in entries)


def settle_date_guess(workspace: Workspace, choice: Choice) -> None:
    choose_date(workspace, datetime.date.fromisoformat(choice.value))
