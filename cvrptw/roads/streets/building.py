"""From an extract to its index."""

import sqlite3
from collections.abc import Callable, Iterable
from contextlib import closing
from pathlib import Path

import numpy as np

from cvrptw.folders import replace_file
from cvrptw.model import Fact, InputError, Problem
from cvrptw.model.errors import system_cause
from cvrptw.roads.streets.database import FILE_NAME, SCHEMA, Bounds, packed
from cvrptw.roads.streets.extract import Extract, MapHouse, MapLine, MapPlace
from cvrptw.roads.streets.geometry import Points
from cvrptw.roads.streets.territory import NO_TOWN, Territory, TownIds

_SCRATCH = """
PRAGMA journal_mode = OFF;
CREATE TEMP TABLE read_houses (street, number, city, postcode, lat, lon);
CREATE TEMP TABLE line_middles (street, line, lat, lon);
"""
_BYTES_PER_FEATURE = 150
"""Roughly, in a packed extract. It serves only to move the bar."""
_FEATURES_PER_REPORT = 5000
_SHARE_FOR_READING = 0.8


def build_index(
    extract: Path, folder: Path, on_progress: Callable[[Fact, float], object] = lambda doing, share: None
) -> None:
    """Write the extract's index into the folder. If that fails, an index that was there is left as it was."""
    doing = Fact("indexing-streets")
    unfinished = folder / f"{FILE_NAME}.part"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        unfinished.unlink(missing_ok=True)
        try:
            with closing(sqlite3.connect(unfinished)) as database, database:
                database.executescript(_SCRATCH + SCHEMA)
                _fill(database, extract, lambda share: on_progress(doing, share))
            replace_file(unfinished, folder / FILE_NAME)
        finally:
            unfinished.unlink(missing_ok=True)
    except OSError as error:
        cause = Fact("cannot-open-map", cause=system_cause(error))
        raise InputError(Problem(cause, str(error.filename or extract))) from error
    except sqlite3.Error as error:
        raise InputError(Problem(Fact("index-unusable", detail=str(error)), str(folder))) from error
    except (RuntimeError, ValueError) as error:
        cause = Fact("not-an-extract", detail=str(error))
        raise InputError(Problem(cause, extract.name)) from error
    on_progress(doing, 1.0)


def _fill(database: sqlite3.Connection, path: Path, on_progress: Callable[[float], object]) -> None:
    on_progress(0.0)
    extract = Extract(path)
    expected = path.stat().st_size / _BYTES_PER_FEATURE
    places = []
    for count, feature in enumerate(extract.features(), 1):
        if isinstance(feature, MapLine):
            _write_line(database, feature)
        elif isinstance(feature, MapHouse):
            _write_houses(database, [feature])
        else:
            places.append(feature)
        if count % _FEATURES_PER_REPORT == 0:
            on_progress(_SHARE_FOR_READING * count / max(count, expected))
    boundaries, houses = extract.outlines()
    _write_houses(database, houses)
    on_progress(_SHARE_FOR_READING)

    bounds = Bounds(*database.execute("SELECT min(south), min(west), max(north), max(east) FROM lines").fetchone())
    if None in bounds:
        raise InputError(Problem(Fact("map-without-streets"), path.name))
    database.execute("INSERT INTO bounds VALUES (?, ?, ?, ?)", bounds)
    middles = database.execute("SELECT city, avg(lat), avg(lon) FROM read_houses WHERE city != '' GROUP BY city")
    cities = {city: (lat, lon) for city, lat, lon in middles}
    territory = Territory(boundaries, places, cities, bounds)
    _share_out(database, territory, {city: territory.town_named(city, at) for city, at in cities.items()})


def _write_line(database: sqlite3.Connection, line: MapLine) -> None:
    street = line.names[0] if line.names else ""
    box = (*line.points.min(axis=0).tolist(), *line.points.max(axis=0).tolist())
    row = (street, line.kind, line.rank, *box, packed(line.points))
    line_id = database.execute("INSERT INTO lines VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?)", row).lastrowid
    if street:
        middle = (line.points[(len(line.points) - 1) // 2] + line.points[len(line.points) // 2]) / 2
        database.execute("INSERT INTO line_middles VALUES (?, ?, ?, ?)", (street, line_id, *middle.tolist()))
        database.executemany("REPLACE INTO spellings VALUES (?, ?)", [(street, name) for name in line.names[1:]])


def _write_houses(database: sqlite3.Connection, houses: Iterable[MapHouse]) -> None:
    database.executemany("INSERT INTO read_houses VALUES (?, ?, ?, ?, ?, ?)", houses)


def _points(database: sqlite3.Connection, table: str) -> Points:
    return np.fromiter(database.execute(f"SELECT lat, lon FROM {table} ORDER BY rowid"), np.dtype((float, 2)))


def _share_out(database: sqlite3.Connection, territory: Territory, town_by_city: dict[str, int]) -> None:
    """Give every house, named line and place to its town."""
    houses = _points(database, "read_houses")
    lines = _points(database, "line_middles")
    points = np.concatenate([houses, lines, np.reshape([(p.lat, p.lon) for p in territory.places], (-1, 2))])
    stated = np.full(len(points), NO_TOWN)
    cities = database.execute("SELECT city FROM read_houses ORDER BY rowid")
    stated[: len(houses)] = [town_by_city.get(city, NO_TOWN) for (city,) in cities]
    of_houses, of_lines, of_places = np.split(territory.towns_at(points, stated), np.cumsum([len(houses), len(lines)]))

    # A house by the border may have its address in the next town, and is found under both.
    addressed_elsewhere = np.where(stated[: len(houses)] == of_houses, NO_TOWN, stated[: len(houses)])
    copy_house = (
        "INSERT INTO houses SELECT ?, street, number, lat, lon, 0 FROM read_houses WHERE rowid = ? AND street != ''"
    )
    copy_postcode = "REPLACE INTO postcodes SELECT postcode, ? FROM read_houses WHERE rowid = ? AND postcode != ''"
    _for_each_row(database, copy_house, of_houses)
    _for_each_row(database, copy_house, addressed_elsewhere)
    _for_each_row(database, copy_postcode, np.where(addressed_elsewhere == NO_TOWN, of_houses, addressed_elsewhere))
    _for_each_row(database, "INSERT INTO town_lines SELECT ?, street, line FROM line_middles WHERE rowid = ?", of_lines)

    for number, town in enumerate(territory.towns):
        lat, lon = map(float, town.centre)
        database.execute("INSERT INTO towns VALUES (?, ?, ?, ?, ?)", (number, town.names[0], town.istat, lat, lon))
        _write_place(database, MapPlace(town.names, "municipality", lat, lon), number)
        if town.postcode:
            database.execute("REPLACE INTO postcodes VALUES (?, ?)", (town.postcode, number))
    for place, number in zip(territory.places, of_places.tolist(), strict=True):
        if number != NO_TOWN:
            _write_place(database, place, number)


def _for_each_row(database: sqlite3.Connection, statement: str, towns: TownIds) -> None:
    database.executemany(statement, ((town, row) for row, town in enumerate(towns.tolist(), 1) if town != NO_TOWN))


def _write_place(database: sqlite3.Connection, place: MapPlace, town: int) -> None:
    rows = [(name, place.kind, town, place.lat, place.lon) for name in place.names]
    database.executemany("INSERT INTO places VALUES (?, ?, ?, ?, ?)", rows)
