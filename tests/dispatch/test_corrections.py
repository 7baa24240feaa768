from dataclasses import replace

import pytest

from cvrptw import check, read_day
from cvrptw.dispatch.doors import corrections, customers
from cvrptw.dispatch.lists import uploading
from cvrptw.dispatch.lists.stops import save_places
from cvrptw.files.day import Files, Reading
from cvrptw.files.options import ReadOptions
from cvrptw.files.source import Source
from cvrptw.model import Position
from cvrptw.reports.data.day_files import day_workbook
from cvrptw.reports.data.geo import navigation_link
from cvrptw.reports.sheets.route_sheets import day_records
from cvrptw.roads.doubts import doubtful
from cvrptw.roads.sources import Roads
from cvrptw.roads.streets import StreetIndex, build_index
from cvrptw.store import Store
from cvrptw.ui.state.tab import Tab
from tests.days import file
from tests.office import stored, tab_with
from tests.roads.two_towns import at, write_map

LIST = """id;type;name;address;town
D;depot;;Via Roma 1;Valdoro
sure;;;Via Roma 21;Valdoro
street;;Bar;Via Milano snc;Valdoro, Rimini
slip;;;Via Garibladi 12;Valdoro
absent;;;Via Alcide 5;Valdoro
twin;;;V. ALCIDE, 5;Valdoro
"""


@pytest.fixture
def tab(tmp_path, monkeypatch):
    build_index(write_map(tmp_path / "map.osm"), tmp_path)
    store = Store()
    roads = Roads(streets=StreetIndex(tmp_path), address_book=store.doors.positions)
    monkeypatch.setattr(Tab, "roads", roads)
    return tab_with(day_with(roads))


def day_with(roads, text=LIST):
    return Reading(Files(deliveries=file(text)), ReadOptions()).day(roads)


def in_doubt(day):
    return [place.id for place in doubtful(day.places)]


def test_a_chosen_candidate_moves_every_stop_at_the_address_for_good(tab):
    assert in_doubt(tab.day) == ["absent", "twin", "slip", "street"] and not tab.store.doors.positions()
    before = tab.day
    (candidate,) = corrections.candidates(tab, before.stop("absent"))
    corrections.choose(tab, "absent", candidate)
    assert in_doubt(tab.day) == ["slip", "street"]
    assert tab.day.matrix[0, 5] < before.matrix[0, 5]
    tomorrow = day_with(tab.roads).stop("twin")
    assert (tomorrow.position, tomorrow.remembered) == (Position(*at(3.1, 1)), {"position"})

    tab.undo()
    assert tab.day.places == before.places and not tab.store.doors.positions()


def test_a_chosen_street_is_settled_but_stays_rough(tab):
    (candidate,) = corrections.candidates(tab, tab.day.stop("absent"), "Via Milano, Valdoro")
    corrections.choose(tab, "absent", candidate)
    tomorrow = day_with(tab.roads)
    assert tomorrow.stop("absent").position.accuracy == "street" and "absent" not in in_doubt(tomorrow)


def test_an_address_with_no_number_is_remembered_for_its_customer_alone(tab):
    corrections.put(tab, "street", *at(9, 1))
    assert day_with(tab.roads).stop("street").position == Position(*at(9, 1))
    assert day_with(tab.roads, LIST.replace("Bar", "Forno")).stop("street").position.accuracy == "street"


def test_a_forgotten_position_does_not_come_back_with_an_older_day(tab):
    corrections.put(tab, "sure", *at(9, 1))
    monday = tab.records.id
    tab.open(stored(day_with(tab.roads)))
    corrections.forget(tab, list(tab.store.doors.positions()))
    assert tab.day.stop("sure").position == Position(*at(0.1, 10), "house")
    tab.open(monday)
    save_places(tab, [replace(place, notes="Ring") for place in tab.day.places])
    assert not tab.store.doors.positions()


def test_a_mended_spelling_is_looked_up_again(tab):
    day = tab.day
    mended = replace(day.stop("slip"), address="Via Garibaldi 12, Valdoro")
    save_places(tab, day.with_stop(mended).places)
    assert "slip" not in in_doubt(tab.day)


def test_sheets_links_and_workbooks_tell_a_rough_position(tab):
    day = tab.day
    remarks = {row.get("stop"): row["remarks"] for row in day_records(check(day, {"van 1": list(day.index)[1:]}))}
    assert remarks["sure"] == "" and "the street, not the door" in remarks["street"]
    assert "Rough position" in remarks["absent"] and "Taken for Via Giuseppe Garibaldi 12" in remarks["slip"]
    assert "1 place is on its street, but not at its door." in day.labels
    assert navigation_link(day.stop("sure")).endswith("=44.500100,13.510000")
    assert navigation_link(day.stop("street")).endswith("=Via+Milano+snc,+Valdoro,+Rimini")
    exported = read_day(Source("day.xlsx", day_workbook(day)))
    assert [place.position for place in exported.places] == [place.position for place in day.places]
    assert in_doubt(exported) == in_doubt(day)


def test_a_correction_replaces_the_position_remembered_for_the_customer(tab):
    def remembered():
        return [customer.position for customer in tab.store.doors.customers().values()]

    customers.keep(tab, ["sure"], ["position"])
    before = remembered()
    corrections.put(tab, "sure", *at(9, 1))
    assert remembered() == [Position(*at(9, 1))] != before
    tab.undo()
    assert remembered() == before


def test_a_chosen_address_is_printed_today_and_tomorrow_unless_it_is_undone(tab):
    def printed(text):
        uploading.take_list(tab, file(text), None)
        rows = day_records(check(tab.day, {"van 1": [stop.id for stop in tab.day.stops]}))
        return " ".join(str(row) for row in rows)

    text = "id;type;name;address\nD;depot;;Via Roma 1, Valdoro\nA;;Bar;Via Inventata 12 int. 3, Valdoro\n"
    mended = "Via Giuseppe Garibaldi 12, int. 3, Valdoro"
    assert mended not in printed(text)
    match = corrections.candidates(tab, tab.day.stop("A"), "Via Garibaldi 12, Valdoro")[0]
    corrections.choose(tab, "A", match)
    assert tab.day.stop("A").address == mended
    tab.undo()
    assert "Inventata" in tab.day.stop("A").address and not tab.store.doors.all()
    corrections.choose(tab, "A", match)
    tab.open(stored(day_with(tab.roads)))
    assert mended in printed(text.replace("Via Inventata", "V. INVENTATA,").replace("A;;", "B;;"))
