"""A running dashboard, and a dispatcher's hands on it."""

import os
import re
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager, suppress

from playwright.sync_api import TimeoutError as PlaywrightTimeout
from playwright.sync_api import expect

from cvrptw.records.today import PlanOptions
from cvrptw.store import Store
from cvrptw.store.preferences import LAST_OPTIONS, WELCOMED
from tests.browser.forked import CAN_FORK, ForkedCommand

expect.set_options(timeout=60_000)
_FAULT = '[data-testid="stException"], .st-key-fault'
CVRPTW = (sys.executable, "-m", "cvrptw", "--no-browser", "--port")


def chromium_path():
    """The headless shell comes first: it is the same engine, but opens no window of its own around each test."""
    names = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
    return next(filter(None, map(shutil.which, names)), None)


class Server:
    def __init__(self, *arguments, command=None, first_visit=False, host="127.0.0.1", **settings):
        """With a `command`, to which the port is added, it starts as a user's would. Otherwise it is forked.

        A forked one gives uploaded days two seconds to solve.
        """
        if not first_visit:
            Store().change_preference(WELCOMED, lambda _: True)
        if not (command or first_visit):
            Store().change_preference(LAST_OPTIONS, lambda last: last or PlanOptions(time_limit=2))
        with socket.create_server(("127.0.0.1", 0)) as probe:
            self.port = probe.getsockname()[1]
        self.host = host
        self.url = f"http://[{host}]:{self.port}" if ":" in host else f"http://{host}:{self.port}"
        self._command, self._arguments, self._settings = command, [str(self.port), *arguments], settings

    def __enter__(self):
        environment = os.environ | self._settings
        if CAN_FORK and not self._command:
            self.process = ForkedCommand(["--no-browser", "--port", *self._arguments], environment)
        else:
            command = [*(self._command or CVRPTW), *self._arguments]
            self.process = subprocess.Popen(command, env=environment, stdout=subprocess.DEVNULL)
        while self.process.poll() is None:
            with suppress(OSError), socket.create_connection((self.host, self.port)):
                return self
            time.sleep(0.05)
        raise AssertionError("the dashboard did not start")

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()


@contextmanager
def tab_on(browser, url, **look):
    """Outside requests are blocked. A script error, a dialog or a traceback on the page fails the test."""
    with browser.new_context(viewport={"width": 1366, "height": 768}, **look) as context:
        context.set_default_timeout(60_000)
        tab = Tab(context.new_page())
        context.route(re.compile(r"^https?://(?!(127\.0\.0\.1|\[::1\])[:/])"), tab.block)
        tab.page.goto(url)
        yield tab
        assert tab.faults == []
        expect(tab.page.locator(_FAULT)).to_have_count(0)


class Tab:
    def __init__(self, page):
        self.page, self.faults, self.outside = page, [], set()
        page.on("pageerror", lambda error: self.faults.append(str(error)))
        page.on("dialog", lambda dialog: (self.faults.append(dialog.message), dialog.dismiss()))

    def block(self, route):
        self.outside.add(route.request.url.split("/")[2])
        route.abort()

    def settle(self):
        self.page.wait_for_timeout(300)
        expect(self.page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")
        expect(self.page.locator(_FAULT)).to_have_count(0)

    def see(self, text):
        expect(self.page.get_by_text(text).filter(visible=True).first).to_be_visible()

    def go(self, title):
        """Follow a link of the menu, or one between the views of the plan."""
        link = self.page.get_by_role("link", name=title, exact=True)
        address = link.get_attribute("href").partition("?")[0].rpartition("/")[2]
        link.click()
        expect(self.page).to_have_url(re.compile(f"/{address}([?]|$)"))
        self.settle()

    def set_up(self, section):
        self.go("Set-up")
        self.open_tab(section)

    def open_tab(self, title):
        self.page.get_by_role("tab", name=title, exact=True).click()
        self.settle()

    def button(self, name):
        return self.page.get_by_role("button", name=name).filter(visible=True).first

    def click(self, name):
        self.button(name).click()
        self.settle()

    def upload(self, label, name, content=None):
        box = self.page.get_by_test_id("stFileUploader").filter(has_text=label).locator("input[type=file]")
        made = {"name": str(name), "mimeType": "application/octet-stream", "buffer": content}
        with self.page.expect_response(re.compile("upload_file")):
            box.set_input_files(name if content is None else made)
        self.settle()

    def fill(self, label, value, number=0):
        box = self.page.get_by_label(label, exact=True).nth(number)
        box.fill(str(value))
        box.press("Enter")
        self.settle()

    def choose(self, label, option, typed=False):
        box = self.page.get_by_role("combobox", name=label)
        wanted = self.page.get_by_role("option", name=option).first
        # A list closes if the page scrolls or is redrawn, so the page comes to rest first, and the list is reopened.
        for _ in range(3):
            self.settle()
            box.evaluate("box => box.scrollIntoView({block: 'center', behavior: 'instant'})")
            self.settle()
            box.click()
            if typed:
                self.page.keyboard.press("Control+a")
                self.page.keyboard.type(option)
            with suppress(PlaywrightTimeout):
                wanted.wait_for(timeout=5000)
                break
        wanted.click()
        self.settle()

    def wait_for_the_planner(self):
        expect(self.page.get_by_role("button", name="Stop", exact=True)).to_have_count(0, timeout=180_000)
        self.settle()

    def solve(self):
        self.button("Solve").click()
        expect(self.page.get_by_role("button", name="Stop", exact=True).first).to_be_visible()
        self.wait_for_the_planner()

    def figure(self, name):
        return self.page.get_by_test_id("stMetric").filter(has_text=name).get_by_test_id("stMetricValue")

    def download(self, name):
        with self.page.expect_download() as started:
            self.button(name).click()
        return started.value.path().read_bytes()

    @property
    def map(self):
        return self.page.frame_locator("iframe[title*=folium]").first

    def card(self, stop_id):
        """A stop in the desk's list, where only the open route shows its own."""
        return self.page.locator(f'.card[data-stop="{stop_id}"]')

    def bar(self, stop_id):
        return self.page.locator(f'.gantt [data-stop="{stop_id}"]')

    def route(self, name):
        return self.page.get_by_role("region", name=name, exact=True)

    def option(self, label, option):
        """Choose among the planner's options, which are folded away beside Solve."""
        self.page.locator(".st-key-options button").click()
        self.choose(label, option)
        self.page.keyboard.press("Escape")

    def stops_on_the_map(self):
        badges = self.map.locator(".stop:not(.depot)")
        expect(badges.first).to_be_visible()
        return badges.evaluate_all("all => all.reduce((sum, badge) => sum + Number(badge.dataset.count), 0)")
