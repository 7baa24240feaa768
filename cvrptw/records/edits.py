"""Edits: the values that the dispatcher has changed, by attribute, kept apart from what they were made on."""

from dataclasses import fields
from typing import TYPE_CHECKING, Any, TypedDict, get_type_hints

from cvrptw.model import Stop, VehicleType

if TYPE_CHECKING:
    StopEdits = dict[str, Any]
    VehicleEdits = dict[str, Any]
else:
    # With the model's own types, edits are read back from JSON as the values that they were.
    StopEdits = TypedDict("StopEdits", get_type_hints(Stop), total=False)
    VehicleEdits = TypedDict("VehicleEdits", get_type_hints(VehicleType), total=False)


def edits_between(before: Any, after: Any) -> dict[str, Any]:
    names = (field.name for field in fields(before) if field.compare)
    return {name: getattr(after, name) for name in names if getattr(after, name) != getattr(before, name)}


def still_differing(edits: dict[str, Any], original: object) -> dict[str, Any]:
    """Drop the edits that give the original's own value."""
    return {name: value for name, value in edits.items() if value != getattr(original, name)}
