"""A file of zones: a table, or GeoJSON outlines with the same properties."""

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import PurePath
from typing import NamedTuple

from cvrptw.columns import ZONE_FIELDS
from cvrptw.files.cells.numbers import CellError, is_no
from cvrptw.files.cells.times import Clock, span_in_the_day
from cvrptw.files.cells.weekdays import weekdays
from cvrptw.files.cells.window_phrases import Range
from cvrptw.files.cells.words import yes_or_no
from cvrptw.files.lists.afternoons import in_the_afternoon
from cvrptw.files.lists.rows import begins_as_a_total
from cvrptw.files.options import ReadOptions
from cvrptw.files.sheets import read_sheets
from cvrptw.files.sheets.sheet import Cell, text_of
from cvrptw.files.source import File, Source, load
from cvrptw.files.tables.headers import meaning
from cvrptw.files.tables.reading import pick_sheet, read_table
from cvrptw.files.tables.table import Column, Table, TableRow
from cvrptw.files.zone_doubts import fleet_doubts, membership_doubts, named_as_in, town_doubts
from cvrptw.files.zone_outlines import Feature, is_geojson, read_features
from cvrptw.model import Day, Fact, InputError, Problem, Window, Words, Zone
from cvrptw.model.towns import is_known_town
from cvrptw.model.units import DAY, HOUR
from cvrptw.model.words import folded
from cvrptw.model.zones import Polygon, joined_up, names_in

SHEET_NAMES = "zones, zone, zona, ztl"
_DAYTIME = Window(5 * HOUR, 21 * HOUR)
_FIGURE = re.compile(r"[\d.,]+( ?[^\W\d]+)?")
_OF_THE_DRAWING = re.compile(r"stroke.*|fill.*|marker.*|style.*|icon.*|colou?r|shape .*|(f|g|object ?|osm )?id")
"""Properties that map editors add to every feature."""


class ListedZone(NamedTuple):
    zone: Zone
    source: Words
    row: int | None


class ZoneFile(NamedTuple):
    listed: tuple[ListedZone, ...]
    warnings: tuple[Problem, ...]

    @property
    def zones(self) -> tuple[Zone, ...]:
        return tuple(each.zone for each in self.listed)


def with_zones(day: Day, file: File, options: ReadOptions) -> Day:
    """Give the day the file's zones in place of its own, with a warning for whatever they name that it lacks."""
    read = read_zones(file, options)
    zones = []
    warnings = [*day.warnings, *read.warnings]
    for listed, source, row in read.listed:
        zones.append(zone := named_as_in(day, listed))
        warnings += [Problem(fact, source, row) for fact in (*town_doubts(day, zone), *fleet_doubts(day, zone))]
    day = replace(day, zones=tuple(zones))
    return replace(day, warnings=(*warnings, *map(Problem, membership_doubts(day))))


def read_zones(file: File, options: ReadOptions | None = None) -> ZoneFile:
    """Read the zones with their names as typed. All the file's problems are raised together."""
    source = load(file)
    tables = _feature_tables(source) if is_geojson(source) else [(_table(source, options or ReadOptions()), ())]
    found: dict[str, ListedZone] = {}
    problems: list[Problem] = []
    warnings: list[Problem] = []
    for table, outline in tables:
        for record in table.records:
            known = len(table.problems)
            try:
                zone = _zone(table, record, outline)
                if len(table.problems) == known:
                    _add(found, ListedZone(zone, table.file, record.row or None))
            except InputError as error:
                table.problems += [] if len(table.problems) > known else [table.at(record, "", error.fact)]
        problems += table.problems
        warnings += table.warnings
    if problems:
        # The flags that answer a question are the list's and the fleet's.
        raise InputError(*(replace(problem, choices=(), word="") for problem in problems))
    if not found:
        warnings.append(Problem(Fact("no-zones"), source.name))
    return ZoneFile(tuple(found.values()), tuple(dict.fromkeys(warnings)))


def _table(source: Source, options: ReadOptions) -> Table:
    sheet = pick_sheet(read_sheets(source, options.encoding), ZONE_FIELDS, SHEET_NAMES)[0]
    table = read_table(sheet, ZONE_FIELDS, options)
    if not table.used.keys() & {"name", "towns"}:
        raise InputError(Problem(Fact("zone-columns"), table.file))
    # A column that is not understood may hold a rule, whatever its cells look like.
    unused = [column.header for column in table.columns if column.example and not column.field]
    table.warnings = [each for each in table.warnings if not each.fact.kind.endswith("-unused")]
    table.warnings += [Problem(Fact("zone-columns-unused", headers=unused), table.file)] if unused else []
    totals = [record for record in table.records if _is_total(record)]
    table.warnings += [Problem(Fact("sum-left-out"), table.file, record.row) for record in totals]
    table.records = [record for record in table.records if record not in totals]
    return table


