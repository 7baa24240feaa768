"""Stores and exported files that commits 86eb470 and a1a03ab wrote open whole, and show what they showed then."""

import datetime
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from cvrptw import ReadOptions, read_day
from cvrptw.dispatch.lists import answers, uploading
from cvrptw.dispatch.workspace import Workspace
from cvrptw.files.day import Files, Reading
from cvrptw.store import DamagedStoreError, Store, database
from tests.days import file
from tests.promises import describe, recording

STORED = Path(__file__).with_name("stored")
SHOWN = recording.read(STORED / "shown.json")
STORED_3 = Path(__file__).with_name("stored_3")
SHOWN_3 = recording.read(STORED_3 / "shown.json")


def plan_in(workbook, day):
    return Reading(Files(deliveries=workbook), ReadOptions()).plan(day)


@pytest.fixture
def store_file(tmp_path):
    return Path(shutil.copy(STORED / "days.sqlite3", tmp_path))


def test_a_released_store_opens_whole(store_file):
    recording.require_same(SHOWN["store"], describe.store(Store(store_file)))


def test_nothing_of_a_released_store_is_lost_by_saving_it_again(store_file):
    store = Store(store_file)
    entries = store.plans.entries()
    for saved in [store.open(entry.id) for entry in store.days()]:
        store.save(saved, saved.records.giving(saved.records.day))
    copies = {}
    for entry in entries:
        saved = store.open(entry.day_id)
        copies[entry] = store.save(saved, saved.records, (store.plans.open(entry.id).plan, "restored")).latest.id

    reopened = Store(store_file)
    days = {entry.id: reopened.open(entry.id) for entry in reopened.days()}
    found = {
        "days": {
            name: describe.saved_day(saved) | {"revision": saved.stamp.revision - 1} for name, saved in days.items()
        },
        "plans": {
            describe.plan_name(entry): describe.plan_of(days[entry.day_id].records.day, reopened.plans.open(copy).plan)
            for entry, copy in copies.items()
        },
    }
    recording.require_same({part: SHOWN["store"][part] for part in found}, found)


@pytest.mark.parametrize("name", SHOWN["workbooks"])
def test_a_released_workbook_opens_whole(name, tmp_path):
    workbook = shutil.copy(STORED / name, tmp_path)
    day = read_day(workbook)
    recording.require_same(SHOWN["workbooks"][name], describe.exported(day, plan_in(workbook, day)))


def shown(store, day_id):
    """As `make_stored_3.shown`, read through today's records."""
    workspace = Workspace.start(store, day_id)
    records, tried = workspace.records, store.what_ifs.open(day_id)
    sent = records.list_for()
    return {
        "title": records.title,
        "day": describe.whole(records.day),
        "aim, time and locks": [workspace.aim, records.options.time_limit, sorted(records.today.locked)],
        "files": [[each.name, each.content.decode()] for each in (sent.file, sent.matrix, records.distances) if each],
        "answers": describe.whole(sent.options),
        "news": describe.whole(workspace.news),
        "set aside": describe.whole(records.set_aside),
        "plans": [describe.plan(store.plans.open(entry.id).plan) for entry in store.plans.entries(day_id)],
        "what-if": tried and [describe.plan(plan) for plan in tried.plans],
    }


@pytest.fixture
def format_3(tmp_path):
    return Path(shutil.copy(STORED_3 / "days.sqlite3", tmp_path))


@pytest.mark.parametrize("number", [2, 3])
def test_a_store_of_format_2_or_3_opens_whole(format_3, number):
    days = SHOWN_3["days"]
    if number == 2:
        # Format 3 only added this table.
        with closing(sqlite3.connect(format_3)) as old:
            old.executescript("DROP TABLE what_ifs; PRAGMA user_version = 2")
        days = {day_id: each | {"what-if": None} for day_id, each in days.items()}
    store = Store(format_3)
    recording.require_same(days, {entry.id: shown(store, entry.id) for entry in store.days()})
    kept = [dict(store.doors.customers()), dict(store.doors.positions()), store.remembered.words()]
    recording.require_same(SHOWN_3["kept"], describe.whole(kept))
    database.require_whole(format_3)


def test_the_last_day_of_format_3_gives_the_usual_set_up_and_keeps_its_edits_apart(format_3):
    workspace = Workspace.start(Store(format_3))
    before = workspace.day
    answers.bring_back(workspace, [7])
    assert workspace.day.without(frozenset({"Pizzeria Sei"})).same_inputs(before)
    assert workspace.day.stop("Pizzeria Sei").phone == "081 555 0106"

    uploading.take_list(workspace, file("Cliente;Lat;Lon;Peso\nNuovo;40.7;14.5;1"))
    day = workspace.day
    assert (list(day.vehicles), day.drivers) == (["van 1", "van 2", "van 3", "ape 1"], {"van 1": "Ada", "van 2": "Bea"})
    assert (day.depot.position[:2], day.vehicles["ape 1"].start.id) == ((40.74, 14.49), "Casa Ciro")
    assert (workspace.aim, day.rules.parking, day.fleet[0].cost_per_hour) == ("distance", 120, 2200)


def test_the_plans_of_format_3_teach_the_rounds(format_3):
    store = Store(format_3)
    plans = [saved.latest.plan for entry in store.days() if (saved := store.open(entry.id)).latest]
    served = {(route.vehicle.name, visit.stop.id) for plan in plans for route in plan.routes for visit in route.stops}
    taught = {(each.vehicle, each.id) for _date, each in store.visits.before(datetime.date.max)}
    assert served and served <= taught


def test_a_damaged_day_keeps_no_other_from_being_migrated(format_3):
    format_3.write_bytes(format_3.read_bytes().replace(b'"weight":5000,', b'"weight":9000,'))
    store = Store(format_3)
    whole, damaged = store.days()
    recording.require_same(SHOWN_3["days"][whole.id], shown(store, whole.id))
    with pytest.raises(DamagedStoreError):
        store.open(damaged.id)


def test_a_workbook_of_format_2_and_sheets_with_the_day_so_far_open_whole():
    recording.require_same({part: SHOWN_3[part] for part in ("workbook", "sheets")}, describe.exported_files(STORED_3))


def test_hours_that_were_only_assumed_for_the_last_day_do_not_become_the_usual_ones(format_3):
    with closing(sqlite3.connect(format_3)) as old:
        old.executescript("DELETE FROM preferences WHERE name = 'depot'")
    workspace = Workspace.start(Store(format_3))
    uploading.take_list(workspace, file("Cliente;Lat;Lon;Fascia\nForno;40.7;14.5;6-7"))
    assert (workspace.day.depot.position[:2], str(workspace.day.hours)) == ((40.74, 14.49), "04:00–18:00")
