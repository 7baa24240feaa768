"""Texts that are too long for a route sheet or a phone."""

from cvrptw.files.tables.table import Table
from cvrptw.model import Fact

_MOST_LETTERS = {
    "id": 150,
    "name": 150,
    "surname": 150,
    "address": 250,
    "address2": 150,
    "house_number": 60,
    "postcode": 60,
    "town": 150,
    "phone": 100,
    "notes": 600,
    "sender": 150,
    "reference": 150,
}


def cut_long_texts(table: Table) -> None:
    """Cut each text that is over its limit, with a warning. The uploaded file keeps the whole of it."""
    limits = {name: limit for name, limit in _MOST_LETTERS.items() if name in table.used}
    for number, record in enumerate(table.records):
        for name, limit in limits.items():
            if (length := len(record.text(name))) > limit:
                record = record._replace(cells={**record.cells, name: record.text(name)[: limit - 1].rstrip() + "…"})
                table.records[number] = record
                table.warnings.append(table.at(record, name, Fact("text-cut", length=length, limit=limit)))
