import os

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.dashboard import Server, chromium_path, tab_on


@pytest.fixture(scope="package")
def browser():
    found = chromium_path()
    if not found:
        assert not os.environ.get("CI"), "the browser tests must run in CI"
        pytest.skip("no Chromium or Chrome on PATH, so the browser tests did not run")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=found, args=["--disable-background-networking"])


@pytest.fixture
def server(browser):
    with Server() as running:
        yield running


@pytest.fixture
def tab(browser, server):
    with tab_on(browser, server.url) as opened:
        opened.see("29 stops")
        opened.settle()
        yield opened
