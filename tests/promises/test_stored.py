"""A store and exported days that commit 86eb470 wrote open whole, and show what they showed then."""

import shutil
from dataclasses import replace
from pathlib import Path

import pytest

from cvrptw import ReadOptions, read_day
from cvrptw.files.day import Files, Reading
from cvrptw.store import Store
from tests.promises import describe, recording

STORED = Path(__file__).with_name("stored")
SHOWN = recording.read(STORED / "shown.json")


def plan_in(workbook, day):
    return Reading(Files(deliveries=workbook), ReadOptions()).plan(day)


@pytest.fixture
def store_file(tmp_path):
    return Path(shutil.copy(STORED / "days.sqlite3", tmp_path))


def test_a_released_store_opens_whole(store_file):
    recording.require_same(SHOWN["store"], describe.store(Store(store_file)))


def test_nothing_of_a_released_store_is_lost_by_saving_it_again(store_file):
    store = Store(store_file)
    for entry in store.days():
        store.save(store.open(entry.id))
    copies = {entry: store.add_plan(entry.day_id, store.plan(entry.id).plan, entry.kind).id for entry in store.plans()}

    reopened = Store(store_file)
    days = {entry.id: reopened.open(entry.id) for entry in reopened.days()}
    found = {
        "days": {name: describe.saved_day(replace(saved, revision=saved.revision - 1)) for name, saved in days.items()},
        "plans": {
            describe.plan_name(entry): describe.plan_of(days[entry.day_id].day, reopened.plan(copy).plan)
            for entry, copy in copies.items()
        },
    }
    recording.require_same({part: SHOWN["store"][part] for part in found}, found)


@pytest.mark.parametrize("name", SHOWN["workbooks"])
def test_a_released_workbook_opens_whole(name, tmp_path):
    workbook = shutil.copy(STORED / name, tmp_path)
    day = read_day(workbook)
    recording.require_same(SHOWN["workbooks"][name], describe.exported(day, plan_in(workbook, day)))
