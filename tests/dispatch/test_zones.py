"""Zones as part of the usual set-up, across days and tabs."""

import datetime
from dataclasses import replace

import pytest

from cvrptw.dispatch.doors import customers
from cvrptw.dispatch.office import set_up, zones
from cvrptw.dispatch.office.samples import sample_id
from cvrptw.dispatch.stock.arrivals import take_in
from cvrptw.files.samples import CASE_STUDY
from cvrptw.model import InputError, Position, VehicleType, Window
from cvrptw.model.units import HOUR
from cvrptw.model.zones import Zone
from cvrptw.store import Store, erasing
from cvrptw.store.calendar import office_calendar
from cvrptw.timetable import check
from cvrptw.timetable.reasons import held_stops
from cvrptw.ui.state.tab import Tab
from tests.days import file
from tests.office import another_tab, make_past, set_fleet, uploaded

LIST = "Cliente;Comune;Peso\nDeposito;Nola;\nBar;Meta;5\nForno;Pompei;7"
MORNING = (Window(9 * HOUR, 11 * HOUR),)
META = Zone(name="Centro", towns=("Meta",), hours=MORNING)


def stop_of(tab, name):
    return next(stop for stop in tab.day.stops if stop.label == name)


def zones_of(tab, name):
    tab.catch_up()
    return tab.day.zones_of(stop_of(tab, name))


def plan_on_one_van(tab, *names):
    order = tuple(stop_of(tab, name).id for name in names)
    tab.adopt(check(tab.day, {"van 1": order}), "solved")


def test_a_zone_reaches_the_days_that_are_not_past_and_no_sample():
    sample = Tab.start(Store(), sample_id(Store(), CASE_STUDY))
    past = uploaded(LIST)
    make_past(past)
    with_own_fleet = uploaded(LIST)
    with_own_fleet.save(replace(with_own_fleet.records, follows_usual=False))
    tab = uploaded(LIST)
    zones.keep(tab, "usual", META)

    assert [zones_of(each, "Bar") for each in (tab, with_own_fleet, uploaded(LIST), past)] == [(META,)] * 3 + [()]
    assert zones_of(tab, "Forno") == ()
    sample.catch_up()
    set_up.give_the_day_the_usual(sample)
    assert sample.day.zones == ()
    zones.delete(tab, "usual", META)
    assert zones_of(with_own_fleet, "Bar") == ()


def test_a_samples_zones_never_become_the_offices():
    tab = uploaded(LIST)
    zones.keep(tab, "usual", META)
    tab.open(sample_id(tab.store, CASE_STUDY))
    zones.keep(tab, "day", Zone(name="Hills", is_made_up=True))
    set_up.make_the_days_usual(tab)
    assert list(set_up.usual(tab).zones.values()) == [META]


def test_erasing_a_stop_that_is_named_after_its_town_leaves_the_zone():
    tab = uploaded("Cliente;Comune\nDeposito;Nola\nMeta;Meta\nBar;Meta")
    zones.keep(tab, "usual", META)
    erasing.blank_customers(tab.store.path, [stop_of(tab, "Meta")])
    assert zones_of(tab, "Bar") == (META,)


def test_two_tabs_change_one_zone():
    tab = uploaded(LIST)
    zones.keep(tab, "usual", META)
    other = another_tab(tab)
    zones.keep(tab, "usual", replace(META, parking=600), META)
    zones.keep(other, "usual", replace(META, name="Old town"), META)
    assert zones_of(tab, "Bar") == (replace(META, name="Old town", parking=600),)
    with pytest.raises(InputError, match="renamed or deleted"):
        zones.keep(tab, "usual", replace(META, parking=0), META)
    with pytest.raises(InputError, match="already a zone"):
        zones.keep(tab, "usual", Zone(name="OLD TOWN"))


def test_only_a_rule_on_a_stop_outdates_the_plan():
    tab = uploaded(LIST)
    plan_on_one_van(tab, "Bar", "Forno")
    zones.keep(tab, "usual", Zone(name="Elsewhere", towns=("Agerola",), hours=MORNING))
    zones.keep(tab, "usual", Zone(name="Digs", towns=("Pompei",), driver="van 2"))
    assert tab.current_plan.off_round == {stop_of(tab, "Forno").id}
    zones.keep(tab, "usual", META)
    assert not tab.current_plan


