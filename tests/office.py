"""Days in the store, opened as a dispatcher's tab opens them."""

import datetime
from dataclasses import replace

from cvrptw.dispatch.lists import uploading
from cvrptw.dispatch.office import set_up
from cvrptw.planning.live.progress import news_of
from cvrptw.records.day import records_of
from cvrptw.records.events import events_for
from cvrptw.store import Store
from cvrptw.ui.state.tab import Tab
from tests.days import file


def stored(day, plan=None, *, kind="solved", title="Monday", store=None, options=(), **fields):
    """Save a day that has a set-up of its own, and return its id."""
    records = records_of(replace(day, progress=None), title)
    records = replace(records, options=replace(records.options, **dict(options)), **fields)
    news = events_for(news_of(plan)) if plan else ()
    return (store or Store()).save(None, records, plan and (plan, kind), news).records.id


def tab_with(day, plan=None, **more):
    return Tab.start(Store(), stored(day, plan, **more))


def office_with(day, plan=None):
    """Open a day whose set-up is the usual one."""
    tab = tab_with(day, plan)
    set_up.make_the_days_usual(tab)
    return tab


def another_tab(tab):
    other = Tab.start(Store(), tab.records.id)
    other.typed_time = tab.typed_time
    return other


def uploaded(text, matrix=None, tab=None):
    """Upload a list as a new day's, whatever it resembles."""
    tab = tab or Tab.start(Store())
    uploading.take_list(tab, file(text), matrix and file(matrix, "times.csv"), "new")
    return tab


def make_past(tab):
    tab.change_today(date=datetime.date.today() - datetime.timedelta(1))


def set_fleet(tab, *fleet):
    tab.change_set_up(lambda old: old.with_fleet(fleet))


def said(tab):
    return " ".join(text for _level, text in tab.notices)
