"""The part of the released program that calls the Python API."""

import inspect
import pickle
from dataclasses import replace
from pathlib import Path

import numpy as np
from openpyxl import Workbook

import cvrptw
from cvrptw import (
    Day,
    InputError,
    Plan,
    ReadOptions,
    Scenario,
    ServiceError,
    check,
    plan_json,
    read_day,
    read_routes,
    replan,
    solve,
    what_if,
)
from tests.promises import describe
from tests.promises.inputs import WARNED

MINUTE = 60
HOUR = 3600
KG = 1000
OBJECTIVES = ("travel", "working-time", "vehicles", "cost", "balanced")
MORNING = {"van 1": ["A", "C"], "pickup 1": ["E", "B"]}
BRIEFLY = 0.1
"""For re-plans, which are never proved. Those here are the best before the search begins."""


def plain_day():
    return read_day("list.csv", "times.csv", "fleet.csv")


def courier_day():
    day = read_day(Path("courier.csv"), matrix="times.csv", fleet="courier_fleet.csv", traffic="traffic.csv")
    return with_rules(day, parking=2 * MINUTE, margin_percent=10)


def with_rules(day, **changes):
    return replace(day, rules=replace(day.rules, **changes))


def with_vans(day, **changes):
    """The day with no other type of vehicle."""
    return replace(day, fleet=(replace(day.fleet[0], **changes),))


def with_stop(day, stop_id, **changes):
    return day.with_stop(replace(day.stop(stop_id), **changes))


def window(day, start, end):
    return day.hours._replace(start=round(start * HOUR), end=round(end * HOUR))


def break_between(earliest, latest):
    return courier_day().fleet[0].rest._replace(earliest=round(earliest * HOUR), latest=round(latest * HOUR))


def open_only(day, stop_id, start, end):
    return with_stop(day, stop_id, windows=(window(day, start, end),))


def without_road(day, origin, destination):
    matrix = day.matrix.copy()
    matrix[day.index[origin], day.index[destination]] = 10_000_000
    return replace(day, matrix=matrix)


def refusal(function, *arguments, **keywords):
    try:
        function(*arguments, **keywords)
    except InputError as error:
        return describe.error(error)
    return "not refused"


def written(name, text):
    Path(name).write_text(text, encoding="utf-8")
    return name


def write_two_lists(name):
    book = Workbook()
    book.remove(book.active)
    for title, stop in (("Monday", "A"), ("Tuesday", "B")):
        sheet = book.create_sheet(title)
        for row in (["id", "type", "weight_kg"], ["D", "depot"], [stop, None, 5]):
            sheet.append(row)
    book.save(name)
    return name


def signatures():
    def signature(function):
        parameters = inspect.signature(function).parameters.values()
        return {
            p.name: {
                "position": None if p.kind is p.KEYWORD_ONLY else number,
                "default": "required" if p.default is p.empty else p.default() if callable(p.default) else p.default,
            }
            for number, p in enumerate(parameters)
        }

    functions = (read_day, read_routes, solve, check, what_if, replan, plan_json)
    return {
        "exported": dict.fromkeys(cvrptw.__all__, True),
        **{function.__name__: signature(function) for function in functions},
        "options": describe.options(ReadOptions()),
    }


def days():
    day = courier_day()
    shop = day.stop("A")
    return {
        "plain": describe.day(read_day("list.csv", "times.csv")),
        "courier": describe.day(day),
        "estimated": describe.day(read_day("towns.csv")),
        "types": [isinstance(day, Day), str(day.matrix.dtype), str(day.travel.dtype), day.matrix.flags.writeable],
        "order": [day.depot.id, [stop.id for stop in day.stops], describe.plain(day.index)],
        "position": describe.attributes(shop.position, "lat lon accuracy"),
        "windows": [[w.start, w.end, str(w)] for stop in plain_day().stops for w in stop.windows],
        "break": describe.attributes(day.fleet[0].rest, "length earliest latest"),
        "traffic": describe.columns(day.rules.traffic, "start end factor"),
        "vehicle_of": describe.attributes(day.vehicle_of(day.fleet[0], 7), describe.VEHICLE),
        "limits": [day.vehicles["van 1"].limits == other.limits for other in day.vehicles.values()],
        "underway": day.underway("van 1"),
    }


