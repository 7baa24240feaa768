"""From the morning's files to a day."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from cvrptw.files.exported import unpack_matrix, with_settings
from cvrptw.files.instances import is_instance, read_instance
from cvrptw.files.lists import fleet as fleet_file
from cvrptw.files.lists import traffic as traffic_file
from cvrptw.files.lists.deliveries import DeliveryList, delivery_table, read_deliveries
from cvrptw.files.matrix.layout import read_matrix
from cvrptw.files.matrix.leg_times import UNITS, Matrix
from cvrptw.files.matrix.matching import matrix_warnings, times_between
from cvrptw.files.options import ReadOptions
from cvrptw.files.samples import Sample, labelled_if_sample
from cvrptw.files.sheets import read_sheets
from cvrptw.files.sheets.sheet import Sheet
from cvrptw.files.source import File, load
from cvrptw.files.tables.headers import FLEET, TRAFFIC
from cvrptw.files.tables.table import pick_sheet, read_table
from cvrptw.files.unlisted_depot import unlisted_depot
from cvrptw.files.workbook import Parts, matrix_sheet, parts_of
from cvrptw.model import Day, InputError, Problem, Seconds, Stop
from cvrptw.roads.sources import Roads, placed, with_times_for


class NoTravelTimesError(InputError):
    """The list is sound, but has neither a matrix nor positions."""


@dataclass(frozen=True, kw_only=True)
class Files:
    deliveries: File
    matrix: File | None = None
    fleet: File | None = None
    traffic: File | None = None


def read_day(
    deliveries: File,
    matrix: File | None = None,
    fleet: File | None = None,
    traffic: File | None = None,
    *,
    options: ReadOptions | None = None,
) -> Day:
    """Read a delivery list, a workbook that holds the whole day, or a VRPLIB or Solomon instance.

    Without a matrix, times come from the road server in CVRPTW_OSRM_URL, or else are estimated.
    """
    files = Files(deliveries=deliveries, matrix=matrix, fleet=fleet, traffic=traffic)
    return day_from(files, options or ReadOptions(), Roads.from_environment())


def read_sample(sample: Sample) -> Day:
    traffic = sample.file("traffic")
    deliveries, matrix, fleet = map(sample.file, ("deliveries", "travel_times", "fleet"))
    day = read_day(deliveries, matrix, fleet, traffic if traffic.exists() else None)
    return replace(day, rules=replace(day.rules, parking=sample.parking))


def day_from(files: Files, options: ReadOptions, roads: Roads, usual: Day | None = None) -> Day:
    """`usual` lends its fleet and settings, and its depot if the files name none."""
    source = load(files.deliveries)
    if is_instance(source.content):
        parts = Parts(lists=[])
        day = read_instance(source.name, source.content, UNITS[options.matrix_unit] if options.matrix_unit else None)
    else:
        parts = parts_of(read_sheets(source, options.encoding), options)
        if files.matrix:
            parts = replace(parts, matrix=matrix_sheet(_sheets(files.matrix, options)), packed=None)
        day = _listed_day(parts, options, roads, usual)

    if sheets := _sheets(files.fleet, options) if files.fleet else parts.fleet:
        day = with_fleet(day, sheets, options)
    if sheets := _sheets(files.traffic, options) if files.traffic else parts.traffic:
        day = with_traffic(day, sheets, options)
    return labelled_if_sample(with_pins_resolved(day))


def with_fleet(day: Day, sheets: list[Sheet], options: ReadOptions) -> Day:
    fleet, warnings = fleet_file.read_fleet(pick_sheet(sheets, FLEET, fleet_file.SHEET_NAMES)[0], options, day.hours)
    return replace(day, fleet=fleet, warnings=(*day.warnings, *warnings))


def with_traffic(day: Day, sheets: list[Sheet], options: ReadOptions) -> Day:
    table = read_table(pick_sheet(sheets, TRAFFIC, traffic_file.SHEET_NAMES)[0], TRAFFIC, options)
    return replace(day, rules=replace(day.rules, traffic=traffic_file.traffic_from(table, options, day.hours)))


def with_matrix(day: Day, file: File, options: ReadOptions) -> Day:
    """The day's places as they are, with the times of a labelled matrix."""
    matrix = matrix_in(file, options)
    listed = DeliveryList(
        file="the list", depot=day.depot, hours=day.hours, stops=day.stops, rows={}, written_ids={}, warnings=()
    )
    if matrix.origins is None:
        raise InputError(Problem("the matrix has no labels, so upload it together with its list", matrix.file))
    seconds = _matched(matrix, day.places, listed)
    warnings = tuple(matrix_warnings(matrix, seconds, day.hours))
    return replace(day, matrix=seconds, estimated=frozenset(), from_roads=frozenset(), warnings=warnings)


