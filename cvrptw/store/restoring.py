"""Putting a backup in the store's place.

The store's file is written through SQLite and never replaced, since Windows refuses to replace a file that is open.
"""

from pathlib import Path

from cvrptw.files.source import Source
from cvrptw.model import Fact, InputError
from cvrptw.store import database
from cvrptw.store.backups import Backup, Backups
from cvrptw.store.database import DamagedStoreError, StoreError, transaction
from cvrptw.store.days import Store


def restore(backups: Backups, backup: Backup | Source) -> None:
    """The backup is checked first, and what it replaces is kept among the backups."""
    with backups.scratch() as scratch:
        staged = scratch / "staged"
        staged.write_bytes(backup.content if isinstance(backup, Source) else backup.path.read_bytes())
        _make_ready(staged, backup.name if isinstance(backup, Source) else backup.path.name)
        _put_in_place(backups, staged)


def start_afresh(backups: Backups) -> None:
    """Begin with no days. What was there is kept among the backups."""
    with backups.scratch() as scratch:
        database.migrate(scratch / "staged")
        _put_in_place(backups, scratch / "staged")


def _make_ready(staged: Path, name: str) -> None:
    """Bring it up to date, and make sure that each day opens, with its latest plan."""
    try:
        database.require_whole(staged)
        database.migrate(staged)
        _read_all(Store(staged))
    except InputError as error:
        raise InputError(Fact("backup-refused", name=name, detail=Fact("part-missing"))) from error
    except StoreError as error:
        fact: Fact = error.args[0]
        if fact.kind == "store-newer":
            raise InputError(Fact("backup-newer", name=name)) from error
        raise InputError(Fact("backup-refused", name=name, detail=fact.figures["detail"])) from error


def _read_all(store: Store) -> None:
    latest = {entry.day_id: entry.id for entry in reversed(store.plans())}
    for entry in store.days():
        store.open(entry.id)
        store.plan(latest.get(entry.id))
    store.address_book()
    store.remembered.customers()
    store.remembered.layouts()
    store.remembered.depot_choice()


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
    """A tab knows its day by its revision, so a number that has been used must not come round again."""
    with transaction(store) as current:
        revisions = current.execute("SELECT revision, id FROM days").fetchall()
    with transaction(staged, write=True) as restored:
        query = "UPDATE days SET revision = max(revision, :seen) + 1 WHERE id = :id AND revision != :seen"
        restored.executemany(query, [{"seen": revision, "id": day_id} for revision, day_id in revisions])
