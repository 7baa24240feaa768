"""Large parts, compressed and kept once under their digest: files, documents and matrices."""

import sqlite3
import zlib
from collections.abc import Iterable
from weakref import WeakValueDictionary

import numpy as np

from cvrptw.files.source import Source
from cvrptw.model import Seconds
from cvrptw.store.database import checked, digest_of

_MATRICES: WeakValueDictionary[str, Seconds] = WeakValueDictionary()
"""Those in memory, so that a day and its plans share one and it is hashed once."""
_LARGE_BYTES = 2_000_000
_REFERENCES = {
    "days": ("document", "matrix", "metres", "distances_file"),
    "lists": ("file", "matrix_file"),
    "uploads": ("file", "matrix_file"),
    "plans": ("document", "matrix", "metres"),
    "what_ifs": ("document", "matrix", "metres"),
}


def compressed(content: bytes) -> bytes:
    """A large part is compressed less, so that nobody waits for it."""
    return zlib.compress(content, 1 if len(content) > _LARGE_BYTES else 6)


def _has(database: sqlite3.Connection, digest: str) -> bool:
    return database.execute("SELECT 1 FROM blobs WHERE digest = ?", [digest]).fetchone() is not None


def put(database: sqlite3.Connection, content: bytes) -> str:
    digest = digest_of(content)
    if not _has(database, digest):
        database.execute("INSERT INTO blobs VALUES (?, ?, 1)", [digest, compressed(content)])
    return digest


def get(database: sqlite3.Connection, digest: str) -> bytes:
    row = database.execute("SELECT content, is_compressed FROM blobs WHERE digest = ?", [digest]).fetchone()
    return checked(digest, *(row or (b"", False)))


def put_file(database: sqlite3.Connection, file: Source | None) -> tuple[str | None, str | None]:
    """Return the file's name and its digest."""
    return (file.name, put(database, file.content)) if file else (None, None)


def get_file(database: sqlite3.Connection, name: str, digest: str | None) -> Source | None:
    return Source(name, get(database, digest)) if digest else None


def put_matrix(database: sqlite3.Connection, table: Seconds | None) -> str | None:
    digest = next((digest for digest, known in list(_MATRICES.items()) if known is table), None)
    if table is not None and (digest is None or not _has(database, digest)):
        digest = put(database, table.astype("<i4", copy=False).tobytes())
        _MATRICES[digest] = table
    return digest


def get_matrix(database: sqlite3.Connection, digest: str, size: int) -> Seconds:
    if (table := _MATRICES.get(digest)) is None:
        table = np.frombuffer(get(database, digest), "<i4").reshape(size, size).astype(np.int32)
        _MATRICES[digest] = table
    return table


def used_by(database: sqlite3.Connection, day_id: str) -> set[str]:
    """Return the digests that a day, its lists and its plans refer to."""
    queries = (
        f"SELECT {', '.join(_REFERENCES[table])} FROM {table} WHERE {column} = ?"
        for table, column in (("days", "id"), ("lists", "day"), ("plans", "day"))
    )
    return {digest for query in queries for row in database.execute(query, [day_id]) for digest in row if digest}


def drop_if_unused(database: sqlite3.Connection, digests: Iterable[str | None]) -> None:
    """Drop those of these parts that nothing refers to. Unlike `drop_unused`, it costs no more in a large store."""
    unused = "".join(
        f" AND NOT EXISTS (SELECT 1 FROM {table} WHERE {name} = :digest)"
        for table, names in _REFERENCES.items()
        for name in names
    )
    database.executemany(f"DELETE FROM blobs WHERE digest = :digest{unused}", [{"digest": each} for each in digests])


def drop_unused(database: sqlite3.Connection) -> None:
    used = "".join(f" EXCEPT SELECT {name} FROM {table}" for table, names in _REFERENCES.items() for name in names)
    database.execute(f"DELETE FROM blobs WHERE digest IN (SELECT digest FROM blobs{used})")
