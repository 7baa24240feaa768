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
from cvrptw.model import Position
from cvrptw.model.units import MINUTE, clock
from cvrptw.store import ConflictError, SavedDay, SolveSettings, Store, StoreError, Upload, database, documents
from cvrptw.store.records import WhatIfResult
from tests.days import HOSTILE_NAMES, day_of, file, hostile_day, stop

FORMAT_1 = Path(__file__).with_name("format_1.sqlite3")
SMALL = SavedDay(title="small", day=day_of(stop("A")))


def test_a_day_and_its_plan_come_back_whole(courier_plan):
    upload = Upload(
        deliveries=file("a,b"), matrix=file("c", "m.csv"), options=ReadOptions(columns={"a": "id"}, decimal="comma")
    )
    settings = SolveSettings(objective="cost", locked=frozenset(["van 1"]))
    day = SavedDay(title=HOSTILE_NAMES[-1], day=courier_plan.day, settings=settings, upload=upload)
    saved, plan = Store().save_with_plan(day, replace(courier_plan, lower_bound=5.0), "solved", None)
    documents._MATRICES.clear()
    opened, reopened = Store().open(saved.id), Store().plan(plan.id).plan
    assert replace(opened, day=saved.day) == saved
    assert opened.day.same_inputs(saved.day) and opened.day.labels == saved.day.labels
    assert (reopened.routes, reopened.lower_bound) == (courier_plan.routes, 5.0)


def test_two_writers_never_overwrite_each_other():
    store = Store()
    saved = store.save(SMALL)
    store.save(replace(saved, title="first"))
    with pytest.raises(ConflictError):
        store.save(replace(saved, title="second"))
    latest, plan = store.open(saved.id), check(SMALL.day, {})
    store.add_plan(saved.id, plan, "solved")
    with pytest.raises(ConflictError):
        store.save_with_plan(latest, plan, "edited", after=None)
    store.delete(saved.id)
    with pytest.raises(ConflictError):
        store.save(latest)


def test_hand_edits_in_a_row_keep_one_plan_and_deleting_leaves_nothing():
    store, plan = Store(), check(hostile_day(), {})
    saved, latest = store.save_with_plan(SavedDay(title="t", day=plan.day), plan, "solved", None)
    for _ in range(3):
        saved, latest = store.save_with_plan(saved, plan, "edited", latest.id)
    assert [entry.kind for entry in store.plans()] == ["edited", "solved"]
    store.delete(saved.id)
    with closing(sqlite3.connect(store.path)) as raw:
        assert raw.execute("SELECT count(*) FROM blobs").fetchone() == (0,)
    assert (store.days(), store.plans()) == ([], [])


def test_a_store_of_format_1_opens_whole(tmp_path):
    store = Store(Path(shutil.copy(FORMAT_1, tmp_path)))
    (entry,) = store.days()
    saved = store.open(entry.id)
    assert (saved.title, saved.settings.objective, saved.settings.locked) == ("Monday", "cost", {"van 2"})
    assert (saved.upload.deliveries.name, saved.upload.options.columns) == ("list.csv", {"Massa": "weight_kg"})
    shop, van = saved.day.stop("A"), saved.day.fleet[0]
    assert (shop.name, shop.opening_hours, shop.needs, shop.weight) == (
        "Caffè",
        "09:00–13:00, 15:00–17:00",
        {"ztl"},
        12_500,
    )
    assert (van.rest.length, van.max_trips, saved.day.rules.traffic[0].factor) == (30 * MINUTE, 2, 1.5)
    replanned, solved = (store.plan(entry.id).plan for entry in store.plans())
    assert solved.orders == replanned.orders == {"van 1": ("A", "B")}
    assert (clock(replanned.day.progress.now), replanned.routes[0].back - solved.routes[0].back) == (
        "09:05",
        20 * MINUTE,
    )
    assert store.address_book() == {"via roma 1 pompei": Position(40.75, 14.5)}
    assert store.column_choices(["id", "Massa"]) == {"Massa": "weight_kg"}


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
    day = replace(saved.day, matrix=saved.day.matrix * 0 + saved.revision + 1)
    after = store.stamp(saved.id).plan_id
    saved = replace(saved, day=day, title=str(saved.revision + 1))
    saved, _ = store.save_with_plan(saved, check(day, {}), "edited", after)
    print(saved.revision, flush=True)
"""


def test_a_writer_killed_in_mid_save_leaves_the_store_whole():
    saved, draw = (Store().save(SavedDay(title="1", day=day_of(*(stop(str(n)) for n in range(120))))), random.Random(0))
    journal, caught = Path(f"{Store().path}-journal"), 0
    for _ in range(200):
        with subprocess.Popen([sys.executable, "-c", WRITER, saved.id], stdout=subprocess.PIPE) as writer:
            reported = int(writer.stdout.readline())
            while not journal.exists() and writer.poll() is None:
                pass
            time.sleep(draw.uniform(0, 0.003))
            writer.kill()
        caught += journal.exists()
        store = Store()
        opened, plan = store.open(saved.id), store.plan(store.stamp(saved.id).plan_id).plan
        assert opened.revision >= reported
        assert opened.revision == int(opened.title) == opened.day.matrix[0, 1] == plan.day.matrix[0, 1]
        if caught == 15:
            break
    assert caught == 15


def test_a_store_of_format_2_opens_whole_and_takes_a_what_if(tmp_path, monkeypatch, published):
    with monkeypatch.context() as earlier:
        earlier.setattr(database, "MIGRATIONS", database.MIGRATIONS[:2])
        earlier.setattr(documents, "drop_unused", lambda database: None)
        saved, made = Store(tmp_path / "2").save_with_plan(
            SavedDay(title="day", day=published.day), published, "solved", None
        )
    store = Store(tmp_path / "2")
    assert store.plan(made.id).plan.routes == published.routes and store.what_ifs.open(saved.id) is None
    store.what_ifs.keep(saved.id, WhatIfResult(day=saved.day, varied=(), demand=1, plans=(published,)))
    assert store.what_ifs.open(saved.id).plans[0].routes == published.routes
