"""run.py with a real venv and a real pip, on a tiny project whose wheels lie in a folder."""

import os
import shutil
import subprocess
import sys
import zipfile
from concurrent.futures import ThreadPoolExecutor

import pytest

from launcher import ROOT
from launcher.environment import LIBRARIES

PROJECT = '[build-system]\nrequires = []\nbuild-backend = "backend"\nbackend-path = ["."]\n'
BACKEND = """
import shutil
def build_editable(folder, *settings, **more):
    shutil.copy("cvrptw-1-py3-none-any.whl", folder)
    return "cvrptw-1-py3-none-any.whl"
"""


def make_wheel(folder, name, version, files):
    about = f"{name}-{version}.dist-info"
    files = files | {
        f"{about}/METADATA": f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\n",
        f"{about}/WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
    }
    with zipfile.ZipFile(folder / f"{name}-{version}-py3-none-any.whl", "w") as wheel:
        for path, text in files.items():
            wheel.writestr(path, text)
        wheel.writestr(f"{about}/RECORD", "".join(f"{path},,\n" for path in [*files, f"{about}/RECORD"]))


class Checkout:
    def __init__(self, folder):
        self.index = folder / "index"
        self.index.mkdir()
        self.root = folder / "Niccolò D’Amato & figli"
        shutil.copytree(ROOT / "launcher", self.root / "launcher")
        shutil.copy(ROOT / "run.py", self.root)
        (self.root / "pyproject.toml").write_text(PROJECT)
        (self.root / "backend.py").write_text(BACKEND)
        (self.root / "cvrptw.py").write_text("import numba, sys; print(numba.version, *sys.argv[1:])")
        make_wheel(self.root, "cvrptw", 1, {"_cvrptw.pth": str(self.root)})

    def lock(self, version):
        (self.root / "launcher/requirements.lock").write_text(f"# [run]\nlibraries=={version}\n# [osrm]\n")

    def publish(self, version, code=""):
        files = {f"{name.replace('.', '/')}.py": "" for name in LIBRARIES}
        make_wheel(self.index, "libraries", version, files | {"numba.py": f"version = {version}\n{code}"})

    def start(self, *arguments):
        settings = {name: value for name, value in os.environ.items() if not name.startswith(("PIP_", "PYTHONPATH"))}
        settings |= {"PIP_CONFIG_FILE": os.devnull, "PIP_NO_INDEX": "1", "PIP_FIND_LINKS": self.index.as_uri()}
        command = [sys.executable, self.root / "run.py", *arguments]
        return subprocess.run(command, env=settings, cwd=self.index, capture_output=True, text=True, timeout=300)


@pytest.mark.skipif(os.name == "nt", reason="the install is cut off by a signal")
@pytest.mark.slow
def test_an_install_survives_a_kill_a_second_start_a_lost_connection_and_a_move(tmp_path):
    checkout = Checkout(tmp_path)
    checkout.lock(1)
    fuse = tmp_path / "fuse"
    fuse.touch()
    checkout.publish(1, f"import os\nif os.path.exists({str(fuse)!r}): os.kill(os.getppid(), 9)")
    assert checkout.start().returncode == -9
    fuse.unlink()
    next(checkout.root.glob(".venv/lib/*/site-packages/numba.py")).unlink()
    (checkout.root / ".venv/launcher/downloads/libraries-1-py3-none-any.whl").write_bytes(b"PK")

    with ThreadPoolExecutor() as windows:
        both = list(windows.map(checkout.start, ["first", "second"]))
    assert [ran.stdout for ran in both] == ["1 first\n", "1 second\n"]
    said = "".join(ran.stderr for ran in both)
    assert said.count("was cut off") == said.count("Installo le librerie") == said.count("Another window") == 1
    assert not (checkout.root / ".venv/launcher/downloads").exists()

    checkout.lock(2)
    offline = checkout.start()
    assert offline.returncode == 1 and "libraries==2" in offline.stderr and "HTTPS_PROXY" in offline.stderr
    checkout.lock(1)
    assert (checkout.start().stdout, checkout.start().stderr) == ("1\n", "")

    checkout.lock(2)
    checkout.publish(2)
    checkout.root = checkout.root.rename(tmp_path / "moved")
    assert checkout.start().stdout == "2\n"


def test_an_unfit_computer_is_refused_before_anything_is_installed(tmp_path):
    checkout = Checkout(tmp_path)
    with (checkout.root / "launcher/computer.py").open("a") as source:
        source.write("BYTES_NEEDED = 10**18\n")
    ran = checkout.start()
    assert ran.returncode == 1 and "Libera spazio" in ran.stderr and "Make room" in ran.stderr
    assert not (checkout.root / ".venv/pyvenv.cfg").exists()


@pytest.mark.slow
def test_a_library_that_windows_blocks_is_named_so_and_not_installed_again(tmp_path):
    checkout = Checkout(tmp_path)
    checkout.lock(1)
    policy = tmp_path / "policy"
    policy.touch()
    refusal = "DLL load failed while importing x: Un criterio di controllo dell'applicazione ha bloccato il file."
    checkout.publish(1, f"import os\nif os.path.exists({str(policy)!r}): raise ImportError({refusal!r})")
    first, second = checkout.start(), checkout.start()
    for ran in (first, second):
        assert ran.returncode == 1 and "Windows has blocked" in ran.stderr and "Visual C++" not in ran.stderr
    policy.unlink()
    third = checkout.start()
    assert third.stdout == "1\n" and "Installing" not in second.stderr + third.stderr
    assert checkout.start().stderr == ""
