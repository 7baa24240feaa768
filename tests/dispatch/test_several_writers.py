"""Two tabs, a solve and news all write to one day, and nothing is lost."""

import random
import threading
from dataclasses import replace

import pytest

from cvrptw import InputError, News, check
from cvrptw.dispatch.lists import uploading
from cvrptw.dispatch.lists.stops import save_places
from cvrptw.dispatch.live import messages, news
from cvrptw.dispatch.plans import moves, solving, todays_fleet
from cvrptw.model import Position
from cvrptw.model.units import KG, MINUTE
from cvrptw.records.events import Event
from cvrptw.store import Store
from cvrptw.ui.state.tables import Draft
from tests.days import at, file, stop, van
from tests.dispatch.test_live_day import placed
from tests.dispatch.test_mending import delete, edit
from tests.office import another_tab, said, tab_with, uploaded
from tests.ui.test_pages import opened


@pytest.fixture
def tabs():
    day = placed(*map(stop, "ABCFE"), fleet=[van(3)])
    tab = tab_with(day, check(day, {"van 1": "ABC", "van 2": "FE"}), options={"time_limit": 2})
    tab.typed_time = at("09:20")
    return tab, another_tab(tab)


def latest(tab):
    assert len(Store().days()) == 1
    return another_tab(tab)


def test_changes_to_different_things_both_land(tabs):
    one, other = tabs
    edit(one, "A", weight=KG)
    todays_fleet.set_absent(one, ["van 3"])
    save_places(one, [*one.day.places, stop("new 1", name="Mine", position=Position(40.6, 14.6))])
    edit(other, "A", notes="ring")
    delete(one, "E")
    save_places(other, [*other.day.places, stop("new 2", position=Position(40.7, 14.7))])
    day = latest(one).day
    assert (day.stop("A").weight, day.stop("A").notes, day.rules.absent) == (KG, "ring", ("van 3",))
    assert [each.id for each in day.stops] == [*"ABCF", "new 1", "new 2"] and day.estimated == {"new 1", "new 2"}


def test_two_stops_added_under_one_id_are_both_kept_with_their_own_times(tabs):
    for tab, lat in zip(tabs, (40.6, 41.6), strict=True):
        save_places(tab, [*tab.day.places, stop("new 1", name=str(lat), position=Position(lat, 14.5))])
    day = latest(tabs[0]).day
    assert [each.name for each in day.stops[-2:]] == ["40.6", "41.6"] and day.matrix[0, -1] > 5 * day.matrix[0, -2]


def test_for_the_same_cell_the_later_wins_and_the_other_tab_is_told(tabs):
    one, other = tabs
    edit(one, "A", weight=KG)
    edit(other, "A", weight=2 * KG)
    one.catch_up()
    assert one.day.stop("A").weight == 2 * KG and "A, Weight: another tab changed it after you did" in said(one)
    assert "after you did" not in said(other)


def test_moves_in_two_tabs_both_land_and_undo_takes_back_only_ones_own(tabs):
    one, other = tabs
    moves.move(one, "A", "van 3")
    moves.move(other, "E", "van 1", 2)
    assert latest(one).current_plan.orders == {"van 1": tuple("BEC"), "van 2": ("F",), "van 3": ("A",)}
    one.undo()
    assert latest(one).current_plan.orders == {"van 1": tuple("ABEC"), "van 2": ("F",)}


@pytest.mark.parametrize("seed", range(5))
def test_whatever_two_stale_tabs_move_every_stop_ends_where_it_was_last_put(tabs, seed):
    draw = random.Random(seed)
    wanted = {stop_id: name for name, order in tabs[0].plan.orders.items() for stop_id in order}
    for _ in range(12):
        tab, stop_id = draw.choice(tabs), draw.choice("ABCFE")
        vehicle = draw.choice([name for name in tab.day.vehicles if stop_id not in tab.plan.orders.get(name, ())])
        moves.move(tab, stop_id, vehicle, draw.randrange(3))
        wanted[stop_id] = vehicle
        placed_now = [(stop_id, name) for name, order in latest(tab).plan.orders.items() for stop_id in order]
        assert sorted(placed_now) == sorted(wanted.items())


