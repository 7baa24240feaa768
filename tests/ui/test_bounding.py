"""The bound that the desk asks for in the background."""

from dataclasses import replace

import pytest

from cvrptw import check, solve
from cvrptw.jobs.planning import job_of
from cvrptw.store import SavedDay, Store
from cvrptw.ui.state import bounding, solving
from cvrptw.ui.state.hand_edits import HandEdits
from cvrptw.ui.state.workspace import Workspace
from tests.days import day_of, stop, town_day, van


def opened_with(plan):
    workspace = Workspace.start(Store(), Store().save(SavedDay(title="Monday", day=plan.day)).id)
    workspace.adopt(plan, "solved")
    return workspace


@pytest.fixture
def workspace():
    return opened_with(check(day_of(stop("A"), stop("B"), fleet=[van(2)]), {"van 1": "AB"}))


def finish(workspace):
    job = job_of(workspace.saved.id, "bound")
    assert job.finished.wait(120) and not job.failure
    workspace.catch_up()
    bounding.catch_up(workspace)


def test_the_bound_is_saved_with_the_plan_and_is_no_step_for_undo(workspace):
    HandEdits.of(workspace, workspace.plan)
    assert bounding.is_worth_offering(workspace)
    bounding.start(workspace)
    assert not solving.running_job(workspace)
    finish(workspace)
    assert workspace.plan.proved and Workspace.start(Store()).plan.proved
    assert not bounding.is_worth_offering(workspace) and not HandEdits.of(workspace, workspace.plan).history.past


def test_a_plan_edited_meanwhile_stays_and_gets_no_bound(workspace):
    first = workspace.latest.id
    bounding.start(workspace)
    HandEdits.of(workspace, workspace.plan).move("B", "van 2")
    finish(workspace)
    assert (len(workspace.plan.routes), workspace.plan.lower_bound) == (2, None)
    assert Store().plan(first).plan.proved and not bounding.job_on_the_plan(workspace)


def test_solving_stops_the_bounding():
    workspace = opened_with(solve(town_day(200), iterations=100))
    workspace.change(settings=replace(workspace.saved.settings, time_limit=0.2))
    bounding.start(workspace)
    solving.solve(workspace)
    assert job_of(workspace.saved.id, "bound").stopping
    finish(workspace)
    assert job_of(workspace.saved.id).finished.wait(120)
