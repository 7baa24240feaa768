"""A town or address that was typed over one that could not be found, kept for the customer's next lists."""

from dataclasses import replace

from cvrptw.files.day import Files, Reading
from cvrptw.model import InputError, Stop
from cvrptw.model.customer import Customer
from cvrptw.ui.state.questions import row_problems
from cvrptw.ui.state.uploading import in_hand
from cvrptw.ui.state.workspace import Workspace


def keep(workspace: Workspace, row: int, cell: str) -> None:
    """After `cell` has been typed over. What is still not found is not kept."""
    error = workspace.pending_upload.error
    problems = error.problems if isinstance(error, InputError) else row_problems(workspace.day)
    if any(problem.row == row or not problem.row for problem in problems):
        return
    customer = _as_written(workspace, row, cell)
    if customer and (mended := _stop(workspace, row)):
        workspace.store.remembered.keep_customers([replace(customer, mended_address=mended.address)])


def forget(workspace: Workspace, row: int, cell: str) -> None:
    """Before `cell` is taken back, if it is what mended the address."""
    customer = _as_written(workspace, row, cell)
    if not (customer and customer.mended_address and (mended := _stop(workspace, row))):
        return
    if mended.address == customer.mended_address:
        rest = replace(customer, mended_address="")
        if rest == Customer(name=rest.name, address=rest.address):
            workspace.store.remembered.forget_customers([rest])
        else:
            workspace.store.remembered.keep_customers([rest])


def _as_written(workspace: Workspace, row: int, cell: str) -> Customer | None:
    """The row's customer as tomorrow's list will give it. None if it has only a number to be known by."""
    stop = _stop(workspace, row, without=cell)
    if not stop or not (stop.name or stop.address or not stop.id.isdecimal()):
        return None
    blank = Customer(name=stop.label, address=stop.address)
    return workspace.store.remembered.customers().get(blank.key, blank)


def _stop(workspace: Workspace, row: int, without: str = "") -> Stop | None:
    upload = in_hand(workspace)
    if not upload.deliveries:
        return None
    options = replace(upload.options, cells={key: text for key, text in upload.options.cells.items() if key != without})
    return Reading(Files(deliveries=upload.deliveries), options, lenient=True).stop_in_row(row)
