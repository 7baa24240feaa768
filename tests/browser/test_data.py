"""Backups, a damaged store and a fault of the program, as the dispatcher meets them."""

import sys

from playwright.sync_api import expect

from cvrptw.store import Store
from tests.browser.dashboard import Server, tab_on
from tests.days import day_of, stop
from tests.office import stored

WITH_A_FAULT = """
from cvrptw.cli import main
from cvrptw.dispatch.office import copies
copies.open_a_copy = lambda workspace, day_id: {}["Mario Rossi"]
main()
"""


def test_a_mistake_a_damaged_store_and_a_fault_are_all_got_over(browser):
    store = Store()
    stored(day_of(stop("A")))
    command = (sys.executable, "-c", WITH_A_FAULT, "--no-browser", "--port")
    with Server(command=command) as server, tab_on(browser, f"{server.url}/saved_days") as tab:
        tab.click("Backups and old days")
        backup = tab.download("Download a backup")
        stored(day_of(stop("B")), title="A mistake")
        tab.click("Restore")
        tab.upload("Or one that you downloaded", "mine.zip", backup)
        tab.click("Restore mine.zip")
        tab.see("The backup has been restored.")
        assert [entry.title for entry in store.days()] == ["Monday"]

        store.backups.start_over()
        store.path.write_text("something else")
        tab.page.reload()
        tab.click("Restore the last good backup")
        tab.see("Monday")

        tab.button("Copy").click()
        tab.see("Something went wrong in the program")
        expect(tab.page.get_by_text("Mario Rossi")).to_have_count(0)
        report = tab.download("Report to send").decode()
        assert "KeyError" in report and "store-damaged" in report and "Rossi" not in report
        tab.button("Back to the page").click()
        expect(tab.page.get_by_text("Something went wrong")).to_have_count(0)
        tab.see("Monday")
