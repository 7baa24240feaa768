"""Writes the store and the workbooks in `stored/`, and records what they show when opened.

It runs only under commit 86eb470, whose subpackages it imports, and with `describe.py` as it is in commit a1a03ab.
`recording.py` has the command. What it wrote is never to be made again from later code.
"""

import shutil
from contextlib import chdir
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import Mock, patch

from cvrptw import ReadOptions, check, read_day, read_routes, replan, solve, what_if
from cvrptw.files.day import read_sample
from cvrptw.files.routes import read_exported_plan
from cvrptw.files.samples import CASE_STUDY, PENINSULA
from cvrptw.files.source import load
from cvrptw.planning.edit import move, pinned
from cvrptw.reports.day_files import day_workbook
from cvrptw.roads.sources import Roads, with_times_for
from cvrptw.solve.warmup import warm_up
from cvrptw.store import SavedDay, SolveSettings, Store, Upload
from tests.promises import describe, recording
from tests.promises.inputs import WARNED, write_files
from tests.promises.using_python import HOUR, KG, MINUTE, courier_day, plain_day, with_rules, with_stop, written

STORED = Path(__file__).resolve().with_name("stored")
WORKER_DIED = "The planner stopped unexpectedly. The best plan that it had found is kept."


def save(store, name, day, *plans, **fields):
    saved = store.save(SavedDay(id=name.replace(" ", "-"), title=name.capitalize(), day=day, **fields))
    for kind, plan in plans:
        store.add_plan(saved.id, plan, kind)


def solved_while_compiling(day):
    with patch("cvrptw.solve.warmup.is_warm", lambda: False), patch("cvrptw.solve.warmup.warm_up_in_background"):
        return solve(day, time_limit=2)


def save_samples(store):
    study = read_sample(CASE_STUDY)
    published = check(study, read_routes(CASE_STUDY.file("published_routes"), study))
    save(store, "case study", study, ("imported", published), is_sample=True)
    peninsula = read_sample(PENINSULA)
    few = peninsula.without(frozenset(stop.id for stop in peninsula.stops[3:]))
    save(store, "peninsula", few, is_sample=True)


def save_plain_day(store):
    day = replace(plain_day(), fleet=tuple(replace(k, fixed_cost=0, cost_per_hour=0) for k in plain_day().fleet))
    with patch("cvrptw.solve.solver.PROVABLE_STOPS", 0):
        unproved = solved_while_compiling(day)
    (scaled,) = what_if(day, {"pickup": [0]}, demand=1.3)
    save(
        store,
        "plain",
        day,
        ("solved", solved_while_compiling(day)),
        ("solved", unproved),
        ("solved", solve(day.with_counts({"van": 4}), objective="cost", use_all=True)),
        ("solved", replace(unproved, lower_bound=90.5, warnings=(WORKER_DIED,))),
        ("what-if", scaled.plan),
        ("restored", check(day, unproved.orders, objective="balanced")),
        settings=SolveSettings(objective="cost", use_all=True, time_limit=30),
    )


def courier_plans():
    """A morning with every rule: solved, edited against the rules, and re-planned with two vehicles late."""
    day = with_rules(courier_day(), window_rule="finish", overtime=(("van 1", 20 * MINUTE),))
    solved = solve(day, iterations=2000)
    edited = pinned(move(solved, "E", "van 2"), "E", "van 2")
    lighter = with_stop(day, "B", weight=300 * KG)
    morning = pinned(check(lighter, {"van 1": ["A", "C", "B"], "pickup 1": ["E"]}, objective="cost"), "C", "van 1")
    late = {"pickup 1": 25 * MINUTE, "van 2": 40 * MINUTE}
    later = replan(morning, morning.routes[0].depart + 5 * MINUTE, cancel=["A"], late=late, time_limit=1)
    return solved, edited, later, replan(later, 12 * HOUR + 50 * MINUTE, late={"van 1": 10 * MINUTE}, time_limit=1)


