"""The day so far, as it travels with a re-plan's route sheets: in a column of a CSV, or on a sheet of a workbook."""

import zlib
from collections.abc import Sequence

import msgspec

from cvrptw.files.packing import packed, unpacked
from cvrptw.files.sheets.own import DAY_SO_FAR
from cvrptw.files.sheets.sheet import Sheet, text_of
from cvrptw.model import Day, Fact, InputError, Problem, Progress

_MOST_BYTES = 50_000_000


class DaySoFar(msgspec.Struct):
    progress: Progress
    late_for: tuple[tuple[str, int], ...] = ()


def day_so_far_cells(day: Day) -> list[str]:
    """None before the vehicles are out."""
    return packed(msgspec.json.encode(DaySoFar(day.progress, day.rules.late_for))) if day.progress else []


def read_day_so_far(sheets: Sequence[Sheet]) -> DaySoFar | None:
    for sheet in sheets:
        header = [text_of(cell) for _, cells in sheet.head(1) for cell in cells]
        at = next((place for place, title in enumerate(header) if DAY_SO_FAR in title), None)
        if at is not None:
            column = [text_of(cell) for _, cells in sheet.rows() for cell in cells[at : at + 1]]
            try:
                return msgspec.json.decode(unpacked(column[1:], _MOST_BYTES), type=DaySoFar)
            except (ValueError, KeyError, TypeError, zlib.error, msgspec.MsgspecError) as error:
                raise InputError(Problem(Fact("damaged-day-so-far"), sheet.label, column=DAY_SO_FAR)) from error
    return None
