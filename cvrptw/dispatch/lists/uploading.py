"""From uploaded files to a new day, or to a correction of a day's list. A file that cannot be read changes nothing."""

import datetime
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import PurePath

from cvrptw.dispatch.lists import recall, relisting
from cvrptw.dispatch.lists.dating import dated
from cvrptw.dispatch.lists.matching import is_the_same_list
from cvrptw.dispatch.lists.new_day import open_day_for, usual_options
from cvrptw.dispatch.lists.pending import PendingUpload, Purpose, SecondThought
from cvrptw.dispatch.lists.questions import has_unplaced_rows
from cvrptw.dispatch.lists.relisting import ListRead
from cvrptw.dispatch.lists.travel_times import has_uploaded_times
from cvrptw.dispatch.lists.written_list import WrittenList, with_row_answers, written_list, written_list_of
from cvrptw.dispatch.office import set_up
from cvrptw.dispatch.workspace import Workspace
from cvrptw.files.day import Files, Reading, with_matrix
from cvrptw.files.lists.depot import has_guessed_depot
from cvrptw.files.options import ReadOptions
from cvrptw.files.source import Source
from cvrptw.model import InputError, Problem, ServiceError, Stop, Window
from cvrptw.records.day import DayRecords
from cvrptw.records.lists import SenderList
from cvrptw.records.set_up import SetUp
from cvrptw.roads.sources import Roads, addresses_of
from cvrptw.store import erasing
from cvrptw.wording import _

Veto = Callable[[Sequence[Problem]], None]
"""Given the problems that an answer leaves, raises if the answer is not to be kept."""


def discard(workspace: Workspace) -> None:
    workspace.hold(PendingUpload())


def list_to_mend(workspace: Workspace) -> PendingUpload:
    """Return the list that answers are about: the one that is waiting or, if none is, the open day's."""
    sent = workspace.records.current_list
    if workspace.pending.takes_answers or not sent:
        return workspace.pending
    return PendingUpload(sent.file, sent.matrix, sent.options, sent.options, "mend", workspace.records.id)


def written(workspace: Workspace) -> WrittenList:
    """Return the cells of `list_to_mend`."""
    sent = workspace.records.current_list
    if workspace.pending.takes_answers or not (sent and sent.file):
        return workspace.pending.written
    return written_list_of(sent.file, sent.options)


def take_list(workspace: Workspace, deliveries: Source, matrix: Source | None = None, purpose: Purpose = "") -> None:
    """Read a list. With no `purpose`, it corrects a day that has most of its stops, or else starts a new one."""
    workspace.catch_up()
    waiting = workspace.pending
    pending = PendingUpload(deliveries, matrix, day_id=workspace.records.id)
    known = recall.recalled(workspace.store.remembered, _reading(workspace, pending).list_sheets)
    pending = replace(pending, options=replace(known, depot=waiting.options.depot), known=known)
    if not matrix and waiting.matrix and _is_for_the_same_stops(workspace, waiting, pending):
        pending = replace(pending, matrix=waiting.matrix)
    _read(workspace, _for_purpose(workspace, pending, purpose))


def _is_for_the_same_stops(workspace: Workspace, waiting: PendingUpload, new: PendingUpload) -> bool:
    """Whether travel times that are waiting may serve a new list: they had no list yet, or one much like it."""
    old = _stops(workspace, waiting) if waiting.deliveries else []
    return not old or is_the_same_list({stop.id: stop for stop in old}, _stops(workspace, new))


def _stops(workspace: Workspace, pending: PendingUpload) -> list[Stop]:
    return _reading(workspace, replace(pending, matrix=None)).listed_stops()


def choose_purpose(workspace: Workspace, purpose: Purpose) -> None:
    """Answer whether the waiting list corrects the day that it resembles, or is another day's."""
    _read(workspace, _for_purpose(workspace, workspace.pending, purpose))


def think_again(workspace: Workspace) -> None:
    """Take back what the last upload did, and do the other thing: correct a day, or start one."""
    thought = workspace.second_thought
    if not (thought and workspace.catch_up() and thought.stamp == workspace.saved.stamp):
        return
    if thought.purpose == "new":
        workspace.undo()
    else:
        erasing.delete_days(workspace.store.path, [workspace.records.id])
    _read(workspace, _for_purpose(workspace, thought.upload, thought.purpose))


def _for_purpose(workspace: Workspace, pending: PendingUpload, purpose: Purpose) -> PendingUpload:
    """Settle the purpose. A correction opens its day, and takes over the answers about rows that are still there."""
    if purpose == "correct" and workspace.records.id != pending.day_id:
        workspace.open(pending.day_id)
    elif purpose == "correct":
        workspace.catch_up()
    was = workspace.records.current_list
    if purpose != "correct" or not (was and was.file and pending.deliveries):
        return replace(pending, purpose=purpose)
    options = replace(pending.options, depot=was.options.depot, sheet=pending.options.sheet or was.options.sheet)
    old, new = written_list_of(was.file, was.options), written_list_of(pending.deliveries, options)
    options = with_row_answers(options, new, was.options, old)
    return replace(pending, purpose=purpose, options=options, known=replace(pending.known, depot=options.depot))


