"""The database file: its schema, its version, and transactions."""

import errno
import hashlib
import sqlite3
import zlib
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager, suppress
from functools import cached_property
from pathlib import Path
from typing import Any
from weakref import WeakSet

import msgspec

from cvrptw.model import Fact
from cvrptw.model.errors import system_cause
from cvrptw.model.facts import Words, as_fact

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
    (
        # `upgrading.py` turns `old_days`, `addresses` and `customers` into records, and drops them.
        "CREATE TABLE old_days AS SELECT * FROM days",
        "DROP TABLE days",
        """CREATE TABLE days (
            id TEXT PRIMARY KEY, title TEXT NOT NULL, created REAL NOT NULL, updated REAL NOT NULL,
            revision INTEGER NOT NULL, is_sample INTEGER NOT NULL, stops INTEGER NOT NULL,
            document TEXT NOT NULL, matrix TEXT NOT NULL, metres TEXT, distances_name TEXT, distances_file TEXT,
            date TEXT, epoch INTEGER NOT NULL DEFAULT 0)""",
        """INSERT INTO days (id, title, created, updated, revision, is_sample, stops, document, matrix)
            SELECT id, title, created, updated, revision, is_sample, stops, document, matrix FROM old_days""",
        """CREATE TABLE lists (
            day TEXT NOT NULL REFERENCES days ON DELETE CASCADE, id TEXT NOT NULL, document BLOB NOT NULL,
            file_name TEXT, file TEXT, matrix_name TEXT, matrix_file TEXT, UNIQUE (day, id))""",
        """CREATE TABLE consignments (
            day TEXT NOT NULL REFERENCES days ON DELETE CASCADE, id TEXT NOT NULL, position INTEGER NOT NULL,
            list TEXT NOT NULL, document BLOB NOT NULL, checksum INTEGER NOT NULL, UNIQUE (day, id))""",
        """CREATE TABLE events (
            id TEXT NOT NULL UNIQUE, day TEXT NOT NULL REFERENCES days ON DELETE CASCADE, document BLOB NOT NULL)""",
        "CREATE INDEX events_by_day ON events (day)",
        """CREATE TABLE handouts (
            vehicle TEXT NOT NULL, plan INTEGER NOT NULL REFERENCES plans ON DELETE CASCADE,
            since INTEGER, created REAL NOT NULL)""",
        "CREATE INDEX handouts_by_plan ON handouts (plan)",
        "CREATE TABLE doors (key TEXT PRIMARY KEY, document BLOB NOT NULL)",
        """CREATE TABLE uploads (
            id TEXT PRIMARY KEY, day TEXT NOT NULL REFERENCES days ON DELETE CASCADE, updated REAL NOT NULL,
            document BLOB NOT NULL, file_name TEXT, file TEXT, matrix_name TEXT, matrix_file TEXT)""",
        "ALTER TABLE blobs ADD is_compressed INTEGER NOT NULL DEFAULT 0",
    ),
    (
        # The doors get new keys.
        "ALTER TABLE doors ADD stem TEXT NOT NULL DEFAULT ''",
        "ALTER TABLE doors ADD has_customers INTEGER NOT NULL DEFAULT 0",
        "CREATE INDEX doors_by_stem ON doors (stem)",
        "CREATE INDEX doors_with_customers ON doors (key) WHERE has_customers",
        "CREATE TABLE day_texts (day TEXT PRIMARY KEY REFERENCES days ON DELETE CASCADE, text TEXT NOT NULL)",
        """CREATE TABLE books (
            day TEXT NOT NULL, key TEXT NOT NULL, document BLOB NOT NULL, shown_from TEXT, shown_until TEXT,
            UNIQUE (day, key))""",
        "CREATE INDEX books_by_key ON books (key)",
        "CREATE INDEX books_in_sight ON books (shown_until) WHERE shown_until NOT NULL",
        """CREATE TABLE decisions (
            id TEXT NOT NULL UNIQUE, key TEXT NOT NULL, kind TEXT NOT NULL, document BLOB NOT NULL)""",
        "CREATE INDEX decisions_by_key ON decisions (key)",
        """CREATE TABLE visits (
            day TEXT PRIMARY KEY REFERENCES days ON DELETE CASCADE, date TEXT NOT NULL,
            is_assumed INTEGER NOT NULL, document BLOB NOT NULL)""",
        "CREATE INDEX visits_by_date ON visits (date)",
        # By these, a save tells whether a part is still used without reading every day.
        *(
            f"CREATE INDEX {table}_by_{column} ON {table} ({column})"
            for table, columns in (
                ("days", ("document", "matrix", "metres", "distances_file")),
                ("lists", ("file", "matrix_file")),
                ("plans", ("document", "matrix", "metres")),
                ("what_ifs", ("document", "matrix", "metres")),
            )
            for column in columns
        ),
    ),
]
"""Entry n takes a store of format n to format n + 1. Add to the list; never change an entry."""
FIRST_WITH_RECORDS = 4
FIRST_WITH_STANDARD_ADDRESSES = 5
FIRST_WITH_BOOKS = 5
FIRST_WITH_VISITS = 5
CONVERTED_TABLES = ("old_days", "addresses", "customers")


