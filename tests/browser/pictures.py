"""Takes the guides' pictures, in both languages: `python -m tests.browser.pictures`."""

import os
from tempfile import TemporaryDirectory

from playwright.sync_api import sync_playwright

from cvrptw import News, solve
from cvrptw.dispatch.live import news
from cvrptw.dispatch.office.samples import sample_id
from cvrptw.dispatch.workspace import Workspace
from cvrptw.files.samples import PENINSULA
from cvrptw.model.units import MINUTE
from cvrptw.store import Store
from cvrptw.ui.manual import DOCS
from cvrptw.wording import speaking
from tests.browser.dashboard import Server, chromium_path, tab_on

NAMES = {"en": ("deliveries", "plan", "replan"), "it": ("consegne", "piano", "ripianifica")}


def take_pictures(browser, language):
    def take(name):
        tab.settle()
        tab.page.wait_for_timeout(3000)
        tab.page.screenshot(path=DOCS / f"{name}.png")

    with speaking(language):
        workspace = Workspace.start(Store(), sample_id(Store(), PENINSULA))
    workspace.adopt(plan := solve(workspace.day, objective=workspace.aim, iterations=50_000), "solved")
    route = plan.routes[0]
    deliveries, desk, board = NAMES[language]
    with Server() as server, tab_on(browser, f"{server.url}/deliveries", locale=language) as tab:
        tab.page.get_by_test_id("stDataFrame").wait_for()
        take(deliveries)
        tab.page.goto(f"{server.url}/plan")
        tab.bar(route.stops[5].stop.id).last.click()
        take(desk)
        news.add(workspace, News("late", route.stops[3].end, route.vehicle.name, length=20 * MINUTE))
        tab.page.goto(f"{server.url}/replan")
        tab.page.locator(".st-key-news-list").wait_for()
        take(board)


if __name__ == "__main__":
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=chromium_path())
        for each in NAMES:
            with TemporaryDirectory() as os.environ["CVRPTW_HOME"]:
                take_pictures(chromium, each)
