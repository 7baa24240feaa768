"""Deleting days, and blanking customers in every table that names them."""

import re
import sqlite3
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from functools import cache
from itertools import chain
from pathlib import Path

import msgspec

from cvrptw.files.source import Source
from cvrptw.model import InputError, Stop
from cvrptw.model.customer import customer_key
from cvrptw.model.doors import ByDoor
from cvrptw.records.blanking import Blanking, is_a_rescue, named_in, text_in
from cvrptw.records.doors import door_key
from cvrptw.roads.service import forget_replies
from cvrptw.store import blobs, days, doors, events, snapshots, stock, visits
from cvrptw.store.database import DamageError, erasure, transaction
from cvrptw.store.preferences import STANDING_ORDERS, USUAL_SET_UP
from cvrptw.store.snapshots import DayDigests, PlanDocument
from cvrptw.store.what_ifs import WhatIfDocument

_UNREADABLE = DamageError, msgspec.DecodeError, InputError
_THE_STOCK = "stock"
"""Stands for a day's id, for those whom only the stock names."""
_SNAPSHOTS = {"plans": ("routes", PlanDocument), "what_ifs": ("result", WhatIfDocument)}
"""The tables that hold a copy of a day, each with its column of routes and that column's type."""


def named_by_day(path: Path) -> dict[str, set[Stop]]:
    """Find whom each day names, in its records, its plans or its what-if."""
    with transaction(path) as database:
        return _named_by_day(database)


def _named_by_day(database: sqlite3.Connection) -> dict[str, set[Stop]]:
    """A damaged part names nobody, so that its day can still be deleted."""
    named: dict[str, set[Stop]] = defaultdict(set)
    for entry in days.entries(database):
        with suppress(*_UNREADABLE):
            if records := days.read(database, entry.id):
                named[entry.id].update(named_in(records))
    with suppress(*_UNREADABLE):
        named[_THE_STOCK] = stock.named(database)
    query = "SELECT day, document FROM plans UNION SELECT day, document FROM what_ifs"
    for day_id, document in database.execute(query).fetchall():
        with suppress(*_UNREADABLE):
            named[day_id].update(snapshots.get_named(database, document))
    return {key: {p for p in places if p.kind != "depot" and not is_a_rescue(p)} for key, places in named.items()}


def _door_keys(database: sqlite3.Connection, places: Iterable[Stop]) -> set[str]:
    """Return the keys of the stored doors that these places go by."""
    stored = ByDoor(doors.read(database))
    distinct = {(place.name, place.address): place for place in places if place.address}
    return {stored.key_for(door_key(place)) for place in distinct.values()}


def _forget_remembered(database: sqlite3.Connection, wanted: set[tuple[str, str]]) -> None:
    """Forget the customers with these names and addresses, however the address was spelt or mended."""
    keys = ByDoor(dict.fromkeys(customer_key(name, address) for name, address in wanted))
    remembered = (each for door in doors.read(database).values() for each in door.customers.values())
    doors.forget_customers(
        database,
        [c for c in remembered if c.key in keys or customer_key(c.name, c.mended_address or c.address) in keys],
    )


def delete_days(path: Path, day_ids: Collection[str]) -> int:
    """Delete the days, the positions that no other day or remembered customer has, and servers' cached replies.

    Return how many of their consignments stay in the stock.
    """
    with erasure(path) as database:
        named = _named_by_day(database)
        kept = stock.forget_days(database, day_ids)
        database.executemany("DELETE FROM days WHERE id = ?", [(day_id,) for day_id in day_ids])
        named[_THE_STOCK] = stock.named(database)
        going = _door_keys(database, (place for day_id in day_ids for place in named.pop(day_id, ())))
        going -= _door_keys(database, chain(*named.values()))
        doors.forget_positions(database, [key for key in going if not doors.read_one(database, key).customers])
        blobs.drop_unused(database)
    forget_replies()
    return kept


