"""Standing orders come onto their days once, and follow Set-up, the calendar and the day's date."""

import datetime
import io
from dataclasses import replace

import pytest

from cvrptw import check
from cvrptw.dispatch.lists import uploading
from cvrptw.dispatch.lists.dating import choose_date
from cvrptw.dispatch.lists.stops import save_places
from cvrptw.dispatch.office import erasing
from cvrptw.dispatch.standing import orders
from cvrptw.dispatch.standing.arrivals import take_in_standing_orders
from cvrptw.dispatch.standing.listless_day import start_day
from cvrptw.dispatch.stock.arrivals import take_in
from cvrptw.dispatch.stock.postponing import postponed
from cvrptw.model import InputError
from cvrptw.model.calendar import ONE_DAY, Closure
from cvrptw.model.news import News
from cvrptw.records.events import events_for
from cvrptw.store import Store, restoring
from cvrptw.ui.state.tab import Tab
from tests.days import at, file
from tests.office import another_tab, said, uploaded

LIST = "Cliente;Comune;Peso\nDeposito;Nola;\nBar;Meta;5\nForno;Pompei;7\nEdicola;Angri;2"
YEAR = datetime.date.today().year + 1
MONDAY = datetime.date.fromisocalendar(YEAR, 6, 1)
TUESDAY, WEDNESDAY = MONDAY + ONE_DAY, MONDAY + 2 * ONE_DAY


def standing(tab, name="Hotel", address="Sorrento", **values):
    draft = orders.new_order(tab)
    stop = replace(draft.stop, name=name, address=address, weight=9000)
    order = replace(draft, **{"stop": stop, "weekdays": frozenset({0, 2}), **values})
    orders.keep(tab, order)
    return order


def on(tab, date):
    choose_date(tab, date)
    return shown(tab)


def shown(tab):
    """List the standing stops, as a page shows them."""
    tab.catch_up()
    take_in_standing_orders(tab)
    return [each.stop.name for each in tab.records.consignments.values() if each.standing and each.is_due]


@pytest.fixture
def tab():
    tab = uploaded(LIST)
    choose_date(tab, MONDAY)
    return tab


def test_an_order_follows_the_days_date_within_its_own_dates(tab):
    standing(tab, first=MONDAY, last=MONDAY + 7 * ONE_DAY)
    found = [bool(on(tab, MONDAY + ahead * ONE_DAY)) for ahead in (-5, 0, 1, 2, 7, 9)]
    assert found == [False, True, False, True, True, False]


def test_holidays_and_closed_days_have_none(tab):
    standing(tab, weekdays=frozenset(range(7)))
    assert on(tab, datetime.date(YEAR, 6, 2)) == []
    assert on(tab, MONDAY) == ["Hotel"]
    orders.close(tab, Closure(MONDAY, TUESDAY))
    assert len(tab.day.stops) == 3
    orders.reopen(tab, Closure(MONDAY, TUESDAY))
    assert len(tab.day.stops) == 4
    orders.close_on_weekdays(tab, frozenset({0}))
    assert len(tab.day.stops) == 3


def test_two_tabs_a_restart_and_a_second_day_of_the_date_do_not_double_it(tab):
    standing(tab)
    on(tab, TUESDAY)
    choose_date(tab, MONDAY)
    other = another_tab(tab)
    take_in_standing_orders(tab)
    take_in_standing_orders(other)
    assert shown(tab) == shown(other) == shown(another_tab(tab)) == ["Hotel"]
    assert [stop.id for stop in tab.day.stops if stop.name == "Hotel"] == ["R1"]
    assert on(uploaded(LIST), MONDAY) == []


def test_a_change_in_set_up_keeps_the_days_edits_and_reaches_a_day_that_is_not_open(tab):
    order = standing(tab)
    save_places(tab, [replace(place, notes="Ring") if place.id == "R1" else place for place in tab.day.places])
    far = tab.day.matrix[0, tab.day.index["R1"]]
    orders.keep(uploaded(LIST), replace(order, stop=replace(order.stop, address="Cimitile", weight=1000)), order)
    tab.catch_up()
    assert (tab.day.stop("R1").weight, tab.day.stop("R1").notes) == (1000, "Ring")
    assert tab.day.matrix[0, tab.day.index["R1"]] < far / 4
    assert on(tab, WEDNESDAY) == ["Hotel"]
    assert tab.day.stop("R1").notes == "Ring"


def test_a_past_day_and_a_sample_are_left_alone(tab):
    order = standing(tab)
    choose_date(tab, datetime.date.today() - ONE_DAY)
    orders.delete(tab, order.id)
    assert shown(tab) == ["Hotel"]
    standing(tab, weekdays=frozenset(range(7)))
    tab.open(next(entry.id for entry in tab.store.days() if entry.is_sample))
    assert on(tab, MONDAY) == []


