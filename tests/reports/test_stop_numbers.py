"""A stop keeps the number on the driver's morning sheet, wherever it is shown."""

import json

import pytest

from cvrptw import check, read_routes
from cvrptw.dispatch.office.finding import when_served
from cvrptw.files.source import Source
from cvrptw.model.news import News
from cvrptw.planning.driver_message import driver_message
from cvrptw.planning.edit import with_orders
from cvrptw.planning.replan import as_it_stands, replan
from cvrptw.reports.charts.stop_chart import stop_chart
from cvrptw.reports.data.geo import as_geojson
from cvrptw.reports.exports import exported
from cvrptw.reports.sheets.lines import loading_orders
from cvrptw.reports.sheets.phone_sheet import phone_sheet
from cvrptw.ui.plan.route_list import _cards
from cvrptw.wording import LANGUAGES, speaking
from tests.days import at, day_of, stop
from tests.plans import on_a_map


def morning():
    return check(on_a_map(day_of(*map(stop, "ABCEF"))), {"van 1": "ABCEF"})


def after_news(try_again=False):
    """A has failed, and C is cancelled while the van drives to B."""
    failed = News("failed", at("09:12"), "van 1", "A", why="absent", try_again=try_again)
    return as_it_stands(morning(), at("09:15"), [failed, News("cancelled", at("09:15"), stop="C")])


def test_the_stops_after_a_failed_and_a_cancelled_one_keep_their_numbers():
    plan = after_news()
    route = plan.routes[0]
    assert "4. E" in str(driver_message(plan, "van 1", route))
    assert [(number, each.id) for number, each in loading_orders(route)[0]] == [(5, "F"), (4, "E"), (2, "B")]
    assert stop_chart(plan, plan.routes).layout.yaxis.ticktext[:4] == ("1. ✕ A", "2. B", "4. E", "5. F")
    assert [f"{card['number']} {card['name']}" for card in _cards(plan, route)] == ["1 ✕ A", "2 B", "4 E", "5 F"]
    assert "stop 4 at" in when_served(plan, plan.day.stop("E"))
    assert "stop 1 at 09:12 · Failed: not served." in when_served(plan, plan.day.stop("A"))
    points = [feature["properties"] for feature in json.loads(as_geojson(plan))["features"]]
    assert [point["sequence"] for point in points if "sequence" in point] == [1, 2, 4, 5]
    page = phone_sheet(plan, route, made=0).decode()
    assert "1. <bdi>A" in page and "4. <bdi>E" in page and page.count('class="stop"') == 3


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_second_try_has_the_number_of_the_first_and_reads_back(language):
    plan = with_orders(after_news(try_again=True), {"van 1": "ABEAF"})
    assert [number for number, _ in plan.routes[0].numbered] == [1, 2, 4, 1, 5]
    with speaking(language):
        sheets = exported(plan, "csv", for_people=True)["routes.csv"]
    assert read_routes(Source("routes.csv", sheets), plan.day) == {"van 1": list("ABEAF")}


def test_the_released_way_to_cancel_still_numbers_without_gaps():
    plan = replan(morning(), at("09:15"), cancel=["C"], time_limit=0.05)
    assert [number for number, _ in plan.routes[0].numbered] == [1, 2, 3, 4]
