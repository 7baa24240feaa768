"""`python run.py` installs into .venv and opens the dashboard. `python run.py test` runs the tests.

Any other arguments go to the cvrptw command, and those after `test` go to pytest.
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
PIP_INSTALL = [str(PYTHON), "-m", "pip", "install", "--disable-pip-version-check", "-q"]


def install(extras: str) -> None:
    """Does nothing, and needs no internet, unless the requirements have changed."""
    wanted = b"".join((ROOT / name).read_bytes() for name in ("requirements.txt", "pyproject.toml"))
    digest, record = hashlib.sha256(wanted + bytes(ROOT)).hexdigest(), VENV / f"installed{extras}"
    if PYTHON.exists() and record.exists() and record.read_text() == digest:
        return
    print("Installing into .venv. The first time, this takes a few minutes.", flush=True)
    venv.create(VENV, with_pip=True, symlinks=os.name != "nt")
    if subprocess.call([*PIP_INSTALL, "-e", f".{extras}"], cwd=ROOT):
        sys.exit("The installation failed; the messages above say why.")
    if not (has_osrm() or fetch_osrm()):
        print("OSRM is not to be had for this computer, so travel times will be estimated. Addresses are still found.")
    record.write_text(digest)


def has_osrm() -> bool:
    return subprocess.run([PYTHON, "-I", "-m", "pip", "show", "osrm-bindings"], capture_output=True).returncode == 0


def fetch_osrm() -> bool:
    """OSRM's wheels are for Python 3.12 and later, but the programs in them run beside any Python."""
    wheel_only = ["--no-deps", "--python-version", "3.12", "--only-binary", ":all:"]
    command = [*PIP_INSTALL, "--upgrade", "--target", str(VENV / "osrm"), *wheel_only, "osrm-bindings<=26.10.0"]
    return subprocess.run(command, capture_output=True).returncode == 0


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 (this file is what an older Python meets first)
        sys.exit("This program needs Python 3.11 or later.")
    testing = arguments[:1] == ["test"]
    install("[test]" if testing else "")
    command = ["pytest", *arguments[1:]] if testing else ["cvrptw", *arguments]
    with subprocess.Popen([PYTHON, "-m", *command], cwd=ROOT if testing else None) as child:
        while True:
            try:
                return child.wait()
            except KeyboardInterrupt:
                continue  # The child got the same Ctrl-C, and may still have a plan to print.


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
