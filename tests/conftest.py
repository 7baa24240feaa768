import gc
import os
import sys
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import pytest

ROOT = Path(__file__).parent.parent
os.environ.setdefault("CVRPTW_CACHE", str(ROOT / ".cvrptw_cache"))
os.environ["PYTHONPATH"] = str(ROOT)
# Each test has a data folder of its own. This one is for whatever runs between tests, or outlasts its test.
_SPARE_HOME = TemporaryDirectory(prefix="cvrptw-tests-", ignore_cleanup_errors=True)
os.environ["CVRPTW_HOME"] = _SPARE_HOME.name
_NEVER_SOLVE = {"files", "model", "starting", "store", "timetable", "wording"}
# No test may reach the sites that offer maps.
os.environ.update(CVRPTW_EXTRACTS_URL="", CVRPTW_GEOFABRIK_URL="")

from cvrptw import check, read_routes  # noqa: E402
from cvrptw.cli import main  # noqa: E402
from cvrptw.files.day import read_sample  # noqa: E402
from cvrptw.files.samples import CASE_STUDY, PENINSULA_RULES  # noqa: E402
from cvrptw.roads.programs import installed_programs  # noqa: E402
from cvrptw.solve import solve  # noqa: E402
from cvrptw.solve.warmup import warm_up_both  # noqa: E402


@pytest.fixture(autouse=True)
def _own_home(tmp_path, monkeypatch):
    monkeypatch.setenv("CVRPTW_HOME", str(tmp_path / "home"))
    for name in ("OSRM_URL", "OSRM_MAP", "GEOCODER_URL", "PASSWORD", "ALLOWED_HOSTS"):
        monkeypatch.delenv(f"CVRPTW_{name}", raising=False)


def pytest_collection_finish():
    """Keep the garbage collector from walking all that was imported, again and again."""
    gc.freeze()
    gc.set_threshold(20_000)


def pytest_itemcollected(item):
    if item.path.parent.name == "browser":
        item.add_marker("slow")


@pytest.fixture(scope="session")
def compiled_search():
    warm_up_both()


@pytest.fixture(autouse=True)
def _search_where_it_is_used(request):
    if request.path.parent.name not in _NEVER_SOLVE:
        request.getfixturevalue("compiled_search")


@pytest.fixture(scope="session")
def case_study():
    return read_sample(CASE_STUDY)


@pytest.fixture(scope="session")
def published(case_study):
    return check(case_study, read_routes(CASE_STUDY.file("published_routes"), case_study))


@pytest.fixture(scope="session")
def courier_plan(compiled_search):
    """The peninsula with every kind of rule, planned briefly."""
    day = read_sample(PENINSULA_RULES)
    return replace(solve(day, iterations=4000), warnings=())


class Ran(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def cli(capsys, monkeypatch):
    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["cvrptw", *map(str, arguments)])
        with pytest.raises(SystemExit) as ended:
            main()
        return Ran(ended.value.code, *capsys.readouterr())

    return run


@pytest.fixture(scope="session")
def programs():
    if not (found := installed_programs()):
        assert not os.environ.get("CI"), "OSRM must be installed in CI"
        pytest.skip("OSRM is not installed: see docs/install.md")
    return found
