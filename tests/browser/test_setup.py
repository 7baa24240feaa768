"""The first visit, today's fleet, and what-if results across a restart."""

from playwright.sync_api import expect

from cvrptw.store import Store
from tests.browser.dashboard import Server, tab_on

LIST = b"Cliente;Comune;Peso\nBar;Pompei;300\nForno;Nola;300\n"


def test_the_first_visit_leads_to_a_plan_of_ones_own(browser):
    with Server(first_visit=True) as server, tab_on(browser, server.url) as tab:
        tab.click("Plan your own day")
        tab.page.get_by_label("Where it is").fill("Scafati")
        tab.click("Continue")
        tab.see("Which vehicles do you have?")
        tab.fill("Carries (kg)", 400)
        tab.click("Continue")
        tab.see("Step 3 of 3")
        tab.click("Skip this step")
        tab.upload("Delivery list", "list.csv", LIST)
        tab.see("2 stops, 600 kg")
        expect(tab.page.get_by_test_id("stDataFrame")).to_be_in_viewport()
        assert [entry.stops for entry in Store().days() if not entry.is_sample] == [2]

        tab.click("3 vans")
        tab.page.get_by_text("van 1", exact=True).click()
        tab.see("2 vans · 1 absent")
        tab.settle()
        tab.see("Back to the usual fleet")
        tab.page.keyboard.press("Escape")
        tab.click("Solve")
        tab.see("All 2 stops are served")
        tab.wait_for_the_planner()
        plan = Store().plans.open(Store().plans.entries()[0].id).plan
        assert (sorted(plan.orders), plan.day.depot.address) == (["van 2", "van 3"], "Scafati")

        tab.page.goto(server.url)
        tab.see("2 stops, 600 kg")


def test_what_if_results_survive_a_restart(browser):
    with Server(first_visit=True) as server, tab_on(browser, server.url) as tab:
        tab.click("Try the case study")
        tab.see("29 stops")
        tab.go("What-if")
        tab.click("Try these fleets")
        tab.wait_for_the_planner()
        tab.see("The smallest fleet found to serve everyone is 1 van.")
        rows = tab.page.locator(".st-key-scenarios").text_content()

    with Server(first_visit=True) as server, tab_on(browser, server.url) as tab:
        tab.see("29 stops")
        tab.go("What-if")
        expect(tab.page.locator(".st-key-scenarios")).to_have_text(rows)
        tab.click("Use this fleet")
        tab.see("All 29 stops are served")
