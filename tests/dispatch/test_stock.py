"""The ways of losing a parcel between days, and what can be done with one that waits."""

import datetime
import sqlite3
from contextlib import closing
from dataclasses import replace

import pytest

from cvrptw import InputError, check
from cvrptw.dispatch.lists import answers, uploading
from cvrptw.dispatch.lists.dating import choose_date
from cvrptw.dispatch.lists.stops import save_places
from cvrptw.dispatch.live import news
from cvrptw.dispatch.office import copies, erasing
from cvrptw.dispatch.stock import depot
from cvrptw.dispatch.stock.postponing import postponed
from cvrptw.dispatch.stock.references import is_repeat_of
from cvrptw.files.source import Source
from cvrptw.model import Position
from cvrptw.model.news import News
from cvrptw.model.units import HOUR
from cvrptw.planning.replan import replan
from cvrptw.reports.data.day_files import day_workbook
from cvrptw.store import Store
from cvrptw.store.opening_books import open_books
from cvrptw.store.preferences import CLOSED_UNSEEN, Preference
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.stock.line import still_owed
from cvrptw.ui.stock.words import next_step, reason
from tests.days import day_of, file, stop
from tests.office import another_tab, said, stored
from tests.stock import Order, carried, in_days, list_of, look, pass_days, report, route, states, upload

A, B, C, Z = Order("DDT1001", 1, cash=50), Order("DDT1002", 2), Order("DDT1003", 3), Order("DDT2001", 9)


@pytest.fixture
def monday():
    """A, B and C are on one route, today."""
    tab = upload(Tab.start(Store()), A, B, C)
    route(tab)
    return tab


@pytest.fixture
def failed(monday):
    report(monday, "failed", A.reference, why="absent")
    return monday


def next_day(tab, *orders, days=1):
    return upload(another_tab(tab), *(orders or [Z]), date=in_days(days))


def keys(tab):
    return [each.key for each in depot.at_the_depot(tab.store)]


def reasons(tab):
    return {each.stop.id: reason(each, datetime.date.today()) for each in depot.at_the_depot(tab.store)}


def delete_row(tab, stop_id):
    save_places(tab, [place for place in tab.day.places if place.id != stop_id])


def test_an_office_that_reports_nothing_has_assumed_deliveries_and_no_stock(monday, monkeypatch):
    report(monday, "done", A.reference)
    assert states(monday.store) == {A.reference: "delivered", B.reference: "planned", C.reference: "planned"}
    pass_days(monkeypatch)
    assert set(states(monday.store).values()) == {"delivered"} and keys(monday) == []
    assert depot.delivered_on_the_day(monday) == (1, 2)


def test_another_order_for_the_same_customer_does_not_hide_the_failed_one(failed):
    again = A._replace(reference="DDT2002")
    tuesday = next_day(failed, Z)
    upload(tuesday, Z, again, purpose="correct")
    assert carried(tuesday) == [A.reference] and len(tuesday.day.stops) == 3
    assert tuesday.day.stop(A.reference).cash == 5000


def test_two_failed_orders_for_one_customer_both_come_back():
    tab = upload(Tab.start(Store()), A, twin := A._replace(reference="DDT1009"))
    route(tab)
    report(tab, "failed", A.reference)
    report(tab, "failed", twin.reference)
    assert carried(next_day(tab)) == [A.reference, twin.reference]


@pytest.mark.parametrize("is_replanned", [False, True])
@pytest.mark.parametrize(
    ("kind", "length", "why"), [("broken-down", 0, "Its vehicle broke down"), ("late", 9 * HOUR, "Too late to deliver")]
)
def test_parcels_that_stay_on_board_come_back(monday, kind, length, why, is_replanned):
    first, *others = monday.day.vehicles
    monday.change_today(absent=frozenset(others))
    route(monday)
    time = report(monday, "done", A.reference).time
    news.add(monday, News(kind, time, first, length=length))
    if is_replanned:
        monday.adopt(replan(monday.plan, time, news=monday.news, time_limit=0.05), "re-planned")
    assert reasons(monday)[C.reference] == why
    assert C.reference in carried(next_day(monday))


