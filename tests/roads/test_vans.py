"""The roads that a van may use, on one made-up map."""

import datetime
import json
from dataclasses import replace

import osmium
import pytest
from osmium.osm.mutable import Node, Way

from cvrptw import InputError, check, read_day, solve
from cvrptw.files.day import Files, Reading
from cvrptw.files.edits import with_places
from cvrptw.files.options import ReadOptions
from cvrptw.model import Position, Stop, Window
from cvrptw.model.units import HOUR, MINUTE, NO_ROAD
from cvrptw.model.zones import Zone
from cvrptw.reports.data.day_files import day_workbook
from cvrptw.reports.office.summary import road_warnings
from cvrptw.roads.local import local_osrm
from cvrptw.roads.sea import km_at_sea
from cvrptw.roads.sources import Roads
from cvrptw.roads.van.notes import posted_stops
from cvrptw.roads.van.signs import verdict
from cvrptw.roads.van.size import VanSize, set_van_size, van_size
from tests.days import file

FERRY = {"route": "ferry", "motor_vehicle": "yes"}
# Each is a street of 800 m, with a way round of 4 km: its tags, whether it is a way through, whether it is entered.
STREETS = {
    "plain": ({}, True, True),
    "high enough": ({"maxheight": "3.2"}, True, True),
    "no lorries": ({"hgv": "no", "maxweight": "3.5"}, True, True),
    "vans only": ({"motor_vehicle": "no", "goods": "yes"}, True, True),
    "shut at night": ({"access:conditional": "no @ (22:00-06:00)"}, True, True),
    "open by day": ({"motor_vehicle": "no", "motor_vehicle:conditional": "yes @ (06:00-22:00)"}, True, True),
    "low": ({"maxheight": "2.2"}, False, False),
    "narrow": ({"maxwidth": "2"}, False, False),
    "short": ({"maxlength": "5"}, False, False),
    "weak": ({"maxweight": "2.5"}, False, False),
    "no vans": ({"goods": "no"}, False, False),
    "farms": ({"access": "agricultural;forestry"}, False, False),
    "on foot": ({"highway": "pedestrian", "access": "yes"}, False, False),
    "park": ({"highway": "footway", "access:conditional": "yes @ (07:00-20:00)"}, False, False),
    "permit": ({"motor_vehicle": "permit"}, False, True),
    "farms and deliveries": ({"access": "agricultural;delivery"}, False, True),
    "weak but for us": ({"maxweight": "2", "maxweight:conditional": "none @ delivery"}, False, True),
    "shut by day": ({"vehicle:conditional": "no @ (Mo-Su 07:00-19:00)"}, False, True),
    "pedestrian": ({"highway": "pedestrian", "motor_vehicle": "delivery"}, False, True),
    "mornings": ({"highway": "pedestrian", "goods:conditional": "delivery @ (Mo-Sa 07:00-10:00)"}, False, True),
    "ferry": (FERRY | {"duration": "00:01"}, False, False),
    "island": (FERRY | {"duration": "00:25"}, True, False),
}
LATITUDES = {name: 45.1 + 0.03 * number for number, name in enumerate(STREETS)}
SUNDAY = datetime.date(2027, 1, 3)
BEFORE, ON, BEYOND = 10.499, 10.505, 10.511


def write_map(path):
    nodes = {}
    ways = []

    def way(points, tags):
        kind = {} if "route" in tags else {"highway": "residential"}
        ways.append(([nodes.setdefault(point, len(nodes) + 1) for point in points], kind | tags))

    grid = [[(45 + row / 1000, 10.45 + column / 1000) for column in range(34)] for row in range(34)]
    for line in (*grid, *zip(*grid, strict=True)):  # OSRM will not start a route on a small network.
        way(line, {})
    way([grid[-1][-1], *((lat, 10.498) for lat in LATITUDES.values())], {})
    for name, lat in LATITUDES.items():
        way([(lat, 10.498), (lat, 10.5)], {})
        way([(lat, 10.5), (lat, 10.51)], STREETS[name][0])
        way([(lat, 10.51), (lat, 10.512)], {})
        if name != "island":
            way([(lat, 10.5), (lat + 0.015, 10.5), (lat + 0.015, 10.51), (lat, 10.51)], {})
    with osmium.SimpleWriter(path) as writer:
        for (lat, lon), number in nodes.items():
            writer.add_node(Node(id=number, location=(lon, lat)))
        for number, (refs, tags) in enumerate(ways, 1):
            writer.add_way(Way(id=number, nodes=refs, tags=tags))
    return path


