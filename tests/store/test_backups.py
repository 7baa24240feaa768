import datetime
import shutil
import sqlite3
from contextlib import closing
from dataclasses import replace

import pytest

from cvrptw import InputError
from cvrptw.files.source import Source
from cvrptw.store import ConflictError, DamagedStoreError, Store, backups, database
from cvrptw.store.backups import Backups
from cvrptw.store.restoring import restore, start_afresh
from tests.promises import describe, recording
from tests.promises.test_stored import SHOWN, STORED
from tests.store.test_store import DAMAGE, FORMAT_1, SMALL


@pytest.fixture
def pass_days(monkeypatch):
    clock = [datetime.datetime(2027, 3, 1, 7, 30)]
    monkeypatch.setattr(backups, "now", lambda: clock[0])
    return lambda days: clock.__setitem__(0, clock[0] + datetime.timedelta(days=days))


def titles(store):
    return sorted(store.open(entry.id).title for entry in store.days())


def with_days(*names):
    store = Store()
    for name in names:
        store.save(replace(SMALL, id=name, title=name))
    return store


def test_one_backup_is_made_a_day_and_the_last_ten_are_kept(pass_days):
    store = Store()
    store.backups.folder.mkdir()
    (own := store.backups.folder / "mine.sqlite3").write_bytes(b"the dispatcher's")
    for number in range(12):
        pass_days(1)
        with_days(str(number)).backups.make_daily()
        store.backups.make_daily()
    assert [len(Store(each.path).days()) for each in store.backups.all()] == list(range(12, 2, -1))
    assert own.exists()


def test_no_backup_of_any_kind_outlasts_thirty_days(pass_days):
    kept = with_days("a").backups
    for reason in backups.MOST_KEPT:
        kept.make(reason)
    pass_days(29)
    kept.make_daily()
    assert len(kept.all()) == 5
    pass_days(1)
    kept.make_daily()
    assert [each.made.day for each in kept.all()] == [31, 30]


def test_a_damaged_store_never_displaces_a_good_backup(pass_days):
    store = with_days("a")
    good = store.backups.make("daily")
    store.path.write_bytes(store.path.read_bytes().replace(b'"weight":10000', b'"weight":90000'))
    pass_days(40)
    for act in (store.backups.make_daily, store.backups.start_over):
        with pytest.raises(DamagedStoreError):
            act()
    assert store.backups.all() == [good]


def test_a_store_is_backed_up_in_its_old_format_before_it_is_migrated(tmp_path):
    path = tmp_path / "days.sqlite3"
    shutil.copy(FORMAT_1, path)
    Store(path)
    (backup,) = Store(path).backups.all()
    with closing(sqlite3.connect(backup.path)) as kept, closing(sqlite3.connect(FORMAT_1)) as original:
        assert list(kept.iterdump()) == list(original.iterdump())
    assert (backup.reason, database.format_of(backup.path)) == ("upgrade", 1)


def test_a_released_store_opens_whole_when_it_is_restored():
    store = with_days("mine")
    restore(store.backups, Source("old.sqlite3", (STORED / "days.sqlite3").read_bytes()))
    recording.require_same(SHOWN["store"], describe.store(store))


def test_a_restore_can_be_undone():
    store = with_days("a")
    downloaded = Source("copy", store.backups.snapshot())
    restore(with_days("b").backups, downloaded)
    assert titles(store) == ["a"]
    restore(store.backups, store.backups.all()[0])
    assert titles(store) == ["a", "b"]


def test_a_tab_that_was_open_before_a_restore_overwrites_nothing():
    store = with_days("a")
    backup = store.backups.make("daily")
    in_the_old_tab = store.save(store.open("a"))
    restore(store.backups, backup)
    store.save(replace(store.open("a"), title="changed since"))
    with pytest.raises(ConflictError):
        store.save(in_the_old_tab)


@pytest.mark.parametrize("damage", [*DAMAGE, lambda content: b""])
def test_a_damaged_backup_is_refused_and_nothing_changes(damage):
    store = with_days("a")
    before = store.path.read_bytes()
    with pytest.raises(InputError, match=r"copy\.db cannot be restored"):
        restore(store.backups, Source("copy.db", damage(FORMAT_1.read_bytes())))
    assert (store.path.read_bytes(), store.backups.all()) == (before, [])


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ("PRAGMA user_version = 99", "newer version"),
        ("PRAGMA user_version = 0", "not a store of days"),
        ("PRAGMA application_id = 7", "another program"),
        ("UPDATE plans SET routes = replace(routes, 'van 1', 'van 9')", "cannot be restored"),
        ("UPDATE plans SET document = CAST(x'ff' AS TEXT)", "a part is missing"),
        ("DROP TABLE plans", "not a store of days"),
        ("UPDATE days SET settings = x'00'", "cannot be restored"),
    ],
)
def test_a_backup_that_we_could_not_work_with_is_refused(change, said, tmp_path):
    with closing(sqlite3.connect(shutil.copy(FORMAT_1, tmp_path / "copy"), isolation_level=None)) as copy:
        copy.execute(change)
    with pytest.raises(InputError, match=said):
        restore(with_days("a").backups, Source("copy", (tmp_path / "copy").read_bytes()))
    assert titles(Store()) == ["a"]


@pytest.mark.parametrize("damage", DAMAGE)
def test_the_last_good_backup_replaces_a_damaged_store_which_is_kept(damage, tmp_path):
    path = tmp_path / "days.sqlite3"
    shutil.copy(FORMAT_1, path)
    kept = Store(path).backups
    good = kept.make("daily")
    spoilt = kept.make("daily")
    damaged = damage(path.read_bytes())
    for file in (path, spoilt.path):
        file.write_bytes(damaged)
    assert Backups(path).last_good() == good
    restore(Backups(path), good)
    assert titles(Store(path)) == ["Monday"]
    assert [each.path.read_bytes() for each in kept.all() if each.reason == "damaged"] == [damaged]


def test_a_half_read_query_does_not_keep_the_store_locked():
    path = with_days("a", "b", "c").path
    with database.connection(path) as reading:
        rows = reading.execute("SELECT id FROM days")
        next(rows)
    with closing(sqlite3.connect(path, timeout=0, isolation_level=None)) as writing:
        assert writing.execute("DELETE FROM days").rowcount == 3


def test_a_store_that_has_vanished_is_not_silently_made_anew():
    store = with_days("a")
    backup = store.backups.make("daily")
    store.path.unlink()
    for use in (store.days, Store):
        with pytest.raises(DamagedStoreError):
            use()
    start_afresh(store.backups)
    assert (titles(Store()), store.backups.all()) == ([], [backup])
