"""What is doubtful in a list that could be read."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from statistics import median

from cvrptw.files.cells.times import date_of
from cvrptw.files.cells.words import plain_stop_kind
from cvrptw.files.lists.rows import label_of, set_aside
from cvrptw.files.tables.headers import stems_in
from cvrptw.files.tables.table import Table, TableRow
from cvrptw.model import Fact, Problem, Stop, Window
from cvrptw.model.units import DAY, HOUR

_MOST_NAMED = 10
_A_TIME_IN_WORDS = re.compile(
    r"\b(entro|dopo|dalle|prima delle|fino alle|before|after|by|until|chiuso|closed)( le| ore)* "
    r"\d\d?\b(?! ?(min|m\b|°))"
    r"|\b\d\d?[:.]\d\d ?- ?\d|\b(solo|only) (di |la |il |in the )?(mattin|pomeriggio|morning|afternoon)"
)


def doubts(table: Table, stops: Sequence[Stop], hours: Window, rows: dict[str, int]) -> list[Problem]:
    return [
        *_long_service(table, stops),
        *_out_of_hours(table, stops, hours, rows),
        *_times_in_notes(table, stops),
        *_other_dates(table),
        *_unread_collections(table, stops),
    ]


def _out_of_hours(table: Table, stops: Sequence[Stop], hours: Window, rows: dict[str, int]) -> Iterator[Problem]:
    """Most often 2-5 written for the afternoon."""
    by_day = (stop for stop in stops if stop.windows[-1].end <= DAY or stop.windows[0].start)
    early = [stop for stop in by_day if stop.windows[0].end < hours.start or 0 < stop.windows[0].end <= 6 * HOUR]
    for stop in early[:_MOST_NAMED]:
        yield Problem(Fact("small-hours", stop=stop.label, window=stop.windows[0]), table.file, rows[stop.id])


def _long_service(table: Table, stops: Sequence[Stop]) -> Iterator[Problem]:
    typical = median(stop.service for stop in stops) if stops else 0
    if typical >= 2 * HOUR and "service_min" in table.used and not table.used["service_min"].unit:
        yield table.at(None, "service_min", Fact("long-service", length=typical))


def _times_in_notes(table: Table, stops: Sequence[Stop]) -> Iterator[Problem]:
    timed = [
        stop.label for stop in stops if stop.windows == (Window(),) and _A_TIME_IN_WORDS.search(stop.notes.casefold())
    ]
    if timed:
        yield table.at(None, "notes", Fact("times-in-notes", stops=timed))


def _other_dates(table: Table) -> Iterator[Problem]:
    """A list for several days is planned as one."""
    for place, column in enumerate(table.columns):
        is_of_delivery = stems_in(column.header, "data date giorno day") and not stems_in(
            column.header, "ord* doc* ddt creat* fatt* invoice"
        )
        if column.field == "window_end" or (is_of_delivery and not column.field):
            of_one_day = (record for record in table.records if not _spans_days(record))
            dates = {record.row: date for record in of_one_day if (date := date_of(record.whole[place]))}
            usual = Counter(dates.values()).most_common(1)
            others = [record for record in table.records if record.row in dates and dates[record.row] != usual[0][0]]
            if others:
                fact = Fact("other-dates", rows=list(map(label_of, others)))
                yield Problem(fact, table.file, None, column.header, (set_aside(others),))


def _spans_days(record: TableRow) -> bool:
    first = date_of(record.cell("window_start"))
    return first is not None and date_of(record.cell("window_end")) not in (first, None)


def _unread_collections(table: Table, stops: Sequence[Stop]) -> Iterator[Problem]:
    if any(stop.kind == "collection" for stop in stops):
        return
    for place, column in enumerate(table.columns):
        cells = {record.whole[place] for record in table.records} if column.field in (None, "notes") else set()
        if words := sorted(cell for cell in cells if isinstance(cell, str) and plain_stop_kind(cell) == "collection"):
            fact = Fact("collections-unread", word=words[0])
            yield Problem(fact, table.file, None, column.header, (table.mapping(column.header, "type"),))
