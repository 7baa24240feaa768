import re

from playwright.sync_api import expect

from cvrptw.store import Store
from tests.roads.two_towns import write_map

LIST = b"""Cliente;Indirizzo;Comune
Deposito;Via Roma 1;Valdoro
Forno;Via Garibladi 12;Valdoro
Bar;Via Alcide 5;Valdoro
Hotel;Via Verdi 8;Valdoro
"""


def test_doubts_are_mended_by_a_candidate_a_drag_and_a_click(tab, tmp_path):
    tab.set_up("Map of your area")
    tab.click("Use a map file")
    tab.upload("OpenStreetMap extract", "valdoro.osm", write_map(tmp_path / "map.osm").read_bytes())
    tab.see("The map is ready")
    tab.go("Deliveries")
    tab.upload("Delivery list", "list.csv", LIST)
    tab.see("3 positions are rough or unsure")
    tab.click("Corso Alcide De Gasperi 5")
    tab.see("2 positions are rough or unsure")

    pin = tab.map.get_by_title("Hotel")
    pin.hover()
    box = pin.bounding_box()
    tab.page.mouse.down()
    tab.page.mouse.move(box["x"] + 80, box["y"] + 60, steps=5)
    tab.page.mouse.up()
    tab.see(re.compile(r"Hotel is now at 44\.(49|50)"))

    expect(tab.map.get_by_title("Forno")).to_be_visible()
    tab.map.locator(".leaflet-container").click(position={"x": 120, "y": 150})
    assert len(Store().doors.positions()) == 3
    tab.map.get_by_role("button", name="Put it here").click()
    tab.see("No address is in doubt")

    tab.set_up("Customers")
    tab.choose("Wrong positions", "Via Verdi 8")
    tab.page.keyboard.press("Escape")
    tab.click("Remove from the address book")
    assert sorted(Store().doors.positions()) == [
        "corso alcide de gasperi 5 valdoro",
        "via alcide 5 valdoro",
        "via garibladi 12 valdoro",
    ]
