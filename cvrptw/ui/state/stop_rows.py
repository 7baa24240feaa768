"""A stop as a row of the table, and back."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import count

from cvrptw.columns import STOP_FIELDS, Vocabulary, held_whole
from cvrptw.columns.field import by_name
from cvrptw.model import Day, Fact, InputError, Position, Stop
from cvrptw.ui.state.tables import Row, in_column, require_read
from cvrptw.wording import _

_WHOLE = held_whole(STOP_FIELDS)
TABLE_FIELDS = by_name(
    *(STOP_FIELDS[name] for name in ("id", "name", "sender", "reference", "window")),
    *(field for field in _WHOLE if field.usual),
    *(STOP_FIELDS[name] for name in ("address", "type")),
    *(field for field in _WHOLE if not field.usual),
    *(STOP_FIELDS[name] for name in ("lat", "lon")),
)
"""The table's columns, in order."""
_ATTRIBUTES = {
    "id": "id",
    "name": "name",
    "window": "windows",
    "address": "address",
    "type": "kind",
    **{field.name: field.attribute for field in _WHOLE},
}
"""Where a stop holds each column but the coordinates."""
_MOST_DEGREES = {"lat": 90, "lon": 180}


def offered_columns(day: Day) -> Vocabulary:
    """With one depot there is no choosing where goods lie."""
    has_depots = any(base.kind == "depot" for base in day.other_bases) or any(stop.from_depot for stop in day.stops)
    return {name: field for name, field in TABLE_FIELDS.items() if has_depots or name != "from_depot"}


def unused_columns(stops: Sequence[Stop]) -> set[str]:
    """The columns to fold away: those that are not usual, and that no stop fills."""
    unused = {field.name for field in _WHOLE if not field.usual and not field.is_used_by(stops)}
    return unused | {"type"} if all(stop.kind == "delivery" for stop in stops) else unused


def row_of(stop: Stop) -> Row:
    return {
        "original": stop,
        **{name: getattr(stop, attribute) for name, attribute in _ATTRIBUTES.items()},
        **{name: TABLE_FIELDS[name].cell(stop) for name in _MOST_DEGREES},
    }


def free_id(taken: Collection[str]) -> str:
    return next(name for number in count(1) if (name := _("new {number}", number=number)) not in taken)


def stop_from(row: Row, spare_id: str) -> Stop:
    """The stop that a row describes. A blank cell gives the model's default."""
    original: Stop | None = row.get("original")
    if original and row == row_of(original):
        return original
    require_read(TABLE_FIELDS, row)
    if len(row.get("window") or ()) > 2 and not (original and row["window"] == original.windows):
        raise InputError(in_column(TABLE_FIELDS, "window", Fact("three-windows")))
    plain = Stop(id=spare_id)
    before = original or plain
    values = {
        attribute: getattr(plain, attribute) if row.get(name) is None else row[name]
        for name, attribute in _ATTRIBUTES.items()
    }
    values["is_service_blank"] = row.get("service_min") is None or (
        before.is_service_blank and values["service"] == before.service
    )
    position = _position(row, before.position)
    return replace(before if position == before.position else before.moved_to(position), **values)


def _position(row: Row, before: Position | None) -> Position | None:
    """One whose coordinates are unchanged keeps its accuracy."""
    lat = row.get("lat")
    lon = row.get("lon")
    if before and (lat, lon) == (before.lat, before.lon):
        return before
    if lat is None and lon is None:
        return None
    for name, limit in _MOST_DEGREES.items():
        if row.get(name) is None:
            raise InputError(in_column(TABLE_FIELDS, name, Fact("both-coordinates")))
        if abs(row[name]) > limit:
            cause = Fact("degrees-range", value=f"{row[name]:.10g}", limit=limit)
            raise InputError(in_column(TABLE_FIELDS, name, cause))
    return Position(row["lat"], row["lon"])