def test_try_again_today_counts_only_once_it_is_planned(monday):
    item = report(monday, "failed", A.reference, try_again=True)
    tuesday = next_day(monday)
    assert carried(tuesday) == [A.reference]
    monday.adopt(replan(monday.plan, item.time, news=monday.news, time_limit=0.05), "re-planned")
    assert carried(look(tuesday)) == []


@pytest.mark.parametrize(("by_hand", "why"), [((), "Left unserved"), ([B.reference], "Taken off the routes")])
def test_a_stop_left_unserved_comes_back(monday, by_hand, why):
    plan = check(monday.day, {next(iter(monday.day.vehicles)): [A.reference, C.reference]})
    monday.adopt(plan.setting_aside(by_hand), "edited")
    assert reasons(monday) == {B.reference: why} and carried(next_day(monday)) == [B.reference]


def test_a_day_never_solved_waits_for_a_decision_and_is_owed(monkeypatch):
    tab = upload(Tab.start(Store()), A, B)
    assert keys(tab) == []
    pass_days(monkeypatch)
    upload(tab, Z)
    assert carried(tab) == [] and still_owed(tab) == "2 more are owed, at the depot."
    depot.deliver_on(tab, keys(tab), in_days(0))
    assert carried(tab) == [A.reference, B.reference] and still_owed(tab) == ""


def test_a_sample_neither_feeds_the_stock_nor_takes_from_it(failed):
    day = day_of(stop("S"))
    sample = Tab.start(Store(), stored(day, check(day, {}), is_sample=True))
    sample.change_today(date=in_days(1))
    assert carried(look(sample)) == [] and list(reasons(sample)) == [A.reference]


def test_it_comes_onto_a_day_that_already_exists_and_leaves_when_the_news_is_deleted(monday):
    tuesday = next_day(monday)
    item = report(monday, "failed", A.reference)
    assert carried(look(tuesday)) == [A.reference]
    news.delete(monday, item)
    assert carried(look(tuesday)) == [] and keys(monday) == []


def test_it_follows_the_date_of_a_day(failed):
    depot.deliver_on(failed, keys(failed), in_days(3))
    later = next_day(failed)
    for days, expected in [(1, []), (3, [A.reference]), (2, []), (4, [A.reference]), (0, [])]:
        later.change_today(date=in_days(days))
        assert carried(look(later)) == expected
    assert states(later.store)[A.reference] == "waiting"


def test_it_goes_on_the_earliest_day_only(failed):
    wednesday = next_day(failed, days=2)
    tuesday = next_day(failed, Order("DDT3001", 7))
    assert (carried(tuesday), carried(look(wednesday))) == ([A.reference], [])


def test_a_deleted_row_goes_back_to_the_depot_and_undo_brings_it_back(failed):
    tuesday = next_day(failed)
    delete_row(tuesday, A.reference)
    assert carried(look(tuesday)) == [] and states(failed.store)[A.reference] == "waiting"
    tuesday.undo()
    assert carried(look(tuesday)) == [A.reference]
    delete_row(tuesday, A.reference)
    depot.deliver_on(tuesday, keys(tuesday), in_days(1))
    assert carried(tuesday) == [A.reference]


def test_undoing_an_earlier_edit_leaves_it_on_the_list(monday):
    tuesday = next_day(monday, Z, Order("DDT2002", 8))
    delete_row(tuesday, Z.reference)
    report(monday, "failed", A.reference)
    look(tuesday).undo()
    assert carried(tuesday) == [A.reference] and len(tuesday.day.stops) == 3


def test_a_postponed_stop_survives_a_corrected_list_and_returns_on_its_date(monday):
    monday.save(postponed(monday.records, [B.reference], in_days(2)))
    upload(monday, A, B, C._replace(kg=20), purpose="correct")
    assert B.reference not in monday.day.index
    assert (carried(next_day(monday)), carried(next_day(monday, Order("DDT3001", 7), days=2))) == ([], [B.reference])


def test_deleting_old_days_keeps_what_waits(failed, monkeypatch):
    pass_days(monkeypatch, 40)
    tab = Tab.start(Store())
    erasing.delete_days(tab, [failed.records.id])
    assert states(tab.store) == {A.reference: "waiting"} and "stays at the depot" in said(tab)
    assert carried(upload(tab, Z)) == [A.reference]


