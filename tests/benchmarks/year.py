"""What an upload, an edit and a search cost with a month and a year in the store: python -m tests.benchmarks.year."""

import datetime
import os
import random
import shutil
import statistics
import sys
import tempfile
import time
from collections import defaultdict
from dataclasses import replace
from pathlib import Path

from streamlit.testing.v1 import AppTest

from cvrptw import check
from cvrptw.dispatch.lists import uploading
from cvrptw.dispatch.lists.stops import save_places
from cvrptw.dispatch.office.finding import days_matching
from cvrptw.files.source import Source
from cvrptw.folders import DASHBOARD
from cvrptw.model import Position, Stop, VehicleType, Window
from cvrptw.model.customer import Customer
from cvrptw.records.day import records_of
from cvrptw.records.lists import SenderList
from cvrptw.records.standing import StandingOrder
from cvrptw.roads.sources import Roads, addresses_of, with_times_for
from cvrptw.store import Store
from cvrptw.store.preferences import STANDING_ORDERS, WELCOMED
from cvrptw.store.store import FILE_NAME
from tests.days import town_day

DAYS = {"month": 25, "year": 300}
CONSIGNMENTS, FOR_REGULARS, REGULARS, VANS = 150, 100, 400, 10
MOST_TIMES_DEARER = 2
FIRST_NAMES = ("Mario", "Anna", "Luigi", "Rosa", "Ciro", "Lucia", "Gennaro", "Carmela")
SYLLABLES = ("ba", "ce", "di", "fo", "gu", "la", "me", "ni", "po", "ra", "so", "tu", "vi", "za")
TOWNS = ("Pompei", "Scafati", "Gragnano", "Angri", "Torre Annunziata", "Boscoreale")
ONCE = "Ottavio Quarantotto"
"""A customer of one day only, in the last month."""


def customer(number):
    draw = random.Random(number)
    surname, street = ("".join(draw.choices(SYLLABLES, k=4)).title() for _each in range(2))
    return Stop(
        id=f"C{number}",
        name=f"{draw.choice(FIRST_NAMES)} {surname}",
        address=f"Via {street} {draw.randint(1, 90)}, {draw.choice(TOWNS)}",
        position=Position(round(draw.gauss(40.74, 0.02), 5), round(draw.gauss(14.52, 0.03), 5)),
        phone=f"333{draw.randrange(10**7):07}",
        weight=draw.randint(2, 40) * 1000,
    )


def stops_of(day_number):
    """Two thirds are regulars. The others are never seen again, so the address book grows every day."""
    regulars = random.Random(day_number).sample(range(REGULARS), FOR_REGULARS)
    first_new = REGULARS + day_number * CONSIGNMENTS
    return [customer(number) for number in (*regulars, *range(first_new, first_new + CONSIGNMENTS - FOR_REGULARS))]


def list_of(stops):
    rows = [
        f"{s.id};{s.name};{s.address};{s.position.lat};{s.position.lon};{s.weight // 1000};{s.phone}" for s in stops
    ]
    lines = ["id;name;address;lat;lon;weight;phone", "depot;Depot;;40.74;14.52;;", *rows]
    return Source("list.csv", "\n".join(lines).encode())


def add_day(store, days_ago, model):
    """Store a past day as the dashboard leaves it: its list, its consignments, a plan, and the doors' positions."""
    stops = stops_of(days_ago)
    if days_ago == DAYS["month"] // 2:
        stops[-1] = replace(stops[-1], name=ONCE)
    date = datetime.date.today() - datetime.timedelta(days_ago)
    day = replace(model, stops=tuple(stops), legs=replace(model.legs, origins={})).with_date(date)
    day = with_times_for(day, list(day.index), Roads())
    plan = check(day, {name: [stop.id for stop in stops[n::VANS]] for n, name in enumerate(day.vehicles)})
    sent = SenderList(sender="list", file=list_of(stops))
    records = records_of(day, "list")
    consignments = {key: replace(each, list_id=sent.id) for key, each in records.consignments.items()}
    created = time.time() - days_ago * 86400
    store.save(
        None, replace(records, lists={sent.id: sent}, consignments=consignments, created=created), (plan, "solved")
    )
    store.doors.learn_positions(addresses_of(stops))


