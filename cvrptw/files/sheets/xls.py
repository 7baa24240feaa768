"""Finding the error cells, struck cells and hidden rows of an XLS file.

xlrd could tell them, but only by loading every cell a second time, and far more slowly than calamine does.
"""

import io
import struct
from collections.abc import Iterator

from xlrd import biffh, compdoc

from cvrptw.files.sheets.omissions import ALMOST_ONE, Omissions, Prepared
from cvrptw.files.source import Source
from cvrptw.model import Fact, Problem

_HEADER = struct.Struct("<HH")
_ROW = struct.Struct("<H4xH4xH")
_CELL = struct.Struct("<HH2x")
_NUMBER = struct.Struct("<HH2xd")
_WORDS = struct.Struct("<HHH")
_FILLED_CELLS = (biffh.XL_LABELSST, biffh.XL_LABEL, biffh.XL_NUMBER, biffh.XL_RK, biffh.XL_FORMULA)
_STRUCK_BIT = 0x08
_UNUSED_FONT_NUMBER = 4
_HEIGHT_BITS = 0x7FFF
_HIDDEN_BIT = 0x20
_OWN_HEIGHT_BIT = 0x40


def prepare_xls(source: Source) -> Prepared:
    try:
        return Prepared(source.content, _of_every_sheet(source.content))
    except (compdoc.CompDocError, struct.error, AssertionError, IndexError):
        # Calamine forgives more flaws in a file than xlrd does.
        cause = Fact("flawed-xls")
        return Prepared(source.content, [], Problem(cause, source.name))


def _of_every_sheet(content: bytes) -> list[Omissions]:
    container = compdoc.CompDoc(content, logfile=io.StringIO(), ignore_workbook_corruption=True)
    stream = container.get_named_stream("Workbook") or container.get_named_stream("Book") or b""
    starts = [
        struct.unpack_from("<I", stream, at)[0] for kind, at in _records(stream, 0) if kind == biffh.XL_BOUNDSHEET
    ]
    struck_styles = _struck_styles(stream)
    return [_omissions(stream, start, struck_styles) for start in starts]


def _struck_styles(stream: bytes) -> set[int]:
    """Find the numbers of the cell styles whose font is struck through."""
    records = list(_records(stream, 0))
    fonts = [stream[at + 2] & _STRUCK_BIT for kind, at in records if kind == biffh.XL_FONT]
    struck = {number + (number >= _UNUSED_FONT_NUMBER) for number, is_struck in enumerate(fonts) if is_struck}
    styles = (_WORDS.unpack_from(stream, at)[0] for kind, at in records if kind == biffh.XL_XF)
    return {number for number, font in enumerate(styles) if font in struck}


def _records(stream: bytes, at: int) -> Iterator[tuple[int, int]]:
    """The kind of each record of one sheet, or of the workbook's own part, and where its data starts."""
    while at + _HEADER.size <= len(stream):
        kind, size = _HEADER.unpack_from(stream, at)
        if kind == biffh.XL_EOF:
            return
        yield kind, at + _HEADER.size
        at += _HEADER.size + size


def _omissions(stream: bytes, start: int, struck_styles: set[int]) -> Omissions:
    found = Omissions()
    for kind, at in _records(stream, start):
        if struck_styles and kind in _FILLED_CELLS:
            row, column, style = _WORDS.unpack_from(stream, at)
            if style in struck_styles:
                found.struck.setdefault(row + 1, set()).add(column)
        if kind == biffh.XL_ROW:
            row, height, flags = _ROW.unpack_from(stream, at)
            if flags & _HIDDEN_BIT or (flags & _OWN_HEIGHT_BIT and not height & _HEIGHT_BITS):
                found.hidden.append(range(row + 1, row + 2))
        elif kind in (biffh.XL_BOOLERR, biffh.XL_FORMULA) and (error := _error(kind, stream, at + _CELL.size)):
            row, column = _CELL.unpack_from(stream, at)
            found.errors.setdefault(row + 1, {})[column] = error
        elif kind in (biffh.XL_NUMBER, biffh.XL_FORMULA):
            row, column, value = _NUMBER.unpack_from(stream, at)
            if ALMOST_ONE <= value < 1:
                found.almost_one.setdefault(row + 1, []).append(column)
    return found


def _error(kind: int, stream: bytes, at: int) -> str | None:
    """A constant is its code and then 1. A formula's result is 2, its code at the third byte, and FFFF at the end."""
    value = stream[at : at + 8]
    if kind == biffh.XL_BOOLERR:
        is_error = value[1] == 1
        code = value[0]
    else:
        is_error = value[0] == 2 and value.endswith(b"\xff\xff")
        code = value[2]
    return str(biffh.error_text_from_code.get(code, "#VALUE!")) if is_error else None
