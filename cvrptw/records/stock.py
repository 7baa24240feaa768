"""The one state of a consignment, derived from its lines in the books and the dispatcher's decisions."""

import datetime
import time
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

from cvrptw.model import Position, Stop
from cvrptw.records.merging import new_id
from cvrptw.records.outcomes import Entry

State = Literal["planned", "waiting", "delivered", "returned", "cancelled"]
"""`planned` is on a day that is not past. The last three have left the books."""
DecisionKind = Literal[
    "deliver", "hold", "erased", "readdress", "returned", "cancelled", "delivered", "assumed", "undo"
]
"""`assumed` closes what was left open before there was a stock. `erased` holds goods that have lost their address."""

_CLOSING: dict[DecisionKind, State] = {
    "returned": "returned",
    "cancelled": "cancelled",
    "delivered": "delivered",
    "assumed": "delivered",
}
_NEVER_PLANNED = ("day-unplanned", "left-out", "unread")
"""Nothing tells whether these went out some other way, so the dispatcher has to."""
_ONE_DAY = datetime.timedelta(1)


@dataclass(frozen=True, kw_only=True)
class Decision:
    """An event about one consignment, which belongs to no day. It is never changed: an `undo` voids it."""

    id: str = field(default_factory=new_id)
    key: str
    kind: DecisionKind
    date: datetime.date | None = None
    """The day to deliver on. For a new address, the last day that had the old one."""
    address: str = ""
    position: Position | None = None
    voids: str = ""
    recorded: float = field(default_factory=time.time)


@dataclass(frozen=True)
class Account:
    """All that the books hold on one consignment. It has at least one entry."""

    key: str
    all_entries: Sequence[Entry]
    all_decisions: Sequence[Decision] = ()

    @cached_property
    def entries(self) -> list[Entry]:
        """Return one entry for each date, the earliest first. It cannot have been carried to before it came."""
        came = min((each.date for each in self.all_entries if not each.carried), default=datetime.date.min)
        real = (each for each in self.all_entries if not each.carried or each.date > came or each.outcome == "done")
        ranked = sorted(real, key=lambda each: (each.date, each.outcome == "done", each.authority, each.day_id))
        return list({each.date: each for each in ranked}.values())

    @cached_property
    def _decisions(self) -> list[Decision]:
        voided = {each.voids for each in self.all_decisions}
        return [each for each in self.all_decisions if each.kind != "undo" and each.id not in voided]

    @cached_property
    def decision(self) -> Decision | None:
        """Return the last decision on where it goes, unless a day has carried that out."""
        last = next((each for each in reversed(self._decisions) if each.kind != "readdress"), None)
        carried_out = {each.carried.decision for each in self.entries if each.carried}
        return last if last and last.id not in carried_out else None

    @cached_property
    def stop(self) -> Stop:
        last = self.entries[-1]
        moves = [each for each in self._decisions if each.kind == "readdress" and each.date and each.date >= last.date]
        return replace(last.stop, address=moves[-1].address).moved_to(moves[-1].position) if moves else last.stop

    def before(self, date: datetime.date) -> "Account | None":
        earlier = [each for each in self.entries if each.date < date]
        return Account(self.key, earlier, self.all_decisions) if earlier else None

    def deciding_entry(self, today: datetime.date) -> Entry | None:
        """Find the first day that has served or cancelled it, or may yet. A later day's copy is out of date."""
        for each in self.entries:
            is_ahead = each.date >= today
            if each.outcome in ("done", "out", "cancelled") or (each.outcome == "planned" and not is_ahead):
                return each
            if each.outcome in ("planned", "not-in-plan", *_NEVER_PLANNED) and is_ahead and not self.decision:
                return each
        return None

    def state(self, today: datetime.date) -> State:
        if any(each.outcome == "done" for each in self.entries):
            return "delivered"
        if self.decision and self.decision.kind in _CLOSING:
            return _CLOSING[self.decision.kind]
        if not (entry := self.deciding_entry(today)):
            return "waiting"
        if entry.outcome == "cancelled":
            return "cancelled"
        return "delivered" if entry.date < today else "planned"

    def is_assumed(self, today: datetime.date) -> bool:
        """Tell whether it counts as delivered though nobody said so."""
        is_reported = any(each.outcome == "done" for each in self.entries)
        is_declared = bool(self.decision and self.decision.kind == "delivered")
        return self.state(today) == "delivered" and not (is_reported or is_declared)

    @property
    def goes_on(self) -> datetime.date | None:
        """Return the first day that takes it in while it waits, or None if it needs the dispatcher's word."""
        last = self.entries[-1]
        if self.decision:
            return self.decision.date
        if last.postponed_to:
            return last.postponed_to
        was_never_planned = last.outcome in _NEVER_PLANNED and not last.carried
        was_refused = last.outcome == "failed" and last.why == "refused"
        return None if was_never_planned or was_refused or last.is_archived else last.date + _ONE_DAY

    @property
    def attempts(self) -> int:
        return sum(each.attempts for each in self.entries)

    @property
    def since(self) -> datetime.date:
        first = self.entries[0]
        return min(first.date, first.carried.since) if first.carried else first.date

    @property
    def in_sight(self) -> tuple[datetime.date, datetime.date] | None:
        """Return the first and last dates on which the stock may have to show it, if nothing else happens."""
        first, last = datetime.date.min, datetime.date.max
        was_waiting = bool(self.entries[-1].carried) or self.state(first) == "waiting"
        if self.state(last) == "waiting":
            return first if was_waiting else self.entries[0].date + _ONE_DAY, last
        return (first, self.entries[-1].date) if was_waiting else None
