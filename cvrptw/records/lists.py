"""A sender's delivery list, as it was uploaded."""

import time
from dataclasses import dataclass, field

from cvrptw.files.options import ReadOptions
from cvrptw.files.source import Source
from cvrptw.records.merging import Record, new_id


@dataclass(frozen=True, kw_only=True)
class SenderList(Record):
    id: str = field(default_factory=new_id)
    sender: str
    """The file's name without its ending."""
    file: Source | None
    """Kept so that it can be read another way. None once a customer in it has been erased."""
    matrix: Source | None = None
    """The travel times that were given for this list's places."""
    options: ReadOptions = field(default_factory=ReadOptions)
    left_out: tuple[str, ...] = ()
    """The labels of the rows that gave no consignment."""
    uploaded: float = field(default_factory=time.time)
    replaced_by: str = ""
    """The id of the list that corrected it."""
