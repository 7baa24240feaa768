"""Bringing .venv into line with the lock file.

Everything is downloaded before anything is installed, so a lost connection leaves a working install as it was.
"""

import os
import re
import shutil
import sqlite3
import subprocess
import sys
import zipfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from launcher import ROOT
from launcher.computer import GET_VISUAL_CPP, obstacles, this_computer
from launcher.lock import OSRM_PYTHON, for_any_python, read_lock
from launcher.progress import lines_of, run_step, show_end_of
from launcher.words import CannotStart, Message, say

VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
LIBRARIES = (
    "streamlit",
    "pandas",
    "numba",
    "ortools.sat.python.cp_model",
    "osmium",
    "folium",
    "plotly",
    "fpdf",
    "pyarrow",
    "python_calamine",
    "rapidfuzz",
    "msgspec",
    "uharfbuzz",
    "typer",
)
"""Loaded once after an install, to find a fault there and then, and to compile them to bytecode."""

_OURS = VENV / "launcher"
_DOWNLOADS = _OURS / "downloads"
_WANTED = _OURS / "wanted.txt"
_LOG = _OURS / "log.txt"
_UNFINISHED = _OURS / "unfinished"
"""There while .venv is being changed. If a start finds it, nothing in .venv can be trusted."""
_BLOCKED = _OURS / "blocked"
"""There while Windows refuses to load the libraries. They are whole, so a start only tries them again."""
_RECORDS = VENV / "locked"
"""A file for each part that is installed, which holds what it was installed from."""

_ISOLATED = (str(PYTHON), "-I", "-X", "utf8")
_PIP = (*_ISOLATED, "-m", "pip", "--disable-pip-version-check", "--no-input")
# Bytecode for every module would cost time and room. Python writes it for those that are used.
_PIP_INSTALL = (*_PIP, "install", "--no-deps", "--no-compile")
_FROM_DOWNLOADS = ("--no-index", "--find-links", _DOWNLOADS)

_FAILED = Message(
    "L’installazione non è riuscita. Le righe qui sopra dicono perché.",
    "The installation failed. The lines above say why.",
)
_NO_DOWNLOAD = Message(
    "Non riesco a scaricare le librerie. Controlla la connessione e lo spazio sul disco, e riprova. "
    "Se l’ufficio ha un proxy, chiedi a chi lo gestisce di impostare HTTPS_PROXY.",
    "The libraries could not be downloaded. Check the connection and the room on the disk, and try again. "
    "If the office has a proxy, ask whoever runs it to set HTTPS_PROXY.",
)
_OLD_VISUAL_CPP = Message(
    f"Le librerie non si avviano. Aggiorna Microsoft Visual C++ Redistributable e riprova: {GET_VISUAL_CPP}",
    f"The libraries do not load. Update Microsoft Visual C++ Redistributable and try again: {GET_VISUAL_CPP}",
)
_BLOCKED_BY_WINDOWS = Message(
    "Windows ha bloccato un file del programma, con Smart App Control, un criterio aziendale o l’antivirus. "
    f"Reinstallare non serve. Chiedi a chi gestisce il computer di consentire {VENV}, oppure usa un altro computer.",
    "Windows has blocked one of the program’s files, through Smart App Control, a company policy or the antivirus. "
    f"Reinstalling will not help. Ask whoever looks after the computer to allow {VENV}, or use another computer.",
)
_SIGNS_OF_A_BLOCK = re.compile(
    r"WinError (225|1260|4551)\b|application control|controllo dell.applicazione|group policy|criteri di gruppo"
    r"|device guard|contains a virus|contiene un virus",
    re.IGNORECASE,
)
"""A failed import gives only Windows' own sentence, in the computer's language, and no number."""
_NO_OSRM = Message(
    "Senza OSRM i tempi di viaggio saranno stimati. Gli indirizzi si trovano lo stesso.",
    "Without OSRM, travel times will be estimated. Addresses are still found.",
)


