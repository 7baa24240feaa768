"""An office over several days: its calendar, its lists and its routes, with no solver."""

import datetime
import time
from typing import NamedTuple

from cvrptw import check
from cvrptw.dispatch.lists import uploading
from cvrptw.dispatch.live import news
from cvrptw.dispatch.stock.arrivals import take_in
from cvrptw.model.news import News
from cvrptw.model.units import DAY
from tests.days import file


class Order(NamedTuple):
    reference: str
    customer: int
    kg: int = 10
    cash: int = 0
    sender: str = "Vesuvio"


def pass_days(monkeypatch, count=1):
    expected = datetime.date.today() + datetime.timedelta(count)
    now = time.time
    monkeypatch.setattr(time, "time", lambda: now() + count * DAY)
    assert datetime.date.today() == expected


def in_days(count):
    return datetime.date.today() + datetime.timedelta(count)


def list_of(*orders):
    rows = [
        f"{each.reference},delivery,Cliente {each.customer},{40.75 + each.customer / 500},14.5,{each.kg},{each.cash},"
        f"{each.sender},09:00-17:00"
        for each in orders
    ]
    return "\n".join(["id,type,name,lat,lon,kg,cash,sender,window", "D,depot,Depot,40.74,14.5,,,,09:00-18:00", *rows])


def upload(tab, *orders, purpose="new", date=None):
    """Upload a list, and look at the page."""
    uploading.take_list(tab, file(list_of(*orders)), None, purpose)
    assert not tab.pending.deliveries, tab.pending.error
    if purpose == "new":
        tab.change_today(date=date or datetime.date.today())
    return look(tab)


def look(tab):
    """Do what each run of a page does."""
    tab.catch_up()
    take_in(tab)
    return tab


def route(tab, leaving_out=()):
    """Put the day's stops on the first vehicle."""
    order = [stop.id for stop in tab.day.stops if stop.id not in leaving_out]
    tab.adopt(check(tab.day, {next(iter(tab.day.vehicles)): order}), "solved")


def report(tab, kind, stop_id, **more):
    """Enter news of a stop, at its planned time."""
    tab.typed_time = 0
    plan = news.plan_as_reported(tab, tab.plan)
    vehicle, visit = next((r.vehicle.name, v) for r in plan.routes for v in r.visits if v.stop.id == stop_id)
    news.add(tab, item := News(kind, visit.end, vehicle, stop_id, **more))
    return item


def states(store):
    accounts = list(store.books.all().values())
    found = {each.entries[0].listed_id: each.state(datetime.date.today()) for each in accounts}
    assert len(found) == len(accounts), "a consignment is in the books twice"
    return found


def carried(tab):
    return sorted(each.listed.id for each in tab.records.consignments.values() if each.carried and each.is_due)
