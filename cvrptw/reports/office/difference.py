"""What one plan costs or breaks, against the one before it."""

from collections.abc import Iterator

from cvrptw.model import Plan, Violation
from cvrptw.model.units import shown_delay
from cvrptw.reports.labels import has_estimated_km
from cvrptw.reports.route_words import distance
from cvrptw.wording import _, _n, signed_money


def _changes(before: Plan, after: Plan) -> Iterator[str]:
    if more := len(after.unserved) - sum(entry.stop.id in after.day.index for entry in before.unserved):
        if more > 0:
            yield _n("{count:n} more stop not served", "{count:n} more stops not served", more)
        else:
            yield _n("{count:n} more stop served", "{count:n} more stops served", -more)
    if (more := len(after.deferred) - len(before.deferred)) > 0:
        yield _n("{count:n} more for another day", "{count:n} more for another day", more)
    if before.cost or after.cost:
        yield signed_money(round(after.cost - before.cost))
    if before.distance is not None and after.distance is not None:
        metres = round(after.distance - before.distance, -3 if has_estimated_km(after.day) else -2)
        yield ("−" if metres < 0 else "+") + distance(after.day, abs(metres))
    yield _("{driving:signed} of driving", driving=after.travel - before.travel)
    if not (before.cost or after.cost):
        yield _("{work:signed} of work", work=after.work - before.work)
    if before.late or after.late:
        yield _("{late:signed} of lateness", late=shown_delay(after.late) - shown_delay(before.late))
    else:
        yield _("no lateness")


def _newly_broken(before: Plan, after: Plan) -> list[Violation]:
    known = {(old.rule, old.vehicle, old.stop): old.excess for old in before.violations}
    return [new for new in after.violations if new.excess > known.get((new.rule, new.vehicle, new.stop), -1)]


def difference(what: str, before: Plan, after: Plan) -> str:
    """Describe in one line `what` was done, how the totals changed, and the first rule that it broke."""
    if (before.orders, before.travel, before.work, before.cost) == (after.orders, after.travel, after.work, after.cost):
        return _("{what}: the routes are the same.", what=what)
    changes = ", ".join(_changes(before, after))
    broken = [violation.message for violation in _newly_broken(before, after)[:1]]
    return " ".join([f"{what}: {changes}.", *broken])