def test_writers_in_threads_lose_no_edit(tabs):
    writers = [
        threading.Thread(target=edit, args=(another_tab(tabs[0]), each), kwargs={"notes": each}) for each in "ABCFE"
    ]
    for step in ("start", "join"):
        for writer in writers:
            getattr(writer, step)()
    assert [each.notes for each in latest(tabs[0]).day.stops] == list("ABCFE")


def test_news_leaves_the_other_tabs_drafts_undo_and_typed_time(tabs):
    one, other = tabs
    edit(one, "E", notes="ring")
    other.catch_up()
    one.memory.drafts["stops"] = draft = Draft([], ["Row 1 is wrong"])
    one.typed_time, generation = at("10:00"), one.generation
    news.add(other, heard := News("done", at("09:15"), "van 1", "A"))
    one.catch_up()
    assert one.news == (heard,) and (one.typed_time, one.generation) == (at("10:00"), generation)
    assert one.memory.drafts.pop("stops") is draft and not one.notices
    one.undo()
    assert (latest(one).day.stop("E").notes, latest(one).news) == ("", (heard,))


def test_an_event_that_arrives_twice_counts_once_and_one_that_does_not_fit_is_shown(tabs):
    one, _other = tabs
    wrong, right = (Event(news=News("done", at("09:15"), name, "A")) for name in ("van 2", "van 1"))
    Store().add_events(one.records.id, [wrong, wrong])
    news.add(one, right.news)
    assert (len(one.saved.events), one.news) == (2, (right.news,))
    app = opened("replan")
    assert not app.error and any("as it does not fit" in text.value for text in app.markdown)


def finished(tab):
    job = solving.jobs(tab)[0]
    assert job.finished.wait(120) and not job.failure
    tab.catch_up()
    return tab.current_plan


def test_news_that_comes_while_a_replan_runs_is_taken_into_it(tabs):
    one, other = tabs
    one.typed_time = other.typed_time = at("08:30")
    solving.solve(one, from_now=True)
    other.typed_time = at("09:15")
    news.add(other, heard := News("done", at("09:15"), "van 2", "F"))
    plan = finished(one)
    assert plan.day.progress.news == (heard,) and plan.orders["van 2"][0] == "F" and not one.misfits


def test_a_route_that_is_locked_while_solve_runs_is_kept(tabs):
    one, other = tabs
    solving.solve(one)
    solving.set_lock(other, "van 2", is_locked=True)
    assert finished(one).orders["van 2"] == ("F", "E") and one.locked == {"van 2"}
    solving.set_lock(one, "van 2", is_locked=False)
    solving.solve(one)
    assert len(finished(one).routes) == 1
    with pytest.raises(InputError, match="has just changed"):
        solving.set_lock(other, "van 2", is_locked=True)


@pytest.mark.parametrize(
    "change",
    [
        lambda tab: moves.move(tab, "A", "van 3"),
        lambda tab: edit(tab, "A", service=20 * MINUTE),
        lambda tab: todays_fleet.set_driver(tab, "van 1", "Ada"),
        lambda tab: news.add(tab, News("late", at("09:20"), "van 1", length=600)),
    ],
)
def test_an_outdated_plan_is_not_downloaded(tabs, change):
    one, other = tabs
    other.save(replace(other.records, options=replace(other.records.options, time_limit=2)))
    assert not messages.is_outdated(one.store, one.saved)
    change(other)
    with pytest.raises(InputError, match="nothing was downloaded"):
        messages.hand_out_sheets(one.store, one.saved, ["van 1"])


def test_undo_does_not_take_a_stop_from_the_van_that_has_since_served_it(tabs):
    one, other = tabs
    moves.move(one, "A", "van 3")
    news.add(other, heard := News("done", at("09:15"), "van 3", "A"))
    with pytest.raises(InputError, match="against news"):
        one.undo()
    assert latest(one).news == (heard,)


def test_two_tabs_that_correct_the_list_add_its_new_stop_once():
    first = "name,type,lat,lon\nDepot,depot,40.7,14.5\nA,,40.71,14.5\nB,,40.72,14.5\nC,,40.73,14.5\n"
    one = uploaded(first)
    other = another_tab(one)
    for tab, latitude in ((one, 40.74), (other, 40.75)):
        uploading.take_list(tab, file(f"{first}D,,{latitude},14.5"))
    with pytest.raises(InputError, match="list has changed in another tab"):
        one.undo()
    assert [each.id for each in another_tab(one).day.stops] == list("ABCD")
