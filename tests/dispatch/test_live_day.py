"""A day under way in a tab's state: its news and its protection."""

from dataclasses import replace
from types import SimpleNamespace

import pytest

from cvrptw import InputError, check
from cvrptw.dispatch.lists import uploading
from cvrptw.dispatch.lists.stops import save_places
from cvrptw.dispatch.live import news, replanning
from cvrptw.dispatch.live.status import VehicleStatus
from cvrptw.dispatch.office import copies
from cvrptw.dispatch.plans import moves, solving, what_if
from cvrptw.files.source import Source
from cvrptw.model import Position
from cvrptw.model.news import News
from cvrptw.model.units import MINUTE, clock
from cvrptw.planning.edit import move
from cvrptw.planning.remedies import remedies
from cvrptw.planning.replan import replan
from cvrptw.reports.data.day_files import day_workbook
from cvrptw.store import Store
from cvrptw.ui.state.stop_table import rows_to_show, save_rows
from tests.days import at, day_of, stop, van
from tests.office import another_tab, set_fleet, tab_with

FAILED = News("failed", at("09:12"), "van 1", "A", why="absent")
BROKEN = News("broken-down", at("09:20"), "van 1")


def placed(*stops, **more):
    day = day_of(*stops, **more)
    return day.with_places([replace(p, position=Position(40.5 + n / 64, 14.5)) for n, p in enumerate(day.places)])


@pytest.fixture
def tab(monkeypatch):
    """Van 1 leaves at 09:00, and serves A at 09:10, B at 09:25 and C at 09:40. It is 09:20. Jobs run at once."""

    def at_once(day_id, work, arguments, seconds, on_end):
        assert work == "replan"
        plans = [replan(**arguments | {"time_limit": 0.05})]
        assert on_end(SimpleNamespace(work=work, arguments=arguments, plans=plans, failure=None)) is None

    def solve_and_look(tab, **how):
        start(tab, **how)
        tab.catch_up()

    start = solving.solve
    monkeypatch.setattr(solving, "start_job", at_once)
    monkeypatch.setattr(solving, "solve", solve_and_look)
    day = placed(stop("A", name="Bar Uno"), stop("B"), stop("C", "09:00-11:00"), fleet=[van(2)])
    opened = tab_with(day)
    opened.adopt(check(day, {"van 1": "ABC"}), "solved")
    opened.typed_time = at("09:20")
    return opened


def cancelled(stop_id):
    return News("cancelled", at("09:20"), stop=stop_id)


def test_news_is_saved_corrected_and_deleted(tab):
    assert not tab.live_plan
    news.add(tab, FAILED)
    again = another_tab(tab)
    assert again.news == (FAILED,) and again.live_plan and not again.current_plan
    news.correct(again, FAILED, at("09:14"))
    assert another_tab(again).news == (replace(FAILED, time=at("09:14")),)
    with pytest.raises(InputError, match="later than the time now, 09:20"):
        news.correct(again, again.news[0], at("09:30"))
    news.delete(again, again.news[0])
    assert another_tab(again).current_plan and not again.live_plan


def test_a_delay_that_the_next_news_replaces_is_pointed_out_and_can_be_entered_again(tab):
    def back():
        return clock(news.plan_as_reported(tab, tab.plan).routes[0].back)

    late = News("late", at("09:20"), "van 1", length=30 * MINUTE)
    news.add(tab, late)
    assert back() == "10:25" and not tab.notices
    news.add(tab, replace(FAILED, time=at("09:20")))
    assert back() == "10:00" and "in place of the delay of 30 min" in tab.notices.pop()[1]
    for _ in range(2):
        news.add(tab, late)
        assert back() == "10:30" and not tab.notices


@pytest.mark.parametrize(("failed_at", "then"), [("09:20", "10:30"), ("09:23", "10:33")])
def test_a_replaced_delay_counts_when_entered_again_after_a_replan(tab, failed_at, then):
    late = News("late", at("09:20"), "van 1", length=30 * MINUTE)
    news.add(tab, late)
    news.add(tab, replace(FAILED, time=at(failed_at)))
    solving.solve(tab)
    for _ in range(2):
        news.add(tab, late)
        again = another_tab(tab)
        assert clock(news.plan_as_reported(again, again.plan).routes[0].back) == then
        solving.solve(tab)


def test_a_cancelled_stop_leaves_its_number_vacant_through_replans_and_restarts(tab):
    def numbers():
        return {visit.stop.id: number for number, visit in another_tab(tab).plan.routes[0].numbered}

    tab.typed_time = at("09:12")
    cancellation = News("cancelled", at("09:12"), stop="B")
    news.add(tab, cancellation)
    for _ in range(2):
        solving.solve(tab)
        assert numbers() == {"A": 1, "C": 3}
    news.delete(tab, cancellation)
    solving.solve(tab)
    assert sorted(numbers().values()) == [1, 2, 3]


