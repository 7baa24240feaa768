"""The id of each row of a list, and the label by which the matrix knows it."""

import re
from collections import Counter
from collections.abc import Sequence

from cvrptw.files.sheets.sheet import text_of
from cvrptw.files.tables.table import Table, TableRow
from cvrptw.model import Fact, Problem


def name_of(record: TableRow) -> str:
    return " ".join(filter(None, (record.text("name"), record.text("surname"))))


def ids_of(table: Table) -> tuple[list[str], dict[str, str]]:
    """A row without an id goes by its name or its number; an id used again gets (2), (3) after it.

    Also gives the id as typed, for each row whose own had to differ.
    """
    ids = []
    written = {}
    seen = Counter[str]()
    given = [record.text("id") for record in table.records]
    # A program that holds the ids as decimals writes 7 as 7.0.
    if all(re.fullmatch(r"(\d+\.0)?", text) for text in given):
        given = [text.removesuffix(".0") for text in given]
    typed = set(given)
    for number, (record, own) in enumerate(zip(table.records, given, strict=True), 1):
        stop_id = base = own or name_of(record) or str(number)
        while stop_id in seen or (stop_id != own and stop_id in typed):
            seen[base] += 1
            stop_id = f"{base} ({max(2, seen[base])})"
        seen[stop_id] += 1
        if stop_id != own:
            written[stop_id] = own
            if own:
                table.warnings.append(table.at(record, "id", Fact("id-again", id=base, new_id=stop_id)))
        ids.append(stop_id)
    return ids, written


def labels_in_another_column(table: Table, ids: list[str], labels: list[str]) -> dict[str, str]:
    """Orders are numbered anew each day, so a standing matrix goes by the customer's code, or by the town."""
    known = {label.casefold() for label in labels}

    def matches(codes: Sequence[str]) -> int:
        return sum(code.casefold() in known for code in codes)

    own = max(matches([record.text(name) for record in table.records]) for name in ("id", "name", "address"))
    if not known or own * 2 >= len(ids):
        return {}
    # A column of small numbers would match any matrix that is labelled with numbers.
    counting = [tuple(str(first + n) for n in range(len(ids))) for first in (0, 1)]
    columns = {
        place: codes
        for place, column in enumerate(table.columns)
        if (codes := tuple(text_of(record.whole[place]) for record in table.records)) not in counting
        and (place in table.code_columns or column.field in ("town", "postcode") or not column.example.isdecimal())
    }
    best = max(columns, key=lambda place: (matches(columns[place]), len(set(columns[place]))), default=None)
    if best is None or matches(columns[best]) * 2 <= len(ids):
        return {}
    if best not in table.code_columns:
        fact = Fact("matrix-by-column")
        table.warnings.append(Problem(fact, table.file, None, table.columns[best].header))
    return {stop_id: code for stop_id, code in zip(ids, columns[best], strict=True) if code}
