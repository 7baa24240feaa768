"""Setting up the area's map in its worker, and using it."""

import errno
import json
import shutil
import time
from dataclasses import replace
from types import SimpleNamespace

import psutil
import pytest

from cvrptw import InputError, ServiceError, check, read_day
from cvrptw.files.day import Files, Reading
from cvrptw.files.options import ReadOptions
from cvrptw.jobs.maps import start_map_job
from cvrptw.roads.area import in_use, preparing
from cvrptw.roads.area.preparing import Download, GivenFile, Order
from cvrptw.roads.area.stored import area_map, maps_folder
from cvrptw.roads.sources import with_times_for
from cvrptw.roads.van.size import VanSize, set_van_size
from cvrptw.ui.widgets import maps
from tests.days import file
from tests.roads.made_up_maps import Town, map_site, write_extract
from tests.roads.test_osrm import MAP

TOWN = Town("Borgofinto", 45.5, 10.5)
LIST = "id,type,lat,lon\nD,depot,45.5,10.5\nA,,45.504,10.503\n"
REGISTER = (
    "CODICE_ISTAT;ODONIMO;CIVICO;ESPONENTE;COORD_X_COMUNE;COORD_Y_COMUNE\n099001;VIA ALDO ABETE;77;;10,502;45,5001\n"
)


def finished(order):
    job = start_map_job(order)
    job.finished.wait()
    return job


def day_of(text):
    return Reading(Files(deliveries=file(text)), ReadOptions()).day(in_use.roads())


def folders():
    return sorted(maps_folder().glob("map-*"))


@pytest.fixture(scope="module")
def extract(tmp_path_factory):
    return write_extract(tmp_path_factory.mktemp("extract") / "area.osm.pbf", [TOWN]).read_bytes()


@pytest.fixture(scope="module")
def prepared_home(extract, programs, tmp_path_factory):
    home = tmp_path_factory.mktemp("home")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("CVRPTW_HOME", str(home))
        assert finished(Order(GivenFile("old.osm.pbf", extract))).succeeded
    return home


@pytest.fixture
def old(prepared_home):
    shutil.copytree(prepared_home / "map", maps_folder())
    yield area_map()
    in_use.end_server()


@pytest.fixture
def site(extract):
    with map_site({"/area.osm.pbf": extract}) as running:
        running.order = Order(Download("Finta", running.url + "/area.osm.pbf"))
        yield running


def assert_still_works(old):
    assert area_map() == old and folders() == [old.folder]
    assert day_of(LIST).from_roads == {"D", "A"}


def test_a_download_replaces_the_old_map_and_its_server(old, site):
    before = in_use.roads().osrm
    day_of(LIST)
    job = finished(site.order)
    area = area_map()
    assert job.succeeded and job.share > 0.9 and folders() == [area.folder] != [old.folder]
    assert (area.name, area.url, time.gmtime(area.dated)[:3]) == ("Finta", site.order.extract.url, (2026, 3, 1))
    assert in_use.roads().osrm != before
    # Four blocks north of 111 m, and three east of 78 m.
    assert day_of(LIST).legs.metres[0, 1] == pytest.approx(679, abs=5)


def test_a_broken_download_leaves_the_old_map(old, site):
    site.sends = 500
    assert "broke off" in str(finished(site.order).failure)
    assert_still_works(old)


def test_a_map_that_has_gone_from_the_site_leaves_the_old_one(old, site):
    site.files.clear()
    assert "error 404" in str(finished(site.order).failure)
    assert_still_works(old)


@pytest.mark.parametrize("length", [0, 40, -40])
def test_a_bad_file_is_named_and_leaves_the_old_map(old, extract, length):
    assert str(finished(Order(GivenFile("mine.pbf", extract[:length]))).failure).startswith("mine.pbf: ")
    assert_still_works(old)


@pytest.mark.parametrize("by_the_dispatcher", [True, False])
def test_a_worker_that_is_ended_leaves_the_old_map(old, site, by_the_dispatcher):
    site.may_send.clear()
    job = start_map_job(site.order)
    while not site.asked:
        time.sleep(0.01)
    assert day_of(LIST).from_roads
    with pytest.raises(InputError, match="already being prepared"):
        start_map_job(site.order)
    (job.stop if by_the_dispatcher else job.process.kill)()
    job.finished.wait()
    assert not job.succeeded and bool(job.failure) != by_the_dispatcher
    assert_still_works(old)


def test_a_map_too_large_for_the_disk_is_refused_before_it_is_fetched(old, site, monkeypatch):
    monkeypatch.setattr(shutil, "disk_usage", lambda folder: SimpleNamespace(free=1000))
    new = replace(old, id="map-new")
    with pytest.raises(ServiceError, match="MB on the disk"):
        preparing.prepare(site.order, new, lambda doing, share: None)
    assert new.extract.stat().st_size == 0