def changed_days():
    day = plain_day()
    estimated = read_day("towns.csv")
    doubled = replace(day, matrix=day.matrix * 2)
    bare = Day(depot=day.depot, stops=day.stops[:1], matrix=np.array([[0, 60], [90, 0]], np.int32))
    whole = Day(
        depot=day.depot,
        stops=day.stops,
        matrix=day.matrix + 30,
        fleet=day.fleet,
        rules=replace(day.rules, margin_percent=20),
        estimate=replace(day.estimate, detour=1.6, speed_kmh=28),
        estimated=frozenset({"A", "B"}),
        from_roads=frozenset({"C"}),
        caveats=("Times are from last winter.",),
        warnings=InputError("a doubt of our own").problems,
        progress=None,
    )
    return {
        "built with defaults": describe.day(bare),
        "built whole": [describe.travel(whole), describe.plan(check(whole, MORNING))],
        "other matrix": [describe.travel(doubled), check(doubled, MORNING).travel],
        "other matrix, still estimated": describe.travel(replace(estimated, matrix=estimated.matrix + 1)),
        "no longer estimated": describe.travel(replace(estimated, estimated=frozenset())),
        "other sources": describe.travel(replace(day, estimated=frozenset("A"), from_roads=frozenset("BC"))),
        "other caveats": describe.travel(replace(whole, caveats=("One.", "Two."))),
        "other stops": describe.travel(replace(whole, stops=tuple(replace(s, weight=1) for s in whole.stops))),
        "fewer stops": describe.travel(replace(day, stops=day.stops[:2], matrix=day.matrix[:3, :3].copy())),
        "without": describe.travel(whole.without(frozenset("AC"))),
        "with_counts": list(day.with_counts({"Van": 2, "pickup": 0}).vehicles),
        "with_stop": [stop.label for stop in with_stop(day, "B", name="").stops],
        "same_inputs": [day.same_inputs(other) for other in (plain_day(), doubled, with_stop(day, "A", weight=1))],
        "wrong shape": refusal(replace, day, matrix=bare.matrix),
        "wrong type": refusal(replace, day, matrix=day.matrix.astype(float)),
        "negative time": refusal(replace, day, matrix=-day.matrix),
        "same id": refusal(replace, day, stops=day.stops[:1] * 4),
        "unknown type": refusal(day.with_counts, {"lorry": 1}),
    }


