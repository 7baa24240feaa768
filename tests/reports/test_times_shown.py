"""One main time for a stop, with its slip and its lateness counted from that time."""

import io
import re
from dataclasses import replace

import pytest
from pypdf import PdfReader

from cvrptw import check
from cvrptw.dispatch.office.finding import when_served
from cvrptw.model import Break
from cvrptw.model.news import News
from cvrptw.model.units import MINUTE
from cvrptw.planning.driver_message import driver_message
from cvrptw.planning.replan import as_it_stands, replan
from cvrptw.reports.exports import exported
from cvrptw.reports.office.summary import late_stops
from cvrptw.reports.sheets.route_sheets import day_records
from tests.days import at, base, day_of, stop, van


def waiting_plan(**more):
    """The van reaches B at about 09:40, and waits until 15:00."""
    return check(day_of(stop("A", "09:00-09:24"), stop("B", "15:00-15:30"), **more), {"van 1": "AB"})


def pdf_text(plan):
    return " ".join(PdfReader(io.BytesIO(exported(plan, "pdf")["routes.pdf"])).pages[0].extract_text().split())


def phone_text(plan):
    return exported(plan, "html")["route-van-1.html"].decode()


def test_a_stop_that_is_waited_for_shows_when_it_is_served():
    plan = waiting_plan()
    assert "2 15:00 arrive 09:39 leave 15:05" in pdf_text(plan)
    assert re.findall(r'class="time">(.*?)<', phone_text(plan)) == ["09:14", "09:24", "15:00", "15:15"]
    assert "15:00 2. B" in str(driver_message(plan, "van 1", plan.routes[0]))
    assert when_served(plan, plan.day.stop("B")).endswith("stop 2 at 15:00 · Open 15:00–15:30 · can slip 30 min")
    assert day_records(plan, for_people=True)[2]["slack_min"] == 30
    assert day_records(plan)[2]["slack_min"] == 351


@pytest.mark.parametrize(
    "more", [{"parking": 4 * MINUTE}, {"fleet": [van(rest=Break(1800, at("12:00"), at("14:00")))]}]
)
def test_parking_and_a_break_take_nothing_from_the_slip(more):
    assert waiting_plan(**more).routes[0].visits[1].slip == 30 * MINUTE


def test_a_delay_uses_up_the_slip_of_the_stop_being_driven_to():
    plan = check(day_of(stop("A", "09:00-10:00")), {"van 1": "A"})
    delayed = as_it_stands(plan, at("09:05"), [News("late", at("09:05"), "van 1", length=20 * MINUTE)])
    assert when_served(delayed, plan.day.stop("A")).endswith("at 09:30 · Open 09:00–10:00 · can slip 30 min")


@pytest.mark.parametrize(
    ("seconds", "time", "late"), [(40, "12:00", "40 s"), (61, "12:01", "1 min"), (119, "12:01", "1 min")]
)
def test_lateness_is_rounded_as_the_time_beside_it(seconds, time, late):
    day = day_of(stop("A", "09:00-12:00"), leg=180)
    day = replace(day, legs=replace(day.legs, seconds=day.matrix + seconds))
    assert check(day, {"van 1": "A"}).violations[0].message == f"Van 1 reaches A at {time}, {late} after it closes."
    allowed = check(replace(day, rules=replace(day.rules, late_allowed=5 * MINUTE)), {"van 1": "A"})
    assert late_stops(allowed) == [f"Van 1 is {late} late at A (09:00–12:00)."]
    assert f"{late} late" in str(driver_message(allowed, "van 1", allowed.routes[0]))
    row = day_records(allowed)[1]
    assert (row["start"], row["late_min"], row["remarks"]) == (time, 1, f"LATE by {late}.")


@pytest.mark.parametrize("try_again", [True, False])
def test_the_cash_and_goods_of_a_stop_that_failed_are_counted_once(try_again):
    plan = check(day_of(stop("A", cash=2500, parcels=2), stop("B")), {"van 1": "AB"})
    failed = replan(
        plan, at("09:12"), news=[News("failed", at("09:12"), "van 1", "A", try_again=try_again)], time_limit=0.05
    )
    rows = day_records(failed)
    assert [sum(row.get(name) or 0 for row in rows) for name in ("cash_eur", "parcels", "weight_kg")] == [25, 2, 20]


@pytest.mark.parametrize(
    ("end", "order", "is_said"), [("H", "AP", True), ("last", "AP", True), ("", "AP", False), ("H", "PDA", False)]
)
def test_goods_that_go_home_with_a_vehicle_are_named(end, order, is_said):
    stops = stop("A"), stop("P", kind="collection", kg=40)
    day = day_of(*stops, bases=[base("H", kind="home")], fleet=[van(end_place=end, max_trips=2)])
    plan = check(day, {"van 1": order})
    message = str(driver_message(plan, "van 1", plan.routes[0]))
    for text in (pdf_text(plan), phone_text(plan), message, day_records(plan)[-1]["remarks"]):
        assert ("the goods collected stay on board (40 kg): P." in text) == is_said