def test_deleting_the_later_day_returns_it_unless_it_was_delivered(failed, monkeypatch):
    tuesday = next_day(failed)
    erasing.delete_days(failed, [tuesday.records.id])
    assert states(failed.store)[A.reference] == "waiting"
    route(tuesday := next_day(failed))
    pass_days(monkeypatch, 2)
    erasing.delete_days(failed, [tuesday.records.id])
    assert states(failed.store)[A.reference] == "delivered"


def test_deleting_a_plan_takes_back_its_assumed_deliveries(monday, monkeypatch):
    pass_days(monkeypatch)
    monday.store.delete_plan(monday.latest.id)
    assert len(keys(monday)) == 3


@pytest.mark.parametrize("is_imported", [False, True])
def test_a_copy_neither_doubles_the_goods_nor_delivers_them(failed, monkeypatch, is_imported):
    copy = another_tab(failed)
    if is_imported:
        uploading.take_list(copy, Source("day.xlsx", day_workbook(*copies.to_export(failed))), None, "new")
    else:
        copies.open_a_copy(copy, failed.records.id)
    assert copy.records.id != failed.records.id
    pass_days(monkeypatch)
    assert states(copy.store) == {A.reference: "waiting", B.reference: "delivered", C.reference: "delivered"}


def test_a_copy_for_another_date_is_new_goods(failed):
    copies.open_a_copy(failed, failed.records.id)
    failed.change_today(date=in_days(7))
    assert len(failed.store.books.all()) == 6 and list(reasons(failed)) == [A.reference]


def test_a_day_that_is_moved_leaves_its_goods_with_its_copy(monday, monkeypatch):
    copies.open_a_copy(another_tab(monday), monday.records.id)
    choose_date(monday, in_days(1))
    pass_days(monkeypatch)
    found = [each.state(in_days(0)) for each in monday.store.books.all().values()]
    assert sorted(found) == ["delivered"] * 3 + ["planned"] * 3


def test_rows_that_were_left_out_wait_for_a_decision_once_their_day_is_past(monkeypatch):
    tab = upload(Tab.start(Store()), A, B._replace(kg="boh"), C)
    answers.set_aside(tab, [5])
    route(tab)
    assert not keys(tab)
    pass_days(monkeypatch)
    tuesday = next_day(tab, days=0)
    assert reasons(tuesday) == {"Cliente 2": "Its row was left out", C.reference: "Its row was set aside"}
    assert not carried(tuesday) and still_owed(tuesday) == "2 more are owed, at the depot."
    key_of = {each.stop.label: each.key for each in depot.at_the_depot(tab.store)}
    with pytest.raises(InputError, match="Only the name is known of: Cliente 2"):
        depot.deliver_on(tuesday, keys(tuesday), in_days(0))
    depot.deliver_on(tuesday, [key_of["Cliente 3"]], in_days(0))
    depot.decide(tuesday, [key_of["Cliente 2"]], "returned")
    assert carried(tuesday) == [C.reference] and states(tab.store)["Cliente 2"] == "returned"


def test_a_row_that_is_mended_is_in_the_books_once():
    tab = upload(Tab.start(Store()), A, B._replace(kg="boh"))
    answers.type_over(tab, 4, {"kg": "3"})
    assert states(tab.store) == {A.reference: "planned", B.reference: "planned"}


@pytest.mark.parametrize(("header", "stops"), [("DDT", 1), ("codice", 2)])
def test_a_document_that_comes_again_with_another_weight_is_the_same_goods(failed, monkeypatch, header, stops):
    pass_days(monkeypatch)
    uploading.take_list(failed, file(list_of(A._replace(kg=12)).replace("id", header, 1)), None, "new")
    assert carried(look(failed)) == [A.reference] and len(failed.day.stops) == stops


