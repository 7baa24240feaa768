"""What the dispatcher has typed on the Re-plan page."""

import datetime
from dataclasses import dataclass, field

from cvrptw.files.cells.times import in_the_day
from cvrptw.model import Day, Plan
from cvrptw.model.units import HOUR, MINUTE
from cvrptw.ui.state.times import as_seconds

_USUAL_MINUTES_LATE = 15


@dataclass
class News:
    """What has happened since `plan` was made."""

    plan: Plan
    time: datetime.time | None
    cancelled: list[str] = field(default_factory=list)
    late: list[str] = field(default_factory=list)
    minutes: dict[str, int] = field(default_factory=dict)
    """By vehicle, the minutes late that were typed."""

    def now(self, day: Day) -> int:
        return in_the_day(as_seconds(self.time) or 0, day.hours) if self.time else usual_now(self.plan)

    def minutes_late(self, vehicle: str) -> int:
        return self.minutes.get(vehicle, _USUAL_MINUTES_LATE)

    def delays(self) -> dict[str, int]:
        """Seconds late, for each vehicle that is running late."""
        return {vehicle: self.minutes_late(vehicle) * MINUTE for vehicle in self.late}


def usual_now(plan: Plan) -> int:
    """The clock's time, or the middle of the depot's hours while it is shut, and never before the last re-plan."""
    hours = plan.day.hours
    now = in_the_day(as_seconds(datetime.datetime.now().time().replace(second=0)) or 0, hours)
    now = now if hours.start <= now <= hours.end else (hours.start + hours.end) // 2 // HOUR * HOUR
    return max(now, plan.day.progress.now if plan.day.progress else 0)
