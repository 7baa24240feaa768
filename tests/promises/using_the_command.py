"""The part of the released program that runs the command line."""

import csv
import io
import json
import re
import shlex
import sys
from contextlib import redirect_stderr, redirect_stdout
from importlib.metadata import version
from pathlib import Path
from typing import NamedTuple
from unittest.mock import patch

import gpxpy
from openpyxl import load_workbook
from ortools.sat.python.cp_model import CpSolver
from pypdf import PdfReader

from cvrptw.cli import main
from tests.promises.using_python import write_two_lists, written

PLAIN = "list.csv --matrix times.csv --fleet fleet.csv"
COURIER = (
    "courier.csv --matrix times.csv --fleet courier_fleet.csv --traffic traffic.csv --parking 2 --margin 10 "
    "--routes courier_routes.csv"
)
PROSE_COLUMNS = ("window", "remarks")
"""In Italian, these are free to be translated."""


class Ran(NamedTuple):
    status: int
    out: str
    err: str


def run(arguments):
    out = io.StringIO()
    err = io.StringIO()
    status = 0
    with patch.object(sys, "argv", ["cvrptw", *shlex.split(arguments)]), redirect_stdout(out), redirect_stderr(err):
        try:
            main()
        except SystemExit as ended:
            status = ended.code or 0
    return Ran(status, out.getvalue(), err.getvalue())


def answer(arguments, *keys):
    """The exit status and the JSON, or only its `keys`."""
    ran = run(f"{arguments} --json")
    printed = json.loads(ran.out) if ran.out else {}
    return {"exit": ran.status, "stderr": ran.err, "json": {key: printed.get(key) for key in keys or printed}}


def flags():
    """An unknown flag is refused even beside --help, which spares running each command with every one."""
    shared = (
        "--matrix=x --fleet=x --vans=1 --pickups=1 --depart=9 --traffic=x --window-rule=start --parking=1 --margin=1 "
        "--roads=x --detour=1 --speed=1 --map=x=id --matrix-unit=s --decimal=point --times=clock --encoding=x "
        "--depot=x --sheet=x --json --out=x --format=csv --language=it --objective=cost"
    )
    solving = "--use-all --time-limit=1 --seed=1 --engine=auto"
    commands = {
        "": "--host=localhost --port=1 --roads=x --browser --no-browser --version",
        "solve": f"{shared} {solving} --iterations=1",
        "check": f"{shared} --routes=x",
        "what-if": f"{shared} {solving} --demand=1",
        "replan": f"{shared} --routes=x --now=9 --cancel=x --late=x=1 --time-limit=1 --seed=1",
        "prepare": "--no-such-flag",
    }
    helps = {command: run(f"{command} {known} --help") for command, known in commands.items()}
    texts = {command: re.sub(r"\x1b\[[\d;]*m|[\s│]", "", ran.out) for command, ran in helps.items()}
    return {
        "accepted": {command: ran.status == 0 for command, ran in helps.items()},
        "ten seconds by default": {command: "[default:10.0]" in text for command, text in texts.items()},
        "this machine by default": "[default:127.0.0.1]" in texts[""],
        "version": run("--version") == (0, version("cvrptw") + "\n", ""),
        "prepared": run("prepare").status,
    }


def solve_command():
    outcome = ("status", "objective", "lower_bound")
    return {
        "defaults": answer("solve list.csv --matrix times.csv"),
        "fleet": answer(f"solve {PLAIN}"),
        "counts": answer("solve list.csv --matrix times.csv --vans 0 --pickups 1", "status", "travel_min"),
        "objectives": [
            answer(f"solve {PLAIN} --objective {objective} --engine exact", *outcome)
            for objective in ("travel", "working-time", "vehicles", "cost", "balanced")
        ],
        "use all": answer(f"solve {PLAIN} --use-all --engine auto --time-limit 60", *outcome, "vehicles_used"),
        "search": answer(f"solve {PLAIN} --engine search --iterations 500 --seed 4", *outcome, "travel_min"),
    }


def check_command():
    timing = ("travel_min", "working_min", "violations", "late_if_slower", "estimated", "labels", "warnings")
    return {
        "kept": answer(f"check {PLAIN} --routes routes.csv --objective cost"),
        "broken": answer(f"check {PLAIN} --routes late_routes.csv"),
        "courier": answer(f"check {COURIER}"),
        "depart": answer(f"check {PLAIN} --routes routes.csv --depart 09:09 --window-rule start", *timing),
        "finish": answer(f"check {PLAIN} --routes routes.csv --depart 09:09 --window-rule finish", *timing),
        "estimated": answer("check towns.csv --routes two_routes.csv", *timing),
        "detour and speed": answer("check two_stops.csv --routes two_routes.csv --detour 2 --speed 20", *timing),
    }


