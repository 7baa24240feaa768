"""Single values that hold for every day, each under its name: the usual set-up is one."""

import sqlite3
from typing import Generic, NamedTuple, TypeVar

import msgspec

from cvrptw.records.set_up import SetUp
from cvrptw.records.standing import StandingOrder
from cvrptw.records.today import PlanOptions

Value = TypeVar("Value")


class Preference(NamedTuple, Generic[Value]):
    name: str
    kind: type[Value]

    def read(self, database: sqlite3.Connection) -> Value | None:
        row = database.execute("SELECT value FROM preferences WHERE name = ?", [self.name]).fetchone()
        return msgspec.json.decode(row[0], type=self.kind) if row else None

    def write(self, database: sqlite3.Connection, value: Value) -> None:
        database.execute("REPLACE INTO preferences VALUES (?, ?)", [self.name, msgspec.json.encode(value)])


USUAL_SET_UP = Preference("usual set-up", SetUp)
STANDING_ORDERS = Preference("standing orders", dict[str, StandingOrder])
LAST_OPTIONS = Preference("last options", PlanOptions)
DISTANCES_DAY = Preference("distances day", str)
"""The id of the day whose uploaded distances the next list is offered."""
WELCOMED = Preference("welcomed", bool)
CLOSED_UNSEEN = Preference("closed unseen", int)
"""How many undelivered stops were too old to enter the stock when the store was first given one."""
