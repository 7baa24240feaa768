"""The built wheel, away from the checkout. .ci/run installs it in a venv of its own, named in CVRPTW_CLEAN_VENV."""

import os
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.dashboard import Server, tab_on


@pytest.mark.skipif("CVRPTW_CLEAN_VENV" not in os.environ, reason="CVRPTW_CLEAN_VENV does not name an installed wheel")
def test_the_wheel_serves_its_theme_samples_and_map_and_solves(browser, tmp_path, monkeypatch):
    monkeypatch.delenv("PYTHONPATH")
    monkeypatch.chdir(tmp_path)
    command = (Path(os.environ["CVRPTW_CLEAN_VENV"], "bin", "cvrptw"), "--no-browser", "--port")
    with Server(command=command, CVRPTW_CACHE=str(tmp_path / "cache")) as server, tab_on(browser, server.url) as tab:
        expect(tab.button("Solve")).to_have_css("background-color", "rgb(11, 106, 168)")
        tab.solve()
        tab.see("All 29 stops are served.")
        expect(tab.map.locator("path.land")).to_be_visible()
        expect(tab.page.locator(".gantt [data-stop]").first).to_be_visible()
        assert tab.download("To print (PDF)").startswith(b"%PDF")
        tab.page.get_by_role("link", name="Guide").click()
        expect(tab.page.locator(".st-key-guide img").first).to_be_visible()
        assert tab.outside <= {"tile.openstreetmap.org"}