@pytest.mark.parametrize("comes_first", [True, False])
def test_a_list_that_repeats_a_readdressed_consignment_keeps_its_id_and_its_new_address(monkeypatch, comes_first):
    text = "DDT,type,name,address,lat,lon\nD,depot,Depot,,40.74,14.5\nDDT7001,delivery,Bar,Via Roma 1,40.75,14.5"
    uploading.take_list(tab := Tab.start(Store()), file(text, "Alfa.csv"), None, "new")
    route(tab)
    report(tab, "failed", "DDT7001", why="absent")
    depot.readdress(tab, keys(tab), "Via Nuova 3", Position(40.9, 14.5))
    near = tab.day.matrix[0, 1]
    pass_days(monkeypatch)
    if not comes_first:
        upload(tab, Z)
    uploading.take_list(tab, file(text, "Alfa.csv"), None, "new" if comes_first else "add")
    day = look(tab).day
    assert carried(tab) == ["DDT7001"] and day.stop("DDT7001").address == "Via Nuova 3"
    assert day.matrix[0, day.index["DDT7001"]] > 5 * near


PAIRED = (
    "id,type,name,lat,lon,kg,pair\nD,depot,Depot,40.74,14.5,,\nX1,delivery,Bar,40.75,14.5,1,\n"
    "P1,collection,Forno,40.76,14.5,20,1\nP2,delivery,Hotel,40.77,14.5,20,1\n"
)


@pytest.mark.parametrize("is_collected", [False, True])
def test_a_pair_comes_back_whole_or_as_the_delivery_of_what_was_collected(monkeypatch, is_collected):
    uploading.take_list(tab := Tab.start(Store()), file(PAIRED), None, "new")
    route(tab, () if is_collected else ("P1", "P2"))
    if is_collected:
        report(tab, "failed", "P2", why="absent")
    pass_days(monkeypatch)
    uploading.take_list(tab, file(PAIRED.replace("P1,", "Q1,").replace("P2,", "Q2,")), None, "new")
    partners = {stop_id: other.id for stop_id, other in look(tab).day.partners.items()}
    assert carried(tab) == (["P2"] if is_collected else ["P1", "P2"])
    assert partners == {"Q1": "Q2", "Q2": "Q1"} | ({} if is_collected else {"P1": "P2", "P2": "P1"})


def test_a_repeated_reference_is_the_same_consignment(failed):
    tuesday = next_day(failed, Z, A)
    for orders in ([Z], [Z, A], [Z]):
        assert carried(tuesday) == [A.reference] and len(tuesday.day.stops) == 2
        assert states(tuesday.store)[A.reference] == "planned"
        upload(tuesday, *orders, purpose="correct")


@pytest.mark.parametrize(
    ("held", "listed", "is_same"),
    [
        ({"id": "7"}, {"id": "7"}, False),
        ({"id": "C1042"}, {"id": "C1042", "weight": 1}, False),
        ({"reference": "ES177020IT"}, {"reference": "es177020it", "name": "Moved", "weight": 1}, True),
        ({"reference": "12"}, {"reference": "12", "name": "Another"}, False),
        ({"reference": "4471"}, {"reference": "4471", "sender": "Other", "weight": 1}, False),
    ],
)
def test_which_references_count(held, listed, is_same):
    known = stop("1", name="Bar Uno", sender="Vesuvio")
    assert is_repeat_of(replace(known, **held), replace(known, **listed)) is is_same


def matrix_day(tab, *names, purpose="new"):
    listed = "id,name,kg\nD,Depot,\n" + "".join(f"{name},{name},10\n" for name in names)
    labels = ["D", *names]
    rows = [[a, *("0" if a == b else "12" for b in labels)] for a in labels]
    matrix = "\n".join(",".join(row) for row in [["", *labels], *rows])
    uploading.take_list(tab, file(listed), file(matrix, "times.csv"), purpose)
    assert not tab.pending.deliveries, tab.pending.error
    return look(tab)


def test_on_a_day_whose_matrix_lacks_it_it_is_owed_until_one_has_it(monkeypatch):
    tab = matrix_day(Tab.start(Store()), "Rossi", "Verdi")
    route(tab, ["Rossi"])
    pass_days(monkeypatch)
    matrix_day(tab, "Neri", "Bianchi")
    assert carried(tab) == [] and still_owed(tab) == "1 more is owed, at the depot."
    matrix_day(tab, "Neri", "Bianchi", "Rossi", purpose="correct")
    assert carried(tab) == ["Rossi"] and len(tab.day.stops) == 4 and still_owed(tab) == ""
    assert tab.day.matrix[0].tolist() == [0, 720, 720, 720, 720]
    matrix_day(tab, "Neri", "Bianchi", "Gialli", purpose="correct")
    assert carried(tab) == ["Rossi"] or still_owed(tab)


