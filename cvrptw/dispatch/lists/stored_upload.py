"""An upload that waits, to and from the form in which the store keeps it."""

import msgspec

from cvrptw.dispatch.lists.pending import Destination, PendingUpload
from cvrptw.dispatch.lists.written_list import WrittenList, written_list_of
from cvrptw.files.options import ReadOptions
from cvrptw.files.unlisted_depot import NoDepotError
from cvrptw.files.unplaced import NoTravelTimesError
from cvrptw.model import InputError, Problem, ServiceError
from cvrptw.store.uploads import StoredUpload

_ERRORS = {kind.__name__: kind for kind in (NoDepotError, NoTravelTimesError)}
"""The errors that the page answers with a question of their own."""


class _UploadDocument(msgspec.Struct):
    options: ReadOptions
    known: ReadOptions
    to: Destination
    others: tuple[Destination, ...]
    is_undecided: bool
    error_kind: str
    problems: tuple[Problem, ...]
    row_problems: tuple[Problem, ...]


def to_store(upload_id: str, pending: PendingUpload) -> StoredUpload:
    error = InputError(*pending.error.args) if isinstance(pending.error, ServiceError) else pending.error
    document = _UploadDocument(
        pending.options,
        pending.known,
        pending.to,
        pending.others,
        pending.is_undecided,
        type(error).__name__,
        error.problems if error else (),
        pending.row_problems,
    )
    return StoredUpload(upload_id, msgspec.json.encode(document), pending.deliveries, pending.matrix)


def from_store(stored: StoredUpload) -> PendingUpload:
    """Rebuild the upload with the questions that it had. It is not tried again: opening a page changes no day."""
    document = msgspec.json.decode(stored.document, type=_UploadDocument)
    error = _ERRORS.get(document.error_kind, InputError)(*document.problems) if document.problems else None
    return PendingUpload(
        stored.deliveries,
        stored.matrix,
        document.options,
        document.known,
        document.to,
        document.others,
        document.is_undecided,
        error,
        document.row_problems,
        written_list_of(stored.deliveries, document.options) if stored.deliveries and error else WrittenList(),
    )
