"""From a list of addresses to sheets with road times, on a made-up map from a stand-in site."""

import csv
from itertools import pairwise

import pytest
from playwright.sync_api import expect

from cvrptw.model import Position
from cvrptw.roads.local import local_osrm
from tests.browser.dashboard import Server, tab_on
from tests.roads.made_up_maps import Town, box, italian_index, map_site, write_extract

TOWN = Town("Scafati", 40.74, 14.52, streets=12)
"""A real town's name, so that the list can be read before there is a map. Its streets are made up."""
LIST = """id,type,name,address,town
D,depot,,Via Aldo Abete 1,Scafati
A,,Bar Alba,V. Aldo Malaspina 21,Scafati
B,,Forno Blu,via bruna corsaro 4,Scafati
C,,Casa Cielo,Via del Faro Spento 9,Scafati
"""
DOORS = {"D": TOWN.house(0, 1), "A": TOWN.house(7, 21), "B": TOWN.house(11, 4), "C": TOWN.house(3, 15)}
HAS_INK = """tiles => tiles.some(
    tile => tile.getContext("2d").getImageData(0, 0, tile.width, tile.height).data.some(Boolean))"""


def test_from_addresses_to_sheets_with_road_times(browser, programs, tmp_path):
    extract = write_extract(tmp_path / "area.osm.pbf", [TOWN])
    files = {
        "/topojson/limits_IT_provinces.json": italian_index(("Finta", "pbf/finta.osm.pbf", box(40, 14, 41, 15))),
        "/pbf/finta.osm.pbf": extract.read_bytes(),
    }
    with map_site(files) as site, Server(CVRPTW_EXTRACTS_URL=site.url) as server, tab_on(browser, server.url) as tab:
        tab.see("29 stops")
        tab.settle()
        tab.upload("Delivery list", "list.csv", LIST.encode())
        tab.see("These travel times are estimates")
        assert site.asked == []

        tab.click("Set up the map of your area")
        tab.click("Find the map for these stops")
        site.sends = 100
        tab.button("Download: Province of Finta (1 MB)").click()
        tab.see("The download broke off")
        site.sends = None
        tab.settle()
        tab.button("Download: Province of Finta (1 MB)").click()
        tab.see("travel times now come from the roads")
        expect(tab.page.get_by_text("Estimated times")).to_have_count(0)

        tab.go("Deliveries")
        tab.see("1 position is rough or unsure")
        tab.settle()
        tab.fill("Look for another address", "Via Aldo Dalmasso 15, Scafati")
        tab.click("A · Via Aldo Dalmasso 15")
        tab.see("No address is in doubt")
        tab.set_up("Map of your area")
        tab.see("Map: Finta, with the roads as of March")
        tab.settle()

        tab.solve()
        tab.see("All 3 stops are served")
        tiles = tab.map.locator(".streets canvas.leaflet-tile-loaded")
        expect(tiles.first).to_be_attached()
        expect(tab.map.locator(".streets canvas:not(.leaflet-tile-loaded)")).to_have_count(0)
        assert tiles.evaluate_all(HAS_INK)
        expect(tab.page.get_by_text("they are not the roads")).to_have_count(0)
        assert tab.outside == {"tile.openstreetmap.org"}

        tab.go("Route sheets")
        sheet = list(csv.DictReader(tab.download("Route sheets (CSV)").decode("utf-8-sig").splitlines()))

    doors = [Position(*door) for door in DOORS.values()]
    with local_osrm(extract) as osrm:
        seconds = osrm.table(doors, doors, lambda share: None).seconds
    visited = [list(DOORS).index(row["Stop"]) for row in sheet]
    assert sorted(visited) == [0, 0, 1, 2, 3]
    on_the_roads = [seconds[leg] / 60 for leg in pairwise(visited)]
    assert [float(row["Drive (min)"]) for row in sheet[1:]] == pytest.approx(on_the_roads, abs=0.56)


def test_a_list_whose_town_is_unknown_is_offered_the_map_and_placed_by_it(tab, tmp_path):
    extract = write_extract(tmp_path / "area.osm.pbf", [Town("Valfinta", 40.74, 14.52, streets=12)])
    tab.upload("Delivery list", "list.csv", LIST.replace("Scafati", "Valfinta").encode())
    tab.see("its addresses were not found")
    tab.click("Use a map file")
    tab.upload("OpenStreetMap extract", extract)
    tab.see("3 stops, ")
