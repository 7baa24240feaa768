"""Whether a sheet holds a matrix, in which layout, and reading it as times or as distances."""

from statistics import median_low

from cvrptw.files.matrix.distances import asking_for_a_speed, at_speed, parse_speed
from cvrptw.files.matrix.grid import Grid
from cvrptw.files.matrix.leg_cells import LegLengths, LegTimes, is_leg, is_value, mark_of, width_of
from cvrptw.files.matrix.leg_times import UNITS, Matrix, matrix_of
from cvrptw.files.matrix.legs import Legs
from cvrptw.files.matrix.measure import Measure, measure_of
from cvrptw.files.matrix.pairs import Pairs, Wanted, pairs_in
from cvrptw.files.options import ReadOptions
from cvrptw.files.sheets.sheet import Sheet
from cvrptw.model import Fact
from cvrptw.model.units import KM, MINUTE, NO_ROAD

_TOO_FAR_KM = 1500
"""No courier's typical leg is as long."""


def looks_like_matrix(sheet: Sheet) -> bool:
    head = sheet.head(12)
    if pairs_in(sheet, head, "time"):
        return True
    cells = head[-1][1]
    width = width_of(cells)
    height = sum(1 for _ in sheet.rows())
    return width > 1 and -3 <= height - width <= 4 and all(map(is_leg, cells[2:width])) and any(map(is_value, cells))


def read_matrix(sheet: Sheet, options: ReadOptions) -> Matrix:
    """Travel times. Distances are refused, unless the options give a speed or say that they are times after all."""
    speed = None if options.matrix_speed is None else parse_speed(options.matrix_speed)
    layout, measure = _opened(sheet, "time")
    if not options.matrix_unit and not measure.is_time:
        if speed:
            return at_speed(_distances(sheet, options, layout, measure), speed)
        if measure.says_distance:
            raise asking_for_a_speed(sheet.label, measure.says_distance)
    unit = UNITS[options.matrix_unit] if options.matrix_unit else measure.time_unit
    legs = layout.read(LegTimes(mark_of(sheet, options, layout.sample), unit or MINUTE))
    if speed:
        legs = legs.warning(Fact("speed-unused", speed=speed))
    return matrix_of(legs, unit_assumed=unit is None)


def read_distances(sheet: Sheet, options: ReadOptions) -> Legs:
    """The length of each leg in metres. The file is in kilometres unless it says metres or miles."""
    return _distances(sheet, options, *_opened(sheet, "distance"))


def _opened(sheet: Sheet, wanted: Wanted) -> tuple[Grid | Pairs, Measure]:
    head = sheet.head(30)
    layout = pairs_in(sheet, head, wanted) or Grid(sheet, head)
    return layout, measure_of(sheet, layout.titles, layout.footnotes, layout.sample)


def _distances(sheet: Sheet, options: ReadOptions, layout: Grid | Pairs, measure: Measure) -> Legs:
    mark = mark_of(sheet, options, layout.sample)
    if measure.distance_unit:
        return layout.read(LegLengths(mark, measure.distance_unit))
    in_metres = LegLengths(mark, 1)
    bare = [cell for cell in layout.sample if not isinstance(cell, str) or cell.rstrip()[-1:].isdigit()]
    figures = [figure for figure in map(in_metres.__getitem__, bare) if 0 < figure < NO_ROAD]
    if not figures or median_low(figures) < _TOO_FAR_KM:
        return layout.read(LegLengths(mark, KM))
    return layout.read(in_metres).warning(Fact("distances-in-metres", typical=median_low(figures)))
