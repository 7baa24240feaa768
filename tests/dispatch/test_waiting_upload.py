"""An upload that waits for an answer outlives its tab, and no erasure leaves it behind."""

import datetime
import sqlite3
from contextlib import closing

import pytest

from cvrptw.dispatch.lists import answers, rereading, uploading
from cvrptw.dispatch.office import erasing
from cvrptw.files.unlisted_depot import NoDepotError
from cvrptw.records.day import records_of
from cvrptw.records.set_up import SetUp
from cvrptw.store import Store, uploads
from cvrptw.store.database import digest_of
from cvrptw.ui.state.tab import Tab
from tests.days import file
from tests.office import said, uploaded

NO_DEPOT = "name,address,kg\nZanzibar,Pompei,5\nBianchi,Sorrento,7\nVerdi,Meta,tanto\n"


def reloaded():
    tab = Tab.start(Store())
    tab.resume_upload()
    return tab


def is_stored(text):
    with closing(sqlite3.connect(Store().path)) as database:
        return bool(database.execute("SELECT 1 FROM blobs WHERE digest = ?", [digest_of(text.encode())]).fetchone())


def test_it_comes_back_with_its_questions_and_answers_and_is_settled_once():
    first = uploaded(NO_DEPOT)
    assert reloaded().pending.row_problems == first.pending.row_problems != ()
    answers.type_over(first, 4, {"kg": "9"})
    second = reloaded()
    assert isinstance(second.pending.error, NoDepotError)
    assert second.pending.written.rows == first.pending.written.rows
    answers.set_option(second, "depot", "Nola")
    assert [stop.weight for stop in second.day.stops] == [5000, 7000, 9000]
    assert not reloaded().pending.deliveries

    days = len(Store().days())
    first.attempt(lambda: answers.set_option(first, "depot", "Napoli"))
    assert len(Store().days()) == days and "in another tab" in said(first)


@pytest.mark.parametrize("is_dated", [False, True])
@pytest.mark.parametrize("after", ["a first visit", "a reload"])
def test_lists_that_came_together_all_come_in_once_the_depot_is_given(after, is_dated):
    tab = Tab.start(Store())
    if after == "a first visit":
        tab.open_new(records_of(SetUp().as_day, "Blank"))
    date = datetime.date.today() + datetime.timedelta(2 if is_dated else 0)
    parcels = file("Destinatario;Città;Colli\nRossi;Angri;2", f"eshop {date}.csv" if is_dated else "eshop.csv")
    uploading.take_lists(tab, [parcels, file("name,address,kg\nBar,Meta,5", "alfa.csv")])
    tab = reloaded() if after == "a reload" else tab
    answers.set_option(tab, "depot", "Nola")
    assert (sorted(stop.label for stop in tab.day.stops), tab.day.rules.date) == (["Bar", "Rossi"], date)
    assert not reloaded().pending.deliveries


def test_travel_times_wait_for_their_list_but_not_for_ever(monkeypatch):
    times = file(",D,A\nD,0,5\nA,5,0\n", "times.csv")
    rereading.take_matrix(Tab.start(Store()), times)
    assert reloaded().pending.matrix == times
    monkeypatch.setattr(uploads, "DAYS_WAITED", -1)
    assert not reloaded().pending.matrix


@pytest.mark.parametrize("how", ["set aside", "erase", "delete the day"])
def test_nothing_is_left_of_it(how):
    other = Tab.start(Store())
    waiting = uploaded(NO_DEPOT)
    assert is_stored(NO_DEPOT)
    if how == "set aside":
        uploading.discard(waiting)
    elif how == "erase":
        erasing.erase(other, other.day.stops[:1])
    else:
        erasing.delete_days(other, [other.records.id])
    waiting.catch_up()
    assert not (is_stored(NO_DEPOT) or waiting.pending.deliveries or reloaded().pending.deliveries)
