"""Preparing an ODS file, so that no filled cell reads as a blank, and finding what is hidden, struck or merged."""

import datetime
import re
import zipfile
from collections.abc import Iterator
from typing import NamedTuple

from cvrptw.files.sheets.markup import (
    ATTRIBUTES,
    LARGEST_SPARSE_SHEET,
    LONGEST_CELL,
    attributes_of,
    huge_cell,
    refuse_stray_cell,
    with_parts,
)
from cvrptw.files.sheets.omissions import Omissions, Prepared
from cvrptw.files.sheets.sheet import UNCALCULATED
from cvrptw.files.source import Source

CONTENT = "content.xml"
_CELL = b"<table:table-cell"
_CELL_TAG = re.compile(rb"<table:(?:covered-)?table-cell(%b)/?>" % ATTRIBUTES)
_ROW_TAG = re.compile(rb"<table:table(|-row|-row-group)(?![\w-])(%b)(/?)>" % ATTRIBUTES)
_COLUMNS_REPEATED = re.compile(rb"""columns-repeated=["'](\d+)""")
_GROUP_END = b"</table:table-row-group>"
_ERROR_TEXT = re.compile(rb"<text:p>(#[A-Z][^<\s]{1,20}|Err:\d+)</text:p>\s*</table:table-cell>")
_FORMULA_WITHOUT_TEXT = re.compile(rb"table:formula=%b(?:/>|>\s*</table:table-cell>)" % ATTRIBUTES)
_VALUE = re.compile(rb"""\soffice:(?:\w+-)?value=(?:"[^"]*"|'[^']*')""")
_VALUE_TYPE = re.compile(rb"""\s\w+:value-type=["']\w*["']""")
_DURATION = re.compile(
    rb"""time-value=["'](P(?:(\d{1,4})D)?T?(?:(\d{1,6})H)?(?:(\d{1,6})M)?(?:(\d{1,9}(?:\.\d+)?)S)?)["']"""
)


class _Run(NamedTuple):
    """Rows that are alike are written once."""

    rows: range
    is_hidden: bool
    start: int
    end: int
    """Where their cells are in the XML."""


def prepare_ods(source: Source, archive: zipfile.ZipFile) -> Prepared:
    original = archive.read(CONTENT)
    _refuse_endless_spaces(source, original)
    xml = _with_texts(original, sorted([*_errors(original), *_uncalculated(original)]))
    durations = _durations(xml)
    struck_styles = _struck_styles(xml)
    omissions = []
    for runs in _tables(xml):
        if len(xml) < LARGEST_SPARSE_SHEET:
            refuse_stray_cell(source, _extent(xml, runs))
        hidden = [run.rows for run in runs if run.is_hidden]
        struck = _struck(xml, runs, struck_styles) if struck_styles else {}
        omissions.append(
            Omissions(hidden=hidden, struck=struck, merged_down=_merged_down(xml, runs), durations=durations)
        )
    return Prepared(with_parts(source.content, {} if xml is original else {CONTENT: xml}), omissions)


def _refuse_endless_spaces(source: Source, xml: bytes) -> None:
    """A run of spaces is written as its length, so a few bytes can stand for a huge cell."""
    spaces = 0
    for run in re.finditer(rb"""text:c=["'](\d{3,18})""", xml):
        spaces += int(run[1])
        if spaces > LONGEST_CELL:
            cell = xml[xml.rfind(_CELL, 0, run.start()) : run.start()]
            raise huge_cell(source, re.sub(rb"<[^<>]*>?", b"", cell))


def _errors(xml: bytes) -> Iterator[tuple[int, int, bytes]]:
    """Where each error cell starts and ends, and its text. Calamine would give a blank or a 0."""
    for text in _ERROR_TEXT.finditer(xml):
        start = xml.rfind(_CELL, 0, text.start())
        if re.search(rb"""table:formula=|value-type=["']error""", xml[start : text.start()]):
            yield start, text.end(), text[1]


def _uncalculated(xml: bytes) -> Iterator[tuple[int, int, bytes]]:
    """A formula whose value is "" has an empty paragraph. One that was never worked out has neither."""
    for formula in _FORMULA_WITHOUT_TEXT.finditer(xml):
        start = xml.rfind(b"<", 0, formula.start())
        if xml.startswith(_CELL, start) and not _VALUE.search(xml, start, formula.end()):
            yield start, formula.end(), UNCALCULATED.encode()


def _with_texts(xml: bytes, cells: list[tuple[int, int, bytes]]) -> bytes:
    if not cells:
        return xml
    pieces = []
    done = 0
    for start, end, text in cells:
        if tag := _CELL_TAG.match(xml, start):
            kept = _VALUE_TYPE.sub(b"", _VALUE.sub(b"", tag[1]))
            cell = b'%b%b office:value-type="string"><text:p>%b</text:p></table:table-cell>' % (_CELL, kept, text)
            pieces += [xml[done:start], cell]
            done = end
    return b"".join([*pieces, xml[done:]])


