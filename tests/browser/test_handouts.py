"""Which downloads count as the drivers' sheets."""

from playwright.sync_api import expect

from cvrptw import check
from cvrptw.dispatch.live import messages
from cvrptw.dispatch.plans import moves
from tests.browser.dashboard import Server, tab_on
from tests.days import stop, van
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
