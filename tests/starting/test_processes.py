import os
import subprocess
import sys

import pytest

from cvrptw.roads.streets import StreetIndex, build_index, extract
from tests.roads.test_osrm import MAP

CHILD = """
import os, stat, time
from cvrptw.processes import exit_with_parent
exit_with_parent(on_input=lambda: print("heard", flush=True))
print("input is a pipe:", stat.S_ISFIFO(os.fstat(0).st_mode), flush=True)
time.sleep(600)
"""


def test_a_child_hears_its_parent_on_a_pipe_that_libraries_cannot_find():
    with subprocess.Popen([sys.executable, "-c", CHILD], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as child:
        assert child.stdout.readline().strip() == b"input is a pipe: False"
        assert child.communicate(b"stop", timeout=60)[0].strip() == b"heard"
    assert child.returncode == 0


@pytest.mark.parametrize("code_page", ["cp850", "cp1252"])
def test_a_console_that_lacks_a_letter_still_gets_the_message(code_page):
    command = [sys.executable, "-m", "cvrptw", "solve", "Łódź città.csv", "--language", "it"]
    ran = subprocess.run(command, env=os.environ | {"PYTHONIOENCODING": code_page}, capture_output=True)
    assert ran.returncode == 2 and "?ód? città.csv" in ran.stderr.decode(code_page)


def test_a_map_is_indexed_under_an_accented_name_without_osmium_opening_it(tmp_path, monkeypatch):
    folder = tmp_path / "Niccolò D’Amato #1 100%"
    folder.mkdir()
    (folder / "città.osm").write_bytes(MAP.read_bytes())
    build_index(MAP, tmp_path)
    monkeypatch.setattr(extract, "_OPENS_ANY_NAME", False)
    monkeypatch.setattr("osmium.io.File.__init__", None)
    build_index(folder / "città.osm", folder)
    assert StreetIndex(folder).bounds == StreetIndex(tmp_path).bounds
