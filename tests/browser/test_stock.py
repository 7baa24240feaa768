"""Three days of an office: what failed comes back by itself, and the rest is decided at the depot."""

from playwright.sync_api import expect

from cvrptw.store import Store
from cvrptw.ui.state.tab import Tab
from tests.browser.dashboard import Server, tab_on
from tests.stock import Order, in_days, list_of, report, route, states, upload


def test_three_days(browser, tmp_path):
    orders = [Order(f"DDT{1000 + n}", n, 10 + n, 25 * (n % 3)) for n in range(1, 17)]
    yesterday = upload(Tab.start(Store()), *orders, date=in_days(-1))
    route(yesterday, [order.reference for order in orders[3:]])
    report(yesterday, "failed", "DDT1001", why="refused")
    report(yesterday, "failed", "DDT1002", why="absent")

    with Server() as server, tab_on(browser, f"{server.url}/deliveries?day={yesterday.records.id}") as tab:
        tab.see("0 reported, 1 assumed from the plan")
        tab.upload("Delivery list", "today.csv", list_of(Order("DDT2001", 2), Order("DDT2002", 30)).encode())
        tab.see("From the depot (14)")
        tab.page.screenshot(path=tmp_path / "deliveries.png")
        tab.solve()
        tab.see("1 more is owed, at the depot.")
        assert tab.page.locator(".st-key-stock-line").bounding_box()["height"] < 45
        tab.page.screenshot(path=tmp_path / "plan.png")

        tab.click("At the depot")
        tab.see("15 consignments")
        expect(tab.button("Return to the sender")).to_be_disabled()
        expect(tab.page.get_by_test_id("data-grid-canvas")).to_be_visible()
        tab.settle()
        grid = tab.page.get_by_test_id("stDataFrame").first.bounding_box()
        tab.page.mouse.click(grid["x"] + 16, grid["y"] + 50, delay=100)
        tab.settle()
        tab.click("Deliver on a date")
        tab.page.screenshot(path=tmp_path / "depot.png")
        tab.click("Deliver on this date")
        tab.see("Done, for 1 consignment.")

        later = upload(Tab.start(Store()), Order("DDT3001", 40), date=in_days(7))
        tab.page.goto(f"{server.url}/deliveries?day={later.records.id}")
        tab.see("From the depot (1): Cliente 1")
    assert "waiting" not in states(later.store).values()
