"""From upload to exported sheets, in a real browser: python -m tests.benchmarks.scale 300 3000."""

import json
import os
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import partial
from pathlib import Path

import psutil
from playwright.sync_api import expect, sync_playwright

from cvrptw import read_day, solve
from cvrptw.records.day import records_of
from cvrptw.reports.data.day_files import delivery_rows, fleet_rows, matrix_rows
from cvrptw.reports.data.spreadsheet import as_csv
from cvrptw.solve.warmup import warm_up
from cvrptw.store import Store
from tests.browser.dashboard import CVRPTW, Server, chromium_path, tab_on
from tests.days import town_day

NEXT_PAINT = "new Promise((done) => requestAnimationFrame(() => setTimeout(done)))"


@contextmanager
def timed(found, name):
    began = time.perf_counter()
    yield
    found[name] = f"{time.perf_counter() - began:.2f} s"


@contextmanager
def peak_memory(found, name, pid):
    """Of a process and its children together, sampled."""
    peak, done, root = 0, threading.Event(), psutil.Process(pid)

    def watch():
        nonlocal peak
        while not done.wait(0.05):
            with suppress(psutil.Error):
                peak = max(peak, sum(process.memory_info().rss for process in [root, *root.children()]))

    threading.Thread(target=watch).start()
    try:
        yield
    finally:
        done.set()
    found[name] = f"{peak / 2**20:,.0f} MB"


def without_pages(found, files):
    with timed(found, "Read the CSV files"):
        day = read_day(*files)
    plans = []
    with timed(found, "First full plan"):
        solve(day, on_plan=plans.append, cancelled=lambda: bool(plans) and not plans[-1].unserved)
    store = Store(files[0].with_name("timing.sqlite3"))
    with timed(found, "Save a new day"):
        saved = store.save(None, records_of(day, "day"))
    with timed(found, "Save an edit"):
        store.save(saved, saved.records.giving(day.with_stop(replace(day.stops[0], name="Edited"))))

    command = [sys.executable, "-m", "cvrptw", "solve", files[0], "--matrix", files[1], "--fleet", files[2]]
    with (
        timed(found, "`cvrptw solve --time-limit 20`"),
        subprocess.Popen([*command, "--time-limit", "20", "--json"], stdout=subprocess.PIPE) as running,
        peak_memory(found, "Its peak memory", running.pid),
    ):
        assert not json.load(running.stdout)["unserved"]


def with_pages(found, files, tab, size):
    page, app = tab.page, tab.page.get_by_test_id("stApp")

    def drawn(*things):
        for thing in (*things, app.and_(page.locator("[data-test-script-state=notRunning]"))):
            # Playwright's own waiting looks only every half second.
            while not thing.count():
                page.wait_for_timeout(20)

    tab.see("29 stops")
    tab.upload("Travel times", files[1])
    with timed(found, "Upload the list, until its table shows"):
        page.get_by_test_id("stFileUploader").first.locator("input").set_input_files(files[0])
        drawn(page.get_by_text(f"{size:,} stops,"))
    tab.go("Set-up")
    tab.click("Upload a fleet")
    tab.upload("Fleet", files[2])
    page.keyboard.press("Escape")
    tab.solve()
    chart, on_map = page.locator(".gantt.alone .bar"), tab.map.locator(".stop.depot")
    desk = [page.locator(".card"), page.locator(".gantt .bar"), on_map]
    pages = {
        "Deliveries": [page.get_by_test_id("data-grid-canvas")],
        "Set-up": [page.get_by_label("How many")],
        "What-if": [page.get_by_text("Try these fleets")],
        "Days": [page.get_by_text("Find a day")],
        "Plan": desk,
        "Re-plan": [chart],
        "Route sheets": [page.get_by_test_id("data-grid-canvas")],
        "Details": [page.get_by_text("Tight spots"), chart],
    }
    for title, things in pages.items():
        page.wait_for_timeout(1000)
        with timed(found, f"Page: {title}"):
            page.get_by_role("link", name=title, exact=True).dispatch_event("click")
            drawn(*things)
    with timed(found, "Open the chart out to one row per stop"):
        page.get_by_text("One row per stop").click()
        drawn(page.locator(".js-plotly-plot .trace"))
    tab.go("Routes")
    drawn(*desk)
    page.wait_for_timeout(1000)
    stop_id = page.locator(".gantt .row").nth(1).locator("[data-stop]").first.get_attribute("data-stop")
    with timed(found, "Choose a stop, until its panel shows"):
        with timed(found, "Choose a stop, until the list, map and Gantt show it"):
            tab.bar(stop_id).dispatch_event("click")
            page.evaluate(NEXT_PAINT)
        assert page.locator(".card.chosen, .bar.chosen").count() + tab.map.locator(".stop.chosen").count() == 3
        drawn(page.locator(".st-key-chosen-stop"))
    tab.settle()
    tab.card(stop_id).focus()
    with timed(found, "A move by hand"):
        page.keyboard.press("Shift+ArrowRight")
        drawn(page.locator(".st-key-outcome", has_text="of driving, "))
    tab.click("Undo")
    tab.go("Route sheets")
    for name in ("Route sheets (CSV)", "Excel workbook", "To print (PDF)"):
        with timed(found, f"Download: {name}"):
            tab.download(name)
    expect(page.get_by_text("not served")).to_have_count(0)


def measure(size, browser):
    found, day = {}, town_day(size)
    with tempfile.TemporaryDirectory() as folder:
        os.environ["CVRPTW_HOME"] = folder
        files = [Path(folder, name) for name in ("list.csv", "times.csv", "fleet.csv")]
        for path, rows in zip(files, (delivery_rows, matrix_rows, fleet_rows), strict=True):
            path.write_bytes(as_csv(rows(day)))
        without_pages(found, files)
        with (
            Server(command=CVRPTW) as server,
            tab_on(browser, server.url) as tab,
            peak_memory(found, "Peak memory, dashboard and worker", server.process.pid),
        ):
            with_pages(found, files, tab, size)
    return found


def main(sizes):
    warm_up()
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium_path())
        columns = list(map(partial(measure, browser=browser), sizes))
    print(f"| | {' | '.join(f'{size:,} stops' for size in sizes)} |\n{'|---' * (len(sizes) + 1)}|")
    for name in columns[0]:
        print(f"| {name} | {' | '.join(column[name] for column in columns)} |")


if __name__ == "__main__":
    main([int(size) for size in sys.argv[1:]])
