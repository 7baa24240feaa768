"""The date and the drivers in the dashboard, and finding customers and days."""

import datetime

import pytest

from cvrptw import check
from cvrptw.dispatch.lists import uploading
from cvrptw.dispatch.office.finding import days_matching, stops_matching, when_served
from cvrptw.dispatch.plans import moves, todays_fleet
from cvrptw.store import Store
from cvrptw.ui.state.tab import Tab
from tests.days import day_of, file, stop, van
from tests.office import office_with, stored
from tests.ui.test_pages import labelled, opened, saved_day

DATE = datetime.date(2021, 3, 11)
STOPS = (
    stop("A7", "09:00-10:00", name="Caffè Roma", address="Via Verdi 7, Nola", phone="081 555 0100"),
    stop("7", name="Hotel Bellavista", phone="+39 333 555 0199"),
)


def planned():
    day = day_of(*STOPS, fleet=[van(2, drivers=("Ada",))], date=DATE)
    tab = office_with(day)
    tab.adopt(check(day, {"van 1": ["A7"]}), "solved")
    return tab


def test_the_plan_follows_a_new_driver_and_date_without_being_solved_again():
    planned()
    app = opened("route_sheets")
    labelled(app.text_input, "Driver of van 1").set_value("Ugo").run()
    labelled(app.date_input, "Delivery date").set_value(datetime.date(2021, 3, 12)).run()
    assert (saved_day().drivers, saved_day().rules.date.day) == ({"van 1": "Ugo"}, 12)
    day = Tab.start(Store()).current_plan.day
    assert (day.drivers, day.rules.date.day) == ({"van 1": "Ugo"}, 12)


def test_an_older_plan_for_another_fleet_does_not_bring_old_names_back():
    tab = planned()
    older = check(tab.day.with_counts({"van": 3}), {})
    todays_fleet.set_driver(tab, "van 1", "Ugo")
    tab.adopt(older, "what-if")
    assert len(tab.day.vehicles) == 3 and tab.current_plan.day.drivers == {"van 1": "Ugo"}


def test_a_new_list_gets_the_usual_drivers_and_a_date_of_its_own():
    tab = planned()
    before = datetime.date.today()
    uploading.take_list(tab, file("id,type,lat,lon\nD,depot,40.9,14.4\nX,delivery,40.8,14.5"), None)
    assert tab.day.drivers == {"van 1": "Ada"} and before <= tab.day.rules.date <= datetime.date.today()


@pytest.mark.parametrize(
    ("typed", "ids"),
    [
        ("roma CAFFE", ["A7"]),
        ("verdi", ["A7"]),
        ("7", ["7", "A7"]),
        ("+39 0815550100", ["A7"]),
        ("0199", ["7"]),
        ("?", []),
    ],
)
def test_a_stop_is_found_by_name_address_id_or_phone(typed, ids):
    assert [each.id for each in stops_matching(STOPS, typed)] == ids


def test_one_search_gives_the_vehicle_the_driver_the_time_and_the_slack():
    plan = planned().plan
    assert when_served(plan, STOPS[0]) == "van 1 · Ada · stop 1 at 09:10 · Open 09:00–10:00 · can slip 50 min"
    assert when_served(plan, STOPS[1]).startswith("Not served: ")
    app = opened("plan")
    labelled(app.text_input, "Find a customer").set_value("caffe").run()
    assert any("Ada · stop 1" in each.value for each in app.info)


def test_a_day_is_found_by_its_delivery_date_or_a_customer():
    store = planned().store
    stored(day_of(stop("Z"), date=datetime.date(2021, 3, 1)), title="Other")
    for typed in ("2021-03-11", "11/03", "11/3/2021", "11 mar 2021", "bellavista"):
        assert [entry.title for entry in days_matching(store, typed)] == ["Monday"], typed
    assert [entry.title for entry in days_matching(store, "monday")] == ["Monday", "Other"]
    assert [entry.title for entry in days_matching(store, "1/3")] == ["Other"]


def test_an_idle_vehicle_takes_the_kept_route_of_an_absent_driver():
    tab = planned()
    todays_fleet.set_absent(tab, ["van 1"])
    moves.keep_routes(tab, tab.plan)
    assert tab.current_plan.orders == {"van 2": ("A7",)}
    assert tab.notices == [("success", "van 2 takes the route of van 1.")]


def test_the_live_board_names_the_driver():
    planned()
    assert any("van 1 · Ada" in text.value for text in opened("replan").markdown)
