"""Text with a separator between its cells: CSV, TSV and their like."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice

from cvrptw.files.sheets.sheet import Row, Sheet, WideRow, is_blank
from cvrptw.files.sheets.text import decode
from cvrptw.files.source import Source
from cvrptw.model import Fact, InputError, Problem
from cvrptw.model.limits import MAX_STOPS

_SEPARATORS = ("\t", ";", "|", ",")
_WIDEST_LINE = 200 * MAX_STOPS
_LINE = re.compile(r"[^\r\n]*(?:\r*\n|\r)|[^\r\n]+")
_DIGIT = re.compile(r"\d")


def read_delimited(source: Source, encoding: str | None) -> Sheet:
    text, warning = decode(source, encoding)
    is_binary = "\x00" in text[:4000] and re.search("[\x01-\x08]", text[:4000])
    if is_binary or re.match(r"%PDF|\s*(<[?!a-zA-Z]\w{2}|\{\s*\"|\[\s*\{)", text):
        raise InputError(Problem(Fact("not-a-table"), source.name))
    declared = re.match(r'"?sep=(.)"?[^\r\n]*', text, re.IGNORECASE)
    begin = declared.end() if declared else 0
    separator = declared[1] if declared else _separator(list(islice(_lines(source.name, text, begin), 40)))

    def wide_rows(count: int | None) -> Iterator[WideRow]:
        number = 0
        try:
            for number, (cells, rest) in enumerate(_records(_lines(source.name, text, begin), separator, count), 1):
                if rest or not is_blank(cells):
                    yield WideRow(number, cells, rest)
        except (csv.Error, ValueError) as error:
            raise InputError(Problem(Fact("unsplittable-row", detail=str(error)), source.name, number + 1)) from error

    def rows() -> Iterator[Row]:
        return ((number, cells) for number, cells, _ in wide_rows(None))

    return Sheet(source.name, "", rows, separator, warning, partly_split=wide_rows)


def _lines(name: str, text: str, begin: int) -> Iterator[str]:
    for start, end in _line_spans(text, begin):
        if end - start > _WIDEST_LINE:
            raise InputError(Problem(Fact("endless-line", limit=MAX_STOPS), name))
        yield "\n" if text.startswith("```", start) else text[start:end].replace("\x00", "")


def _line_spans(text: str, start: int) -> Iterator[tuple[int, int]]:
    """Looking for one character is many times as fast as the pattern, which only a lone carriage return needs."""
    while start < len(text):
        end = text.find("\n", start) + 1 or len(text)
        if text.find("\r", start, end - 2) < 0 and text[end - 1] == "\n":
            yield start, end
        else:
            yield from (line.span() for line in _LINE.finditer(text, start, end))
        start = end


def _records(lines: Iterator[str], separator: str, count: int | None) -> Iterator[tuple[list[str], str]]:
    """The cells of each row. Given a `count`, those after so many are left as one text if none of them is quoted."""
    if separator == " ":
        lines = (line.strip() for line in lines)
    if count is None or separator not in _SEPARATORS:
        yield from ((cells, "") for cells in _reader(lines, separator))
        return
    first_cells = re.compile(rf'(?: *+(?:"(?:[^"]|"")*+"|[^"{separator}]*+)[{separator}]){{{count}}}')
    for line in lines:
        first = first_cells.match(line)
        rest = line[first.end() :].rstrip("\r\n") if first else ""
        if first and '"' not in rest and _DIGIT.search(rest):
            yield next(_reader([first[0]], separator))[:count], rest
        else:
            # A quoted cell may go on in the next lines.
            yield next(_reader(chain([line], lines), separator)), ""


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
