"""A door: one address, with what the office knows about it from one day to the next."""

from dataclasses import dataclass, field, replace

from cvrptw.model import Position, Stop
from cvrptw.model.customer import Customer, customer_key
from cvrptw.roads.sources import book_key


@dataclass(frozen=True, kw_only=True)
class Door:
    position: Position | None = None
    is_corrected: bool = False
    """Whether the dispatcher set the position. No list changes it then."""
    customers: dict[str, Customer] = field(default_factory=dict)
    """The hours, service time and notes of each customer at this address, by `Customer.key`."""

    def corrected_to(self, position: Position) -> "Door":
        customers = {key: replace(each, position=each.position and position) for key, each in self.customers.items()}
        return Door(position=position, is_corrected=True, customers=customers)

    def positioned_as(self, other: "Door") -> "Door":
        """Take another version's positions. Whatever else was remembered or forgotten since stays so."""
        positions = {key: each.position for key, each in other.customers.items()}
        customers = {
            key: replace(each, position=(each.position and positions.get(key)) or each.position)
            for key, each in self.customers.items()
        }
        return replace(other, customers=customers)

    def mended_as(self, before: "Door", after: "Door") -> "Door":
        """Take the customers' mended addresses that differ between two versions."""
        customers = dict(self.customers)
        for key, each in (before.customers | after.customers).items():
            old, new = (door.customers[key].mended_address if key in door.customers else "" for door in (before, after))
            if old != new:
                known = customers.get(key, Customer(name=each.name, address=each.address))
                customers[key] = replace(known, mended_address=new)
        return replace(self, customers={key: each for key, each in customers.items() if not each.is_blank})

    def with_customer(self, customer: Customer) -> "Door":
        return replace(self, customers={**self.customers, customer.key: customer})

    def without_customer(self, customer: Customer) -> "Door":
        """Forget the customer and, if one was kept for them, the position."""
        others = {key: each for key, each in self.customers.items() if key != customer.key}
        return Door(customers=others) if customer.position else replace(self, customers=others)


def door_key(place: Stop) -> str:
    """Name the door of a place. Where the address is only a town, or blank, the customer's name is part of it."""
    return (place.address and book_key(place)) or customer_key(place.label, place.address)