@pytest.fixture(scope="module")
def extract(tmp_path_factory, programs):
    return write_map(tmp_path_factory.mktemp("vans") / "vans.osm.pbf")


@pytest.fixture(scope="module")
def roads(extract):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("CVRPTW_HOME", str(extract.parent))
        with local_osrm(extract) as osrm:
            patch.undo()
            yield Roads(osrm=osrm)


def list_for(name, lon):
    return f"id,type,lat,lon\nD,depot,{LATITUDES[name]:.5f},{BEFORE}\nA,,{LATITUDES[name]:.5f},{lon}\n"


def day_of(text, roads):
    return Reading(Files(deliveries=file(text)), ReadOptions()).day(roads)


@pytest.mark.parametrize("name", STREETS)
def test_a_van_passes_and_enters_only_where_it_may(roads, name):
    _tags, is_a_way_through, is_entered = STREETS[name]
    assert (day_of(list_for(name, BEYOND), roads).legs.metres[0, 1] < 1500) == is_a_way_through
    assert (day_of(list_for(name, ON), roads).legs.metres[0, 1] == pytest.approx(471, abs=20)) == is_entered


def test_a_lower_van_gets_a_map_of_its_own(roads, extract):
    set_van_size(VanSize(height=2))
    with local_osrm(extract) as osrm:
        assert day_of(list_for("low", BEYOND), Roads(osrm=osrm)).legs.metres[0, 1] < 1500
    with pytest.raises(InputError, match="260 m cannot be right for a van"):
        replace(van_size(), height=260)


def test_an_island_waits_for_the_dispatcher(roads):
    day = day_of(list_for("island", BEYOND), roads)
    assert check(day, {}).unserved[0].message == "Only a ferry reaches A. It is left out until you decide."
    assert check(day, {"van 1": ["A"]}).violations[0].rule == "no-road"
    decided = day.taking_ferry_to(["A"])
    assert not check(decided, {"van 1": ["A"]}).violations and not decided.same_inputs(day)
    assert "The way to A is by ferry" in decided.labels[0]

    ashore = Stop(id="B", position=Position(LATITUDES["plain"], ON))
    across = Stop(id="C", position=Position(LATITUDES["island"], 10.5115))
    later = with_places(decided, [*decided.places, ashore, across], roads)
    assert (later.by_ferry, later.awaiting_ferry) == ({"A", "C"}, {"C"})
    assert 25 * MINUTE < later.travel[2, 1] < later.travel[2, 3] == NO_ROAD


@pytest.mark.parametrize("chosen", ["A", "B"])
def test_one_consignment_of_a_door_may_take_the_ferry_and_a_workbook_remembers_it(roads, chosen, tmp_path):
    at = f"{LATITUDES['island']:.5f}"
    rows = "".join(f"{name},,Via del Faro 1,{at},{BEYOND}\n" for name in "AB")
    day = day_of(f"id,type,address,lat,lon\nD,depot,,{at},{BEFORE}\n{rows}", roads).taking_ferry_to([chosen])
    plan = solve(day.with_doors("together"), iterations=50)
    assert [list(order) for order in plan.orders.values()] == [[chosen]]
    (tmp_path / "day.xlsx").write_bytes(day_workbook(day))
    assert read_day(tmp_path / "day.xlsx").awaiting_ferry == {"A", "B"} - {chosen}


def test_a_depot_on_the_island_needs_no_ferry_there(roads):
    day = day_of(list_for("island", BEYOND), roads)
    moved = day.depot.moved_to(Position(LATITUDES["island"], 10.5115))
    assert not with_places(day, [moved, *day.stops], roads).by_ferry


def test_the_command_takes_the_ferry_when_told(extract, cli, tmp_path):
    (tmp_path / "list.csv").write_text(list_for("island", BEYOND))
    (tmp_path / "routes.csv").write_text("vehicle,stop\nvan 1,A\n")
    ran = cli(
        "check", tmp_path / "list.csv", "--routes", tmp_path / "routes.csv", "--roads", extract, "--ferries", "--json"
    )
    assert ran.status == 0 and "by ferry" in json.loads(ran.out)["warnings"][0]


def test_the_drawn_route_takes_no_ferry_that_it_can_do_without(roads):
    for name, goes_round in (("ferry", True), ("island", False)):
        shape = roads.osrm.shape([Position(LATITUDES[name], BEFORE), Position(LATITUDES[name], BEYOND)])
        assert (max(lat for lat, _lon in shape) > LATITUDES[name] + 0.01) == goes_round