def test_a_door_remembers_its_needs_and_driver_and_new_names_follow():
    tab = uploaded(LIST)
    set_fleet(tab, VehicleType(name="van", drivers=("Mario",)), VehicleType(name="pickup", capacity=5_000_000))
    zones.keep(tab, "usual", replace(META, driver="Mario", closed_to=frozenset({"pickup"})))
    forno = replace(stop_of(tab, "Forno"), driver="Mario", needs=frozenset({"lift"}))
    tab.change_day(tab.day.with_stop(forno))
    customers.keep(tab, [forno.id], ["needs", "driver"])

    set_up.set_driver(tab, "usual", "van 1", "Mario Rossi")
    set_fleet(tab, tab.day.fleet[0], VehicleType(name="lorry", capacity=5_000_000))

    assert zones_of(tab, "Bar") == (replace(META, driver="Mario Rossi", closed_to=frozenset({"lorry"})),)
    assert stop_of(tab, "Forno").driver == "Mario Rossi"
    tomorrow = stop_of(uploaded("Cliente;Comune;Requisiti\nDeposito;Nola;\nForno;Pompei;frigo"), "Forno")
    assert (tomorrow.driver, tomorrow.needs) == ("Mario Rossi", {"lift", "frigo"})


def test_a_file_adds_zones_and_keeps_what_it_leaves_blank():
    tab = uploaded(LIST)
    zones.keep(tab, "usual", META)
    zones.take_file(tab, "usual", file("name;towns;closed_to\ncentro;;furgoni\nScavi;Pompei;", "zone.csv"))
    assert zones_of(tab, "Bar") == (replace(META, closed_to=frozenset({"van"})),)
    assert zones_of(tab, "Forno") == (Zone(name="Scavi", towns=("Pompei",)),)
    with pytest.raises(InputError, match="row 3"):
        zones.take_file(tab, "usual", file("name;hours\nPorto;7-9\nMolo;presto o tardi", "zone.csv"))
    assert len(tab.day.zones) == 2


def test_a_street_becomes_a_zone_and_grows():
    tab = uploaded(LIST)
    zones.add_for_street(tab, "Via Roma", MORNING, [Position(40.6, 14.4), Position(40.601, 14.401)])
    zones.add_for_street(tab, "Via Roma", MORNING, [Position(40.7, 14.4)])
    (zone,) = tab.day.zones
    inside = [Position(40.6005, 14.4005), Position(40.6, 14.4), Position(40.7001, 14.4)]
    assert zone.hours == MORNING
    assert list(map(zone.encloses, [*inside, Position(40.601, 14.4)])) == [True, True, True, False]


def test_a_stop_waits_in_the_stock_for_its_zones_day():
    first = office_calendar(Store()).next_working_day(datetime.date.today())
    second = office_calendar(Store()).next_working_day(first)
    third = office_calendar(Store()).next_working_day(second)

    def day_on(date, text):
        tab = uploaded(text)
        tab.change_today(date=date)
        take_in(tab)
        return tab

    tab = day_on(first, LIST)
    zones.keep(tab, "usual", Zone(name="Hills", towns=("Meta",), days=frozenset({third.weekday()})))
    tab.change_day(tab.day.with_stop(replace(stop_of(tab, "Bar"), due=third)))
    plan_on_one_van(tab, "Forno")
    assert [(each.stop.label, each.until) for each in tab.plan.deferred] == [("Bar", third)]

    other = "Cliente;Comune;Peso\nDeposito;Nola;\n{};Scafati;5"
    between = day_on(second, other.format("Edicola"))
    assert [stop.label for stop in between.day.stops] == ["Edicola"]
    plan_on_one_van(between, "Edicola")
    its_day = day_on(third, other.format("Tabacchi"))
    assert {stop.label for stop in its_day.day.stops} == {"Bar", "Tabacchi"}
    assert not held_stops(its_day.day)
