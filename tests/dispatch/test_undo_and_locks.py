"""One undo for every kind of change, and locks that hold."""

import pytest

from cvrptw import InputError, News, check
from cvrptw.dispatch.live import news
from cvrptw.dispatch.office import copies
from cvrptw.dispatch.plans import moves, solving, todays_fleet, what_if
from cvrptw.planning.remedies import remedies
from tests.days import at, day_of, stop, van
from tests.dispatch.test_mending import edit
from tests.office import another_tab, said, tab_with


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
    tab = tab_with(day, check(day, {"van 1": "A", "van 2": "B"}), options={"time_limit": 2})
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


@pytest.fixture
def two_vans():
    day = day_of(stop("A"), stop("B"), stop("C"), fleet=[van(3)])
    return tab_with(day, check(day, {"van 1": "AB", "van 2": "C"}))


def test_undo_takes_back_a_lock_before_the_move_that_made_its_route(two_vans):
    moves.move(two_vans, "B", "van 2")
    solving.set_lock(two_vans, "van 2", is_locked=True)
    routes = two_vans.plan.orders
    two_vans.undo()
    assert (two_vans.locked, two_vans.plan.orders) == (set(), routes)
    two_vans.redo()
    assert two_vans.locked == {"van 2"}


@pytest.mark.parametrize(
    "rewrite",
    [
        lambda tab, first: tab.undo(),
        lambda tab, first: moves.move(tab, "A", "van 2"),
        lambda tab, first: copies.open_plan(tab, tab.records.id, first),
    ],
)
def test_a_route_that_is_rewritten_behind_its_lock_no_longer_says_locked(two_vans, rewrite):
    first = two_vans.plan
    moves.move(two_vans, "B", "van 2")
    other = another_tab(two_vans)
    for name in ("van 2", "van 3"):
        solving.set_lock(other, name, is_locked=True)
    rewrite(two_vans, first)
    assert another_tab(other).locked == {"van 3"}
    assert "no longer locked: van 2" in said(two_vans)


def test_a_move_by_hand_keeps_a_lock_that_was_in_sight(two_vans):
    solving.set_lock(two_vans, "van 2", is_locked=True)
    moves.move(two_vans, "B", "van 2")
    two_vans.undo()
    assert two_vans.locked == {"van 2"}


@pytest.mark.parametrize(
    "meanwhile",
    [
        lambda tab: solving.set_lock(tab, "van 2", is_locked=True),
        lambda tab: edit(tab, "A", weight=1),
        lambda tab: news.add(tab, News("late", at("09:05"), "van 1", length=600)),
    ],
)
def test_a_fleet_is_not_used_on_a_day_that_has_changed_unseen(two_vans, meanwhile):
    tried = check(two_vans.day.with_counts({"van": 1}), {"van 1": "ABC"})
    meanwhile(other := another_tab(two_vans))
    before = state(other)
    with pytest.raises(InputError, match="another tab"):
        what_if.use(two_vans, tried, for_todays_weights=True)
    assert state(other) == before
