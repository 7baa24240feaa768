"""Which day has the standing orders of a date. The orders themselves are a preference."""

import datetime
from pathlib import Path

from cvrptw.records.standing import key_prefix
from cvrptw.store.database import transaction


def day_with_standing_orders(path: Path, date: datetime.date) -> str:
    """Return the id of the oldest day of this date that has taken any in, or a blank."""
    query = """SELECT id FROM days WHERE date = ?
        AND EXISTS (SELECT 1 FROM consignments WHERE day = days.id AND id GLOB ?) ORDER BY created"""
    with transaction(path) as database:
        row = database.execute(query, [date.isoformat(), f"{key_prefix(date)}*"]).fetchone()
        return row[0] if row else ""
