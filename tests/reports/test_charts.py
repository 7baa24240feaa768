import numpy as np
import pytest

from cvrptw import check
from cvrptw.model import Position
from cvrptw.reports.charts.colours import ALARM
from cvrptw.reports.charts.diagram import layout, points_of
from cvrptw.reports.charts.fleet_chart import fleet_chart
from cvrptw.reports.charts.route_map import base_map, routes_layer
from cvrptw.reports.charts.spans import spans_of
from cvrptw.reports.charts.stop_chart import stop_chart
from cvrptw.wording import speaking
from tests.days import day_of, hostile_day, stop, town_day
from tests.reports.maps import drawn


def test_the_gantt_accounts_for_every_second(courier_plan):
    for route in courier_plan.routes:
        spans = list(spans_of(route))
        assert [span.start for span in spans] == [route.depart, *(span.end for span in spans[:-1])]
        assert spans[-1].end == route.back
        assert sum(span.end - span.start for span in spans if span.kind == "drive") == route.travel
    assert {"Drive", "Park", "Service", "Break"} <= {
        trace.name for trace in stop_chart(courier_plan, courier_plan.routes).data
    }


def test_opened_out_it_has_a_row_and_a_window_for_each_stop():
    plan = check(day_of(stop("A", "09:00-09:30", "09:40-10:00"), stop("B")), {"van 1": list("ADB")})
    figure = stop_chart(plan, plan.routes)
    traces = {trace.name: trace for trace in figure.data}
    assert figure.layout.yaxis.ticktext == ("1. A", "depot", "2. B", "depot")
    corners = traces["Window"]
    assert ([round(top) for top in corners.y[::6]], corners.x[:2]) == ([0, 0, 2], (9, 9.5))


def test_names_reach_plotly_as_text():
    plan = check(hostile_day(), {"<b>../=van 1": ["S0"]})
    figure = stop_chart(plan, plan.routes)
    texts = [*figure.layout.yaxis.ticktext, *(text for trace in figure.data for text in trace.hovertext or ())]
    assert "&lt;img" in texts[0] and not any("<" in text.replace("<br>", "") for text in texts)


def test_the_diagram_keeps_the_proportions_of_the_matrix():
    day = town_day(250)
    points = layout(day)
    assert np.linalg.norm(points[:, None] - points, axis=2) == pytest.approx(day.matrix, abs=30)


def test_a_day_without_coordinates_is_drawn_as_a_diagram_with_no_land():
    day = day_of(stop("A"), stop("B"))
    assert len(set(points_of(day).values())) == 3
    assert "land" not in drawn(base_map(day, [], [], is_diagram=True))


def test_the_legs_to_the_depot_are_cut_from_a_route_along_the_roads():
    day = town_day(2)
    depot, first, second = (place.position[:2] for place in day.places)
    shape = [depot, (41.0, 14.0), first, (41.1, 14.1), second, (41.0, 14.0), depot]
    (path,) = drawn(routes_layer(check(day, {"van 1": ["S1", "S2"]}), {"van 1": shape}))["paths"]
    assert [(each["isBaseLeg"], list(map(tuple, each["points"]))) for each in path["stretches"]] == [
        (True, shape[:3]),
        (False, shape[2:5]),
        (True, shape[4:]),
    ]


def test_the_charts_speak_italian():
    day = day_of(stop("A", "09:00-09:30"), stop("B", kg=2000))
    plan = check(day, {"van 1": ["A"]})
    with speaking("it"):
        timeline = stop_chart(plan, plan.routes)
        fleets = fleet_chart([plan])
    assert timeline.layout.yaxis.ticktext == ("1. A", "deposito")
    assert {trace.name for trace in timeline.data} == {"Fascia oraria", "Guida", "Sosta", None}
    assert timeline.data[-1].hovertext[0] == "furgone 1<br>verso A<br>Guida 09:00–09:10 (10 min)<br>Orario: 09:00–09:30"
    assert (fleets.layout.annotations[0].text, fleets.data[0].y) == ("Non servite", ("1 furgone",))
    assert fleets.data[0].marker.color == ALARM


def test_the_map_speaks_italian():
    shop = stop("A", "09:00-09:30", kg=12.5, parcels=2, vehicle="van 1", position=Position(40.7, 14.5, "approximate"))
    plan = check(day_of(shop), {"van 1": ["A"]})
    with speaking("it"):
        (marker,) = drawn(routes_layer(plan, {}))["markers"]
        texts = drawn(base_map(plan.day, [], []))["texts"]
    assert marker["lines"] == [
        "Orario: 09:00–09:30",
        "12,5 kg, 2 colli",
        "Furgone 1, tappa 1 alle 09:10",
        "Arriva alle 09:10, riparte alle 09:15",
        "Può iniziare fino a 20 min dopo le 09:10",
        "Sosta 5 min",
        "Solo furgone 1",
        "Posizione indicativa: il centro del paese.",
    ]
    assert texts["zoomIn"] == "Ingrandisci"
