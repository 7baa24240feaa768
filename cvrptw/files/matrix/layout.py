"""Whether a sheet holds travel times, and in which layout."""

from cvrptw.files.matrix.grid import read_grid
from cvrptw.files.matrix.leg_times import Matrix, is_time, is_value, width_of
from cvrptw.files.matrix.pairs import pair_columns, read_pairs
from cvrptw.files.options import ReadOptions
from cvrptw.files.sheets.sheet import Sheet
from cvrptw.model import Fact, InputError, Problem


def looks_like_matrix(sheet: Sheet) -> bool:
    head = sheet.head(12)
    if pair_columns(head):
        return True
    cells = head[-1][1]
    width = width_of(cells)
    height = sum(1 for _ in sheet.rows())
    return width > 1 and -3 <= height - width <= 4 and all(map(is_time, cells[2:width])) and any(map(is_value, cells))


def read_matrix(sheet: Sheet, options: ReadOptions) -> Matrix:
    head = sheet.head(30)
    pairs = pair_columns(head)
    matrix = read_pairs(sheet, options, *pairs) if pairs else read_grid(sheet, options, head)
    if not matrix.seconds.size:
        raise InputError(Problem(Fact("no-travel-times"), sheet.label))
    return matrix