def _tables(xml: bytes) -> list[list[_Run]]:
    flat_styles = _styles_of_no_height(xml)
    has_groups = _GROUP_END in xml
    tables: list[list[_Run]] = []
    groups_shown: list[bool] = []
    row = 1
    at = 0
    while tag := _ROW_TAG.search(xml, at):
        if has_groups:
            del groups_shown[len(groups_shown) - xml.count(_GROUP_END, at, tag.start()) :]
        at = tag.end()
        attributes = attributes_of(tag[2])
        is_empty = bool(tag[3])
        if not tag[1]:
            tables.append([])
            row = 1
        elif tag[1] == b"-row-group":
            groups_shown += [] if is_empty else [attributes.get(b"display") != b"false"]
        else:
            rows = range(row, row + int(attributes.get(b"number-rows-repeated", 1)))
            is_shown = attributes.get(b"visibility", b"visible") == b"visible" and all(groups_shown)
            is_flat = attributes.get(b"style-name") in flat_styles
            end = at if is_empty else xml.index(b"</table:table-row>", at)
            tables[-1].append(_Run(rows, is_flat or not is_shown, at, end))
            row = rows.stop
            at = end
    return tables


def _extent(xml: bytes, runs: list[_Run]) -> int:
    """About how many cells the rectangle up to the last filled one has."""
    height = 0
    width = 0
    for run in runs:
        if (last_value := xml.rfind(b"value-type=", run.start, run.end)) >= 0:
            end = xml.index(b">", last_value)
            repeats = sum(map(int, _COLUMNS_REPEATED.findall(xml, run.start, end)))
            width = max(width, repeats + xml.count(_CELL, run.start, end))
            height = run.rows.stop
    return width * height


def _merged_down(xml: bytes, runs: list[_Run]) -> dict[tuple[int, int], int]:
    merged = {}
    for run in runs:
        if xml.find(b"number-rows-spanned", run.start, run.end) < 0:
            continue
        column = 0
        for attributes in map(attributes_of, _CELL_TAG.findall(xml, run.start, run.end)):
            if (height := int(attributes.get(b"number-rows-spanned", 1))) > 1:
                merged[run.rows.start, column] = run.rows.start + height - 1
            column += int(attributes.get(b"number-columns-repeated", 1))
    return merged


def _struck_styles(xml: bytes) -> set[bytes]:
    styles = xml[: xml.find(b"<office:body")].split(b"<style:style ")[1:]
    return {
        attributes_of(style.partition(b">")[0]).get(b"name", b"")
        for style in styles
        if re.search(rb"""text-line-through-style=["'](?!none)""", style)
    }


def _struck(xml: bytes, runs: list[_Run], styles: set[bytes]) -> dict[int, set[int]]:
    """Find the filled cells that have one of the styles, on the cell itself or on its text."""
    has_style = re.compile(rb"""style-name=["'](?:%b)["']""" % b"|".join(map(re.escape, styles))).search
    found: dict[int, set[int]] = {}
    for run in (run for run in runs if has_style(xml, run.start, run.end)):
        tags = list(_CELL_TAG.finditer(xml, run.start, run.end))
        column = 0
        for tag, end in zip(tags, [*(tag.start() for tag in tags[1:]), run.end], strict=False):
            if b"value-type" in tag[1] and has_style(xml, tag.start(), end):
                found.setdefault(run.rows.start, set()).add(column)
            column += int(attributes_of(tag[1]).get(b"number-columns-repeated", 1))
    return found


def _styles_of_no_height(xml: bytes) -> set[bytes]:
    styles = re.compile(rb"<style:style(%b)>\s*<style:table-row-properties(%b)" % (ATTRIBUTES, ATTRIBUTES))
    return {
        attributes_of(style).get(b"name", b"")
        for style, properties in styles.findall(xml, 0, xml.find(b"<office:body"))
        if re.fullmatch(rb"[0.]+[a-z]*", attributes_of(properties).get(b"row-height", b""))
    }


def _durations(xml: bytes) -> dict[str, datetime.timedelta]:
    """Calamine gives a time of 24:00 or later as it is written, such as PT26H00M00S."""
    durations = {}
    for text, *parts in {found.groups(b"0") for found in _DURATION.finditer(xml)}:
        days, hours, minutes, seconds = map(float, parts)
        durations[text.decode()] = datetime.timedelta(days=days, hours=hours, minutes=minutes, seconds=seconds)
    return durations