class StoreError(Exception):
    """The saved days cannot be read or written."""


class DamagedStoreError(StoreError):
    """What is in the file is not what was written, so only a backup can help."""


class DamageError(Exception):
    """Says what is wrong. `as_store_errors` adds in which file."""


@contextmanager
def as_store_errors(path: Path) -> Iterator[None]:
    try:
        yield
    except (sqlite3.OperationalError, OSError) as error:
        raise StoreError(Fact("store-unusable", path=str(path), detail=_cause(error))) from error
    except (sqlite3.DatabaseError, msgspec.DecodeError, UnicodeDecodeError, DamageError) as error:
        raise DamagedStoreError(Fact("store-damaged", path=str(path), detail=_cause(error))) from error


def _cause(error: Exception) -> Words:
    """The common causes are worded. SQLite gives the rarer ones in its own words."""
    if isinstance(error, OSError):
        return Fact("store-disk-full") if error.errno == errno.ENOSPC else system_cause(error)
    if isinstance(error, DamageError):
        return as_fact(error.args[0])
    common = {
        sqlite3.SQLITE_FULL: Fact("store-disk-full"),
        sqlite3.SQLITE_IOERR: Fact("store-disk-failed"),
        sqlite3.SQLITE_BUSY: Fact("store-busy"),
        sqlite3.SQLITE_READONLY: Fact("permission-denied"),
        sqlite3.SQLITE_CORRUPT: Fact("part-missing"),
        sqlite3.SQLITE_NOTADB: Fact("not-a-store"),
    }
    primary_code = getattr(error, "sqlite_errorcode", 0) & 0xFF
    return common.get(primary_code) or str(error)


class _Connection(sqlite3.Connection):
    """Closes its cursors too: one that is half read keeps the file locked for as long as a traceback holds it."""

    @cached_property
    def _cursors(self) -> WeakSet[sqlite3.Cursor]:
        return WeakSet()

    def execute(self, sql: str, parameters: Any = (), /) -> sqlite3.Cursor:
        cursor = self.cursor()
        self._cursors.add(cursor)
        return cursor.execute(sql, parameters)

    def close(self) -> None:
        for cursor in list(self._cursors):
            cursor.close()
        super().close()


@contextmanager
def connection(path: Path) -> Iterator[sqlite3.Connection]:
    """The file is open only for the block. SQLite's journal lasts only for a transaction, so it keeps nothing."""
    with closing(sqlite3.connect(path, timeout=30, isolation_level=None, factory=_Connection)) as database:
        database.execute("PRAGMA secure_delete = ON")
        yield database


@contextmanager
def transaction(path: Path, *, write: bool = False, cascades: bool = True) -> Iterator[sqlite3.Connection]:
    """Make all of the block's changes reach the disk, or none."""
    with as_store_errors(path), connection(path) as database:
        database.execute(f"PRAGMA foreign_keys = {int(cascades)}")
        database.execute("BEGIN IMMEDIATE" if write else "BEGIN")
        _refuse_if_newer(path, database)
        try:
            yield database
        except sqlite3.OperationalError as error:
            if str(error).startswith(("no such table", "Could not decode")):
                raise DamageError(Fact("part-missing")) from error
            raise
        database.execute("COMMIT")


@contextmanager
def erasure(path: Path) -> Iterator[sqlite3.Connection]:
    """A transaction after which the file is written afresh, if the disk has room for that.

    `secure_delete` alone leaves the copies that moving a row between pages made, and what was freed without it.
    """
    with transaction(path, write=True) as database:
        yield database
    compact(path)


def compact(path: Path) -> None:
    with suppress(sqlite3.OperationalError), connection(path) as database:
        database.execute("VACUUM")
        # We keep no write-ahead log, but a program that is used to look at the store may have turned one on.
        database.execute("PRAGMA wal_checkpoint(TRUNCATE)")


