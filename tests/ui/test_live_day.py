"""A day under way in a tab's state: its news, its protection, and what is left for tomorrow."""

import datetime
from dataclasses import replace

import pytest

from cvrptw import InputError, check
from cvrptw.files.source import Source
from cvrptw.model import Position
from cvrptw.model.news import News
from cvrptw.model.units import MINUTE, clock
from cvrptw.planning.edit import move
from cvrptw.planning.remedies import remedies
from cvrptw.planning.replan import replan
from cvrptw.reports.data.day_files import day_workbook
from cvrptw.store import SavedDay, Store
from cvrptw.ui.state import news, replanning, second_tries, solving, uploading
from cvrptw.ui.state.hand_edits import HandEdits
from cvrptw.ui.state.stop_edits import rows_to_show, save_places, save_rows
from cvrptw.ui.state.whereabouts import VehicleStatus
from cvrptw.ui.state.workspace import Workspace
from tests.days import at, day_of, stop, van

FAILED = News("failed", at("09:12"), "van 1", "A", why="absent")
BROKEN = News("broken-down", at("09:20"), "van 1")


def placed(*stops, **more):
    day = day_of(*stops, **more)
    return day.with_places([replace(p, position=Position(40.5 + n / 64, 14.5)) for n, p in enumerate(day.places)])


@pytest.fixture
def workspace(monkeypatch):
    """Van 1 leaves at 09:00, and serves A at 09:10, B at 09:25 and C at 09:40. It is 09:20. Jobs run at once."""

    def at_once(workspace, work, kind, **arguments):
        assert work == "replan"
        workspace.store.add_plan(workspace.saved.id, replan(**arguments, time_limit=0.05), kind)
        workspace.catch_up()

    monkeypatch.setattr(solving, "start", at_once)
    day = placed(stop("A", name="Bar Uno"), stop("B"), stop("C", "09:00-11:00"), fleet=[van(2)])
    opened = Workspace.start(Store(), Store().save(SavedDay(title="Monday", day=day)).id)
    opened.adopt(check(day, {"van 1": "ABC"}), "solved")
    news.set_time(opened, datetime.time(9, 20))
    return opened


def restarted(workspace):
    again = Workspace.start(Store(), workspace.saved.id)
    again.memory.typed_time = workspace.memory.typed_time
    return again


def cancelled(stop_id):
    return News("cancelled", at("09:20"), stop=stop_id)


def test_news_is_saved_corrected_and_deleted(workspace):
    assert not workspace.live_plan
    news.add(workspace, FAILED)
    again = restarted(workspace)
    assert again.news == (FAILED,) and again.live_plan and not again.current_plan
    news.correct(again, FAILED, at("09:14"))
    assert restarted(again).news == (replace(FAILED, time=at("09:14")),)
    with pytest.raises(InputError, match="later than the time now, 09:20"):
        news.correct(again, again.news[0], at("09:30"))
    news.delete(again, again.news[0])
    assert restarted(again).current_plan and not again.live_plan


def test_a_delay_that_the_next_news_replaces_is_pointed_out_and_can_be_entered_again(workspace):
    def back():
        return clock(news.standing(workspace, workspace.plan).routes[0].back)

    late = News("late", at("09:20"), "van 1", length=30 * MINUTE)
    news.add(workspace, late)
    assert back() == "10:25" and not workspace.messages
    news.add(workspace, replace(FAILED, time=at("09:20")))
    assert back() == "10:00" and "in place of the delay of 30 min" in workspace.messages.pop()[1]
    for _ in range(2):
        news.add(workspace, late)
        assert back() == "10:30" and not workspace.messages


