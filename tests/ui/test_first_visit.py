"""Who is welcomed, and what the first list takes from the steps."""

import datetime

from cvrptw import check
from cvrptw.dispatch.lists import uploading
from cvrptw.dispatch.office import first_visit, set_up
from cvrptw.model import Window
from cvrptw.store import Store
from cvrptw.ui.state.tab import Tab
from tests.days import at, day_of, file, stop
from tests.office import stored
from tests.ui.test_pages import labelled, opened

NO_DEPOT = "id,lat,lon\nX,40.8,14.5"


def test_a_store_with_any_work_in_it_is_not_welcomed():
    tab = Tab.start(Store())
    assert first_visit.is_due(tab)
    tab.adopt(check(tab.day, {}), "solved")
    assert not first_visit.is_due(tab)
    Store().delete_plan(tab.latest.id)
    stored(day_of(stop("A")), title="Mine")
    assert not first_visit.is_due(tab)


def test_steps_that_are_skipped_leave_no_depot_behind():
    app = opened("welcome")
    labelled(app.button, "Plan your own day").click().run()
    assert first_visit.is_due(Tab.start(Store()))
    for _ in range(3):
        labelled(app.button, "Skip this step").click().run()
    tab = Tab.start(Store())
    assert not first_visit.is_due(tab) and set_up.usual(tab).depot is None
    uploading.take_list(tab, file(NO_DEPOT), None)
    assert tab.pending.error


def test_a_depot_that_is_not_found_holds_the_step_and_its_hours_reach_the_first_list():
    app = opened("welcome")
    labelled(app.button, "Plan your own day").click().run()
    labelled(app.text_input, "Where it is").set_value("Nowhere at all")
    labelled(app.button, "Continue").click().run()
    assert app.title[0].value == "Where is your depot?" and "was not found" in app.warning[0].value
    labelled(app.text_input, "Where it is").set_value("40.9, 14.4").run()
    labelled(app.text_input, "Opening hours").set_value("6.30-15").run()
    tab = Tab.start(Store())
    uploading.take_list(tab, file(NO_DEPOT), None)
    assert tab.day.hours == Window(at("06:30"), at("15:00"))
    assert tab.day.depot.position[:2] == (40.9, 14.4)


def test_a_shift_that_was_changed_keeps_the_end_that_was_shown():
    app = opened("welcome")
    labelled(app.button, "Plan your own day").click().run()
    labelled(app.text_input, "Where it is").set_value("40.9, 14.4").run()
    labelled(app.button, "Continue").click().run()
    assert any("the shift follows the depot" in caption.value for caption in app.caption)
    labelled(app.time_input, "Shift starts").set_value(datetime.time(8)).run()
    assert not any("the shift follows the depot" in caption.value for caption in app.caption)
    tab = Tab.start(Store())
    uploading.take_list(tab, file("id,lat,lon,window\nX,40.8,14.5,15:00-19:00"), None)
    assert tab.day.hours.end > at("18:00")
    assert tab.day.vehicles["van 1"].latest_return == at("18:00")
