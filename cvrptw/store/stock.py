"""The books: an index of what each day made of its consignments, and the decisions about those that wait.

A day's rows are rewritten with the day. They outlast it where goods would otherwise be lost, or come back to life.
"""

import datetime
import json
import sqlite3
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from pathlib import Path

import msgspec

from cvrptw.model import Plan, Stop
from cvrptw.records.blanking import Blanking
from cvrptw.records.day import DayRecords
from cvrptw.records.edits import edits_between
from cvrptw.records.events import Event, news_in_force
from cvrptw.records.outcomes import Entry, entries_of
from cvrptw.records.stock import Account, Decision
from cvrptw.store import days, events, plans
from cvrptw.store.database import transaction

_AMONG_KEYS = "key IN (SELECT value FROM json_each(?))"
_WITHOUT_A_DAY = "SELECT key FROM books WHERE day NOT IN (SELECT id FROM days)"
_ENTRY = msgspec.json.Decoder(Entry)


def write_day(database: sqlite3.Connection, records: DayRecords, plan: Plan | None, heard: Iterable[Event]) -> None:
    entries = entries_of(records, plan, tuple(dict.fromkeys(news_in_force(heard).values())))
    new = {key: msgspec.json.encode(entry) for key, entry in entries.items()}
    old = dict(database.execute("SELECT key, document FROM books WHERE day = ?", [records.id]))
    changed = [key for key in {**old, **new} if old.get(key) != new.get(key)]
    database.executemany("DELETE FROM books WHERE day = ? AND key = ?", [(records.id, key) for key in changed])
    rows = [(records.id, key, new[key]) for key in changed if key in new]
    database.executemany("INSERT INTO books (day, key, document) VALUES (?, ?, ?)", rows)
    _mark_in_sight(database, changed)


def rewrite_day(database: sqlite3.Connection, day_id: str) -> None:
    """Write a day's rows from the day as it is stored."""
    if (stamp := days.stamp(database, day_id)) and (records := days.read(database, day_id)):
        latest = plans.read(database, stamp.plan_id)
        write_day(database, records, latest and latest.plan, events.read(database, day_id))


def accounts(database: sqlite3.Connection, keys: Iterable[str]) -> dict[str, Account]:
    wanted = [json.dumps(list(keys))]
    entries, decisions = defaultdict(list), defaultdict(list)
    for key, document in database.execute(
        f"SELECT key, document FROM books WHERE {_AMONG_KEYS} ORDER BY rowid", wanted
    ):
        entries[key].append(_ENTRY.decode(document))
    query = f"SELECT key, document FROM decisions WHERE {_AMONG_KEYS} ORDER BY rowid"
    for key, document in database.execute(query, wanted):
        decisions[key].append(msgspec.json.decode(document, type=Decision))
    return {key: Account(key, entries[key], decisions[key]) for key in entries}


def selected(database: sqlite3.Connection, query: str, *values: object) -> dict[str, Account]:
    """Read the accounts whose keys the query gives."""
    return accounts(database, {key for (key,) in database.execute(query, values)})


def add_decisions(database: sqlite3.Connection, decisions: Sequence[Decision]) -> None:
    rows = [(each.id, each.key, each.kind, msgspec.json.encode(each)) for each in decisions]
    database.executemany("INSERT OR IGNORE INTO decisions VALUES (?, ?, ?, ?)", rows)
    _mark_in_sight(database, {each.key for each in decisions})


def _mark_in_sight(database: sqlite3.Connection, keys: Collection[str]) -> None:
    spans = ((key, account.in_sight) for key, account in accounts(database, keys).items())
    rows = [(*(map(str, span) if span else (None, None)), key) for key, span in spans]
    database.executemany("UPDATE books SET shown_from = ?, shown_until = ? WHERE key = ?", rows)


def forget_days(database: sqlite3.Connection, day_ids: Collection[str]) -> int:
    """Drop the rows of days that are about to be deleted. Return how many of their consignments stay in the stock.

    A day that is not past never happened, apart from its news and what was put off from it.
    """
    today = datetime.date.today()
    staying = {day_id for (day_id,) in database.execute("SELECT id FROM days")}.difference(day_ids)
    of_these = "SELECT key FROM books WHERE day IN (SELECT value FROM json_each(?))"
    found = selected(database, f"{of_these} UNION {_WITHOUT_A_DAY}", json.dumps(list(day_ids)))
    kept = 0
    for key, account in found.items():
        entries = [
            each for each in account.all_entries if each.day_id in staying or _has_happened(account, each, today)
        ]
        has_a_day = any(each.day_id in staying for each in entries)
        is_waiting = bool(entries) and replace(account, all_entries=entries).state(today) == "waiting"
        entries = entries if has_a_day or is_waiting else []
        gone = [(each.day_id, key) for each in account.all_entries if each not in entries]
        database.executemany("DELETE FROM books WHERE day = ? AND key = ?", gone)
        kept += is_waiting and any(each.day_id in day_ids for each in account.all_entries)
    database.execute("DELETE FROM decisions WHERE key NOT IN (SELECT key FROM books)")
    _mark_in_sight(database, found)
    return kept


