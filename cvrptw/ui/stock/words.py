"""Why a consignment waits, and what comes next for it, in words."""

import datetime

from cvrptw.records.outcomes import Entry, Outcome
from cvrptw.records.stock import Account, State
from cvrptw.timetable.reasons import why_it_failed
from cvrptw.wording import N_, _, capitalised

_REASONS: dict[Outcome, str] = {
    "day-unplanned": N_("Its day was never solved"),
    "not-in-plan": N_("Added after the plan was made"),
    "left-out": N_("Its row was set aside"),
    "unread": N_("Its row was left out"),
    "unserved": N_("Left unserved"),
    "set-aside": N_("Taken off the routes"),
    "deferred": N_("It could wait"),
    "broken-down": N_("Its vehicle broke down"),
    "too-late": N_("Too late to deliver"),
    "postponed": N_("Postponed"),
    "removed": N_("Taken off the list"),
}
_CLOSED: dict[State, str] = {
    "delivered": N_("Delivered or collected"),
    "returned": N_("Returned to the sender"),
    "cancelled": N_("Cancelled at the depot"),
}


def reason(account: Account, today: datetime.date) -> str:
    """Give the last cause that kept it. Being taken off a list again hides no earlier one."""
    ahead = account.deciding_entry(today)
    causes = [each for each in account.entries if each is not ahead and (each.outcome in _REASONS or each.attempts)]
    telling = [each for each in causes if each.outcome != "removed"] or causes
    return _cause(telling[-1]) if telling else _(_REASONS["postponed"])


def _cause(entry: Entry) -> str:
    return capitalised(str(why_it_failed(entry.why))) if entry.attempts else _(_REASONS[entry.outcome])


def next_step(account: Account, today: datetime.date) -> str:
    if (state := account.state(today)) in _CLOSED:
        return _(_CLOSED[state])
    if ahead := account.deciding_entry(today):
        return _("On the list of {date}", date=ahead.date.strftime("%d/%m"))
    if account.decision and account.decision.kind == "hold":
        return _("Held for collection")
    if not account.goes_on:
        return _("Needs your decision")
    return _("Goes out from {date}", date=max(account.goes_on, today).strftime("%d/%m"))
