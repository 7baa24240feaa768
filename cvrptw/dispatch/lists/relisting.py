"""Taking a new reading of a list into a day's records. It rewrites what is listed, and keeps every edit."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import takewhile
from pathlib import PurePath
from typing import NamedTuple

from cvrptw.dispatch.history import COLUMN_OF
from cvrptw.dispatch.lists import several_lists
from cvrptw.dispatch.lists.matching import matches
from cvrptw.files.day import Reading
from cvrptw.model import Day, Problem, Window
from cvrptw.model.ids import senders_code
from cvrptw.records.consignments import Consignment, ListedPlace
from cvrptw.records.day import DayRecords
from cvrptw.records.edits import edits_between
from cvrptw.records.lists import SenderList
from cvrptw.records.merging import new_id
from cvrptw.wording import _

LONGEST_TITLE = 60


class ListRead(NamedTuple):
    sent: SenderList
    day: Day
    """As the list gives it, with no edit."""
    rows: Mapping[str, int]
    states_hours: bool
    is_timed: bool = True
    """Whether its legs are worked out. If not, it is to keep the day's uploaded ones."""
    replaces: SenderList | None = None

    @staticmethod
    def of(sent: SenderList, day: Day, reading: Reading) -> "ListRead":
        """Mark the warnings and the rows that were left out as this list's."""

        def marked(problems: Iterable[Problem]) -> tuple[Problem, ...]:
            return tuple(replace(each, list_id=sent.id) for each in problems)

        left_out = tuple(replace(row, list_id=sent.id, problems=marked(row.problems)) for row in day.left_out)
        day = replace(day, warnings=marked(day.warnings), left_out=left_out)
        return ListRead(sent, day, reading.rows, reading.states_hours)


def is_about(records: DayRecords, list_id: str, sent: SenderList | None) -> bool:
    """Tell whether a row or a warning with this `list_id` belongs to the list."""
    return records.list_for(list_id) is sent


def with_list(records: DayRecords, read: ListRead, *, keeps_ids: bool = False, is_added: bool = False) -> DayRecords:
    """Add a list or replace one, but not yet its travel times. With `keeps_ids`, no stop changes its id."""
    was = read.replaces
    sent = replace(read.sent, left_out=tuple(row.label for row in read.day.left_out))
    lists = records.lists | ({was.id: replace(was, replaced_by=sent.id)} if was else {}) | {sent.id: sent}
    new = _with_bases(records, read) if was is records.list_for() else _with_further_bases(records, read)
    new = replace(new, lists=lists, consignments=_consignments(records, read, new.depot.stop.id, is_added=is_added))
    if len(new.lists_in_force) > 1:
        new = _with_hours_for_all(replace(new, title=day_title(records, new)), records, read)
    new = several_lists.with_senders(several_lists.with_distinct_ids(new, records.consignments if keeps_ids else ()))
    settled = {each.row for each in new.consignments.values() if each.is_deleted and each.list_id == sent.id}
    settled |= {read.rows.get(each.stop.id) or -1 for each in new.consignments.values() if not each.list_id}
    of_others = (row for row in records.left_out if not is_about(records, row.list_id, was))
    return replace(new, left_out=(*of_others, *(row for row in read.day.left_out if row.row not in settled)))


def day_title(before: DayRecords, after: DayRecords) -> str:
    """Call a day of several lists by their senders, unless the dispatcher has named it."""

    def senders(records: DayRecords) -> str:
        return ", ".join(dict.fromkeys(sent.sender for sent in records.lists_in_force))[:LONGEST_TITLE]

    files = (PurePath(sent.file.name).stem[:LONGEST_TITLE] for sent in before.lists.values() if sent.file)
    return (senders(after) if before.title in (senders(before), *files) else "") or before.title


def _with_bases(records: DayRecords, read: ListRead) -> DayRecords:
    """Take the depot, its hours and the other bases from the day's first list."""
    depot = read.day.depot
    depot_row = read.rows.get(depot.id, 0)
    is_the_same_depot = read.sent.id not in records.lists or records.depot.row == depot_row
    bases = {
        base.id: records.bases.get(base.id, ListedPlace(listed=base)).relisted(base, read.rows.get(base.id, 0))
        for base in read.day.other_bases
        if base.id in read.rows or base.id not in records.bases
    }
    bases |= {key: base for key, base in records.bases.items() if not base.row and key not in read.rows}
    return replace(
        records,
        depot=records.depot.relisted(depot, depot_row)
        if is_the_same_depot
        else ListedPlace(listed=depot, row=depot_row),
        assumed_hours=None if read.states_hours else read.day.hours,
        bases=bases,
        disclosures=read.day.disclosures,
    )


