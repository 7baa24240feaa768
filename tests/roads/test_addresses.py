import json
import socket

import pytest

from cvrptw import ServiceError, read_day
from cvrptw.model import Position
from cvrptw.model.towns import town_of
from cvrptw.roads import geocoder
from cvrptw.roads.estimate import kilometres
from cvrptw.store import Store
from tests.days import file
from tests.office import stored
from tests.roads.two_towns import write_map

LIST = 'id,type,address\nD,depot,Mariglianella\nA,,"Via Roma 1, Pompei"\nB,,"Via Roma 9, Pompei"\n'
DEPOT = Position(40.93, 14.44)


@pytest.mark.parametrize(
    ("address", "lat", "lon"),
    [
        ("Via Napoli 5, 80067 Sorrento (NA)", 40.63, 14.38),
        ("Corso Garibaldi 12 Castellammare", 40.70, 14.49),
        ("Via Roma 3, S. Antonio Abate, Napoli, Italia", 40.72, 14.54),
        ("Via Roma 4 Pompei primo piano", 40.75, 14.50),
        ("Via Surripa 2, C/mare di Stabia", 40.70, 14.49),
        ("Via Mortora 3, Piano di Sorrento", 40.63, 14.41),
        ("Napoli", 40.85, 14.27),
    ],
)
def test_an_address_is_placed_at_its_town(address, lat, lon):
    assert kilometres(town_of(address, DEPOT), Position(lat, lon)) < 2


@pytest.mark.parametrize("address", ["Via Napoli 5", "Via Dante 3, 2 piano", "Via Marina 2, Massa", "Piazza Tasso"])
def test_a_street_a_floor_or_half_of_two_names_is_no_town(address):
    assert town_of(address, DEPOT) is None


def test_a_town_far_from_the_depot_is_flagged():
    (warning,) = read_day(file(LIST.replace("9, Pompei", "9, Torino"))).warnings
    assert "km from the depot" in warning.cause


def test_nothing_leaves_the_machine_by_default(monkeypatch):
    monkeypatch.setattr(socket.socket, "connect", lambda *_: pytest.fail("a connection was opened"))
    day = read_day(file(LIST))
    assert day.stop("A").position.accuracy == "approximate" and day.matrix[1, 2] > 0


def test_a_named_geocoder_is_asked_once_for_each_address(stand_in, monkeypatch):
    stand_in.reply = lambda path: (
        200,
        [{"lat": "40.751", "lon": "14.501", "place_rank": 30}] if "Roma+1" in path else [],
    )
    monkeypatch.setenv("CVRPTW_GEOCODER_URL", stand_in.url)
    monkeypatch.setattr(geocoder, "SECONDS_BETWEEN_REQUESTS", 0)
    for _ in range(2):
        day = read_day(file(LIST))
    assert day.stop("A").position == Position(40.751, 14.501) and day.stop("B").position.accuracy == "approximate"
    assert len(stand_in.asked) == 3 and "cvrptw" in stand_in.asked[0][1]
    stand_in.reply = lambda path: (200, {"error": "?"})
    with pytest.raises(ServiceError, match="not Nominatim's"):
        read_day(file(LIST.replace("Roma 9", "Roma 8")))


def test_the_address_book_remembers_a_position_once_seen(cli, tmp_path):
    (tmp_path / "monday.csv").write_text(
        'id,type,address,lat,lon\nD,depot,,40.93,14.44\nA,,"VIA ROMA, 1 Pompei",40.76,14.51\n'
    )
    (tmp_path / "tuesday.csv").write_text(LIST)
    cli("solve", tmp_path / "monday.csv")
    cli("solve", tmp_path / "tuesday.csv", "--out", tmp_path, "--format", "geojson")
    points = {f["properties"].get("id"): f for f in json.loads((tmp_path / "routes.geojson").read_bytes())["features"]}
    assert points["A"]["geometry"]["coordinates"] == [14.51, 40.76]
    assert points["B"]["properties"]["accuracy"] == "approximate"


@pytest.fixture
def geocoding(stand_in, monkeypatch):
    monkeypatch.setenv("CVRPTW_GEOCODER_URL", stand_in.url)
    monkeypatch.setattr(geocoder, "SECONDS_BETWEEN_REQUESTS", 0)
    return stand_in


@pytest.mark.parametrize(("rank", "accuracy"), [(16, "approximate"), (26, "street"), (27, "street"), (28, "exact")])
def test_what_a_geocoder_finds_is_graded_and_never_remembered(geocoding, rank, accuracy):
    geocoding.reply = lambda path: (200, [{"lat": "40.751", "lon": "14.501", "place_rank": rank}])
    day = read_day(file(LIST))
    stored(day, title="Monday")
    assert day.stop("A").position.accuracy == accuracy and Store().doors.positions() == {}
    assert "viewbox=13.5%2C39.8%2C15.5%2C41.8&bounded=1" in geocoding.asked[1][0]


def test_an_address_that_was_not_found_is_asked_for_again(geocoding, monkeypatch):
    monkeypatch.setattr(geocoder, "SECONDS_BEFORE_ASKING_AGAIN", 0)
    geocoding.reply = lambda path: (200, [])
    read_day(file(LIST))
    geocoding.reply = lambda path: (200, [{"lat": "40.751", "lon": "14.501"}])
    assert read_day(file(LIST)).stop("A").position == Position(40.751, 14.501)


def test_locate_grades_each_place_and_needs_no_road_server(cli, tmp_path, monkeypatch):
    monkeypatch.setenv("CVRPTW_OSRM_FOLDER", str(tmp_path / "nowhere"))
    rows = ["D;depot;;;44.5;13.5", "A;;V. Garibladi 12;Valdoro", "B;;Via Milano 3;Valdoro", "C;;Via Verdi 1;Valdoro"]
    listed = tmp_path / "list.csv"
    listed.write_text("\n".join(["id;type;address;town;lat;lon", *rows, "E;;Via Roma 1;Nessunluogo"]))
    extract = write_map(tmp_path / "map.osm")
    ran = cli("locate", listed, "--roads", extract, "--json")
    places = json.loads(ran.out)["places"]
    assert ran.status == 1
    assert [(place["id"], place["accuracy"], place["lat"], place["matched"]) for place in places] == [
        ("D", "given", 44.5, ""),
        ("A", "house", 44.5021, "Via Giuseppe Garibaldi 12, Valdoro"),
        ("B", "street", 44.509, "Via Milano, Valdoro"),
        ("C", "town", 44.505, "Valdoro"),
        ("E", "none", None, ""),
    ]
    ran = cli("locate", listed, "--roads", extract, "--skip-row", 6, "--language", "it")
    assert ran.status == 0 and "Inteso come" in ran.out