def test_two_tabs_add_to_the_same_news(tab):
    other = another_tab(tab)
    news.add(tab, FAILED)
    news.add(other, cancelled("C"))
    assert another_tab(tab).news == (FAILED, cancelled("C")) and len(Store().days()) == 1


def test_a_served_stop_is_not_cancelled(tab):
    with pytest.raises(InputError, match="Bar Uno counts as served"):
        news.add(tab, cancelled("A"))
    assert another_tab(tab).news == ()


def test_the_board_tells_news_from_what_is_assumed(tab):
    def line():
        plan = news.plan_as_reported(tab, tab.plan)
        van = VehicleStatus(plan.day, plan.day.progress, plan.routes[0])
        return van.where.words, van.is_assumed, [each.id for each in van.on_board], van.load

    assert line() == ("Left Bar Uno at 09:15", True, ["B", "C"], 20_000)
    news.add(tab, FAILED)
    assert line() == ("Left Bar Uno at 09:12", False, ["A", "B", "C"], 30_000)


@pytest.mark.parametrize("item", [cancelled("B"), cancelled("C"), BROKEN])
def test_a_replan_leaves_the_list_alone_and_its_news_can_be_taken_back(tab, item):
    listed = tab.day
    news.add(tab, item)
    solving.solve(tab)
    assert tab.plan.day.places != listed.places and not tab.plan.unserved
    tab.adopt(tab.plan, "edited")
    tab = another_tab(tab)
    assert tab.current_plan and tab.day.same_inputs(listed)

    news.delete(tab, item)
    assert not tab.current_plan
    solving.solve(tab)
    assert sorted(v.stop.id for route in tab.current_plan.routes for v in route.stops) == ["A", "B", "C"]


def test_a_delay_is_corrected_and_deleted_after_a_replan_and_a_restart(tab):
    def at_b():
        return clock(news.plan_as_reported(tab, tab.plan).routes[0].visits[1].start)

    delay = News("late", at("09:20"), "van 1", length=60 * MINUTE)
    news.add(tab, delay)
    solving.solve(tab)
    tab = another_tab(tab)
    assert at_b() == "10:25"
    news.correct(tab, delay, delay.time, 10 * MINUTE)
    solving.solve(tab)
    assert at_b() == "09:35"
    uploading.take_list(tab, Source("day.xlsx", day_workbook(*copies.to_export(tab))), None)
    tab.typed_time = at("09:20")
    news.delete(tab, tab.news[0])
    assert at_b() == "09:25" and tab.records.title != "Monday"


def test_a_rescue_that_is_called_off_is_saved_and_exported(tab):
    listed = tab.day
    news.add(tab, BROKEN)
    solving.solve(tab)
    tab.typed_time = at("09:23")
    news.delete(tab, BROKEN)
    solving.solve(tab)
    tab = another_tab(tab)
    plan = tab.current_plan
    assert plan.orders["van 1"] == tuple("ABC") and not plan.routes[1].stops and tab.day.same_inputs(listed)
    uploading.take_list(tab, Source("day.xlsx", day_workbook(*copies.to_export(tab))), None)
    assert tab.current_plan.orders == plan.orders and tab.day.stops == listed.stops


def test_a_replan_is_taken_back(tab):
    morning = tab.plan
    news.add(tab, FAILED)
    solving.solve(tab)
    replanning.take_back(tab, replanning.plan_before_replan(tab))
    assert (tab.plan.routes, tab.news) == (morning.routes, (FAILED,))


def test_a_remedy_is_timed_from_now_and_belongs_to_the_replan_that_it_mends(tab):
    morning = tab.plan
    news.add(tab, News("late", at("09:20"), "van 1", length=120 * MINUTE))
    solving.solve(tab)
    missed = tab.day.stop("C")
    late = next(each for each in moves.remedies_now(tab, missed) if each.kind == "late")

    tab.typed_time = at("11:35")
    with pytest.raises(InputError, match="no longer works for C"):
        moves.apply_remedy(tab, missed, late)
    tab.typed_time = at("11:00")
    moves.apply_remedy(tab, missed, late)
    progress = tab.current_plan.day.progress
    assert progress.now == at("11:00") and replanning.plan_before_replan(tab).routes == morning.routes


