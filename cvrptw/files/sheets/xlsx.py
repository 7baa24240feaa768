"""Preparing an XLSX file, so that no cell reads as a blank that is not one, and finding what is hidden or struck."""

import re
import zipfile
from pathlib import PurePosixPath

from cvrptw.files.sheets.markup import ATTRIBUTES, LARGEST_SPARSE_SHEET, attributes_of, refuse_stray_cell, with_parts
from cvrptw.files.sheets.omissions import ALMOST_ONE, Omissions, Prepared
from cvrptw.files.sheets.sheet import UNCALCULATED
from cvrptw.files.source import Source

_is_struck = re.compile(rb"""<strike\b(?!\s+val=["'](0|false))""").search


def prepare_xlsx(source: Source, archive: zipfile.ZipFile) -> Prepared:
    workbook = _part_called(archive, "workbook.xml")
    awaits_calculation = bool(re.search(rb'fullCalcOnLoad="(1|true)"', workbook))
    struck_styles = _struck_styles(_without_prefix(_part_called(archive, "styles.xml")))
    struck_strings = _struck_strings(_without_prefix(_part_called(archive, "sharedStrings.xml")))
    changed = {}
    found = {}
    for name in archive.namelist():
        if "worksheets/" in name and name.endswith(".xml"):
            xml = archive.read(name)
            plain = _without_prefix(xml)
            if len(plain) < LARGEST_SPARSE_SHEET:
                refuse_stray_cell(source, _extent(plain))
            found[PurePosixPath(name).name] = Omissions(
                hidden=_hidden_rows(plain), struck=_struck(plain, struck_styles, struck_strings)
            )
            mended = _with_whole_days(_with_formulas_marked(_with_errors_as_text(plain), awaits_calculation))
            if mended != plain:
                changed[name] = mended
    omissions = [found.get(name, Omissions()) for name in _sheet_files(archive, workbook)]
    return Prepared(with_parts(source.content, changed), omissions)


def _part_called(archive: zipfile.ZipFile, wanted: str) -> bytes:
    return next((archive.read(name) for name in archive.namelist() if PurePosixPath(name).name == wanted), b"")


def _sheet_files(archive: zipfile.ZipFile, workbook: bytes) -> list[str]:
    """The name of each sheet's file, in the order of the tabs. That of a chart is ""."""
    links = _tags(b"Relationship", _part_called(archive, "workbook.xml.rels"))
    targets = {link.get(b"Id"): link.get(b"Target", b"").decode() for link in links}
    paths = (targets.get(sheet.get(b"id"), "") for sheet in _tags(b"sheet", workbook))
    return [PurePosixPath(path).name if "worksheets/" in path else "" for path in paths]


def _tags(name: bytes, xml: bytes) -> list[dict[bytes, bytes]]:
    return list(map(attributes_of, re.findall(rb"<(?:\w+:)?%b\s%b" % (name, ATTRIBUTES), xml)))


def _without_prefix(xml: bytes) -> bytes:
    """Some programs write <x:row> for <row>."""
    if root := re.search(rb"<(\w+:)(?:worksheet|styleSheet|sst)\b", xml[:2000]):
        return xml.replace(b"<" + root[1], b"<").replace(b"</" + root[1], b"</")
    return xml


def _extent(xml: bytes) -> int:
    """About how many cells the rectangle up to the last filled one has."""
    filled = re.findall(rb'<c r="([A-Z]{1,3})(\d+)"[^>]*(?<!/)><(?!/c>)', xml)
    columns = max((int(letters, 36) for letters, _ in filled), default=0)
    return columns * max((int(row) for _, row in filled), default=0)


def _hidden_rows(xml: bytes) -> list[range]:
    """A filter and a collapsed group also mark each row that they hide."""
    hidden = []
    number = 0
    for tag in re.finditer(rb"<row\b[^<>]*", xml):
        stated = re.search(rb"""\sr=["'](\d+)""", tag[0])
        number = int(stated[1]) if stated else number + 1
        if not tag[0].endswith(b"/") and re.search(rb"""\s(hidden=["'](1|true)|ht=["']0(\.0*)?)["']""", tag[0]):
            hidden.append(range(number, number + 1))
    return hidden


