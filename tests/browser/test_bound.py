"""The desk's word on how good the plan is."""

from playwright.sync_api import expect

from cvrptw import check
from cvrptw.model.units import EURO
from tests.browser.dashboard import Server, tab_on
from tests.browser.test_desk import save
from tests.days import stop, van
from tests.dispatch.test_live_day import placed


def test_the_button_finds_in_the_background_how_much_cheaper_a_plan_can_be(browser):
    fleet = [van(1, fixed_cost=100 * EURO), van(1, name="pickup", fixed_cost=98 * EURO)]
    save(check(placed(stop("A"), stop("B"), fleet=fleet), {"van 1": "AB"}, objective="cost"))
    with Server() as server, tab_on(browser, f"{server.url}/plan") as tab:
        button = tab.page.get_by_role("button", name="How good is this plan?")
        button.click()
        expect(tab.page.locator(".st-key-answer")).to_contain_text(
            "No plan can be more than 2% cheaper.", timeout=90_000
        )
        expect(button).to_have_count(0)
        expect(tab.page.get_by_role("button", name="Undo")).to_be_disabled()