def build(folder, days):
    store = Store(folder / FILE_NAME)
    model = town_day(CONSIGNMENTS)
    model = replace(
        model, depot=replace(model.depot, windows=(Window(),)), fleet=(VehicleType(name="van", count=VANS),)
    )
    for days_ago in range(days, 0, -1):
        add_day(store, days_ago, model)
    for regular in map(customer, range(40)):
        store.doors.keep_customer(Customer(name=regular.name, address=regular.address, notes="Ring twice"))
    every_day, today = frozenset(range(7)), datetime.date.today()
    orders = [StandingOrder(stop=customer(-number - 10**6), weekdays=every_day, first=today) for number in range(3)]
    store.change_preference(STANDING_ORDERS, lambda _none: {order.id: order for order in orders})
    store.change_preference(WELCOMED, lambda _none: True)
    store.backups.make_daily()
    shutil.copy(store.path, folder / "as built")


def reset(folder):
    """Undo the last round, and see that none of the copy is left for a timed save to flush."""
    os.environ["CVRPTW_HOME"] = str(folder)
    with Path(shutil.copy(folder / "as built", folder / FILE_NAME)).open("rb+") as file:
        os.fsync(file.fileno())


def cost(act):
    cpu, clock = time.process_time(), time.perf_counter()
    act()
    return time.process_time() - cpu, time.perf_counter() - clock


def a_morning(number):
    """Upload, edit and search. Yield each task's name, the cost of its call, and that with the page drawn after it."""
    app = AppTest.from_file(DASHBOARD / "app.py", default_timeout=120).switch_page("pages/deliveries.py").run()
    tab = app.session_state["tab"]
    source = list_of(stops_of(1000 + number))

    def edit():
        depot, first, *others = tab.day.places
        save_places(tab, [depot, replace(first, weight=77000), *others])

    for name, act in (("Upload", lambda: uploading.take_list(tab, source, purpose="new")), ("Edit", edit)):
        call = cost(act)
        yield name, call, tuple(map(sum, zip(call, cost(app.run), strict=True)))
        assert not app.exception
    assert len(tab.day.stops) >= CONSIGNMENTS
    assert (tab.day.stops[0].weight, tab.day.rules.date) == (77000, datetime.date.today())

    app.switch_page("pages/saved_days.py").run()
    yesterday = datetime.date.today() - datetime.timedelta(1)
    searches = {"a regular": customer(number).name, "a customer of one day": ONCE, "a date": f"{yesterday:%d/%m/%Y}"}
    for name, typed in (*searches.items(), ("nobody", "Mario Inesistente")):
        found = []
        call = cost(lambda typed=typed, found=found: found.extend(days_matching(tab.store, typed, most=9)))
        yield f"Search for {name}", call, cost(app.text_input(key="day to find").set_value(typed).run)
        assert bool(found) == (name in searches)
        assert not app.exception


def main(rounds=7):
    costs = defaultdict(lambda: defaultdict(list))
    with tempfile.TemporaryDirectory() as scratch:
        for size, days in DAYS.items():
            _cpu, seconds = cost(lambda size=size, days=days: build(Path(scratch, size), days))
            megabytes = Path(scratch, size, FILE_NAME).stat().st_size / 1e6
            print(f"A {size}: {days} days, {megabytes:.0f} MB, built in {seconds:.0f} s", flush=True)
        # The first round only warms up. The two stores take turns to go first.
        for number in range(rounds + 1):
            for size in sorted(DAYS, reverse=bool(number % 2)):
                reset(Path(scratch, size))
                for name, call, page in a_morning(number):
                    if number:
                        costs[name][size].append((*page, call[0]))
    print("\n| Task | CPU: month | Year | Ratio | Clock: month | Year | Ratio | Call alone: month | Year | Ratio |")
    print("|---" + "|--:" * 9 + "|")
    worst = 0
    for name, by_size in costs.items():
        month, year = ([statistics.median(each) for each in zip(*by_size[size], strict=True)] for size in DAYS)
        cells = (f"{a * 1000:.0f} ms | {b * 1000:.0f} ms | {b / a:.2f}" for a, b in zip(month, year, strict=True))
        print(f"| {name} | {' | '.join(cells)} |")
        worst = max(worst, year[0] / month[0])
    return int(worst > MOST_TIMES_DEARER)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
