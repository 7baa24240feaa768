from dataclasses import replace

import numpy as np
import pytest

from cvrptw import check
from cvrptw.reports.diagram import layout
from cvrptw.reports.gantt import gantt, spans_of
from cvrptw.reports.summary import quality
from tests.days import day_of, hostile_day, stop, town_day


def test_the_gantt_accounts_for_every_second(courier_plan):
    for route in courier_plan.routes:
        spans = list(spans_of(route))
        assert [span.start for span in spans] == [route.depart, *(span.end for span in spans[:-1])]
        assert spans[-1].end == route.back
        assert sum(span.end - span.start for span in spans if span.kind == "drive") == route.travel
    assert {"Drive", "Park", "Service", "Break"} <= {
        trace.name for trace in gantt(courier_plan, courier_plan.routes).data
    }


def test_opened_out_it_has_a_row_and_a_window_for_each_stop():
    plan = check(day_of(stop("A", "09:00-09:30", "09:40-10:00"), stop("B")), {"van 1": list("ADB")})
    figure = gantt(plan, plan.routes, by_stop=True)
    traces = {trace.name: trace for trace in figure.data}
    assert figure.layout.yaxis.ticktext == ("1. A", "depot", "2. B", "depot")
    corners = traces["Window"]
    assert ([round(top) for top in corners.y[::6]], corners.x[:2]) == ([0, 0, 2], (9, 9.5))


def test_names_reach_plotly_as_text():
    plan = check(hostile_day(), {"<b>../=van 1": ["S0"]})
    figure = gantt(plan, plan.routes, by_stop=True)
    texts = [*figure.layout.yaxis.ticktext, *(text for trace in figure.data for text in trace.hovertext or ())]
    assert "&lt;img" in texts[0] and not any("<" in text.replace("<br>", "") for text in texts)


def test_the_diagram_keeps_the_proportions_of_the_matrix():
    day = town_day(250)
    points = layout(day)
    assert np.linalg.norm(points[:, None] - points, axis=2) == pytest.approx(day.matrix, abs=30)


def test_a_gap_is_rounded_against_us(published):
    assert quality(published) == ""
    assert quality(replace(published, lower_bound=289.99)) == "Within 0.1% of the best possible."
