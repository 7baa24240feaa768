"""The date and the drivers in the dashboard, and finding customers and days."""

import datetime

import pytest

from cvrptw import check
from cvrptw.store import SavedDay, Store
from cvrptw.ui.state import replanning, todays_fleet, uploading
from cvrptw.ui.state.finding import days_matching, stops_matching, when_served
from cvrptw.ui.state.hand_edits import HandEdits
from cvrptw.ui.state.workspace import Workspace
from tests.days import day_of, file, stop, van
from tests.ui.test_pages import labelled, opened, saved_day, turned_to

DATE = datetime.date(2021, 3, 11)
STOPS = (
    stop("A7", "09:00-10:00", name="Caffè Roma", address="Via Verdi 7, Nola", phone="081 555 0100"),
    stop("7", name="Hotel Bellavista", phone="+39 333 555 0199"),
)


def planned():
    day = day_of(*STOPS, fleet=[van(2, drivers=("Ada",))], date=DATE)
    workspace = Workspace.start(Store(), Store().save(SavedDay(title="Mine", day=day)).id)
    workspace.adopt(check(day, {"van 1": ["A7"]}), "solved")
    return workspace


def test_the_plan_follows_a_new_driver_and_date_without_being_solved_again():
    planned()
    app = turned_to(opened("fleet"), "drivers")
    labelled(app.text_input, "Driver of van 1").set_value("Ugo").run()
    labelled(app.date_input, "Delivery date").set_value(datetime.date(2021, 3, 12)).run()
    assert (saved_day().drivers, saved_day().rules.date.day) == ({"van 1": "Ugo"}, 12)
    day = Workspace.start(Store()).current_plan.day
    assert (day.drivers, day.rules.date.day) == ({"van 1": "Ugo"}, 12)


def test_an_older_plan_for_another_fleet_does_not_bring_old_names_back():
    workspace = planned()
    older = check(workspace.day.with_counts({"van": 3}), {})
    workspace.change(workspace.day.with_driver("van 1", "Ugo"))
    workspace.adopt(older, "what-if")
    assert len(workspace.day.vehicles) == 3 and workspace.current_plan.day.drivers == {"van 1": "Ugo"}


def test_naming_a_driver_is_no_step_of_the_hand_edits():
    workspace = planned()
    before = HandEdits.of(workspace, workspace.plan).history.plan
    workspace.change(workspace.day.with_driver("van 1", "Ugo"))
    assert HandEdits.of(workspace, workspace.plan).history.plan is before


def test_a_new_list_gets_the_usual_drivers_and_a_date_of_its_own():
    workspace = planned()
    before = datetime.date.today()
    uploading.take_list(workspace, file("id,type,lat,lon\nD,depot,40.9,14.4\nX,delivery,40.8,14.5"), None)
    assert workspace.day.drivers == {"van 1": "Ada"} and before <= workspace.day.rules.date <= datetime.date.today()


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
    store.save(SavedDay(title="Other", day=day_of(stop("Z"), date=datetime.date(2021, 3, 1))))
    for typed in ("2021-03-11", "11/03", "11/3/2021", "11 mar 2021", "bellavista", "mine"):
        assert [entry.title for entry in days_matching(store, typed)] == ["Mine"], typed
    assert [entry.title for entry in days_matching(store, "1/3")] == ["Other"]


def test_an_idle_vehicle_takes_the_kept_route_of_an_absent_driver():
    workspace = planned()
    todays_fleet.set_absent(workspace, ["van 1"])
    replanning.keep_routes(workspace, workspace.plan)
    assert workspace.current_plan.orders == {"van 2": ("A7",)}
    assert workspace.messages == [("success", "van 2 takes the route of van 1.")]


def test_the_live_board_names_the_driver():
    planned()
    assert any("van 1 · Ada" in text.value for text in opened("replan").markdown)
