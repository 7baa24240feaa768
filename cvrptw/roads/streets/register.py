"""House numbers from ANNCSU, Italy's national register of addresses."""

import csv
import io
import lzma
import sqlite3
import zipfile
import zlib
from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path
from typing import IO, NamedTuple

from cvrptw.model import Fact, InputError, Problem
from cvrptw.model.errors import system_cause
from cvrptw.roads.streets.database import Bounds

COLUMNS = ("CODICE_ISTAT", "ODONIMO", "CIVICO", "ESPONENTE", "COORD_Y_COMUNE", "COORD_X_COMUNE")
_OPTIONAL_COLUMNS = ("SPECIFICITA", "METRICO")
"""A number's colour, and the number in metres that stands in place of `CIVICO` on some roads."""
_VOTERS = 15
"""How many of a town's numbers are asked which town of the map they lie in, where the map lacks its code."""
_NEAR_DEGREES = 0.001


class _Entry(NamedTuple):
    istat: str
    street: str
    number: str
    suffix: str
    lat: float
    lon: float


def add_register(database: sqlite3.Connection, source: Path | IO[bytes]) -> int:
    """Take the numbers that lie on the map, in place of those that an earlier file gave for the same towns."""
    name = Path(source if isinstance(source, Path) else str(getattr(source, "name", "ANNCSU"))).name
    bounds = Bounds(*database.execute("SELECT * FROM bounds").fetchone())
    database.execute("CREATE TEMP TABLE entries (istat, street, number, suffix, lat, lon)")
    try:
        on_the_map = (entry for entry in _entries(source, name) if bounds.holds(entry.lat, entry.lon))
        database.executemany("INSERT INTO entries VALUES (?, ?, ?, ?, ?, ?)", on_the_map)
    except OSError as error:
        raise InputError(Problem(Fact("cannot-read-register", cause=system_cause(error)), name)) from error
    except (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, RuntimeError, ValueError, csv.Error) as error:
        raise InputError(Problem(Fact("cannot-read-register", cause=str(error)), name)) from error
    database.execute("CREATE INDEX entries_by_town ON entries (istat)")
    codes = [code for (code,) in database.execute("SELECT DISTINCT istat FROM entries")]
    towns = {code: town for code in codes if (town := _town_of(database, code)) is not None}
    if not towns:
        raise InputError(Problem(Fact("register-off-the-map"), name))
    database.executemany("DELETE FROM houses WHERE is_registered AND town = ?", [(town,) for town in towns.values()])
    number = "rtrim(number || '/' || suffix, '/')"
    copy = f"INSERT INTO houses SELECT ?, street, {number}, lat, lon, 1 FROM entries WHERE istat = ?"
    return database.executemany(copy, [(town, code) for code, town in towns.items()]).rowcount


def as_register(database: sqlite3.Connection) -> bytes:
    """The numbers that came from the register, as a file of it. Empty if there are none."""
    rows = database.execute(
        "SELECT coalesce(nullif(istat, ''), name), street, number, '', houses.lat, houses.lon "
        "FROM houses JOIN towns ON towns.id = town WHERE is_registered"
    ).fetchall()
    text = io.StringIO()
    csv.writer(text, delimiter=";").writerows([COLUMNS, *rows] if rows else [])
    return text.getvalue().encode()


def _town_of(database: sqlite3.Connection, code: str) -> int | None:
    """The town with this code, or else the one with no code whose streets most of these numbers lie on."""
    if coded := database.execute("SELECT id FROM towns WHERE istat = ? AND istat != ''", [code]).fetchone():
        return int(coded[0])
    points = database.execute("SELECT lat, lon FROM entries WHERE istat = ?", [code]).fetchall()
    votes: Counter[int] = Counter()
    for lat, lon in points[:: 1 + len(points) // _VOTERS]:
        beside = database.execute(
            "SELECT DISTINCT town FROM towns JOIN town_lines ON town = towns.id JOIN lines ON lines.id = line "
            "WHERE istat = '' AND abs(towns.lat - :lat) + abs(towns.lon - :lon) < 0.2 "
            "AND south - :near < :lat AND :lat < north + :near AND west - :near < :lon AND :lon < east + :near",
            {"lat": lat, "lon": lon, "near": _NEAR_DEGREES},
        )
        votes.update(town for (town,) in beside)
    return next((town for town, _ in votes.most_common(1)), None)


def _entries(source: Path | IO[bytes], name: str) -> Iterator[_Entry]:
    with ExitStack() as files:
        stream = files.enter_context(source.open("rb")) if isinstance(source, Path) else source
        stream.seek(0)
        is_zip = stream.read(2) == b"PK"
        stream.seek(0)
        if not is_zip:
            yield from _rows(stream, name)
            return
        archive = files.enter_context(zipfile.ZipFile(stream))
        tables = [each for each in archive.namelist() if each.lower().endswith(".csv") and "__MACOSX" not in each]
        if not tables:
            raise _not_a_register(name, list(COLUMNS))
        for table in tables:
            yield from _rows(files.enter_context(archive.open(table)), name)


def _not_a_register(name: str, lacking: list[str]) -> InputError:
    return InputError(Problem(Fact("not-a-register", columns=lacking), name))


def _decoded(line: bytes) -> str:
    try:
        return line.decode("utf-8-sig")
    except UnicodeDecodeError:
        return line.decode("cp1252", "replace")


def _rows(stream: IO[bytes], name: str) -> Iterator[_Entry]:
    """Rows without coordinates, or without a number, are common and are passed over."""
    first = _decoded(stream.readline(10_000))
    delimiter = max(";,\t", key=first.count)
    headers = [header.strip("\"' \r\n").upper().replace("À", "A") for header in first.split(delimiter)]
    if lacking := [column for column in COLUMNS if column not in headers]:
        raise _not_a_register(name, lacking)
    columns = [headers.index(column) for column in COLUMNS]
    optional = [headers.index(column) if column in headers else None for column in _OPTIONAL_COLUMNS]
    for row in csv.reader(map(_decoded, stream), delimiter=delimiter):
        try:
            istat, street, number, suffix, lat, lon = (row[column].strip() for column in columns)
            colour, metres = ("" if column is None else row[column].strip() for column in optional)
            at = float(lat.replace(",", ".")), float(lon.replace(",", "."))
        except (IndexError, ValueError):
            continue
        if metres and not number.strip("0"):
            number = metres.replace(".", "")
        if street and number:
            is_red = colour.upper() in ("R", "ROSSO", "ROSSA")
            yield _Entry(istat.zfill(6), street, number, suffix + "R" * (is_red and suffix.upper() != "R"), *at)
