"""Compressed copies of the store, in a folder beside it. Those of formats 1 to 3 are plain copies."""

import datetime
import errno
import os
import re
import shutil
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import IO, Literal, NamedTuple, cast, get_args
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

import msgspec
from filelock import FileLock

from cvrptw.model import Fact, InputError
from cvrptw.roads.van.size import SIZE_FILE_NAME, VanSize, van_size
from cvrptw.store import database
from cvrptw.store.database import DamageError, StoreError, as_store_errors

Reason = Literal["daily", "upgrade", "replaced", "damaged"]
"""The last three are the store as it was before a migration, before a restore, and when it was found damaged."""

DAYS_KEPT = 30
MOST_KEPT: dict[Reason, int] = {"daily": 10, "upgrade": 3, "replaced": 20, "damaged": 5}
_STAMP = "%Y-%m-%d-%H%M%S"
_SCRATCH = "unfinished-"
_SECONDS_TO_WAIT = 120
_MOST_SIZE_BYTES = 1000
MOST_MEGABYTES = 2000
"""The largest backup that Restore takes. `server.maxUploadSize` is the same."""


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
        name = re.compile(rf"{re.escape(self.store.stem)}-([\d-]+)-({'|'.join(get_args(Reason))})\.(zip|sqlite3)")
        found = []
        for path in self.folder.glob("*.*"):
            if parts := name.fullmatch(path.name):
                with suppress(ValueError):
                    found.append(Backup(datetime.datetime.strptime(parts[1], _STAMP), cast(Reason, parts[2]), path))
        return sorted(found, reverse=True)

    def last_good(self) -> Backup | None:
        for backup in self.all():
            with suppress(StoreError), self.scratch() as scratch, backup.path.open("rb") as stream:
                if backup.reason != "damaged":
                    unpack(stream, scratch / "copy")
                    database.require_whole(scratch / "copy")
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
        """Make a backup. It gets its name only once it is whole and closed."""
        with self.scratch() as scratch:
            made = self._next(reason)
            self._packed(scratch, is_readable=reason != "damaged").rename(made.path)
            _remove([each for each in self.all() if each.reason == reason and each != made][MOST_KEPT[reason] - 1 :])
            return made

    def snapshot_name(self) -> str:
        return f"{self.store.stem}-{now():%Y-%m-%d}.zip"

    def snapshot(self) -> bytes:
        """Make a backup to download. One that Restore could not take is refused."""
        with self.scratch() as scratch:
            packed = self._packed(scratch)
            if packed.stat().st_size > MOST_MEGABYTES * 10**6:
                raise StoreError(Fact("backup-too-large", folder=str(self.folder)))
            return packed.read_bytes()

    def _packed(self, scratch: Path, *, is_readable: bool = True) -> Path:
        """SQLite cannot copy a damaged store, so that is packed byte for byte."""
        if is_readable:
            database.copy(self.store, scratch / "copy")
        with (scratch / "packed").open("wb") as stream:
            with ZipFile(stream, "w", ZIP_DEFLATED, strict_timestamps=False) as archive:
                archive.write(scratch / "copy" if is_readable else self.store, self.store.name)
                archive.writestr(SIZE_FILE_NAME, msgspec.json.encode(van_size()))
            stream.flush()
            os.fsync(stream.fileno())
        return scratch / "packed"

    @contextmanager
    def scratch(self) -> Iterator[Path]:
        """Give an empty folder, to one thread or process at a time."""
        with as_store_errors(self.store):
            self.folder.mkdir(exist_ok=True, mode=0o700)
            self.clear_leftovers()
            with self._lock, TemporaryDirectory(prefix=_SCRATCH, dir=self.folder, ignore_cleanup_errors=True) as folder:
                yield Path(folder)

    def clear_leftovers(self) -> None:
        """Remove what a killed backup or restore left behind, unless one is at work now."""
        if any(self.folder.glob(f"{_SCRATCH}*")) and not self._lock.is_locked:
            with suppress(OSError), self._lock.acquire(timeout=0):
                for left in self.folder.glob(f"{_SCRATCH}*"):
                    shutil.rmtree(left, ignore_errors=True)

    def _next(self, reason: Reason) -> Backup:
        """Two that are made within a second are told apart, and stay in order."""
        taken = {each.made for each in self.all()}
        made = now()
        while made in taken:
            made += datetime.timedelta(seconds=1)
        return Backup(made, reason, self.folder / f"{self.store.stem}-{made:{_STAMP}}-{reason}.zip")


def unpack(backup: IO[bytes], target: Path) -> VanSize | None:
    """Write out the store that a backup holds, whether it is compressed or plain. Return any van's size beside it."""
    is_packed = backup.read(2) == b"PK"
    backup.seek(0)
    with as_store_errors(target), target.open("wb") as made:
        try:
            if not is_packed:
                shutil.copyfileobj(backup, made)
                return None
            with ZipFile(backup) as archive:
                members = [each for each in archive.infolist() if each.filename != SIZE_FILE_NAME]
                if len(members) != 1:
                    raise DamageError(Fact("not-a-store"))
                if members[0].file_size > shutil.disk_usage(target.parent).free:
                    raise OSError(errno.ENOSPC, "no room to unpack")
                with archive.open(members[0]) as packed:
                    shutil.copyfileobj(packed, made)
                if SIZE_FILE_NAME not in archive.namelist():
                    return None
                with archive.open(SIZE_FILE_NAME) as size:
                    return msgspec.json.decode(size.read(_MOST_SIZE_BYTES), type=VanSize)
        except (BadZipFile, zlib.error, EOFError, RuntimeError, msgspec.DecodeError, InputError) as error:
            raise DamageError(Fact("part-missing")) from error


def _remove(backups: list[Backup]) -> None:
    """Windows refuses to delete a file that is open, as in a virus scanner. It then goes the next time."""
    for backup in backups:
        with suppress(OSError):
            backup.path.unlink()
