"""A tab's state, with no Streamlit."""

import subprocess
import sys

import pytest

from cvrptw import check
from cvrptw.dispatch.lists import rereading, uploading
from cvrptw.dispatch.plans import moves
from cvrptw.store import Store
from cvrptw.ui.state import stop_table
from cvrptw.ui.state.stop_rows import row_of
from cvrptw.ui.state.tab import PageMemory
from cvrptw.ui.state.tables import Draft
from tests.days import day_of, file, stop, van
from tests.office import stored, tab_with

IMPORT_ALL_OF_THE_STATE = """
import importlib, pkgutil, sys
from cvrptw import dispatch
for module in pkgutil.walk_packages(dispatch.__path__, "cvrptw.dispatch."):
    importlib.import_module(module.name)
print("cvrptw.dispatch.workspace" in sys.modules, "streamlit" in sys.modules)
"""


@pytest.fixture
def tab():
    day = day_of(stop("A"), stop("B"), fleet=[van(2)])
    opened = tab_with(day)
    opened.adopt(check(opened.day, {"van 1": ["A", "B"]}), "solved")
    return opened


def test_a_pair_lands_where_it_is_dropped_on_the_board():
    day = day_of(stop("P", kind="collection", pair="x"), stop("Q", pair="x"), stop("A"), stop("B"))
    tab = tab_with(day, check(day, {"van 1": "PQAB"}))
    moves.drop(tab, "Q", "van 1", 2)
    assert tab.plan.orders["van 1"][2:] == ("Q", "B")


def test_dispatch_imports_no_streamlit():
    ran = subprocess.run([sys.executable, "-c", IMPORT_ALL_OF_THE_STATE], capture_output=True, text=True, check=True)
    assert ran.stdout.split() == ["True", "False"]


def test_opening_a_day_forgets_the_pages_memory_but_not_a_pending(tab):
    tab.memory.what_if.growth_percent = 20
    rereading.take_matrix(tab, file("anything", "times.csv"))
    tab.open(stored(day_of(stop("C"))))
    assert tab.memory.what_if == PageMemory().what_if
    assert tab.plan is None
    assert tab.pending.matrix.name == "times.csv"


def test_a_draft_makes_the_plan_out_of_date_and_solving_is_refused(tab):
    assert tab.current_plan
    tab.memory.drafts["stops"] = Draft([], ["Row 1 is wrong"])
    generation = tab.generation
    tab.attempt(tab.solve)
    [(level, text)] = tab.notices
    assert level == "error" and "Row 1 is wrong" in text
    assert tab.current_plan is None
    assert tab.generation > generation


def test_a_list_waits_for_its_travel_times_and_leaves_the_open_day_alone(tab):
    uploading.take_list(tab, file("id,type,weight_kg\nD,depot,\nX,delivery,5\n"), None)
    assert tab.pending.lacks_only_travel_times
    assert tab.records.title == "Monday"
    rereading.take_matrix(tab, file("minutes,D,X\nD,0,7\nX,7,0\n", "times.csv"))
    assert [place.id for place in tab.day.stops] == ["X"]
    assert tab.pending.deliveries is None


def test_an_edit_of_the_table_is_saved_and_can_be_undone(tab):
    first, second = map(row_of, tab.day.stops)
    assert stop_table.save_rows(tab, tab.day, [first | {"name": "Bar"}, second]).problems == []
    assert Store().open(tab.records.id).records.day.stop("A").name == "Bar"
    tab.undo()
    assert Store().open(tab.records.id).records.day.stop("A").name == ""
    assert not tab.history.past


def test_a_move_by_hand_can_be_undone_and_redone_on_later_runs_of_the_page(tab):
    moves.move(tab, "B", "van 2")
    tab.undo()
    assert tab.plan.orders == {"van 1": ("A", "B")}
    tab.redo()
    assert tab.plan.orders == {"van 1": ("A",), "van 2": ("B",)}


def test_a_stop_dropped_on_a_vehicle_goes_where_it_does_least_harm():
    day = day_of(stop("A", "09:00-09:15"), stop("B", "11:00-11:15"), stop("C", "10:00-10:15"), fleet=[van(2)])
    tab = tab_with(day, check(day, {"van 1": "AB", "van 2": "C"}))
    moves.drop(tab, "C", "van 1", None)
    assert tab.plan.orders == {"van 1": ("A", "C", "B")}
    assert tab.history.outcome.startswith("C to van 1: −10 min of driving") and "no lateness" in tab.history.outcome
    moves.drop(tab, "A", "van 1", 2)
    assert "+2 h of lateness. Van 1 reaches A at 11:15" in tab.history.outcome
