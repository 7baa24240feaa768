"""The rows of a list that are not stops to plan: headings, totals, and hidden, cancelled or set-aside rows."""

import re
from collections.abc import Collection, Sequence
from itertools import zip_longest
from statistics import median

from cvrptw.files.cells.numbers import CellError, amount, is_nothing
from cvrptw.files.cells.words import sounds_like_depot
from cvrptw.files.lists.ids import name_of
from cvrptw.files.options import ReadOptions
from cvrptw.files.sheets.sheet import text_of
from cvrptw.files.tables.shapes import is_street
from cvrptw.files.tables.table import Table, TableRow
from cvrptw.model import Choice, Fact, Problem
from cvrptw.model.left_out import LeftOutRow
from cvrptw.model.towns import is_town
from cvrptw.model.words import folded

_NAMING = ("id", "name", "surname", "address", "town", "lat", "coordinates", "lon_lat")
_WHEREABOUTS = ("address", "town", "lat", "coordinates", "lon_lat")
_HEADING = re.compile(
    r"(zona|zone|giro|route|area|linea|settore|gruppo|group|autista|driver|furgone|van|mattin[ao]|pomeriggio|morning"
    r"|afternoon|consegne|ritiri|deliveries|collections)\b|(nord|sud|est|ovest|centro|north|south|east|west|centre)$"
)
_COUNTED = (
    r"(records?( s)?|rows?( s)?|lines|rig(a|he)|orders?( s)?|ordini|consegne|deliveries|spedizioni|shipments|documenti"
    r"|clienti|customers|results|risultati|elementi|entries|stops|fermate|tappe)"
)
_HANDLED = (
    r"(downloaded|exported|found|selected|returned|affected|printed|listed|(in )?total[ei]?|in tutto|\w+(at|tt)[eio])"
)
_LAST_LINE = re.compile(
    rf"((tot|totale?|n|nr|num|numero|number|no|count|conteggio|trovat[ei]|found|exported)( of| di)? )*"
    rf"(\d+ {_COUNTED}( {_HANDLED}\b.*)?|{_COUNTED}( {_HANDLED}| count)? \d+)|(count|conteggio) \d+"
    r"|(fine|end of)( del(la)?| the)? (stampa|elenco|lista|report|list|file|export)"
)
_SUM = re.compile(r"\b((sub)?tot(al[eis]?)?|sum|somma|complessivo|overall|riepilogo)\b")


def label_of(record: TableRow) -> str:
    return name_of(record) or record.text("id") or record.text("address") or record.text("town") or str(record.row)


def drop_non_stops(table: Table, options: ReadOptions, matrix_labels: Collection[str]) -> list[LeftOutRow]:
    """Take the footers, totals and headings out of the table. The headings are returned, to stay in sight."""
    labels = set(map(folded, matrix_labels))
    is_wide = _is_wide(table.records, labels)
    _drop_footers(table, options, labels, is_wide=is_wide)
    kept: list[TableRow] = []
    headings = []
    group_start = 0
    town = ""
    for record, under in zip_longest(table.records, table.records[1:]):
        is_known = _is_known(record, options, labels)
        # A last row that is nowhere, when all the others are somewhere, need not call itself a sum.
        may_be_sum = _says_sum(record) or (under is None and _is_nowhere(record, kept, labels))
        if not is_known and may_be_sum and any(_is_sum(table, record, above) for above in (kept, kept[group_start:])):
            fact = Fact("sum-left-out")
            table.warnings.append(Problem(fact, table.file, record.row, choices=(_plan_them([record.row]),)))
            group_start = len(kept)
        elif not is_known and under and (heading := _heading(record, under, is_wide=is_wide)):
            headings.append(LeftOutRow(record.row, heading, "heading"))
            group_start = len(kept)
            town = heading if is_town(heading) else ""
        elif town and not record.text("town") and folded(town) not in folded(record.text("address")):
            kept.append(record._replace(cells={**record.cells, "town": town}))
        else:
            kept.append(record)
    table.records = kept
    return headings


def _is_known(record: TableRow, options: ReadOptions, labels: set[str]) -> bool:
    return record.row in options.keep_rows or _is_in(labels, record)


def _is_in(labels: set[str], record: TableRow) -> bool:
    return bool(labels) and folded(record.text("id") or name_of(record)) in labels


def _filled(record: TableRow) -> int:
    return sum(cell != "" and text_of(cell) != "" for cell in record.cells.values())


def _whereabouts(record: TableRow) -> list[str]:
    return [text for text in map(record.text, _WHEREABOUTS) if text]


def _is_wide(records: Sequence[TableRow], labels: set[str]) -> bool:
    """Whether stops take so many cells, or are so well known, that a row with only one is unlikely to be a stop."""
    full = [record for record in records[:100] if _filled(record) > 1]
    if not full or len(full) < len(records[:100]) / 3:
        return False
    return median(map(_filled, full)) >= 3 or all(
        _is_in(labels, record) or (name_of(record) and record.cells.keys() & _WHEREABOUTS) for record in full
    )


