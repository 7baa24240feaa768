"""The counts and absences that hold for one day."""

import pytest

from cvrptw import InputError, check, replan, solve
from cvrptw.dispatch.lists import uploading
from cvrptw.dispatch.plans import todays_fleet
from cvrptw.files.source import Source
from cvrptw.reports.data.day_files import day_workbook
from cvrptw.store import Store
from cvrptw.ui.state.tab import Tab
from tests.days import at, day_of, file, stop, van
from tests.office import office_with
from tests.ui.test_pages import labelled, opened, saved_day

LIST = "id,type,lat,lon\nD,depot,40.9,14.4\nX,delivery,40.8,14.5"


def three_drivers(*stops):
    day = day_of(*(stops or map(stop, "ABC")), fleet=[van(3, drivers=("Ada", "Bea", "Ciro"))])
    return office_with(day)


def test_an_absent_drivers_vehicle_stays_in_and_the_others_keep_theirs():
    tab = three_drivers(stop("A", vehicle="van 3"), stop("B"), stop("C", vehicle="van 2"))
    tab.change_today(locked=frozenset({"van 2", "van 3"}))
    todays_fleet.set_absent(tab, ["van 2"])
    assert tab.day.drivers == {"van 1": "Ada", "van 3": "Ciro"}
    assert tab.locked == {"van 3"} and tab.notices[0][1].endswith("unlocked: C.")
    plan = solve(tab.day, use_all=True, iterations=200)
    assert plan.orders == {"van 1": ("B",), "van 3": ("A",)}


def test_tomorrows_list_has_the_usual_fleet_however_todays_was_changed():
    tab = three_drivers()
    tab.adopt(check(tab.day.with_counts({"pickup": 1}), {}), "what-if")
    todays_fleet.set_count(tab, "van", 2)
    todays_fleet.set_absent(tab, ["van 1"])
    tab = Tab.start(Store())
    assert list(tab.day.vehicles) == ["van 2", "pickup 1"]
    uploading.take_list(tab, file(LIST), None)
    assert tab.day.drivers == {"van 1": "Ada", "van 2": "Bea", "van 3": "Ciro"}
    assert len(tab.day.vehicles) == 3 and todays_fleet.is_as_usual(tab.records)


def test_an_exported_day_keeps_its_absences():
    tab = three_drivers()
    todays_fleet.set_absent(tab, ["van 2"])
    uploading.take_list(tab, Source("day.xlsx", day_workbook(tab.day, None)), None)
    assert tab.records.list_for() and tab.day.drivers == {"van 1": "Ada", "van 3": "Ciro"}


def test_a_vehicle_that_is_out_cannot_be_absent():
    tab = three_drivers()
    tab.adopt(replan(check(tab.day, {"van 1": "ABC"}), at("09:15"), time_limit=0.05), "re-planned")
    tab.typed_time = at("09:15")
    with pytest.raises(InputError, match=r"(?i)van 1"):
        todays_fleet.set_absent(tab, ["van 1"])
    assert len(saved_day().vehicles) == 3


def test_the_button_beside_solve_changes_today_and_goes_back():
    three_drivers()
    app = opened("deliveries")

    labelled(app.number_input, "Van").set_value(4).run()
    assert app.pills[0].options == ["Ada · van 1", "Bea · van 2", "Ciro · van 3", "van 4"]
    app.pills[0].set_value(["van 2"]).run()
    assert list(saved_day().vehicles) == ["van 1", "van 3", "van 4"]
    labelled(app.button, "Back to the usual fleet").click().run()
    assert list(saved_day().vehicles) == ["van 1", "van 2", "van 3"]