def _pragma(database: sqlite3.Connection, name: str) -> int:
    return int(database.execute(f"PRAGMA {name}").fetchone()[0])


def _refuse_if_newer(path: Path, database: sqlite3.Connection) -> None:
    if (found := _pragma(database, "user_version")) > len(MIGRATIONS):
        raise StoreError(Fact("store-newer", path=str(path), found=found, known=len(MIGRATIONS)))


def format_of(path: Path) -> int:
    """0 for a store that is yet to be made. One that is not ours, or plainly damaged, is refused."""
    with transaction(path) as database:
        is_empty = not _pragma(database, "schema_version")
        if is_empty and path.stat().st_size:
            raise DamageError(Fact("not-a-store"))
        if not is_empty and _pragma(database, "application_id") != _APPLICATION_ID:
            raise DamageError(Fact("foreign-store"))
        if database.execute("PRAGMA quick_check(1)").fetchone()[0] != "ok":
            raise DamageError(Fact("part-missing"))
        return _pragma(database, "user_version")


def require_whole(path: Path) -> None:
    """Read all of a store, of any format: its tables, its indexes and each part against its digest."""
    found = format_of(path)
    with transaction(path) as database, closing(sqlite3.connect(":memory:")) as model:
        _apply(model, MIGRATIONS[:found])
        has_records = found >= FIRST_WITH_RECORDS
        for table in CONVERTED_TABLES if has_records else ():
            model.execute(f"DROP TABLE {table}")
        if not found or _schema(database) != _schema(model):
            raise DamageError(Fact("not-a-store"))
        is_whole = database.execute("PRAGMA integrity_check(1)").fetchone()[0] == "ok"
        rows = database.execute("SELECT CAST(document AS BLOB), checksum FROM consignments") if has_records else ()
        if not is_whole or any(zlib.crc32(document) != checksum for document, checksum in rows):
            raise DamageError(Fact("part-missing"))
        is_compressed = "is_compressed" if has_records else "0"
        for part in database.execute(f"SELECT digest, CAST(content AS BLOB), {is_compressed} FROM blobs"):
            checked(*part)


def checked(digest: str, stored: bytes, is_compressed: bool) -> bytes:
    """Return the content of a stored part, provided that it has its digest."""
    with suppress(zlib.error, TypeError):
        content = zlib.decompress(stored) if is_compressed else stored
        if digest_of(content) == digest:
            return content
    raise DamageError(Fact("part-missing"))


def insert(database: sqlite3.Connection, table: str, values: Mapping[str, object], or_else: str = "") -> int:
    """Insert a row, and return its number."""
    statement = f"INSERT INTO {table} ({', '.join(values)}) VALUES (:{', :'.join(values)}) {or_else}"
    return database.execute(statement, values).lastrowid or 0


def digest_of(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _schema(database: sqlite3.Connection) -> set[tuple[str, str, str | None]]:
    query = """SELECT item.type, item.name, field.name
        FROM sqlite_master AS item LEFT JOIN pragma_table_info(item.name) AS field
        WHERE item.name NOT LIKE 'sqlite%'"""
    return set(database.execute(query))


def _apply(database: sqlite3.Connection, migrations: list[tuple[str, ...]]) -> None:
    for migration in migrations:
        for statement in migration:
            database.execute(statement)


def is_current(found: int) -> bool:
    return found == len(MIGRATIONS)


@contextmanager
def migration(path: Path) -> Iterator[tuple[sqlite3.Connection, int]]:
    """Bring the tables up to date, and give the block the format that was found, for it to convert their rows."""
    with transaction(path, write=True, cascades=False) as database:
        found = _pragma(database, "user_version")
        _apply(database, MIGRATIONS[found:])
        yield database, found
        database.execute(f"PRAGMA application_id = {_APPLICATION_ID}")
        database.execute(f"PRAGMA user_version = {len(MIGRATIONS)}")


def copy(source: Path, target: Path) -> None:
    """Make `target` hold what `source` holds, in one transaction, whoever has either open."""
    with connection(source) as original, connection(target) as made:
        original.backup(made, progress=_give_up_if_busy)


def _give_up_if_busy(status: int, remaining: int, total: int) -> None:
    """By then the connection's timeout has passed. Python would go on trying for ever."""
    if status in (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED):
        raise sqlite3.OperationalError(Fact("store-busy"))
