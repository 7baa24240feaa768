"""Files that have been uploaded and have not yet become a day."""

from dataclasses import dataclass, field

from cvrptw.files.day import NoTravelTimesError
from cvrptw.files.options import ReadOptions
from cvrptw.files.source import Source
from cvrptw.files.unlisted_depot import NoDepotError
from cvrptw.model import InputError, Problem, ServiceError
from cvrptw.ui.state.written_list import WrittenList


@dataclass(frozen=True)
class PendingUpload:
    deliveries: Source | None = None
    matrix: Source | None = None
    options: ReadOptions = field(default_factory=ReadOptions)
    known: ReadOptions = field(default_factory=ReadOptions)
    """The options before any answer of this upload. What differs from them is remembered once it is read."""
    mends: str = ""
    """The id of the day that was read from this same list before, if any."""
    updates: str = ""
    """The id of the day whose list this one replaces, if any."""
    error: InputError | ServiceError | None = None
    row_problems: tuple[Problem, ...] = ()
    """They do not keep the files from becoming a day, but can be mended meanwhile."""
    written: WrittenList = field(default_factory=WrittenList)

    @property
    def takes_answers(self) -> bool:
        """Travel times that only wait for their list have asked nothing."""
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
