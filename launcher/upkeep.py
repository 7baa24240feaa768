"""Writing the lock file and checking it against other systems, both with uv."""

import os
import subprocess
import sys
import tempfile
import tomllib
from collections.abc import Iterable
from pathlib import Path

from launcher import ROOT
from launcher.computer import OLDEST_GLIBC, OLDEST_MACOS, PYTHONS
from launcher.lock import OSRM_PYTHON, for_any_python, read_lock, write_lock

_LEFT_OUT = ("altair", "pydeck", "watchdog")
"""Streamlit asks for these, for charts that we do not draw and for watching its sources."""
_ANYWHERE = ("--universal", "--python-version", PYTHONS[0])
_WINDOWS = "x86_64-pc-windows-msvc"
_APPLE_SILICON = "aarch64-apple-darwin"
_LINUXES = tuple(f"{each}-manylinux_{OLDEST_GLIBC[0]}_{OLDEST_GLIBC[1]}" for each in ("x86_64", "aarch64"))
_OLDEST_MACOS_WITH_OSRM = 15


def relock(*, upgrade: bool) -> None:
    """Lock what requirements.txt and pyproject.toml ask for. Unless `upgrade`, versions that still fit are kept."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    listed = (ROOT / "requirements.txt").read_text(encoding="utf-8").splitlines()
    osrm = [line for line in listed if line.startswith("osrm")]
    extras = project["project"]["optional-dependencies"]
    # Hatchling asks for `editables` only once it is running.
    building = [*project["build-system"]["requires"], "editables"]
    wanted = {"run": [*(line for line in listed if line not in osrm), *building]}
    wanted |= {name: extras[name] for name in ("test", "lint")}

    kept = [] if upgrade else [pin for name, pins in read_lock().items() if name != "osrm" for pin in pins]
    together = _resolve([line for lines in wanted.values() for line in lines], *_ANYWHERE, preferred=kept)
    sections = {name: _resolve(lines, *_ANYWHERE, preferred=together) for name, lines in wanted.items()}
    for name in ("test", "lint"):
        sections[name] = [pin for pin in sections[name] if pin not in sections["run"]]
    write_lock(sections | {"osrm": osrm})


def check_wheels() -> None:
    """Fail unless all that the program needs has a wheel on each system and Python that we accept."""
    lock = read_lock()
    osrm = for_any_python(lock["osrm"])
    with tempfile.TemporaryDirectory() as cache:
        # This reads the index once for all systems.
        _resolve(lock["run"], "--no-deps", "--cache-dir", cache, *_ANYWHERE)
        for system in (_WINDOWS, _APPLE_SILICON, *_LINUXES):
            wheels = ("--no-deps", "--only-binary", ":all:", "--python-platform", system, "--python-version")
            for python in PYTHONS:
                _resolve(lock["run"], *wheels, python, "--offline", "--cache-dir", cache)
            if not _resolve(osrm, *wheels, OSRM_PYTHON, "--no-cache", macos=_OLDEST_MACOS_WITH_OSRM):
                sys.exit(f"The lock has no OSRM for {system}.")
            print(f"{system}: wheels exist for Python {', '.join(PYTHONS)}")


def _resolve(lines: list[str], *options: str, preferred: Iterable[str] = (), macos: int = OLDEST_MACOS) -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        for name, content in {"wanted.txt": lines, "left-out.txt": _LEFT_OUT, "pins.txt": preferred}.items():
            Path(folder, name).write_text("\n".join(content), encoding="utf-8")
        files = ("wanted.txt", "--excludes", "left-out.txt", "--output-file", "pins.txt")
        bare = ("--quiet", "--no-header", "--no-annotate")
        command = [sys.executable, "-m", "uv", "pip", "compile", *files, *bare, *options]
        if subprocess.call(command, cwd=folder, env=os.environ | {"MACOSX_DEPLOYMENT_TARGET": f"{macos}.0"}):
            sys.exit(f"No install is possible with {' '.join(options)}")
        return Path(folder, "pins.txt").read_text(encoding="utf-8").splitlines()
