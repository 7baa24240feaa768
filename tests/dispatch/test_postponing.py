"""Postponing from the desk."""

import datetime

import pytest

from cvrptw import InputError, check
from cvrptw.dispatch.live import news
from cvrptw.dispatch.plans import moves, postponing
from cvrptw.model.calendar import Calendar
from cvrptw.model.news import News
from cvrptw.store.calendar import CALENDAR
from tests.days import at, stop, van
from tests.dispatch.test_live_day import placed
from tests.office import another_tab, said, tab_with

# February of next year is never past, and has no holiday.
FRIDAY = datetime.date.fromisocalendar(datetime.date.today().year + 1, 6, 5)
SATURDAY, SUNDAY, MONDAY = (FRIDAY + datetime.timedelta(days) for days in (1, 2, 3))


def friday(orders=None):
    day = placed(
        stop("A", address="Via Roma 1, Pompei"),
        stop("B", address="Via Roma 2, Pompei", due=SATURDAY),
        stop("C", "15:00-16:00", address="Corso Italia 3, Sorrento", due=MONDAY),
        stop("E", "15:00-16:00", address="Via Capo 4, 80067 Sorrento (NA)", due=SATURDAY),
        fleet=[van(2)],
        date=FRIDAY,
    )
    tab = tab_with(day)
    tab.adopt(check(tab.day, orders or {"van 1": "BA", "van 2": "CE"}), "solved")
    return tab


def test_a_town_is_postponed_with_its_saving_and_taken_back():
    tab = friday()
    town = [each.id for each in postponing.by_town(postponing.postponable(tab))["Sorrento"]]
    saving = postponing.saving(tab, town)
    assert "without 2 stops" in saving and "−30" in saving and saving.endswith("No longer needed: van 2.")
    assert len(tab.day.stops) == 4

    postponing.postpone(tab, town, SATURDAY)
    other = another_tab(tab)
    assert other.current_plan.orders == {"van 1": ("B", "A")} and not other.current_plan.left_off
    assert [each.postponed_to for each in other.records.consignments.values()] == [None, None, SATURDAY, SATURDAY]
    assert not said(tab)

    tab.undo()
    assert another_tab(tab).current_plan.orders == {"van 1": ("B", "A"), "van 2": ("C", "E")}


def test_a_date_past_the_due_date_or_on_a_closed_day_gets_a_warning():
    tab = friday()
    postponing.postpone(tab, "CE", SUNDAY)
    past_due, closed = (text for _level, text in tab.notices)
    assert f"due date, Saturday {SATURDAY.day} February" in past_due and past_due.endswith("of E.")
    assert "closed on Sunday" in closed


def test_postponing_an_unserved_stop_does_not_count_as_serving_it():
    assert "served" not in postponing.saving(friday({"van 1": "B", "van 2": "CE"}), "AB")


def test_once_vehicles_are_out_only_what_is_still_at_the_depot_can_be_postponed():
    tab = friday()
    tab.typed_time = at("09:20")
    news.add(tab, News("done", at("09:15"), "van 1", "B"))
    moves.keep_routes(tab, tab.plan)
    with pytest.raises(InputError, match="on board"):
        postponing.postpone(tab, "A", MONDAY)
    postponing.postpone(tab, "C", MONDAY)
    assert another_tab(tab).current_plan.orders == {"van 1": ("B", "A"), "van 2": ("E",)}
    tab.undo()
    assert tab.current_plan.orders["van 2"] == ("C", "E")


def test_what_can_wait_follows_the_calendar_and_the_date():
    tab = friday({"van 1": "BA"})
    assert {entry.stop.id: entry.until for entry in tab.current_plan.deferred} == {"C": SATURDAY, "E": SATURDAY}

    tab.store.change_preference(CALENDAR, lambda _: Calendar(closed_weekdays=frozenset({5, 6})))
    assert not tab.current_plan
    moves.keep_routes(tab, tab.plan)
    plan = another_tab(tab).current_plan
    assert {entry.stop.id: entry.until for entry in plan.left_off} == {"E": None, "C": MONDAY}

    tab.change_today(date=MONDAY)
    assert not tab.current_plan
