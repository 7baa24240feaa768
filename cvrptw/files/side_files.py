"""The files that come beside a list: a fleet, traffic, travel times and distances."""

from dataclasses import replace

from cvrptw.columns import TRAFFIC_FIELDS, VEHICLE_FIELDS
from cvrptw.files.lists import fleet as fleet_file
from cvrptw.files.lists import traffic as traffic_file
from cvrptw.files.lists.deliveries import DeliveryList
from cvrptw.files.matrix.for_list import matched
from cvrptw.files.matrix.layout import read_distances, read_matrix
from cvrptw.files.matrix.leg_times import Matrix, matrix_of
from cvrptw.files.matrix.legs import Legs
from cvrptw.files.matrix.lengths import with_lengths
from cvrptw.files.matrix.matching import labels_for, matrix_warnings
from cvrptw.files.options import ReadOptions
from cvrptw.files.sheets import read_sheets
from cvrptw.files.sheets.sheet import Sheet
from cvrptw.files.source import File, load
from cvrptw.files.tables.reading import pick_sheet, read_table
from cvrptw.files.workbook import distances_sheet, matrix_sheet
from cvrptw.model import Day, Fact, InputError, Problem, Travel


def with_fleet(day: Day, sheets: list[Sheet], options: ReadOptions) -> Day:
    fleet, warnings = fleet_file.read_fleet(pick_sheet(sheets, VEHICLE_FIELDS, fleet_file.SHEET_NAMES)[0], options, day)
    return replace(day, fleet=fleet, warnings=(*day.warnings, *warnings))


def with_traffic(day: Day, sheets: list[Sheet], options: ReadOptions) -> Day:
    table = read_table(pick_sheet(sheets, TRAFFIC_FIELDS, traffic_file.SHEET_NAMES)[0], TRAFFIC_FIELDS, options)
    return replace(day, rules=replace(day.rules, traffic=traffic_file.traffic_from(table, options, day.hours)))


def with_matrix(day: Day, file: File, options: ReadOptions) -> Day:
    """The day's places as they are, with the times of a labelled matrix."""
    matrix = matrix_in(file, options)
    if matrix.origins is None:
        raise InputError(Problem(Fact("matrix-needs-list"), matrix.file))
    legs = matched(matrix, day.places, list_of(day, labels_for(matrix, day)))
    return replace(with_new_times(day, legs), warnings=tuple(matrix_warnings(matrix, legs.seconds, day.hours)))


def with_distances(day: Day, file: File, options: ReadOptions) -> Day:
    """The day's places as they are, with the lengths of a labelled matrix."""
    distances = distances_in(file, options)
    if distances.origins is None:
        raise InputError(Problem(Fact("matrix-needs-list"), distances.file))
    return with_lengths(day, distances, list_of(day, labels_for(matrix_of(distances), day)))


def with_new_times(day: Day, legs: Travel) -> Day:
    """New travel times do not cost the lengths that were measured."""
    if day.legs.metres is not None and (legs.metres is None or legs.metres is day.legs.metres):
        legs = legs.with_metres(day.legs.metres, {place_id: day.legs.metres_basis(place_id) for place_id in day.index})
    return replace(day, legs=legs)


def list_of(day: Day, written_ids: dict[str, str]) -> DeliveryList:
    return DeliveryList(
        file=Fact("the-list"),
        depot=day.depot,
        hours=day.hours,
        stops=day.stops,
        other_bases=day.other_bases,
        rows={},
        written_ids=written_ids,
        warnings=(),
    )


def distances_in(file: File, options: ReadOptions) -> Legs:
    return read_distances(distances_sheet(sheets_in(file, options)), options)


def matrix_in(file: File, options: ReadOptions) -> Matrix:
    return read_matrix(matrix_sheet(sheets_in(file, options)), options)


def sheets_in(file: File, options: ReadOptions) -> list[Sheet]:
    return read_sheets(load(file), options.encoding)
