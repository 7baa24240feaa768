"""The sheets of packed data that our own workbooks carry. They are the only hidden sheets that are read."""

from cvrptw.files.sheets.sheet import Sheet, text_of

SETTINGS_SHEET = "settings"
PACKED_SHEET = "packed matrix"
METRES_SHEET = "packed metres"
DAY_SO_FAR = "day_so_far"
PACKED_SHEETS = (SETTINGS_SHEET, PACKED_SHEET, METRES_SHEET, DAY_SO_FAR)
SETTINGS_TITLE = "cvrptw day, format"


def is_settings(sheet: Sheet) -> bool:
    return any(text_of(cells[0]) == SETTINGS_TITLE for _, cells in sheet.head(1))