def reading_options():
    def read(*files, **options):
        day = read_day(*files, options=ReadOptions(**options))
        return {
            "places": describe.columns(day.places, "id name position weight opening_hours"),
            "matrix": day.matrix.tolist(),
            "labels": list(day.labels),
            "warnings": list(map(str, day.warnings)),
        }

    def asked_and_answered(*files):
        try:
            read_day(*files)
        except InputError as error:
            chosen = [ReadOptions().choosing(choice) for choice in error.problems[0].choices]
            stops = [describe.columns(read_day(*files, options=o).stops, "id weight opening_hours") for o in chosen]
            return {"asked": describe.error(error), "options": list(map(describe.options, chosen)), "stops": stops}
        return "not asked"

    bare_times = written("bare.csv", "id,type,window_start,window_end\nD,depot,07:00,20:00\nA,,{},{}\n")
    styles = {
        "clock": (8.5, 9.25),
        "hours": (8.5, 9.25),
        "hhmm": (830, 915),
        "since-opening": (60, 90),
        "since-midnight": (600, 660),
        "seconds": (36000, 39600),
    }
    template = Path(bare_times).read_text()
    times = {
        style: read_day(written("t.csv", template.format(*edges)), "times.csv", options=ReadOptions(times=style))
        for style, edges in styles.items()
    }
    no_depot = written("no_depot.csv", "id,lat,lon,weight_kg\nA,40.75,14.5,1\nB,40.63,14.4,2\n")
    slow = replace(plain_day().estimate, detour=2, speed_kmh=20)
    (swap,) = (choice for warning in read_day(*WARNED["swapped"]).warnings for choice in warning.choices)
    return {
        "columns, unit": read("twice.csv", "twice_times.csv", columns={"Massa": "weight_kg"}, matrix_unit="s"),
        "ignored": read("list.csv", "times.csv", columns={"weight_kg": "ignore"}, matrix_unit="min"),
        "hours": read("two_stops.csv", "hours.csv", matrix_unit="h"),
        "encoding": read("dos.csv", "times.csv", encoding="cp850"),
        "depot by label": read(no_depot, "times.csv", depot="E"),
        "depot by position": read(no_depot, depot="40.7,14.48"),
        "depot by address": read(no_depot, depot="Via Napoli 1, Pompei"),
        "estimate": read("two_stops.csv", estimate=slow),
        "times": {style: day.stop("A").opening_hours for style, day in times.items()},
        "which times": asked_and_answered(written("t.csv", template.format(8.5, 9.5)), "times.csv"),
        "which decimal": asked_and_answered(written("d.csv", "id;type;weight_kg\nD;depot;\nA;;1.250\n"), "times.csv"),
        "which sheet": asked_and_answered(write_two_lists("week.xlsx"), "times.csv"),
        "choosing columns": describe.options(ReadOptions(columns={"x": "ignore"}).choosing(swap)),
    }


def instances():
    vrplib = """NAME : tiny\nTYPE : CVRP\nDIMENSION : 3\nEDGE_WEIGHT_TYPE : EUC_2D\nCAPACITY : 10
NODE_COORD_SECTION\n1 0 0\n2 3 4\n3 7 1\nDEMAND_SECTION\n1 0\n2 4\n3 5\nDEPOT_SECTION\n1\n-1\nEOF\n"""
    solomon = """TINY\n\nVEHICLE\nNUMBER CAPACITY\n2 10\n\nCUSTOMER
CUST NO. XCOORD. YCOORD. DEMAND READY TIME DUE DATE SERVICE TIME\n
0 0 0 0 0 200 0\n1 3 4 4 10 50 5\n2 7 1 5 60 90 5\n"""
    return [describe.day(read_day(written(*file))) for file in (("tiny.vrp", vrplib), ("tiny.txt", solomon))]


def file_warnings():
    return {name: list(map(describe.problem, read_day(*files).warnings)) for name, files in WARNED.items()}


def errors():
    day = plain_day()
    plan = check(day, MORNING)
    bad = "id,type,weight_kg,window_start,window_end\nD,depot,,,\nA,,heavy,,\nB,,-3,,\nC,,1,9:75,\n"
    own = InputError("text", "more text")
    return {
        "one text": [describe.error(InputError("text")), InputError("text").args],
        "two texts": describe.error(own),
        "from problems": describe.error(InputError(*read_day(*WARNED["in seconds"]).warnings, "text")),
        "service": [str(ServiceError("text")), isinstance(ServiceError(), Exception), isinstance(own, ServiceError)],
        "no file": refusal(read_day, "missing.csv"),
        "empty file": refusal(read_day, written("empty.csv", "")),
        "bad cells": refusal(read_day, written("bad.csv", bad), "times.csv"),
        "no times": refusal(read_day, "twice.csv"),
        "not in the matrix": refusal(read_day, "list.csv", "hours.csv"),
        "bad fleet": refusal(read_day, "list.csv", "times.csv", written("f.csv", "name,count\nvan,1\npickup,many\n")),
        "bad traffic": refusal(read_day, "list.csv", "times.csv", None, "fleet.csv"),
        "stranger": refusal(read_routes, "routes_with_a_stranger.csv", day),
        "not in the fleet": refusal(read_routes, "two_routes.csv", day),
        "check a vehicle": refusal(check, day, {"van 9": ["A"]}),
        "check a stop": refusal(check, day, {"van 1": ["Z"]}),
        "engine": refusal(solve, day, engine="magic"),
        "time limit": refusal(solve, day, time_limit=0),
        "seed": refusal(solve, day, seed=-1),
        "iterations": refusal(solve, day, engine="exact", iterations=5),
        "beyond the engine": refusal(solve, courier_day(), engine="exact"),
        "demand": refusal(what_if, day, {"van": [1]}, demand=0),
        "too many fleets": refusal(what_if, day, {"van": range(100)}),
        "cancel": refusal(replan, plan, 9 * HOUR, cancel=["Z"]),
        "late": refusal(replan, plan, 9 * HOUR, late={"van 9": 60}),
    }


