import json

import pytest


@pytest.fixture
def replan(cli, tmp_path, monkeypatch):
    """Van 1 is at A at 09:30 and at B at 10:05. N has no route yet."""
    monkeypatch.chdir(tmp_path)
    ids = "DABN"
    files = {
        "list.csv": ["id,type,weight_kg,window,service_min", "D,depot,,09:00-18:00,", *(f"{i},,10,,5" for i in "ABN")],
        "times.csv": ["min," + ",".join(ids), *(f"{a}," + ",".join(str(30 * (a != b)) for b in ids) for a in ids)],
        "routes.csv": ["vehicle,stop", "van 1,A", "van 1,B"],
    }
    for name, lines in files.items():
        (tmp_path / name).write_text("\n".join(lines))
    shared = "replan list.csv --matrix times.csv --vans 2 --pickups 0 --json --time-limit 0.2"
    return lambda options, *more: cli(*shared.split(), *options.split(), *more)


def starts(ran):
    return {stop["id"]: stop["start"][:5] for route in json.loads(ran.out)["routes"] for stop in route["stops"]}


@pytest.mark.parametrize(("kind", "language"), [("csv", "en"), ("csv", "it"), ("xlsx", "en")])
def test_a_second_replan_builds_on_the_sheets_of_the_first(replan, kind, language):
    first = replan(f"--routes routes.csv --now 14:00 --out out --format {kind} --language {language}")
    assert starts(replan(f"--routes out/routes.{kind} --now 14:10")) == starts(first)
    assert starts(first)["N"] == "14:30"


def test_news_and_cancellations_travel_with_the_sheets(replan):
    replan("--routes routes.csv --now 09:50 --news 09:45,failed,A,absent --cancel B --out out")
    second = replan("--routes out/routes.csv --now 10:00")
    assert starts(second) == {"N": "10:20"}
    assert [(entry["id"], entry["reason"]) for entry in json.loads(second.out)["unserved"]] == [("A", "failed")]


@pytest.mark.parametrize(
    ("news", "cause"),
    [
        ("09:45,flew,A", "--news takes a time"),
        ("09:45,break,van 1", "--news takes a time"),
        ("09:45,done,Z", "no stop Z"),
        ("09:45,done,N", "N is on no route"),
        ("11:00,done,A", "11:00"),
    ],
)
def test_news_that_cannot_be_is_refused(replan, news, cause):
    ran = replan("--routes routes.csv --now 09:50 --news", news)
    assert ran.status == 2 and cause in ran.err + ran.out


def test_a_damaged_record_of_the_day_is_refused(replan, tmp_path):
    replan("--routes routes.csv --now 14:00 --out out")
    sheet = tmp_path / "out" / "routes.csv"
    sheet.write_text(sheet.read_text().replace(",zeA", ",z"))
    ran = replan("--routes out/routes.csv --now 14:10")
    assert ran.status == 2 and "day_so_far" in ran.err + ran.out
