import json
import threading
from pathlib import Path

import pytest

from cvrptw import InputError, ServiceError, read_day
from cvrptw.model import Position
from cvrptw.model.units import NO_ROAD
from cvrptw.roads import osrm as client
from cvrptw.roads import service
from cvrptw.roads.local import local_osrm
from cvrptw.roads.sources import Roads, with_times_for
from tests.days import file

MAP = Path(__file__).with_name("tiny_map.osm")
LIST = "id,type,lat,lon\nD,depot,40.700,14.501\nEast,,40.700,14.509\nNorth,,40.710,14.505\nIsland,,40.650,14.405\n"


@pytest.fixture(scope="module")
def server(programs):
    with local_osrm(MAP) as running:
        yield running


@pytest.fixture
def osrm(server, monkeypatch):
    monkeypatch.setenv("CVRPTW_OSRM_URL", server.url())
    return server


def test_a_one_way_street_and_an_island(osrm):
    day = read_day(file(LIST))
    assert 0 < 3 * day.matrix[0, 1] < day.matrix[1, 0] < NO_ROAD
    assert day.matrix[0, 3] == day.matrix[3, 0] == NO_ROAD
    assert day.from_roads == set(day.index) and not day.labels


def test_metres_come_with_the_seconds(osrm):
    """The block is 844 m by 1,110 m, and the depot and East are 675 m apart on its one-way side."""
    metres = read_day(file(LIST)).legs.metres
    assert metres[0, 1] == pytest.approx(675, abs=3)
    assert metres[1, 0] == pytest.approx(2 * (844 + 1110) - 675, abs=10)
    assert metres[0, 3] == NO_ROAD


def test_beside_uploaded_times_the_roads_give_the_kilometres_that_a_fleet_needs(osrm):
    files = (
        file("id,type,lat,lon\nD,depot,40.700,14.501\nH,home,40.700,14.509\nA,,40.710,14.505"),
        file("0,5,5\n5,0,5\n5,5,0"),
    )
    assert read_day(*files).legs.metres is None
    day = read_day(*files, file("name,max_km\nvan,80"))
    assert day.legs.metres[0, day.index["H"]] == pytest.approx(675, abs=3)
    assert day.matrix.max() == 300 and not day.metres_note


def test_one_stop_timed_again_gets_the_same_legs(osrm):
    day = read_day(file(LIST))
    again = with_times_for(day, ["East"], Roads(osrm=osrm)).legs
    assert (again.seconds == day.legs.seconds).all() and (again.metres == day.legs.metres).all()


@pytest.mark.parametrize("places", [1, 101, 201])
def test_a_tile_of_one_place(osrm, places):
    points = [Position(40.71, 14.5 + n / 25_000) for n in range(places)]
    tiled = client.Osrm(osrm.url()).table(points, points, lambda share: None)
    assert (tiled.seconds == osrm.table(points, points, lambda share: None).seconds).all()
    assert tiled.seconds[-1, -1] == 0 and tiled.metres[0, -1] == pytest.approx(3.38 * (places - 1), abs=3)


@pytest.mark.parametrize("refuses", [False, True])
def test_a_server_that_gives_no_distances_still_gives_times(stand_in, monkeypatch, refuses):
    table = {"code": "Ok", "durations": [[60] * 4] * 4, "sources": [{}] * 4}
    stand_in.reply = lambda path: (400, {"code": "InvalidQuery"}) if refuses and "distance" in path else (200, table)
    monkeypatch.setenv("CVRPTW_OSRM_URL", stand_in.url)
    legs = read_day(file(LIST)).legs
    assert legs.seconds[0, 1] == 60 and legs.metres is None


@pytest.mark.parametrize("variable", ["HTTP_PROXY", "all_proxy"])
@pytest.mark.parametrize("host", ["127.0.0.1", "localhost"])
def test_positions_for_this_machine_never_go_to_the_proxy(osrm, stand_in, monkeypatch, no_proxy, variable, host):
    stand_in.reply = lambda path: (502, b"")
    monkeypatch.setenv(variable, stand_in.url)
    monkeypatch.setenv("CVRPTW_OSRM_URL", osrm.url().replace("127.0.0.1", host))
    assert read_day(file(LIST)).from_roads and stand_in.asked == []


def test_the_shape_goes_round_the_block(osrm):
    shape = osrm.shape([Position(40.7, 14.509), Position(40.7, 14.501)])
    assert {(40.71, 14.51), (40.71, 14.5)} <= set(shape)


def test_a_table_past_the_servers_limit_is_tiled_cached_and_reported(osrm, monkeypatch):
    points, shares = [Position(40.71, 14.5 + n / 60_000) for n in range(520)], []
    seconds = client.Osrm(osrm.url(), tile=1000).table(points, points, shares.append).seconds
    assert shares == [0.25, 0.5, 0.75, 1]
    assert (seconds[0, 1:] >= seconds[0, :-1]).all() and seconds[0, -1] > 60 and not seconds.diagonal().any()
    monkeypatch.setattr(client, "fetch", lambda *_: pytest.fail("asked again"))
    assert (client.Osrm(osrm.url(), tile=500).table(points, points, shares.append).seconds == seconds).all()


def test_swapped_coordinates_are_not_taken_for_a_table_of_zeros(osrm):
    with pytest.raises(InputError, match="km from the nearest road"):
        read_day(file(LIST.replace("lat,lon", "lon,lat")))


def test_the_command_line_runs_its_own_server(server, cli, tmp_path):
    (tmp_path / "list.csv").write_text(LIST)
    ran = cli("solve", tmp_path / "list.csv", "--roads", MAP, "--json")
    plan = json.loads(ran.out)
    assert (ran.status, plan["estimated"], [(s["id"], s["reason"]) for s in plan["unserved"]]) == (
        1,
        False,
        [("Island", "no-road")],
    )


@pytest.mark.parametrize(
    ("reply", "cause"),
    [
        ((500, b""), "answered with error 500"),
        ((302, b""), "answered with error 302"),
        ((200, b"<html>"), "not JSON"),
        ((200, {"code": "Ok", "durations": [[0]], "sources": [{}]}), "not OSRM's"),
        ((400, {"code": "InvalidQuery", "message": "no such thing"}), "refused: no such thing"),
    ],
)
def test_a_failing_server_exits_3(reply, cause, stand_in, cli, tmp_path, monkeypatch):
    stand_in.reply = lambda path: reply
    monkeypatch.setenv("CVRPTW_OSRM_URL", stand_in.url)
    (tmp_path / "list.csv").write_text(LIST)
    ran = cli("solve", tmp_path / "list.csv")
    assert ran.status == 3 and cause in ran.err


def test_a_silent_server_times_out(stand_in, monkeypatch):
    done = threading.Event()
    stand_in.reply = lambda path: done.wait(30) and (200, b"")
    monkeypatch.setenv("CVRPTW_OSRM_URL", stand_in.url)
    monkeypatch.setattr(service, "TIMEOUT_SECONDS", 0.1)
    with pytest.raises(ServiceError, match="did not answer in time"):
        read_day(file(LIST))
    done.set()