def test_a_disk_that_fills_at_the_last_step_leaves_the_old_map(old, site, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "")

    monkeypatch.setattr("os.fsync", full)
    assert finished(site.order).failure.figures["cause"].kind == "disk-full"
    assert_still_works(old)


def test_what_a_killed_dashboard_left_is_cleared_at_the_next_start(old):
    (maps_folder() / "map-unfinished").mkdir()
    with in_use.maps_open(None, print):
        assert_still_works(old)


def test_the_register_is_added_and_outlives_a_refresh(old, site):
    assert "lacks" in str(finished(Order(register=GivenFile("list.csv", LIST.encode()))).failure)
    assert_still_works(old)
    assert finished(Order(register=GivenFile("anncsu.csv", REGISTER.encode()))).succeeded
    assert (area_map().name, area_map().registered) == (old.name, 1)
    assert finished(site.order).succeeded
    assert area_map().registered == 1 and b";77;" in in_use.roads().streets.register_file()


def test_a_map_prepared_for_a_car_works_until_it_is_prepared_for_the_van(old, programs):
    (old.graph(programs) / "ready").write_text("")
    (old.graph(programs) / "posted_streets.json").unlink()
    assert in_use.wrong_vehicle(old).kind == "map-for-a-car" and day_of(LIST).from_roads
    assert finished(Order()).succeeded and not in_use.wrong_vehicle(area_map())
    set_van_size(VanSize(height=3))
    assert in_use.wrong_vehicle(area_map()).kind == "map-for-another-van" and day_of(LIST).from_roads


def test_a_map_prepared_by_another_osrm_is_prepared_again(old, programs):
    old.graph(programs).rename(old.folder / "roads-other")
    assert not in_use.is_prepared(old) and in_use.roads().streets and day_of(LIST).estimated
    assert finished(Order()).succeeded
    assert in_use.is_prepared(area_map()) and day_of(LIST).from_roads


def our_servers():
    return [child for child in psutil.Process().children(recursive=True) if child.name() == "osrm-routed"]


def test_the_server_is_on_loopback_is_restarted_and_is_ended(old):
    others = set(our_servers())
    with in_use.maps_open(None, print):
        before = day_of(LIST)
        (first,) = set(our_servers()) - others
        assert {each.laddr.ip for each in first.net_connections()} == {"127.0.0.1"}
        first.kill()
        assert (day_of(LIST).matrix == before.matrix).all()
        (second,) = set(our_servers()) - others - {first}
    assert not second.is_running()


def test_a_stop_beyond_the_map_is_estimated_and_the_rest_keep_road_times(old):
    text = LIST + "Far,,45.8,10.9\n"
    day = day_of(text)
    estimates = read_day(file(text))
    assert (day.estimated, day.from_roads) == ({"Far"}, {"D", "A"})
    assert [warning.cause for warning in day.warnings if "Far" in warning.cause] == [
        "1 place is outside the map of your area, so its times are estimated: Far"
    ]
    assert (day.matrix[2] == estimates.matrix[2]).all() and (day.matrix[:, 2] == estimates.matrix[:, 2]).all()
    assert (day.matrix[:2, :2] == day_of(LIST).matrix).all()
    assert (with_times_for(day, ["A"], in_use.roads()).matrix == day.matrix).all()


def test_the_flag_and_the_variable_win(old, monkeypatch):
    monkeypatch.setenv("CVRPTW_OSRM_URL", "http://127.0.0.1:5000")
    assert in_use.roads().osrm.url == "http://127.0.0.1:5000"
    with in_use.maps_open(MAP, lambda notice: None):
        assert in_use.roads().streets.bounds.north == 40.71 and in_use.drawing() != old.drawing
        assert day_of("id,type,lat,lon\nD,depot,40.700,14.501\nA,,40.700,14.509\n").from_roads


def test_the_command_line_does_not_take_the_areas_map_unasked(old, cli, tmp_path):
    (tmp_path / "list.csv").write_text(LIST)
    assert json.loads(cli("solve", tmp_path / "list.csv", "--json").out)["estimated"]


def test_every_street_is_in_the_squares_that_it_crosses(old):
    overview = json.loads((old.drawing / "overview.json").read_text())
    lines = json.loads((old.drawing / "910_210.json").read_text())
    assert "910_210" in overview["cells"]
    assert {line["name"] for line in lines} == {TOWN.street(number) for number in range(12)}


def test_a_route_follows_the_streets_and_goes_straight_to_a_stop_beyond_the_map(old):
    day = day_of(LIST + "Far,,45.8,10.9\n")
    plan = check(day, {"van 1": ["A", "Far"]})
    shape = maps._asked_shapes(in_use.roads().osrm, plan)["van 1"]
    assert shape[-3:] == [(45.504, 10.503), (45.8, 10.9), (45.5, 10.5)]
    assert len(shape) >= 8 + 2
