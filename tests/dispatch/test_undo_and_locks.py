"""One undo for every kind of change, and locks that hold."""

import pytest

from cvrptw import check
from cvrptw.dispatch.plans import moves, solving, todays_fleet, what_if
from cvrptw.planning.remedies import remedies
from tests.days import day_of, stop, van
from tests.dispatch.test_mending import edit
from tests.office import another_tab, tab_with


def state(tab):
    again = another_tab(tab)
    return again.day.stops, again.day.fleet, again.locked, again.plan.orders, bool(again.current_plan)


def test_one_undo_covers_table_edits_moves_remedies_and_a_fleet():
    day = day_of(stop("A", kg=600), stop("B", kg=600), stop("C"), fleet=[van(1)])
    tab = tab_with(day, check(day, {"van 1": "AC"}))

    def take_a_second_trip():
        left = tab.day.stop("B")
        moves.apply_remedy(tab, left, next(each for each in moves.remedies_now(tab, left) if each.kind == "trip"))

    def use_two_vans():
        plan = check(tab.day.with_counts({"van": 2}), {"van 1": "A", "van 2": "BC"})
        what_if.use(tab, plan, for_todays_weights=True)

    states = []
    for step in (
        lambda: moves.move(tab, "C", "van 1", 0),
        lambda: edit(tab, "C", notes="ring"),
        lambda: moves.keep_routes(tab, tab.plan),
        take_a_second_trip,
        use_two_vans,
        lambda: todays_fleet.set_absent(tab, ["van 2"]),
    ):
        states.append(state(tab))
        step()
    states.append(state(tab))
    assert len(set(map(repr, states))) == len(states)
    for expected in states[-2::-1]:
        tab.undo()
        assert state(tab) == expected
    for expected in states[1:]:
        tab.redo()
        assert state(tab) == expected


def test_a_solve_is_a_step_and_says_what_it_changed():
    day = day_of(stop("A"), stop("B"), fleet=[van(2)])
    tab = tab_with(day, check(day, {"van 1": "A", "van 2": "B"}), options={"time_limit": 0.1})
    solving.solve(tab)
    assert solving.running_job(tab).finished.wait(120) and tab.catch_up()
    assert tab.history.outcome.startswith("New plan: −10 min of driving")
    tab.undo()
    assert len(another_tab(tab).current_plan.routes) == 2


@pytest.mark.parametrize(
    ("left", "fleet"),
    [
        (stop("X"), van(1)),
        (stop("X", vehicle="lorry 1"), van(1)),
        (stop("X", kg=995), van(1)),
        (stop("X"), van(1, max_stops=1)),
        (stop("X", "09:00-09:10"), van(1)),
    ],
)
def test_no_remedy_changes_a_locked_route(left, fleet):
    day = day_of(stop("A", "09:00-09:10"), left, fleet=[fleet])
    tab = tab_with(day, plan := check(day, {"van 1": "A"}))
    assert any(each.slot.vehicle.name == "van 1" for each in remedies(plan, left))
    solving.set_lock(tab, "van 1", is_locked=True)
    assert all(each.applied(plan).orders["van 1"] == ("A",) for each in moves.remedies_now(tab, left))


def test_a_lock_outlasts_an_absence_that_is_taken_back():
    day = day_of(stop("A"), fleet=[van(2)])
    tab = tab_with(day, check(day, {"van 2": "A"}))
    solving.set_lock(tab, "van 2", is_locked=True)
    todays_fleet.set_absent(tab, ["van 2"])
    assert not tab.locked
    todays_fleet.set_absent(tab, [])
    assert tab.locked == {"van 2"} and tab.current_plan