@pytest.mark.parametrize(("failed_at", "then"), [("09:20", "10:30"), ("09:23", "10:33")])
def test_a_replaced_delay_counts_when_entered_again_after_a_replan(workspace, failed_at, then):
    late = News("late", at("09:20"), "van 1", length=30 * MINUTE)
    news.add(workspace, late)
    news.add(workspace, replace(FAILED, time=at(failed_at)))
    solving.solve(workspace)
    for _ in range(2):
        news.add(workspace, late)
        again = restarted(workspace)
        assert clock(news.standing(again, again.plan).routes[0].back) == then
        solving.solve(workspace)


def test_a_cancelled_stop_leaves_its_number_vacant_through_replans_and_restarts(workspace):
    def numbers():
        return {visit.stop.id: number for number, visit in restarted(workspace).plan.routes[0].numbered}

    news.set_time(workspace, datetime.time(9, 12))
    cancellation = News("cancelled", at("09:12"), stop="B")
    news.add(workspace, cancellation)
    for _ in range(2):
        solving.solve(workspace)
        assert numbers() == {"A": 1, "C": 3}
    news.delete(workspace, cancellation)
    solving.solve(workspace)
    assert sorted(numbers().values()) == [1, 2, 3]


def test_two_tabs_add_to_the_same_news(workspace):
    other = restarted(workspace)
    news.add(workspace, FAILED)
    news.add(other, cancelled("C"))
    assert restarted(workspace).news == (FAILED, cancelled("C")) and len(Store().days()) == 1


def test_a_served_stop_is_not_cancelled(workspace):
    with pytest.raises(InputError, match="Bar Uno counts as served"):
        news.add(workspace, cancelled("A"))
    assert restarted(workspace).news == ()


def test_the_board_tells_news_from_what_is_assumed(workspace):
    def line():
        plan = news.standing(workspace, workspace.plan)
        van = VehicleStatus(plan.day, plan.day.progress, plan.routes[0])
        return van.where.words, van.is_assumed, [each.id for each in van.on_board], van.load

    assert line() == ("Left Bar Uno at 09:15", True, ["B", "C"], 20_000)
    news.add(workspace, FAILED)
    assert line() == ("Left Bar Uno at 09:12", False, ["A", "B", "C"], 30_000)


@pytest.mark.parametrize("item", [cancelled("B"), cancelled("C"), BROKEN])
def test_a_replan_leaves_the_list_alone_and_its_news_can_be_taken_back(workspace, item):
    listed = workspace.day
    news.add(workspace, item)
    solving.solve(workspace)
    assert workspace.plan.day.places != listed.places and not workspace.plan.unserved
    workspace.adopt(workspace.plan, "edited")
    workspace = restarted(workspace)
    assert workspace.current_plan and workspace.day.same_inputs(listed)

    news.delete(workspace, item)
    assert not workspace.current_plan
    solving.solve(workspace)
    assert sorted(v.stop.id for route in workspace.current_plan.routes for v in route.stops) == ["A", "B", "C"]


def test_a_delay_is_corrected_and_deleted_after_a_replan_and_a_restart(workspace):
    def at_b():
        return clock(news.standing(workspace, workspace.plan).routes[0].visits[1].start)

    delay = News("late", at("09:20"), "van 1", length=60 * MINUTE)
    news.add(workspace, delay)
    solving.solve(workspace)
    workspace = restarted(workspace)
    assert at_b() == "10:25"
    news.correct(workspace, delay, delay.time, 10 * MINUTE)
    solving.solve(workspace)
    assert at_b() == "09:35"
    uploading.take_list(workspace, Source("day.xlsx", day_workbook(*replanning.to_export(workspace))), None)
    news.set_time(workspace, datetime.time(9, 20))
    news.delete(workspace, workspace.news[0])
    assert at_b() == "09:25" and workspace.saved.title != "Monday"


def test_a_rescue_that_is_called_off_is_saved_and_exported(workspace):
    listed = workspace.day
    news.add(workspace, BROKEN)
    solving.solve(workspace)
    news.set_time(workspace, datetime.time(9, 23))
    news.delete(workspace, BROKEN)
    solving.solve(workspace)
    workspace = restarted(workspace)
    plan = workspace.current_plan
    assert plan.orders["van 1"] == tuple("ABC") and not plan.routes[1].stops and workspace.day.same_inputs(listed)
    uploading.take_list(workspace, Source("day.xlsx", day_workbook(*replanning.to_export(workspace))), None)
    assert workspace.current_plan.orders == plan.orders and workspace.day.stops == listed.stops