def _resembled_day(workspace: Workspace, pending: PendingUpload) -> Workspace | None:
    """Find the day whose list this one is much like: the open day, or another that is not past."""
    days = [each for each in (workspace, *set_up.current_days(workspace)) if each.records.lists]
    if not days or _reading(workspace, pending).is_an_exported_day:
        return None
    stops = _stops(workspace, pending)
    # Tomorrow's list may well have today's customers.
    if date := dated(_reading(workspace, pending), datetime.date.today()).listed_date:
        days = [each for each in days if date in (each.records.today.date, each.records.today.listed_date)]

    def on_its_list(records: DayRecords) -> dict[str, Stop]:
        return {key: c.listed for key, c in records.consignments.items() if c.list_id and not c.is_withdrawn}

    days.sort(key=lambda each: each.records.is_past)
    return next((each for each in days if is_the_same_list(on_its_list(each.records), stops)), None)


def take_matrix(workspace: Workspace, matrix: Source) -> None:
    """Give the travel times to a list that waits for them, or was just uploaded without any. Otherwise they wait."""
    is_wanted = workspace.just_uploaded and not (workspace.plan or has_uploaded_times(workspace.day))
    if workspace.pending.deliveries or is_wanted:
        use_matrix(workspace, matrix)
    else:
        workspace.hold(PendingUpload(matrix=matrix))


def use_matrix(workspace: Workspace, matrix: Source) -> None:
    """Use the travel times for the waiting list or, if there is none, for the open day."""
    if not workspace.pending.deliveries:
        discard(workspace)
    pending = list_to_mend(workspace)
    options = replace(pending.options, matrix_unit=None, matrix_speed=None)
    if pending.deliveries:
        _read(workspace, replace(pending, matrix=matrix, options=options))
    else:
        _time_the_places(workspace, matrix, options)


def _time_the_places(workspace: Workspace, matrix: Source, options: ReadOptions) -> None:
    """Time a day that has no list to read again."""
    try:
        day = with_matrix(workspace.day, matrix, options)
    except InputError as error:
        workspace.hold(PendingUpload(matrix=matrix, options=options, error=error))
        return
    workspace.change_day(day, matrix.name)
    discard(workspace)
    workspace.tell(_("The travel times now come from {file}.", file=matrix.name))


def read_again(workspace: Workspace, options: ReadOptions, veto: Veto | None = None) -> None:
    """Read `list_to_mend` with other answers."""
    pending = list_to_mend(workspace)
    if pending.matrix and not pending.deliveries:
        _time_the_places(workspace, pending.matrix, options)
        return
    if options.sheet != pending.options.sheet and options.sheet != written(workspace).sheet:
        # Another sheet is another list.
        options = replace(options, cells={}, skip_rows=frozenset(), keep_rows=frozenset())
        pending = replace(pending, purpose="new" if pending.purpose == "mend" else pending.purpose)
    _read(workspace, replace(pending, options=options), veto)


def look_up_again(workspace: Workspace) -> None:
    """Try a new map on the waiting list, or on the open day's rows that were left out for want of a position."""
    if not workspace.pending.deliveries and has_unplaced_rows(workspace.day) and workspace.records.current_list:
        discard(workspace)
    elif not workspace.pending.deliveries:
        return
    read_again(workspace, list_to_mend(workspace).options)


def _reading(workspace: Workspace, pending: PendingUpload) -> Reading:
    assert pending.deliveries
    files = Files(deliveries=pending.deliveries, matrix=pending.matrix)
    return Reading(files, pending.options, lenient=True, customers=workspace.store.doors.customers())


def _read(workspace: Workspace, pending: PendingUpload, veto: Veto | None = None) -> None:
    """Make the files a new day or a part of the open one, or keep them waiting with what is wrong."""
    if not (source := pending.deliveries):
        return
    pending, thought = _with_likely_purpose(workspace, pending)
    if pending.purpose == "ask":
        workspace.hold(pending)
        return
    if pending.is_for_a_saved_day and pending.day_id != workspace.records.id:
        workspace.open(pending.day_id)
    reading = _reading(workspace, pending)
    try:
        with workspace.roads_with_progress() as roads:
            read = _list_read(workspace, pending, reading, roads)
            records = _relisted(workspace, pending, read, roads) if pending.is_for_a_saved_day else None
    except (InputError, ServiceError) as error:
        if veto and isinstance(error, InputError):
            veto([*error.problems, *reading.row_problems])
        cells = written_list(reading)
        workspace.hold(replace(pending, error=error, row_problems=reading.row_problems, written=cells))
        return
    if veto:
        veto([problem for row in read.day.left_out for problem in row.problems])
    if records:
        _save_relisted(workspace, pending, records, read, reading)
    else:
        open_day_for(workspace, pending, read, reading)
    _learn_positions(workspace, read, is_old=reading.is_an_exported_day or pending.purpose == "mend")
    recall.keep_answers(workspace.store.remembered, source, pending.known, pending.options)
    discard(workspace)
    workspace.just_uploaded |= pending.purpose != "mend"
    workspace.second_thought = thought and thought._replace(stamp=workspace.saved.stamp)


