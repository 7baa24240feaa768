"""Taking stops off a day, to wait in the stock for a later one."""

import datetime
from collections.abc import Collection
from dataclasses import replace

from cvrptw.model import require
from cvrptw.records.day import DayRecords
from cvrptw.wording import _


def postponed(records: DayRecords, stop_ids: Collection[str], date: datetime.date) -> DayRecords:
    """Return the records without these stops, or the other halves of their pairs, which fall due on `date`."""
    require(date > records.date, _("Choose a date after this day's."))
    partners = records.day.partners
    going = {*stop_ids, *(partners[stop_id].id for stop_id in stop_ids if stop_id in partners)}
    consignments = {
        key: replace(each, postponed_to=date) if each.is_due and each.stop.id in going else each
        for key, each in records.consignments.items()
    }
    return replace(records, consignments=consignments)
