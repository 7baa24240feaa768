"""A day's places: what a list says of each, and the dispatcher's edits."""

import datetime
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple, Self

from cvrptw.model import Stop
from cvrptw.model.doors import is_same_door
from cvrptw.records.edits import StopEdits, edits_between, still_differing
from cvrptw.records.merging import Record


@dataclass(frozen=True, kw_only=True)
class ListedPlace(Record):
    """A depot, a home or a consignment. A corrected list rewrites `listed`, and leaves `edits` alone."""

    listed: Stop
    edits: StopEdits = field(default_factory=dict)
    row: int = 0
    """Its row in the list, or 0 if it has none."""

    @cached_property
    def stop(self) -> Stop:
        """The listed values, overlaid by the edits. An edited value no longer counts as remembered."""
        if not self.edits:
            return self.listed
        remembered = self.listed.remembered.difference(self.edits) | self.edits.get("remembered", frozenset())
        found = self.edits.get("found", None if "position" in self.edits else self.listed.found)
        return replace(self.listed, **{**self.edits, "remembered": remembered, "found": found})

    @property
    def versions(self) -> tuple[Stop, ...]:
        """The place as listed, unless it was typed in, and as it is now."""
        return (self.stop,) if self.listed == Stop(id=self.listed.id) else (self.listed, self.stop)

    def edited_to(self, stop: Stop) -> Self:
        """Record the edits that turn this place into `stop`."""
        if stop == self.stop:
            return self
        changes = edits_between(self.stop, stop)
        edits = still_differing(self.edits | changes, self.listed)
        if "position" in changes:
            edits.pop("remembered", None)
            edits |= {"found": stop.found} if stop.found and "position" in edits else {}
            edits |= {"remembered": frozenset({"position"})} if "position" in stop.remembered else {}
        return replace(self, edits=edits)

    def without_edits(self, *names: str) -> Self:
        return replace(self, edits={name: value for name, value in self.edits.items() if name not in names})

    def relisted(self, listed: Stop, row: int) -> Self:
        """Take new values from a list. What was set for the old address does not follow to a new one."""
        old = self.listed.address
        has_moved = old and not is_same_door(old, listed.address) and "address" not in self.edits
        kept = self.without_edits("position", "found", "remembered", "is_parted", "joined_as") if has_moved else self
        return replace(kept, listed=listed, row=row)


class Carried(NamedTuple):
    """Marks a consignment that came onto its day from the stock."""

    key: str
    """Its key in the books. The day has it under another only where a list has repeated its reference."""
    since: datetime.date
    """The first day that it was on."""
    decision: str = ""
    """The id of the dispatcher's decision that being on this day carries out, if any."""


@dataclass(frozen=True, kw_only=True)
class Consignment(ListedPlace):
    """Goods to deliver or collect. `listed.id` is the sender's own reference."""

    list_id: str = ""
    """Blank for one that was typed in."""
    is_deleted: bool = False
    """By the dispatcher. It stays deleted when the list is corrected."""
    is_withdrawn: bool = False
    """The list no longer has it, or its row is left out. If it returns, so do its edits."""
    carried: Carried | None = None
    postponed_to: datetime.date | None = None
    """It has left this day for the stock, until that date."""
    is_held: bool = False
    """It has left this day by a decision at the depot."""
    standing: str = ""
    """The id of the standing order that it comes from. No list owns it."""

    @staticmethod
    def typed_in(stop: Stop) -> "Consignment":
        """All of its values are edits, so that they hold if it later turns up on a list."""
        return Consignment(listed=Stop(id=stop.id)).edited_to(stop)

    @property
    def is_due(self) -> bool:
        return not (self.is_deleted or self.is_withdrawn or self.postponed_to or self.is_held)

    @property
    def is_in_the_stock(self) -> bool:
        """Whether the books need this record, even once the day is without its stop."""
        return bool(self.carried or self.postponed_to or self.is_held)