def reading_flags():
    def loaded(arguments):
        found = answer(f"check {arguments}", "routes", "warnings")
        routes = found["json"].pop("routes") or ()
        return found | {"routes": [[r["load_kg"], r["travel_min"], r["stops"][0]["start"]] for r in routes]}

    written("one.csv", "vehicle,stop\nvan 1,A\n")
    written("by_name.csv", "vehicle,stop\nvan 1,Caffè Niccolò\n")
    written("open.csv", "id;type;Lordo;Tara kg;window_start;window_end\nD;depot;;;07:00;20:00\nA;;1.250;7;8.5;9.5\n")
    written("no_depot.csv", "id,weight_kg\nA,1\n")
    write_two_lists("week.xlsx")
    mapped = "open.csv --matrix times.csv --routes one.csv --map Lordo=weight_kg --map 'Tara kg=ignore'"
    return {
        "point, hours": loaded(f"{mapped} --decimal point --times hours"),
        "comma, clock": loaded(f"{mapped} --decimal comma --times clock"),
        "unit": [loaded(f"two_stops.csv --matrix hours.csv --routes one.csv --matrix-unit {u}") for u in ("min", "h")],
        "seconds": loaded("two_stops.csv --matrix seconds_and_a_gap.csv --routes one.csv --matrix-unit s"),
        "encoding": loaded("dos.csv --matrix times.csv --routes by_name.csv --encoding cp850"),
        "depot": loaded("no_depot.csv --matrix times.csv --routes one.csv --depot E"),
        "sheet": loaded("week.xlsx --matrix times.csv --routes one.csv --sheet Monday"),
    }


def what_if_command():
    scaled = answer(
        f"what-if {PLAIN} --vans 0,1 --demand 1.3 --objective cost --use-all --time-limit 60 --seed 1 --engine exact"
    )
    plans = [scenario["plan"] for scenario in scaled["json"].pop("scenarios")]
    return {
        "ranges": answer("what-if list.csv --matrix times.csv --vans 0-1 --pickups 0-1 --out fleets"),
        "files": files_in("fleets"),
        "scaled": [scaled, [[plan[key] for key in ("status", "objective", "lower_bound", "labels")] for plan in plans]],
        "none is enough": answer(f"what-if {PLAIN} --pickups 0", "smallest_fleet"),
    }


def replan_command():
    def changes(routes, arguments):
        written(
            "driven.csv", "vehicle,stop\n" + "".join(f"{name},{stop}\n" for name, stops in routes for stop in stops)
        )
        return answer(f"replan {PLAIN} --routes driven.csv --time-limit 0.1 {arguments}", "status", "changes")

    morning = [("van 1", "AC"), ("pickup 1", "EB")]
    return {
        "whole": answer(
            f"replan {PLAIN} --routes routes_with_a_stranger.csv --now 09:15 --cancel C "
            "--late 'van 1=10' --late 'Pickup1=2.5' --objective working-time --time-limit 0.1 --seed 3"
        ),
        "nothing": changes(morning, "--now 09:00"),
        "stays": changes([("van 1", "C"), ("pickup 1", "AEB")], "--now 08:00 --cancel C"),
        "not served": changes(morning, "--now 09:15 --late 'van 1=540'"),
        "moved": changes([("van 1", "A"), ("pickup 1", "E")], "--now 08:00 --late 'van 1=120' --cancel B --cancel C"),
        "called out": changes([("van 1", "AC")], "--now 09:15 --cancel B"),
        "reordered": changes([("pickup 1", "CA")], "--now 08:00 --cancel B --cancel E --vans 0"),
    }


def printed_text():
    """Without --json the layout is free, but the same things are said."""

    def said(arguments):
        plan = answer(arguments)["json"]
        remedies = [remedy for entry in plan["unserved"] for remedy in entry["remedies"]]
        told = [*plan["violations"], *plan["unserved"], *remedies, *plan.get("changes", ()), *plan["routes"]]
        ran = run(arguments)
        sentences = [*(entry.get("message") or entry["vehicle"] for entry in told), *plan["labels"], *plan["warnings"]]
        return {"exit": ran.status, "said": [sentence for sentence in sentences if sentence in ran.out]}

    table = run(f"what-if {PLAIN} --pickups 0-1")
    return {
        "check": said(f"check {PLAIN} --routes late_routes.csv --margin 5"),
        "replan": said(f"replan {PLAIN} --routes routes.csv --now 09:15 --cancel C --time-limit 0.1"),
        "what-if": [table.status, "1 van + 1 pickup" in table.out],
    }


