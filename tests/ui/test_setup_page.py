"""The tabs of Set-up, without a browser."""

from dataclasses import replace
from typing import get_args

from cvrptw.columns import VEHICLE_FIELDS, held_whole
from cvrptw.dispatch.office import first_visit, set_up
from cvrptw.dispatch.office.samples import sample_id
from cvrptw.dispatch.plans import todays_fleet
from cvrptw.files.samples import PENINSULA
from cvrptw.model import Fact, Problem, Window
from cvrptw.model.units import HOUR
from cvrptw.store import Store
from cvrptw.ui.state.tab import SetupSection, Tab
from tests.days import day_of, stop, van
from tests.files.test_places import full_day
from tests.office import another_tab, office_with, stored
from tests.ui.test_pages import labelled, opened, saved_day, turned_to


def test_every_whole_field_of_a_vehicle_has_a_box_that_changes_it():
    app = opened("fleet")
    for field in (field for field in held_whole(VEHICLE_FIELDS) if field.kind != "place"):
        turned_to(app, "prices" if "cost" in field.name else "fleet")
        if app.toggle:
            app.toggle[0].set_value(True).run()
        [box] = [box for box in (*app.text_input, *app.number_input) if box.key.startswith(f"fleet-0-{field.name}-")]
        box.set_value(7 if box.type == "number_input" else "7").run()
        expected = {"text": "7", "tags": {"7"}}.get(field.kind, 7 * field.unit.size)
        assert getattr(saved_day().fleet[0], field.attribute) == (
            7 * HOUR if field.name == "max_work_min" else expected
        )
    labelled(app.text_input, "Most hours").set_value("").run()
    assert saved_day().fleet[0].max_work is None


def test_a_type_that_would_be_shown_as_another_is_refused():
    app = opened("fleet")
    for name, errors in (("Furgone", 1), ("ape", 0)):
        app.text_input("new type").set_value(name)
        labelled(app.button, "Add").click().run()
        assert len(app.error) == errors
    assert [each.name for each in saved_day().fleet] == ["van", "pickup", "ape"]


def test_setting_the_depots_hours_settles_only_the_warning_about_them():
    widened = Problem(Fact("depot-hours-widened", usual=Window(1, 2), hours=Window(1, 3)))
    other = Problem(Fact("footer-left-out"))
    stored(replace(day_of(stop("A")), warnings=(widened, other)), title="day")
    app = turned_to(opened("fleet"), "depots")
    labelled(app.time_input, "Depot closes").increment().run()
    assert saved_day().warnings == (other,)


def test_a_home_is_added_chosen_and_removed_and_nobody_sees_it_unasked():
    app = opened("fleet")
    assert not app.selectbox and not app.radio
    turned_to(app, "depots")
    app.radio("new base kind").set_value("home")
    app.text_input("new base name").set_value("Luca")
    app.text_input("new base where").set_value("40.85, 14.40")
    labelled(app.button, "Add the place").click().run()
    labelled(app.selectbox, "Starts at").set_value("Luca").run()
    labelled(app.selectbox, "Ends at").set_value("last").run()
    van = saved_day().vehicles["van 1"]
    assert (van.start.kind, van.start.position[:2], van.end) == ("home", (40.85, 14.4), None)
    assert saved_day().estimated == {"Luca"}
    app.button("remove base-Luca").click().run()
    assert not saved_day().other_bases and saved_day().fleet[0].start_place == "" and not app.error


def test_a_shift_is_shown_with_the_hours_of_the_types_own_depot():
    stored(full_day(), title="day")
    starts = [box.value.hour for box in opened("fleet").time_input if box.label == "Shift starts"]
    assert starts == [8, 7]


def test_a_price_is_typed_with_a_comma():
    app = turned_to(opened("fleet"), "prices")
    labelled(app.text_input, "Cost an hour (€)").set_value("22,50").run()
    assert saved_day().fleet[0].cost_per_hour == 2250


def test_every_tab_draws_for_a_full_a_blank_and_a_fleetless_day():
    first_visit.start_own_day(Tab.start(Store()))
    for day in (saved_day(), full_day(), replace(day_of(stop("A")), fleet=())):
        stored(day, title="day")
        app = opened("fleet")
        for section in get_args(SetupSection):
            assert not turned_to(app, section).exception, section
            assert ("How many" in [box.label for box in app.number_input]) == (section == "fleet" and bool(day.fleet))


def test_the_cards_show_the_usual_count_and_todays_can_become_it():
    office_with(day_of(stop("A"), fleet=[van(3, drivers=("Ada", "Bea", "Ciro"))]))
    todays_fleet.set_count(Tab.start(Store()), "van", 2)
    app = turned_to(opened("fleet"), "drivers")
    assert [box.value for box in app.text_input] == ["Ada", "Bea", "Ciro"]
    turned_to(app, "fleet")
    assert labelled(app.number_input, "How many").value == 3 and "is 2 vans" in app.info[0].value
    labelled(app.button, "Make these counts the usual ones").click().run()
    assert not app.info and len(set_up.usual(Tab.start(Store())).as_day.vehicles) == 2


def test_a_sample_has_its_own_set_up_and_the_usual_one_is_a_click_away():
    mine = office_with(day_of(stop("A"), fleet=[van(1)]))
    mine.open(sample_id(Store(), PENINSULA))
    app = opened("fleet")
    assert any("holds for the open day alone" in each.value for each in app.caption)
    labelled(app.number_input, "How many").set_value(9).run()
    app.segmented_control[0].set_value("usual").run()
    assert labelled(app.number_input, "How many").value == 1
    labelled(app.number_input, "How many").set_value(2).run()
    assert (another_tab(mine).day.fleet[0].count, set_up.usual(mine).fleet[0].count) == (9, 2)
