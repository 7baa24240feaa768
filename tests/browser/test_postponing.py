"""What waits, and postponing a town, on the desk."""

from playwright.sync_api import expect

from tests.browser.dashboard import Server, tab_on
from tests.dispatch.test_postponing import SATURDAY, friday


def test_a_town_is_postponed_and_taken_back(browser):
    friday({"van 1": "A", "van 2": "CE"})
    with Server() as server, tab_on(browser, f"{server.url}/plan") as tab:
        tab.see("3 stops are served. 1 waits for another day.")
        tab.see(f"Left for Saturday {SATURDAY.day} February")
        tab.card("C").click()
        tab.see("Leave unserved")
        tab.click("Postpone to…")
        tab.see("Today, without 1 stop")
        tab.choose("Stops or whole towns", "All of Sorrento (2 stops)")
        tab.page.mouse.click(700, 85)  # On the title, which closes the list.
        tab.see("No longer needed: van 2.")
        tab.page.get_by_role("button", name="Postpone", exact=True).click()
        tab.see("1 stop is served. 1 waits for another day.")
        expect(tab.card("C")).to_have_count(0)
        tab.click("Undo")
        tab.see("3 stops are served.")
