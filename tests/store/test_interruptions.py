"""A full disk or a kill loses nothing.

A limit on the size of files refuses the write that would pass it, as a full disk does. If its signal is not
ignored, the process dies in that very write, with no chance to clear up. The limit is moved through the whole work.
"""

import os
import shutil
import signal
import sqlite3
from contextlib import closing

import pytest

from cvrptw import check
from cvrptw.records.day import records_of
from cvrptw.store import Store, StoreError, database, erasing
from cvrptw.store.backups import Backups
from cvrptw.store.restoring import restore
from tests.days import day_of, stop
from tests.store.test_backups import unpacked
from tests.store.test_store import FORMAT_1

resource = pytest.importorskip("resource")
pytestmark = pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
BIG = records_of(day_of(*(stop(str(number), notes=str(number) * 200) for number in range(120))), "big")
REFUSED = 3


def limit_files_to(size):
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


def save(path, size):
    store = Store(path)
    limit_files_to(size)
    store.save(None, BIG, (check(BIG.day, {}), "solved"))


def back_up(path, size):
    limit_files_to(size)
    Backups(path).start_over()


def migrate(path, size):
    limit_files_to(size)
    Store(path)


def delete(path, size):
    store = Store(path)
    limit_files_to(size)
    erasing.delete_days(path, [store.days()[0].id])


def put_back(path, size):
    """The limit comes only with the last step, since the copies that are made before it would use it up."""
    other = Store(path.with_name("other"))
    other.save(None, BIG)
    copy = database.copy

    def limited(source, target):
        if target == path:
            limit_files_to(size)
        copy(source, target)

    database.copy = limited
    restore(Backups(path), "other", other.path.open("rb"))


def outcome(work, path, size, on_signal):
    if child := os.fork():
        return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    status = 1
    try:
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        signal.signal(signal.SIGXFSZ, on_signal)
        work(path, size)
        status = 0
    except StoreError as error:
        status = REFUSED if "the disk is full" in str(error) and "Nothing was changed" in str(error) else 2
    finally:
        os._exit(status)


def is_half_written(work, path, first):
    """A deletion's journal outgrows the store, so the limit can cut only that."""
    if work is back_up:
        return any(path.parent.glob("backups/unfinished-*/copy"))
    return any(path.parent.glob("*-journal")) if work is delete else path.read_bytes() != first.read_bytes()


def contents(path):
    database.require_whole(path)
    with closing(sqlite3.connect(path)) as raw:
        return list(raw.iterdump())


@pytest.mark.slow
@pytest.mark.parametrize(
    ("work", "step"), [(save, 25_000), (back_up, 30_000), (migrate, 15_000), (delete, 15_000), (put_back, 45_000)]
)
@pytest.mark.parametrize(
    ("on_signal", "cut_short"), [(signal.SIG_IGN, REFUSED), (signal.SIG_DFL, -signal.SIGXFSZ)], ids=["full", "killed"]
)
def test_work_that_is_cut_short_changes_nothing(work, step, on_signal, cut_short, tmp_path):
    first = tmp_path / "first" / "days.sqlite3"
    first.parent.mkdir()
    shutil.copy(FORMAT_1, first)
    if work is not migrate:
        Store(first)
    earlier = Backups(first).make("daily").path.name
    before = contents(first)
    half_written = 0
    for size in range(step, 100 * step, step):
        path = shutil.copytree(first.parent, tmp_path / str(size)) / first.name
        status = outcome(work, path, size, on_signal)
        half_written += is_half_written(work, path, first)
        after = contents(path)
        if status == 0 or (work is delete and not Store(path).days()):
            break
        assert (status, after) == (cut_short, before)
        kept = Backups(path)
        assert earlier in [each.path.name for each in kept.all()]
        for backup in kept.all():
            database.require_whole(unpacked(backup))
        kept.make("daily")
        assert not any(kept.folder.glob("unfinished-*"))
    else:
        pytest.fail("it never had room enough")
    assert size > step and (half_written or cut_short == REFUSED)
    assert (after != before) is (work is not back_up)
