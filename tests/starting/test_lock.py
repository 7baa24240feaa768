import re
import tomllib

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from launcher import ROOT
from launcher.lock import LOCK, for_any_python, read_lock


def test_the_lock_holds_exact_versions_and_no_address_or_path():
    assert all(re.fullmatch(r"[\w-]+==[\w.]+( ?;.*)?", pin) for pins in read_lock().values() for pin in pins)
    assert not re.search(r"[/\\@]", LOCK.read_text())


def test_the_lock_meets_the_requirements():
    """`python -m launcher relock` mends a failure."""
    lock = read_lock()
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())
    extras = project["project"]["optional-dependencies"]
    listed = [line for line in (ROOT / "requirements.txt").read_text().splitlines() if not line.startswith("#")]
    assert lock["osrm"] == [line for line in listed if line.startswith("osrm")]
    wanted = {"run": [*listed, *project["build-system"]["requires"]], "test": extras["test"], "lint": extras["lint"]}
    for section, lines in wanted.items():
        pins = [Requirement(pin) for pin in lock["run"] + lock[section]]
        for needed in (Requirement(line) for line in lines if line not in lock["osrm"]):
            versions = [str(pin.specifier)[2:] for pin in pins if pin.name == canonicalize_name(needed.name)]
            assert versions and all(version in needed.specifier for version in versions), needed


def test_osrm_is_fetched_beside_a_python_too_old_for_its_wheel():
    windows = {"python_version": "3.11", "sys_platform": "win32", "platform_machine": "AMD64"}
    pins = map(Requirement, for_any_python(read_lock()["osrm"]))
    assert [str(pin.specifier) for pin in pins if pin.marker.evaluate(windows)] == ["==0.3.0"]
