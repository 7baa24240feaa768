"""The sheets that only an exported day has: its settings, and tables too large for cells."""

import hashlib
import zlib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import msgspec
import numpy as np

from cvrptw.files import format_1
from cvrptw.files.packing import packed, unpacked
from cvrptw.files.sheets.own import SETTINGS_TITLE
from cvrptw.files.sheets.sheet import Row, Sheet, text_of
from cvrptw.model import (
    Day,
    Estimate,
    Fact,
    InputError,
    Objective,
    Origin,
    Plan,
    Position,
    Problem,
    Progress,
    Rules,
    Seconds,
    Stop,
    Window,
    Zone,
)
from cvrptw.model.left_out import LeftOutRow
from cvrptw.model.stop import Found
from cvrptw.wording import _
from cvrptw.wording.facts import can_say

FORMAT = 2


class Settings(msgspec.Struct):
    rules: Rules
    estimate: Estimate
    origins: dict[str, Origin] = {}
    disclosures: tuple[Fact, ...] = ()
    left_out: tuple[LeftOutRow, ...] = ()
    objective: Objective = "travel"
    use_all: bool = False
    progress: Progress | None = None
    found_as: dict[str, tuple[Position, Found]] = {}
    """What each address was taken for, which holds while its place stays at that position."""
    blank_service: frozenset[str] = frozenset()
    """The stops whose service time is only the default."""
    parted: frozenset[str] = frozenset()
    joined_as: dict[str, str] = {}
    zones: tuple[Zone, ...] = ()
    third_windows: dict[str, tuple[Window, ...]] = {}
    """All the windows of the stops that have more than the list has columns for."""
    headers: dict[str, dict[str, str]] = {}
    """For each sheet, the field under each title, since titles are in the language of whoever exported the day."""


class _Format1(Settings):
    estimated: frozenset[str] = frozenset()
    from_roads: frozenset[str] = frozenset()
    caveats: tuple[str, ...] = ()


def _in_cells(content: bytes) -> list[list[object]]:
    return [[cell] for cell in packed(content)]


def _from_cells(sheet: Sheet, most_bytes: int) -> bytes:
    return unpacked((str(cells[0]) for number, cells in sheet.rows() if number > 1), most_bytes)


def settings_rows(day: Day, plan: Plan | None, headers: dict[str, dict[str, str]]) -> list[list[object]]:
    settings = Settings(replace(day.rules, traffic=()), day.estimate, dict(day.legs.origins), day.disclosures)
    # The rows are those of a file that does not travel, so their problems can no longer be mended.
    settings.left_out = tuple(LeftOutRow(0, row.label, "set-aside") for row in day.left_out if row.is_owed)
    settings.found_as = {p.id: (p.position, p.found) for p in day.places if p.position and p.found}
    settings.blank_service = frozenset(stop.id for stop in day.stops if stop.is_service_blank)
    settings.parted = frozenset(stop.id for stop in day.stops if stop.is_parted)
    settings.joined_as = {stop.id: stop.joined_as for stop in day.stops if stop.joined_as}
    settings.zones = day.zones
    settings.third_windows = {stop.id: stop.windows for stop in day.stops if len(stop.windows) > 2}
    settings.headers = headers
    if plan:
        settings.objective = plan.objective
        settings.use_all = plan.use_all
        settings.progress = plan.day.progress
    return [
        [SETTINGS_TITLE, FORMAT, _("Written for the program; do not edit.")],
        *_in_cells(msgspec.json.encode(settings)),
    ]


def with_field_names(sheet: Sheet, fields: Mapping[str, str]) -> Sheet:
    """Replace the titles in a sheet's header with the names of their fields, so that none has to be recognised."""

    def rows() -> Iterator[Row]:
        is_renamed = False
        for number, cells in sheet.rows():
            if not is_renamed and sum(text_of(cell) in fields for cell in cells) > 1:
                is_renamed = True
                yield number, [fields.get(text_of(cell), cell) for cell in cells]
            else:
                yield number, cells

    return replace(sheet, rows=rows) if fields else sheet


def read_settings(sheet: Sheet) -> Settings:
    written = "".join(map(text_of, sheet.head(1)[0][1][1:2]))
    if not (layout := {"1": _Format1, str(FORMAT): Settings}.get(written)):
        raise InputError(Problem(Fact("newer-export"), sheet.label, 1))
    try:
        return msgspec.json.decode(_from_cells(sheet, 20_000_000), type=layout)
    except (InputError, ValueError, KeyError, TypeError, zlib.error, msgspec.MsgspecError) as error:
        raise InputError(Problem(Fact("damaged-settings"), sheet.label)) from error


def with_settings(day: Day, sheet: Sheet) -> Day:
    found = read_settings(sheet)
    if isinstance(found, _Format1):
        found.origins = format_1.origins_of(day.index, found.estimated, found.from_roads)
        found.disclosures = format_1.facts_of(found.caveats)
    if not all(map(can_say, found.disclosures)):
        raise InputError(Problem(Fact("damaged-settings"), sheet.label))
    origins = {place_id: origin for place_id, origin in found.origins.items() if place_id in day.index}
    legs = replace(day.legs, origins={**day.legs.origins, **origins})

    def as_exported(place: Stop) -> Stop:
        position, taken_for = found.found_as.get(place.id, (None, None))
        windows = found.third_windows.get(place.id, ())
        place = replace(
            place,
            windows=windows if windows[:2] == place.windows else place.windows,
            is_service_blank=place.is_service_blank or place.id in found.blank_service,
            is_parted=place.id in found.parted,
            joined_as=found.joined_as.get(place.id, ""),
        )
        return replace(place, found=taken_for) if position and position == place.position else place

    return replace(
        day.with_places([as_exported(place) for place in day.places]),
        zones=found.zones,
        rules=found.rules,
        estimate=found.estimate,
        legs=legs,
        disclosures=found.disclosures,
        left_out=(*day.left_out, *found.left_out),
    )


def packed_rows(places: Sequence[Stop], table: Seconds) -> list[list[object]]:
    title = _("In the order of the deliveries; do not edit, sort, add or remove rows.")
    return [[title], *_in_cells(_order_check(places) + table.astype("<i4").tobytes())]


def _order_check(places: Sequence[Stop]) -> bytes:
    return hashlib.sha256("\n".join(place.id for place in places).encode()).digest()


def unpack_matrix(sheet: Sheet, places: Sequence[Stop]) -> Seconds:
    size = len(places)
    check = _order_check(places)
    try:
        content = _from_cells(sheet, len(check) + 4 * size * size)
        if not content.startswith(check):
            raise ValueError("other places, or another order")
        return np.frombuffer(content, "<i4", offset=len(check)).reshape(size, size).astype(np.int32)
    except (ValueError, zlib.error) as error:
        raise InputError(Problem(Fact("packed-misfit"), sheet.label)) from error
