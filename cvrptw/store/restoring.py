"""Putting a backup in the store's place.

The store's file is written through SQLite and never replaced, since Windows refuses to replace a file that is open.
"""

from pathlib import Path
from typing import IO

from cvrptw.model import Fact, InputError
from cvrptw.roads.van.size import VanSize, set_van_size, van_size
from cvrptw.store import database
from cvrptw.store.backups import Backups, unpack
from cvrptw.store.calendar import office_calendar
from cvrptw.store.database import DamagedStoreError, StoreError, transaction
from cvrptw.store.preferences import STANDING_ORDERS, USUAL_SET_UP
from cvrptw.store.store import Store
from cvrptw.store.upgrading import upgrade


def restore(backups: Backups, name: str, backup: IO[bytes]) -> None:
    """Check the backup, and put it in the store's place. What it replaces is kept among the backups."""
    with backups.scratch() as scratch:
        van = _make_ready(backup, scratch / "staged", name)
        _put_in_place(backups, scratch / "staged")
    if van and van != van_size():
        with database.as_store_errors(backups.store):
            set_van_size(van)


def start_afresh(backups: Backups) -> None:
    """Begin with no days. What was there is kept among the backups."""
    with backups.scratch() as scratch:
        upgrade(scratch / "staged")
        _put_in_place(backups, scratch / "staged")


def _make_ready(backup: IO[bytes], staged: Path, name: str) -> VanSize | None:
    """Unpack the backup, bring it up to date, and make sure that each day opens, with its latest plan."""
    try:
        van = unpack(backup, staged)
        database.require_whole(staged)
        upgrade(staged)
        _read_all(Store(staged))
    except InputError as error:
        raise InputError(Fact("backup-refused", name=name, detail=Fact("part-missing"))) from error
    except StoreError as error:
        fact: Fact = error.args[0]
        if fact.kind == "store-newer":
            raise InputError(Fact("backup-newer", name=name)) from error
        raise InputError(Fact("backup-refused", name=name, detail=fact.figures["detail"])) from error
    return van


def _read_all(store: Store) -> None:
    for entry in store.days():
        store.open(entry.id)
    store.doors.all()
    store.remembered.layouts()
    store.preference(USUAL_SET_UP)
    store.preference(STANDING_ORDERS)
    office_calendar(store)


def _put_in_place(backups: Backups, staged: Path) -> None:
    try:
        database.require_whole(backups.store)
    except DamagedStoreError:
        _set_aside_damaged(backups)
    else:
        backups.make("replaced")
        _outdate_open_tabs(backups.store, staged)
    database.copy(staged, backups.store)


def _set_aside_damaged(backups: Backups) -> None:
    """SQLite writes to no damaged file, so it is emptied once it has been copied."""
    if backups.store.stat().st_size:
        backups.make("damaged")
        backups.store.write_bytes(b"")


def _outdate_open_tabs(store: Path, staged: Path) -> None:
    """Start a new epoch for each day, so that nothing that a tab read before the restore is written back."""
    with transaction(store) as current:
        epochs = current.execute("SELECT epoch, id FROM days").fetchall()
    with transaction(staged, write=True) as restored:
        restored.executemany("UPDATE days SET epoch = max(epoch, ?) + 1 WHERE id = ?", epochs)
