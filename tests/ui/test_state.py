"""A tab's state, with no Streamlit."""

import subprocess
import sys
from dataclasses import replace

import pytest

from cvrptw import check
from cvrptw.store import SavedDay, Store
from cvrptw.ui.state import solving, stop_edits, uploading
from cvrptw.ui.state.hand_edits import HandEdits
from cvrptw.ui.state.memory import PageMemory
from cvrptw.ui.state.stop_rows import row_of
from cvrptw.ui.state.tables import Draft
from cvrptw.ui.state.workspace import Workspace
from tests.days import day_of, file, stop, van

IMPORT_ALL_OF_THE_STATE = """
import importlib, pkgutil, sys
from cvrptw.ui import state
for module in pkgutil.walk_packages(state.__path__, "cvrptw.ui.state."):
    importlib.import_module(module.name)
print("cvrptw.ui.state.workspace" in sys.modules, "streamlit" in sys.modules)
"""


@pytest.fixture
def workspace():
    day = day_of(stop("A"), stop("B"), fleet=[van(2)])
    opened = Workspace.start(Store(), Store().save(SavedDay(title="Monday", day=day)).id)
    opened.adopt(check(opened.day, {"van 1": ["A", "B"]}), "solved")
    return opened


def test_a_pair_lands_where_it_is_dropped_on_the_board(workspace):
    day = day_of(stop("P", kind="collection", pair="x"), stop("Q", pair="x"), stop("A"), stop("B"))
    workspace.adopt(check(day, {"van 1": "PQAB"}), "solved")
    edits = HandEdits.of(workspace, workspace.plan)
    edits.drop("Q", "van 1", 2)
    assert edits.plan.orders["van 1"][2:] == ("Q", "B")


def test_the_state_imports_no_streamlit():
    ran = subprocess.run([sys.executable, "-c", IMPORT_ALL_OF_THE_STATE], capture_output=True, text=True, check=True)
    assert ran.stdout.split() == ["True", "False"]


def test_opening_a_day_forgets_the_pages_memory_but_not_a_pending_upload(workspace):
    workspace.memory.what_if.growth_percent = 20
    uploading.take_matrix(workspace, file("anything", "times.csv"))
    workspace.open(SavedDay(title="Tuesday", day=day_of(stop("C"))))
    assert workspace.memory.what_if == PageMemory().what_if
    assert workspace.plan is None
    assert workspace.pending_upload.matrix.name == "times.csv"


def test_a_draft_makes_the_plan_out_of_date_and_solving_is_refused(workspace):
    assert workspace.current_plan
    workspace.memory.drafts["stops"] = Draft([], ["Row 1 is wrong"])
    generation = workspace.generation
    workspace.attempt(lambda: solving.solve(workspace))
    [(level, text)] = workspace.messages
    assert level == "error" and "Row 1 is wrong" in text
    assert workspace.current_plan is None
    assert workspace.generation > generation


def test_a_list_waits_for_its_travel_times_and_leaves_the_open_day_alone(workspace):
    uploading.take_list(workspace, file("id,type,weight_kg\nD,depot,\nX,delivery,5\n"), None)
    assert workspace.pending_upload.lacks_only_travel_times
    assert workspace.saved.title == "Monday"
    uploading.take_matrix(workspace, file("minutes,D,X\nD,0,7\nX,7,0\n", "times.csv"))
    assert [place.id for place in workspace.day.stops] == ["X"]
    assert workspace.pending_upload.deliveries is None


def test_an_edit_of_the_table_is_saved_and_can_be_undone(workspace):
    first, second = map(row_of, workspace.day.stops)
    assert stop_edits.save_rows(workspace, workspace.day, [first | {"name": "Bar"}, second]).problems == []
    assert Store().open(workspace.saved.id).day.stop("A").name == "Bar"
    stop_edits.undo(workspace)
    assert Store().open(workspace.saved.id).day.stop("A").name == ""
    assert not stop_edits.undoable(workspace)


def test_a_move_by_hand_can_be_undone_and_redone_on_later_runs_of_the_page(workspace):
    HandEdits.of(workspace, workspace.plan).move("B", "van 2")
    HandEdits.of(workspace, workspace.plan).undo()
    assert workspace.plan.orders == {"van 1": ("A", "B")}
    HandEdits.of(workspace, workspace.plan).redo()
    assert workspace.plan.orders == {"van 1": ("A",), "van 2": ("B",)}


def test_a_stop_dropped_on_a_vehicle_goes_where_it_does_least_harm(workspace):
    day = day_of(stop("A", "09:00-09:15"), stop("B", "11:00-11:15"), stop("C", "10:00-10:15"), fleet=[van(2)])
    workspace.adopt(check(day, {"van 1": "AB", "van 2": "C"}), "solved")
    edits = HandEdits.of(workspace, workspace.plan)
    edits.drop("C", "van 1", None)
    assert edits.plan.orders == {"van 1": ("A", "C", "B")}
    assert edits.history.outcome.startswith("C to van 1: −10 min of driving") and "no lateness" in edits.history.outcome
    edits.drop("A", "van 1", 2)
    assert "+2 h of lateness. Van 1 reaches A at 11:15" in edits.history.outcome


def test_a_plan_for_a_changed_day_says_what_it_changed_but_cannot_be_undone(workspace):
    HandEdits.of(workspace, workspace.plan)
    priced = replace(workspace.day, fleet=(replace(van(2), fixed_cost=4000),))
    workspace.adopt(check(priced, {"van 1": "A"}), "solved")
    history = HandEdits.of(workspace, workspace.plan).history
    assert history.outcome == "New plan: 1 more stop not served, +€40.00, −10 min of driving, no lateness."
    assert not history.past
