import json

import pytest

from cvrptw import ServiceError
from cvrptw.model import Position
from cvrptw.roads.area.download import download
from cvrptw.roads.area.extracts import suggest
from tests.roads.made_up_maps import box, italian_index, map_site

DEPOT = Position(45.5, 10.5)
PROVINCES = italian_index(
    ("Levante", "pbf/province/002_Levante.osm.pbf", box(45, 11, 46, 12)),
    (None, "pbf/province/001_Città_Ponente.osm.pbf", box(45, 10, 46, 11)),
)


def geofabrik_area(name, parent, ring):
    about = {"name": name, "parent": parent, "urls": {"pbf": f"/{name}.osm.pbf"}}
    return {"properties": about, "geometry": {"type": "Polygon", "coordinates": [ring]}}


@pytest.fixture
def site(monkeypatch):
    areas = [
        geofabrik_area("Continent", None, box(30, 0, 60, 30)),
        geofabrik_area("Country", "continent", box(40, 5, 50, 15)),
        geofabrik_area("North", "country", box(44, 8, 48, 13)),
    ]
    files = {
        "/it/topojson/limits_IT_provinces.json": PROVINCES,
        "/it/topojson/limits_IT_regions.json": italian_index(("Pianura", "pbf/regioni/1.osm.pbf", box(45, 10, 46, 12))),
        "/it/pbf/province/001_Citt%C3%A0_Ponente.osm.pbf": b"x" * 1234,
        "/index-v1.json": json.dumps({"features": areas}).encode(),
    }
    with map_site(files) as running:
        monkeypatch.setenv("CVRPTW_EXTRACTS_URL", running.url + "/it")
        monkeypatch.setenv("CVRPTW_GEOFABRIK_URL", running.url)
        yield running


def test_the_province_is_suggested_with_its_size_and_no_position_is_sent(site):
    (found,) = suggest(DEPOT, [DEPOT, Position(45.9, 10.1)])
    assert (found.name, found.level, found.covered, found.size) == ("001_Città_Ponente", "province", 2, 1234)
    assert site.asked == [
        "GET /it/topojson/limits_IT_provinces.json",
        "HEAD /it/pbf/province/001_Citt%C3%A0_Ponente.osm.pbf",
    ]


@pytest.mark.parametrize(
    ("stop", "offered"),
    [
        (Position(44.99, 10.5), [("001_Città_Ponente", 2)]),
        (Position(45.5, 11.01), [("Pianura", 2), ("001_Città_Ponente", 1)]),
        (Position(47, 11), [("North", 2), ("001_Città_Ponente", 1)]),
        (Position(55, 20), [("001_Città_Ponente", 1)]),
    ],
    ids=["just off the simplified coast", "just over the border", "in another region", "only on the continent"],
)
def test_a_larger_area_is_offered_for_stops_outside(site, stop, offered):
    assert [(each.name, each.covered) for each in suggest(DEPOT, [DEPOT, stop])] == offered


def test_a_depot_on_no_map_has_no_suggestion(site):
    assert suggest(Position(0, 0), [Position(0, 0)]) == []


def test_the_second_site_stands_in_for_the_first(site):
    site.files.update({path: b"{}" for path in site.files if path.startswith("/it")})
    assert [(each.name, each.size) for each in suggest(DEPOT, [DEPOT])] == [("North", None)]
    del site.files["/index-v1.json"]
    with pytest.raises(ServiceError, match="not a list of maps"):
        suggest(DEPOT, [DEPOT])


def test_a_download_goes_through_the_offices_proxy(no_proxy, monkeypatch, tmp_path):
    url = "http://maps.invalid/area.osm.pbf"
    with map_site({url: b"a map"}) as proxy:
        monkeypatch.setenv("HTTP_PROXY", proxy.url)
        download(url, tmp_path / "map", lambda done, size: None)
    assert (tmp_path / "map").read_bytes() == b"a map"