def _struck_styles(styles: bytes) -> set[bytes]:
    """Find the numbers of the cell styles whose font is struck through."""

    def section(name: bytes) -> bytes:
        return styles.partition(b"<" + name)[2].partition(b"</" + name)[0]

    fonts = re.split(rb"<font\b", section(b"fonts"))[1:]
    struck = {b"%d" % number for number, font in enumerate(fonts) if _is_struck(font)}
    formats = _tags(b"xf", section(b"cellXfs").replace(b"<xf/>", b"<xf />"))
    return {b"%d" % number for number, style in enumerate(formats) if style.get(b"fontId") in struck}


def _struck_strings(strings: bytes) -> set[bytes]:
    """Find the numbers of the shared strings whose own letters are struck through."""
    items = re.split(rb"<si\b", strings)[1:] if _is_struck(strings) else []
    return {b"%d" % number for number, item in enumerate(items) if _has_struck_text(item)}


def _has_struck_text(rich_text: bytes) -> bool:
    """Tell whether every run is struck through. A line through only a part is a correction."""
    runs = [run for run in rich_text.split(b"<r>")[1:] if re.search(rb"<t\b[^<>]*>\s*+[^<]", run)]
    return bool(runs) and all(map(_is_struck, runs))


def _struck(xml: bytes, styles: set[bytes], strings: set[bytes]) -> dict[int, set[int]]:
    found: dict[int, set[int]] = {}
    for cell in re.split(rb"(?=<c\b)", xml)[1:] if styles or strings or _is_struck(xml) else ():
        tag, _, content = cell.partition(b"</c>")[0].partition(b">")
        attributes = attributes_of(tag)
        shared = content.partition(b"<v>")[2].partition(b"<")[0] if attributes.get(b"t") == b"s" else b""
        is_struck = attributes.get(b"s") in styles or shared in strings or _has_struck_text(content)
        if is_struck and (place := re.fullmatch(rb"([A-Z]{1,3})(\d+)", attributes.get(b"r", b""))):
            column = sum((letter - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(place[1])))
            found.setdefault(int(place[2]), set()).add(column - 1)
    return found


def _with_errors_as_text(xml: bytes) -> bytes:
    """Calamine gives #N/A as a blank, which would make a failed look-up a weight of zero."""
    return re.sub(rb'(<c [^<>]*)t="e"', rb'\1t="str"', xml) if b' t="e"' in xml else xml


def _with_formulas_marked(xml: bytes, awaits_calculation: bool) -> bytes:
    """A program that writes formulas without working them out leaves their values out, or makes them all 0."""
    if not re.search(rb"<f[ />]", xml):
        return xml
    formula = rb"<f\b[^<>]*+>(?:(?<=/>)|[^<]*+</f>)\s*+"
    are_zeros_stand_ins = awaits_calculation and not re.search(formula + rb"<v>(?!0?</v>)", xml)
    no_value = rb"<v ?/>|<v>0?</v>" if are_zeros_stand_ins else rb"<v ?/>|<v></v>"

    def marked(cell: re.Match[bytes]) -> bytes:
        is_empty_text = cell["value"] and b't="str"' in cell["tag"]
        if is_empty_text:
            return cell[0]
        return b'<c%b t="str"><v>%b</v></c>' % (re.sub(rb'\st="\w*"', b"", cell["tag"]), UNCALCULATED.encode())

    return re.sub(rb"<c\b(?P<tag>[^<>]*+)>\s*+%b(?P<value>%b)?\s*+</c>" % (formula, no_value), marked, xml)


def _with_whole_days(xml: bytes) -> bytes:
    return re.sub(rb"<v>%b\d*</v>" % re.escape(str(ALMOST_ONE).encode()), b"<v>1</v>", xml)
