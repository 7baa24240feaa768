"""A day with the vehicles out."""

from playwright.sync_api import expect

from cvrptw import check
from cvrptw.dispatch.live import news
from cvrptw.dispatch.workspace import Workspace
from cvrptw.model.news import News
from cvrptw.store import Store
from tests.browser.dashboard import Server, tab_on
from tests.days import at, stop, van
from tests.dispatch.test_live_day import placed
from tests.office import stored

NAMES = {"A": "Bar Uno", "B": "Hotel **Due**", "C": "Forno Tre", "E": "Lido Quattro", "F": "Farmacia Cinque"}


def set_time(tab, time):
    tab.page.get_by_role("spinbutton", name="hour").first.press_sequentially(time.replace(":", ""))
    tab.page.keyboard.press("Enter")
    tab.see(f"Re-plan from {time}")
    tab.settle()


def test_a_delay_a_failed_stop_and_a_new_order_outlive_a_restart(browser):
    stops = [stop(key, "09:00-09:45" if key == "C" else "09:00-17:00", name=name) for key, name in NAMES.items()]
    day = placed(*stops, fleet=[van(2)])
    stored(day, check(day, {"van 1": "ABC", "van 2": "EF"}), options={"time_limit": 1})

    with Server() as server, tab_on(browser, f"{server.url}/replan") as tab:
        tab.see("No news yet")
        set_time(tab, "09:12")
        tab.click("Stop news")
        tab.page.get_by_text("no one was there").click()
        tab.settle()
        tab.click("Failed: bring it back")
        tab.see("van 1: Bar Uno failed (no one was there), to bring back")
        tab.click("Has just left Lido Quattro")
        tab.click("Delay or other")
        tab.fill("Minutes", 40)
        tab.click("Is late")
        tab.see("Re-plan to mend this")
        tab.click("Add an order")
        tab.page.get_by_label("Name", exact=True).fill("Bar Nuovo")
        tab.page.get_by_label("Address with its town").fill("40.53, 14.51")
        tab.page.get_by_role("button", name="Add", exact=True).click()
        tab.see("New: Bar Nuovo")

    with Server() as server, tab_on(browser, f"{server.url}/replan") as tab:
        for kept in ("van 1: 40 min late", "van 2: Lido Quattro done", "Bar Uno failed", "New: Bar Nuovo"):
            tab.see(kept)
        set_time(tab, "09:15")
        tab.go("Plan")
        tab.button("Plan the rest").click()
        tab.see("What changed at 09:15")
        expect(tab.page.get_by_test_id("stCode").filter(has_text="Bar Nuovo")).to_have_count(1)
        expect(tab.page.get_by_test_id("stCode").first).to_contain_text("Hotel **Due**")
        live = Workspace.start(Store())
        assert [item.kind for item in live.news] == ["failed", "done", "late"]
        assert live.current_plan.routes[0].visits[0].end == at("09:12")

        tab.click("Start afresh")
        tab.button("Yes, plan from the morning").click()
        tab.see("All 6 stops are served")
        tab.wait_for_the_planner()
        tab.click("Undo starting afresh")
        tab.see("The day under way is back")
        back = Workspace.start(Store())
        assert (back.news, back.current_plan.routes) == (live.news, live.plan.routes)


def test_the_board_is_drawn_again_each_minute_but_not_under_an_open_box(browser):
    day = placed(stop("A"), stop("B"))
    stored(day, check(day, {"van 1": "AB"}))

    with Server() as server, tab_on(browser, "about:blank") as tab:
        tab.page.clock.install()
        tab.page.goto(f"{server.url}/replan")
        tab.see("No news yet")
        tab.click("Delay or other")
        news.add(Workspace.start(Store()), News("late", at("09:05"), "van 1", length=600))
        tab.page.clock.fast_forward("01:00")
        tab.settle()
        tab.see("No news yet")
        tab.page.keyboard.press("Escape")
        tab.page.clock.fast_forward("01:00")
        tab.see("van 1: 10 min late")

        tab.fill("Minutes, as they should be", 25)
        tab.click("Save the correction")
        tab.see("van 1: 25 min late")