def exit_statuses():
    refused = [
        "solve missing.csv --json",
        "solve list.csv --matrix hours.csv",
        f"solve {PLAIN} --vans 1-2",
        f"solve {PLAIN} --vans many",
        f"solve {PLAIN} --depart 05:00",
        f"solve {PLAIN} --parking -1",
        f"solve {PLAIN} --map Massa",
        f"solve {PLAIN} --format doc",
        f"solve {PLAIN} --out list.csv",
        f"solve {PLAIN} --time-limit 0",
        f"solve {PLAIN} --seed -1",
        f"solve {PLAIN} --engine routing --parking 1",
        f"replan {PLAIN} --routes routes.csv --now soon",
        f"replan {PLAIN} --routes routes.csv --now 09:00 --late 'van 1'",
        f"--roads map.osm solve {PLAIN}",
    ]
    true_value = CpSolver.value
    with patch.object(CpSolver, "value", lambda solver, expression: 2 * true_value(solver, expression)):
        faulty = run(f"solve {PLAIN} --engine exact --json")
    return {
        "bad input": {arguments: without_later_formats(run(arguments)) for arguments in refused},
        "bad usage": [run(arguments).status for arguments in ("solve", f"check {PLAIN}", f"solve {PLAIN} --nonsense")],
        "an engine proves too much": [faulty.status, faulty.out, "fault of the program" in faulty.err],
    }


def without_later_formats(ran):
    """The error that lists the formats may list more of them."""
    return ran._replace(err=ran.err.replace("gpx,html", "gpx"))


def files_in(folder):
    return sorted(path.relative_to(folder).as_posix() for path in Path(folder).rglob("*") if path.is_file())


def lines_of(path):
    """With any byte-order mark, and the ends of the lines, left in."""
    return Path(path).read_bytes().decode().splitlines(keepends=True)


def pdf_holds(path):
    text = " ".join(page.extract_text() for page in PdfReader(path).pages)
    return {word: word in text for word in ("Hotel Bellavista", "Corso Italia 3", "13:00")}


def without_day_so_far(lines):
    """A re-plan's sheet may have gained this last column."""
    if not lines[0].rstrip().endswith(",day_so_far"):
        return lines
    return [re.sub(r",[^,\r\n]*(?=\s*$)", "", line) for line in lines]


def english_files():
    ran = run(f"check {COURIER} --out all --format csv,xlsx,pdf,geojson,gpx --language en")
    run(f"check {PLAIN} --routes late_routes.csv --out broken")
    run(f"replan {PLAIN} --routes routes.csv --now 09:15 --time-limit 0.1 --out later")
    sheets = ("all/routes", "all/route-van-1", "all/unserved", "broken/routes", "later/routes")
    gpx = gpxpy.parse(Path("all/routes.gpx").read_text(encoding="utf-8"))
    return {
        "exit": ran.status,
        "names": {folder: files_in(folder) for folder in ("all", "broken", "later")},
        "csv": {sheet: without_day_so_far(lines_of(f"{sheet}.csv")) for sheet in sheets},
        "xlsx": [[sheet.title, list(sheet.values)] for sheet in load_workbook("all/routes.xlsx")],
        "pdf": pdf_holds("all/routes.pdf"),
        "geojson": json.loads(Path("all/routes.geojson").read_bytes()),
        "gpx": [
            [route.name, route.description, [[p.latitude, p.longitude, p.name, p.description] for p in route.points]]
            for route in gpx.routes
        ],
        "read back": [answer(f"check {COURIER} --routes all/routes.{kind}", "working_min") for kind in ("csv", "xlsx")],
    }


def italian_files():
    def without_prose(path):
        text = path.read_bytes().decode()
        header, *rows = csv.reader(io.StringIO(text.removeprefix("\ufeff")), delimiter=";")
        kept = [number for number, name in enumerate(header) if name not in PROSE_COLUMNS]
        return {"marked": text.startswith("\ufeff"), "header": header, "rows": [[row[n] for n in kept] for row in rows]}

    ran = run(f"check {COURIER} --out it --format csv,pdf --language it")
    return {
        "exit": ran.status,
        "names": files_in("it"),
        "csv": {path.name: without_prose(path) for path in sorted(Path("it").glob("*.csv"))},
        "pdf": pdf_holds("it/routes.pdf"),
        "read back": answer(f"check {COURIER} --routes it/routes.csv", "working_min"),
    }


PARTS = (
    flags, solve_command, check_command, reading_flags, what_if_command, replan_command, printed_text, exit_statuses,
    english_files, italian_files,
)  # fmt: skip
