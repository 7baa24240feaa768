"""A quick run of the fuzzer, and what longer ones have found."""

import io
import struct
import subprocess
import sys

import pytest

from cvrptw import InputError, read_day
from cvrptw.model import towns
from tests.days import file
from tests.files.test_workbooks import zipped
from tests.roads.test_streets import REGISTER, indexed


def test_spoilt_files_and_addresses_give_a_day_or_an_input_error():
    pytest.importorskip("resource", reason="this system cannot cap a process's memory")
    ran = subprocess.run([sys.executable, "-m", "tests.files.fuzzing", "0", "300"], capture_output=True, text=True)
    assert ran.stdout == "300 inputs, 0 faults\n", ran.stderr


def test_a_time_with_thousands_of_decimals_is_an_input_error():
    with pytest.raises(InputError):
        read_day(file(f"id,type,lat,lon,opens\nD,depot,40.7,14,\nA,,40.8,14,9.{'1' * 5000}\nB,,40.9,14,x"))


def test_an_endless_address_is_searched_only_for_names_that_a_town_could_have():
    assert len(towns._candidates("1 " + "via " * 1000)) == towns._MOST_WORDS
    assert max(len(name.split()) for name in towns._gazetteer()) <= towns._MOST_WORDS


def test_a_register_whose_archive_points_before_its_start_is_an_input_error(tmp_path):
    archive = zipped("", {"a.csv": REGISTER}).content
    spoilt = archive[:-6] + struct.pack("<I", 10**7) + archive[-2:]
    with pytest.raises(InputError):
        indexed(tmp_path).add_register(io.BytesIO(spoilt))