def _with_likely_purpose(workspace: Workspace, pending: PendingUpload) -> tuple[PendingUpload, SecondThought | None]:
    """A list that is much like today's corrects it, unless drivers have that day's routes: then the dispatcher says.

    One that is much like a past day's starts a new day. In both cases the other choice stays on offer.
    """
    if pending.purpose not in ("", "ask") or not (similar := _resembled_day(workspace, pending)):
        return replace(pending, purpose="" if pending.purpose == "ask" else pending.purpose), None
    pending = replace(pending, day_id=similar.records.id, day_title=similar.title, error=None)
    if similar.records.is_past:
        return replace(pending, purpose=""), SecondThought(pending, "correct")
    if similar.live_plan or workspace.store.plans.handouts(pending.day_id):
        return replace(pending, purpose="ask"), None
    return _for_purpose(workspace, pending, "correct"), SecondThought(pending, "new")


def _list_read(workspace: Workspace, pending: PendingUpload, reading: Reading, roads: Roads) -> ListRead:
    sender = PurePath(pending.deliveries.name).stem if pending.deliveries else ""
    sent = SenderList(sender=sender, file=pending.deliveries, matrix=pending.matrix, options=pending.options)
    if not pending.is_for_a_saved_day:
        usual = set_up.usual(workspace)
        day = reading.day(roads, replace(usual.as_day, estimate=usual_options(workspace).estimate), usual.depot)
        return ListRead(sent, day, reading.rows, reading.states_hours)
    before = workspace.records
    if (was := before.current_list) and pending.purpose == "mend":
        sent = replace(sent, id=was.id, uploaded=was.uploaded)
    depot = replace(before.depot.listed, windows=(Window(),)) if before.assumed_hours else before.depot.listed
    is_timed = reading.has_travel_times or not has_uploaded_times(before.day)
    # A depot that was only guessed is guessed again, so that the dispatcher can still say otherwise.
    known = None if has_guessed_depot(before.warnings) else depot
    day = reading.day(roads, before.day, known) if is_timed else reading.untimed_day(roads, before.day, depot)
    return ListRead(sent, day, reading.rows, reading.states_hours, is_timed)


def _relisted(workspace: Workspace, pending: PendingUpload, read: ListRead, roads: Roads) -> DayRecords:
    before = workspace.records
    if pending.purpose == "correct":
        _refuse_slips(before, read)
    records = relisting.with_list(before, read, keeps_ids=bool(workspace.plan) or not read.is_timed)
    records = set_up.with_depot_hours(records, set_up.usual(workspace))
    return relisting.with_travel_times(records, before, read, roads)


def _save_relisted(
    workspace: Workspace, pending: PendingUpload, records: DayRecords, read: ListRead, reading: Reading
) -> None:
    before = workspace.records
    was, sent = before.current_list, read.sent
    is_correction = pending.purpose == "correct"
    has_new_fleet = is_correction or (was and sent.options.fleet_columns != was.options.fleet_columns)
    if reading.has_own_set_up and has_new_fleet and not (workspace.live_plan or records.follows_usual):
        records = replace(records, set_up=SetUp.of(read.day))
    name = sent.file.name if sent.file else ""
    workspace.save(records, name, cancels=is_correction)
    if is_correction:
        replaced = _("{file} has replaced this day's list. Your edits are kept.", file=name)
        workspace.tell(" ".join([replaced, *relisting.what_changed(before, records)]))
        if cells := relisting.overruled(before, records):
            workspace.tell(_("The list has a new value where your edit stays: {cells:few}.", cells=cells), "warning")
    elif was and sent.matrix and sent.matrix != was.matrix:
        workspace.tell(_("The travel times now come from {file}.", file=sent.matrix.name))


def _learn_positions(workspace: Workspace, read: ListRead, *, is_old: bool) -> None:
    """Remember the positions that a list gives. An old file replaces none that has been learnt since."""
    doors = workspace.store.doors
    known = doors.positions().keys() if is_old else ()
    doors.learn_positions({key: at for key, at in addresses_of(read.day.places).items() if key not in known})


def _refuse_slips(before: DayRecords, read: ListRead) -> None:
    """Refuse a corrected list in which a stop of the day cannot be read, since it would count as withdrawn."""
    labels = {each.listed.label for each in before.consignments.values() if each.is_due}
    if slips := [problem for row in read.day.left_out if row.label in labels for problem in row.problems]:
        raise InputError(*slips)
