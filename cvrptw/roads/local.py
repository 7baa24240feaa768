"""Running OSRM on this machine, on a map extract, for as long as the caller runs."""

import hashlib
import importlib.util
import os
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock

from cvrptw.folders import cache_root
from cvrptw.model import Fact, InputError, Problem, ServiceError
from cvrptw.model.errors import system_cause
from cvrptw.processes import exit_with_parent, start_module
from cvrptw.roads.osrm import Osrm

_START_SECONDS = 120


def osrm_folder() -> Path | None:
    """Where `osrm-bindings` keeps its programs and profiles."""
    if named := os.environ.get("CVRPTW_OSRM_FOLDER"):
        return Path(named)
    package = importlib.util.find_spec("osrm")
    return Path(package.origin).parent if package and package.origin else None


def _program(name: str) -> str:
    folder = osrm_folder()
    if folder and (found := shutil.which(name, path=folder / "bin")):
        return found
    raise ServiceError(Fact("no-osrm"))


def _prepared(extract: Path, on_notice: Callable[[Fact], object]) -> Path:
    try:
        with extract.open("rb") as stream:
            digest = hashlib.file_digest(stream, "sha256")
    except OSError as error:
        raise InputError(Problem(Fact("cannot-open-map", cause=system_cause(error)), str(extract))) from error
    extractor = Path(_program("osrm-extract"))
    # Another version of OSRM cannot read these files.
    digest.update(subprocess.run([extractor, "--version"], capture_output=True).stdout)
    folder = cache_root() / f"roads-{digest.hexdigest()[:16]}"
    folder.mkdir(parents=True, exist_ok=True)
    graph = folder / "map.osrm"
    with FileLock(folder / "lock"):
        if not (folder / "ready").exists():
            on_notice(Fact("preparing-roads", map=extract.name))
            copy = Path(shutil.copyfile(extract, folder / ("map.osm" if extract.suffix == ".osm" else "map.osm.pbf")))
            profile = extractor.parent.parent / "share" / "profiles" / "car.lua"
            steps = (
                [extractor, "-p", profile, copy],
                [_program("osrm-partition"), graph],
                [_program("osrm-customize"), graph],
            )
            for step in steps:
                done = subprocess.run(list(map(str, step)), capture_output=True, text=True, errors="replace")
                if done.returncode:
                    said = (done.stderr or done.stdout).strip()[-300:]
                    raise InputError(Problem(Fact("not-a-road-map", detail=said), extract.name))
            copy.unlink()
            (folder / "ready").touch()
    return graph


@contextmanager
def local_osrm(extract: Path, on_notice: Callable[[Fact], object] = lambda notice: None) -> Iterator[Osrm]:
    graph = _prepared(extract, on_notice)
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = (_program("osrm-routed"), "--algorithm", "mld", "--ip", "127.0.0.1", "--port", str(port), str(graph))
    with start_module(__name__, *command, quiet=True) as keeper:
        deadline = time.monotonic() + _START_SECONDS
        while not _listening(port):
            if keeper.poll() is not None or time.monotonic() > deadline:
                raise ServiceError(Fact("osrm-did-not-start"))
            time.sleep(0.05)
        yield Osrm(f"http://127.0.0.1:{port}", graph.parent.name)


def _listening(port: int) -> bool:
    with suppress(OSError), socket.create_connection(("127.0.0.1", port), timeout=1):
        return True
    return False


if __name__ == "__main__":
    # osrm-routed does not notice that its parent has gone, so this keeper ends it.
    server = subprocess.Popen(sys.argv[1:], stdin=subprocess.DEVNULL)
    exit_with_parent(server.kill)
    os._exit(server.wait())
