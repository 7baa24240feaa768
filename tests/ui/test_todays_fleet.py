"""The counts and absences that hold for one day."""

import pytest

from cvrptw import InputError, check, replan, solve
from cvrptw.files.source import Source
from cvrptw.reports.data.day_files import day_workbook
from cvrptw.store import SavedDay, Store
from cvrptw.ui.state import todays_fleet, uploading
from cvrptw.ui.state.workspace import Workspace
from tests.days import at, day_of, file, stop, van
from tests.ui.test_pages import labelled, opened, saved_day

LIST = "id,type,lat,lon\nD,depot,40.9,14.4\nX,delivery,40.8,14.5"


def three_drivers(*stops):
    day = day_of(*(stops or map(stop, "ABC")), fleet=[van(3, drivers=("Ada", "Bea", "Ciro"))])
    return Workspace.start(Store(), Store().save(SavedDay(title="Mine", day=day)).id)


def test_an_absent_drivers_vehicle_stays_in_and_the_others_keep_theirs():
    workspace = three_drivers(stop("A", vehicle="van 3"), stop("B"), stop("C", vehicle="van 2"))
    workspace.change_settings(locked=frozenset({"van 2", "van 3"}))
    todays_fleet.set_absent(workspace, ["van 2"])
    assert workspace.day.drivers == {"van 1": "Ada", "van 3": "Ciro"}
    assert workspace.saved.settings.locked == {"van 3"} and workspace.messages[0][1].endswith("unlocked: C.")
    plan = solve(workspace.day, use_all=True, iterations=200)
    assert plan.orders == {"van 1": ("B",), "van 3": ("A",)}


def test_tomorrows_list_has_the_usual_fleet_however_todays_was_changed():
    workspace = three_drivers()
    workspace.adopt(check(workspace.day.with_counts({"pickup": 1}), {}), "what-if")
    todays_fleet.set_count(workspace, "van", 2)
    todays_fleet.set_absent(workspace, ["van 1"])
    workspace = Workspace.start(Store())
    assert list(workspace.day.vehicles) == ["van 2", "pickup 1"]
    uploading.take_list(workspace, file(LIST), None)
    assert workspace.day.drivers == {"van 1": "Ada", "van 2": "Bea", "van 3": "Ciro"}
    assert len(workspace.day.vehicles) == 3 and todays_fleet.is_as_usual(workspace.day)


def test_an_exported_day_keeps_its_absences():
    workspace = three_drivers()
    todays_fleet.set_absent(workspace, ["van 2"])
    uploading.take_list(workspace, Source("day.xlsx", day_workbook(workspace.day, None)), None)
    assert workspace.saved.upload and workspace.day.drivers == {"van 1": "Ada", "van 3": "Ciro"}


def test_a_vehicle_that_is_out_cannot_be_absent():
    workspace = three_drivers()
    workspace.adopt(replan(check(workspace.day, {"van 1": "ABC"}), at("09:15"), time_limit=0.05), "re-planned")
    workspace.memory.typed_time = at("09:15")
    with pytest.raises(InputError, match=r"(?i)van 1"):
        todays_fleet.set_absent(workspace, ["van 1"])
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
