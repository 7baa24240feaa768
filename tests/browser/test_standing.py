"""A standing order is typed in, starts a day by itself, and is skipped."""

from playwright.sync_api import expect

from tests.browser.dashboard import Server, tab_on
from tests.office import make_past, uploaded

LIST = "Cliente;Comune;Peso\nDeposito;Nola;\nBar;Meta;5\nForno;Pompei;7"


def test_a_standing_order_starts_a_day_and_is_skipped(browser):
    make_past(uploaded(LIST))
    with Server() as server, tab_on(browser, server.url) as tab:
        tab.set_up("Standing orders")
        tab.click("New standing order")
        for label, text in (("Name", "Hotel Sole"), ("Address", "Sorrento"), ("Weight (kg)", "heavy")):
            tab.page.get_by_label(label, exact=True).fill(text)
        for weekday in ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat"):
            tab.page.get_by_text(weekday, exact=True).click()
        tab.click("Save the standing order")
        tab.see('"heavy"')
        tab.page.get_by_label("Weight (kg)", exact=True).fill("12,5")
        tab.click("Save the standing order")
        tab.see("Hotel Sole · Sorrento · collection")

        tab.click("Start a day without a list")
        tab.click("Start this day")
        tab.see("1 stop, 12.5 kg")
        expect(tab.button("Solve")).to_be_enabled()
        tab.click("1 standing order")
        tab.click("Skip this day")
        tab.see("0 stops")
        tab.see("1 standing order, 1 skipped")
