"""XLSX, XLS and ODS files."""

import io
import re
import zipfile
from collections.abc import Iterator
from functools import partial

from python_calamine import CalamineSheet, CalamineWorkbook

from cvrptw.files.sheets.sheet import Row, Sheet, is_blank
from cvrptw.files.source import Source, refuse_if_too_large
from cvrptw.model import Fact, InputError, Problem
from cvrptw.model.limits import MAX_STOPS

OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_MOST_CELLS = (MAX_STOPS + 100) ** 2


def read_workbook(source: Source) -> list[Sheet]:
    try:
        content = source.content
        if not content.startswith(OLD_EXCEL):
            _refuse_oversized(source)
            content = _with_errors_as_text(content)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        shown = [meta.name for meta in book.sheets_metadata if "Hidden" not in str(meta.visible)]
        tables = {name: book.get_sheet_by_name(name) for name in shown}
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException as error:  # A panic in the Rust reader is not an Exception.
        cause = Fact("unreadable-workbook")
        raise InputError(Problem(cause, source.name)) from error

    def rows(name: str) -> Iterator[Row]:
        table = tables[name]
        if table.start is not None:
            yield from ((n, cells) for n, cells in enumerate(table.iter_rows(), 1) if not is_blank(cells))

    return [
        Sheet(source.name, name if len(tables) > 1 else "", partial(rows, name), merged_down=_merged_down(table))
        for name, table in tables.items()
    ]


def _merged_down(table: CalamineSheet) -> dict[tuple[int, int], int]:
    margin = table.start[1] if table.start else 0
    ranges = table.merged_cell_ranges or ()
    return {(top + 1, left - margin): bottom + 1 for (top, left), (bottom, _) in ranges if bottom > top}


def _with_errors_as_text(content: bytes) -> bytes:
    """The reader gives #N/A as a blank, which would make a failed look-up a weight of zero."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        sheets = [name for name in archive.namelist() if "worksheets/" in name]
        if not any(b' t="e"' in archive.read(name) for name in sheets):
            return content
        rewritten = io.BytesIO()
        with zipfile.ZipFile(rewritten, "w") as copy:
            for name in archive.namelist():
                part = archive.read(name)
                copy.writestr(name, re.sub(rb'(<c [^<>]*)t="e"', rb'\1t="str"', part) if name in sheets else part)
    return rewritten.getvalue()


def _refuse_oversized(source: Source) -> None:
    """The reader allots memory for the whole rectangle up to the last filled cell."""
    with zipfile.ZipFile(io.BytesIO(source.content)) as archive:
        refuse_if_too_large(source.name, sum(part.file_size for part in archive.infolist()), unpacked=True)
        for part in archive.infolist():
            if "worksheets/" in part.filename and part.filename.endswith(".xml") and part.file_size < 20_000_000:
                filled = re.findall(rb'<c r="([A-Z]{1,3})(\d+)"[^>]*(?<!/)><(?!/c>)', archive.read(part))
                columns = max((int(letters, 36) for letters, _ in filled), default=0)
                if columns * max((int(row) for _, row in filled), default=0) > 2 * _MOST_CELLS:
                    raise InputError(Problem(Fact("stray-cell"), source.name))
