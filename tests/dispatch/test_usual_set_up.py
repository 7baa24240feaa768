"""The usual set-up is no day's property: it changes only in Set-up."""

import datetime
from dataclasses import replace

import pytest

from cvrptw import check, read_day, solve
from cvrptw.dispatch.doors import corrections
from cvrptw.dispatch.lists import uploading
from cvrptw.dispatch.office import bases, copies, erasing, first_visit, fleet_files, set_up
from cvrptw.dispatch.plans import moves, todays_fleet
from cvrptw.files.source import Source
from cvrptw.model import Position, Window
from cvrptw.model.units import EURO
from cvrptw.reports.data.day_files import day_workbook
from cvrptw.store import Store
from cvrptw.ui.state.tab import Tab
from tests.days import at, file, van, windows
from tests.office import another_tab, make_past, said, set_fleet, uploaded
from tests.ui.test_pages import labelled, opened, turned_to

HEAD = "Cliente;Indirizzo;Lat;Lon;Peso;Fascia\n"
ROWS = "Bar;Via Roma 1, Pompei;40.75;14.50;600;\nHotel;Via Roma 2, Pompei;40.76;14.51;600;\n"
LIST = HEAD + "Deposito;;40.74;14.49;;\n" + ROWS
NEW_FLEET = van(2, kg=1200, cost_per_hour=25 * EURO, drivers=("Ada", "Bea"))


@pytest.fixture
def tab():
    """Yesterday had one van, driven by Ugo. Since then the fleet and the depot have changed in Set-up."""
    tab = uploaded(LIST)
    set_fleet(tab, van(1, drivers=("Ugo",)))
    make_past(tab)
    set_fleet(tab, NEW_FLEET)
    set_up.change(tab, lambda old: bases.move_depot(old, "40.9, 14.4", tab.roads))
    return tab


def import_the_open_day(tab):
    uploading.take_list(tab, Source("old.xlsx", day_workbook(tab.day)))


@pytest.mark.parametrize(
    "act",
    [
        lambda tab: tab.open(tab.records.id),
        lambda tab: tab.change_day(tab.day.with_counts({"van": 5})),
        import_the_open_day,
        lambda tab: copies.open_a_copy(tab, tab.records.id),
        lambda tab: erasing.erase(tab, erasing.customers_matching(tab.store, "bar")),
        lambda tab: erasing.delete_days(tab, [tab.records.id]),
    ],
    ids=["open", "change", "import", "copy", "erase", "delete"],
)
def test_nothing_that_is_done_with_an_old_day_changes_the_next_list(tab, act):
    assert tab.day.drivers == {"van 1": "Ugo"}
    act(tab)
    day = uploaded(HEAD + ROWS, tab=tab).day
    assert (day.fleet, day.drivers) == ((NEW_FLEET,), {"van 1": "Ada", "van 2": "Bea"})
    assert day.depot.position == Position(40.9, 14.4)


@pytest.mark.parametrize("act", [import_the_open_day, lambda tab: copies.open_a_copy(tab, tab.records.id)])
def test_an_old_day_does_not_undo_a_corrected_address(tab, act):
    old = tab.records.id
    corrections.put(uploaded(LIST, tab=tab), "Bar", 40.7, 14.6)
    tab.open(old)
    act(tab)
    assert uploaded("Cliente;Indirizzo\nBar;Via Roma 1, Pompei").day.stop("Bar").position == Position(40.7, 14.6)


@pytest.mark.parametrize(
    ("kind", "fleet", "window"),
    [
        ("trip", van(1), ""),
        ("stops", van(1, kg=2000, max_stops=1), ""),
        ("depot-hours", van(1, kg=2000), "17:58-18:00"),
        ("vehicle", van(1), ""),
    ],
)
def test_a_remedy_holds_for_its_day_alone(kind, fleet, window):
    listed = HEAD + ROWS.rstrip() + window
    set_up.change(tab := uploaded(LIST), lambda old: bases.set_depot_hours(old, windows("09:00-18:00")))
    set_fleet(tab, fleet)
    before = uploaded(listed, tab=tab).day
    tab.adopt(check(before, {"van 1": ["Bar"]}), "solved")
    hotel = before.stop("Hotel")
    moves.apply_remedy(tab, hotel, next(each for each in moves.remedies_now(tab, hotel) if each.kind == kind))
    assert not another_tab(tab).current_plan.unserved and not tab.day.same_inputs(before)
    assert uploaded(listed).day.same_inputs(before)