def test_posted_hours_are_told_until_they_are_a_zone(roads):
    day = day_of(list_for("mornings", ON), roads)
    assert "A is on a street with posted hours: vans may enter 07:00–10:00." in road_warnings(check(day, {}))[0]
    assert not posted_stops(day_of(list_for("mornings", BEYOND), roads))
    zone = Zone(name="Centro", hours=(Window(7 * HOUR, 10 * HOUR),))
    zoned = replace(day.with_stop(replace(day.stops[0], zone="Centro")), zones=(zone,))
    assert not posted_stops(zoned)
    assert posted_stops(zoned.with_date(SUNDAY))[0].fact.kind == "closed-by-signs"


@pytest.mark.parametrize(
    ("condition", "access"),
    [
        *((each, "delivery") for each in (
            "no @ 07:00-19:00", "no@(7:00 - 19:00)", "no @ (Mo-Fr 08:00-09:00,16:00-17:00)", "no @ (Tu)",
            "no @ (Mo,We,Fr 07.30-13.00)", "no @ (Mo-Sa 07:00-19:00; PH off)", "no @ (Su 00:00-06:00; Mo-Fr 9-12)",
            "no @ (sunrise-sunset)", "no @ (Jun 15-Sep 15 10:00-18:00)", "no @ (Jul-Aug)",
            "no @ (weight>2.5); yes @ delivery",
            "private @ (Mo-Sa 07:30-19:30)", "destination @ (08:00-20:00)", "no @ (20:00-10:00)", "no @ (market days)",
            "no @ (22:00-06:00); no @ (Mo-Fr 12:00-14:00)", "no @ (weight>3 AND 07:00-19:00)", "no @ (Su off)",
        )),
        *((each, "yes") for each in (
            "no @ (22:00-06:00)", "no @ 20:00-07:00", "no @ Su", "no @ (Su,PH)", "no @ (Sa-Su 08:00-20:00)",
            "no @ (Su 08:00-20:00; PH 08:00-20:00)", "no @ (sunset-sunrise)", "no @ (Jun-Sep 21:00-02:00)",
            "no @ (weight>7.5)", "no @ (weight > 3.5 AND 07:00-19:00)", "no @ snow", "no @ (2019 Jan 1-2019 Mar 3)",
            "no @ (Mo-Fr 00:00-06:00,22:00-24:00, Su 00:00-24:00)", "no @ (07:00-19:00); yes @ (Mo-Fr)",
            "no @ (Jul 01-Aug 31: Su)", "no @ PH", "nonsense",
        )),
        ("no @ (24/7)", "no"),
    ],
)  # fmt: skip
def test_conditions_in_their_usual_spellings(condition, access):
    assert (
        verdict({"highway": "residential", "motor_vehicle:conditional": condition}, VanSize()).tags["goods"] == access
    )


def test_a_limited_traffic_zone_is_open_outside_its_hours_and_for_loading():
    tags = {"highway": "residential", "motor_vehicle:conditional": "private @ (07:30-19:30); delivery @ (09:00-11:00)"}
    assert list(map(str, verdict(tags, VanSize()).hours.on(None))) == ["by 07:30", "09:00–11:00", "19:30–24:00"]


@pytest.mark.parametrize(
    ("start", "end", "least", "most"),
    [
        pytest.param((40.85, 14.27), (40.626, 14.376), 20, 27, id="Naples to Sorrento"),
        pytest.param((38.19, 15.55), (38.11, 15.65), 7, 13, id="Messina to Reggio"),
        pytest.param((40.85, 14.27), (41.07, 14.33), 0, 0, id="Naples to Caserta"),
        pytest.param((46.12, 8.29), (46.17, 9.87), 0, 0, id="over Switzerland"),
        pytest.param((45.65, 13.78), (45.94, 13.62), 0, 6, id="Trieste to Gorizia"),
        pytest.param((44.06, 12.56), (43.82, 12.27), 0, 0, id="over San Marino"),
        pytest.param((50.95, 1.85), (51.13, 1.31), 0, 0, id="a sea that is not known"),
    ],
)
def test_the_sea_under_a_straight_line(start, end, least, most):
    assert least <= km_at_sea(Position(*start), Position(*end)) <= most


def test_only_an_estimated_leg_is_said_to_cross_the_sea():
    day = day_of("id,type,lat,lon\nNapoli,depot,40.85,14.27\nSorrento,,40.626,14.376\n", Roads())
    (said,) = road_warnings(check(day, {"van 1": ["Sorrento"]}))
    assert said.startswith("An estimated leg crosses the sea, so its time may be far too short: Napoli → Sorrento")
    assert not road_warnings(check(replace(day, legs=replace(day.legs, origins={})), {"van 1": ["Sorrento"]}))