def checked_plans():
    day = courier_day()
    orders = read_routes("courier_routes.csv", day)
    plan = check(day, orders, objective="cost", use_all=True)
    Path("dos_routes.csv").write_bytes("vehicle,stop\nvan 1,Caffè Aurora\n".encode("cp850"))
    built = Plan(
        day=day, routes=plan.routes, unserved=(), violations=(), proved=True, lower_bound=1.5, warnings=("A.",)
    )
    return {
        "orders": describe.plain(orders),
        "by sequence": describe.plain(read_routes(Path("late_routes.csv"), day)),
        "by name": describe.plain(read_routes("dos_routes.csv", day, options=ReadOptions(encoding="cp850"))),
        "plan": [isinstance(plan, Plan), plan.day is day, describe.plan(plan), describe.routes(plan)],
        "values": {objective: check(day, orders, objective=objective).value for objective in OBJECTIVES},
        "no routes": describe.attributes(check(day, {}), describe.PLAN),
        "own warnings": plan_json(replace(plan, warnings=("Call the hotel.", "Mind the gate.")))["warnings"],
        "built": describe.attributes(built, describe.PLAN),
    }


def violations():
    day = plain_day()
    courier = courier_day()
    at_nine = with_rules(day, depart=9 * HOUR)

    out = replan(check(at_nine, {"van 1": ["A", "C"]}), 9 * HOUR + MINUTE, time_limit=BRIEFLY)
    cases = {
        "window": (day, {"van 1": ["C", "A"]}),
        "window after parking": (with_rules(day, parking=4 * MINUTE), {"van 1": ["C", "A"]}),
        "window to finish in": (with_rules(open_only(day, "A", 9, 9.05), window_rule="finish"), {"van 1": ["A"]}),
        "capacity": (day, {"van 1": ["E"]}),
        "capacity on collecting": (with_stop(day, "E", kind="collection"), {"van 1": ["E"]}),
        "volume": (with_vans(courier, volume_capacity=1_250_000), {"van 1": ["A"]}),
        "shift": (with_vans(at_nine, shift=window(day, 8, 10)), {"van 1": ["B"]}),
        "shift at the depot": (open_only(day, "D", 8, 10), {"van 1": ["C"]}),
        "working-time": (with_vans(day, max_work=HOUR), {"van 1": ["B"]}),
        "break too late": (with_vans(at_nine, rest=break_between(9, 9.25)), {"van 1": ["B"]}),
        "trips": (day, {"van 1": ["A", "D", "C"]}),
        "needs and pin": (courier, {"pickup 1": ["A", "B"]}),
        "no-road": (without_road(day, "A", "E"), {"pickup 1": ["A", "E"]}),
        "duplicate": (day, {"van 1": ["C"], "pickup 1": ["C"]}),
        "on-board elsewhere": (out.day, {"van 1": ["A"], "pickup 1": ["C"]}),
        "on-board at a reload": (out.day, {"van 1": ["A", "D", "C"]}),
        "on-board not yet": (out.day, {"van 1": ["A", "C", "B"]}),
    }
    plans = {name: check(*case) for name, case in cases.items()}
    return {name: [describe.faults(plan)["violations"], plan_json(plan)["violations"]] for name, plan in plans.items()}


