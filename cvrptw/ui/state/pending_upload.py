"""Files that have been uploaded and have not yet become a day."""

from dataclasses import dataclass, field

from cvrptw.files.day import NoTravelTimesError
from cvrptw.files.options import ReadOptions
from cvrptw.files.source import Source
from cvrptw.files.tables.table import Column
from cvrptw.model import InputError, ServiceError


@dataclass
class PendingUpload:
    deliveries: Source | None = None
    matrix: Source | None = None
    options: ReadOptions = field(default_factory=ReadOptions)
    error: InputError | ServiceError | None = None
    replaces: str = ""
    """The id of the day that was read from this same list before, if any."""
    columns: list[Column] = field(default_factory=list)
    """How the columns of the list were understood."""

    @property
    def lacks_only_travel_times(self) -> bool:
        return (
            isinstance(self.error, NoTravelTimesError)
            and len(self.error.problems) == 1
            and not self.error.problems[0].row
        )
