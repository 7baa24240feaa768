"""Reading a list again, with other answers, other travel times or a new map."""

from dataclasses import replace

from cvrptw.dispatch.lists import uploading
from cvrptw.dispatch.lists.intake import Veto
from cvrptw.dispatch.lists.pending import Destination, PendingUpload
from cvrptw.dispatch.lists.questions import row_problems
from cvrptw.dispatch.lists.several_lists import without_joins
from cvrptw.dispatch.lists.travel_times import has_uploaded_times, has_uploaded_times_for
from cvrptw.dispatch.lists.written_list import WrittenList, written_list_of
from cvrptw.dispatch.workspace import Workspace
from cvrptw.files.options import ReadOptions
from cvrptw.files.side_files import with_matrix
from cvrptw.files.source import Source
from cvrptw.model import InputError
from cvrptw.records.lists import SenderList
from cvrptw.wording import _


def readable_list(workspace: Workspace, list_id: str | None = None) -> SenderList | None:
    """Find one of the open day's lists, by default the one in hand, unless an erasure has taken its file."""
    records = workspace.records
    sent = records.list_for(workspace.list_in_hand if list_id is None else list_id)
    sent = sent or (records.list_for() if list_id is None else None)
    return sent if sent and sent.file else None


def list_to_mend(workspace: Workspace, list_id: str | None = None) -> PendingUpload:
    """Return the list that answers are about: the one that is waiting or, if none is, one of the open day's."""
    sent = readable_list(workspace, list_id)
    if workspace.pending.takes_answers or not sent:
        return workspace.pending
    to = Destination("mend", workspace.records.id, sent.id)
    return PendingUpload(sent.file, sent.matrix, sent.options, sent.options, to)


def written(workspace: Workspace, list_id: str | None = None) -> WrittenList:
    """Return the cells of `list_to_mend`."""
    sent = readable_list(workspace, list_id)
    if workspace.pending.takes_answers or not (sent and sent.file):
        return workspace.pending.written
    return written_list_of(sent.file, sent.options)


def read_again(workspace: Workspace, options: ReadOptions, veto: Veto | None = None) -> None:
    """Read `list_to_mend` with other answers."""
    pending = list_to_mend(workspace)
    if pending.matrix and not pending.deliveries:
        _time_the_places(workspace, pending.matrix, options)
        return
    if options.sheet != pending.options.sheet and options.sheet != written(workspace).sheet:
        # Another sheet is another list.
        options = replace(options, cells={}, skip_rows=frozenset(), keep_rows=frozenset())
        if pending.purpose == "mend":
            is_shared = len(workspace.records.lists_in_force) > 1
            pending = replace(pending, to=pending.to._replace(purpose="correct" if is_shared else "new"))
    uploading.read(workspace, replace(pending, options=options), veto)


def look_up_again(workspace: Workspace) -> None:
    """Try a new map on the waiting list, or on the open day's rows that were left out for want of a position."""
    if workspace.pending.deliveries:
        read_again(workspace, workspace.pending.options)
        return
    unplaced = (problem for problem in row_problems(workspace.day) if problem.fact.kind == "unplaced")
    for list_id in dict.fromkeys(problem.list_id for problem in unplaced):
        if (sent := readable_list(workspace, list_id)) and not workspace.pending.deliveries:
            workspace.hold(PendingUpload())
            workspace.list_in_hand = sent.id
            read_again(workspace, sent.options)


def take_matrix(workspace: Workspace, matrix: Source) -> None:
    """Give the travel times to a list that waits for them, or was just uploaded without any. Otherwise they wait."""
    sent = readable_list(workspace)
    is_timed = has_uploaded_times_for(workspace.records, sent) if sent else has_uploaded_times(workspace.day)
    if workspace.pending.deliveries or (workspace.just_uploaded and not (workspace.plan or is_timed)):
        use_matrix(workspace, matrix)
    else:
        workspace.hold(PendingUpload(matrix=matrix))


def use_matrix(workspace: Workspace, matrix: Source) -> None:
    """Use the travel times for the waiting list or, if there is none, for the list in hand."""
    if not workspace.pending.deliveries:
        workspace.hold(PendingUpload())
    pending = list_to_mend(workspace)
    options = replace(pending.options, matrix_unit=None, matrix_speed=None)
    if pending.deliveries:
        uploading.read(workspace, replace(pending, matrix=matrix, options=options))
    else:
        _time_the_places(workspace, matrix, options)


def use_matrix_for_the_day(workspace: Workspace, matrix: Source) -> None:
    """Use travel times that cover every list of the open day, by the ids or names that its stops have there."""
    if len(workspace.records.lists_in_force) > 1:
        _time_the_places(workspace, matrix, ReadOptions())
    else:
        use_matrix(workspace, matrix)


def _time_the_places(workspace: Workspace, matrix: Source, options: ReadOptions) -> None:
    """Time the day's places as they are, without reading a list again."""
    try:
        day = with_matrix(workspace.day, matrix, options)
    except InputError as error:
        workspace.hold(PendingUpload(matrix=matrix, options=options, error=error))
        return
    of_the_lists = (each for each in workspace.day.warnings if each.list_id)
    warnings = (*of_the_lists, *day.warnings) if len(workspace.records.lists_in_force) > 1 else day.warnings
    workspace.change_day(replace(day, warnings=warnings, disclosures=without_joins(day.disclosures)), matrix.name)
    workspace.hold(PendingUpload())
    workspace.tell(_("The travel times now come from {file}.", file=matrix.name))
