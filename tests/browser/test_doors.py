"""A shared door on the desk."""

from dataclasses import replace

from playwright.sync_api import expect

from cvrptw import check
from tests.browser.dashboard import Server, tab_on
from tests.browser.test_desk import save, three_routes


def test_a_door_is_one_stop_that_moves_whole_and_can_be_parted_and_joined(browser):
    day = three_routes().day
    for stop_id, sender in (("C", "Cantina"), ("E", "Pastificio")):
        about = {"name": "Hotel Luna", "address": "Via Roma 12, Pompei", "parcels": 2, "cash": 1250}
        day = day.with_stop(replace(day.stop(stop_id), sender=sender, reference=f"DDT {stop_id}", **about))
    save(check(day, {"van 1": "AB", "van 2": "CE", "van 3": "FG"}))
    with Server() as server, tab_on(browser, f"{server.url}/plan") as tab:
        assert tab.stops_on_the_map() == 5
        expect(tab.page.locator(".card")).to_have_count(5)
        expect(tab.page.locator(".gantt [data-stop]")).to_have_count(5)
        tab.card("C").get_by_text("Pastificio · DDT E").click()
        expect(tab.page.locator(".st-key-chosen-stop")).to_contain_text("(E)")
        for marked in (tab.page.locator(".card.chosen, .bar.chosen").last, tab.map.locator(".stop.chosen")):
            expect(marked).to_have_attribute("data-stop", "C")

        tab.card("C").drag_to(tab.route("van 1").locator("header"))
        expect(tab.route("van 1").locator(".consignment")).to_have_count(2)
        tab.settle()
        tab.click("Part from this door")
        expect(tab.page.locator(".card")).to_have_count(6)
        tab.click("Join with…")
        tab.click("Join them")
        expect(tab.page.locator(".card")).to_have_count(5)