def _is_nowhere(record: TableRow, others: Sequence[TableRow], labels: set[str]) -> bool:
    if _whereabouts(record):
        return False
    return all(_whereabouts(other) or _is_in(labels, other) for other in others)


def _drop_footers(table: Table, options: ReadOptions, labels: set[str], *, is_wide: bool) -> None:
    """A last row of sums with no label, or one of prose such as "Printed on ...", is no stop."""
    while len(table.records) > 1 and not _is_known(last := table.records[-1], options, labels):
        is_prose = is_wide and _filled(last) == 1 and not _whereabouts(last) and _is_prose(label_of(last))
        if not (is_prose or _closes_the_list(last)) and any(map(last.text, _NAMING)):
            break
        table.records.pop()
        table.warnings.append(Problem(Fact("footer-left-out"), table.file, last.row, choices=(_plan_them([last.row]),)))


def _closes_the_list(record: TableRow) -> bool:
    """Tell whether a row begins by counting the rows above it, or by saying that they end, and names no street."""
    texts = [text for text in map(text_of, record.whole) if text]
    readings = map(folded, [*texts[:1], " ".join(texts)])
    return len(texts) <= 4 and not any(map(is_street, texts[1:])) and any(map(_LAST_LINE.fullmatch, readings))


def _is_prose(text: str) -> bool:
    """Longer than a customer's name, or with a date or a page number in it."""
    return len(text.split()) > 4 or (" " in text and bool(re.search(r"\d[/:]\d|: |^pag", text.casefold())))


def begins_as_a_total(text: str) -> bool:
    return bool(_SUM.match(folded(text)))


def _says_sum(record: TableRow) -> bool:
    return any(_SUM.search(record.text(name).casefold()) for name in ("id", "name", "address", "town", "notes"))


def _is_sum(table: Table, record: TableRow, above: Sequence[TableRow]) -> bool:
    """A customer called Total is somewhere of its own. A sum is nowhere, or in the town of the rows that it adds."""
    places = {text for text in _whereabouts(record) if not _SUM.search(text.casefold())}
    if not above or not all(places <= set(_whereabouts(other)) for other in above):
        return False
    for name in filter(record.text, ("weight_kg", "parcels", "volume_m3", "cash_eur")):
        units = table.vocabulary[name].unit
        try:
            total, *parts = (
                amount(row.cell(name), table.mark(name), units.words, units.size)
                for row in (record, *above)
                if not is_nothing(row.cell(name))
            )
        except (CellError, ValueError):
            continue
        if len(parts) > 1 and abs(total - sum(parts)) <= 0.002 * total:
            return True
    return False


def _heading(record: TableRow, under: TableRow, *, is_wide: bool) -> str:
    """The text of a row that holds nothing but the name of the group under it."""
    if _filled(record) != 1:
        return ""
    name, text = next((name, record.text(name)) for name in record.cells if record.text(name))
    if sounds_like_depot(text):
        return ""
    if text.endswith(":") or text.startswith(("--", "==", "**")):
        return text.strip(":-=* ")
    if not is_wide:
        return ""
    if name == "town":
        is_repeated = folded(under.text("town")) in ("", folded(text))
        if is_repeated and any(map(under.text, ("id", "name"))):
            return text
        if is_town(text):
            return ""
    is_shouted = text.isupper() and text.replace(" ", "").isalpha() and len(text) > 3 and not label_of(under).isupper()
    is_a_group = is_shouted or is_town(text) or _HEADING.match(folded(text)) or re.match(r"\w+: ", text)
    return text if is_a_group else ""


def say_what_was_left_out(table: Table, left_out: Sequence[LeftOutRow]) -> list[Problem]:
    """One warning for each cause, with the choice that reverses it."""
    found = []
    for why in ("hidden", "cancelled", "heading"):
        rows = [row for row in left_out if row.why == why]
        count = len(rows)
        labels = [row.label for row in rows]
        facts = {
            "hidden": Fact("hidden-rows", count=count, rows=labels),
            "cancelled": Fact("cancelled-rows", count=count, rows=labels),
            "heading": Fact("heading-rows", count=count, rows=labels),
        }
        if rows:
            found.append(Problem(facts[why], table.file, choices=(_plan_them([row.row for row in rows]),)))
    return found


def set_aside(records: Sequence[TableRow]) -> Choice:
    return Choice(Fact("set-them-aside"), "skip_row", ",".join(str(record.row) for record in records))


def _plan_them(rows: list[int]) -> Choice:
    label = Fact("plan-them", count=len(rows))
    return Choice(label, "keep_row", ",".join(map(str, rows)))
