"""Pairs, depots, homes and distances in the editors, with no Streamlit."""

from dataclasses import replace

import pytest

from cvrptw import InputError
from cvrptw.columns import STOP_FIELDS
from cvrptw.dispatch.lists import rereading, uploading
from cvrptw.dispatch.lists.stops import save_places, take_distances
from cvrptw.dispatch.office import bases
from cvrptw.model import Stop, Window
from cvrptw.model.units import HOUR, KG, KM
from cvrptw.store import Store
from cvrptw.ui.state import stop_table
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.state.typed import text_for, value_typed
from tests.files.test_places import IDS, LIST, file, full_day, grid, leg
from tests.office import office_with
from tests.ui.test_tables import type_into


@pytest.fixture
def tab():
    return office_with(full_day())


def test_an_edit_to_a_stop_keeps_the_bases_and_a_pair_keeps_one_load(tab):
    assert not type_into(tab, {"goods_ready": "12.30", "from_depot": "N"}, {"weight_kg": "95"}, {})
    day = tab.day
    assert (day.stop("A").goods_ready, day.stop("A").from_depot) == (12.5 * HOUR, "N")
    assert day.stop("P").weight == day.stop("Q").weight == 95 * KG
    assert day.other_bases == full_day().other_bases and day.legs.same_legs(full_day().legs)


def test_a_pair_is_typed_one_half_at_a_time(tab):
    problems = type_into(tab, {}, {"pair": ""}, {})
    assert [problem.figures["row"] for problem in problems] == [3] and not tab.day.partners
    assert [row["pair"] for row in stop_table.rows_to_show(tab)] == ["", "", "x"]
    assert not type_into(tab, {}, {"pair": "X"}, {})
    assert tab.day.partners["P"].id == "Q"


def test_a_stop_cannot_take_the_id_of_a_home(tab):
    assert "H" in str(type_into(tab, {"id": "H"}, {}, {})[0])
    assert tab.day.same_inputs(full_day())


def test_a_depot_is_changed_and_is_not_removed_from_under_its_goods(tab):
    tab.change_set_up(lambda old: bases.set_hours(old, tab.day.stop("S"), (Window(6 * HOUR, 14 * HOUR),)))
    tab.change_set_up(lambda old: bases.rename(old, tab.day, tab.day.stop("S"), "Fisciano"))
    south = tab.day.vehicles["south 1"]
    assert (south.start.label, south.earliest_departure) == ("Fisciano", 6 * HOUR)
    with pytest.raises(InputError, match="Fisciano holds the goods of Bar"):
        bases.remove(tab.set_up, tab.day, tab.day.stop("S"))
    for name in ("mario", "A", "last"):
        with pytest.raises(InputError, match="is taken"):
            bases.add(tab.set_up, tab.day, "home", name, "40.8, 14.4")


def test_uploaded_distances_reach_a_stop_that_is_added_after_a_restart(tab):
    uploading.take_list(tab, file("id,type\nN,depot\nA,delivery"), grid("NAX"))
    distances = grid(IDS + "X", base=3)
    take_distances(tab, distances)
    tab = Tab.start(Store(), tab.records.id)
    save_places(tab, [*tab.day.places, Stop(id="X")])
    assert leg(tab.day, tab.day.legs.metres, "A", "X") == 23 * KM and not tab.day.metres_note


def test_mending_the_list_keeps_its_bases_an_added_home_and_the_distances(tab):
    uploading.take_list(tab, file(LIST.replace("Mill,80", "Mill,lots")), grid(IDS + "X"))
    distances = grid(IDS + "X", base=3)
    take_distances(tab, distances)
    tab.change_set_up(lambda old: bases.add(old, tab.day, "home", "X", ""))
    rereading.read_again(tab, tab.records.list_for().options.setting("cell", "7:weight_kg=80"))
    day = tab.day
    assert list(day.bases) == ["N", "S", "H", "X"] and day.fleet == full_day().fleet and day.partners
    assert leg(day, day.legs.metres, "H", "P") == 48 * KM and not day.metres_note


@pytest.mark.parametrize(("customer", "is_kept"), [("Bar", True), ("Another bar", False)])
def test_uploaded_distances_serve_the_next_list_unless_its_ids_are_other_customers(tab, customer, is_kept):
    uploading.take_list(tab, file("id,type,name\nN,depot,\nA,,Bar"), grid())
    distances = grid(base=3)
    take_distances(tab, distances)
    uploading.take_list(tab, file(f"id,type,name\nN,depot,\nQ,,Hotel\nA,,{customer}"), grid(), "new")
    day = tab.day
    assert (tab.records.distances == distances) is is_kept
    assert leg(day, day.legs.metres, "A", "Q") == 16 * KM if is_kept else day.legs.metres is None
    assert ("are not used" in tab.notices[-1][1]) is not is_kept


def test_a_night_window_is_typed_as_in_a_file(tab):
    day = tab.day.with_stop(replace(tab.day.depot, windows=(Window(4 * HOUR, 12 * HOUR),)))
    typed = value_typed(STOP_FIELDS["window"], "22-6", day)
    assert typed == (Window(0, 6 * HOUR), Window(22 * HOUR, 30 * HOUR))
    assert value_typed(STOP_FIELDS["window"], text_for(STOP_FIELDS["window"], typed), day) == typed
