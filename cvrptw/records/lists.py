"""A sender's delivery list, as it was uploaded."""

import time
from dataclasses import dataclass, field

from cvrptw.files.options import ReadOptions
from cvrptw.files.source import Source
from cvrptw.records.merging import Record, new_id


@dataclass(frozen=True)
class SenderMark:
    """What a sender's lists have in common from day to day."""

    name: str
    """The words in the name of the file or sheet, without days, dates and versions."""
    layout: frozenset[int]
    """A checksum of each header. What is taken for a header may be a customer's row, so the text is not kept."""

    def has_layout_of(self, other: "SenderMark") -> bool:
        """Tell whether the two have most of their columns in common."""
        return 2 * len(self.layout & other.layout) >= len(self.layout | other.layout)

    def is_like(self, other: "SenderMark") -> bool:
        return self.name == other.name and self.has_layout_of(other)


@dataclass(frozen=True, kw_only=True)
class SenderList(Record):
    id: str = field(default_factory=new_id)
    sender: str
    """At first from the name of the file or sheet. The dispatcher may change it."""
    mark: SenderMark | None = None
    file: Source | None
    """Kept so that it can be read another way. None once a customer in it has been erased."""
    matrix: Source | None = None
    """The travel times that were given for this list's places."""
    options: ReadOptions = field(default_factory=ReadOptions)
    has_document_ids: bool = False
    """Whether its ids number documents or parcels, and not customers or rows."""
    left_out: tuple[str, ...] = ()
    """The labels of the rows that gave no consignment."""
    uploaded: float = field(default_factory=time.time)
    replaced_by: str = ""
    """The id of the list that corrected it."""
    is_removed: bool = False