def reasons_and_remedies():
    whole = plain_day()
    day = with_vans(whole.without(frozenset("CE")))
    alone = day.without(frozenset("A"))
    heavy = replace(whole, stops=tuple(replace(stop, weight=900 * KG) for stop in whole.stops))
    short_shift = with_vans(alone, shift=window(day, 8, 9))
    first = {"van 1": ["A"]}
    morning = check(with_vans(whole.without(frozenset("E"))), {"van 1": ["A", "B"]})
    out = replan(morning, 9 * HOUR, late={"van 1": 3 * HOUR}, time_limit=BRIEFLY)
    cases = {
        "room on a route": (day, first),
        "no vehicles": (with_vans(alone, count=0), {}),
        "weight": (with_stop(alone, "B", weight=1200 * KG), {}),
        "volume": (with_vans(with_stop(alone, "B", volume=2_500_000), volume_capacity=2_000_000), {}),
        "window": (open_only(alone, "B", 8, 8.5), {}),
        "window to finish in": (with_rules(open_only(alone, "B", 8, 8.75), window_rule="finish"), {}),
        "another stop's window": (with_stop(open_only(day, "B", 8, 8.75), "B", service=20 * MINUTE), first),
        "opens late": (open_only(alone, "B", 17.5, 18), {}),
        "shift": (short_shift, {}),
        "shift and depot": (open_only(short_shift, "D", 8, 9.25), {}),
        "working time": (with_vans(alone, max_work=HOUR), {}),
        "break": (with_vans(with_rules(alone, depart=8 * HOUR), rest=break_between(8.25, 8.5)), {}),
        "needs": (with_stop(alone, "B", needs=frozenset({"ztl", "fridge"})), {}),
        "needs of a pinned stop": (with_stop(alone, "B", needs=frozenset({"ztl"}), vehicle="van 1"), {}),
        "weight of a pinned stop": (with_stop(whole.without(frozenset("ABC")), "E", vehicle="van 1"), {}),
        "pinned to a stranger": (with_stop(alone, "B", vehicle="van 9"), {}),
        "no road": (without_road(alone, "D", "B"), {}),
        "second trip": (with_vans(heavy.without(frozenset("CE"))), first),
        "third trip": (
            with_vans(heavy.without(frozenset("E")), max_trips=2, reload=10 * MINUTE),
            {"van 1": ["A", "D", "B"]},
        ),
        "after a re-plan": (out.day, out.orders),
    }
    plans = {name: check(*case) for name, case in cases.items()}
    return {name: [describe.faults(plan), unserved(plan)] for name, plan in plans.items()}


def unserved(plan):
    """With the kinds of remedy that this program knows."""
    entries = plan_json(plan)["unserved"]
    return [entry | {"remedies": [each for each in entry["remedies"] if each["kind"] != "late"]} for entry in entries]


def solved_plans():
    day = plain_day()
    best = solve(day)
    heard = []
    notices = []
    told = solve(day, engine="exact", seed=3, time_limit=60, on_plan=heard.append, on_notice=notices.append)
    routed = []
    routing = solve(
        day,
        engine="routing",
        time_limit=60,
        on_plan=routed.append,
        cancelled=lambda: any(plan.rank == best.rank for plan in routed),
    )
    free = replace(day, fleet=tuple(replace(kind, fixed_cost=0, cost_per_hour=0) for kind in day.fleet))
    outcome = "status value lower_bound proved orders"
    return {
        "best": describe.plan(best),
        "objectives": {
            objective: describe.attributes(solve(day, objective=objective), "objective status value lower_bound")
            for objective in OBJECTIVES
        },
        "use_all": describe.attributes(solve(day, use_all=True), outcome),
        "exact": [describe.attributes(told, outcome), heard[-1].orders == told.orders, notices],
        "routing": describe.attributes(routing, outcome),
        "search": describe.attributes(solve(day, engine="search", iterations=500, seed=7), outcome),
        "start": solve(day, start=best.orders, cancelled=lambda: True).orders == best.orders,
        "locked": describe.attributes(solve(day, start={"van 1": ["B"]}, locked=["van 1"], iterations=500), outcome),
        "partial": describe.plan(solve(day.with_counts({"pickup": 0}))),
        "no costs": list(solve(free, objective="cost").warnings),
        "idle vehicles": list(solve(day.with_counts({"van": 5}), use_all=True).warnings),
    }


