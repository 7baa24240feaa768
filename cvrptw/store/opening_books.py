"""Opening the books of a store that had none. Only what is recent and still unanswered enters the stock."""

import datetime
import sqlite3
from contextlib import suppress

import msgspec

from cvrptw.model import InputError, Stop
from cvrptw.model.words import folded
from cvrptw.records.stock import Decision
from cvrptw.store import days, stock
from cvrptw.store.database import DamageError
from cvrptw.store.preferences import CLOSED_UNSEEN, Preference

_ANSWERED_OFFERS = Preference("brought back", list[str])
"""The offers of a failed stop that were answered, each as its day's id, a space and the stop's id."""
_DAYS_ON_OFFER = 11
"""The newest day, and the ten before it whose failures it was offered."""
_RECENT = datetime.timedelta(3)


def open_books(database: sqlite3.Connection) -> None:
    day_ids = [each.id for each in sorted(days.entries(database), key=lambda each: each.created) if not each.is_sample]
    for day_id in day_ids:
        with suppress(DamageError, msgspec.DecodeError, InputError):
            stock.rewrite_day(database, day_id)
    today = datetime.date.today()
    answered = set(_ANSWERED_OFFERS.read(database) or ())
    listed_later: list[set[tuple[str, ...]]] = []
    closing = []
    unseen = 0
    for age, day_id in enumerate(reversed(day_ids)):
        accounts = stock.selected(database, "SELECT key FROM books WHERE day = ?", day_id).values()
        customers = {_customer(each.stop) for each in accounts}
        tried_again = set().union(*(later for later in listed_later if later != customers))
        for account in (each for each in accounts if each.state(today) == "waiting"):
            entry = account.entries[-1]
            is_recent = entry.outcome == "failed" or (
                entry.date >= today - _RECENT and entry.outcome != "day-unplanned"
            )
            is_settled = f"{day_id} {entry.stop.id}" in answered or _customer(entry.stop) in tried_again
            if is_settled or not is_recent or age >= _DAYS_ON_OFFER:
                closing.append(Decision(key=account.key, kind="assumed"))
                unseen += not is_settled
        listed_later += [customers] if age < _DAYS_ON_OFFER else []
    stock.add_decisions(database, closing)
    if unseen:
        CLOSED_UNSEEN.write(database, unseen)
    database.execute("DELETE FROM preferences WHERE name = ?", [_ANSWERED_OFFERS.name])


def _customer(stop: Stop) -> tuple[str, ...]:
    """Ids are often only row numbers, so they count only where there is nothing else."""
    return stop.kind, folded(stop.name), folded(stop.address), "" if stop.name or stop.address else stop.id
