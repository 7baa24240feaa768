"""XLSX, XLS and ODS files."""

import datetime
import io
import zipfile
from collections.abc import Iterator
from functools import partial
from itertools import chain, repeat

from python_calamine import CalamineSheet, CalamineWorkbook

from cvrptw.files.sheets.markup import refuse_huge_cell
from cvrptw.files.sheets.ods import CONTENT, prepare_ods
from cvrptw.files.sheets.omissions import Omissions, Prepared
from cvrptw.files.sheets.own import PACKED_SHEETS, SETTINGS_SHEET, SETTINGS_TITLE
from cvrptw.files.sheets.sheet import Cell, Row, Sheet, is_blank
from cvrptw.files.sheets.xls import prepare_xls
from cvrptw.files.sheets.xlsx import prepare_xlsx
from cvrptw.files.source import Source, refuse_if_too_large
from cvrptw.model import Fact, InputError, Problem

OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_DAYS_SINCE_ZERO = {
    datetime.date(1899, 12, 30): 0,
    datetime.date(1899, 12, 31): 1,
    datetime.date(1900, 1, 1): 1,
    datetime.date(1900, 1, 2): 2,
    datetime.date(1904, 1, 2): 1,
    datetime.date(1904, 1, 3): 2,
}
"""A time of 24:00 or later is held as one of the first dates of LibreOffice, of Excel, or of Excel for the Mac."""


def read_workbook(source: Source) -> list[Sheet]:
    try:
        content, omissions, warning = _prepared(source)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        shown = [
            (book.get_sheet_by_name(tab.name), omitted)
            for tab, omitted in zip(book.sheets_metadata, chain(omissions, repeat(Omissions())), strict=False)
            if "Hidden" not in str(tab.visible) or _is_ours(book, tab.name)
        ]
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException as error:  # A panic in the Rust reader is not an Exception.
        cause = Fact("unreadable-workbook")
        raise InputError(Problem(cause, source.name)) from error
    return [
        Sheet(
            source.name,
            table.name if len(shown) > 1 else "",
            partial(_rows, table, omitted),
            warning=warning,
            merged_down=_merged_down(table, omitted),
            hidden_rows=_hidden_rows(table, omitted),
            struck_cells=_struck_cells(table, omitted),
            tab=table.name,
        )
        for table, omitted in shown
    ]


def _prepared(source: Source) -> Prepared:
    if source.content.startswith(OLD_EXCEL):
        return prepare_xls(source)
    with zipfile.ZipFile(io.BytesIO(source.content)) as archive:
        refuse_if_too_large(source.name, sum(part.file_size for part in archive.infolist()), unpacked=True)
        for part in archive.namelist():
            if part.endswith(".xml"):
                refuse_huge_cell(source, archive, part)
        return prepare_ods(source, archive) if CONTENT in archive.namelist() else prepare_xlsx(source, archive)


def _rows(table: CalamineSheet, omitted: Omissions) -> Iterator[Row]:
    if table.start is None:
        return
    margin = table.start[1]
    cells: list[Cell]
    for number, cells in enumerate(table.iter_rows(), 1):
        for column, error in omitted.errors.get(number, {}).items():
            cells[column - margin] = error
        for column in omitted.almost_one.get(number, ()):
            if cells[column - margin] == datetime.time():
                cells[column - margin] = datetime.timedelta(days=1)
        if is_blank(cells):
            continue
        if omitted.durations or not {datetime.date, datetime.datetime}.isdisjoint(map(type, cells)):
            cells = [_past_midnight(cell, omitted) for cell in cells]
        yield number, cells


def _past_midnight(cell: Cell, omitted: Omissions) -> Cell:
    """24:00 and 26:00 as lengths of time, however the workbook holds them. Any other cell stays as it is."""
    if isinstance(cell, str):
        return omitted.durations.get(cell, cell)
    if isinstance(cell, datetime.date):
        moment = cell if isinstance(cell, datetime.datetime) else datetime.datetime.combine(cell, datetime.time())
        if (days := _DAYS_SINCE_ZERO.get(moment.date())) is not None:
            return moment - datetime.datetime.combine(cell, datetime.time()) + datetime.timedelta(days=days)
    return cell


def _merged_down(table: CalamineSheet, omitted: Omissions) -> dict[tuple[int, int], int]:
    margin = table.start[1] if table.start else 0
    ranges = table.merged_cell_ranges or ()
    merged = {(top + 1, left): bottom + 1 for (top, left), (bottom, _) in ranges if bottom > top} | omitted.merged_down
    return {(row, column - margin): last for (row, column), last in merged.items()}


def _struck_cells(table: CalamineSheet, omitted: Omissions) -> dict[int, frozenset[int]]:
    margin = table.start[1] if table.start else 0
    return {row: frozenset(column - margin for column in columns) for row, columns in omitted.struck.items()}


def _is_ours(book: CalamineWorkbook, name: str) -> bool:
    """Tell whether a sheet holds our packed data. Other programs hide sheets called "settings" too."""
    if name != SETTINGS_SHEET:
        return name in PACKED_SHEETS
    return any(SETTINGS_TITLE in row for row in book.get_sheet_by_name(name).to_python(nrows=1))


def _hidden_rows(table: CalamineSheet, omitted: Omissions) -> frozenset[int]:
    """People hide the million empty rows under a table, too."""
    last = table.end[0] + 1 if table.end else 0
    return frozenset(row for rows in omitted.hidden for row in range(rows.start, min(rows.stop, last + 1)))