def scenarios():
    day = plain_day()
    heard = []
    notices = []
    found = what_if(day, {"van": range(2), "pickup": [0, 1]}, on_scenarios=heard.append, on_notice=notices.append)
    (scaled,) = what_if(
        day, {"van": [1]}, demand=1.3, objective="cost", use_all=True, time_limit=60, seed=1, engine="exact"
    )
    return {
        "fleets": [describe.plain(scenario.fleet) for scenario in found],
        "plans": describe.columns([scenario.plan for scenario in found], "status value orders"),
        "heard": [list(map(len, heard)), notices],
        "scaled": [
            describe.attributes(scaled.plan, "status value objective use_all day.caveats day.labels"),
            [stop.weight for stop in scaled.plan.day.stops],
        ],
        "cancelled": len(what_if(day, {"van": [1, 2, 3]}, cancelled=lambda: True)),
        "built": [isinstance(found[0], Scenario), describe.plain(Scenario(check(day, {})).fleet)],
    }


def replans():
    day = plain_day()
    morning = check(day.without(frozenset("B")), {"pickup 1": ["A", "E", "C"]})
    heard = []
    notices = []
    later = replan(
        check(day, MORNING),
        now=9 * HOUR + 15 * MINUTE,
        cancel=["C"],
        late={"van 1": 30 * MINUTE},
        time_limit=BRIEFLY,
        seed=2,
        on_plan=heard.append,
        on_notice=notices.append,
    )
    return {
        "late and cancelled": [describe.plan(later), describe.progress(later.day.progress)],
        "heard": [describe.plain(heard[0].orders), notices],
        "underway": [later.day.underway("van 1").free_at, sorted(later.day.progress.by_vehicle)],
        "a new order": describe.plan(replan(morning, 8 * HOUR, day=day, cancelled=lambda: True)),
        "again": describe.plain(replan(later, 11 * HOUR, time_limit=BRIEFLY).orders),
        "back in time": refusal(replan, later, 8 * HOUR),
    }


def pickles():
    def copied(value):
        return pickle.loads(pickle.dumps(value))

    def survives(value, described):
        return described(copied(value)) == described(value)

    warned = read_day(*WARNED["untidy"])
    later = replan(check(plain_day(), MORNING), 9 * HOUR + 15 * MINUTE, cancel=["A"], time_limit=BRIEFLY)
    faulty = check(courier_day(), {"pickup 1": ["B", "A"]})
    options = ReadOptions(columns={"Massa": "weight_kg"}, decimal="comma")
    return {
        "days": [survives(day, describe.day) for day in (warned, courier_day(), later.day)],
        "plans": [survives(plan, describe.plan) for plan in (later, faulty)],
        "scenario": survives(Scenario(faulty), lambda scenario: scenario.fleet),
        "options": copied(options) == options,
        "input error": survives(InputError(*warned.warnings, "text"), describe.error),
        "service error": str(copied(ServiceError("text"))),
    }


PARTS = (
    signatures, days, changed_days, reading_options, instances, file_warnings, errors, checked_plans, violations,
    reasons_and_remedies, solved_plans, scenarios, replans, pickles,
)  # fmt: skip