def matrix_in(file: File, options: ReadOptions) -> Matrix:
    return read_matrix(matrix_sheet(_sheets(file, options)), options)


def _sheets(file: File, options: ReadOptions) -> list[Sheet]:
    return read_sheets(load(file), options.encoding)


def _listed_day(parts: Parts, options: ReadOptions, roads: Roads, usual: Day | None) -> Day:
    # A sample's depot is no one's real one.
    lender = None if usual and usual.depot.position and usual.depot.position.accuracy == "illustrative" else usual
    listed, matrix = _list_and_matrix(parts, options, lender)
    depot = listed.depot or unlisted_depot(listed, matrix, options, lender)
    places = placed([replace(depot, windows=(listed.hours,)), *listed.stops], roads)
    size = len(places)
    warnings = list(listed.warnings)
    if parts.packed:
        seconds = unpack_matrix(parts.packed, places)
    elif matrix:
        seconds = _matched(matrix, places, listed)
        warnings += matrix_warnings(matrix, seconds, listed.hours)
    else:
        _require_positions(places, listed)
        seconds = np.zeros((size, size), np.int32)
    day = Day(depot=places[0], stops=tuple(places[1:]), matrix=seconds, warnings=tuple(warnings))
    if parts.settings:
        day = with_settings(day, parts.settings)
    elif usual:
        day = replace(day, fleet=usual.fleet, rules=replace(usual.rules, overtime=()), estimate=usual.estimate)
    day = replace(day, estimate=options.estimate or day.estimate)
    return day if matrix or parts.packed else with_times_for(day, day.index, roads)


def _list_and_matrix(parts: Parts, options: ReadOptions, usual: Day | None) -> tuple[DeliveryList, Matrix | None]:
    """The problems of both files are told together."""
    problems: list[Problem] = []
    try:
        matrix = read_matrix(parts.matrix, options) if parts.matrix else None
    except InputError as error:
        matrix = None
        problems = list(error.problems)
    try:
        table = delivery_table(parts.lists, options)
        listed = read_deliveries(table, options, matrix.origins if matrix else None, usual.hours if usual else None)
    except InputError as error:
        raise InputError(*error.problems, *problems) from error
    if problems:
        raise InputError(*problems)
    return listed, matrix


def _matched(matrix: Matrix, places: Sequence[Stop], listed: DeliveryList) -> Seconds:
    if matrix.origins is None:
        if len(matrix.seconds) != len(places):
            cause = f"it has no labels and {len(matrix.seconds)} rows, but the depot and the stops are {len(places)}"
            raise InputError(Problem(cause, matrix.file))
        # The rows follow the list's, wherever the depot stands in it.
        order = np.argsort(np.argsort([listed.rows.get(place.id, 0) for place in places]))
        return matrix.seconds[np.ix_(order, order)]
    seconds, missing = times_between(matrix, places, listed.written_ids)
    if len(missing) >= max(3, len(places) - 1):
        examples = ", ".join(f'"{label}"' for label in matrix.origins[:3])
        cause = f'the labels ({examples}…) are not ids, names or addresses in {listed.file}, such as "{missing[-1].id}"'
        raise InputError(Problem(cause, matrix.file))
    if missing:
        causes = {place.id: f'"{place.id}" has no row and column in {matrix.file}' for place in missing}
        raise InputError(*(Problem(cause, listed.file, listed.rows.get(stop_id)) for stop_id, cause in causes.items()))
    return seconds


def _require_positions(places: Sequence[Stop], listed: DeliveryList) -> None:
    unplaced = [place for place in places if not place.position]
    if len(unplaced) >= max(2, len(places) - 1):
        cause = "there is no travel-time matrix, and the stops have no coordinates or towns to estimate times from"
        raise NoTravelTimesError(Problem(cause, listed.file))
    if unplaced:
        cause = "has no coordinates and no address in a known town; add them, or give a travel-time matrix"
        raise NoTravelTimesError(*(Problem(f"{p.label} {cause}", listed.file, listed.rows.get(p.id)) for p in unplaced))


def with_pins_resolved(day: Day) -> Day:
    """Spell each pin as the fleet does. One to an unknown vehicle stays, and explains itself in the plan."""
    pins = {pin: fleet_file.vehicle_named(pin, day.vehicles) or pin for pin in {s.vehicle for s in day.stops} - {""}}
    if all(typed == name for typed, name in pins.items()):
        return day
    return replace(day, stops=tuple(replace(stop, vehicle=pins.get(stop.vehicle, "")) for stop in day.stops))
