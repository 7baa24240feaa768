"""A stop's fields in words, for the PDF, the map and the charts. A newly declared field needs nothing here."""

from cvrptw.columns import STOP_FIELDS, Field, held_whole
from cvrptw.columns.units import EUROS
from cvrptw.model import Stop
from cvrptw.wording import N_, _, _n

_GOODS = ("weight_kg", "parcels", "volume_m3")
"""These are shown together, as what is loaded."""
_SHORTER = {"phone": N_("Tel. {value}"), "notes": N_("{value}"), "vehicle": N_("Only {value}")}
"""In place of the field's title and its value."""


def is_prominent(field: Field) -> bool:
    """Money changes hands at the door, so a driver must not miss it."""
    return field.unit is EUROS


def opening_hours(stop: Stop) -> str:
    return _("Open {hours}", hours=stop.opening_hours)


def parcels(stop: Stop) -> str:
    return _n("{count:n} parcel", "{count:n} parcels", stop.parcels) if stop.parcels else ""


def details(stop: Stop) -> list[tuple[Field, str]]:
    """Each field that the stop has a value for, but for its goods: "Priority 2"."""
    values = ((field, field.worded(stop)) for field in held_whole(STOP_FIELDS) if field.name not in _GOODS)
    return [(field, _titled(field, value)) for field, value in values if value]


def _titled(field: Field, value: str) -> str:
    return _(_SHORTER[field.name], value=value) if field.name in _SHORTER else f"{field.title} {value}"