@pytest.mark.parametrize(
    ("kind", "state"), [("hold", "waiting"), ("returned",) * 2, ("cancelled",) * 2, ("delivered",) * 2]
)
def test_a_decision_takes_it_off_the_list_and_can_be_taken_back(failed, kind, state):
    tuesday = next_day(failed)
    depot.decide(failed, chosen := keys(failed), kind)
    assert states(failed.store)[A.reference] == state and carried(look(tuesday)) == []
    depot.take_back(failed, chosen)
    assert carried(look(tuesday)) == [A.reference]


def test_a_second_tab_cannot_decide_about_what_is_settled(failed):
    depot.decide(failed, chosen := keys(failed), "returned")
    with pytest.raises(InputError, match="no longer at the depot"):
        depot.deliver_on(another_tab(failed), chosen, in_days(1))


def test_refused_goods_do_not_go_out_again_by_themselves(monday):
    report(monday, "failed", A.reference, why="refused")
    assert carried(next_day(monday)) == []
    assert [next_step(each, in_days(0)) for each in depot.at_the_depot(monday.store)] == ["Needs your decision"]


@pytest.mark.parametrize("is_listed_first", [False, True])
def test_a_new_address_goes_with_it(failed, is_listed_first):
    tuesday = next_day(failed) if is_listed_first else None
    depot.readdress(failed, keys(failed), "Via Nuova 5, Pompei", Position(40.76, 14.51))
    moved = look(tuesday or next_day(failed)).day.stop(A.reference)
    assert (moved.address, moved.position) == ("Via Nuova 5, Pompei", Position(40.76, 14.51))


@pytest.mark.parametrize("is_day_deleted", [False, True])
def test_erasure_reaches_the_stock_and_keeps_the_goods(failed, is_day_deleted):
    depot.readdress(failed, keys(failed), "Vico Xilofono 5, Pompei", Position(40.76, 14.51))
    if is_day_deleted:
        erasing.delete_days(failed, [failed.records.id])
    erasing.erase(failed, erasing.customers_matching(failed.store, "Xilofono"))
    assert not any(word in failed.store.path.read_bytes() for word in (b"Xilofono", b"Cliente 1"))
    [account] = depot.at_the_depot(failed.store)
    assert (account.stop.label, account.stop.cash, account.goes_on) == ("Erased customer", 5000, None)


@pytest.mark.parametrize("is_day_deleted", [False, True])
def test_erasure_reaches_a_row_that_was_left_out(monkeypatch, is_day_deleted):
    route(tab := upload(Tab.start(Store()), A, B._replace(kg="boh")))
    pass_days(monkeypatch)
    if is_day_deleted:
        erasing.delete_days(tab, [tab.records.id])
    erasing.erase(tab, [each for each in erasing.customers_matching(tab.store, "Cliente 2") if each.label[-1] == "2"])
    assert b"Cliente 2" not in tab.store.path.read_bytes() and len(keys(tab)) == 1


def test_an_upgraded_store_takes_in_only_what_was_still_on_offer(monkeypatch):
    tab = upload(Tab.start(Store()), *(Order(f"OLD{n}000", 20 + n) for n in range(1, 6)))
    route(tab, ["OLD1000", "OLD2000"])
    pass_days(monkeypatch, 200)
    uploading.take_list(tab, file(list_of(A, B, C)), None, "new")
    route(tab)
    report(tab, "failed", A.reference)
    report(tab, "failed", B.reference)
    tab.store.change_preference(Preference("brought back", list[str]), lambda _: [f"{tab.records.id} {B.reference}"])
    with closing(sqlite3.connect(tab.store.path)) as database, database:
        database.execute("DELETE FROM books")
        open_books(database)
    assert list(reasons(tab)) == [A.reference] and tab.store.preference(CLOSED_UNSEEN) == 2