def install(*extras: str, keep_downloads: bool = False) -> None:
    """Install the program, and the named sections of the lock. What is there already needs no internet."""
    lock = read_lock()
    parts = {name: lock[name] for name in ("run", *extras, "osrm")}
    parts["project"] = [ascii(str(ROOT)), *(ROOT / "pyproject.toml").read_text(encoding="utf-8").splitlines()]
    if _is_sound() and not _outdated(parts) and not _BLOCKED.exists():
        return
    try:
        with _sole_installer():
            _bring_up_to_date(parts)
            if not keep_downloads:
                shutil.rmtree(_DOWNLOADS, ignore_errors=True)
    except (OSError, sqlite3.Error) as error:
        _stop_if_blocked(error)
        raise CannotStart(
            Message(
                f"Non riesco a scrivere in {VENV}. Chiudi le altre finestre del programma, "
                "oppure sposta la sua cartella tra i tuoi documenti.",
                f"Cannot write to {VENV}. Close the program’s other windows, "
                f"or move its folder among your documents. ({error})",
            )
        ) from error


def _bring_up_to_date(parts: dict[str, list[str]]) -> None:
    if not _is_sound():
        _start_afresh()
    outdated = _outdated(parts)
    fetch_osrm = outdated.pop("osrm", None)
    if outdated:
        pins = [pin for name, lines in outdated.items() if name != "project" for pin in lines]
        if pins:
            _download(pins)
        with _changing():
            if pins:
                _install_downloads(pins)
            if "project" in outdated:
                _install_project()
            if "run" in outdated:
                _try_libraries()
            for name, lines in outdated.items():
                _record(name, lines)
    if _BLOCKED.exists() and "run" not in outdated:
        _try_libraries()
    _require(not _BLOCKED.exists(), _BLOCKED_BY_WINDOWS)
    if fetch_osrm and _fetch_osrm(fetch_osrm):
        _record("osrm", fetch_osrm)


def _is_sound() -> bool:
    """False too once the Python that made it has been removed, or replaced by another version."""
    if _UNFINISHED.exists():
        return False
    try:
        return subprocess.run([*_ISOLATED, "-c", "import pip"], capture_output=True).returncode == 0
    except OSError as error:
        _stop_if_blocked(error)
        return False


def _stop_if_blocked(error: Exception) -> None:
    if _SIGNS_OF_A_BLOCK.search(str(error)):
        raise CannotStart(_BLOCKED_BY_WINDOWS) from error


def _outdated(parts: dict[str, list[str]]) -> dict[str, list[str]]:
    return {
        name: lines
        for name, lines in parts.items()
        if not ((_RECORDS / name).exists() and lines_of(_RECORDS / name) == lines)
    }


def _record(name: str, lines: list[str]) -> None:
    _RECORDS.mkdir(exist_ok=True)
    _write(_RECORDS / name, lines)


def _write(path: Path, lines: list[str]) -> Path:
    path.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")
    return path


@contextmanager
def _sole_installer() -> Iterator[None]:
    """Wait for any other start that is installing. SQLite's lock works on every system, and ends with its holder."""
    _OURS.mkdir(parents=True, exist_ok=True)
    with closing(sqlite3.connect(_OURS / "lock", timeout=1)) as lock:
        if not _take(lock):
            say(Message("Un’altra finestra sta installando. Aspetto.", "Another window is installing. Waiting."))
            while not _take(lock):
                pass
        yield


def _take(lock: sqlite3.Connection) -> bool:
    try:
        lock.execute("BEGIN EXCLUSIVE")
    except sqlite3.OperationalError as error:
        if error.sqlite_errorcode != sqlite3.SQLITE_BUSY:
            raise
        return False
    return True


@contextmanager
def _changing() -> Iterator[None]:
    _UNFINISHED.touch()
    yield
    _UNFINISHED.unlink()


def _require(succeeded: bool, otherwise: Message = _FAILED) -> None:
    if not succeeded:
        show_end_of(_LOG)
        raise CannotStart(otherwise)


