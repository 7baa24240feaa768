"""A stop's fields in words, for the PDF, the map and the charts. A newly declared field needs nothing here."""

from collections.abc import Sequence

from cvrptw.columns import STOP_FIELDS, Field, held_whole
from cvrptw.columns.units import EUROS
from cvrptw.model import Day, Stop
from cvrptw.model.doors import is_same_door
from cvrptw.roads.doubts import doubt_about, grade
from cvrptw.wording import N_, _, _n, cubic_metres, kilograms

_GOODS = ("weight_kg", "parcels", "volume_m3")
"""These are shown together, as what is loaded."""
_SHORTER = {"phone": N_("Tel. {value}"), "notes": N_("{value}"), "vehicle": N_("Only {value}")}
"""Short wordings that replace a field's title and value."""


def is_prominent(field: Field) -> bool:
    """Tell whether the field is money to collect at the door, which a driver must not miss."""
    return field.unit is EUROS


def window_words(day: Day, stop: Stop) -> str:
    return ", ".join(map(str, day.shown_windows(stop)))


def opening_hours(day: Day, stop: Stop) -> str:
    return _("Open {hours}", hours=window_words(day, stop))


def position_warning(stop: Stop) -> str:
    """Warn the driver of a position that is rough or a guess. Return "" for any other."""
    rough = {"street": _("Rough position: the street, not the door."), "town": _("Rough position: the town’s centre.")}
    doubt = doubt_about(stop) if grade(stop) != "town" else None
    return " ".join(filter(None, (rough.get(grade(stop)), str(doubt or ""))))


def position_note(stop: Stop) -> str:
    """Tell the dispatcher why a position is in doubt, and whether it came from the address book."""
    if grade(stop) == "town" and (doubt := doubt_about(stop)):
        return str(doubt)
    kept = _("Position from the address book.") if "position" in stop.remembered else ""
    return " ".join(filter(None, (position_warning(stop), kept)))


def parcels(stop: Stop) -> str:
    return _n("{count:n} parcel", "{count:n} parcels", stop.parcels) if stop.parcels else ""


def goods(stop: Stop) -> str:
    volume = cubic_metres(stop.volume) if stop.volume else ""
    load = ", ".join(filter(None, (kilograms(stop.weight), parcels(stop), volume)))
    return _("Collect {goods}", goods=load) if stop.kind == "collection" else load


def consignment_count(stops: Sequence[object]) -> str:
    return _n("{count:n} consignment", "{count:n} consignments", len(stops))


def consignment_title(stop: Stop, door: Stop) -> str:
    """Name a consignment inside its `door`: by sender and reference, and by customer and address where they differ."""
    name = stop.name if stop.name != door.name else ""
    address = "" if is_same_door(stop.address, door.address) else stop.address
    return " · ".join(filter(None, (stop.sender, stop.reference or stop.id, name, address)))


def consignment_line(stop: Stop, door: Stop) -> str:
    cash = _("collect {cash:money}", cash=stop.cash) if stop.cash else ""
    return " · ".join(filter(None, (consignment_title(stop, door), goods(stop), cash)))


def details(stop: Stop) -> list[tuple[Field, str]]:
    """Word each field that the stop has a value for, such as "Priority 2", except its goods."""
    values = ((field, field.worded(stop)) for field in held_whole(STOP_FIELDS) if field.name not in _GOODS)
    return [(field, _titled(field, value)) for field, value in values if value]


def sender_cells(stop: Stop) -> dict[str, object]:
    """Give programs the sender, the reference and the due date, as far as the stop has them."""
    return {name: cell for name in ("sender", "reference", "due") if (cell := STOP_FIELDS[name].cell(stop))}


def _titled(field: Field, value: str) -> str:
    return _(_SHORTER[field.name], value=value) if field.name in _SHORTER else f"{field.title} {value}"
