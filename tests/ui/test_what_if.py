"""What-if results in the store, and against a day that changes."""

from cvrptw import what_if as try_them
from cvrptw.jobs.planning import job_of
from cvrptw.store import Store
from cvrptw.store.database import transaction
from cvrptw.store.records import WhatIfResult
from cvrptw.ui.state import todays_fleet, what_if
from cvrptw.ui.state.workspace import Workspace
from tests.days import stop
from tests.ui.test_pages import labelled, opened
from tests.ui.test_todays_fleet import three_drivers


def kept(workspace, demand=1.0):
    found = try_them(workspace.day, {"van": [1, 3]}, demand=demand, time_limit=0.05)
    plans = tuple(each.plan for each in found)
    workspace.store.what_ifs.keep(
        workspace.saved.id, WhatIfResult(day=workspace.day, varied=("van",), demand=demand, plans=plans)
    )
    return plans


def test_results_are_timed_again_for_their_own_day_and_go_with_it():
    workspace = three_drivers(stop("A", kg=600), stop("B", kg=300))
    before = kept(workspace, demand=1.5)
    workspace.change(workspace.day.without(frozenset("B")))
    after = what_if.last_result(Workspace.start(Store())).plans
    assert [(plan.routes, plan.day.labels) for plan in after] == [(plan.routes, plan.day.labels) for plan in before]
    assert [len(plan.unserved) for plan in after] == [1, 0]
    app = opened("what_if")
    assert "out of date" in app.warning[0].value and labelled(app.button, "Use this fleet").disabled

    Store().delete(workspace.saved.id)
    with transaction(Store().path) as database:
        assert database.execute("SELECT * FROM blobs").fetchall() == []


def test_results_outlast_another_count_but_not_another_absence():
    workspace = three_drivers()
    kept(workspace)
    result = what_if.last_result(workspace)
    todays_fleet.set_count(workspace, "van", 2)
    assert what_if.is_current(result, workspace.day)
    todays_fleet.set_absent(workspace, ["van 2"])
    assert not what_if.is_current(result, workspace.day)


def test_the_counts_tried_are_of_vehicles_at_work():
    workspace = three_drivers()
    todays_fleet.set_absent(workspace, ["van 2"])
    what_if.try_fleets(workspace, {"van": range(1, 4)}, 1.0, 1)
    job_of(workspace.saved.id, "what_if").finished.wait()
    result = what_if.last_result(workspace)
    assert [[name[-1] for name in plan.day.vehicles] for plan in result.plans] == [["1"], ["1", "3"], ["1", "3", "4"]]
    for plan in result.plans:
        what_if.use(workspace, plan, for_todays_weights=True)
        assert what_if.is_current(result, workspace.day) and "Bea" not in workspace.day.drivers.values()
