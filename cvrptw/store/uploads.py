"""The uploads that wait for an answer, kept so that a reload or a restart does not lose them."""

import sqlite3
import time
from pathlib import Path
from typing import NamedTuple

from cvrptw.files.source import Source
from cvrptw.model.units import DAY
from cvrptw.store import blobs
from cvrptw.store.database import transaction

DAYS_WAITED = 4


class StoredUpload(NamedTuple):
    id: str
    document: bytes
    """The answers so far, and what is still asked."""
    deliveries: Source | None
    matrix: Source | None


class Uploads:
    def __init__(self, path: Path) -> None:
        self._path = path

    def keep(self, upload: StoredUpload, open_day: str) -> None:
        with transaction(self._path, write=True) as database:
            used_before = _digests(database)
            files = (*blobs.put_file(database, upload.deliveries), *blobs.put_file(database, upload.matrix))
            database.execute(
                "REPLACE INTO uploads SELECT ?, id, ?, ?, ?, ?, ?, ? FROM days WHERE id = ?",
                [upload.id, time.time(), upload.document, *files, open_day],
            )
            blobs.drop_if_unused(database, [*used_before, *files[1::2]])

    def has(self, upload_id: str) -> bool:
        with transaction(self._path) as database:
            return database.execute("SELECT 1 FROM uploads WHERE id = ?", [upload_id]).fetchone() is not None

    def drop(self, upload_id: str) -> None:
        """Drop an upload, and with it any that have waited too long."""
        with transaction(self._path, write=True) as database:
            used_before = _digests(database)
            database.execute("DELETE FROM uploads WHERE id = ? OR updated < ?", [upload_id, _oldest_kept()])
            blobs.drop_if_unused(database, used_before)

    def ids(self) -> list[str]:
        """List those that still wait, the last changed first."""
        query = "SELECT id FROM uploads WHERE updated >= ? ORDER BY updated DESC"
        with transaction(self._path) as database:
            return [upload_id for (upload_id,) in database.execute(query, [_oldest_kept()])]

    def open(self, upload_id: str) -> StoredUpload | None:
        query = "SELECT id, document, file_name, file, matrix_name, matrix_file FROM uploads WHERE id = ?"
        with transaction(self._path) as database:
            if not (row := database.execute(query, [upload_id]).fetchone()):
                return None
            return StoredUpload(row[0], row[1], blobs.get_file(database, *row[2:4]), blobs.get_file(database, *row[4:]))


def _digests(database: sqlite3.Connection) -> list[str | None]:
    return [digest for row in database.execute("SELECT file, matrix_file FROM uploads") for digest in row]


def _oldest_kept() -> float:
    return time.time() - DAYS_WAITED * DAY
