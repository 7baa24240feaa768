"""Text with a separator between its cells: CSV, TSV and their like."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from cvrptw.files.sheets.sheet import Row, Sheet, is_blank
from cvrptw.files.sheets.text import decode
from cvrptw.files.source import Source
from cvrptw.model import Fact, InputError, Problem
from cvrptw.model.limits import MAX_STOPS

_SEPARATORS = ("\t", ";", "|", ",")
_WIDEST_LINE = 200 * MAX_STOPS


def read_delimited(source: Source, encoding: str | None) -> Sheet:
    text, warning = decode(source, encoding)
    is_binary = "\x00" in text[:4000] and re.search("[\x01-\x08]", text[:4000])
    if is_binary or re.match(r"%PDF|\s*(<[?!a-zA-Z]\w{2}|\{\s*\"|\[\s*\{)", text):
        raise InputError(Problem(Fact("not-a-table"), source.name))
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
                if not is_blank(cells):
                    yield number, cells
        except (csv.Error, ValueError) as error:
            raise InputError(Problem(Fact("unsplittable-row", detail=str(error)), source.name, number + 1)) from error

    return Sheet(source.name, "", rows, separator, warning)


def _lines(name: str, text: str, begin: int) -> Iterator[str]:
    for line in re.compile(r"[^\r\n]*(?:\r*\n|\r)|[^\r\n]+").finditer(text, begin):
        if line.end() - line.start() > _WIDEST_LINE:
            raise InputError(Problem(Fact("endless-line", limit=MAX_STOPS), name))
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
