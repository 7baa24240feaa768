"""Keeping an imported day from entering in the books a second time what they already hold."""

from dataclasses import replace

from cvrptw.model import Stop
from cvrptw.records.day import DayRecords
from cvrptw.store import Store


def as_a_copy(records: DayRecords, store: Store) -> DayRecords:
    """Give each consignment the key that it has on a saved day with the same date, if it is on one."""
    same_date = (each.id for each in store.days() if (each.date or records.date) == records.date)
    entries = (entry for day_id in same_date for each in store.books.on_day(day_id).values() for entry in each.entries)
    known = {_identity(entry.stop): entry for entry in entries if entry.date == records.date}
    consignments = {}
    for key, each in records.consignments.items():
        entry = known.pop(_identity(each.stop), None)
        consignments[entry.key if entry else key] = replace(each, carried=entry.carried) if entry else each
    return replace(records, consignments=consignments, copied_for=records.date)


def _identity(stop: Stop) -> tuple[object, ...]:
    return stop.id, stop.name, stop.address, stop.weight