def _with_further_bases(records: DayRecords, read: ListRead) -> DayRecords:
    """A further list may bring bases, but changes none that the day has."""
    new = (base for base in read.day.other_bases if base.id not in records.day.index)
    return replace(records, bases=records.bases | {base.id: ListedPlace(listed=base) for base in new})


def _with_hours_for_all(records: DayRecords, before: DayRecords, read: ListRead) -> DayRecords:
    """Where the depot's hours are worked out from the windows, let them cover those of every list."""
    if not records.assumed_hours:
        return records
    spells = [records.assumed_hours, read.day.hours, before.assumed_hours or read.day.hours]
    hours = Window(min(start for start, _end in spells), max(end for _start, end in spells))
    depot = replace(records.depot, listed=replace(records.depot.listed, windows=(hours,)))
    return replace(records, assumed_hours=hours, depot=depot)


def _consignments(records: DayRecords, read: ListRead, depot_id: str, *, is_added: bool) -> dict[str, Consignment]:
    """Rewrite the list's own consignments, and withdraw those that it no longer has. Each keeps its id for now."""
    old = records.consignments
    own = records.consignments_of(read.replaces) if read.replaces else {}
    # Among several senders, a stop that was typed in for the same customer may well be other goods.
    is_alone = not is_added and all(sent is read.replaces for sent in records.lists_in_force)
    unlisted = {
        key: each for key, each in old.items() if is_alone and not (each.list_id or each.carried or each.standing)
    }
    found = _matched(own | unlisted, read)
    others_pairs = {each.stop.pair for key, each in old.items() if each.list_id and each.is_due and key not in own}
    listed = {}
    for stop in read.day.stops:
        key = found.get(stop.id) or new_id()
        pair = senders_code(read.sent.sender, stop.pair) if stop.pair and stop.pair in others_pairs else stop.pair
        from_depot = depot_id if stop.from_depot == read.day.depot.id else stop.from_depot
        values = replace(stop, pair=pair, from_depot=from_depot)
        each = old.get(key, Consignment(listed=values)).relisted(values, read.rows.get(stop.id, 0))
        each = several_lists.called(each, old[key].stop.id) if key in old else each
        listed[key] = replace(each, list_id=read.sent.id, is_withdrawn=False)
    withdrawn = {key: replace(each, is_withdrawn=True) for key, each in own.items() if key not in listed}
    new = old | listed | withdrawn
    # A plan is for its stops in their order, so the same stops keep that order.
    if {key for key in new if new[key].is_due} == {key for key in old if old[key].is_due}:
        return new
    earlier = takewhile(lambda key: key not in own, (key for key in old if old[key].list_id))
    return {key: new[key] for key in (*earlier, *listed, *new)}


def _matched(candidates: Mapping[str, Consignment], read: ListRead) -> dict[str, str]:
    """Match by row within the same file, where an answer may have changed anything else. Otherwise by `matches`."""
    in_row = {
        (each.row, each.listed.kind): key
        for key, each in candidates.items()
        if each.list_id == read.sent.id and each.row
    }
    in_the_file = set(in_row.values())
    found = {
        stop.id: in_row.pop(row) for stop in read.day.stops if (row := (read.rows.get(stop.id, 0), stop.kind)) in in_row
    }
    others = {key: each.versions[0] for key, each in candidates.items() if key not in in_the_file}
    others = dict(sorted(others.items(), key=lambda pair: not candidates[pair[0]].is_due))
    return found | matches(others, [stop for stop in read.day.stops if stop.id not in found])


def what_changed(before: DayRecords, after: DayRecords) -> Iterator[str]:
    """Say which stops a corrected list has added, changed and withdrawn."""
    old, new = ({key: each for key, each in r.consignments.items() if each.is_due} for r in (before, after))
    changed = [key for key in new if key in old and edits_between(old[key].stop, new[key].stop).keys() - {"id"}]
    if added := [each.stop.label for key, each in new.items() if key not in old]:
        yield _("Added: {stops:few}.", stops=added)
    if changed:
        yield _("Changed: {stops:few}.", stops=[new[key].stop.label for key in changed])
    if withdrawn := [each.stop.label for key, each in old.items() if key not in new]:
        yield _("Withdrawn: {stops:few}.", stops=withdrawn)


def overruled(before: DayRecords, after: DayRecords) -> list[str]:
    """Name the cells that a corrected list has changed, but in which the dispatcher's edit stays."""
    return [
        f"{each.stop.label} ({COLUMN_OF[name].title})"
        for key, each in after.consignments.items()
        if each.is_due and key in before.consignments
        for name, value in edits_between(before.consignments[key].listed, each.listed).items()
        if name in COLUMN_OF and each.edits.get(name, value) != value
    ]