def test_a_replan_is_taken_back(workspace):
    morning = workspace.plan
    news.add(workspace, FAILED)
    solving.solve(workspace)
    replanning.take_back(workspace, replanning.plan_before(workspace, workspace.plan.day.progress))
    assert (workspace.plan.routes, workspace.news) == (morning.routes, (FAILED,))


def test_a_remedy_is_timed_from_now_and_belongs_to_the_replan_that_it_mends(workspace):
    morning = workspace.plan
    news.add(workspace, News("late", at("09:20"), "van 1", length=120 * MINUTE))
    solving.solve(workspace)
    plan, missed = workspace.plan, workspace.day.stop("C")
    late = next(each for each in replanning.remedies_now(workspace, plan, missed) if each.kind == "late")

    news.set_time(workspace, datetime.time(11, 35))
    with pytest.raises(InputError, match="no longer works for C"):
        replanning.apply_remedy(workspace, plan, missed, late)
    news.set_time(workspace, datetime.time(11, 0))
    replanning.apply_remedy(workspace, plan, missed, late)
    progress = workspace.current_plan.day.progress
    assert progress.now == at("11:00") and replanning.plan_before(workspace, progress).routes == morning.routes


def test_a_move_by_hand_starts_no_earlier_than_now(workspace):
    assert news.plan_now(workspace, workspace.plan) is workspace.plan
    save_places(workspace, workspace.day, [*workspace.day.places, replace(workspace.day.stop("B"), id="N")])
    solving.plan_the_rest(workspace, workspace.plan)
    workspace.adopt(move(workspace.plan, "N", None), "edited")
    news.set_time(workspace, datetime.time(14, 0))
    assert move(news.plan_now(workspace, workspace.plan), "N", "van 2").routes[1].depart == at("14:00")


@pytest.mark.parametrize(("stop_id", "why"), [("A", "Bar Uno is served"), ("C", "C is on board van 1")])
def test_a_stop_that_is_served_or_on_board_is_not_deleted(workspace, stop_id, why):
    news.add(workspace, News("done", at("09:15"), "van 1", "A"))
    rows = [row for row in rows_to_show(workspace) if row["id"] != stop_id]
    with pytest.raises(InputError, match=why):
        save_rows(workspace, workspace.day, rows)
    assert len(restarted(workspace).day.stops) == 3


def test_a_cancelled_stop_and_a_vehicle_that_is_in_can_be_deleted(workspace):
    news.add(workspace, cancelled("C"))
    workspace.change(workspace.day.without(frozenset("C")).with_counts({"van": 1}))
    assert (len(workspace.day.stops), list(workspace.day.vehicles)) == (2, ["van 1"])
    with pytest.raises(InputError, match="Van 1 has already gone out"):
        workspace.change(replace(workspace.day, fleet=(van(name="pickup"),)))


def test_a_locked_route_is_given_no_new_order(workspace):
    collection = replace(workspace.day.stop("B"), id="N", kind="collection")
    save_places(workspace, workspace.day, [*workspace.day.places, collection])
    workspace.change_settings(locked=frozenset({"van 1"}))
    solving.plan_the_rest(workspace, workspace.plan)
    assert workspace.plan.orders == {"van 1": tuple("ABC"), "van 2": ("N",)}


def test_a_remedy_keeps_the_cancelled_stops_on_the_list(workspace):
    news.add(workspace, cancelled("B"))
    news.add(workspace, News("late", at("09:20"), "van 1", length=120 * MINUTE))
    solving.solve(workspace)
    late = next(each for each in remedies(workspace.plan, workspace.day.stop("C")) if each.kind == "late")
    workspace.adopt(late.applied(workspace.plan), "edited")
    assert [each.id for each in workspace.day.stops] == ["A", "B", "C"] and not workspace.current_plan.unserved


