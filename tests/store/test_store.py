import random
import shutil
import sqlite3
import subprocess
import sys
import time
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import pytest

from cvrptw import ReadOptions, check
from cvrptw.model import Position, Window
from cvrptw.model.units import MINUTE, clock
from cvrptw.records.day import records_of
from cvrptw.records.lists import SenderList
from cvrptw.store import ConflictError, Store, StoreError, blobs, database, erasing
from tests.days import HOSTILE_NAMES, day_of, file, hostile_day, stop

FORMAT_1 = Path(__file__).with_name("format_1.sqlite3")
SMALL = records_of(day_of(stop("A")), "small")


def test_a_day_and_its_plan_come_back_whole(courier_plan):
    options = ReadOptions(columns={"a": "id"}, decimal="comma")
    sent = SenderList(sender="list", file=file("a,b"), matrix=file("c", "m.csv"), options=options)
    records = replace(records_of(courier_plan.day, HOSTILE_NAMES[-1]), lists={sent.id: sent})
    edited = records.day.with_stop(replace(records.day.stops[0], needs=frozenset("ab"), windows=(Window(1, 2),)))
    records = records.giving(edited.with_counts({"van": 9}))
    saved = Store().save(None, records, (replace(courier_plan, lower_bound=5.0), "solved"))
    blobs._MATRICES.clear()
    opened = Store().open(records.id)
    assert (opened.records, opened.stamp) == (records, saved.stamp)
    assert opened.records.day.same_inputs(records.day) and opened.records.day.labels == records.day.labels
    assert (opened.latest.plan.routes, opened.latest.plan.lower_bound) == (courier_plan.routes, 5.0)


def test_the_store_refuses_a_writer_who_has_not_seen_the_latest():
    store = Store()
    first = store.save(None, SMALL)
    second = store.save(first, replace(SMALL, title="first"))
    third = store.save(second, second.records, (check(SMALL.day, {}), "solved"))
    assert third.stamp.revision == second.stamp.revision
    for stale in (None, first, second):
        with pytest.raises(ConflictError):
            store.save(stale, replace(SMALL, title="second"))
    erasing.delete_days(store.path, [SMALL.id])
    with pytest.raises(ConflictError):
        store.save(third, SMALL)


def test_hand_edits_in_a_row_keep_one_plan_and_deleting_leaves_nothing():
    store, plan = Store(), check(hostile_day(), {})
    saved = store.save(None, records_of(plan.day, "t"), (plan, "solved"))
    for _ in range(3):
        saved = store.save(saved, saved.records, (plan, "edited"))
    assert [entry.kind for entry in store.plans.entries()] == ["edited", "solved"]
    erasing.delete_days(store.path, [saved.records.id])
    with closing(sqlite3.connect(store.path)) as raw:
        for table in ("blobs", "consignments", "days", "plans"):
            assert raw.execute(f"SELECT count(*) FROM {table}").fetchone() == (0,)


def test_a_store_of_format_1_opens_whole(tmp_path):
    store = Store(Path(shutil.copy(FORMAT_1, tmp_path)))
    (entry,) = store.days()
    saved = store.open(entry.id).records
    assert (saved.title, saved.options.objective, saved.today.locked) == ("Monday", "cost", {"van 2"})
    assert (saved.list_for().file.name, saved.list_for().options.columns) == ("list.csv", {"Massa": "weight_kg"})
    shop, van = saved.day.stop("A"), saved.day.fleet[0]
    assert (shop.name, shop.opening_hours, shop.needs, shop.weight) == (
        "Caffè",
        "09:00–13:00, 15:00–17:00",
        {"ztl"},
        12_500,
    )
    assert (van.rest.length, van.max_trips, saved.day.rules.traffic[0].factor) == (30 * MINUTE, 2, 1.5)
    replanned, solved = (store.plans.open(entry.id).plan for entry in store.plans.entries())
    assert solved.orders == replanned.orders == {"van 1": ("A", "B")}
    assert (clock(replanned.day.progress.now), replanned.routes[0].back - solved.routes[0].back) == (
        "09:05",
        20 * MINUTE,
    )
    assert store.doors.positions() == {"via roma 1 pompei": Position(40.75, 14.5)}
    assert [each.answers.columns for each in store.remembered.layouts().values()] == [{"Massa": "weight_kg"}]


def test_a_migration_is_applied_whole_or_not_at_all(tmp_path, monkeypatch):
    path, known = Path(shutil.copy(FORMAT_1, tmp_path)), list(database.MIGRATIONS)
    monkeypatch.setattr(database, "MIGRATIONS", [*known, ("ALTER TABLE days ADD colour TEXT", "NOT SQL")])
    with pytest.raises(StoreError):
        Store(path)
    assert path.read_bytes() == FORMAT_1.read_bytes()
    monkeypatch.setattr(database, "MIGRATIONS", [*known, ("ALTER TABLE days ADD colour TEXT",)])
    assert Store(path).days()[0].title == "Monday"
    monkeypatch.setattr(database, "MIGRATIONS", known)
    newer = path.read_bytes()
    with pytest.raises(StoreError, match="newer version"):
        Store(path)
    assert path.read_bytes() == newer


DAMAGE = [
    lambda content: b"x",
    lambda content: b"not a database" * 100,
    lambda content: content[: len(content) // 2],
    lambda content: content[:4096] + b"\xff" * 8192 + content[12288:],
    lambda content: content.replace(b'"weight":12500', b'"weight":92500'),
]


@pytest.mark.parametrize("damage", DAMAGE)
def test_a_damaged_store_is_refused_and_left_untouched(damage, tmp_path):
    path = tmp_path / "days.sqlite3"
    path.write_bytes(FORMAT_1.read_bytes())
    Store(path)
    path.write_bytes(content := damage(path.read_bytes()))
    with pytest.raises(StoreError, match="are damaged"):
        store = Store(path)
        store.open(store.days()[0].id)
    assert path.read_bytes() == content


WRITER = """
import sys
from dataclasses import replace
from cvrptw import check
from cvrptw.store import Store
store = Store()
saved = store.open(sys.argv[1])
while True:
    number = saved.stamp.revision + 1
    day = replace(saved.records.day, matrix=saved.records.day.matrix * 0 + number)
    saved = store.save(saved, replace(saved.records.giving(day), title=str(number)), (check(day, {}), "edited"))
    print(saved.stamp.revision, flush=True)
"""


@pytest.mark.slow
def test_a_writer_killed_in_mid_save_leaves_the_store_whole():
    saved, draw = (
        Store().save(None, records_of(day_of(*(stop(str(n)) for n in range(120))), "1")).records,
        random.Random(0),
    )
    journal, caught = Path(f"{Store().path}-journal"), 0
    for _ in range(200):
        with subprocess.Popen([sys.executable, "-c", WRITER, saved.id], stdout=subprocess.PIPE) as writer:
            reported = int(writer.stdout.readline())
            while not journal.exists() and writer.poll() is None:
                pass
            time.sleep(draw.uniform(0, 0.003))
            writer.kill()
        caught += journal.exists()
        stamp, records, latest, _events = Store().open(saved.id)
        assert stamp.revision >= reported
        assert stamp.revision == int(records.title) == records.day.matrix[0, 1] == latest.plan.day.matrix[0, 1]
        if caught == 15:
            break
    assert caught == 15
