import json
import os
import threading
from pathlib import Path

import pytest

from cvrptw import InputError, ServiceError, read_day
from cvrptw.model import Position
from cvrptw.model.units import NO_ROAD
from cvrptw.roads import osrm as client
from cvrptw.roads import service
from cvrptw.roads.local import local_osrm, osrm_folder
from tests.days import file

MAP = Path(__file__).with_name("tiny_map.osm")
LIST = "id,type,lat,lon\nD,depot,40.700,14.501\nEast,,40.700,14.509\nNorth,,40.710,14.505\nIsland,,40.650,14.405\n"


@pytest.fixture(scope="module")
def server():
    if not osrm_folder():
        assert not os.environ.get("CI"), "OSRM must be installed in CI"
        pytest.skip("OSRM is not installed: see docs/office.md")
    with local_osrm(MAP) as running:
        yield running


@pytest.fixture
def osrm(server, monkeypatch):
    monkeypatch.setenv("CVRPTW_OSRM_URL", server.url)
    return server


def test_a_one_way_street_and_an_island(osrm):
    day = read_day(file(LIST))
    assert 0 < 3 * day.matrix[0, 1] < day.matrix[1, 0] < NO_ROAD
    assert day.matrix[0, 3] == day.matrix[3, 0] == NO_ROAD
    assert day.from_roads == set(day.index) and not day.labels


def test_the_shape_goes_round_the_block(osrm):
    shape = osrm.shape([Position(40.7, 14.509), Position(40.7, 14.501)])
    assert {(40.71, 14.51), (40.71, 14.5)} <= set(shape)


def test_a_table_past_the_servers_limit_is_tiled_cached_and_reported(osrm, monkeypatch):
    points, shares = [Position(40.71, 14.5 + n / 15_000) for n in range(130)], []
    monkeypatch.setattr(client, "TILE", 200)
    seconds, _ = osrm.table(points, points, shares.append)
    assert shares == [0.25, 0.5, 0.75, 1]
    assert (seconds[0, 1:] >= seconds[0, :-1]).all() and seconds[0, 129] > 60 and not seconds.diagonal().any()
    monkeypatch.setattr(client, "TILE", 100)
    monkeypatch.setattr(client, "fetch", lambda *_: pytest.fail("asked again"))
    assert (osrm.table(points, points, shares.append)[0] == seconds).all()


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