def save_courier_day(store, plans):
    kinds = ("solved", "edited", "re-planned", "re-planned")
    settings = SolveSettings(locked=frozenset({"van 1", "pickup 1"}), italian_csv=True, language="it")
    save(store, "courier", replace(plans[-1].day, progress=None), *zip(kinds, plans, strict=True), settings=settings)
    store.save(replace(store.open("courier"), title="Lunedì <b>*giri*</b>"))


def save_upload(store):
    options = ReadOptions(
        columns={"Massa": "weight_kg"},
        decimal="comma",
        times="clock",
        matrix_unit="s",
        encoding="cp1252",
        depot="D",
        estimate=replace(plain_day().estimate, detour=1.5, speed_kmh=30),
    )
    day = read_day("twice.csv", "twice_times.csv", options=options)
    upload = Upload(deliveries=load("twice.csv"), matrix=load("twice_times.csv"), options=options)
    save(store, "upload", day, ("solved", solve(day)), upload=upload)
    store.remember_columns(["id", "type", "name", "Massa"], options.columns)


def mixed_sources():
    """Times from a matrix, but for one stop from a road server and for another estimated."""
    osrm = Mock(
        table=lambda origins, destinations, _: ([[777] * len(destinations)] * len(origins), [300] * len(origins))
    )
    day = with_times_for(plain_day(), ["B"], Roads(osrm=osrm))
    return with_times_for(replace(day, estimate=replace(day.estimate, speed_kmh=28)), ["C"], Roads())


def save_guessed_days(store):
    towns = with_rules(read_day("towns.csv"), depart=9 * HOUR + 30 * MINUTE)
    save(store, "towns", towns, ("solved", solve(towns)), upload=Upload(deliveries=load("towns.csv"), edited=True))
    save(store, "mixed sources", mixed_sources())


def save_warned_days(store):
    unix = "id,type,window_start,window_end\nD,depot,08:00,18:00\nA,,1767261600,1767268800\n"
    # The release read kilometres as minutes, with a warning. They are now refused, but such a day still opens.
    in_km = {"swapped": ("swapped.csv", "half_in_km.csv")}
    for name, files in (WARNED | in_km | {"unix": (written("unix.csv", unix), "times.csv")}).items():
        upload = Upload(deliveries=load(files[0]), matrix=load(files[1]) if files[1:] and files[1] else None)
        save(store, f"warned {name}", read_day(*files), upload=upload)


def write_workbooks(replanned):
    Path("replanned.xlsx").write_bytes(day_workbook(replace(replanned.day, progress=None), replanned))
    Path("unplanned.xlsx").write_bytes(day_workbook(with_rules(read_day("towns.csv"), depart=9 * HOUR)))
    (scaled,) = what_if(mixed_sources(), {"van": [1]}, demand=1.3, objective="balanced", use_all=True)
    # With lower thresholds, a few stops are written as over 600 would be: packed, into several cells.
    with patch("cvrptw.reports.day_files.MOST_PLACES_IN_CELLS", 3), patch("cvrptw.files.settings._CELL_CHARACTERS", 90):
        Path("packed.xlsx").write_bytes(day_workbook(scaled.plan.day, scaled.plan))


def main():
    recording.require_the_release()
    warm_up()
    STORED.mkdir(exist_ok=True)
    with TemporaryDirectory() as folder, chdir(folder):
        write_files()
        store = Store(Path("days.sqlite3"))
        plans = courier_plans()
        save_samples(store)
        save_plain_day(store)
        save_courier_day(store, plans)
        save_upload(store)
        save_guessed_days(store)
        save_warned_days(store)
        write_workbooks(plans[2])
        workbooks = {}
        for path in sorted(Path().glob("*.xlsx")):
            day = read_day(path)
            workbooks[path.name] = describe.exported(day, read_exported_plan(path, day))
            shutil.copy(path, STORED)
        shutil.copy(store.path, STORED)
        recording.write(STORED / "shown.json", {"store": describe.store(store), "workbooks": workbooks})


if __name__ == "__main__":
    main()
