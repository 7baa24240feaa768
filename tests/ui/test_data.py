"""Deleting for good, the daily backup, the log and the report."""

import errno
import gc
import re
import sqlite3
import sys
import time
import zipfile
import zlib
from contextlib import closing, suppress
from dataclasses import replace

import pytest

from cvrptw import InputError, News, check, log, replan
from cvrptw.dispatch.doors import customers
from cvrptw.dispatch.lists import uploading
from cvrptw.dispatch.lists.stops import save_places
from cvrptw.dispatch.live import news
from cvrptw.dispatch.office import erasing
from cvrptw.dispatch.office.fault_report import fault_report
from cvrptw.dispatch.plans import moves, solving
from cvrptw.folders import home
from cvrptw.jobs.planning import job_of, start_job
from cvrptw.model import Fact, Problem, Stop
from cvrptw.model.customer import Customer
from cvrptw.model.units import DAY
from cvrptw.roads import service
from cvrptw.store import Store, StoreError, database
from cvrptw.store.what_ifs import WhatIfResult
from cvrptw.ui.plan.tight_spots import _lateness_facts
from cvrptw.ui.state.tab import Tab
from tests.days import day_of, file, stop
from tests.office import another_tab, said, stored, uploaded
from tests.ui.test_pages import labelled, opened, turned_to

HEAD = "Cliente;Indirizzo;Telefono;Lat;Lon;Peso\nDeposito;Via Nolana 1, Pompei;;40.75;14.50;\n"
SECRET = "Zzyzx Quagliarulo;Vico Xilofono 77, Pompei;3471234987;40.751;14.501;5\n"
OTHER = "Bar Roma;Via Roma 2, Pompei;;40.752;14.502;5\n"
SECRETS = [b"zzyzx", b"quagliarulo", b"xilofono", b"3471234987"]


@pytest.fixture
def tab(tmp_path, monkeypatch):
    """SQLite starts as in the builds whose `secure_delete` is off."""
    connect = sqlite3.connect

    def insecurely(*arguments, **options):
        connection = connect(*arguments, **options)
        connection.execute("PRAGMA secure_delete = OFF")
        return connection

    monkeypatch.setattr(sqlite3, "connect", insecurely)
    monkeypatch.setattr(service, "cache_root", lambda: home() / "cache")
    return Tab.start(Store())


def planned(tab, rows):
    uploaded(HEAD + rows, tab=tab)
    tab.adopt(check(tab.day, {"van 1": [each.id for each in tab.day.stops]}), "solved")
    return tab.records.id


def readable(path):
    """A file's bytes, and all that can be decompressed from them, whether or not the store still uses it."""
    content = zipfile.ZipFile(path).read("days.sqlite3") if path.suffix == ".zip" else path.read_bytes()
    parts = [content]
    for found in re.finditer(b"\x78[\x01\x9c]", content):
        with suppress(zlib.error):
            parts.append(zlib.decompressobj().decompress(content[found.start() :]))
    return b"".join(parts)


def files_with_secrets():
    files = (path for path in home().rglob("*") if path.is_file())
    return {path.parent.name for path in files if any(word in readable(path).lower() for word in SECRETS)}


@pytest.mark.parametrize("journal", ["DELETE", "WAL"])
def test_a_deleted_day_is_in_no_file_but_the_backups(tab, journal):
    with closing(sqlite3.connect(tab.store.path)) as onlooker:
        onlooker.execute(f"PRAGMA journal_mode = {journal}")
        onlooker.execute("SELECT * FROM days").fetchall()
        planned(tab, OTHER)
        secret = planned(tab, SECRET + OTHER)
        service.cached("question", lambda: "Vico Xilofono")
        tab.store.backups.make_daily()
        assert files_with_secrets() == {"home", "backups", "replies"}

        erasing.delete_days(tab, [secret])
        assert files_with_secrets() == {"backups"} and "up to 30 days" in tab.notices[-1][1]
        tab.store.backups.start_over()
        assert files_with_secrets() == set()
    assert "via roma 2 pompei" in tab.store.doors.positions() and tab.plan


def test_a_deleted_day_is_overwritten_even_with_no_room_to_write_the_file_afresh(tab, monkeypatch):
    secret = planned(tab, SECRET)
    monkeypatch.setattr("cvrptw.store.erasing.erasure", lambda path: database.transaction(path, write=True))
    erasing.delete_days(tab, [secret])
    assert files_with_secrets() == set()


