"""Copies of the store, in a folder beside it."""

import datetime
import os
import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal, NamedTuple, cast, get_args

from filelock import FileLock

from cvrptw.store import database
from cvrptw.store.database import StoreError, as_store_errors

Reason = Literal["daily", "upgrade", "replaced", "damaged"]
"""The last three are the store as it was before a migration, before a restore, and when it was found damaged."""

DAYS_KEPT = 30
MOST_KEPT: dict[Reason, int] = {"daily": 10, "upgrade": 3, "replaced": 20, "damaged": 5}
_STAMP = "%Y-%m-%d-%H%M%S"
_SCRATCH = "unfinished-"
_SECONDS_TO_WAIT = 120


class Backup(NamedTuple):
    made: datetime.datetime
    reason: Reason
    path: Path


def now() -> datetime.datetime:
    return datetime.datetime.now().replace(microsecond=0)


class Backups:
    def __init__(self, store: Path) -> None:
        self.store = store
        self.folder = store.parent / "backups"
        self._lock = FileLock(self.folder / "lock", timeout=_SECONDS_TO_WAIT)

    def all(self) -> list[Backup]:
        """The newest first. Files with other names are not ours, and are never touched."""
        name = re.compile(rf"{re.escape(self.store.stem)}-([\d-]+)-({'|'.join(get_args(Reason))})\.sqlite3")
        found = []
        for path in self.folder.glob("*.sqlite3"):
            if parts := name.fullmatch(path.name):
                with suppress(ValueError):
                    found.append(Backup(datetime.datetime.strptime(parts[1], _STAMP), cast(Reason, parts[2]), path))
        return sorted(found, reverse=True)

    def last_good(self) -> Backup | None:
        for backup in self.all():
            with suppress(StoreError):
                if backup.reason != "damaged":
                    database.require_whole(backup.path)
                    return backup
        return None

    def is_due(self) -> bool:
        return not any(each.reason == "daily" and each.made.date() == now().date() for each in self.all())

    def make_daily(self) -> None:
        """Old backups go only once there is a new one, and a damaged store never displaces a good backup."""
        with self.scratch():
            if self.is_due():
                database.require_whole(self.store)
                self.make("daily")
                oldest = now() - datetime.timedelta(days=DAYS_KEPT)
                _remove([each for each in self.all() if each.made.date() <= oldest.date()])

    def start_over(self) -> None:
        """Replace all the backups by one of the store as it is now, so that none holds what has been deleted."""
        with self.scratch():
            database.require_whole(self.store)
            made = self.make("daily")
            for backup in self.all():
                if backup != made:
                    backup.path.unlink()

    def make(self, reason: Reason) -> Backup:
        """A copy gets its name only once it is whole and closed. SQLite cannot read a damaged store to copy it."""
        copy = _copy_bytes if reason == "damaged" else database.copy
        with self.scratch() as scratch:
            copy(self.store, scratch / "copy")
            made = self._next(reason)
            (scratch / "copy").rename(made.path)
            _remove([each for each in self.all() if each.reason == reason and each != made][MOST_KEPT[reason] - 1 :])
            return made

    def snapshot_name(self) -> str:
        return f"{self.store.stem}-{now():%Y-%m-%d}.sqlite3"

    def snapshot(self) -> bytes:
        """The store as it is now."""
        with self.scratch() as scratch:
            database.copy(self.store, scratch / "copy")
            return (scratch / "copy").read_bytes()

    @contextmanager
    def scratch(self) -> Iterator[Path]:
        """An empty folder, for one thread or process at a time. What a kill left behind is cleared first."""
        with as_store_errors(self.store):
            self.folder.mkdir(exist_ok=True, mode=0o700)
            with self._lock:
                if self._lock.lock_counter == 1:
                    for left in self.folder.glob(f"{_SCRATCH}*"):
                        shutil.rmtree(left, ignore_errors=True)
                with TemporaryDirectory(prefix=_SCRATCH, dir=self.folder, ignore_cleanup_errors=True) as folder:
                    yield Path(folder)

    def _next(self, reason: Reason) -> Backup:
        """Two that are made within a second are told apart, and stay in order."""
        taken = {each.made for each in self.all()}
        made = now()
        while made in taken:
            made += datetime.timedelta(seconds=1)
        return Backup(made, reason, self.folder / f"{self.store.stem}-{made:{_STAMP}}-{reason}.sqlite3")


def _copy_bytes(source: Path, target: Path) -> None:
    with source.open("rb") as original, target.open("wb") as made:
        shutil.copyfileobj(original, made)
        made.flush()
        os.fsync(made.fileno())


def _remove(backups: list[Backup]) -> None:
    """Windows refuses to delete a file that is open, as in a virus scanner. It then goes the next time."""
    for backup in backups:
        with suppress(OSError):
            backup.path.unlink()