def _has_happened(account: Account, entry: Entry, today: datetime.date) -> bool:
    if entry.authority[0] and entry.outcome in ("done", "cancelled", "failed", "broken-down", "too-late"):
        return True
    is_its_origin = entry is account.entries[0] and bool(account.all_decisions or len(account.entries) > 1)
    return entry.date < today or entry.outcome == "postponed" or is_its_origin


def _beyond_the_days(database: sqlite3.Connection) -> dict[str, Account]:
    return selected(database, f"{_WITHOUT_A_DAY} UNION SELECT key FROM decisions WHERE kind = 'readdress'")


def _versions(account: Account) -> list[Stop]:
    moved = (replace(account.stop, address=each.address) for each in account.all_decisions if each.address)
    return [*(each.stop for each in account.all_entries), *moved]


def named(database: sqlite3.Connection) -> set[Stop]:
    """Find whom the books name that the days may not: on a deleted day's row, or at a new address."""
    return {stop for account in _beyond_the_days(database).values() for stop in _versions(account)}


def accounts_of(database: sqlite3.Connection, customers: set[tuple[str, str]]) -> dict[str, list[Stop]]:
    """Find the consignments of these customers, each with every name and address that it has had."""
    versions = {key: _versions(each) for key, each in selected(database, "SELECT key FROM books").items()}
    return {key: stops for key, stops in versions.items() if any((s.label, s.address) in customers for s in stops)}


def blank(database: sqlite3.Connection, keys: Collection[str]) -> None:
    """Blank these consignments' rows. One that waits stays in the books, but goes onto no day by itself."""
    database.execute(f"DELETE FROM decisions WHERE kind = 'readdress' AND {_AMONG_KEYS}", [json.dumps(list(keys))])
    for key, account in accounts(database, keys).items():
        for entry in account.all_entries:
            stop = Blanking([entry.stop], [entry.stop]).of(entry.stop)
            values = {"id": stop.id, **edits_between(Stop(id=stop.id), stop)}
            blanked = replace(entry, values=values, listed_id=stop.id, why="")
            row = [msgspec.json.encode(blanked), entry.day_id, key]
            database.execute("UPDATE books SET document = ? WHERE day = ? AND key = ?", row)
        state = account.state(datetime.date.today())
        if state == "waiting" or (state == "planned" and account.entries[-1].carried):
            add_decisions(database, [Decision(key=key, kind="erased")])


class Books:
    def __init__(self, path: Path) -> None:
        self._path = path

    def _selected(self, query: str, *values: object) -> dict[str, Account]:
        with transaction(self._path) as database:
            return selected(database, query, *values)

    def all(self) -> dict[str, Account]:
        return self._selected("SELECT key FROM books")

    def of(self, keys: Iterable[str]) -> dict[str, Account]:
        with transaction(self._path) as database:
            return accounts(database, keys)

    def on_day(self, day_id: str) -> dict[str, Account]:
        return self._selected("SELECT key FROM books WHERE day = ?", day_id)

    def in_sight(self, today: datetime.date, day_id: str = "") -> dict[str, Account]:
        """Read those that may be in the stock, and those on the given day that have been decided about."""
        decided = "SELECT key FROM books WHERE day = ?2 AND EXISTS (SELECT 1 FROM decisions WHERE key = books.key)"
        query = f"SELECT key FROM books WHERE shown_until >= ?1 AND shown_from <= ?1 UNION {decided}"
        return self._selected(query, str(today), day_id)

    def last_closed(self, count: int) -> dict[str, Account]:
        """Read those that the dispatcher last took off the books."""
        query = "SELECT key FROM decisions WHERE kind IN ('returned', 'cancelled', 'delivered') ORDER BY rowid DESC"
        return self._selected(f"{query} LIMIT ?", count)

    def decide(self, decisions: Sequence[Decision]) -> None:
        with transaction(self._path, write=True) as database:
            add_decisions(database, decisions)
