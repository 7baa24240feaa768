"""A town or address that was typed over one that could not be found, kept for the customer's next lists."""

from dataclasses import replace

from cvrptw.dispatch.lists.questions import row_problems
from cvrptw.dispatch.lists.rereading import list_to_mend
from cvrptw.dispatch.workspace import Workspace
from cvrptw.files.day import Files, Reading
from cvrptw.model import InputError, Stop
from cvrptw.model.customer import Customer


def keep(workspace: Workspace, row: int, cell: str) -> None:
    """Remember the address that was just typed into `cell`, provided that it is now found."""
    error = workspace.pending.error
    own = [each for each in row_problems(workspace.day) if each.list_id in ("", list_to_mend(workspace).to.list_id)]
    problems = error.problems if isinstance(error, InputError) else own
    if any(problem.row == row or not problem.row for problem in problems):
        return
    customer = _as_written(workspace, row, cell)
    if customer and (mended := _stop(workspace, row)):
        workspace.store.doors.keep_customer(replace(customer, mended_address=mended.address))


def forget(workspace: Workspace, row: int, cell: str) -> None:
    """Forget the mended address, if it came from `cell`. Call this before the cell is taken back."""
    customer = _as_written(workspace, row, cell)
    if not (customer and customer.mended_address and (mended := _stop(workspace, row))):
        return
    if mended.address == customer.mended_address:
        workspace.store.doors.keep_customer(replace(customer, mended_address=""))


def _as_written(workspace: Workspace, row: int, cell: str) -> Customer | None:
    """The row's customer as tomorrow's list will give it. None if it has only a number to be known by."""
    stop = _stop(workspace, row, without=cell)
    if not stop or not (stop.name or stop.address or not stop.id.isdecimal()):
        return None
    blank = Customer(name=stop.label, address=stop.address)
    return workspace.store.doors.customers().get(blank.key, blank)


def _stop(workspace: Workspace, row: int, without: str = "") -> Stop | None:
    upload = list_to_mend(workspace)
    if not upload.deliveries:
        return None
    options = replace(upload.options, cells={key: text for key, text in upload.options.cells.items() if key != without})
    reading = Reading(Files(deliveries=upload.deliveries), options, lenient=True)
    return next((stop for stop in reading.listed_stops() if reading.rows[stop.id] == row), None)
