"""Starts, ends, pairs, kilometres, lateness and the day's news, in everything that a plan is shown as."""

import csv
import io
import json
import re

import pytest
from pypdf import PdfReader

from cvrptw import check, plan_json, read_routes
from cvrptw.files.source import Source
from cvrptw.model.units import MINUTE
from cvrptw.reports.charts.diagram import points_of
from cvrptw.reports.charts.route_map import routes_layer
from cvrptw.reports.charts.stop_chart import stop_chart
from cvrptw.reports.exports import exported
from cvrptw.reports.office import summary, terminal
from cvrptw.reports.sheets.lines import loading_orders
from cvrptw.wording import LANGUAGES, speaking
from tests.days import day_of, random_day, stop
from tests.plans import eventful_plan, on_a_map, wide_plan
from tests.reports.maps import drawn


def sheet(plan, *columns):
    rows = csv.DictReader(exported(plan, "csv")["routes.csv"].decode().splitlines())
    return [" ".join(row[column] or "." for column in columns) for row in rows]


def printed(plan):
    pages = PdfReader(io.BytesIO(exported(plan, "pdf")["routes.pdf"])).pages
    return " ".join(" ".join(page.extract_text() for page in pages).split())


def test_json_has_kilometres_lateness_and_the_cost_in_parts():
    found = plan_json(wide_plan())
    assert (found["km"], found["km_estimated"], found["late_min"], found["cost"]) == (10, False, 5, 35)
    assert found["cost_parts"] == {"vehicles": 20, "hours": 11, "kilometres": 4}
    assert [(r["start_place"], r["end_place"], r["km"]) for r in found["routes"]] == [("H", "E", 8), ("D", None, 2)]
    assert found["routes"][1]["stops"][0]["late_min"] == 5


def test_estimated_kilometres_join_the_labels_only_where_they_count():
    day = on_a_map(day_of(stop("A")))
    by_time, by_km = (check(day, {"van 1": "A"}, objective=aim) for aim in ("travel", "distance"))
    assert plan_json(by_time)["km_estimated"] and plan_json(by_time)["labels"] == []
    assert plan_json(by_km)["labels"] == ["The kilometres are estimated: straight line × 1.4."]
    assert "Km (estimated)" in summary.figures(by_time) and "4 km (estimated)" in printed(by_time)
    assert plan_json(check(day_of(stop("A")), {"van 1": "A"}))["km"] is None


def test_a_stop_is_at_risk_inside_the_buffer_or_if_slower_driving_makes_it_late():
    stops = stop("A", "09:00-09:10"), stop("B", "09:00-09:35"), stop("C", "09:00-12:00")
    assert plan_json(check(day_of(*stops), {"van 1": "ABC"}))["at_risk"] == ["A"]
    assert plan_json(check(day_of(*stops, buffer=15 * MINUTE), {"van 1": "ABC"}))["at_risk"] == ["A", "B"]


def test_sheets_have_real_starts_and_ends_pairs_and_lateness():
    plan = wide_plan()
    assert sheet(plan, "activity", "stop", "late_min", "remarks") == [
        "depart H . .",
        "delivery A . .",
        "collection P . Goes to Q.",
        "delivery Q . Comes from P.",
        "return E . 8 km",
        "depart D . .",
        "delivery L 5 LATE by 5 min.",
        "finish . . 2 km",
    ]
    assert [[stop.id for _, stop in trip] for trip in loading_orders(plan.routes[0])] == [["A"]]
    text = printed(plan)
    for words in ("Leave from Home H", "Finish at Depot E", "Goes to Q.", "LATE by 5 min.", "ends at the last stop"):
        assert words in text
    assert summary.verdict(plan) == "All 4 stops are served. 1 stop is late."


def test_maps_and_charts_have_real_starts_and_ends_and_lateness():
    plan = wide_plan()
    layer = drawn(routes_layer(plan, {}))
    assert {m["id"]: m["kind"] for m in layer["markers"] if m["kind"]} == dict.fromkeys("DHE", "depot") | {"L": "late"}
    assert [[stretch["points"] for stretch in path["stretches"]] for path in layer["paths"]] == [
        [[list(plan.day.stop(name).position[:2]) for name in names] for names in stretches]
        for stretches in (("HA", "APQ", "QE"), ("DL",))
    ]
    figure = stop_chart(plan, plan.routes)
    assert figure.layout.yaxis.ticktext[-2:] == ("van 1 · Depot E", "hired 1 · 1. L")
    assert "Late" in {trace.name for trace in figure.data}


def test_calls_in_vain_are_not_deliveries_and_a_broken_van_does_not_come_back():
    plan = eventful_plan()
    assert sheet(plan, "sequence", "activity", "stop")[:9] == [
        ". depart D",
        "1 delivery A",
        "2 failed B",
        "3 cancelled C",
        "4 delivery F",
        ". return D",
        ". depart D",
        "1 delivery X",
        ". broken-down .",
    ]
    assert ["Assumed" in remarks for remarks in sheet(plan, "remarks")[1:5]] == [True, False, False, False]
    first, broken, _ = plan_json(plan)["routes"]
    assert [(call["id"], call["outcome"]) for call in first["calls_in_vain"]] == [("B", "failed"), ("C", "cancelled")]
    assert (broken["broken_down"], broken["end_place"]) == (True, None)
    assert all(words in printed(plan) for words in ("Failed: not served.", "(assumed)", "Broke down at 09:20"))


def random_plan(seed):
    day = on_a_map(random_day(seed, courier=True, wider=True))
    return check(day, {"van 1": [stop.id for stop in day.stops]})


@pytest.mark.parametrize("make", [wide_plan, eventful_plan, *(lambda s=s: random_plan(s) for s in range(8))])
def test_every_report_is_drawn_with_no_negative_time_and_sheets_read_back(make, capsys):
    plan = make()
    for language in LANGUAGES:
        with speaking(language):
            terminal.print_plan(plan)
            assert not re.search(r"[ (]-\d", capsys.readouterr().out)
            for kind in ("csv", "xlsx"):
                content = exported(plan, kind, for_people=True)[f"routes.{kind}"]
                assert check(plan.day, read_routes(Source("sheet", content), plan.day)).orders == plan.orders
    features = json.loads(exported(plan, "geojson")["routes.geojson"])["features"]
    assert {feature["properties"].get("id") for feature in features} >= plan.day.index.keys() - plan.day.fetching.keys()
    assert {marker["id"] for marker in drawn(routes_layer(plan, {}))["markers"]} >= points_of(
        plan.day
    ).keys() - plan.day.bases.keys() - plan.day.fetching.keys()
    rows = stop_chart(plan, plan.routes).layout.yaxis.ticktext
    assert len(rows) == sum(len(route.visits) + bool(route.vehicle.end or route.is_cut_short) for route in plan.routes)
