"""Telling when a list repeats a consignment that is held. Another order for the same customer is not one."""

from cvrptw.model import Stop
from cvrptw.model.doors import is_same_door
from cvrptw.model.words import folded

_FEWEST_DIGITS = 4
"""With fewer, a reference may only count a list's rows."""


def is_repeat_of(held: Stop, listed: Stop, *, has_document_id: bool = False) -> bool:
    """Compare two stops that have their senders. The weaker the reference, the more else must agree."""
    reference = folded(listed.reference or listed.id)
    if listed.kind != held.kind or reference != folded(held.reference or held.id):
        return False
    is_same_sender = folded(held.sender) == folded(listed.sender)
    is_same_customer = bool(
        (held.name and folded(held.name) == folded(listed.name))
        or (held.address and is_same_door(held.address, listed.address))
    )
    is_same_load = (held.weight, held.parcels, held.cash) == (listed.weight, listed.parcels, listed.cash)
    is_distinctive = len("".join(filter(str.isdecimal, reference)).lstrip("0")) >= _FEWEST_DIGITS
    if not listed.reference:
        # Unless its header says otherwise, an id may be the customer's code, which every order repeats.
        return is_distinctive and is_same_customer and (is_same_load or (has_document_id and is_same_sender))
    if is_same_sender:
        return is_distinctive or is_same_customer
    # A sender that is named after its file has another name each day.
    return is_same_customer and is_same_load
