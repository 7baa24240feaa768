"""Writes the store of format 3 and the exported files in `stored_3/`, and records what they show when opened.

It runs only under commit a1a03ab, and works as a dispatcher did there; `recording.py` has the command.
"""

import datetime
import os
import shutil
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from cvrptw import News, ReadOptions, check, replan, what_if
from cvrptw.files.day import with_distances
from cvrptw.files.source import Source
from cvrptw.model import Position, Stop, VehicleType, Window
from cvrptw.reports.day_files import day_workbook
from cvrptw.reports.exports import exported
from cvrptw.store import Store
from cvrptw.store.records import WhatIfResult
from cvrptw.ui.state import answers, bases, corrections, customers, news, replanning, solving, todays_fleet, uploading
from cvrptw.ui.state.stop_edits import move_usual_depot, save_places
from cvrptw.ui.state.workspace import Workspace
from tests.promises import describe, recording

STORED = Path(__file__).resolve().with_name("stored_3")
HOUR = 3600
LIST = """Cliente;Indirizzo;Lat;Lon;Peso;Fascia;Contrassegno;Note;Zeta
Bar Uno;Via Roma 1, Pompei;40.751;14.501;10;9-17;12,50;;1
Forno Due;Via Roma 2, Pompei;40.755;14.505;20;presto;;;2
Hotel Tre;Via Roma 3, Pompei;40.760;14.510;tanto;9-17;;;3
Lido Quattro;Via Roma 4, Pompei;40.765;14.515;40;9-17;;annullato;4
Ottica Cinque;Via Roma 5, Pompei;40.770;14.520;50;9-17;;;5
Pizzeria Sei;Via Roma 6, Pompei;40.775;14.525;60;9-17;;;6
Tabacchi Sette;Via Roma 7, Pompei;40.780;14.530;boh;9-17;;;7
"""
NUMBERED = "id,type,name,weight_kg\n0,depot,Deposito,\n1,,Alfa,5\n2,,Beta,6\n"
GRID = "minutes,0,1,2,3\n0,0,10,20,30\n1,10,0,5,6\n2,20,5,0,7\n3,30,6,7,0\n"


def file(name, text):
    return Source(name, text.encode())


def edit(workspace, stop_id, **values):
    day = workspace.day
    save_places(workspace, day, day.with_stop(replace(day.stop(stop_id), **values)).places)


def monday(workspace):
    """A list with a matrix and distances, a what-if, and a day under way that was set aside."""
    uploading.take_list(workspace, file("numbered.csv", NUMBERED), file("times.csv", GRID))
    workspace.change_rules(date=datetime.date(2026, 3, 2))
    lengths = file("km.csv", GRID.replace("minutes", "km"))
    workspace.change(with_distances(workspace.day, lengths, ReadOptions()), distances=lengths)
    workspace.adopt(check(workspace.day, {"van 1": ["1", "2"]}), "solved")
    tried = tuple(each.plan for each in what_if(workspace.day, {"van": [1, 2]}, time_limit=0.2))
    result = WhatIfResult(day=workspace.day, varied=("van",), demand=1.0, plans=tried)
    workspace.store.what_ifs.keep(workspace.saved.id, result)
    workspace.memory.typed_time = 9 * HOUR + 600
    news.add(workspace, News("late", 9 * HOUR + 300, "van 1", length=900))
    replanning.set_aside(workspace, workspace.plan)


def tuesday(workspace):
    """A mended and edited list with no depot, a usual fleet with changes for today, and a re-plan with later news."""
    move_usual_depot(workspace, "40.74, 14.49")
    uploading.take_list(workspace, file("martedì.csv", LIST), None)
    workspace.change_rules(date=datetime.date(2026, 3, 3), parking=120)
    answers.say_what_it_means(workspace, "window:presto", "9-12")
    answers.map_columns(workspace, {"Zeta": "parcels"})
    answers.type_over(workspace, 4, {"Peso": "30"})
    edit(workspace, "Bar Uno", weight=11_000, notes="Suonare", windows=(Window(9 * HOUR, 16 * HOUR),))
    customers.keep(workspace, ["Bar Uno"], ["windows", "notes", "position"])
    corrections.put(workspace, "Forno Due", 40.756, 14.506)
    edit(workspace, "Pizzeria Sei", phone="081 555 0106")
    answers.set_aside(workspace, [7])
    added = Stop(id="new 1", name="Edicola Otto", position=Position(40.772, 14.512), weight=2000)
    kept = [place for place in workspace.day.places if place.id != "Ottica Cinque"]
    save_places(workspace, workspace.day, [*kept, added])
    bases.add(workspace, "home", "Casa Ciro", "40.73, 14.48")
    vans = VehicleType(name="van", count=3, cost_per_hour=2200, drivers=("Ada", "Bea"))
    workspace.change(replace(workspace.day, fleet=(vans, VehicleType(name="ape", start_place="Casa Ciro"))))
    todays_fleet.set_count(workspace, "van", 4)
    todays_fleet.set_absent(workspace, ["van 3"])
    solving.choose_aim(workspace, "distance")
    workspace.change_settings(locked=frozenset({"van 2"}), time_limit=5.0)
    morning = check(workspace.day, {"van 1": ["Bar Uno", "Forno Due", "Hotel Tre"], "van 2": ["new 1"]})
    workspace.adopt(morning, "edited")
    workspace.memory.typed_time = now = morning.routes[0].visits[0].end
    news.add(workspace, News("failed", now, "van 1", "Bar Uno", why="absent"))
    workspace.adopt(replan(morning, now, news=workspace.news, time_limit=0.2), "re-planned")
    (STORED / "routes.csv").write_bytes(exported(workspace.plan, "csv")["routes-2026-03-03.csv"])
    (STORED / "day.xlsx").write_bytes(day_workbook(*replanning.to_export(workspace)))
    news.add(workspace, News("late", now, "van 1", length=600))


def shown(store, day_id):
    workspace = Workspace.start(store, day_id)
    saved, tried = workspace.saved, store.what_ifs.open(day_id)
    files = [saved.upload.deliveries, saved.upload.matrix, saved.distances] if saved.upload else []
    return {
        "title": saved.title,
        "day": describe.whole(saved.day),
        "aim, time and locks": [saved.settings.objective, saved.settings.time_limit, sorted(saved.settings.locked)],
        "files": [[each.name, each.content.decode()] for each in files if each],
        "answers": saved.upload and describe.whole(saved.upload.options),
        "news": describe.whole(workspace.news),
        "set aside": describe.whole(saved.set_aside),
        "plans": [describe.plan(store.plan(entry.id).plan) for entry in store.plans() if entry.day_id == day_id],
        "what-if": tried and [describe.plan(plan) for plan in tried.plans],
    }


def main():
    recording.require_the_release(recording.SECOND_RELEASE)
    STORED.mkdir(exist_ok=True)
    with TemporaryDirectory() as folder:
        os.environ["CVRPTW_HOME"] = folder
        workspace = Workspace.start(store := Store())
        store.delete(workspace.saved.id)
        monday(workspace)
        tuesday(workspace)
        exported_day = describe.exported_files(STORED)
        remembered = [store.remembered.customers(), store.address_book(), store.remembered.words()]
        days = {entry.id: shown(store, entry.id) for entry in store.days()}
        recording.write(STORED / "shown.json", {"days": days, "kept": describe.whole(remembered), **exported_day})
        shutil.copy(store.path, STORED)


if __name__ == "__main__":
    main()
