"""A seeded week of senders' files, edits, news, undo, restarts and two tabs, against the test's own tally."""

import random
from collections import Counter
from dataclasses import replace
from itertools import count

import pytest

from cvrptw.dispatch.lists import uploading
from cvrptw.dispatch.lists.stops import save_places
from cvrptw.dispatch.live import news
from cvrptw.dispatch.office import copies, erasing
from cvrptw.dispatch.stock import depot
from cvrptw.dispatch.stock.postponing import postponed
from cvrptw.model.units import EURO, KG
from cvrptw.store import Store
from cvrptw.ui.state.tab import Tab
from tests.days import file
from tests.office import another_tab
from tests.stock import Order, in_days, list_of, look, pass_days, report, route, states

SENDERS = ("Vesuvio", "eshop", "Farmacie")


class Office:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.numbers = count(10_001)
        self.tabs = [Tab.start(Store())]
        self.received = {}
        self.closed = {}
        """How each consignment has left the books, as the test knows it."""
        self.goes_on = {}
        """The date of each that waits, or None if it is held."""
        self.listed = []
        self.on_the_day = set()

    def tab(self):
        return look(self.random.choice(self.tabs))

    def new_order(self, sender=None):
        draw = self.random.randint
        sender = sender or self.random.choice(SENDERS)
        order = Order(f"DDT{next(self.numbers)}", draw(1, 4), draw(1, 30), draw(0, 2) * 35, sender)
        self.received[order.reference] = order
        return order

    def morning(self):
        due = {ref for ref, date in self.goes_on.items() if date and date <= in_days(0)}
        repeated = [self.received[ref] for ref in sorted(self.goes_on) if self.random.random() < 0.2]
        self.listed = [self.new_order() for _ in range(4)] + repeated
        self.on_the_day = due | {order.reference for order in self.listed}
        self.own = {order.reference for order in self.listed[:4]}
        self.goes_on = {ref: date for ref, date in self.goes_on.items() if ref not in self.on_the_day}
        files = [self.file_of(sender) for sender in SENDERS if any(each.sender == sender for each in self.listed)]
        self.random.shuffle(files)
        for dropped in [files] if self.random.random() < 0.5 else [[each] for each in files]:
            uploading.take_lists(look(self.tabs[0]), dropped)
        assert len(look(self.tabs[0]).records.lists_in_force) == len(files)
        self.restart()

    def file_of(self, sender):
        return file(list_of(*(order for order in self.listed if order.sender == sender)), f"{sender}.csv")

    def restart(self):
        self.tabs = [another_tab(self.tabs[0]), another_tab(self.tabs[0])]

    def some_stop(self):
        return self.random.choice(sorted(self.on_the_day)) if len(self.on_the_day) > 2 else None

    def correct_the_list(self):
        sender = self.random.choice(SENDERS)
        if (ref := self.some_stop()) in self.own:
            sender = self.received[ref].sender
            self.listed = [order for order in self.listed if order.reference != ref]
            self.on_the_day.remove(ref)
            self.closed[ref] = "cancelled"
        self.listed.append(order := self.new_order(sender)._replace(customer=next(self.numbers) % 50 + 5))
        self.received[order.reference] = order
        self.on_the_day.add(order.reference)
        self.own.add(order.reference)
        uploading.take_list(tab := self.tab(), self.file_of(sender), None, "correct")
        assert not tab.pending.deliveries, tab.pending.error

    def undone(self, tab):
        if is_undone := self.random.random() < 0.35:
            tab.undo()
        return is_undone

    def edit_a_weight(self):
        if (ref := self.some_stop()) in self.own:
            tab, kg = self.tab(), self.received[ref].kg + 1
            save_places(tab, [replace(p, weight=kg * KG) if p.id == ref else p for p in tab.day.places])
            if not self.undone(tab):
                self.received[ref] = self.received[ref]._replace(kg=kg)

    def delete_a_row(self):
        if ref := self.some_stop():
            tab = self.tab()
            save_places(tab, [place for place in tab.day.places if place.id != ref])
            if not self.undone(tab):
                self.on_the_day.remove(ref)
                if ref in self.own:
                    self.closed[ref] = "cancelled"
                else:
                    self.goes_on[ref] = in_days(1)

    def postpone(self):
        if ref := self.some_stop():
            tab, date = self.tab(), in_days(self.random.randint(1, 3))
            tab.save(postponed(tab.records, [ref], date), "Postponed")
            if not self.undone(tab):
                self.on_the_day.remove(ref)
                self.goes_on[ref] = date

    def decide(self):
        tab = self.tab()
        keys = {each.entries[0].listed_id: each.key for each in depot.at_the_depot(tab.store)}
        assert self.goes_on.keys() <= keys.keys()
        if not self.goes_on:
            return
        ref = self.random.choice(sorted(self.goes_on))
        kind = self.random.choice(["date", "date", "hold", "returned", "cancelled", "delivered"])
        if kind == "date":
            self.goes_on[ref] = in_days(self.random.randint(1, 2))
            depot.deliver_on(tab, [keys[ref]], self.goes_on[ref])
            return
        depot.decide(tab, [keys[ref]], kind)
        self.goes_on[ref] = None
        if kind != "hold":
            self.closed[ref] = kind
            del self.goes_on[ref]

    def drive(self):
        unserved = {ref for ref in sorted(self.on_the_day)[1:] if self.random.random() < 0.2}
        route(tab := self.tab(), unserved)
        if self.random.random() < 0.3:
            copies.open_a_copy(another_tab(tab), tab.records.id)
        for ref in tab.plan.routes[0].order:
            luck, tab = self.random.random(), self.tab()
            if luck < 0.4:
                item = report(tab, "failed", ref, why="absent", try_again=luck < 0.1)
                unserved.add(ref)
                if self.random.random() < 0.25:
                    news.delete(self.tab(), item)
                    unserved.remove(ref)
            elif luck < 0.6:
                report(tab, "done", ref)
        self.goes_on |= dict.fromkeys(unserved, in_days(1))
        self.closed |= dict.fromkeys(self.on_the_day - unserved, "delivered")
        self.on_the_day = set()

    def require_balance(self):
        store = Store()
        expected = self.closed | dict.fromkeys(self.goes_on, "waiting") | dict.fromkeys(self.on_the_day, "planned")
        assert states(store) == expected and expected.keys() == self.received.keys()
        came, went = Counter(), Counter()
        for order in self.received.values():
            came.update(
                {(order.sender, "count"): 1, (order.sender, "kg"): order.kg, (order.sender, "cash"): order.cash}
            )
        for stop in (account.stop for account in store.books.all().values()):
            figures = {"count": 1, "kg": stop.weight / KG, "cash": stop.cash / EURO}
            went.update({(stop.sender, name): value for name, value in figures.items()})
        assert came == went


@pytest.mark.parametrize("seed", range(4))
def test_what_was_received_is_delivered_held_returned_or_cancelled(seed, monkeypatch):
    office = Office(seed)
    steps = [office.correct_the_list, office.edit_a_weight, office.delete_a_row, office.postpone]
    for _day in range(5):
        office.morning()
        for step in office.random.choices([*steps, office.decide, office.restart], k=4):
            step()
            assert sorted(stop.id for stop in office.tab().day.stops) == sorted(office.on_the_day)
            office.require_balance()
        office.drive()
        office.decide()
        pass_days(monkeypatch)
        office.require_balance()
    tab = office.tabs[0]
    erasing.delete_days(tab, [entry.id for entry in tab.store.days() if not entry.is_sample])
    assert states(tab.store) == dict.fromkeys(office.goes_on, "waiting")
