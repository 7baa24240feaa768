"""What the plans that were sent out teach the days after them."""

import datetime
import sqlite3
from contextlib import closing
from dataclasses import replace

from cvrptw.dispatch.live.messages import hand_out_sheets
from cvrptw.dispatch.office import set_up
from cvrptw.dispatch.office.samples import sample_id
from cvrptw.dispatch.plans import moves, rounds
from cvrptw.files.samples import CASE_STUDY
from cvrptw.model.news import News
from cvrptw.model.units import HOUR
from cvrptw.records.events import events_for
from cvrptw.store import erasing, visits
from cvrptw.timetable import check
from tests.office import make_past, uploaded

LIST = "Cliente;Comune;Peso\nDeposito;Nola;\nBar Rossi;Meta;5\nForno;Pompei;7"
TODAY = datetime.date.today()


def planned(tab, first="van 1", second="van 2"):
    bar, forno = tab.day.stops
    tab.adopt(check(tab.day, {first: (bar.id,), second: (forno.id,)}, objective=tab.aim), "solved")
    return tab


def send(tab, *vehicles):
    hand_out_sheets(tab.store, tab.saved, vehicles or tab.plan.orders)


def yesterday():
    tab = uploaded(LIST)
    make_past(tab)
    return planned(tab)


def known(tab):
    day = rounds.day_to_solve(tab.store, tab.records, tab.day, None)
    return [[each.driver for each in stop.known_by] for stop in day.stops]


def test_only_what_was_sent_teaches_and_learning_outdates_no_plan():
    before, tab = yesterday(), planned(uploaded(LIST))
    assert not rounds.has_rounds(tab.store, tab.records, tab.plan)
    send(before, "van 1")
    planned(before, "van 3", "van 2")
    assert known(tab) == [["van 1"], []]
    send(before)
    assert known(tab) == [["van 3"], ["van 2"]]
    tab.catch_up()
    assert tab.current_plan
    assert rounds.has_rounds(tab.store, tab.records, tab.plan)
    assert known(before) == [[], []]
    for handout in tab.store.plans.handouts(before.records.id):
        tab.store.plans.take_back(handout)
    assert known(tab) == [[], []]


def test_a_round_follows_its_driver_through_a_new_name_and_a_new_van():
    before = uploaded(LIST)
    set_up.set_driver(before, "usual", "van 1", "Mario")
    set_up.set_driver(before, "usual", "van 2", "Anna")
    send(planned(before))
    make_past(before)
    tab = planned(uploaded(LIST))
    set_up.set_driver(tab, "usual", "van 1", "Mario Rossi")
    assert (tab.current_plan.familiar, tab.current_plan.day.stops[0].known_by[0].driver) == (1, "Mario Rossi")
    set_up.set_driver(tab, "usual", "van 3", "Anna")
    assert known(tab) == [["Mario Rossi"], ["Anna"]]


def test_the_marks_outlast_an_edit_and_a_new_solve_keeps_the_routes():
    send(yesterday())
    tab = planned(uploaded(LIST), "van 1", "van 3")
    forno = tab.day.stops[1]
    tab.change_day(tab.day.with_stop(replace(forno, weight=1000)))
    again = rounds.day_to_solve(tab.store, tab.records, tab.day, tab.plan)
    assert [stop.was_on for stop in again.stops] == ["van 1", "van 3"]
    moves.keep_routes(tab, tab.plan)
    assert (tab.current_plan.familiar, tab.current_plan.off_round) == (0.5, {forno.id})


def test_a_sample_neither_teaches_nor_learns():
    tab = yesterday()
    send(tab)
    tab.open(sample_id(tab.store, CASE_STUDY))
    assert rounds.past_visits(tab.store, tab.records) == []
    tab.adopt(check(tab.day, {"van 1": (tab.day.stops[0].id,)}), "solved")
    send(tab)
    assert len(tab.store.visits.before(datetime.date.max)) == 2


def test_erasing_reaches_the_visits():
    tab = yesterday()
    send(tab)
    erasing.blank_customers(tab.store.path, [tab.day.stops[0]])
    assert b"Bar Rossi" not in tab.store.path.read_bytes()
    assert [each.label for _date, each in tab.store.visits.before(TODAY)] == ["Erased customer", "Forno"]
    erasing.delete_days(tab.store.path, [tab.records.id])
    assert not tab.store.visits.any_before(TODAY)


def test_a_day_from_before_handouts_were_recorded_goes_on_teaching():
    tab = yesterday()
    with closing(sqlite3.connect(tab.store.path)) as database, database:
        visits.fill(database, is_assumed=True)
    tab.change_today(date=TODAY - datetime.timedelta(2))
    assert known(uploaded(LIST)) == [["van 1"], ["van 2"]]


def test_a_day_with_news_teaches_its_latest_plan():
    tab = yesterday()
    tab.store.add_events(tab.records.id, events_for([News(kind="done", time=10 * HOUR, stop=tab.day.stops[0].id)]))
    assert known(uploaded(LIST)) == [["van 1"], ["van 2"]]
