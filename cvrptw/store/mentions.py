"""Whom each saved day names, in its list, its plans or its what-if."""

import sqlite3
from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress

import msgspec

from cvrptw.model import InputError, Stop
from cvrptw.roads.sources import book_key
from cvrptw.store import documents
from cvrptw.store.database import DamageError
from cvrptw.store.documents import UploadDocument


def named_by_day(database: sqlite3.Connection) -> dict[str, set[Stop]]:
    """A damaged part names nobody, so that its day can still be deleted."""
    named: dict[str, set[Stop]] = defaultdict(set)
    unreadable = DamageError, msgspec.DecodeError, InputError
    query = (
        "SELECT id, document FROM days UNION SELECT day, document FROM plans UNION SELECT day, document FROM what_ifs"
    )
    for day_id, document in database.execute(query).fetchall():
        with suppress(*unreadable):
            named[day_id].update(documents.get_named(database, document))
    for day_id, upload in database.execute("SELECT id, upload FROM days WHERE upload NOT NULL"):
        with suppress(*unreadable):
            listed = msgspec.json.decode(upload, type=UploadDocument).listed
            named[day_id].update(place for each in listed for place in (each.place, each.edited) if place)
    return {day_id: {place for place in places if place.kind != "depot"} for day_id, places in named.items()}


def book_keys(places: Iterable[Stop]) -> set[str]:
    distinct = {(place.name, place.address): place for place in places if place.address}
    return set(map(book_key, distinct.values()))
