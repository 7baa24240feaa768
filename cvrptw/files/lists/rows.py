"""The rows of a list that are not stops to plan: headings, totals, and hidden, cancelled or set-aside rows."""

import re
from collections.abc import Collection, Sequence
from statistics import median

from cvrptw.files.cells.numbers import CellError, amount, is_no, is_nothing
from cvrptw.files.cells.words import says_cancelled, sounds_like_depot
from cvrptw.files.lists.ids import name_of
from cvrptw.files.options import ReadOptions
from cvrptw.files.tables.table import Record, Table
from cvrptw.model import Choice, Fact, Problem
from cvrptw.model.left_out import LeftOutRow, Why
from cvrptw.model.words import folded
from cvrptw.roads.towns import is_town

_NAMING = ("id", "name", "surname", "address", "town", "lat", "coordinates", "lon_lat")
_WHEREABOUTS = ("address", "town", "lat", "coordinates", "lon_lat", "window", "window_start", "window_end")
_HEADING = re.compile(r"(zona|zone|giro|route|area|linea|settore|gruppo|group|mattina|pomeriggio|morning|afternoon)\b")
_SUM = re.compile(r"\b((sub)?tot(al[eis]?)?|sum|somma|complessivo|overall|riepilogo)\b")


def label_of(record: Record) -> str:
    return name_of(record) or record.text("id") or record.text("address") or record.text("town") or str(record.row)


def drop_non_stops(table: Table, options: ReadOptions, matrix_labels: Collection[str]) -> list[LeftOutRow]:
    """Take the footers, totals and headings out of the table. The headings are returned, to stay in sight."""
    _drop_footers(table, options)
    labels = set(map(folded, matrix_labels))
    usual = median(_filled(record) for record in table.records) if table.records else 0
    kept: list[Record] = []
    headings = []
    group_start = 0
    town = ""
    for record in table.records:
        is_known = record.row in options.keep_rows or folded(record.text("id") or name_of(record)) in labels
        if not is_known and (_is_sum(table, record, kept) or _is_sum(table, record, kept[group_start:])):
            fact = Fact("sum-left-out")
            table.warnings.append(Problem(fact, table.file, record.row, choices=(_plan_them([record.row]),)))
            group_start = len(kept)
        elif not is_known and (heading := _heading(record, usual)):
            headings.append(LeftOutRow(record.row, heading, "heading"))
            group_start = len(kept)
            town = heading if is_town(heading) else ""
        elif town and not record.text("town") and folded(town) not in folded(record.text("address")):
            kept.append(record._replace(cells={**record.cells, "town": town}))
        else:
            kept.append(record)
    table.records = kept
    return headings


def _filled(record: Record) -> int:
    return sum(map(bool, map(record.text, record.cells)))


def _drop_footers(table: Table, options: ReadOptions) -> None:
    """A last row of sums with no label, or one of prose such as "Printed on ...", is no stop."""
    is_wide = (
        min(map(_filled, table.records[:5]), default=0) >= 3
        or median(map(_filled, table.records or [Record(0, {})])) > 3
    )
    while len(table.records) > 1 and (last := table.records[-1]).row not in options.keep_rows:
        is_prose = is_wide and _filled(last) == 1 and any(" " in last.text(name) for name in last.cells)
        if not is_prose and any(map(last.text, _NAMING)):
            break
        table.records.pop()
        table.warnings.append(Problem(Fact("footer-left-out"), table.file, last.row, choices=(_plan_them([last.row]),)))


def _is_sum(table: Table, record: Record, above: Sequence[Record]) -> bool:
    label = folded(" ".join(record.text(name) for name in ("id", "name", "address", "town", "notes")))
    if not above or not _SUM.search(label) or sum(bool(record.text(name)) for name in _WHEREABOUTS) > 1:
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


def _heading(record: Record, usual: float) -> str:
    """The text of a row that holds nothing but the name of the group under it."""
    texts = [(name, record.text(name)) for name in record.cells if record.text(name)]
    if len(texts) != 1 or usual < 2:
        return ""
    name, text = texts[0]
    if sounds_like_depot(text):
        return ""
    is_marked = text.endswith(":") or text.startswith(("--", "==", "**"))
    is_a_group = usual >= 3 and (is_town(text) or _HEADING.match(folded(text)))
    return text.strip(":-=* ") if is_marked or is_a_group or (name == "town" and "name" in record.cells) else ""


def why_left_out(table: Table, record: Record, options: ReadOptions) -> Why | None:
    if record.row in options.skip_rows:
        return "set-aside"
    if record.row in options.keep_rows:
        return None
    is_flagged = not is_nothing(record.cell("cancelled")) and not is_no(record.cell("cancelled"))
    if is_flagged or any(map(says_cancelled, record.whole)):
        return "cancelled"
    return "hidden" if record.row in table.hidden_rows else None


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


def _plan_them(rows: list[int]) -> Choice:
    label = Fact("plan-them", count=len(rows))
    return Choice(label, "keep_row", ",".join(map(str, rows)))
