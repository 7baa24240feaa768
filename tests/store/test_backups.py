import datetime
import io
import shutil
import sqlite3
import tomllib
import zipfile
from contextlib import closing
from dataclasses import replace

import pytest

from cvrptw import InputError
from cvrptw.dispatch.workspace import Workspace
from cvrptw.folders import DASHBOARD
from cvrptw.roads.van.size import VanSize, set_van_size, van_size
from cvrptw.store import DamagedStoreError, Store, StoreError, backups, database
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
    return sorted(store.open(entry.id).records.title for entry in store.days())


def unpacked(backup):
    with backup.path.open("rb") as stream:
        backups.unpack(stream, target := backup.path.parent.with_name(f"{backup.path.stem}.unpacked"))
    return target


def restore_from(kept, content, name="copy"):
    restore(kept, name, io.BytesIO(content))


def with_days(*names):
    store = Store()
    for name in names:
        store.save(None, replace(SMALL, id=name, title=name))
    return store


def test_one_backup_is_made_a_day_and_the_last_ten_are_kept(pass_days):
    store = Store()
    store.backups.folder.mkdir()
    (own := store.backups.folder / "mine.sqlite3").write_bytes(b"the dispatcher's")
    for number in range(12):
        pass_days(1)
        with_days(str(number)).backups.make_daily()
        store.backups.make_daily()
    assert [len(Store(unpacked(each)).days()) for each in store.backups.all()] == list(range(12, 2, -1))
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
    with closing(sqlite3.connect(unpacked(backup))) as kept, closing(sqlite3.connect(FORMAT_1)) as original:
        assert list(kept.iterdump()) == list(original.iterdump())
    assert (backup.reason, database.format_of(unpacked(backup))) == ("upgrade", 1)


def test_a_released_store_opens_whole_when_it_is_restored():
    store = with_days("mine")
    restore_from(store.backups, (STORED / "days.sqlite3").read_bytes())
    recording.require_same(SHOWN["store"], describe.store(store))


def test_a_restore_can_be_undone():
    store = with_days("a")
    downloaded = store.backups.snapshot()
    restore_from(with_days("b").backups, downloaded)
    assert titles(store) == ["a"]
    restore_from(store.backups, store.backups.all()[0].path.read_bytes())
    assert titles(store) == ["a", "b"]


def test_a_tab_that_was_open_before_a_restore_overwrites_nothing():
    store = with_days("a")
    backup = store.backups.make("daily")
    old_tab = Workspace.start(store, "a")
    old_tab.save(replace(old_tab.records, title="a mistake"))
    restore_from(store.backups, backup.path.read_bytes())
    with pytest.raises(InputError, match="Nothing was changed"):
        old_tab.change_options(time_limit=2)
    assert titles(store) == [old_tab.title] == ["a"]


@pytest.mark.parametrize("damage", [*DAMAGE, lambda content: b""])
def test_a_damaged_backup_is_refused_and_nothing_changes(damage):
    store = with_days("a")
    before = store.path.read_bytes()
    with pytest.raises(InputError, match=r"copy\.db cannot be restored"):
        restore_from(store.backups, damage(FORMAT_1.read_bytes()), "copy.db")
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
        restore_from(with_days("a").backups, (tmp_path / "copy").read_bytes())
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
    restore_from(Backups(path), good.path.read_bytes())
    assert titles(Store(path)) == ["Monday"]
    assert [unpacked(each).read_bytes() for each in kept.all() if each.reason == "damaged"] == [damaged]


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


def test_a_plain_backup_of_an_earlier_version_is_still_listed_and_restored():
    store = with_days("a")
    store.backups.folder.mkdir()
    shutil.copy(FORMAT_1, store.backups.folder / "days-2026-03-01-073000-daily.sqlite3")
    restore_from(store.backups, store.backups.last_good().path.read_bytes())
    assert titles(store) == ["Monday"]


@pytest.mark.parametrize("spoil", [lambda packed: packed[:-40], lambda packed: packed[:80] + b"?" + packed[81:]])
def test_a_compressed_backup_that_is_damaged_is_refused(spoil):
    store = with_days("a")
    with pytest.raises(InputError, match="cannot be restored"):
        restore_from(store.backups, spoil(store.backups.snapshot()))


def test_no_backup_is_handed_out_that_the_upload_box_would_refuse(monkeypatch):
    settings = tomllib.loads((DASHBOARD / ".streamlit" / "config.toml").read_text())
    assert settings["server"]["maxUploadSize"] == backups.MOST_MEGABYTES
    store = with_days("a")
    assert zipfile.ZipFile(io.BytesIO(store.backups.snapshot())).namelist() == ["days.sqlite3", "van.json"]
    monkeypatch.setattr(backups, "MOST_MEGABYTES", 0)
    with pytest.raises(StoreError, match="Copy it from the folder"):
        store.backups.snapshot()


def test_what_a_killed_restore_left_behind_goes_at_the_next_start():
    folder = with_days("a").backups.folder
    (folder / "unfinished-x").mkdir(parents=True)
    shutil.copy(FORMAT_1, folder / "unfinished-x" / "staged")
    Store()
    assert not any(folder.glob("unfinished-*"))


def test_a_backup_carries_the_vans_size_and_a_plain_one_leaves_it_alone():
    store = with_days("Monday")
    set_van_size(VanSize(height=3.1))
    content = store.backups.snapshot()
    set_van_size(VanSize(height=2))
    restore_from(store.backups, zipfile.ZipFile(io.BytesIO(content)).read("days.sqlite3"))
    assert van_size().height == 2
    restore_from(store.backups, content)
    assert van_size().height == 3.1
