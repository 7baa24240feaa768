"""What one day made of each of its consignments, from its records, its latest plan and its news."""

import datetime
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from cvrptw.model import Day, InputError, Plan, Stop
from cvrptw.model.left_out import LeftOutRow
from cvrptw.model.news import News
from cvrptw.planning.live.progress import news_of
from cvrptw.planning.replan import as_it_stands
from cvrptw.records.consignments import Carried, Consignment
from cvrptw.records.day import DayRecords
from cvrptw.records.edits import StopEdits, edits_between

Outcome = Literal[
    "done", "out", "planned", "cancelled", "day-unplanned", "not-in-plan", "left-out", "unread",
    "unserved", "set-aside", "deferred", "failed", "broken-down", "too-late", "postponed", "removed",
]  # fmt: skip
"""`done` was reported. `out` is on a route of a day under way. The second line's leave goods waiting at once.

`left-out` is a consignment whose row was then set aside. `unread` is a row of which only the label is known.
"""


@dataclass(frozen=True, kw_only=True)
class Entry:
    """A line in the books: one consignment on one day."""

    key: str
    day_id: str
    date: datetime.date
    values: StopEdits
    """Those of its stop that are not the defaults, and the id."""
    listed_id: str
    """The id that its sender gave it, which a day may have had to change."""
    outcome: Outcome
    why: str = ""
    attempts: int = 0
    carried: Carried | None = None
    postponed_to: datetime.date | None = None
    authority: tuple[bool, bool, bool] = (False, False, True)
    """Whether its day has news, has a plan, and is no copy. Of two days with one date, the greater counts."""
    is_archived: bool = False
    """Its day was already past when it was copied or imported."""

    @cached_property
    def stop(self) -> Stop:
        return Stop(**self.values)


def key_in_the_books(records: DayRecords, key: str) -> str:
    """A copy that has been given another date stands for new goods, apart from those that came from the stock."""
    if carried := records.consignments[key].carried:
        return carried.key
    return key if records.copied_for in (None, records.date) else f"{key}@{records.id}"


def entries_of(records: DayRecords, plan: Plan | None, news: Sequence[News]) -> dict[str, Entry]:
    """Make the day's lines in the books, by key. A sample has none."""
    if records.is_sample:
        return {}
    is_live = bool(plan and (news or plan.day.progress))
    on_routes = dict(_outcomes(_as_reported(plan, news, records.day), plan, is_live=is_live)) if plan else {}
    deferred = {each.stop.id: each.until for each in plan.deferred} if plan else {}
    is_copy = records.copied_for == records.date
    reports: dict[str, list[News]] = {}
    for item in sorted(news, key=lambda item: item.time):
        if item.kind in ("done", "failed", "not-yet", "cancelled"):
            reports.setdefault(item.stop, []).append(item)
    owed_rows = {(row.list_id, row.row): row for row in records.left_out if row.is_owed}
    entries = {}
    for own_key, each in sorted(records.consignments.items(), key=lambda pair: pair[1].is_due):
        stop = each.stop
        reported = reports.get(stop.id, []) if each.is_due or stop.id not in records.day.index else []
        failures = [item for item in reported if item.kind == "failed"]
        if each.carried and each.is_withdrawn and not reported:
            continue
        key = key_in_the_books(records, own_key)
        otherwise = on_routes.get(stop.id, "not-in-plan" if plan else "day-unplanned")
        sender = records.sender_of(each)
        is_left_out = not each.is_deleted and owed_rows.pop((each.list_id, each.row), None) is not None
        entries[key] = Entry(
            key=key,
            day_id=records.id,
            date=records.date,
            values={"id": stop.id, **edits_between(Stop(id=stop.id), stop), "sender": sender},
            listed_id=each.listed.id,
            outcome=_outcome(each, reported[-1] if reported else None, otherwise, is_left_out=is_left_out),
            why=failures[-1].why if failures else "",
            attempts=len(failures),
            carried=each.carried,
            postponed_to=each.postponed_to or deferred.get(stop.id),
            authority=(bool(news), bool(plan), not is_copy),
            is_archived=is_copy and records.date < datetime.date.fromtimestamp(records.created),
        )
    unread = () if is_copy else (_unread(records, row) for row in owed_rows.values())
    return entries | {each.key: each for each in unread}


def _unread(records: DayRecords, row: LeftOutRow) -> Entry:
    sent = records.list_for(row.list_id)
    return Entry(
        key=f"{row.list_id}:{row.row}@{records.id}",
        day_id=records.id,
        date=records.date,
        values={"id": row.label, "sender": sent.sender if sent else ""},
        listed_id=row.label,
        outcome="unread",
    )


def _outcome(each: Consignment, last: News | None, on_routes: Outcome, *, is_left_out: bool) -> Outcome:
    """Rank what was reported above what the dispatcher did to the row, and that above the routes."""
    if last and last.kind == "done":
        return "done"
    if last and last.kind == "cancelled":
        return "cancelled"
    if last and last.kind == "failed" and not (last.try_again and each.is_due and on_routes == "out"):
        return "failed"
    if each.is_due:
        return on_routes
    if each.postponed_to:
        return "postponed"
    if each.is_in_the_stock:
        return "removed"
    return "left-out" if is_left_out else "cancelled"


def _as_reported(plan: Plan, news: Sequence[News], day: Day) -> Plan:
    """Apply the news that has come since the plan was made, less any that cannot be true."""
    if tuple(news) == news_of(plan):
        return plan
    now = max([plan.day.progress.now if plan.day.progress else 0, *(item.time for item in news)])
    with suppress(InputError):
        return as_it_stands(plan, now, news, day)
    fitting = [item for item in news if item in news_of(plan)]
    for item in sorted((item for item in news if item not in fitting), key=lambda item: item.time):
        with suppress(InputError):
            as_it_stands(plan, now, [*fitting, item])
            fitting.append(item)
    with suppress(InputError):
        return as_it_stands(plan, now, fitting)
    return plan


def _outcomes(plan: Plan, as_made: Plan, *, is_live: bool) -> Iterator[tuple[str, Outcome]]:
    """Give the outcome of each stop that the plan knows. A stop's last one counts."""
    progress = plan.day.progress
    stranded = {rescue.delivery for rescue in progress.rescues} if progress else set()
    on_board = progress.carrier if progress else {}
    for stop in (stop for stop in plan.day.stops if stop.id in as_made.day.index):
        if stop.id in stranded:
            yield stop.id, "broken-down"
        elif any(each.stop.id == stop.id for each in plan.deferred):
            yield stop.id, "deferred"
        elif stop.id in plan.set_aside:
            yield stop.id, "set-aside"
        else:
            yield stop.id, "too-late" if stop.id in on_board else "unserved"
    missed = _missed(plan) - _missed(as_made) - (progress.served if progress else frozenset())
    for visit in (visit for route in plan.routes for visit in route.visits if visit.is_served):
        yield visit.stop.id, "too-late" if visit.stop.id in missed else "out" if is_live else "planned"


def _missed(plan: Plan) -> set[str]:
    """Find the stops that their vehicle reaches after they, or their zones, have closed."""
    return {each.stop for each in plan.violations if each.rule in ("window", "zone") and each.stop}
