"""The built wheel, away from the checkout. .ci/run builds it and names it in CVRPTW_WHEEL."""

import os
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.dashboard import Server, tab_on


@pytest.mark.skipif("CVRPTW_WHEEL" not in os.environ, reason="CVRPTW_WHEEL does not name a built wheel")
def test_the_wheel_serves_its_theme_samples_and_map_and_solves(browser, tmp_path, monkeypatch):
    monkeypatch.delenv("PYTHONPATH")
    monkeypatch.chdir(tmp_path)
    venv.create(tmp_path / "venv")
    scripts, packages = (
        Path(sysconfig.get_path(name, "venv", {"base": tmp_path / "venv"})) for name in ("scripts", "purelib")
    )
    pip = [sys.executable, "-m", "pip", "--python", scripts / "python", "install", "-q", "--no-deps", "--no-index"]
    subprocess.run([*pip, os.environ["CVRPTW_WHEEL"]], check=True)
    # The dependencies are borrowed, so that no internet is needed; the link to the checkout is not.
    (packages / "dependencies.pth").write_text(sysconfig.get_path("purelib"))

    command = (scripts / "cvrptw", "--no-browser", "--port")
    with Server(command=command, CVRPTW_CACHE=str(tmp_path / "cache")) as server, tab_on(browser, server.url) as tab:
        expect(tab.button("Solve")).to_have_css("background-color", "rgb(11, 106, 168)")
        tab.solve()
        tab.see("All 29 stops are served.")
        expect(tab.map.locator("path.land")).to_be_visible()
        tab.go("Edit by hand")
        expect(tab.page.locator(".card")).to_have_count(29)
        assert tab.outside <= {"tile.openstreetmap.org"}
