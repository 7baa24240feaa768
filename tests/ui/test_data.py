"""Deleting for good, the daily backup, the log and the report."""

import errno
import gc
import sqlite3
import sys
import time
from contextlib import closing

import pytest

from cvrptw import InputError, check, log
from cvrptw.folders import home
from cvrptw.jobs.planning import job_of, start_job
from cvrptw.model import Fact, Problem, Stop
from cvrptw.model.customer import Customer
from cvrptw.model.units import DAY
from cvrptw.roads import service
from cvrptw.store import SavedDay, Store, StoreError, database
from cvrptw.ui.plan.tight_spots import _lateness_facts
from cvrptw.ui.state import brought_back, erasing, uploading
from cvrptw.ui.state.fault_report import fault_report
from cvrptw.ui.state.workspace import Workspace
from tests.days import day_of, file, stop
from tests.ui.test_pages import labelled, opened, turned_to

HEAD = "Cliente;Indirizzo;Telefono;Lat;Lon;Peso\nDeposito;Via Nolana 1, Pompei;;40.75;14.50;\n"
SECRET = "Zzyzx Quagliarulo;Vico Xilofono 77, Pompei;3471234987;40.751;14.501;5\n"
OTHER = "Bar Roma;Via Roma 2, Pompei;;40.752;14.502;5\n"
SECRETS = [b"zzyzx", b"quagliarulo", b"xilofono", b"3471234987"]


@pytest.fixture
def workspace(tmp_path, monkeypatch):
    """SQLite starts as in the builds whose `secure_delete` is off."""
    connect = sqlite3.connect

    def insecurely(*arguments, **options):
        connection = connect(*arguments, **options)
        connection.execute("PRAGMA secure_delete = OFF")
        return connection

    monkeypatch.setattr(sqlite3, "connect", insecurely)
    monkeypatch.setattr(service, "cache_root", lambda: home() / "cache")
    return Workspace.start(Store())


def planned(workspace, rows):
    uploading.take_list(workspace, file(HEAD + rows), None)
    workspace.adopt(check(workspace.day, {"van 1": [each.id for each in workspace.day.stops]}), "solved")
    return workspace.saved.id


def files_with_secrets():
    files = (path for path in home().rglob("*") if path.is_file())
    return {path.parent.name for path in files if any(word in path.read_bytes().lower() for word in SECRETS)}


@pytest.mark.parametrize("journal", ["DELETE", "WAL"])
def test_a_deleted_day_is_in_no_file_but_the_backups(workspace, journal):
    with closing(sqlite3.connect(workspace.store.path)) as onlooker:
        onlooker.execute(f"PRAGMA journal_mode = {journal}")
        onlooker.execute("SELECT * FROM days").fetchall()
        planned(workspace, OTHER)
        secret = planned(workspace, SECRET + OTHER)
        workspace.store.set_preference(brought_back._ANSWERED, [f"{secret} Zzyzx Quagliarulo", "other A"])
        service.cached("question", lambda: "Vico Xilofono")
        workspace.store.backups.make_daily()
        assert files_with_secrets() == {"home", "backups", "replies"}

        erasing.delete_days(workspace, [secret])
        assert files_with_secrets() == {"backups"} and "up to 30 days" in workspace.messages[-1][1]
        workspace.store.backups.start_over()
        assert files_with_secrets() == set()
    assert "via roma 2 pompei" in workspace.store.address_book() and workspace.plan
    assert brought_back._answered(workspace.store) == ["other A"]


def test_a_deleted_day_is_overwritten_even_with_no_room_to_write_the_file_afresh(workspace, monkeypatch):
    secret = planned(workspace, SECRET)
    monkeypatch.setattr("cvrptw.store.days.erasure", lambda path: database.transaction(path, write=True))
    workspace.store.delete(secret)
    assert files_with_secrets() == set()


def test_a_deleted_day_is_let_go_by_the_server(workspace):
    secret = planned(workspace, SECRET.replace("Zzyzx", "Only Here"))
    _lateness_facts(workspace.plan)
    assert start_job(secret, "solve", {"day": workspace.day, "engine": "none"}, 1).finished.wait(60)
    erasing.delete_days(workspace, [secret])
    gc.collect()
    assert job_of(secret) is None
    assert not [each for each in gc.get_objects() if type(each) is Stop and "Only Here" in each.name]


@pytest.mark.parametrize("typed", ["quagliarulo", "347 1234987", "vico xilofono"])
def test_an_erased_customer_goes_with_every_day_that_names_them(workspace, typed):
    other = planned(workspace, OTHER)
    listed = planned(workspace, SECRET + OTHER)
    customer = workspace.day.stops[0]
    workspace.store.remembered.keep_customers([Customer(name=customer.name, address=customer.address, notes="dog")])
    taken_off = planned(workspace, SECRET + OTHER)
    uploading.take_update(workspace, file(HEAD + OTHER), None)
    traces = erasing.traces_of(workspace.store, typed)
    assert sorted(traces.day_ids) == sorted([listed, taken_off]) and len(traces.places) == 1
    erasing.erase(workspace, traces)
    assert files_with_secrets() == set() and workspace.saved.id == other


def test_a_forgotten_customer_is_in_no_file(workspace):
    customer = Customer(name="Zzyzx", address="Vico Xilofono 77", notes="3471234987")
    workspace.store.remembered.keep_customers([customer])
    service.cached("question", lambda: "Vico Xilofono")
    erasing.forget_customers(workspace, [customer])
    assert files_with_secrets() == set()


def test_old_days_are_deleted_on_the_page_but_never_the_latest(monkeypatch):
    now = time.time()
    for age in (800, 400, 100, 40):
        with monkeypatch.context() as then:
            then.setattr(time, "time", lambda age=age: now - age * DAY)
            Store().save(SavedDay(id=str(age), title=str(age), day=day_of(stop("A"))))
    app = turned_to(opened("fleet"), "data")
    labelled(app.button, "Yes, delete for good").click().run()
    assert [entry.id for entry in Store().days()] == ["40", "100"] and "2 days" in app.success[0].value
    looking_at_another = Workspace.start(Store(), "100")
    assert erasing.older_days(looking_at_another, 31) == []


def test_the_first_page_of_the_day_makes_a_backup_or_says_why_not(monkeypatch):
    def full(source, target):
        tries.append(target)
        raise OSError(errno.ENOSPC, "full")

    tries = []
    Store().save(SavedDay(title="day", day=day_of(stop("A"))))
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
    assert Store().backups.all()[0].path.read_text() == "something else"


def raised(error, cause=None):
    try:
        raise error from cause
    except Exception as caught:
        return caught


def test_the_report_has_versions_and_errors_and_nothing_private(workspace, monkeypatch):
    monkeypatch.setenv("CVRPTW_PASSWORD", "zzyzx")
    monkeypatch.setenv("HTTPS_PROXY", "http://quagliarulo:xilofono@127.0.0.1:1")
    planned(workspace, SECRET)
    workspace.change(title=SECRET)
    with pytest.raises(KeyError) as ours:
        workspace.day.stop(SECRET)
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
