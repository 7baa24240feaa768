import json
import socket

import pytest

from cvrptw import ServiceError, read_day
from cvrptw.model import Position
from cvrptw.roads import geocoder
from cvrptw.roads.estimate import kilometres
from cvrptw.roads.towns import town_of
from tests.days import file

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
