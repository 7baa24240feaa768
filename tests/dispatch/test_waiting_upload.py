"""An upload that waits for an answer outlives its tab, and no erasure leaves it behind."""

import sqlite3
from contextlib import closing

import pytest

from cvrptw.dispatch.lists import answers, rereading, uploading
from cvrptw.dispatch.office import erasing
from cvrptw.files.unlisted_depot import NoDepotError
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
