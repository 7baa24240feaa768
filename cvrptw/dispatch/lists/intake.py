"""Reading an upload into its day. A file that cannot be read changes nothing, and waits with what is wrong."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from cvrptw.dispatch.lists import relisting, remembered_answers, retiming, senders
from cvrptw.dispatch.lists.new_day import open_day_for, usual_options
from cvrptw.dispatch.lists.pending import PendingUpload
from cvrptw.dispatch.lists.relisting import ListRead
from cvrptw.dispatch.lists.travel_times import has_uploaded_times, has_uploaded_times_for
from cvrptw.dispatch.lists.written_list import written_list
from cvrptw.dispatch.office import set_up
from cvrptw.dispatch.workspace import Workspace
from cvrptw.files.day import Files, Reading
from cvrptw.files.lists.depot import has_guessed_depot
from cvrptw.model import InputError, Problem, ServiceError, Window, require
from cvrptw.records.day import DayRecords
from cvrptw.records.lists import SenderList
from cvrptw.records.set_up import SetUp
from cvrptw.roads.sources import Roads, addresses_of
from cvrptw.wording import _

Veto = Callable[[Sequence[Problem]], None]
"""Given the problems that an answer leaves, raises if the answer is not to be kept."""


def reading_of(workspace: Workspace, pending: PendingUpload) -> Reading:
    assert pending.deliveries
    files = Files(deliveries=pending.deliveries, matrix=pending.matrix)
    return Reading(files, pending.options, lenient=True, customers=workspace.store.doors.customers())


def take_in(workspace: Workspace, pending: PendingUpload, veto: Veto | None = None) -> bool:
    """Make the files a new day or a part of a saved one. Return False if they are left waiting."""
    assert pending.deliveries
    if pending.is_for_a_saved_day and pending.to.day_id != workspace.records.id:
        workspace.open(pending.to.day_id)
        require(pending.to.day_id == workspace.records.id, _("The day that was open has been deleted."))
    before = workspace.records
    was = _replaced_list(before, pending)
    reading = reading_of(workspace, pending)
    try:
        with workspace.roads_with_progress() as roads:
            read = _list_read(workspace, pending, reading, roads)
            records = _relisted(workspace, pending, read, roads) if pending.is_for_a_saved_day else None
    except (InputError, ServiceError) as error:
        if veto and isinstance(error, InputError):
            veto([*error.problems, *reading.row_problems])
        workspace.hold(replace(pending, error=error, row_problems=reading.row_problems, written=written_list(reading)))
        return False
    if veto:
        veto([problem for row in read.day.left_out for problem in row.problems])
    if records:
        try:
            _save(workspace, pending, records, read, reading)
        except InputError:
            now = workspace.records
            if now.id != before.id or now.lists == before.lists or (was and now.list_for(was.id) != was):
                raise
            # Another tab has meanwhile changed another of the day's lists, so this one is laid on top of that.
            return take_in(workspace, pending, veto)
    else:
        open_day_for(workspace, pending, read, reading)
    _learn_positions(workspace, read, is_old=reading.is_an_exported_day or pending.purpose == "mend")
    remembered_answers.keep_answers(workspace.store.remembered, pending.deliveries, pending.known, pending.options)
    workspace.hold(PendingUpload())
    workspace.list_in_hand = read.sent.id
    workspace.just_uploaded |= pending.purpose != "mend"
    return True


def _replaced_list(records: DayRecords, pending: PendingUpload) -> SenderList | None:
    if pending.purpose not in ("mend", "correct") or not pending.to.list_id:
        return None
    was = records.list_for(pending.to.list_id)
    is_outdated = pending.purpose == "mend" and was and was.id != pending.to.list_id
    gone = _("The list has changed in another tab, so this was not done. You now see the latest.")
    require(was and not is_outdated, gone)
    return was


def _list_read(workspace: Workspace, pending: PendingUpload, reading: Reading, roads: Roads) -> ListRead:
    assert pending.deliveries
    sender, mark = senders.sender_of(workspace.store, pending.deliveries, reading)
    sent = SenderList(sender=sender, mark=mark, file=pending.deliveries, matrix=pending.matrix, options=pending.options)
    sent = replace(sent, has_document_ids=senders.has_document_ids(reading))
    if not pending.is_for_a_saved_day:
        usual = set_up.usual(workspace)
        day = reading.day(roads, replace(usual.as_day, estimate=usual_options(workspace).estimate), usual.depot)
        return ListRead.of(sent, day, reading)
    before = workspace.records
    if was := _replaced_list(before, pending):
        sent = replace(sent, sender=was.sender)
        sent = replace(sent, id=was.id, uploaded=was.uploaded) if pending.purpose == "mend" else sent
    depot = replace(before.depot.listed, windows=(Window(),)) if before.assumed_hours else before.depot.listed
    is_alone = all(each is was for each in before.lists_in_force)
    keeps_times = has_uploaded_times(before.day) if is_alone else bool(was and has_uploaded_times_for(before, was))
    if keeps_times and not reading.has_travel_times:
        day = reading.untimed_day(roads, before.day, depot)
        return ListRead.of(sent, day, reading)._replace(is_timed=False, replaces=was)
    # A depot that was only guessed is guessed again, so that the dispatcher can still say otherwise.
    is_guessed = has_guessed_depot(before.warnings) and was is before.list_for()
    day = reading.day(roads, before.day, None if is_guessed else depot)
    return ListRead.of(sent, day, reading)._replace(replaces=was)


def _relisted(workspace: Workspace, pending: PendingUpload, read: ListRead, roads: Roads) -> DayRecords:
    before = workspace.records
    if pending.purpose == "correct":
        _refuse_slips(before, read)
    keeps_ids = bool(workspace.plan) or not read.is_timed
    records = relisting.with_list(before, read, keeps_ids=keeps_ids, is_added=pending.purpose == "add")
    records = set_up.with_depot_hours(records, set_up.usual(workspace))
    try:
        records = retiming.with_travel_times(records, before, read, roads)
    except InputError:
        if workspace.live_plan:
            raise
        # What the list's matrix lacks must not keep the list out. It is taken in again once it can be timed.
        kept = {
            key: c
            for key, c in records.consignments.items()
            if c.list_id or not (c.is_due and (c.carried or c.standing))
        }
        records = retiming.with_travel_times(replace(records, consignments=kept), before, read, roads)
    if pending.purpose == "add" and (date := pending.to.date):
        records = replace(records, today=replace(records.today, date=date, listed_date=date, date_guess=None))
    return records


def _save(workspace: Workspace, pending: PendingUpload, records: DayRecords, read: ListRead, reading: Reading) -> None:
    before = workspace.records
    was, sent = read.replaces, read.sent
    is_correction = pending.purpose == "correct"
    has_new_fleet = is_correction or (was and sent.options.fleet_columns != was.options.fleet_columns)
    if reading.has_own_set_up and has_new_fleet and not (workspace.live_plan or records.follows_usual):
        records = replace(records, set_up=replace(SetUp.of(read.day), zones=records.set_up.zones))
    name = sent.file.name if sent.file else ""
    workspace.save(records, name, cancels=is_correction)
    if is_correction:
        _tell_of_correction(workspace, before, records, sent)
    elif pending.purpose == "add":
        workspace.tell(_("{file} has been added to {title}.", file=name, title=workspace.title))
        if date := pending.to.date:
            workspace.tell(_("The day is now {date:day}, as that list says.", date=date.isoformat()), "info")
    elif was and sent.matrix and sent.matrix != was.matrix:
        workspace.tell(_("The travel times now come from {file}.", file=sent.matrix.name))


def _tell_of_correction(workspace: Workspace, before: DayRecords, after: DayRecords, sent: SenderList) -> None:
    name = sent.file.name if sent.file else ""
    said = _("{file} has replaced this day's list. Your edits are kept.", file=name)
    if len(after.lists_in_force) > 1:
        said = _("{file} has replaced the list of {sender}. Your edits are kept.", file=name, sender=sent.sender)
    workspace.tell(" ".join([said, *relisting.what_changed(before, after)]))
    if cells := relisting.overruled(before, after):
        workspace.tell(_("The list has a new value where your edit stays: {cells:few}.", cells=cells), "warning")


def _learn_positions(workspace: Workspace, read: ListRead, *, is_old: bool) -> None:
    """Remember the positions that a list gives. An old file replaces none that has been learnt since."""
    doors = workspace.store.doors
    known = doors.positions().keys() if is_old else ()
    doors.learn_positions({key: at for key, at in addresses_of(read.day.places).items() if key not in known})


def _refuse_slips(before: DayRecords, read: ListRead) -> None:
    """Refuse a corrected list in which one of its stops cannot be read, since it would count as withdrawn."""
    own = before.consignments_of(read.replaces) if read.replaces else before.consignments
    labels = {each.listed.label for each in own.values() if each.is_due}
    if slips := [problem for row in read.day.left_out if row.label in labels for problem in row.problems]:
        raise InputError(*slips)
