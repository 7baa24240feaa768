"""The sheets of a workbook that are no part of the day."""

from cvrptw.files.lists.deliveries import list_sheet
from cvrptw.files.options import ReadOptions
from cvrptw.files.sheets.sheet import Sheet
from cvrptw.model import Choice, Fact, Problem

_MOST_OFFERED = 6


def unused_sheets(sheets: list[Sheet], options: ReadOptions) -> list[Problem]:
    """Name the sheets with rows that were passed over, unless the dispatcher chose the list's sheet."""
    used = list_sheet(sheets, options)
    others = [sheet.name for sheet in sheets if sheet is not used and len(sheet.head(2)) > 1]
    if not others or options.sheet == used.name:
        return []
    choices = (
        Choice(Fact("that-is-right"), "sheet", used.name),
        *(Choice(Fact("use-sheet", sheet=name), "sheet", name) for name in others[:_MOST_OFFERED]),
    )
    return [Problem(Fact("sheets-unused", sheet=used.name, others=others), used.file, choices=choices, is_guess=True)]