def test_a_deleted_day_is_let_go_by_the_server(tab):
    secret = planned(tab, SECRET.replace("Zzyzx", "Only Here"))
    _lateness_facts(tab.plan)
    assert start_job(secret, "solve", {"day": tab.day, "engine": "none"}, 1).finished.wait(60)
    erasing.delete_days(tab, [secret])
    gc.collect()
    assert job_of(secret) is None
    assert not [each for each in gc.get_objects() if type(each) is Stop and "Only Here" in each.name]


@pytest.mark.parametrize("typed", ["quagliarulo", "347 1234987", "vico xilofono"])
def test_an_erased_customer_is_blanked_everywhere_and_the_days_keep_all_else(tab, typed):
    first = planned(tab, SECRET + OTHER)
    customer = tab.day.stops[0]
    tab.store.doors.keep_customer(Customer(name=customer.name, address=customer.address, notes="dog"))
    save_places(tab, tab.day.with_stop(replace(customer, name="Zzyzx & figli")).places)
    moves.keep_routes(tab, tab.plan)
    tried = WhatIfResult(day=tab.day, varied=(), demand=1, plans=(tab.plan,))
    tab.store.what_ifs.keep(first, 0, tried)
    # The van breaks down at the second door, with the first's goods on board after a call in vain.
    left = tab.typed_time = tab.plan.routes[0].visits[0].end
    news.add(tab, News("failed", left, "van 1", customer.id, why="Quagliarulo is away", try_again=True))
    news.add(tab, News("broken-down", left, "van 1"))
    tab.adopt(replan(tab.plan, left, news=tab.news, time_limit=0.05), "re-planned")
    before = tab.current_plan
    planned(tab, SECRET + OTHER)
    uploading.take_list(tab, file(HEAD + OTHER), purpose="correct")

    erasing.erase(tab, erasing.customers_matching(tab.store, typed)[-1:])
    assert files_with_secrets() == set() and not erasing.customers_matching(tab.store, typed)
    tab.open(first)
    assert [(each.label, each.weight) for each in tab.day.stops] == [("Erased customer", 5000), ("Bar Roma", 5000)]
    assert [route.back for route in tab.current_plan.routes] == [route.back for route in before.routes]
    assert tab.store.what_ifs.open(first).plans[0].travel == tried.plans[0].travel


def test_only_the_customers_who_are_ticked_are_erased(tab):
    planned(tab, OTHER + OTHER.replace("Roma 2", "Verdi 3") + OTHER.replace("Bar Roma", "Bar Roma Due"))
    app = turned_to(opened("fleet"), "data")
    labelled(app.text_input, "Name, address or phone").set_value("bar roma").run()
    assert [box.value for box in app.checkbox] == [False] * 3
    app.checkbox[0].check().run()
    labelled(app.button, "Yes, erase for good").click().run()
    kept = another_tab(tab)
    assert [each.name for each in kept.day.stops] == ["Erased customer", "Bar Roma", "Bar Roma Due"]
    assert kept.current_plan and "via roma 2 pompei" in tab.store.doors.positions()


def test_neither_a_second_tab_nor_a_running_solve_saves_an_erased_customer_back(tab):
    planned(tab, SECRET + OTHER)
    other = another_tab(tab)
    moves.move(other, "Bar Roma", "van 2")
    solving.solve(other)
    job = solving.running_job(other)
    erasing.erase(tab, erasing.customers_matching(tab.store, "zzyzx"))
    stale = [another_tab(tab) for _ in range(2)]
    for each in stale:
        each.saved, each.history = other.saved, other.history
    stale[0].attempt(lambda: customers.keep(stale[0], ["Zzyzx Quagliarulo"], ["service"]))
    with pytest.raises(InputError, match="Nothing was changed"):
        stale[1].undo()
    assert job.finished.wait(60) and files_with_secrets() == set() and "was erased" in said(stale[0])


def test_a_forgotten_customer_is_in_no_file(tab):
    customer = Customer(name="Zzyzx", address="Vico Xilofono 77", notes="3471234987")
    tab.store.doors.keep_customer(customer)
    service.cached("question", lambda: "Vico Xilofono")
    erasing.forget_customers(tab, [customer])
    assert files_with_secrets() == set()