def test_a_move_by_hand_starts_no_earlier_than_now(tab):
    assert moves.plan_to_edit(tab) is tab.plan
    save_places(tab, [*tab.day.places, replace(tab.day.stop("B"), id="N")])
    solving.solve(tab, from_now=True)
    tab.adopt(move(tab.plan, "N", None), "edited")
    tab.typed_time = at("14:00")
    assert move(moves.plan_to_edit(tab), "N", "van 2").routes[1].depart == at("14:00")


@pytest.mark.parametrize(("stop_id", "why"), [("A", "Bar Uno is served"), ("C", "C is on board van 1")])
def test_a_stop_that_is_served_or_on_board_is_not_deleted(tab, stop_id, why):
    news.add(tab, News("done", at("09:15"), "van 1", "A"))
    rows = [row for row in rows_to_show(tab) if row["id"] != stop_id]
    with pytest.raises(InputError, match=why):
        save_rows(tab, tab.day, rows)
    assert len(another_tab(tab).day.stops) == 3


def test_a_cancelled_stop_and_a_vehicle_that_is_in_can_be_deleted(tab):
    news.add(tab, cancelled("C"))
    tab.change_day(tab.day.without(frozenset("C")).with_counts({"van": 1}))
    assert (len(tab.day.stops), list(tab.day.vehicles)) == (2, ["van 1"])
    with pytest.raises(InputError, match="Van 1 has already gone out"):
        set_fleet(tab, van(name="pickup"))


def test_a_locked_route_is_given_no_new_order(tab):
    collection = replace(tab.day.stop("B"), id="N", kind="collection")
    save_places(tab, [*tab.day.places, collection])
    solving.set_lock(tab, "van 1", is_locked=True)
    solving.solve(tab, from_now=True)
    assert tab.plan.orders == {"van 1": tuple("ABC"), "van 2": ("N",)}


def test_a_remedy_keeps_the_cancelled_stops_on_the_list(tab):
    news.add(tab, cancelled("B"))
    news.add(tab, News("late", at("09:20"), "van 1", length=120 * MINUTE))
    solving.solve(tab)
    late = next(each for each in remedies(tab.plan, tab.day.stop("C")) if each.kind == "late")
    tab.adopt(late.applied(tab.plan), "edited")
    assert [each.id for each in tab.day.stops] == ["A", "B", "C"] and not tab.current_plan.unserved


def test_a_fleet_is_used_for_the_rest_of_the_day_unless_it_lacks_a_vehicle_that_is_out(tab):
    news.add(tab, FAILED)
    with pytest.raises(InputError, match=r"[Vv]an 1"):
        what_if.use(tab, check(tab.day.with_counts({"van": 0, "pickup": 1}), {}), for_todays_weights=True)
    assert len(tab.day.vehicles) == 2
    what_if.use(tab, check(tab.day.with_counts({"van": 3}), {}), for_todays_weights=True)
    assert len(tab.day.vehicles) == 3 and tab.current_plan.routes[0].visits[0].outcome == "failed"


def test_starting_afresh_is_undone_after_a_restart(tab):
    morning = tab.plan
    news.add(tab, FAILED)
    solving.solve(tab)
    live = tab.plan
    news.add(tab, cancelled("C"))
    replanning.set_aside(tab, live)
    tab = another_tab(tab)
    assert not tab.live_plan and tab.current_plan.routes == morning.routes
    replanning.resume(tab, tab.records.set_aside)
    assert (tab.news, tab.plan.routes) == ((FAILED, cancelled("C")), live.routes)
    assert replanning.plan_before_replan(tab).routes == morning.routes
    assert tab.records.set_aside is None


@pytest.mark.parametrize("is_replanned", [False, True])
def test_news_travels_with_the_workbook_but_not_with_a_copy(tab, is_replanned):
    heard = (cancelled("C"), BROKEN, FAILED)
    for item in heard[:2]:
        news.add(tab, item)
    if is_replanned:
        solving.solve(tab)
    news.add(tab, FAILED)
    copies.open_a_copy(copy := another_tab(tab), tab.records.id)
    assert copy.current_plan and not copy.live_plan

    listed = tab.day
    uploading.take_list(tab, Source("day.xlsx", day_workbook(*copies.to_export(tab))), None)
    assert tab.records.title != "Monday" and tab.news == heard
    assert tab.current_plan and tab.day.stops == listed.stops


def test_a_move_by_hand_starts_from_the_clock_and_can_be_undone(tab):
    solving.solve(tab, from_now=True)
    tab.typed_time = at("09:25")
    moves.move(tab, "C", "van 2")
    assert tab.plan.day.progress.now == at("09:25")
    tab.undo()
    assert tab.plan.orders == {"van 1": ("A", "B", "C")}

    tab.typed_time = at("09:50")
    with pytest.raises(InputError, match="C"):
        moves.move(tab, "C", "van 2")
