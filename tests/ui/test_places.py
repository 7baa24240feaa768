"""Pairs, depots, homes and distances in the editors, with no Streamlit."""

from dataclasses import replace

import pytest

from cvrptw import InputError, ReadOptions
from cvrptw.columns import STOP_FIELDS
from cvrptw.files.day import with_distances
from cvrptw.model import Stop, Window
from cvrptw.model.units import HOUR, KG, KM
from cvrptw.store import SavedDay, Store
from cvrptw.ui.state import bases, stop_edits, uploading
from cvrptw.ui.state.typed import text_for, value_typed
from cvrptw.ui.state.workspace import Workspace
from tests.files.test_places import IDS, LIST, file, full_day, grid, leg
from tests.ui.test_tables import type_into


@pytest.fixture
def workspace():
    return Workspace.start(Store(), Store().save(SavedDay(title="Monday", day=full_day())).id)


def test_an_edit_to_a_stop_keeps_the_bases_and_a_pair_keeps_one_load(workspace):
    assert not type_into(workspace, {"goods_ready": "12.30", "from_depot": "N"}, {"weight_kg": "95"}, {})
    day = workspace.day
    assert (day.stop("A").goods_ready, day.stop("A").from_depot) == (12.5 * HOUR, "N")
    assert day.stop("P").weight == day.stop("Q").weight == 95 * KG
    assert day.other_bases == full_day().other_bases and day.legs.same_legs(full_day().legs)


def test_a_pair_is_typed_one_half_at_a_time(workspace):
    problems = type_into(workspace, {}, {"pair": ""}, {})
    assert [problem.figures["row"] for problem in problems] == [3] and not workspace.day.partners
    assert [row["pair"] for row in stop_edits.rows_to_show(workspace)] == ["", "", "x"]
    assert not type_into(workspace, {}, {"pair": "X"}, {})
    assert workspace.day.partners["P"].id == "Q"


def test_a_stop_cannot_take_the_id_of_a_home(workspace):
    assert "H" in str(type_into(workspace, {"id": "H"}, {}, {})[0])
    assert workspace.day.same_inputs(full_day())


def test_a_depot_is_changed_and_is_not_removed_from_under_its_goods(workspace):
    bases.set_hours(workspace, "S", (Window(6 * HOUR, 14 * HOUR),))
    bases.rename(workspace, "S", "Fisciano")
    south = workspace.day.vehicles["south 1"]
    assert (south.start.label, south.earliest_departure) == ("Fisciano", 6 * HOUR)
    with pytest.raises(InputError, match="Fisciano holds the goods of Bar"):
        bases.remove(workspace, "S")
    for name in ("mario", "A", "last"):
        with pytest.raises(InputError, match="is taken"):
            bases.add(workspace, "home", name, "40.8, 14.4")


def test_uploaded_distances_reach_a_stop_that_is_added_after_a_restart(workspace):
    uploading.take_list(workspace, file("id,type\nN,depot\nA,delivery"), grid("NAX"))
    distances = grid(IDS + "X", base=3)
    workspace.change(with_distances(workspace.day, distances, ReadOptions()), distances=distances)
    workspace = Workspace.start(Store(), workspace.saved.id)
    stop_edits.save_places(workspace, workspace.day, [*workspace.day.places, Stop(id="X")])
    assert leg(workspace.day, workspace.day.legs.metres, "A", "X") == 23 * KM and not workspace.day.metres_note


def test_mending_the_list_keeps_its_bases_an_added_home_and_the_distances(workspace):
    uploading.take_list(workspace, file(LIST.replace("Mill,80", "Mill,lots")), grid(IDS + "X"))
    distances = grid(IDS + "X", base=3)
    workspace.change(with_distances(workspace.day, distances, ReadOptions()), distances=distances)
    bases.add(workspace, "home", "X", "")
    uploading.read_again(workspace, workspace.saved.upload.options.setting("cell", "7:weight_kg=80"))
    day = workspace.day
    assert list(day.bases) == ["N", "S", "H", "X"] and day.fleet == full_day().fleet and day.partners
    assert leg(day, day.legs.metres, "H", "P") == 48 * KM and not day.metres_note


@pytest.mark.parametrize(("customer", "is_kept"), [("Bar", True), ("Another bar", False)])
def test_uploaded_distances_serve_the_next_list_unless_its_ids_are_other_customers(workspace, customer, is_kept):
    uploading.take_list(workspace, file("id,type,name\nN,depot,\nA,,Bar"), grid())
    distances = grid(base=3)
    workspace.change(with_distances(workspace.day, distances, ReadOptions()), distances=distances)
    uploading.take_list(workspace, file(f"id,type,name\nN,depot,\nQ,,Hotel\nA,,{customer}"), grid())
    day = workspace.day
    assert (workspace.saved.distances == distances) is is_kept
    assert leg(day, day.legs.metres, "A", "Q") == 16 * KM if is_kept else day.legs.metres is None
    assert ("are not used" in workspace.messages[-1][1]) is not is_kept


def test_a_night_window_is_typed_as_in_a_file(workspace):
    day = workspace.day.with_stop(replace(workspace.day.depot, windows=(Window(4 * HOUR, 12 * HOUR),)))
    typed = value_typed(STOP_FIELDS["window"], "22-6", day)
    assert typed == (Window(0, 6 * HOUR), Window(22 * HOUR, 30 * HOUR))
    assert value_typed(STOP_FIELDS["window"], text_for(STOP_FIELDS["window"], typed), day) == typed
