"""Each day's last what-if. Its plans are kept as orders, and timed again when they are opened."""

import time
from dataclasses import dataclass, field
from pathlib import Path

import msgspec

from cvrptw.model import Day, Plan
from cvrptw.planning.what_if import Scenario, with_demand
from cvrptw.store import blobs, snapshots
from cvrptw.store.database import transaction
from cvrptw.store.snapshots import DayDigests, PlanDocument


@dataclass(frozen=True, kw_only=True)
class WhatIfResult:
    day: Day
    """As it was when the fleets were tried."""
    varied: tuple[str, ...]
    """The names of the types whose counts were tried."""
    demand: float
    plans: tuple[Plan, ...]
    stopped: bool = False
    created: float = field(default_factory=time.time)


class _TriedFleet(msgspec.Struct):
    counts: dict[str, int]
    plan: PlanDocument


class WhatIfDocument(msgspec.Struct):
    varied: tuple[str, ...]
    demand: float
    stopped: bool
    trials: list[_TriedFleet]


class WhatIfs:
    def __init__(self, path: Path) -> None:
        self._path = path

    def keep(self, day_id: str, epoch: int, result: WhatIfResult) -> None:
        """Replace the day's last what-if. Nothing is kept if the day has since been deleted, or had an erasure."""
        trials = [_TriedFleet(Scenario(plan).fleet, snapshots.plan_document(plan)) for plan in result.plans]
        content = msgspec.json.encode(WhatIfDocument(result.varied, result.demand, result.stopped, trials))
        with transaction(self._path, write=True) as database:
            database.execute(
                "REPLACE INTO what_ifs SELECT id, ?, ?, ?, ?, ? FROM days WHERE id = ? AND epoch = ?",
                [result.created, *snapshots.put_day(database, result.day), content, day_id, epoch],
            )
            blobs.drop_unused(database)

    def created(self, day_id: str) -> float | None:
        """When the day's last was made, without the cost of opening it."""
        with transaction(self._path) as database:
            row = database.execute("SELECT created FROM what_ifs WHERE day = ?", [day_id]).fetchone()
            return row[0] if row else None

    def open(self, day_id: str) -> WhatIfResult | None:
        with transaction(self._path) as database:
            query = "SELECT created, result, document, matrix, metres FROM what_ifs WHERE day = ?"
            if (row := database.execute(query, [day_id]).fetchone()) is None:
                return None
            created, content, *digests = row
            day = snapshots.get_day(database, DayDigests(*digests))
            found = msgspec.json.decode(content, type=WhatIfDocument)
            scaled = with_demand(day, found.demand)
            plans = (snapshots.plan_from(each.plan, scaled.with_counts(each.counts)) for each in found.trials)
            return WhatIfResult(
                day=day,
                varied=found.varied,
                demand=found.demand,
                plans=tuple(plans),
                stopped=found.stopped,
                created=created,
            )
