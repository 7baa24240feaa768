"""What drivers were given is kept, and their messages cover all that has changed since."""

from dataclasses import replace

import pytest

from cvrptw import InputError, News, check, replan
from cvrptw.dispatch.lists import uploading
from cvrptw.dispatch.live import messages, news, replanning
from cvrptw.dispatch.live.status import VehicleStatus
from cvrptw.dispatch.plans import moves, todays_fleet
from cvrptw.model.units import MINUTE
from tests.days import at, file, stop, van
from tests.dispatch.test_live_day import placed
from tests.office import another_tab, tab_with, uploaded
from tests.ui.test_pages import labelled, opened


@pytest.fixture
def tab():
    day = placed(*map(stop, "ABCFE"), fleet=[van(3)])
    tab = tab_with(day, check(day, {"van 1": "ABC", "van 2": "FE"}))
    tab.typed_time = at("09:12")
    return tab


def replanned(tab, *heard, locked=()):
    for item in heard:
        news.add(tab, item)
    tab.adopt(replan(tab.plan, tab.now, day=tab.day, news=tab.news, locked=locked, time_limit=0.05), "re-planned")
    return {message.change.vehicle: message for message in messages.unsent(another_tab(tab))}


def print_sheets(tab):
    messages.hand_out_sheets(tab.store, tab.saved, tab.day.vehicles)
    return tab.latest


def test_a_hand_edited_plan_that_was_printed_outlives_later_edits_and_cannot_be_deleted(tab):
    moves.move(tab, "C", "van 2")
    printed = print_sheets(tab)
    for vehicle in ("van 3", "van 1"):
        moves.move(tab, "E", vehicle)
    assert [entry.kind for entry in tab.store.plans.entries()] == ["edited", "edited", "solved"]
    with pytest.raises(InputError, match="Drivers were given this plan"):
        tab.store.delete_plan(printed.id)
    unsent = replanned(tab, locked=tab.day.vehicles)
    assert [each.id for each in unsent["van 1"].change.added] == ["E"] and not unsent["van 1"].change.removed


def test_an_edit_on_the_road_is_taken_back_to_the_routes_that_the_drivers_left_with(tab):
    moves.move(tab, "C", "van 2")
    morning = tab.plan.orders
    news.add(tab, News("late", at("09:12"), "van 1", length=10 * MINUTE))
    moves.keep_routes(tab, tab.plan)
    moves.move(tab, "E", "van 2")
    assert replanning.plan_before_replan(tab).orders == morning


def test_a_second_replan_keeps_the_first_ones_messages_until_they_are_sent(tab):
    print_sheets(tab)
    first = replanned(tab, News("broken-down", at("09:12"), "van 1"), locked=["van 2"])
    assert {each.id for each in first["van 3"].change.added} >= {"B", "C"}
    messages.mark_sent(tab, first["van 1"])
    print_sheets(tab)

    second = replanned(tab, News("late", at("09:12"), "van 2", length=20 * MINUTE), locked=["van 2"])
    assert list(second) == ["van 2", "van 3"] and second["van 3"].change.added == first["van 3"].change.added
    for message in second.values():
        messages.mark_sent(tab, message)
    assert not messages.unsent(tab)
    assert [each.change.vehicle for each in messages.sent(another_tab(tab))] == ["van 3", "van 2", "van 1"]


def test_a_message_covers_all_since_the_last_that_was_sent_even_after_a_replan_is_taken_back(tab):
    cancelled = [News("cancelled", at("09:12"), stop=stop_id) for stop_id in "BCE"]
    messages.mark_sent(tab, replanned(tab, cancelled[2])["van 2"])
    replanned(tab, cancelled[0])
    unsent = replanned(tab, cancelled[1])
    assert list(unsent) == ["van 1"] and [each.id for each in unsent["van 1"].change.removed] == ["B", "C"]
    replanning.take_back(tab, replanning.morning_plan(tab))
    assert [[each.id for each in message.change.added] for message in messages.unsent(tab)] == [["E"]]


