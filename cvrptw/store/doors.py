"""The doors: remembered positions and customers, by `door_key`."""

import sqlite3
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path

import msgspec

from cvrptw.model import Position
from cvrptw.model.customer import Customer
from cvrptw.model.doors import ByDoor, stem_of
from cvrptw.records.doors import Door, door_key
from cvrptw.roads.service import forget_replies
from cvrptw.store.database import erasure, transaction


def read(database: sqlite3.Connection, condition: str = "TRUE", *values: str) -> dict[str, Door]:
    rows = database.execute(f"SELECT key, document FROM doors WHERE {condition} ORDER BY key", values)
    return {key: msgspec.json.decode(document, type=Door) for key, document in rows}


def read_like(database: sqlite3.Connection, keys: Iterable[str]) -> dict[str, Door]:
    stems = msgspec.json.encode(set(map(stem_of, keys))).decode()
    return read(database, "stem IN (SELECT value FROM json_each(?))", stems)


def read_one(database: sqlite3.Connection, key: str) -> Door:
    row = database.execute("SELECT document FROM doors WHERE key = ?", [key]).fetchone()
    return msgspec.json.decode(row[0], type=Door) if row else Door()


def write(database: sqlite3.Connection, key: str, door: Door) -> None:
    """A door of which nothing is known has no row."""
    if door.position or door.customers:
        values = [key, msgspec.json.encode(door), stem_of(key), bool(door.customers)]
        database.execute("REPLACE INTO doors VALUES (?, ?, ?, ?)", values)
    else:
        database.execute("DELETE FROM doors WHERE key = ?", [key])


def forget_positions(database: sqlite3.Connection, keys: Iterable[str]) -> None:
    for key in keys:
        write(database, key, Door(customers=read_one(database, key).customers))


def forget_customers(database: sqlite3.Connection, customers: Iterable[Customer]) -> None:
    for customer in customers:
        key = door_key(customer.as_stop)
        write(database, key, read_one(database, key).without_customer(customer))


class Doors:
    def __init__(self, path: Path) -> None:
        self._path = path

    def all(self) -> dict[str, Door]:
        with transaction(self._path) as database:
            return read(database)

    def like(self, keys: Iterable[str]) -> dict[str, Door]:
        """Read only the doors that have these keys, or may be other spellings of them."""
        with transaction(self._path) as database:
            return read_like(database, keys)

    def positions(self, keys: Iterable[str] | None = None) -> ByDoor[Position]:
        """Read the address book or, given some keys, as much of it as a look-up of those needs."""
        doors = self.all() if keys is None else self.like(keys)
        return ByDoor({key: door.position for key, door in doors.items() if door.position})

    def customers(self) -> ByDoor[Customer]:
        with transaction(self._path) as database:
            doors = read(database, "has_customers")
        customers = {key: each for door in doors.values() for key, each in door.customers.items()}
        return ByDoor(dict(sorted(customers.items())))

    def reposition(self, before: Mapping[str, Door], after: Mapping[str, Door]) -> None:
        """Give doors their positions and mended addresses in `after`, unless moved or forgotten since `before`."""
        with transaction(self._path, write=True) as database:
            for key, wanted in after.items():
                door, old = read_one(database, key), before.get(key, Door())
                if door.position == old.position:
                    write(database, key, door.positioned_as(wanted).mended_as(old, wanted))

    def learn_positions(self, positions: Mapping[str, Position]) -> None:
        """Keep the positions that a list gave, except where the dispatcher has corrected one."""
        with transaction(self._path, write=True) as database:
            corrected = ByDoor({key: door for key, door in read_like(database, positions).items() if door.is_corrected})
            for key, position in positions.items():
                if key not in corrected and (door := read_one(database, key)).position != position:
                    write(database, key, replace(door, position=position))

    def forget_positions(self, keys: Iterable[str]) -> None:
        with erasure(self._path) as database:
            forget_positions(database, keys)

    def keep_customer(self, customer: Customer) -> None:
        """A customer of whom nothing is left to remember is forgotten."""
        if customer.is_blank:
            self.forget_customers([customer])
            return
        with transaction(self._path, write=True) as database:
            key = door_key(customer.as_stop)
            write(database, key, read_one(database, key).with_customer(customer))

    def forget_customers(self, customers: Iterable[Customer]) -> None:
        with erasure(self._path) as database:
            forget_customers(database, customers)
        forget_replies()
