"""Bytes to grids of cells."""

from cvrptw.files.sheets.delimited import read_delimited
from cvrptw.files.sheets.sheet import Sheet
from cvrptw.files.sheets.workbooks import OLD_EXCEL, read_workbook
from cvrptw.files.source import Source
from cvrptw.model import Fact, InputError, Problem


def read_sheets(source: Source, encoding: str | None = None) -> list[Sheet]:
    """The kind of file is told from its content, since names often lie."""
    is_workbook = source.content.startswith((b"PK\x03\x04", OLD_EXCEL))
    sheets = read_workbook(source) if is_workbook else [read_delimited(source, encoding)]
    if filled := [sheet for sheet in sheets if sheet.head(1)]:
        return filled
    raise InputError(Problem(Fact("empty-file"), source.name))