def test_a_message_is_marked_as_sent_and_as_not_sent_on_the_page(tab):
    replanned(tab, News("cancelled", at("09:12"), stop="E"))
    app = opened("replan")
    labelled(app.button, "Mark as sent").click().run()
    assert not messages.unsent(tab) and any("Every driver is up to date" in text.value for text in app.markdown)
    labelled(app.button, "Mark as not sent").click().run()
    assert messages.unsent(tab) and not messages.sent(tab)


def test_a_replan_at_a_mistyped_2100_shows_the_way_back(tab):
    tab.typed_time = at("21:00")
    replanned(tab, late := News("cancelled", at("21:00"), stop="X"))
    app = opened("replan")
    app.session_state["tab"].typed_time = at("09:12")
    labelled(app.run().button, "Go back to 09:12").click().run()
    tab.typed_time = at("09:12")
    tab.catch_up()
    assert (tab.now, tab.news) == (at("09:12"), (replace(late, time=at("09:12")),))
    assert all(state.back is None for state in news.plan_as_reported(tab, tab.plan).day.progress.underway)


def test_a_stale_tab_does_not_take_back_a_replan_that_it_has_not_seen(tab):
    replanned(tab, News("late", at("09:12"), "van 2", length=20 * MINUTE))
    stale = another_tab(tab)
    before = replanning.plan_before_replan(stale)
    replanned(tab, News("broken-down", at("09:12"), "van 1"))
    with pytest.raises(InputError, match="another tab"):
        replanning.take_back(stale, before)
    assert another_tab(tab).latest.id == tab.latest.id


def test_messages_that_two_dispatchers_mark_as_sent_are_listed_once(tab):
    unsent = replanned(tab, News("broken-down", at("09:12"), "van 1"), locked=["van 2"])
    for each in (tab, another_tab(tab)):
        for message in unsent.values():
            messages.mark_sent(each, message)
    assert len(messages.sent(tab)) == len(unsent) > 1


def test_the_sheets_that_a_later_change_has_outdated_are_named_until_they_are_downloaded_again(tab):
    moves.move(tab, "B", "van 1", 0)
    assert not messages.outdated_sheets(tab)
    print_sheets(tab)
    moves.move(tab, "C", "van 3")
    assert messages.outdated_sheets(tab) == ["van 1", "van 3"]
    messages.hand_out_sheets(tab.store, tab.saved, ["van 1"])
    for page in ("plan", "route_sheets"):
        assert any("were downloaded" in each.value and "van 3" in each.value for each in opened(page).warning)
    tab.undo()
    assert messages.outdated_sheets(tab) == ["van 1"]


def test_a_broken_down_vehicle_is_empty_once_its_goods_are_fetched(tab):
    replanned(tab, News("broken-down", at("09:12"), "van 1"))
    seen = []
    for tab.typed_time in (at("09:12"), at("16:00")):
        plan = news.plan_as_reported(tab, tab.plan)
        broken = VehicleStatus(plan.day, plan.day.progress, plan.routes[0])
        assert broken.load == sum(each.weight for each in broken.on_board)
        seen.append(bool(broken.load))
    assert seen == [True, False]


def test_a_tab_that_has_not_seen_the_news_asks_before_it_corrects_the_list():
    rows = "Cliente;Comune;Peso\nDeposito;Nola;\nAldo;Meta;1\nBice;Pompei;2\nCiro;Scafati;3\n"
    stale = uploaded(rows)
    stale.adopt(check(stale.day, {"van 1": ["Aldo", "Bice", "Ciro"]}), "solved")
    news.add(another_tab(stale), News("late", at("09:12"), "van 1", length=10 * MINUTE))
    uploading.take_list(stale, file(rows.replace("Aldo;Meta;1\n", "")))
    assert stale.pending.purpose == "ask" and len(another_tab(stale).day.stops) == 3


def test_a_vehicle_that_is_added_after_the_sheets_is_owed_a_sheet_or_a_message(tab):
    print_sheets(tab)
    todays_fleet.set_count(tab, "van", 4)
    moves.keep_routes(tab, tab.plan)
    moves.move(tab, "C", "van 4")
    messages.hand_out_sheets(tab.store, tab.saved, ["van 1"])
    assert messages.outdated_sheets(tab) == ["van 4"]
    assert [each.id for each in replanned(tab, locked=tab.day.vehicles)["van 4"].change.added] == ["C"]
