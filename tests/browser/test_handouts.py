"""Sheets and re-plans that another change has outdated."""

from playwright.sync_api import expect

from cvrptw import check, replan
from cvrptw.dispatch.live import messages
from cvrptw.dispatch.plans import moves
from tests.browser.dashboard import Server, tab_on
from tests.days import at, stop, van
from tests.dispatch.test_live_day import placed
from tests.office import tab_with


def test_only_new_sheets_replace_the_ones_that_drivers_have(browser):
    day = placed(*map(stop, "ABC"), fleet=[van(2)])
    office = tab_with(day, check(day, {"van 1": "AB"}))
    messages.hand_out_sheets(office.store, office.saved, day.vehicles)
    moves.move(office, "B", "van 2")

    with Server() as server, tab_on(browser, f"{server.url}/route_sheets") as tab:
        tab.see("Hand out new ones")
        for name in ("Not served (CSV)", "GeoJSON"):
            tab.download(name)
        assert messages.outdated_sheets(office) == ["van 1", "van 2"]
        tab.download("To print")
        expect(tab.page.get_by_text("Hand out new ones")).to_have_count(0)
        for _again in range(8):
            tab.settle()
            assert tab.download("Route sheets (CSV)"), "the rerun that a press starts must not swallow its file"


def test_a_refusal_is_seen_from_far_down_the_page(browser):
    day = placed(*map(stop, "ABCEF"), fleet=[van(5)])
    office = tab_with(day, check(day, {f"van {number}": key for number, key in enumerate("ABCEF", 1)}))

    def replan_at(time):
        office.adopt(replan(office.plan, at(time), time_limit=0.05), "re-planned")

    replan_at("09:05")
    with Server() as server, tab_on(browser, f"{server.url}/replan") as tab:
        tab.see("What changed at 09:05")
        tab.settle()
        tab.button("Take this re-plan back").evaluate("button => button.scrollIntoView({block: 'center'})")
        replan_at("09:06")
        tab.click("Take this re-plan back")
        expect(tab.page.get_by_role("heading", name="Plan", exact=True)).not_to_be_in_viewport()
        expect(tab.page.get_by_text("so this was not done")).to_be_in_viewport()
