"""The dashboard under a clock that the test moves. The server's time zone is shifted, so nothing in it is patched."""

import datetime
import sys
import time
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

from cvrptw import check
from cvrptw.store import Store
from tests.browser.dashboard import Server, tab_on
from tests.browser.test_morning import open_day
from tests.days import stop
from tests.dispatch.test_live_day import placed
from tests.office import stored

pytestmark = pytest.mark.skipif(not hasattr(time, "tzset"), reason="the time zone cannot be changed here")
FOLLOWING_A_FILE = """
import os, pathlib, threading, time
from cvrptw.cli import main

def follow(zone=pathlib.Path(os.environ["ZONE_FILE"])):
    while True:
        if zone.exists():
            os.environ["TZ"] = zone.read_text()
            time.tzset()
            zone.unlink()
        time.sleep(0.02)

threading.Thread(target=follow, daemon=True).start()
main()
"""
LIST = b"Cliente;Comune;Peso\nDeposito;Nola;\nBar;Pompei;3\nForno;Meta;4\n"


@contextmanager
def server_with_a_clock(folder):
    """Give the server, and a function that sets its clock on day 0 or day 1 and returns that date."""
    first = (datetime.datetime.now(datetime.UTC) - datetime.timedelta(hours=12)).date()

    def set_clock(clock, *, day=1):
        date = first + datetime.timedelta(day)
        wanted = datetime.datetime.combine(date, datetime.time.fromisoformat(clock), datetime.UTC)
        ahead = round(wanted.timestamp() - time.time()) + 1
        (folder / "new").write_text(f"TEST{'-' if ahead > 0 else '+'}{datetime.timedelta(seconds=abs(ahead))}")
        (folder / "new").rename(folder / "zone")
        while (folder / "zone").exists():
            time.sleep(0.02)
        return date

    command = (sys.executable, "-c", FOLLOWING_A_FILE, "--no-browser", "--port")
    with Server(command=command, ZONE_FILE=str(folder / "zone")) as server:
        yield server, set_clock


def test_the_board_follows_the_clock(browser, tmp_path):
    day = placed(stop("A", name="Bar Uno"), stop("B", name="Hotel Due"))
    stored(day, check(day, {"van 1": "AB"}))
    with server_with_a_clock(tmp_path) as (server, set_clock), tab_on(browser, "about:blank") as tab:
        tab.page.clock.install()
        set_clock("08:30")
        tab.page.goto(f"{server.url}/replan")
        tab.see("to leave at 09:00")
        for clock, shown in (("09:12", "At Bar Uno since 09:10"), ("09:50", "Back since 09:40")):
            tab.settle()
            set_clock(clock)
            tab.page.clock.fast_forward("01:00")
            tab.see(shown)


def test_a_tab_left_open_overnight_starts_a_new_day_and_leaves_yesterdays_alone(browser, tmp_path):
    with server_with_a_clock(tmp_path) as (server, set_clock):
        yesterday = set_clock("22:00", day=0)
        with tab_on(browser, server.url) as tab:
            tab.upload("Delivery list", "list.csv", LIST)
            tab.see("2 stops, 7 kg")
            old = Store().days()[0].id

            today = set_clock("07:30")
            tab.go("Set-up")
            tab.see("The open day keeps its own.")
            tab.fill("How many", 5)
            tab.go("Deliveries")
            tab.upload("Delivery list", "list.csv", LIST)
            tab.see("Replace the list of list on")
            expect(tab.button("5 vans")).to_be_visible()
    before = Store().open(old).records.day
    assert [(each.rules.date, len(each.vehicles)) for each in (before, open_day())] == [(yesterday, 3), (today, 5)]
    assert [backup.made.date() for backup in Store().backups.all()] == [today, yesterday]
