"""Finding and starting OSRM's programs, wherever the `osrm-bindings` wheel has put them."""

import importlib.util
import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import IO

from cvrptw.model import Fact, ServiceError
from cvrptw.processes import OWN_GROUP
from cvrptw.roads import keeper

_PROFILES = ("share/profiles/car.lua", "share/osrm/profiles/car.lua")
_WINDOWS_LIBRARIES = "osrm_bindings.libs"


@dataclass(frozen=True)
class Programs:
    root: Path
    """Holds `bin` and `share`. It is the package's own folder, but on Windows the one that holds the package."""

    @property
    def car_profile(self) -> Path:
        candidates = [self.root / name for name in _PROFILES]
        return next(filter(Path.exists, candidates), candidates[0])

    @property
    def environment(self) -> dict[str, str]:
        """Windows looks along PATH for the libraries that came in the wheel."""
        libraries = self.root / _WINDOWS_LIBRARIES
        folders = [str(libraries) if libraries.is_dir() else "", os.environ.get("PATH", "")]
        return os.environ | {"PATH": os.pathsep.join(filter(None, folders))}

    def find(self, name: str) -> Path | None:
        candidates = (self.root / "bin" / file for file in (name, f"{name}.exe"))
        return next((path for path in candidates if shutil.which(str(path))), None)

    def start(
        self, name: str, *arguments: object, folder: Path, output: IO[bytes] | int = subprocess.DEVNULL
    ) -> subprocess.Popen[bytes]:
        """Run a program in `folder`. It ends when the process's input is closed, or when we end."""
        if not (program := self.find(name)):
            raise ServiceError(Fact("no-osrm-in-folder", folder=str(self.root)))
        return subprocess.Popen(
            [sys.executable, "-I", keeper.__file__, program, *map(str, arguments)],
            stdin=subprocess.PIPE,
            stdout=output,
            stderr=subprocess.STDOUT,
            cwd=folder,
            env=self.environment,
            start_new_session=True,
            creationflags=OWN_GROUP,
        )


@cache
def version_of(programs: Programs) -> bytes:
    """Empty if the programs cannot run on this machine."""
    command = [str(programs.find("osrm-extract")), "--version"]
    try:
        return subprocess.run(command, capture_output=True, stdin=subprocess.DEVNULL, env=programs.environment).stdout
    except OSError:
        return b""


def installed_programs() -> Programs | None:
    """Those in CVRPTW_OSRM_FOLDER, or else the installed package's, or else those that run.py has fetched."""
    if named := os.environ.get("CVRPTW_OSRM_FOLDER"):
        return _beside(Path(named).expanduser().absolute()) or Programs(Path(named))
    package = importlib.util.find_spec("osrm")
    folders = [Path(package.origin).parent] if package and package.origin else []
    found = filter(None, map(_beside, [*folders, Path(sys.prefix, "osrm", "osrm")]))
    return next(filter(version_of, found), None)


def _beside(package: Path) -> Programs | None:
    return next((each for each in (Programs(package), Programs(package.parent)) if each.find("osrm-extract")), None)