def test_old_days_are_deleted_on_the_page_but_never_the_open_one(monkeypatch):
    now = time.time()
    for age in (800, 400, 100, 40):
        with monkeypatch.context() as then:
            then.setattr(time, "time", lambda age=age: now - age * DAY)
            stored(day_of(stop("A")), id=str(age))
    app = turned_to(opened("fleet"), "data")
    labelled(app.button, "Yes, delete for good").click().run()
    assert [entry.id for entry in Store().days()] == ["40", "100"] and "2 days" in app.success[0].value
    looking_at_another = Tab.start(Store(), "100")
    assert erasing.older_days(looking_at_another, 31) == ["40"]


def test_the_first_page_of_the_day_makes_a_backup_or_says_why_not(monkeypatch):
    def full(source, target):
        tries.append(target)
        raise OSError(errno.ENOSPC, "full")

    tries = []
    stored(day_of(stop("A")), title="day")
    with monkeypatch.context() as disk:
        disk.setattr(database, "copy", full)
        app = opened("saved_days").run()
        assert "the disk is full" in app.warning[0].value and app.title and len(tries) == 1
    assert "ENOSPC" in log.read()
    assert not opened("saved_days").run().warning and len(Store().backups.all()) == 1


def test_a_damaged_store_with_no_backup_can_be_left_behind():
    home().mkdir()
    (home() / "days.sqlite3").write_text("something else")
    app = opened("deliveries")
    labelled(app.button, "Yes, start with no days").click().run()
    assert not app.exception and not app.error and app.title[0].value == "Days"
    assert readable(Store().backups.all()[0].path) == b"something else"


def raised(error, cause=None):
    try:
        raise error from cause
    except Exception as caught:
        return caught


def test_the_report_has_versions_and_errors_and_nothing_private(tab, monkeypatch):
    monkeypatch.setenv("CVRPTW_PASSWORD", "zzyzx")
    monkeypatch.setenv("HTTPS_PROXY", "http://quagliarulo:xilofono@127.0.0.1:1")
    planned(tab, SECRET)
    tab.save(replace(tab.records, title=SECRET))
    with pytest.raises(KeyError) as ours:
        tab.day.stop(SECRET)
    noted = RuntimeError()
    noted.add_note(SECRET)
    for error in (
        raised(KeyError(SECRET), raised(ValueError(SECRET))),
        raised(FileNotFoundError(errno.ENOENT, SECRET, SECRET)),
        raised(UnicodeDecodeError("utf-8", SECRET.encode(), 0, 1, SECRET)),
        raised(SyntaxError(SECRET, (SECRET, 1, 1, SECRET))),
        raised(ExceptionGroup(SECRET, [ValueError(SECRET)])),
        raised(InputError(SECRET, Problem(Fact("empty-fleet", stop=SECRET), source=SECRET, text=SECRET))),
        raised(StoreError(Fact("store-damaged", path=SECRET, detail=Fact("part-missing")))),
        raised(noted),
        ours.value,
    ):
        log.record("a test", error)
    report = fault_report()
    assert not [word for word in [*SECRETS, str(home()).lower().encode()] if word in report.lower()]
    wanted = ["from ValueError", "ENOENT", "empty-fleet", "store-damaged part-missing", "cvrptw/model/day.py:"]
    for text in [*wanted, sys.version, "streamlit 1.", "CVRPTW_PASSWORD", f"Format: {len(database.MIGRATIONS)}"]:
        assert text.encode() in report


def test_the_log_is_bounded_and_keeps_the_latest(monkeypatch):
    monkeypatch.setattr(log, "MOST_BYTES", 2000)
    for number in range(200):
        for _ in range(2):
            log.record(f"step {number}.", raised(ValueError()))
    assert sum(path.stat().st_size for path in home().iterdir()) <= 4000
    assert "step 180." in log.read() and "step 199." in log.read()


def test_a_log_that_cannot_be_written_is_done_without():
    log.log_path().mkdir(parents=True)
    log.record("a test", ValueError())
    assert fault_report().endswith(b"None.")


def test_a_fault_in_the_worker_is_logged_and_not_quoted():
    job = start_job("day", "solve", {"day": day_of(stop("A")), "Zzyzx": 1}, 1)
    assert job.finished.wait(60) and "send the report" in str(job.failure)
    assert "TypeError" in log.read() and "Zzyzx" not in log.read() + str(job.failure)
