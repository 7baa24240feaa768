"""Rows that give the customer's own address and, where it differs, the one that the goods go to."""

from collections.abc import Sequence

from cvrptw.files.cells.numbers import is_nothing
from cvrptw.files.sheets.sheet import Cell, text_of
from cvrptw.files.tables.headers import OF_A_PLACE, is_of_the_destination
from cvrptw.files.tables.layout import Layout
from cvrptw.model.towns import town_of
from cvrptw.model.words import folded

_THE_SAME = (
    "",
    "idem",
    "stesso",
    "stessa",
    "uguale",
    "come sopra",
    "stesso indirizzo",
    "same",
    "same as billing",
    "ditto",
)


def with_one_address(named: dict[str, Cell], cells: Sequence[Cell], layout: Layout) -> dict[str, Cell]:
    """The row's cells by field, with each part of the address from the side that it belongs to."""
    own = {name: cells[place] for name, place in layout.stand_ins.items()}
    blank = {name for name in own if is_nothing(named[name]) or folded(text_of(named[name])) in _THE_SAME}
    given = own.keys() - blank
    replaced = set(OF_A_PLACE) if given & set(OF_A_PLACE) else set()
    # A street with no town of its own is in the customer's.
    if "town" not in given and not ("address" in given and town_of(text_of(named["address"]), None)):
        replaced -= {"town", "postcode"}
    settled = named | {name: "" if name in replaced else own[name] for name in blank}
    parts = replaced & {"postcode", "town"} | ({"house_number", "address2"} if "address" in given else set())
    return settled | {name: "" for name in parts if name in named and _is_the_customers(layout, name)}


def _is_the_customers(layout: Layout, name: str) -> bool:
    """Whether a part of an address follows the customer's street or town, and not the destination's."""
    place = layout.chosen[name]
    whole = next((each for each in ("address", "town") if each in layout.stand_ins), None)
    if whole is None or is_of_the_destination(layout.headers[place]):
        return False
    own = layout.stand_ins[whole]
    other = layout.chosen[whole]
    return own < place < other or other < own < place