def _is_total(record: TableRow) -> bool:
    """Tell a row of totals from a zone that is called like one, by its having nothing but figures."""
    label, *others = [text for text in map(text_of, record.whole) if text] or [""]
    return begins_as_a_total(label) and not is_known_town(label, None) and all(map(_FIGURE.fullmatch, others))


def _feature_tables(source: Source) -> Iterator[tuple[Table, tuple[Polygon, ...]]]:
    for number, feature in enumerate(read_features(source), 1):
        table = _as_table(feature, f"{PurePath(source.name).stem} {number}")
        used = {column.header for column in table.columns}
        unused = [key for key in feature.properties if key not in used and not _OF_THE_DRAWING.fullmatch(folded(key))]
        table.warnings += [Problem(Fact("zone-columns-unused", headers=unused), source.name)] if unused else []
        yield table, feature.outline


def _as_table(feature: Feature, spare_name: str) -> Table:
    """Make a table of one row from a feature's properties."""
    meanings = [(found, key) for key in feature.properties if (found := meaning(key, ZONE_FIELDS))]
    best_last = sorted(meanings, key=lambda each: -each[0].rank)
    columns = {found.field: Column(key, found.field, found.unit) for found, key in best_last}
    cells = {name: feature.properties[column.header] for name, column in columns.items()}
    cells["name"] = cells.get("name") or cells.get("towns") or spare_name
    return Table(feature.label, ZONE_FIELDS, list(columns.values()), [TableRow(0, cells)])


def _zone(table: Table, record: TableRow, outline: tuple[Polygon, ...]) -> Zone:
    def names(field: str) -> list[str]:
        return [] if is_no(record.cell(field)) else table.read(record, field, _names) or []

    return Zone(
        name=record.text("name") or record.text("towns"),
        towns=tuple(town for name in names("towns") for town in _towns_in(name)),
        outline=outline,
        hours=_hours(table, record),
        closed_to=frozenset(names("closed_to")),
        days=table.read(record, "days", weekdays) or frozenset(),
        parking=table.length(record, "parking_min"),
        driver=table.read(record, "driver", text_of) or "",
        substitute=table.read(record, "substitute", text_of) or "",
        is_made_up=bool(table.read(record, "made_up", yes_or_no)),
    )


def _names(cell: Cell) -> list[str]:
    return names_in(text_of(cell.replace("\n", ",") if isinstance(cell, str) else cell))


def _towns_in(text: str) -> list[str]:
    """Part "Agerola e Pimonte", but not "Cancello e Arnone"."""
    parts = re.split(r"\s+(?:e|ed|and|[-–&+])\s+|(?<=\w\w)\s*/\s*", text)
    is_one = len(parts) == 1 or is_known_town(text, None) or not any(is_known_town(part, None) for part in parts)
    return [text] if is_one else parts


def _hours(table: Table, record: TableRow) -> tuple[Window, ...]:
    if hours := table.read(record, "hours", spells):
        return hours
    start, end = (table.read(record, name, Clock().time) for name in ("opens", "closes"))
    try:
        return _as_spells([(start, end)])
    except CellError as error:
        raise InputError(error.fact) from error


def spells(cell: Cell) -> tuple[Window, ...]:
    """Read access hours, such as "7-9 e 14-16", "entro le 10" or "20:00-10:00". Any time gives none."""
    clock = Clock()
    try:
        ranges = clock.ranges(cell)
    except CellError as error:
        raise CellError(Fact("not-access-hours", text=text_of(cell))) from error
    found = _as_spells([in_the_afternoon(edges, clock.plain_times(cell), _DAYTIME) for edges in ranges])
    if len(found) > 2:
        raise CellError(Fact("three-spells", text=text_of(cell)))
    return found


def _as_spells(ranges: list[Range]) -> tuple[Window, ...]:
    found = []
    for start, end in ranges:
        # Many old centres admit vans from the evening until the next morning.
        is_overnight = start and end and end <= 12 * HOUR < 17 * HOUR <= start
        found.append(span_in_the_day(start, end + DAY if end and is_overnight else end, None))
    return () if Window() in found else joined_up(found)


def _add(found: dict[str, ListedZone], listed: ListedZone) -> None:
    """Add a zone. One that repeats a name with the same rules is another part of that zone."""
    zone = listed.zone
    first = found.setdefault(folded(zone.name), listed)
    if first is listed:
        return
    if replace(zone, name=first.zone.name, towns=first.zone.towns, outline=first.zone.outline) != first.zone:
        raise InputError(Fact("zone-repeated", zone=zone.name))
    whole = replace(first.zone, towns=first.zone.towns + zone.towns, outline=first.zone.outline + zone.outline)
    found[folded(zone.name)] = first._replace(zone=whole)
