"""A program written against commit a1a03ab. It uses what that release added to the API, the command and the JSON.

Run as a script under that commit (see `recording.py`), it writes `second_answers.json`.
"""

import inspect
from pathlib import Path

import cvrptw
from cvrptw import News, ReadOptions, check, plan_json, read_day, read_routes, replan
from tests.promises import describe, recording, using_the_command
from tests.promises.released_program import answers_to
from tests.promises.using_python import HOUR, MINUTE, written
from tests.promises.using_the_command import answer, run

ANSWERS = Path(__file__).resolve().with_name("second_answers.json")
PLACES = """id,type,name,weight_kg,window,pair,from_depot,goods_ready,cash_eur
N,depot,Nord,,8-18,,,,
S,depot,Sud,,7-17,,,,
H,home,Casa,,,,,,
A,delivery,Bar,100,9-12,,S,,12.50
B,delivery,Hotel,200,10-11,,,09:30,
P,collection,Mulino,80,,x,,,
Q,delivery,Forno,80,,x,,,
"""
FLEET = """name,count,capacity_kg,cost_per_hour,cost_per_km,max_km,max_stops,start_place,end_place,driver
south,1,500,20,0.3,300,3,S,,Ada
van,1,500,20,0.3,,,H,last,Bea
"""
ROUTES = "vehicle,stop\nsouth 1,A\nsouth 1,B\nvan 1,P\nvan 1,Q\n"
DAY = "places.csv --matrix minutes.csv --distances km.csv --fleet vehicles.csv"
MESSY = "Lunedì;;;\nChi;Lat;Lon;Quando\nDeposito;40.7;14.5;\nA;40.71;14.5;presto\nB;40.72;x;11:00\nC;40.73;14.5;boh\n"


def write_the_day():
    ids = "NSHABPQ"
    for name, step in (("minutes", 7), ("km", 3)):
        rows = [[one, *(str(step * abs(row - column)) for column in range(7))] for row, one in enumerate(ids)]
        written(f"{name}.csv", "\n".join(map(",".join, [[name, *ids], *rows])))
    for name, text in (("places", PLACES), ("vehicles", FLEET), ("given", ROUTES), ("messy", MESSY)):
        written(f"{name}.csv", text)


def morning():
    write_the_day()
    day = read_day("places.csv", "minutes.csv", "vehicles.csv", distances="km.csv")
    return check(day, read_routes("given.csv", day), objective="distance")


def exports_and_signatures():
    """A later release may add names and optional arguments, so each is recorded under a key of its own."""
    callables = {name: getattr(cvrptw, name) for name in cvrptw.__all__ if not name.endswith("Error")}
    return {
        name: {key: each.kind.name for key, each in inspect.signature(found).parameters.items()}
        for name, found in callables.items()
    }


def places_pairs_and_kilometres():
    plan = morning()
    return {"day": describe.day(plan.day), "plan": describe.plan(plan)}


def reading_options():
    write_the_day()
    answers = {"words": {"presto": "8-9"}, "lone_time": "by", "header_row": 2, "cells": {"5:Lon": "14.5"}}
    options = ReadOptions(columns={"Chi": "name", "Quando": "window"}, skip_rows=frozenset({6}), **answers)
    by_speed = read_day("places.csv", "km.csv", options=ReadOptions(matrix_speed="30"))
    return {"mended": describe.day(read_day("messy.csv", options=options)), "by speed": by_speed.matrix.tolist()}


def news_in_python():
    plan = morning()
    done = plan.routes[0].visits[0].end
    first = replan(plan, done, news=[News("failed", done, "south 1", "A", why="closed")], time_limit=0.2)
    late = News("late", done + 5 * MINUTE, "south 1", length=10 * MINUTE)
    second = replan(first, late.time, news=[*first.day.progress.news, late], locked=["van 1"], time_limit=0.2)
    return [plan_json(first), plan_json(second), plan_json(replan(second, 12 * HOUR, time_limit=0.2))]


def new_flags():
    write_the_day()
    mended = "--header-row 2 --map Chi=name,Quando=window --word presto=8-9 --lone-time by --cell 5:Lon=14.5"
    replanned = answer(f"replan {DAY} --routes given.csv --now 9:30 --news 9:20,late,'south 1',10 --out later")
    return {
        "check": answer(f"check {DAY} --routes given.csv --date 31/03/2027 --buffer 30 --late-allowed 10"),
        "solve": answer(f"solve {DAY} --objective distance --iterations 2000", "status", "km", "unserved"),
        "mended": answer(f"solve messy.csv {mended} --skip-row 6 --vans 1", "left_out", "travel_min", "estimated"),
        "locate": answer(f"locate messy.csv {mended} --skip-row 6"),
        "replan": replanned,
        "goes on": answer(f"check {DAY} --routes later/routes.csv"),
        "files": [run(f"check {DAY} --routes given.csv --date 2027-03-31 --format csv,html --out sheets").status],
        "their names": sorted(path.name for path in Path("sheets").iterdir()),
    }


PARTS = {
    part.__name__: part
    for part in (exports_and_signatures, places_pairs_and_kilometres, reading_options, news_in_python, new_flags)
}

if __name__ == "__main__":
    recording.require_the_release(recording.SECOND_RELEASE)
    using_the_command.run("prepare")
    recording.write(ANSWERS, {name: answers_to(part) for name, part in PARTS.items()})
