"""From a file of any kind to rows of cells."""

import csv
import datetime
import io
import re
import zipfile
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache, partial
from itertools import islice

from python_calamine import CalamineSheet, CalamineWorkbook

from cvrptw.files.source import Source, refuse_if_too_large
from cvrptw.files.text import clean, decode
from cvrptw.model import InputError, Problem
from cvrptw.model.limits import MAX_STOPS

Cell = str | float | int | datetime.time | datetime.date | datetime.timedelta
Row = tuple[int, Sequence[Cell]]
"""The number that a spreadsheet shows for the row, and its cells."""

_SEPARATORS = ("\t", ";", "|", ",")
_WIDEST_LINE = 200 * MAX_STOPS
_MOST_CELLS = (MAX_STOPS + 100) ** 2
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"


@dataclass(frozen=True)
class Sheet:
    file: str
    name: str
    rows: Callable[[], Iterator[Row]]
    """The rows that are not blank. They are made on demand, since a matrix has millions of cells."""
    separator: str = ""
    warning: Problem | None = None
    merged_down: Mapping[tuple[int, int], int] = field(default_factory=dict)
    """The last row of each cell that is merged over several, by its first row and its place in that row."""

    @property
    def label(self) -> str:
        return f"{self.file}, sheet {self.name}" if self.name else self.file

    def head(self, count: int) -> list[Row]:
        return list(islice(self.rows(), count))


@lru_cache(maxsize=1024, typed=True)
def text_of(cell: Cell) -> str:
    if isinstance(cell, float):
        return str(int(cell)) if cell.is_integer() else f"{cell:.15g}"
    text = clean(str(cell))
    # Two ways in which exports stop a spreadsheet from changing or running a value.
    if text.startswith('="') and text.endswith('"'):
        return text[2:-1]
    return text[1:] if re.match(r"'[=+\-@\d]", text) else text


def read_sheets(source: Source, encoding: str | None = None) -> list[Sheet]:
    """The kind of file is told from its content, since names often lie."""
    is_workbook = source.content.startswith((b"PK\x03\x04", _OLD_EXCEL))
    sheets = _workbook(source) if is_workbook else [_delimited(source, encoding)]
    if filled := [sheet for sheet in sheets if sheet.head(1)]:
        return filled
    raise InputError(Problem("the file is empty", source.name))


def _is_blank(cells: Sequence[Cell]) -> bool:
    return not any(cell != "" and text_of(cell) for cell in cells)


def _workbook(source: Source) -> list[Sheet]:
    try:
        content = source.content
        if not content.startswith(_OLD_EXCEL):
            _refuse_oversized(source)
            content = _with_errors_as_text(content)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        shown = [meta.name for meta in book.sheets_metadata if "Hidden" not in str(meta.visible)]
        tables = {name: book.get_sheet_by_name(name) for name in shown}
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException as error:  # A panic in the Rust reader is not an Exception.
        cause = "the file is not a readable workbook: it may be damaged or have a password"
        raise InputError(Problem(cause, source.name)) from error

    def rows(name: str) -> Iterator[Row]:
        table = tables[name]
        if table.start is not None:
            yield from ((n, cells) for n, cells in enumerate(table.iter_rows(), 1) if not _is_blank(cells))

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
        refuse_if_too_large(source.name, sum(part.file_size for part in archive.infolist()), " unpacked")
        for part in archive.infolist():
            if "worksheets/" in part.filename and part.filename.endswith(".xml") and part.file_size < 20_000_000:
                filled = re.findall(rb'<c r="([A-Z]{1,3})(\d+)"[^>]*(?<!/)><(?!/c>)', archive.read(part))
                columns = max((int(letters, 36) for letters, _ in filled), default=0)
                if columns * max((int(row) for _, row in filled), default=0) > 2 * _MOST_CELLS:
                    raise InputError(Problem("a cell lies far outside the table; delete it", source.name))


def _delimited(source: Source, encoding: str | None) -> Sheet:
    text, warning = decode(source, encoding)
    is_binary = "\x00" in text[:4000] and re.search("[\x01-\x08]", text[:4000])
    if is_binary or re.match(r"%PDF|\s*(<[?!a-zA-Z]\w{2}|\{\s*\"|\[\s*\{)", text):
        raise InputError(Problem("this is not a table; save it as CSV, XLSX, XLS or ODS", source.name))
    declared = re.match(r'"?sep=(.)"?[^\r\n]*', text, re.IGNORECASE)
    begin = declared.end() if declared else 0
    separator = declared[1] if declared else _separator(list(islice(_lines(source.name, text, begin), 40)))

    def rows() -> Iterator[Row]:
        lines = _lines(source.name, text, begin)
        if separator == " ":
            lines = (line.strip() for line in lines)
        number = 0
        try:
            for number, cells in enumerate(_reader(lines, separator), 1):
                if not _is_blank(cells):
                    yield number, cells
        except (csv.Error, ValueError) as error:
            raise InputError(
                Problem(f"the row cannot be split into cells ({error})", source.name, number + 1)
            ) from error

    return Sheet(source.name, "", rows, separator, warning)


def _lines(name: str, text: str, begin: int) -> Iterator[str]:
    for line in re.compile(r"[^\r\n]*(?:\r*\n|\r)|[^\r\n]+").finditer(text, begin):
        if line.end() - line.start() > _WIDEST_LINE:
            raise InputError(Problem(f"a line is longer than any table of {MAX_STOPS:,} stops has", name))
        yield "\n" if line[0].startswith("```") else line[0].replace("\x00", "")


def _reader(lines: Iterator[str] | list[str], separator: str) -> Iterator[list[str]]:
    return csv.reader(lines, delimiter=separator, skipinitialspace=True)


def _separator(lines: list[str]) -> str:
    """The one that gives the most lines the same number of cells. A comma loses ties, as it may be decimal."""

    def evenness(separator: str) -> tuple[float, int]:
        try:
            widths = Counter(len(cells) for cells in _reader(lines, separator) if len(cells) > 1)
        except csv.Error:
            return 0, 0
        return (widths.total() + max(widths.values()), separator != ",") if widths else (0, 0)

    best = max(_SEPARATORS, key=evenness)
    spaced_numbers = sum(bool(re.fullmatch(r"\s*[^\s,]+(,\d+)?( +[-+\d.eE:]+(,\d+)?)+\s*", line)) for line in lines)
    mostly_spaced = spaced_numbers > max(1, len(lines) / 2) and not any(", " in line for line in lines)
    # "van 1,2" is a vehicle and a stop, not a label and a time.
    several_a_line = any(len(line.split()) > 2 and re.search(r"\d +\d", line) for line in lines[len(lines) // 2 :])
    commas_are_decimal = best == "," and several_a_line and evenness(" ")[0] >= evenness(",")[0]
    return " " if mostly_spaced and (commas_are_decimal or not evenness(best)[0]) else best