def test_a_day_is_skipped_and_taken_up_again(tab):
    order = standing(tab)
    orders.set_skipped(tab, order.id, MONDAY, is_skipped=True)
    assert (shown(tab), on(tab, WEDNESDAY), on(tab, MONDAY)) == ([], ["Hotel"], [])
    orders.set_skipped(tab, order.id, MONDAY, is_skipped=False)
    save_places(tab, [place for place in tab.day.places if place.id != "R1"])
    assert shown(tab) == []
    orders.set_skipped(tab, order.id, MONDAY, is_skipped=False)
    assert shown(tab) == ["Hotel"]


def test_it_survives_a_corrected_list_that_has_an_order_for_the_same_customer(tab):
    order = standing(tab)
    orders.keep(tab, replace(order, stop=replace(order.stop, kind="delivery")), order)
    uploading.take_list(tab, file(f"{LIST}\nHotel;Sorrento;30"), purpose="correct")
    assert shown(tab) == ["Hotel"]
    hotel = sorted((stop.kind, stop.weight) for stop in tab.day.stops if stop.name == "Hotel")
    assert hotel == [("delivery", 9000), ("delivery", 30000)]


def test_an_order_made_from_a_stop_starts_on_the_next_day(tab):
    orders.keep(tab, orders.new_order(tab, tab.day.stops[0]))
    assert (shown(tab), on(tab, MONDAY + 7 * ONE_DAY)) == ([], ["Bar"])


def test_one_that_cannot_be_placed_is_named_and_keeps_no_other_out(tab):
    standing(tab, "Nessuno", "Xyzzy")
    standing(tab)
    tab.notices.clear()
    assert shown(tab) == ["Hotel"]
    assert "The standing order for Nessuno cannot be put on this day" in said(tab)


def test_a_day_starts_from_them_alone_and_a_later_list_joins_it(tab):
    standing(tab)
    start_day(tab, WEDNESDAY)
    started = tab.records.id
    assert ([stop.name for stop in tab.day.stops], tab.day.rules.date) == (["Hotel"], WEDNESDAY)
    assert tab.day.matrix[0, 1] > 0
    start_day(tab, WEDNESDAY)
    uploading.take_list(tab, file("Destinatario;Città;Kg\nMacelleria;Scafati;4", "carni.csv"))
    assert (tab.records.id, sorted(stop.name for stop in tab.day.stops)) == (started, ["Hotel", "Macelleria"])


def test_a_stop_with_no_address_takes_its_times_from_the_days_matrix():
    times = ",Depot,Bar,Hotel\nDepot,0,10,25\nBar,10,0,20\nHotel,25,20,0"
    tab = uploaded("name,weight\nDepot,\nBar,5", times)
    standing(tab, address="")
    assert on(tab, MONDAY) == ["Hotel"]
    assert tab.day.matrix[0, tab.day.index["R1"]] == 25 * 60


def test_once_the_vehicles_are_out_a_day_keeps_what_it_has(tab):
    order = standing(tab)
    tab.adopt(check(tab.day, {"van 1": ["R1"]}), "solved")
    tab.store.add_events(tab.records.id, events_for([News(kind="done", time=at("11:00"), vehicle="van 1", stop="R1")]))
    with pytest.raises(InputError, match="The vehicles are out"):
        orders.set_skipped(tab, order.id, MONDAY, is_skipped=True)
    orders.delete(tab, order.id)
    assert shown(tab) == ["Hotel"]


def test_what_is_due_in_the_stock_comes_onto_a_started_day_beside_that_days_own(tab):
    standing(tab)
    tab.save(postponed(tab.records, ["R1"], WEDNESDAY))
    assert shown(tab) == []
    start_day(tab, WEDNESDAY)
    take_in(tab)
    assert shown(tab) == ["Hotel"]
    assert [stop.name for stop in tab.day.stops] == ["Hotel", "Hotel"]


def test_erasing_the_customer_ends_the_order_and_a_backup_holds_it(tab):
    standing(tab, "Albergo Segreto", weekdays=frozenset({4}))
    standing(tab, "Pensione Nascosta")
    backup = tab.store.backups.make("replaced").path.read_bytes()
    for name in ("segreto", "nascosta"):
        erasing.erase(tab, erasing.customers_matching(tab.store, name))
        assert name.encode() not in tab.store.path.read_bytes().lower()
    assert shown(tab) == []
    restoring.restore(tab.store.backups, "backup", io.BytesIO(backup))
    assert shown(Tab.start(Store(), tab.records.id)) == ["Pensione Nascosta"]


@pytest.mark.parametrize(
    ("values", "cause"),
    [({"weekdays": frozenset()}, "weekday"), ({"first": TUESDAY, "last": MONDAY}, "before the first")],
)
def test_an_order_that_could_never_fall_is_refused(tab, values, cause):
    with pytest.raises(InputError, match=cause):
        standing(tab, **values)
    assert not orders.standing_orders(tab.store)
