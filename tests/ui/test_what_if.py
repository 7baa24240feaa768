"""What-if results in the store, and against a day that changes."""

from cvrptw import what_if as try_them
from cvrptw.dispatch.plans import todays_fleet, what_if
from cvrptw.jobs.planning import job_of
from cvrptw.store import Store, erasing
from cvrptw.store.database import transaction
from cvrptw.store.what_ifs import WhatIfResult
from cvrptw.ui.state.tab import Tab
from tests.days import stop
from tests.ui.test_pages import labelled, opened
from tests.ui.test_todays_fleet import three_drivers


def kept(tab, demand=1.0):
    found = try_them(tab.day, {"van": [1, 3]}, demand=demand, time_limit=0.05)
    plans = tuple(each.plan for each in found)
    tab.store.what_ifs.keep(tab.records.id, 0, WhatIfResult(day=tab.day, varied=("van",), demand=demand, plans=plans))
    return plans


def test_results_are_timed_again_for_their_own_day_and_go_with_it():
    tab = three_drivers(stop("A", kg=600), stop("B", kg=300))
    before = kept(tab, demand=1.5)
    tab.change_day(tab.day.without(frozenset("B")))
    after = what_if.last_result(Tab.start(Store())).plans
    assert [(plan.routes, plan.day.labels) for plan in after] == [(plan.routes, plan.day.labels) for plan in before]
    assert [len(plan.unserved) for plan in after] == [1, 0]
    app = opened("what_if")
    assert "out of date" in app.warning[0].value and labelled(app.button, "Use this fleet").disabled

    erasing.delete_days(Store().path, [tab.records.id])
    with transaction(Store().path) as database:
        assert database.execute("SELECT * FROM blobs").fetchall() == []


def test_results_outlast_another_count_but_not_another_absence():
    tab = three_drivers()
    kept(tab)
    result = what_if.last_result(tab)
    todays_fleet.set_count(tab, "van", 2)
    assert what_if.is_current(result, tab.day)
    todays_fleet.set_absent(tab, ["van 2"])
    assert not what_if.is_current(result, tab.day)


def test_the_counts_tried_are_of_vehicles_at_work():
    tab = three_drivers()
    todays_fleet.set_absent(tab, ["van 2"])
    what_if.try_fleets(tab, {"van": range(1, 4)}, 1.0, 1)
    job_of(tab.records.id, "what_if").finished.wait()
    result = what_if.last_result(tab)
    assert [[name[-1] for name in plan.day.vehicles] for plan in result.plans] == [["1"], ["1", "3"], ["1", "3", "4"]]
    for plan in result.plans:
        what_if.use(tab, plan, for_todays_weights=True)
        assert what_if.is_current(result, tab.day) and "Bea" not in tab.day.drivers.values()
