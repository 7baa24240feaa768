"""Taking uploaded lists: each goes where it most likely belongs, and the other choices stay on offer."""

import datetime
from collections.abc import Sequence
from dataclasses import replace

from cvrptw.dispatch.lists import remembered_answers, senders
from cvrptw.dispatch.lists.destinations import Arrival, destinations, in_the_open_day
from cvrptw.dispatch.lists.intake import Veto, reading_of, take_in
from cvrptw.dispatch.lists.matching import is_the_same_list
from cvrptw.dispatch.lists.pending import Destination, PendingUpload, Purpose, SecondThought
from cvrptw.dispatch.lists.written_list import with_row_answers, written_list_of
from cvrptw.dispatch.workspace import Workspace
from cvrptw.files.source import Source
from cvrptw.model import Stop
from cvrptw.store import erasing
from cvrptw.wording import _


def take_list(workspace: Workspace, deliveries: Source, matrix: Source | None = None, purpose: Purpose = "") -> None:
    """Read a list. With no `purpose` the likeliest is taken, and "correct" means the open day."""
    workspace.catch_up()
    pending = _upload_of(workspace, deliveries, matrix)
    if purpose == "correct":
        pending = _bound_for(workspace, pending, in_the_open_day(workspace, _arrival(workspace, pending)))
    elif purpose:
        pending = _bound_for(workspace, pending, Destination(purpose, workspace.records.id))
    read(workspace, pending)


def take_list_to(workspace: Workspace, destination: Destination, deliveries: Source) -> None:
    """Read a list whose place the dispatcher has chosen. Of a workbook, the replaced list's own sheet is read."""
    workspace.catch_up()
    read(workspace, _bound_for(workspace, _upload_of(workspace, deliveries), destination))


def take_lists(workspace: Workspace, files: Sequence[Source]) -> None:
    """Read files that came together, and each sender's sheet of a workbook. One that fails spoils no other."""
    workspace.catch_up()
    uploads = [
        _upload_of(workspace, file, sheet=sheet) for file in files for sheet in senders.senders_sheets(file) or [""]
    ]
    if workspace.pending.deliveries:
        _make_way(workspace, uploads)
    if len(uploads) == 1:
        read(workspace, uploads[0])
        return
    # The lists that name a date go first, so that the others find their day.
    uploads.sort(key=lambda each: _arrival(workspace, each).date or datetime.date.max)
    if workspace.pending.matrix:
        workspace.tell(_("Travel times go with one list. Upload them again once the lists are in."), "warning")
        workspace.hold(PendingUpload())
    is_day_awaited = False
    for upload in (replace(each, matrix=None) for each in uploads):
        is_dated = bool(_arrival(workspace, upload).date)
        if is_day_awaited and not is_dated:
            workspace.hold(upload)
        elif _read_one(workspace, upload):
            is_day_awaited = False
        else:
            is_day_awaited |= is_dated and workspace.pending.purpose == "new"
        workspace.put_off_upload()
    _go_on(workspace)


def _make_way(workspace: Workspace, uploads: Sequence[PendingUpload]) -> None:
    """Keep the waiting list for later if the new ones are plainly other senders'. Otherwise they take its place."""
    waiting, *new = (_arrival(workspace, each).mark for each in (workspace.pending, *uploads))
    if waiting.layout and not any(mark.name == waiting.name or mark.has_layout_of(waiting) for mark in new):
        workspace.put_off_upload()
    else:
        workspace.hold(PendingUpload())


def discard(workspace: Workspace) -> None:
    """Drop the upload that waits. Any that came with it has its turn."""
    workspace.hold(PendingUpload())
    workspace.take_up_next_upload()


def choose(workspace: Workspace, destination: Destination) -> None:
    """Say what the waiting list is for."""
    workspace.catch_up()
    read(workspace, _redirected(workspace, workspace.pending, destination))


def think_again(workspace: Workspace, destination: Destination | None = None) -> None:
    """Take back what the last upload did, and do something else with it: by default, the next likeliest thing."""
    thought = workspace.second_thought
    if not (thought and workspace.catch_up() and thought.stamp == workspace.saved.stamp):
        return
    upload = thought.upload
    if upload.purpose == "new":
        erasing.delete_days(workspace.store.path, [workspace.records.id])
    elif upload.purpose != "same":
        workspace.undo()
    read(workspace, _redirected(workspace, upload, destination or upload.others[0]))


def read(workspace: Workspace, pending: PendingUpload, veto: Veto | None = None) -> None:
    """Take the upload in if it can be read, and then any that waited behind it."""
    if pending.deliveries and _read_one(workspace, pending, veto):
        _go_on(workspace)