def test_a_fleet_is_used_for_the_rest_of_the_day_unless_it_lacks_a_vehicle_that_is_out(workspace):
    news.add(workspace, FAILED)
    with pytest.raises(InputError, match=r"[Vv]an 1"):
        replanning.use_fleet(workspace, workspace.plan, (van(name="pickup"),))
    assert len(workspace.day.vehicles) == 2
    replanning.use_fleet(workspace, workspace.plan, (van(3),))
    assert len(workspace.day.vehicles) == 3 and workspace.current_plan.routes[0].visits[0].outcome == "failed"


def test_starting_afresh_is_undone_after_a_restart(workspace):
    morning = workspace.plan
    news.add(workspace, FAILED)
    solving.solve(workspace)
    live = workspace.plan
    news.add(workspace, cancelled("C"))
    replanning.set_aside(workspace, live)
    workspace = restarted(workspace)
    assert not workspace.live_plan and workspace.current_plan.routes == morning.routes
    replanning.resume(workspace, workspace.saved.set_aside)
    assert (workspace.news, workspace.plan.routes) == ((FAILED, cancelled("C")), live.routes)
    assert replanning.plan_before(workspace, live.day.progress).routes == morning.routes
    assert workspace.saved.set_aside is None


@pytest.mark.parametrize("is_replanned", [False, True])
def test_news_travels_with_the_workbook_but_not_with_a_copy(workspace, is_replanned):
    heard = (cancelled("C"), BROKEN, FAILED)
    for item in heard[:2]:
        news.add(workspace, item)
    if is_replanned:
        solving.solve(workspace)
    news.add(workspace, FAILED)
    copy, plan = replanning.before_any_news(workspace.store, workspace.saved, workspace.latest)
    assert not Workspace(workspace.store, copy, plan).live_plan

    listed = workspace.day
    uploading.take_list(workspace, Source("day.xlsx", day_workbook(*replanning.to_export(workspace))), None)
    assert workspace.saved.title != "Monday" and workspace.news == heard
    assert workspace.current_plan and workspace.day.stops == listed.stops


def later_day(workspace, *stops):
    workspace.open(SavedDay(title="later", day=placed(*stops)))
    return second_tries.on_offer(workspace)


@pytest.mark.parametrize("answer", [second_tries.add, second_tries.dismiss])
def test_a_stop_brought_back_is_offered_once(workspace, answer):
    news.add(workspace, FAILED)
    assert second_tries.on_offer(workspace) == []
    [offer] = later_day(workspace, stop("A", name="Another customer"))
    assert workspace.news == ()
    answer(workspace, offer)
    assert ("Bar Uno" in [each.name for each in workspace.day.stops]) is (answer is second_tries.add)
    assert second_tries.on_offer(workspace) == [] and later_day(workspace, stop("Z")) == []


def test_a_stop_that_a_later_list_has_is_not_offered(workspace):
    news.add(workspace, FAILED)
    assert later_day(workspace, stop("7", name="BAR UNO")) == []
    assert later_day(workspace, stop("Z")) == []


def test_a_move_by_hand_starts_from_the_clock_and_can_be_undone(workspace):
    solving.plan_the_rest(workspace, workspace.plan)
    news.set_time(workspace, datetime.time(9, 25))
    edits = HandEdits.of(workspace, workspace.plan)
    edits.move("C", "van 2")
    assert workspace.plan.day.progress.now == at("09:25")
    edits.undo()
    assert workspace.plan.orders == {"van 1": ("A", "B", "C")}

    news.set_time(workspace, datetime.time(9, 50))
    with pytest.raises(InputError, match="C"):
        HandEdits.of(workspace, workspace.plan).move("C", "van 2")
