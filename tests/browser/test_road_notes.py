"""A leg across the sea, an island, posted hours and the van's size, as the dispatcher meets them."""

from playwright.sync_api import expect

from tests.roads.test_vans import BEFORE, BEYOND, LATITUDES, ON, write_map

GULF = "id,type,lat,lon\nNapoli,depot,40.85,14.27\nSorrento,,40.626,14.376\n"
LIST = f"""id,type,lat,lon
D,depot,{LATITUDES["mornings"]:.5f},{BEFORE}
Bar,,{LATITUDES["mornings"]:.5f},{ON}
Faro,,{LATITUDES["island"]:.5f},{BEYOND}
"""


def test_a_leg_across_the_sea_offers_the_map(tab):
    tab.upload("Delivery list", "gulf.csv", GULF.encode())
    tab.see("1 stop, ")
    tab.solve()
    tab.see("An estimated leg crosses the sea")
    tab.click("Set up the map of your area")
    tab.see("Roads are chosen for this size")


def test_an_island_posted_hours_and_a_taller_van(tab, programs, tmp_path):
    tab.upload("Delivery list", "list.csv", LIST.encode())
    tab.see("2 stops, ")
    tab.click("Set up the map of your area")
    tab.click("Use a map file")
    tab.upload("OpenStreetMap extract", write_map(tmp_path / "vans.osm.pbf"))
    tab.see("travel times now come from the roads")
    tab.settle()
    tab.fill("Van’s height (m)", "2,9")
    tab.see("prepared for another size of van")
    expect(tab.button("Prepare it again")).to_be_visible()

    tab.go("Deliveries")
    tab.see("Bar is on a street with posted hours: vans may enter 07:00–10:00")
    tab.click("Make them a zone")
    tab.see("is now a zone")
    expect(tab.button("Make them a zone")).to_have_count(0)
    tab.solve()
    tab.see("Only a ferry reaches Faro")
    tab.click("Plan by ferry")
    tab.solve()
    tab.see("All 2 stops are served")
    tab.see("The way to Faro is by ferry")
