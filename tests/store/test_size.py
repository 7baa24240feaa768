"""What keeps a large store as quick as a small one gives the same answers as reading all of it."""

import pytest

from cvrptw.dispatch.office.finding import days_matching
from cvrptw.model import Position
from cvrptw.model.address import address_key
from cvrptw.store import Store, blobs
from cvrptw.store.database import transaction
from tests.days import day_of, stop
from tests.office import stored, tab_with


def test_a_save_drops_the_parts_that_it_leaves_unused_and_no_other():
    day = day_of(stop("A"), stop("B"))
    twin, tab = stored(day), tab_with(day)
    for minutes in (5, 10):
        tab.change_options(buffer=minutes * 60)
    with transaction(tab.store.path, write=True) as database:
        kept = {digest for (digest,) in database.execute("SELECT digest FROM blobs")}
        assert kept == blobs.used_by(database, twin) | blobs.used_by(database, tab.records.id)
    assert tab.store.open(twin).records.day.same_inputs(day)


@pytest.mark.parametrize(
    ("typed", "found", "opened"),
    [("rossi mario", ["One"], 1), ("deluca", ["Two"], 1), ("+39 333 1234567", ["Two"], 1), ("verdi", [], 0)],
)
def test_a_search_opens_only_the_days_that_may_have_the_customer(monkeypatch, typed, found, opened):
    stored(day_of(stop("A", name="Mario Rossi")), title="One")
    stored(day_of(stop("A", name="Mario De Luca"), stop("B", name="Bar Rossi", phone="333/123 4567")), title="Two")
    read, stops = [], Store.stops
    monkeypatch.setattr(Store, "stops", lambda store, day_id: read.append(day_id) or stops(store, day_id))
    assert [entry.title for entry in days_matching(Store(), typed)] == found
    assert len(read) == opened


def test_a_door_is_found_by_another_spelling_without_reading_the_others():
    doors = Store().doors
    verdi, roma, short = map(address_key, ["Via Giuseppe Verdi 3, Meta", "Via Roma 3, Meta", "Via G. Verdi 3, Meta"])
    doors.learn_positions({verdi: Position(40.6, 14.4), roma: Position(40.7, 14.5)})
    book = doors.positions([short])
    assert (list(book), book[short]) == ([verdi], Position(40.6, 14.4))
