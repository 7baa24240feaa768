"""Input past the stated limits is refused clearly, in a process that may use 1 GB."""

import os
import subprocess
import sys
import zipfile

import openpyxl
import pytest

resource = pytest.importorskip("resource", reason="this system cannot cap a process's memory")
SMALL = "id,type,lat,lon\nD,depot,40.9,14.4\nA,,40.8,14.4\n"


def too_many_stops(folder):
    (folder / "day").write_text(SMALL + "".join(f"S{n},,40.8,14.4\n" for n in range(5000)))


def millions_of_rows(folder):
    (folder / "day").write_text(SMALL + "S,,40.8,14.4\n" * 5_000_000)


def one_endless_line(folder):
    (folder / "day").write_text("a," * 30_000_000)


def too_large_a_file(folder):
    with (folder / "day").open("wb") as file:
        file.truncate(3 * 2**30)


def a_workbook_that_swells(folder):
    with (
        zipfile.ZipFile(folder / "day", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book,
        book.open("xl/sharedStrings.xml", "w") as part,
    ):
        for _ in range(210):
            part.write(bytes(2**20))


def a_cell_far_away(folder):
    book = openpyxl.Workbook()
    book.active["A1"], book.active["XFD1048576"] = "id", 1
    book.save(folder / "day")


def too_many_vehicles(folder):
    (folder / "day").write_text(SMALL)
    (folder / "fleet").write_text("name,count,capacity_kg\nvan,1000000000,1000\n")
    return ["--fleet", "fleet"]


def too_wide_a_matrix(folder):
    (folder / "day").write_text(SMALL)
    (folder / "times").write_text(("1," * 100_000 + "1\n") * 3)
    return ["--matrix", "times"]


@pytest.mark.parametrize(
    ("make", "refusal"),
    [
        (too_many_stops, "the limit is 5,000 stops"),
        (millions_of_rows, "the limit is 5,000 stops"),
        (one_endless_line, "a line is longer"),
        (too_large_a_file, "the limit is 200 MB"),
        (a_workbook_that_swells, "unpacked; the limit is 200 MB"),
        (a_cell_far_away, "far outside the table"),
        (too_many_vehicles, "the limit is 500"),
        (too_wide_a_matrix, "the limit is 5,000 stops"),
    ],
)
@pytest.mark.slow
def test_refused_under_a_memory_cap(make, refusal, tmp_path):
    def cap():
        if sys.platform == "linux":
            resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))

    command = [sys.executable, "-m", "cvrptw", "solve", "day", *(make(tmp_path) or [])]
    settings = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    done = subprocess.run(command, cwd=tmp_path, env=settings, preexec_fn=cap, capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (2, "") and refusal in done.stderr, done.stderr
