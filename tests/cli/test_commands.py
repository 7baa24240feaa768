import json
import signal
import subprocess
import sys

import pytest

from cvrptw.files.samples import CASE_STUDY, PENINSULA
from cvrptw.reports.data.day_files import day_workbook
from tests.days import CASE_STUDY_ARGUMENTS as DAY
from tests.days import HOSTILE_NAMES, hostile_day

PUBLISHED = ("--routes", CASE_STUDY.file("published_routes"))


def test_solve_prints_the_promised_keys(cli):
    ran = cli("solve", *DAY, "--json", "--time-limit", 120)
    plan = json.loads(ran.out)
    expected = {"status": "optimal", "objective": "travel", "lower_bound": 124, "travel_min": 124, "working_min": 269}
    assert (
        ran.status == 0 and plan.items() >= (expected | {"vehicles_used": 1, "unserved": [], "violations": []}).items()
    )
    (route,) = plan["routes"]
    assert route.keys() >= {"vehicle", "type", "depart", "return", "travel_min", "working_min"}
    assert len(route["stops"]) == 29 and route["stops"][0].keys() >= {"id", "arrive", "start", "leave", "slack_min"}
    assert any("reconstruction" in label for label in plan["labels"])


def test_check_exits_1_and_names_the_late_stop(cli):
    ran = cli("check", *DAY, *PUBLISHED)
    assert (
        ran.status == 1 and "(290 min)" in ran.out and "Customer 13" in ran.out and "27 min after it closes" in ran.out
    )


def test_exported_sheets_check_to_the_same_plan(cli, tmp_path):
    (tmp_path / "route-van-9.csv").touch()
    solved = cli(
        "solve", *DAY, "--use-all", "--iterations", 2000, "--json", "--out", tmp_path, "--format", "csv,xlsx,pdf,gpx"
    )
    assert "not from this plan: route-van-9.csv" in solved.err
    assert {"route-van-3.csv", "routes.xlsx", "routes.pdf", "routes.gpx"} <= {path.name for path in tmp_path.iterdir()}
    checked = cli("check", *DAY, "--routes", tmp_path / "routes.csv", "--json")
    assert json.loads(checked.out)["routes"] == json.loads(solved.out)["routes"]


def test_the_date_names_the_sheets_and_a_wrong_one_is_refused(cli, tmp_path):
    (tmp_path / "routes-2027-03-30.pdf").touch()
    ran = cli("check", *DAY, *PUBLISHED, "--date", "31/03/2027", "--json", "--out", tmp_path, "--format", "html")
    assert json.loads(ran.out)["date"] == "2027-03-31" and (tmp_path / "route-van-3-2027-03-31.html").exists()
    assert "not from this plan: routes-2027-03-30.pdf" in ran.err
    refused = cli("check", *DAY, *PUBLISHED, "--date", "2027-02-30")
    assert (
        refused.status == 2 and '--date takes a date such as 2027-03-31 or 31/03/2027, not "2027-02-30"' in refused.err
    )


def test_what_if_exits_0_even_with_stops_left_out(cli):
    arguments = ("what-if", *DAY, "--vans", "1-2", "--pickups", "0-1", "--demand", 3, "--time-limit", 0.5)
    ran = cli(*arguments, "--json")
    scenarios = json.loads(ran.out)["scenarios"]
    assert ran.status == 0 and [s["fleet"] for s in scenarios] == [
        {"van": v, "pickup": p} for v in (1, 2) for p in (0, 1)
    ]
    assert scenarios[0]["plan"]["unserved"][0]["remedies"][-1]["message"].startswith("Add one")
    assert "The smallest fleet found to serve everyone is 1 pickup." in cli(*arguments).out


def test_replan_reports_what_changed(cli):
    ran = cli(
        "replan",
        *DAY,
        *PUBLISHED,
        "--depart",
        "10:00",
        "--now",
        "10:20",
        "--cancel",
        "30",
        "--late",
        "Van 3=5",
        "--time-limit",
        0.2,
        "--json",
    )
    plan = json.loads(ran.out)
    assert "30" in next(change for change in plan["changes"] if change["vehicle"] == "van 1")["removed"]
    assert [route["depart"] for route in plan["routes"]] == ["10:00:00"] * 3


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("solve", "nowhere.csv"), "nowhere.csv: the file cannot be opened"),
        (("solve", *DAY, "--vans", "1-3"), "needs what-if"),
        (("solve", *DAY, "--vans", "many"), 'not "many"'),
        (("solve", *DAY, "--depart", "soon"), 'not "soon"'),
        (("solve", *DAY, "--depart", "05:00"), "outside the depot's hours"),
        (("solve", *DAY, "--time-limit", "nan"), "time limit"),
        (("solve", *DAY, "--parking", "-1"), "--parking"),
        (("solve", *DAY, "--map", "x=colour"), "cannot be colour"),
        (("solve", *DAY, "--format", "doc"), 'not "doc"'),
        (("solve", *DAY, "--objective", "fun"), "fun"),
        (("what-if", *DAY, "--vans", "1-99"), "99 fleets"),
        (("replan", *DAY, *PUBLISHED, "--now", "11:00", "--late", "van 1"), "--late takes"),
        (("--host", "0.0.0.0"), "set CVRPTW_PASSWORD"),
    ],
)
def test_bad_input_exits_2_with_its_cause(arguments, cause, cli):
    ran = cli(*arguments)
    assert (ran.status, ran.out) == (2, "") and cause in ran.err


def test_names_reach_the_terminal_as_text(cli, tmp_path):
    (tmp_path / "day.xlsx").write_bytes(day_workbook(hostile_day()))
    printed = cli("solve", tmp_path / "day.xlsx", "--iterations", 10).out
    assert [name for name in HOSTILE_NAMES if name not in printed] == []


ANNOUNCING = """
import sys
from cvrptw.cli import commands
solve = commands.solve
commands.solve = lambda *a, **k: solve(*a, **k, on_plan=lambda plan: print("a plan", file=sys.stderr, flush=True))
commands.main()
"""


@pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot send Ctrl-C to one process")
@pytest.mark.parametrize("engine", ["auto", "routing"])
def test_ctrl_c_prints_the_best_plan_so_far(engine):
    day = [PENINSULA.file("deliveries"), "--matrix", PENINSULA.file("travel_times"), "--vans", "9"]
    command = [sys.executable, "-c", ANNOUNCING, "solve", *day, "--time-limit", "3000", "--engine", engine, "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as running:
        assert running.stderr.readline() == "a plan\n"
        running.send_signal(signal.SIGINT)
        out, err = running.communicate(timeout=60)
    assert json.loads(out)["routes"] and "Stopped early" in err
