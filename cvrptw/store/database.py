"""The database file: its schema, its version, and transactions."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

import msgspec

from cvrptw.model import Fact
from cvrptw.model.errors import system_cause

_APPLICATION_ID = 0x43565250

MIGRATIONS: list[tuple[str, ...]] = [
    (
        "CREATE TABLE blobs (digest TEXT NOT NULL UNIQUE, content BLOB NOT NULL)",
        """CREATE TABLE days (
            id TEXT PRIMARY KEY, title TEXT NOT NULL, created REAL NOT NULL, updated REAL NOT NULL,
            revision INTEGER NOT NULL, is_sample INTEGER NOT NULL, stops INTEGER NOT NULL,
            document TEXT NOT NULL, matrix TEXT NOT NULL, settings BLOB NOT NULL,
            upload BLOB, list_file TEXT, matrix_file TEXT)""",
        """CREATE TABLE plans (
            id INTEGER PRIMARY KEY AUTOINCREMENT, day TEXT NOT NULL REFERENCES days ON DELETE CASCADE,
            created REAL NOT NULL, kind TEXT NOT NULL, vehicles INTEGER NOT NULL, travel INTEGER NOT NULL,
            unserved INTEGER NOT NULL, document TEXT NOT NULL, matrix TEXT NOT NULL, routes BLOB NOT NULL)""",
        "CREATE INDEX plans_by_day ON plans (day, id)",
        "CREATE TABLE addresses (address TEXT PRIMARY KEY, lat REAL NOT NULL, lon REAL NOT NULL)",
        "CREATE TABLE column_choices (headers TEXT PRIMARY KEY, choices BLOB NOT NULL)",
    ),
    (
        # From here on, documents hold facts and the origins of travel times. The older ones are read as they are.
        "ALTER TABLE addresses ADD accuracy TEXT NOT NULL DEFAULT 'exact'",
        "ALTER TABLE days ADD distances_name TEXT",
        "ALTER TABLE days ADD distances_file TEXT",
        "ALTER TABLE days ADD metres TEXT",
        "ALTER TABLE days ADD news BLOB",
        "ALTER TABLE days ADD set_aside BLOB",
        "ALTER TABLE plans ADD metres TEXT",
        "CREATE TABLE preferences (name TEXT PRIMARY KEY, value BLOB NOT NULL)",
        "ALTER TABLE column_choices ADD layout BLOB",
        "CREATE TABLE words (word TEXT PRIMARY KEY, meaning TEXT NOT NULL)",
        "CREATE TABLE customers (key TEXT PRIMARY KEY, document BLOB NOT NULL)",
    ),
    (
        """CREATE TABLE what_ifs (
            day TEXT PRIMARY KEY REFERENCES days ON DELETE CASCADE, created REAL NOT NULL,
            document TEXT NOT NULL, matrix TEXT NOT NULL, metres TEXT, result BLOB NOT NULL)""",
    ),
]
"""Entry n takes a store of format n to format n + 1. Add to the list; never change an entry."""


class StoreError(Exception):
    """The saved days cannot be read or written."""


class DamageError(Exception):
    pass


@contextmanager
def transaction(path: Path, *, write: bool = False) -> Iterator[sqlite3.Connection]:
    """All of the block's changes reach the disk, or none."""
    try:
        with closing(sqlite3.connect(path, timeout=30, isolation_level=None)) as database:
            database.execute("PRAGMA foreign_keys = ON")
            database.execute("BEGIN IMMEDIATE" if write else "BEGIN")
            _refuse_if_newer(path, database)
            yield database
            database.execute("COMMIT")
    except sqlite3.OperationalError as error:
        raise StoreError(Fact("store-unusable", path=str(path), detail=str(error))) from error
    except (sqlite3.DatabaseError, msgspec.DecodeError, DamageError) as error:
        raise StoreError(Fact("store-damaged", path=str(path), detail=str(error))) from error


def _pragma(database: sqlite3.Connection, name: str) -> int:
    return int(database.execute(f"PRAGMA {name}").fetchone()[0])


def _refuse_if_newer(path: Path, database: sqlite3.Connection) -> None:
    if (found := _pragma(database, "user_version")) > len(MIGRATIONS):
        raise StoreError(Fact("store-newer", path=str(path), found=found, known=len(MIGRATIONS)))


def prepare(path: Path) -> None:
    """Create the store or bring it up to date, having made sure that it is whole and ours."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
    except OSError as error:
        raise StoreError(Fact("cannot-make-folder", path=str(path.parent), cause=system_cause(error))) from error
    with transaction(path) as database:
        is_empty = not _pragma(database, "schema_version")
        if is_empty and path.stat().st_size:
            raise DamageError(Fact("not-a-store"))
        if not is_empty and _pragma(database, "application_id") != _APPLICATION_ID:
            raise DamageError(Fact("foreign-store"))
        if (verdict := database.execute("PRAGMA quick_check(1)").fetchone()[0]) != "ok":
            raise DamageError(" ".join(verdict.split()))
        if _pragma(database, "user_version") == len(MIGRATIONS):
            return
    with transaction(path, write=True) as database:
        for migration in MIGRATIONS[_pragma(database, "user_version") :]:
            for statement in migration:
                database.execute(statement)
        database.execute(f"PRAGMA application_id = {_APPLICATION_ID}")
        database.execute(f"PRAGMA user_version = {len(MIGRATIONS)}")
