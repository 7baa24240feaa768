"""Moving the doors of formats 1 to 4, whose keys were addresses as typed, to the keys of their standard spellings."""

import sqlite3
from dataclasses import replace

from cvrptw.model.address import standard_address
from cvrptw.model.customer import Customer, customer_key
from cvrptw.records.doors import door_key
from cvrptw.store import doors


def rekey_doors(database: sqlite3.Connection) -> None:
    """Give each door its new key. Where two spellings become one door, a corrected position wins."""
    old = doors.read(database)
    database.execute("DELETE FROM doors")
    for key, door in sorted(old.items(), key=lambda pair: pair[1].is_corrected):
        if door.position:
            doors.write(database, _new_key(key), replace(door, customers={}))
    for door in old.values():
        for customer in door.customers.values():
            add_customer(database, customer)


def add_customer(database: sqlite3.Connection, customer: Customer) -> None:
    """Store a customer. One who is already there under another spelling only has their blanks filled."""
    key = door_key(customer.as_stop)
    door = doors.read_one(database, key)
    if known := door.customers.get(customer.key):
        customer = replace(
            known,
            windows=known.windows or customer.windows,
            service=customer.service if known.service is None else known.service,
            position=known.position or customer.position,
            notes="; ".join(dict.fromkeys(filter(None, (known.notes, customer.notes)))),
            mended_address=known.mended_address or customer.mended_address,
        )
    doors.write(database, key, door.with_customer(customer))


def _new_key(old: str) -> str:
    name, bar, text = old.rpartition("|")
    address = standard_address(text)
    return customer_key(name, text) if bar and not address.is_house else address.key
