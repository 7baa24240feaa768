"""What an upload may be for: a new day, a further list of a day, or a correction. The likeliest comes first."""

import datetime
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from cvrptw.dispatch.lists.dating import dated
from cvrptw.dispatch.lists.matching import is_the_same_list, shares_references
from cvrptw.dispatch.lists.pending import Destination
from cvrptw.dispatch.lists.senders import has_document_ids
from cvrptw.dispatch.office import set_up
from cvrptw.dispatch.workspace import Workspace
from cvrptw.files.day import Reading
from cvrptw.files.source import Source
from cvrptw.model import Stop
from cvrptw.records.day import DayRecords
from cvrptw.records.lists import SenderList, SenderMark
from cvrptw.store.calendar import office_calendar

_MOST_DAYS_OFFERED = 3


@dataclass(frozen=True)
class Arrival:
    """A list that has just come, to be compared with those that the days have."""

    file: Source
    reading: Reading
    mark: SenderMark
    has_matrix: bool

    @cached_property
    def stops(self) -> list[Stop]:
        return self.reading.listed_stops()

    @cached_property
    def date(self) -> datetime.date | None:
        return dated(self.reading, datetime.date.today()).listed_date

    @cached_property
    def has_references(self) -> bool:
        """Whether its rows are numbered by document or parcel."""
        return any(stop.reference for stop in self.stops) or has_document_ids(self.reading)

    def is_from_sender_of(self, sent: SenderList) -> bool:
        return sent.mark is None or sent.mark.is_like(self.mark)

    def is_copy_of(self, sent: SenderList) -> bool:
        is_the_same_file = sent.file is not None and sent.file.content == self.file.content
        return is_the_same_file and self.reading.options.sheet in (None, sent.options.sheet) and not self.has_matrix

    def corrects(self, records: DayRecords, sent: SenderList) -> bool:
        """Tell whether most of its orders are that list's. Two senders may well have the same customers."""
        old = _listed(records, sent)
        if self.has_references and (is_proved := shares_references(old.values(), self.stops)) is not None:
            return is_proved
        is_by_name = sent.mark is None or sent.mark.name == self.mark.name
        return is_the_same_list(old, self.stops, with_loads=not is_by_name)

    def can_join(self, records: DayRecords) -> bool:
        """The legs between two lists are worked out from positions. A file with its own fleet is a whole day."""
        if self.stops and self.reading.has_own_set_up:
            return False
        says_where = not self.stops or any(stop.position or stop.address for stop in self.stops)
        is_placed = says_where and all(place.position for place in records.places)
        if records.lists_in_force:
            return is_placed
        due = (each for each in records.consignments.values() if each.is_due)
        return (is_placed and records.follows_usual) or all(each.carried or each.standing for each in due)


def _listed(records: DayRecords, sent: SenderList) -> dict[str, Stop]:
    return {key: each.listed for key, each in records.consignments_of(sent).items() if not each.is_withdrawn}


def destinations(workspace: Workspace, arrival: Arrival) -> list[Destination]:
    if arrival.reading.list_sheets and arrival.reading.is_an_exported_day:
        return [Destination("new")]
    days = _days_to_come(workspace)
    likely = _for_its_date(workspace, days, arrival) if arrival.date else _for_no_date(workspace, days, arrival)
    others = [each for each in _others(workspace, days, arrival, likely) if each[:3] != likely[:3]]
    return [likely, *dict.fromkeys(others)]


def in_the_open_day(workspace: Workspace, arrival: Arrival) -> Destination:
    """Choose the list that an update of the open day replaces. One from another sender is added."""
    records = workspace.records
    lists = records.lists_in_force
    found = [sent for sent in lists if arrival.corrects(records, sent)] or _senders_lists(workspace, arrival)
    if not found and len(lists) == 1 and lists[0].mark and lists[0].mark.name == arrival.mark.name:
        found = lists
    return _adding(workspace) if lists and not found else replacing(workspace, next(iter(found), None))


def replacing(day: Workspace, sent: SenderList | None) -> Destination:
    return Destination("correct", day.records.id, sent.id if sent else "", day.title, sent.sender if sent else "")


