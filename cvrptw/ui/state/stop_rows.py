"""A stop as a row of the table, and back."""

from collections.abc import Collection
from dataclasses import replace
from itertools import count

from cvrptw.files.cells.numbers import CellError
from cvrptw.files.cells.times import span_in_the_day
from cvrptw.files.cells.words import tags
from cvrptw.files.lists.fleet import vehicle_named
from cvrptw.files.sheets.text import clean
from cvrptw.model import Day, InputError, Position, Problem, Stop, Window
from cvrptw.model.facts import as_fact
from cvrptw.model.stop import DEFAULT_SERVICE
from cvrptw.model.units import KG, M3, MINUTE
from cvrptw.ui.state.tables import Row
from cvrptw.ui.state.times import as_seconds, as_time

_WINDOWS = (("opens", "closes", "Closes"), ("opens2", "closes2", "Closes again"))


def row_of(stop: Stop) -> Row:
    row = {
        "original": stop,
        **{
            name: getattr(stop, name)
            for name in ("id", "name", "address", "kind", "parcels", "priority", "vehicle", "phone", "notes")
        },
        "lat": stop.position.lat if stop.position else None,
        "lon": stop.position.lon if stop.position else None,
        "weight": stop.weight / KG,
        "volume": stop.volume / M3,
        "service": stop.service / MINUTE,
        "needs": " ".join(sorted(stop.needs)),
    }
    for window, (opens, closes, _) in zip((*stop.windows, Window()), _WINDOWS, strict=False):
        row |= {opens: as_time(window.start or None), closes: as_time(window.end)}
    return row


def free_id(taken: Collection[str]) -> str:
    return next(name for number in count(1) if (name := f"new {number}") not in taken)


def stop_from(row: Row, day: Day, spare_id: str) -> Stop:
    """The stop that a row describes. Unedited cells keep their exact values, such as a position's accuracy."""
    original: Stop | None = row.get("original")
    before = row_of(original) if original else {}
    if original and row == before:
        return original

    def unchanged(*names: str) -> bool:
        return all(row.get(name) == before.get(name) for name in names)

    def text(name: str) -> str:
        return clean(row.get(name) or "")

    pin = text("vehicle") and vehicle_named(text("vehicle"), day.vehicles)
    if pin is None and not unchanged("vehicle"):
        raise InputError(_problem(f'"{text("vehicle")}" is not in the fleet', column="Locked to"))
    stop = Stop(
        id=text("id") or spare_id,
        kind=row.get("kind") or "delivery",
        name=text("name"),
        address=text("address"),
        weight=round((row.get("weight") or 0) * KG),
        volume=round((row.get("volume") or 0) * M3),
        parcels=round(row.get("parcels") or 0),
        service=DEFAULT_SERVICE if row.get("service") is None else round(row["service"] * MINUTE),
        priority=round(row.get("priority") or 0),
        needs=tags(text("needs")),
        vehicle=pin or text("vehicle"),
        phone=text("phone"),
        notes=text("notes"),
    )
    return replace(
        stop,
        position=original.position if original and unchanged("lat", "lon") else _position(row),
        windows=original.windows
        if original and unchanged("opens", "closes", "opens2", "closes2")
        else _windows(row, day),
    )


def _position(row: Row) -> Position | None:
    lat = row.get("lat")
    lon = row.get("lon")
    if (lat is None) != (lon is None):
        raise InputError(
            _problem("give both coordinates, or neither", column="Latitude" if lat is None else "Longitude")
        )
    return None if lat is None or lon is None else Position(lat, lon)


def _windows(row: Row, day: Day) -> tuple[Window, ...]:
    windows: list[Window] = []
    for opens, closes, column in _WINDOWS:
        if row.get(opens) is None and row.get(closes) is None:
            continue
        try:
            windows.append(span_in_the_day(as_seconds(row.get(opens)), as_seconds(row.get(closes)), day.hours))
        except CellError as error:
            raise InputError(_problem(str(error), column=column)) from error
    if len(windows) == 2 and windows[1].start < windows[0].end:
        raise InputError(_problem("the second window must open after the first has closed", column="Opens again"))
    return tuple(windows) or (Window(),)


def _problem(cause: str, column: str) -> Problem:
    return Problem(as_fact(cause), column=column)
