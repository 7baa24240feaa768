"""The XML inside XLSX and ODS files. It is searched, since parsing millions of cells twice would take too long."""

import io
import re
import zipfile
from collections.abc import Mapping

from cvrptw.files.source import Source
from cvrptw.model import Fact, InputError, Problem
from cvrptw.model.limits import MAX_STOPS

_MOST_CELLS = 2 * (MAX_STOPS + 100) ** 2
LARGEST_SPARSE_SHEET = 20_000_000
"""In bytes. A larger one is a full table, and too slow to search for a stray cell."""
LONGEST_CELL = 128 * 1024
"""In bytes of XML. It is the limit of a CSV's cell, and four times Excel's own."""
_PIECE = LONGEST_CELL // 4
_CELL_EDGE = re.compile(rb"<(/?)(?:\w+:)?(?:c|si|table-cell)(?:\s[^<>]*?)?(/?)>")
ATTRIBUTES = rb"""(?:[^<>"'/]++|"[^<"]*+"|'[^<']*+')*+"""
"""A pattern for all that stands between a tag's name and its end."""


def attributes_of(tag: bytes) -> dict[bytes, bytes]:
    """By their names without the prefix. Of two with one name, the last counts."""
    return {name: value for name, _, value in re.findall(rb"""(?<![\w-])([\w-]++)=(["'])(.*?)\2""", tag, re.DOTALL)}


def refuse_stray_cell(source: Source, extent: int) -> None:
    """Calamine allots memory for the whole rectangle up to the last filled cell."""
    if extent > _MOST_CELLS:
        raise InputError(Problem(Fact("stray-cell"), source.name))


def refuse_huge_cell(source: Source, archive: zipfile.ZipFile, part: str) -> None:
    """Refuse a part in which one cell runs on and on. It is unpacked piece by piece, so that it takes no memory."""
    last_with_cells = b""
    run_on = 0
    with archive.open(part) as stream:
        while piece := stream.read(_PIECE):
            if _CELL_EDGE.search(piece):
                last_with_cells, run_on = piece, 0
                continue
            run_on += len(piece)
            if run_on == LONGEST_CELL and last_with_cells:
                *_, edge = _CELL_EDGE.finditer(last_with_cells)
                if not any(edge.groups()):
                    text = re.sub(rb"<[^<>]*>?", b"", last_with_cells[edge.end() :] + piece)
                    # A cell of an XLSX sheet has its address. A shared string and an ODS cell have none.
                    row = re.search(rb"""\sr=["'][A-Z]+(\d{1,7})""", edge[0])
                    raise huge_cell(source, text, int(row[1]) if row else None)


def huge_cell(source: Source, text: bytes, row: int | None = None) -> InputError:
    return InputError(Problem(Fact("huge-cell", start=text[:30].decode(errors="ignore").strip()), source.name, row))


def with_parts(content: bytes, changed: Mapping[str, bytes]) -> bytes:
    """The ZIP archive with some of its parts replaced."""
    if not changed:
        return content
    rewritten = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as archive, zipfile.ZipFile(rewritten, "w") as copy:
        for name in archive.namelist():
            copy.writestr(name, changed.get(name) or archive.read(name))
    return rewritten.getvalue()
