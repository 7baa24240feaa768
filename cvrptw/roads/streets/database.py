"""The index file."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

import numpy as np

from cvrptw.model import Fact, InputError, Problem
from cvrptw.roads.streets.geometry import Points

FILE_NAME = "streets-1.sqlite3"
"""The number is the format's. A folder that holds only an older one is indexed again."""

SCHEMA = """
CREATE TABLE bounds (south, west, north, east);
CREATE TABLE towns (id INTEGER PRIMARY KEY, name, istat, lat, lon);
CREATE TABLE places (name, kind, town, lat, lon);
CREATE TABLE postcodes (postcode, town, PRIMARY KEY (postcode, town));
CREATE TABLE lines (id INTEGER PRIMARY KEY, street, kind, rank, south, west, north, east, points);
CREATE TABLE town_lines (town, street, line, PRIMARY KEY (town, street, line)) WITHOUT ROWID;
CREATE TABLE spellings (street, spelling, PRIMARY KEY (street, spelling)) WITHOUT ROWID;
CREATE TABLE houses (town, street, number, lat, lon, is_registered);
CREATE INDEX lines_by_rank ON lines (rank, south, north, west, east);
CREATE INDEX houses_by_street ON houses (town, street);
"""
_STEPS_PER_DEGREE = 10_000_000


class Bounds(NamedTuple):
    south: float
    west: float
    north: float
    east: float

    def holds(self, lat: float, lon: float) -> bool:
        return self.south <= lat <= self.north and self.west <= lon <= self.east


def has_index(folder: Path) -> bool:
    return (folder / FILE_NAME).is_file()


@contextmanager
def opened(path: Path) -> Iterator[sqlite3.Connection]:
    """One transaction on an index that exists. No connection is kept, so any thread may ask and the file may go."""
    # Path.as_uri would make a host of a network drive's server, and SQLite refuses hosts.
    address = f"file:{quote(os.fsencode(path), safe='')}?mode=rw"
    try:
        with closing(sqlite3.connect(address, uri=True, timeout=30)) as database, database:
            yield database
    except sqlite3.DatabaseError as error:
        raise InputError(Problem(Fact("index-unusable", detail=str(error)), str(path))) from error


def packed(points: Points) -> bytes:
    return np.rint(points * _STEPS_PER_DEGREE).astype("<i4").tobytes()


def unpacked(content: bytes) -> Points:
    return np.asarray(np.frombuffer(content, "<i4").reshape(-1, 2) / _STEPS_PER_DEGREE)