def blank_customers(path: Path, customers: Collection[Stop]) -> list[str]:
    """Blank these customers wherever they are named, keep all else, and return the ids of the changed days."""
    wanted = {(place.label, place.address) for place in customers}
    with erasure(path) as database:
        named = _named_by_day(database)
        wanted |= _other_spellings(database, wanted)
        in_the_books = stock.accounts_of(database, wanted)
        wanted |= {(stop.label, stop.address) for versions in in_the_books.values() for stop in versions}
        stock.blank(database, in_the_books)
        # A file that could not be read cannot be searched with any certainty.
        database.execute("DELETE FROM uploads")
        found = {
            key: [each for each in places if (each.label, each.address) in wanted] for key, places in named.items()
        }
        blanked = [day_id for day_id in found if found[day_id] and day_id != _THE_STOCK]
        for day_id in blanked:
            _blank_day(database, day_id, Blanking(found[day_id], named[day_id]))
            stock.rewrite_day(database, day_id)
            visits.rewrite_day(database, day_id)
        blanked += _drop_travel_files(database, {label for label, _address in wanted}, named)
        _forget_remembered(database, wanted)
        if orders := STANDING_ORDERS.read(database):
            kept = {key: each for key, each in orders.items() if (each.stop.label, each.stop.address) not in wanted}
            STANDING_ORDERS.write(database, kept)
        others = (place for places in named.values() for place in places if (place.label, place.address) not in wanted)
        going = _door_keys(database, chain(customers, *found.values())) - _door_keys(database, others)
        doors.forget_positions(database, going)
        if usual := USUAL_SET_UP.read(database):
            homes = [base for base in usual.bases if (base.label, base.address) in wanted]
            USUAL_SET_UP.write(database, Blanking(homes, usual.bases).of(usual))
        blobs.drop_unused(database)
    forget_replies()
    return blanked


def _drop_travel_files(database: sqlite3.Connection, labels: set[str], named: Mapping[str, set[Stop]]) -> list[str]:
    """Drop the uploaded times and distances that name a customer who is not on their day. Return those days' ids."""
    names = {label.lower() for label in labels if not label.isdecimal()}

    @cache
    def names_in(digest: str) -> set[str]:
        with suppress(*_UNREADABLE):
            text = text_in(Source("", blobs.get(database, digest)))
            return {name for name in names if name in text and re.search(rf"(?<!\w){re.escape(name)}(?!\w)", text)}
        return set()

    changed = []
    for table, day, kind in (("days", "id", "distances"), ("lists", "day", "matrix")):
        query = f"SELECT rowid, {day}, {kind}_file FROM {table} WHERE {kind}_file NOT NULL"
        for row, day_id, digest in database.execute(query).fetchall():
            if names_in(digest).difference(place.label.lower() for place in named.get(day_id, ())):
                database.execute(f"UPDATE {table} SET {kind}_name = NULL, {kind}_file = NULL WHERE rowid = ?", [row])
                database.execute("UPDATE days SET epoch = epoch + 1 WHERE id = ?", [day_id])
                changed.append(day_id)
    return changed


def _other_spellings(database: sqlite3.Connection, wanted: set[tuple[str, str]]) -> set[tuple[str, str]]:
    """Find the names and addresses that these customers were edited to, or were listed under before an edit."""
    found = set()
    for entry in days.entries(database):
        with suppress(*_UNREADABLE):
            for each in days.read_consignments(database, entry.id).values():
                spellings = {(stop.label, stop.address) for stop in each.versions}
                found |= spellings if spellings & wanted else set()
    return found


def _blank_day(database: sqlite3.Connection, day_id: str, blanking: Blanking) -> None:
    (updated,) = database.execute("SELECT updated FROM days WHERE id = ?", [day_id]).fetchone()
    if records := days.read(database, day_id):
        days.write(database, blanking.of(records))
    database.execute("UPDATE days SET epoch = epoch + 1, updated = ? WHERE id = ?", [updated, day_id])
    heard = events.read(database, day_id)
    database.execute("DELETE FROM events WHERE day = ?", [day_id])
    events.add(database, day_id, blanking.of(heard))
    for table, (column, kind) in _SNAPSHOTS.items():
        query = f"SELECT rowid, {column}, document, matrix, metres FROM {table} WHERE day = ?"
        for row, routes, *digests in database.execute(query, [day_id]).fetchall():
            document = snapshots.put_day(database, blanking.of(snapshots.get_day(database, DayDigests(*digests))))[0]
            content = msgspec.json.encode(blanking.of(msgspec.json.decode(routes, type=kind)))
            database.execute(f"UPDATE {table} SET document = ?, {column} = ? WHERE rowid = ?", [document, content, row])