def _start_afresh() -> None:
    if _UNFINISHED.exists():
        say(
            Message(
                "L’ultima installazione è rimasta a metà. La rifaccio.", "The last install was cut off. Redoing it."
            )
        )
    with _changing():
        for path in set(VENV.iterdir()) - {_OURS}:
            if path.is_symlink() or path.is_file():
                path.unlink()
            else:
                shutil.rmtree(path)
    if found := obstacles(this_computer(ROOT)):
        raise CannotStart(*found)
    say(
        Message(
            "Preparo il programma. Serve internet, e la prima volta ci vuole qualche minuto.",
            "Setting the program up. This needs the internet, and takes a few minutes the first time.",
        )
    )
    # If .venv was active, its own Python has just gone.
    python = getattr(sys, "_base_executable", sys.executable)
    with _changing():
        _require(run_step([python, "-X", "utf8", "-m", "venv", VENV], _LOG))


def _download(pins: list[str]) -> None:
    def share_done() -> float:
        return sum(line.startswith(("Collecting", "Processing", "Ignoring")) for line in lines_of(_LOG)) / len(pins)

    for wheel in _DOWNLOADS.glob("*.whl"):
        if not zipfile.is_zipfile(wheel):
            wheel.unlink()
    command = (*_PIP, "wheel", "--no-deps", "--wheel-dir", _DOWNLOADS, "-r", _write(_WANTED, pins))
    if not (_DOWNLOADS.exists() and run_step([*command, *_FROM_DOWNLOADS], _LOG)):
        say(Message("Scarico le librerie…", "Downloading the libraries…"))
        _require(run_step(command, _LOG, share_done), _NO_DOWNLOAD)


def _install_downloads(pins: list[str]) -> None:
    def installed() -> set[Path]:
        return set(_site_packages().glob("*.dist-info"))

    say(Message("Installo le librerie…", "Installing the libraries…"))
    before = installed()
    command = (*_PIP_INSTALL, *_FROM_DOWNLOADS, "-r", _write(_WANTED, pins))
    _require(run_step(command, _LOG, lambda: len(installed() - before) / len(pins)))


def _install_project() -> None:
    _require(run_step([*_PIP_INSTALL, "--no-index", "--no-build-isolation", "--editable", ROOT], _LOG))
    # The link is written in UTF-8, and Windows may read it in its own code page. A relative path has no accents.
    for link in _site_packages().glob("*cvrptw.pth"):
        _write(link, [os.path.relpath(ROOT, link.parent)])


def _site_packages() -> Path:
    return VENV / "Lib/site-packages" if os.name == "nt" else next(VENV.glob("lib/python*/site-packages"))


def _try_libraries() -> None:
    """Load the libraries. A block by Windows is only noted, so that the install still counts as finished."""
    say(Message("Provo le librerie…", "Trying the libraries…"))
    loaded = run_step([*_ISOLATED, "-c", f"import {', '.join(LIBRARIES)}"], _LOG)
    output = "\n".join(lines_of(_LOG))
    if not loaded and _SIGNS_OF_A_BLOCK.search(output):
        _BLOCKED.touch()
        return
    _require(loaded, _OLD_VISUAL_CPP if "DLL load failed" in output or "llvmlite.dll" in output else _FAILED)
    _BLOCKED.unlink(missing_ok=True)


def _fetch_osrm(pins: list[str]) -> bool:
    """Whether that is settled: it is installed, or has no wheel for this computer. The program works without it."""
    say(Message("Scarico OSRM, che calcola i tempi su strada…", "Downloading OSRM, which works out road times…"))
    fetched = _DOWNLOADS / "osrm"
    in_use = VENV / "osrm"
    shutil.rmtree(fetched, ignore_errors=True)
    options = ("--retries", "1", "--python-version", OSRM_PYTHON, "--only-binary", ":all:", "--target", fetched)
    settled = run_step([*_PIP_INSTALL, *options, "-r", _write(_WANTED, for_any_python(pins))], _LOG)
    if not settled:
        say(Message("Non ci sono riuscito. Riproverò al prossimo avvio.", "That failed. The next start tries again."))
    elif any(fetched.glob("*.dist-info")):
        shutil.rmtree(in_use, ignore_errors=True)
        shutil.move(fetched, in_use)
    if not in_use.exists():
        say(_NO_OSRM)
    return settled
