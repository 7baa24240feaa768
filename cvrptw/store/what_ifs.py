"""Each day's last what-if. Its plans are kept as orders, and timed again when they are opened."""

from pathlib import Path

import msgspec

from cvrptw.planning.what_if import Scenario, with_demand
from cvrptw.store import documents
from cvrptw.store.database import transaction
from cvrptw.store.documents import DayDigests
from cvrptw.store.records import WhatIfResult


class _TriedFleet(msgspec.Struct):
    counts: dict[str, int]
    plan: msgspec.Raw


class _Document(msgspec.Struct):
    varied: tuple[str, ...]
    demand: float
    stopped: bool
    trials: list[_TriedFleet]


class WhatIfs:
    def __init__(self, path: Path) -> None:
        self._path = path

    def keep(self, day_id: str, result: WhatIfResult) -> None:
        """It replaces the day's last. Nothing is kept for a day that has been deleted."""
        trials = [
            _TriedFleet(Scenario(plan).fleet, msgspec.Raw(documents.plan_as_bytes(plan))) for plan in result.plans
        ]
        content = msgspec.json.encode(_Document(result.varied, result.demand, result.stopped, trials))
        with transaction(self._path, write=True) as database:
            database.execute(
                "REPLACE INTO what_ifs SELECT id, ?, ?, ?, ?, ? FROM days WHERE id = ?",
                [result.created, *documents.put_day(database, result.day), content, day_id],
            )
            documents.drop_unused(database)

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
            day = documents.get_day(database, DayDigests(*digests))
            found = msgspec.json.decode(content, type=_Document)
            scaled = with_demand(day, found.demand)
            plans = (documents.plan_from(bytes(each.plan), scaled.with_counts(each.counts)) for each in found.trials)
            return WhatIfResult(
                day=day,
                varied=found.varied,
                demand=found.demand,
                plans=tuple(plans),
                stopped=found.stopped,
                created=created,
            )
