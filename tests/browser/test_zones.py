"""Two days running: a zone is drawn and sheets go out on the first, and the second keeps the zone and the rounds."""

import datetime

from playwright.sync_api import expect

from cvrptw.model import VehicleType, Window
from cvrptw.model.units import HOUR, KG
from cvrptw.store import Store
from cvrptw.store.preferences import USUAL_SET_UP
from tests.browser.dashboard import Server, tab_on
from tests.office import set_fleet, uploaded

LIST = """Cliente;Comune;Peso;lat;lon
Deposito;Pompei;;40.75;14.50
Bar;Meta;30;40.642;14.416
Hotel;Sorrento;30;40.626;14.376
Forno;Nola;30;40.926;14.528
Edicola;Saviano;30;40.909;14.511
"""


def test_a_drawn_zone_and_the_rounds_hold_on_the_next_day(browser):
    first = uploaded(LIST)
    set_fleet(first, VehicleType(name="van", count=2, capacity=100 * KG, drivers=("Mario", "Anna"), cost_per_hour=2500))
    first.change_options(time_limit=2.0)
    with Server() as server, tab_on(browser, server.url) as tab:
        tab.set_up("Zones")
        tab.click("New zone")
        tab.page.get_by_label("Name", exact=True).fill("Costiera")
        tab.page.get_by_label("Access hours", exact=True).fill("at dawn")
        expect(tab.map.get_by_role("button", name="Clear the outline")).to_be_visible()
        ground = tab.map.locator(".leaflet-container")
        width = ground.bounding_box()["width"]
        for x, y in ((30, 330), (width - 30, 330), (width - 10, 450), (width / 4, 468), (5, 440)):
            ground.click(position={"x": x, "y": y})
        expect(tab.map.locator(".corner")).to_have_count(5)
        tab.settle()
        tab.click("Save the zone")
        tab.see('"at dawn"')
        expect(tab.map.locator(".corner")).to_have_count(5)
        tab.page.get_by_label("Access hours", exact=True).fill("9-11")
        tab.click("Save the zone")
        tab.see("open 09:00–11:00")
        tab.click("Change")
        expect(tab.map.locator(".corner")).to_have_count(5)
        tab.map.locator(".corner").nth(3).click(button="right")
        expect(tab.map.locator(".corner")).to_have_count(4)
        tab.settle()
        tab.choose("Towns", "Sorrento", typed=True)
        tab.page.keyboard.press("Escape")
        tab.click("Save the zone")
        tab.see("Sorrento · an outline")
        tab.click("Import…")
        tab.upload("A file of zones", "zone.csv", b"name;towns;days\nAgro;Nola, Saviano;lun, gio")
        tab.see("served on Mon, Thu")
        drawn = Store().preference(USUAL_SET_UP).zones["costiera"]
        assert (drawn.hours, len(drawn.outline[0][0])) == ((Window(9 * HOUR, 11 * HOUR),), 4)
        assert [stop.label for stop in first.day.stops if drawn.encloses(stop.position)] == ["Bar", "Hotel"]

        tab.go("Plan")
        tab.solve()
        expect(tab.page.get_by_text("with their usual driver")).to_have_count(0)
        tab.download("Route sheets (CSV)")
        first.catch_up()

        second = uploaded(LIST + "Tabacchi;Piano di Sorrento;5;40.634;14.411")
        second.change_today(date=first.records.date + datetime.timedelta(1))
        tab.page.goto(server.url)
        tab.go("Plan")
        tab.solve()
        tab.see("100% of stops with their usual driver")
        second.catch_up()
        bar = second.day.stops[0].id
        coast, inland = sorted(first.plan.orders, key=lambda name: bar not in first.plan.orders[name])
        assert bar in second.plan.orders[coast]
        expect(tab.map.locator("path.zone")).to_have_count(4)
        tab.page.locator(".st-key-options button").click()
        tab.see("Usual rounds")
        tab.page.keyboard.press("Escape")

        tab.card(bar).drag_to(tab.route(inland).locator("header"))
        tab.see("Off its round")
        tab.see("Costiera · open 09:00–11:00")
        expect(tab.card(bar).locator(".off-round")).to_be_visible()
        expect(tab.map.locator(".off-round")).to_have_count(1)