def _adding(day: Workspace, date: datetime.date | None = None) -> Destination:
    return Destination("add", day.records.id, day_title=day.title, date=date)


def _days_to_come(workspace: Workspace) -> list[Workspace]:
    """List the days that are not past: the open one, and then the others by date."""
    others = sorted(set_up.current_days(workspace), key=lambda day: day.records.today.date or datetime.date.min)
    days = (workspace, *others)
    return [day for day in days if not (day.records.is_sample or day.records.is_past or day.records.is_blank)]


def _senders_lists(day: Workspace, arrival: Arrival) -> list[SenderList]:
    return [sent for sent in day.records.lists_in_force if arrival.is_from_sender_of(sent)]


def _as_a_version(day: Workspace, arrival: Arrival) -> Destination | None:
    """Find the day's list of which this one is a copy or a correction."""
    lists = day.records.lists_in_force
    if same := next(filter(arrival.is_copy_of, lists), None):
        return replacing(day, same)._replace(purpose="same")
    lists.sort(key=lambda sent: not arrival.is_from_sender_of(sent))
    return next((replacing(day, sent) for sent in lists if arrival.corrects(day.records, sent)), None)


def _for_its_date(workspace: Workspace, days: list[Workspace], arrival: Arrival) -> Destination:
    that_day = [day for day in days if arrival.date in (day.records.today.date, day.records.today.listed_date)]
    if version := next(filter(None, (_as_a_version(day, arrival) for day in that_day)), None):
        return version
    if joined := next((day for day in that_day if arrival.can_join(day.records)), None):
        return _adding(joined)
    is_free = workspace in days[:1] and not _senders_lists(workspace, arrival) and arrival.can_join(workspace.records)
    return _adding(workspace, arrival.date) if is_free and _awaits_a_date(workspace) else Destination("new")


def _awaits_a_date(day: Workspace) -> bool:
    """Tell whether the day is dated today only because none of its lists has named a date, and is not yet planned."""
    today = day.records.today
    is_assumed = not (today.listed_date or today.date_guess) and today.date == datetime.date.today()
    return is_assumed and bool(day.records.lists_in_force) and not day.plan


def _for_no_date(workspace: Workspace, days: list[Workspace], arrival: Arrival) -> Destination:
    """A sender's references tell the day. Failing those, it is the first day that has this list or lacks its sender."""
    for day in days if arrival.has_references else ():
        for sent in day.records.lists_in_force:
            is_proved = shares_references(_listed(day.records, sent).values(), arrival.stops)
            if is_proved and not arrival.is_copy_of(sent):
                return replacing(day, sent)
    for day in days:
        if version := _as_a_version(day, arrival):
            return version
        if not _senders_lists(day, arrival) and arrival.can_join(day.records):
            return _adding(day)
    has_other_senders = any(len(day.records.lists_in_force) > 1 for day in days)
    return _another_day(workspace, days, arrival) if has_other_senders else Destination("new")


def _another_day(workspace: Workspace, days: list[Workspace], arrival: Arrival) -> Destination:
    """A list with no date of its own starts the working day after those that there are."""
    dates = [day.records.today.date for day in days if day.records.today.date]
    if arrival.date or not dates:
        return Destination("new", date=arrival.date)
    return Destination("new", date=office_calendar(workspace.store).next_working_day(max(dates)))


def _others(
    workspace: Workspace, days: list[Workspace], arrival: Arrival, likely: Destination
) -> Iterator[Destination]:
    if workspace.records.is_past and not arrival.date and (version := _as_a_version(workspace, arrival)):
        yield version._replace(purpose="correct")
    if likely.purpose != "new":
        yield _another_day(workspace, days, arrival)
    if arrival.date:
        days = [day for day in days if day.records.today.date == arrival.date or day.records.id == likely.day_id]
        days = days or [day for day in [workspace] if _awaits_a_date(day)]
    for day in sorted(days, key=lambda day: day.records.id != likely.day_id)[:_MOST_DAYS_OFFERED]:
        if any(map(arrival.is_copy_of, day.records.lists_in_force)):
            continue
        yield from (replacing(day, sent) for sent in _senders_lists(day, arrival))
        if arrival.can_join(day.records):
            yield _adding(day)
