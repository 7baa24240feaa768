"""Preparing a made-up province, and timing 300 addresses on it: python -m tests.benchmarks.area [EXTRACT].

The extract is written to EXTRACT, unless it is there from an earlier run.
"""

import os
import random
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import contextmanager, suppress
from itertools import product
from pathlib import Path

import psutil

from cvrptw.files.day import Files, Reading
from cvrptw.files.options import ReadOptions
from cvrptw.files.source import Source
from cvrptw.jobs.maps import start_map_job
from cvrptw.model import Position
from cvrptw.roads.area import in_use
from cvrptw.roads.area.preparing import GivenFile, Order
from cvrptw.roads.area.stored import area_map
from cvrptw.roads.estimate import kilometres
from tests.roads.made_up_maps import Town, write_extract

ADDRESSES = 300
HEADS = ("Borgo", "Castel", "Monte", "Valle", "Rocca", "Ponte", "Selva", "Torre", "Campo", "Isola")
TAILS = ("finto", "bruma", "quieto", "sereno", "ventoso", "lontano", "dorato", "gelido", "nuvola", "muschio")
TAILS += ("rugiada", "tuono", "zefiro", "cobalto", "ambra")
TOWNS = [
    Town(head + tail, 45 + row * 0.06, 10 + column * 0.07, streets=30)
    for (row, head), (column, tail) in product(enumerate(HEADS), enumerate(TAILS))
]


@contextmanager
def measured(name):
    """Prints the time, the processor time and the sampled peak memory of this process and all below it."""
    peak = 0
    done = threading.Event()
    root = psutil.Process()

    def family():
        return [root, *root.children(recursive=True)]

    def processor_seconds():
        return sum(sum(process.cpu_times()[:4]) for process in family())

    def watch():
        nonlocal peak
        while not done.wait(0.2):
            with suppress(psutil.Error):
                peak = max(peak, sum(process.memory_info().rss for process in family()))

    began = time.perf_counter()
    used = processor_seconds()
    threading.Thread(target=watch, daemon=True).start()
    yield
    seconds = time.perf_counter() - began
    done.set()
    print(f"| {name} | {seconds:.1f} s | {processor_seconds() - used:.1f} s | {peak / 2**20:,.0f} MB |", flush=True)


def addresses(seed):
    """A list spread over the whole province, and where each address truly is."""
    draw = random.Random(seed)
    rows = ["id,type,address,town"]
    doors = []
    for number in range(ADDRESSES + 1):
        town = draw.choice(TOWNS)
        street = draw.randrange(town.streets)
        house = draw.randrange(1, 2 * town.streets - 1)
        typed = town.street(street).replace("Via ", draw.choice(["Via ", "V. ", "via "]))
        rows.append(f"{number},{'delivery' if number else 'depot'},{typed} {house},{town.name}")
        doors.append(Position(*town.house(street, house)))
    return Source("list.csv", "\n".join(rows).encode()), doors


def time_a_list(name, seed):
    source, doors = addresses(seed)
    with measured(name):
        day = Reading(Files(deliveries=source), ReadOptions()).day(in_use.roads())
    assert len(day.from_roads) == len(doors) and day.legs.metres is not None
    assert all(kilometres(place.position, door) < 0.05 for place, door in zip(day.places, doors, strict=True))


def main(scratch):
    extract = Path(sys.argv[1]) if sys.argv[1:] else scratch / "province.osm.pbf"
    if not extract.exists():
        # In another process, so that its memory is not counted below.
        subprocess.run([sys.executable, "-m", __spec__.name, "--write", extract], check=True)
    os.environ["CVRPTW_HOME"] = str(scratch)
    print("| | Time | Processor time | Peak memory |\n|---|---|---|---|")
    with measured("Prepare the map"):
        job = start_map_job(Order(GivenFile(extract.name, extract.read_bytes())))
        job.finished.wait()
    assert job.succeeded, str(job.failure)
    with in_use.maps_open(None, print):
        time_a_list(f"{ADDRESSES} addresses to a matrix, starting OSRM", seed=1)
        time_a_list(f"{ADDRESSES} other addresses, with OSRM running", seed=2)
    prepared = sum(path.stat().st_size for path in area_map().folder.rglob("*"))
    print(f"The extract is {extract.stat().st_size / 1e6:.0f} MB, and the prepared map {prepared / 1e6:.0f} MB.")


if __name__ == "__main__":
    if sys.argv[1:2] == ["--write"]:
        write_extract(sys.argv[2], TOWNS, bends=6, sheds=6)
    else:
        with tempfile.TemporaryDirectory() as temporary:
            main(Path(temporary))
