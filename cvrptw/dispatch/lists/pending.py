"""Files that have been uploaded and have not yet become a day."""

import datetime
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from cvrptw.dispatch.lists.written_list import WrittenList
from cvrptw.files.options import ReadOptions
from cvrptw.files.source import Source
from cvrptw.files.unlisted_depot import NoDepotError
from cvrptw.files.unplaced import NoTravelTimesError
from cvrptw.model import InputError, Problem, ServiceError
from cvrptw.store.days import Stamp

Purpose = Literal["", "ask", "same", "new", "add", "correct", "mend"]
"""Not yet known; to be asked; none, as the day has this very file; to start a day; to join a day's other lists; to
replace one of them; or to read one again with new answers."""


class Destination(NamedTuple):
    """What to do with a list."""

    purpose: Purpose = ""
    day_id: str = ""
    list_id: str = ""
    """The list to replace or mend."""
    day_title: str = ""
    sender: str = ""
    date: datetime.date | None = None
    """The date to give the day."""


@dataclass(frozen=True)
class PendingUpload:
    deliveries: Source | None = None
    matrix: Source | None = None
    options: ReadOptions = field(default_factory=ReadOptions)
    known: ReadOptions = field(default_factory=ReadOptions)
    """The options before any answer of this upload. What differs from them is remembered once it is read."""
    to: Destination = field(default_factory=Destination)
    others: tuple[Destination, ...] = ()
    """What else it may be for."""
    is_undecided: bool = False
    """Whether its destination is guessed afresh each time that it is read."""
    error: InputError | ServiceError | None = None
    row_problems: tuple[Problem, ...] = ()
    """They do not keep the files from becoming a day, but can be mended meanwhile."""
    written: WrittenList = field(default_factory=WrittenList)

    @property
    def purpose(self) -> Purpose:
        return self.to.purpose

    @property
    def is_for_a_saved_day(self) -> bool:
        return self.purpose in ("add", "correct", "mend")

    @property
    def takes_answers(self) -> bool:
        """Whether there is a list or an error to answer about. Travel times that only wait for a list have neither."""
        return bool(self.deliveries or self.error)

    @property
    def lacks_only_travel_times(self) -> bool:
        return (
            isinstance(self.error, NoTravelTimesError)
            and len(self.error.problems) == 1
            and not self.error.problems[0].row
        )

    @property
    def has_addresses_to_place(self) -> bool:
        """Whether it waits for positions that a map of the area could give."""
        if self.matrix:
            return False
        if isinstance(self.error, NoDepotError):
            return bool(self.options.depot)
        has_addresses = any(column.field in ("address", "town") for column in self.written.columns)
        return has_addresses and isinstance(self.error, NoTravelTimesError)


class SecondThought(NamedTuple):
    """The last upload, whose other destinations are on offer until the day is changed again."""

    upload: PendingUpload
    stamp: Stamp