def _go_on(workspace: Workspace) -> None:
    """Try the uploads that were put off, until one has to wait. An answer about another may have settled them."""
    while workspace.take_up_next_upload() and _read_one(workspace, workspace.pending):
        pass


def _read_one(workspace: Workspace, pending: PendingUpload, veto: Veto | None = None) -> bool:
    if pending.is_undecided:
        likely, *others = destinations(workspace, _arrival(workspace, pending))
        if likely.purpose == "correct" and _is_with_the_drivers(workspace, likely.day_id):
            asking = likely._replace(purpose="ask")
            workspace.hold(replace(pending, to=asking, others=(likely, *others), is_undecided=True, error=None))
            return False
        pending = _bound_for(workspace, replace(pending, others=tuple(others)), likely)
        # Until the list can be read, little is known of it.
        pending = replace(pending, is_undecided=likely.purpose != "correct")
    if pending.purpose == "same":
        _notice_the_copy(workspace, pending)
    elif not take_in(workspace, pending, veto):
        return False
    workspace.second_thought = SecondThought(pending, workspace.saved.stamp) if pending.others else None
    return True


def _is_with_the_drivers(workspace: Workspace, day_id: str) -> bool:
    return bool(workspace.store.plans.handouts(day_id) or Workspace.start(workspace.store, day_id).live_plan)


def _notice_the_copy(workspace: Workspace, pending: PendingUpload) -> None:
    assert pending.deliveries
    if workspace.records.id != pending.to.day_id:
        workspace.open(pending.to.day_id)
    workspace.hold(PendingUpload())
    said = _(
        "{title} already has {file}, so it was not added again.", title=workspace.title, file=pending.deliveries.name
    )
    workspace.tell(said, "info")


def _upload_of(
    workspace: Workspace, deliveries: Source, matrix: Source | None = None, sheet: str = ""
) -> PendingUpload:
    """Give a file the remembered answers for its layout, and the depot and travel times that are waiting."""
    waiting = workspace.pending
    pending = PendingUpload(deliveries, matrix, is_undecided=True)
    known = remembered_answers.recalled(workspace.store.remembered, reading_of(workspace, pending).list_sheets, sheet)
    pending = replace(pending, options=replace(known, depot=waiting.options.depot), known=known)
    if not matrix and waiting.matrix and _is_for_the_same_stops(workspace, waiting, pending):
        return replace(pending, matrix=waiting.matrix)
    return pending


def _is_for_the_same_stops(workspace: Workspace, waiting: PendingUpload, new: PendingUpload) -> bool:
    """Whether travel times that are waiting may serve a new list: they had no list yet, or one much like it."""
    old = _stops(workspace, waiting) if waiting.deliveries else []
    return not old or is_the_same_list({stop.id: stop for stop in old}, _stops(workspace, new))


def _stops(workspace: Workspace, pending: PendingUpload) -> list[Stop]:
    return reading_of(workspace, replace(pending, matrix=None)).listed_stops()


def _arrival(workspace: Workspace, pending: PendingUpload) -> Arrival:
    assert pending.deliveries
    reading = reading_of(workspace, replace(pending, matrix=None))
    _name, mark = senders.sender_of(workspace.store, pending.deliveries, reading)
    return Arrival(pending.deliveries, reading, mark, has_matrix=bool(pending.matrix))


def _redirected(workspace: Workspace, pending: PendingUpload, destination: Destination) -> PendingUpload:
    """Send an upload elsewhere, and keep its former destination on offer."""
    offers = (each for each in (pending.to, *pending.others) if each.purpose in ("new", "add", "correct"))
    others = tuple(each for each in offers if each != destination)
    if pending.purpose == "correct":
        # It took over the answers about rows from the list that it was to replace, and they stay with that one.
        options = replace(pending.options, cells={}, skip_rows=frozenset(), keep_rows=frozenset())
        pending = replace(pending, options=options)
    return _bound_for(workspace, replace(pending, others=others), destination)


def _bound_for(workspace: Workspace, pending: PendingUpload, destination: Destination) -> PendingUpload:
    """Settle the destination. A correction takes over the answers about the rows that are still there."""
    pending = replace(pending, to=destination, is_undecided=False)
    saved = workspace.store.open(destination.day_id) if destination.purpose == "correct" else None
    was = saved.records.list_for(destination.list_id) if saved else None
    if not (was and was.file and pending.deliveries):
        return pending
    options = replace(pending.options, depot=was.options.depot, sheet=pending.options.sheet or was.options.sheet)
    old, new = written_list_of(was.file, was.options), written_list_of(pending.deliveries, options)
    options = with_row_answers(options, new, was.options, old)
    return replace(pending, options=options, known=replace(pending.known, depot=options.depot, sheet=options.sheet))