@pytest.mark.parametrize("hours", ["", "8-19"])
def test_the_depots_usual_hours_reach_todays_days_and_no_past_one(tab, hours):
    yesterday = tab.records.id
    other = uploaded(HEAD + ROWS)
    uploaded(HEAD + f"Deposito;;40.74;14.49;;{hours}\n" + ROWS, tab=tab)
    set_up.change(tab, lambda old: bases.set_depot_hours(old, windows("06:00-15:00")))
    assert tab.day.hours == another_tab(other).day.hours == Window(at("06:00"), at("15:00"))
    assert str(Tab.start(Store(), yesterday).day.hours) == "09:00–18:00"


def test_a_shift_of_0630_on_the_first_visit_opens_the_depot_then():
    first_visit.start_own_day(tab := Tab.start(Store()))
    set_up.change(tab, lambda old: bases.move_depot(old, "40.9, 14.4", tab.roads))
    app = opened("fleet")
    labelled(app.time_input, "Shift starts").set_value(datetime.time(6, 30)).run()
    labelled(app.time_input, "Shift ends").set_value(datetime.time(17)).run()
    labelled(app.time_input, "Shift ends").set_value(datetime.time(18)).run()
    for text in (HEAD + ROWS, LIST):
        assert uploaded(text).day.vehicles["van 1"].earliest_departure == at("06:30")
    uploaded(LIST.replace("14.49;;", "14.49;;9-18"))
    assert "but its depot opens at 09" in opened("fleet").warning[0].value


def test_one_driver_has_a_home_which_goes_with_them_to_another_van_and_into_the_workbook(tab):
    uploaded(LIST, tab=tab)
    tab.change_set_up(lambda old: bases.add(old, tab.day, "home", "Casa Bea", "40.77, 14.52"))
    app = turned_to(opened("fleet"), "drivers")
    app.selectbox[1].set_value("Casa Bea").run()
    day = uploaded(LIST, tab=tab).day
    assert [vehicle.start.id for vehicle in day.vehicles.values()] == ["Deposito", "Casa Bea"]
    assert solve(day, use_all=True, iterations=100).routes[1].path[-1].id == "Casa Bea"
    assert read_day(Source("day.xlsx", day_workbook(day))).same_inputs(day)

    set_up.set_driver(tab, "usual", "van 1", "bea")
    assert tab.day.drivers == {"van 1": "bea"} and "has left van 2" in said(tab)
    assert [vehicle.start.id for vehicle in tab.day.vehicles.values()] == ["Casa Bea", "Deposito"]
    todays_fleet.set_driver(tab, "van 1", "Ciro")
    assert tab.day.vehicles["van 1"].start.id == "Deposito" and uploaded(LIST).day.drivers == {"van 1": "bea"}


def test_no_driver_is_on_two_vans(tab):
    todays_fleet.set_driver(uploaded(LIST, tab=tab), "van 2", "Ada")
    assert tab.day.drivers == {"van 2": "Ada"}
    fleet_files.take(tab, "usual", "fleet", file("name,count,driver\nvan,3,Ugo; Lia; ugo"))
    assert tab.day.drivers == {"van 2": "Lia", "van 3": "ugo"}


def test_two_tabs_change_different_parts_of_the_set_up(tab):
    other = another_tab(uploaded(LIST, tab=tab))
    set_up.set_driver(tab, "usual", "van 1", "Lia")
    other.change_set_up(lambda old: replace(old, rules=replace(old.rules, parking=60)))
    for day in (other.day, uploaded(LIST).day):
        assert (day.drivers["van 1"], day.rules.parking) == ("Lia", 60)
