"""Events are only ever added. They leave the day's revision alone, so that they disturb nobody's work."""

import sqlite3
from collections.abc import Iterable

import msgspec

from cvrptw.records.events import Event


def read(database: sqlite3.Connection, day_id: str) -> tuple[Event, ...]:
    rows = database.execute("SELECT document FROM events WHERE day = ? ORDER BY rowid", [day_id])
    return tuple(msgspec.json.decode(document, type=Event) for (document,) in rows)


def add(database: sqlite3.Connection, day_id: str, events: Iterable[Event]) -> None:
    """An event that arrives twice is kept once."""
    rows = [(event.id, day_id, msgspec.json.encode(event)) for event in events]
    database.executemany("INSERT OR IGNORE INTO events VALUES (?, ?, ?)", rows)
