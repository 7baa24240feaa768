import json
import os
import sys
from pathlib import Path

import pytest
from packaging.requirements import Requirement

from cvrptw.roads import programs as finding
from cvrptw.roads.local import build_graph, has_graph
from cvrptw.roads.van.size import VanSize
from tests.roads.test_osrm import LIST, MAP

LINUX = ("osrm/bin/osrm-{}", "osrm/share/profiles/car.lua")
WINDOWS = ("bin/osrm-{}.exe", "share/osrm/profiles/car.lua")


def mock_wheel(site, program, profile):
    """Each program notes its arguments and the first folder on its PATH."""
    script = f'#!/bin/sh\necho "$@" "${{PATH%%:*}}" >> "{site}/calls"\necho v1\n'
    for name in ("osrm/__init__.py", profile, *map(program.format, ("extract", "partition", "customize", "routed"))):
        (site / name).parent.mkdir(parents=True, exist_ok=True)
        (site / name).write_text(script)
        (site / name).chmod(0o755)


@pytest.fixture
def nothing_installed(monkeypatch, tmp_path):
    monkeypatch.delenv("CVRPTW_OSRM_FOLDER", raising=False)
    monkeypatch.setattr(sys, "prefix", str(tmp_path / "venv"))
    monkeypatch.setattr(sys, "path", [folder for folder in sys.path if not Path(folder, "osrm").exists()])


@pytest.mark.skipif(os.name == "nt", reason="the mock programs are shell scripts")
@pytest.mark.parametrize("layout", [LINUX, WINDOWS])
@pytest.mark.parametrize("way", ["package", "run.py", "variable"])
def test_the_programs_and_the_profile_are_found(layout, way, nothing_installed, tmp_path, monkeypatch):
    site = tmp_path / ("venv/osrm" if way == "run.py" else "site")
    mock_wheel(site, *layout)
    if layout is WINDOWS:
        (site / "osrm_bindings.libs").mkdir()
    if way == "package":
        monkeypatch.syspath_prepend(site)
    elif way == "variable":
        monkeypatch.setenv("CVRPTW_OSRM_FOLDER", str(site / "osrm"))
    build_graph(finding.installed_programs(), MAP, tmp_path / "graph", VanSize())
    calls = (site / "calls").read_text().splitlines()
    assert has_graph(tmp_path / "graph") and calls[-3].startswith("-p profiles/van.lua map.osm ")
    assert all(call.endswith("osrm_bindings.libs") == (layout is WINDOWS) for call in calls)


@pytest.mark.skipif(os.name == "nt", reason="it makes a symbolic link")
def test_osrm_works_from_a_folder_with_spaces_and_accents(programs, tmp_path):
    folder = tmp_path / "Niccolò & figli (2)"
    folder.mkdir()
    (folder / "osrm").symlink_to(programs.root)
    build_graph(finding.Programs(folder / "osrm"), MAP, folder / "graph", VanSize())
    assert has_graph(folder / "graph")


def test_without_osrm_the_command_says_so_once_and_estimates(nothing_installed, cli, tmp_path):
    (tmp_path / "list.csv").write_text(LIST)
    ran = cli("solve", tmp_path / "list.csv", "--roads", MAP, "--json")
    assert (ran.status, json.loads(ran.out)["estimated"], ran.err.count("OSRM")) == (0, True, 1)


@pytest.mark.parametrize(
    ("python", "system", "machine", "kernel", "wanted"),
    [
        ("3.12", "linux", "x86_64", "#1 SMP Debian 6.1.0-21", ["==26.10.0"]),
        ("3.13", "linux", "aarch64", "#1 SMP", ["==26.10.0"]),
        ("3.11", "linux", "x86_64", "#1 SMP", []),
        ("3.12", "linux", "armv7l", "#1 SMP", []),
        ("3.12", "win32", "AMD64", "10.0.22631", ["==0.3.0"]),
        ("3.12", "win32", "ARM64", "10.0.22631", []),
        ("3.12", "darwin", "arm64", "Darwin Kernel Version 24.1.0: Thu Oct 10", ["==26.10.0"]),
        ("3.12", "darwin", "x86_64", "Darwin Kernel Version 25.0.0: Mon Aug 25", ["==26.9.0"]),
        ("3.12", "darwin", "arm64", "Darwin Kernel Version 23.6.0: Mon Jul 29", []),
    ],
)
def test_osrm_is_required_only_where_it_has_a_wheel(python, system, machine, kernel, wanted):
    lines = (Path(__file__).parents[2] / "requirements.txt").read_text().splitlines()
    listed = [Requirement(line) for line in lines if line.startswith("osrm")]
    computer = {"python_version": python, "sys_platform": system, "platform_machine": machine}
    chosen = [each for each in listed if each.marker.evaluate(computer | {"platform_version": kernel})]
    assert [str(each.specifier) for each in chosen] == wanted
