"""The cards of the Fleet page, without a browser."""

from dataclasses import replace

from cvrptw.columns import VEHICLE_FIELDS, held_whole
from cvrptw.model import Fact, Problem, Window
from cvrptw.model.units import HOUR
from cvrptw.store import SavedDay, Store
from tests.days import day_of, stop
from tests.files.test_places import full_day
from tests.ui.test_pages import labelled, opened, saved_day


def test_every_whole_field_of_a_vehicle_has_a_box_that_changes_it():
    app = opened("fleet")
    app.toggle[0].set_value(True).run()
    app.toggle[1].set_value(True).run()
    for field in (field for field in held_whole(VEHICLE_FIELDS) if field.kind != "place"):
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
    Store().save(SavedDay(title="day", day=replace(day_of(stop("A")), warnings=(widened, other))))
    app = opened("fleet")
    labelled(app.time_input, "Depot closes").increment().run()
    assert saved_day().warnings == (other,)


def test_a_home_is_added_chosen_and_removed_and_nobody_sees_it_unasked():
    app = opened("fleet")
    assert not app.selectbox and not app.radio
    app.toggle[1].set_value(True).run()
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
    Store().save(SavedDay(title="day", day=full_day()))
    starts = [box.value.hour for box in opened("fleet").time_input if box.label == "Shift starts"]
    assert starts == [8, 7]
