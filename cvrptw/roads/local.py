"""Running OSRM on this machine, on a map extract."""

import hashlib
import re
import shutil
import socket
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from filelock import FileLock

from cvrptw.folders import cache_root
from cvrptw.model import Fact, InputError, Problem, ServiceError
from cvrptw.model.errors import system_cause
from cvrptw.roads.keeper import KILLED
from cvrptw.roads.osrm import Osrm
from cvrptw.roads.programs import Programs, installed_programs, version_of
from cvrptw.roads.van.profile import PROFILE, profile_key, write_profile, write_signs
from cvrptw.roads.van.size import VanSize, van_size

_START_SECONDS = 120
_TILE = 500
"""Our own server takes larger tables than OSRM's default, which spares it searching from a place again and again."""
_GRAPH = "map.osrm"
_PROFILES = "profiles"
_READY = "ready"


def plain_name(extract_name: str) -> str:
    """A name for a copy of the extract. OSRM and osmium tell its format by the ending."""
    endings = (".osm", ".osm.bz2", ".osm.gz")
    return "map" + next(filter(extract_name.lower().endswith, endings), ".osm.pbf")


def has_graph(folder: Path) -> bool:
    return (folder / _READY).exists()


def prepared_for(folder: Path) -> str:
    """Return the `profile_key` of a prepared graph. It is blank for one that was prepared for a car."""
    return (folder / _READY).read_text()


def build_graph(
    programs: Programs,
    extract: Path,
    folder: Path,
    van: VanSize,
    on_progress: Callable[[float], object] = lambda share: None,
) -> None:
    """Prepare the extract's roads for the van, in `folder`."""
    folder.mkdir(parents=True, exist_ok=True)
    copy = Path(shutil.copyfile(extract, folder / plain_name(extract.name)))
    _copy_profiles(programs, folder / _PROFILES)
    steps = (
        (0.6, "osrm-extract", "-p", f"{_PROFILES}/{PROFILE.name}", copy.name),
        (0.85, "osrm-partition", _GRAPH),
        (1.0, "osrm-customize", _GRAPH),
    )
    try:
        write_profile(van, folder / _PROFILES)
        # If OSRM cannot read the file either, its complaint is the one to give.
        unread = _trouble_with_signs(copy, van, folder)
        for share, program, *arguments in steps:
            with tempfile.TemporaryFile() as log:
                with programs.start(program, *arguments, folder=folder, output=log) as running:
                    status = running.wait()
                log.seek(0)
                said = log.read().decode(errors="replace")
            if status == KILLED:
                raise ServiceError(Fact("preparing-was-ended"))
            if status:
                raise InputError(Problem(Fact("not-a-road-map", detail=_complaint(said)), extract.name))
            if unread:
                raise InputError(Problem(Fact("not-a-road-map", detail=unread), extract.name))
            on_progress(share)
    finally:
        copy.unlink()
        shutil.rmtree(folder / _PROFILES, ignore_errors=True)
    (folder / _READY).write_text(profile_key(van))


def _trouble_with_signs(extract: Path, van: VanSize, folder: Path) -> str:
    """Write the extract's signs. Return osmium's complaint if it cannot read them."""
    try:
        write_signs(extract, van, folder / _PROFILES, folder)
    except (RuntimeError, ValueError) as error:
        return _complaint(str(error))
    return ""


def _copy_profiles(programs: Programs, target: Path) -> None:
    """OSRM refuses a path with a space in it, so it gets a copy with a plain, relative name."""
    if programs.car_profile.exists():
        shutil.copytree(programs.car_profile.parent, target, copy_function=shutil.copyfile, dirs_exist_ok=True)


def _complaint(log: str) -> str:
    lines = log.strip().splitlines()
    errors = [found[1] for line in lines if (found := re.search(r"(?:\[error\]|what\(\):)\s*([^\x1b]*)", line))]
    return " ".join(errors or lines)[-300:]


class LocalServer:
    """OSRM on 127.0.0.1. It is started when it is first asked something, and again whenever it has died."""

    def __init__(self, programs: Programs, folder: Path) -> None:
        self.client = Osrm(self.url, tile=_TILE, graph=folder)
        self.process: subprocess.Popen[bytes] | None = None
        self._programs = programs
        self.folder = folder
        self._port = 0
        self._turn = threading.RLock()

    def url(self) -> str:
        with self._turn:
            if not (self.process and self.process.poll() is None and _listening(self._port)):
                self._start()
            return f"http://127.0.0.1:{self._port}"

    def close(self) -> None:
        with self._turn:
            if self.process:
                self.process.communicate()
                self.process = None

    def _start(self) -> None:
        self.close()
        with socket.create_server(("127.0.0.1", 0)) as probe:
            self._port = probe.getsockname()[1]
        options = ("--algorithm", "mld", "--ip", "127.0.0.1", "--port", self._port, "--max-table-size", _TILE)
        self.process = self._programs.start("osrm-routed", *options, _GRAPH, folder=self.folder)
        deadline = time.monotonic() + _START_SECONDS
        while not _listening(self._port):
            if self.process.poll() is not None or time.monotonic() > deadline:
                self.close()
                raise ServiceError(Fact("osrm-did-not-start"))
            time.sleep(0.02)


def _listening(port: int) -> bool:
    with suppress(OSError), socket.create_connection(("127.0.0.1", port), timeout=1):
        return True
    return False


@contextmanager
def local_osrm(extract: Path, on_notice: Callable[[Fact], object] = lambda notice: None) -> Iterator[Osrm | None]:
    """A server on the extract, which is prepared once and kept in the cache. Where OSRM is not to be had, None."""
    if not (programs := installed_programs()):
        on_notice(Fact("no-osrm-here"))
        yield None
        return
    with closing(LocalServer(programs, _cached_graph(programs, extract, on_notice))) as server:
        server.url()
        yield server.client


def cache_folder(extract: Path, kind: str, version: bytes = b"") -> Path:
    """Where something made from the extract is kept. It goes by the extract's content, and not its name."""
    try:
        with extract.open("rb") as stream:
            digest = hashlib.file_digest(stream, "sha256")
    except OSError as error:
        raise InputError(Problem(Fact("cannot-open-map", cause=system_cause(error)), str(extract))) from error
    digest.update(version)
    return cache_root() / f"{kind}-{digest.hexdigest()[:16]}"


def _cached_graph(programs: Programs, extract: Path, on_notice: Callable[[Fact], object]) -> Path:
    van = van_size()
    # Another version of OSRM cannot read these files.
    folder = cache_folder(extract, "roads", version_of(programs) + profile_key(van).encode())
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with FileLock(folder / "lock"):
            if not has_graph(folder):
                on_notice(Fact("preparing-roads", map=extract.name))
                build_graph(programs, extract, folder, van)
    except OSError as error:
        raise ServiceError(Fact("cannot-prepare-map", cause=system_cause(error))) from error
    return folder
