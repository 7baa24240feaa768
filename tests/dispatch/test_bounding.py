"""The bound that the desk asks for in the background."""

import pytest

from cvrptw import check, solve
from cvrptw.dispatch.plans import bounding, moves, solving
from cvrptw.jobs.planning import job_of
from cvrptw.store import Store
from cvrptw.ui.state.tab import Tab
from tests.days import day_of, stop, town_day, van
from tests.office import tab_with


def opened_with(plan):
    tab = tab_with(plan.day)
    tab.adopt(plan, "solved")
    return tab


@pytest.fixture
def tab():
    return opened_with(check(day_of(stop("A"), stop("B"), fleet=[van(2)]), {"van 1": "AB"}))


def finish(tab):
    job = job_of(tab.records.id, "bound")
    assert job.finished.wait(120) and not job.failure
    tab.catch_up()
    bounding.take_in_bound(tab)


def test_the_bound_is_saved_with_the_plan_and_is_no_step_for_undo(tab):
    assert bounding.is_worth_offering(tab)
    bounding.start(tab)
    assert not solving.running_job(tab)
    finish(tab)
    assert tab.plan.proved and Tab.start(Store()).plan.proved
    assert not bounding.is_worth_offering(tab) and not tab.history.past


def test_a_plan_edited_meanwhile_stays_and_gets_no_bound(tab):
    first = tab.latest.id
    bounding.start(tab)
    moves.move(tab, "B", "van 2")
    finish(tab)
    assert (len(tab.plan.routes), tab.plan.lower_bound) == (2, None)
    assert Store().plans.open(first).plan.proved and not bounding.job_on_the_plan(tab)


def test_solving_stops_the_bounding():
    tab = opened_with(solve(town_day(200), iterations=100))
    tab.change_options(time_limit=0.2)
    bounding.start(tab)
    solving.solve(tab)
    assert job_of(tab.records.id, "bound").stopping
    finish(tab)
    assert job_of(tab.records.id).finished.wait(120)
