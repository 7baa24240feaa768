"""Files that have been uploaded and have not yet become a day."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from cvrptw.dispatch.lists.written_list import WrittenList
from cvrptw.files.day import NoTravelTimesError
from cvrptw.files.options import ReadOptions
from cvrptw.files.source import Source
from cvrptw.files.unlisted_depot import NoDepotError
from cvrptw.model import InputError, Problem, ServiceError
from cvrptw.store.days import Stamp

Purpose = Literal["", "ask", "new", "mend", "correct"]
"""Not yet known; to be asked; to start a day; to read a day's list again with new answers; or to replace that list."""


@dataclass(frozen=True)
class PendingUpload:
    deliveries: Source | None = None
    matrix: Source | None = None
    options: ReadOptions = field(default_factory=ReadOptions)
    known: ReadOptions = field(default_factory=ReadOptions)
    """The options before any answer of this upload. What differs from them is remembered once it is read."""
    purpose: Purpose = ""
    day_id: str = ""
    """The day that it mends, corrects or resembles."""
    day_title: str = ""
    """Set if it resembles that day."""
    error: InputError | ServiceError | None = None
    row_problems: tuple[Problem, ...] = ()
    """They do not keep the files from becoming a day, but can be mended meanwhile."""
    written: WrittenList = field(default_factory=WrittenList)

    @property
    def is_for_a_saved_day(self) -> bool:
        return self.purpose in ("mend", "correct")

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
    """The other thing that the last upload may have been meant for, on offer until the day is changed again."""

    upload: PendingUpload
    purpose: Purpose
    stamp: Stamp | None = None
