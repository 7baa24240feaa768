"""The sheets that only an exported day has: its settings, and a matrix too large for cells."""

import base64
import hashlib
import zlib
from collections.abc import Sequence
from dataclasses import replace

import msgspec
import numpy as np

from cvrptw.files.sheets.sheet import Sheet, text_of
from cvrptw.model import Day, Estimate, InputError, Objective, Plan, Problem, Progress, Rules, Seconds, Stop

SETTINGS_SHEET = "settings"
PACKED_SHEET = "packed matrix"
FORMAT = 1
_TITLE = "cvrptw day, format"
_CELL_CHARACTERS = 30_000


class Settings(msgspec.Struct):
    rules: Rules
    estimate: Estimate
    estimated: frozenset[str]
    from_roads: frozenset[str]
    caveats: tuple[str, ...]
    objective: Objective = "travel"
    use_all: bool = False
    progress: Progress | None = None


def _in_cells(content: bytes) -> list[list[object]]:
    """As base64 behind a letter, which no spreadsheet takes for a number or a formula."""
    text = base64.b64encode(zlib.compress(content, 1)).decode()
    return [["z" + text[first : first + _CELL_CHARACTERS]] for first in range(0, len(text), _CELL_CHARACTERS)]


def _from_cells(sheet: Sheet, most_bytes: int) -> bytes:
    text = "".join(str(cells[0])[1:] for number, cells in sheet.rows() if number > 1)
    return zlib.decompressobj().decompress(base64.b64decode(text), most_bytes)


def settings_rows(day: Day, plan: Plan | None) -> list[list[object]]:
    settings = Settings(replace(day.rules, traffic=()), day.estimate, day.estimated, day.from_roads, day.caveats)
    if plan:
        settings.objective = plan.objective
        settings.use_all = plan.use_all
        settings.progress = plan.day.progress
    return [[_TITLE, FORMAT, "Written for the program; do not edit."], *_in_cells(msgspec.json.encode(settings))]


def is_settings(sheet: Sheet) -> bool:
    return text_of(sheet.head(1)[0][1][0]) == _TITLE


def read_settings(sheet: Sheet) -> Settings:
    if [text_of(cell) for cell in sheet.head(1)[0][1][1:2]] != [str(FORMAT)]:
        raise InputError(Problem("this day was exported by a newer version of the program", sheet.label, 1))
    try:
        return msgspec.json.decode(_from_cells(sheet, 20_000_000), type=Settings)
    except (ValueError, zlib.error, msgspec.MsgspecError) as error:
        raise InputError(
            Problem("the settings are damaged; delete this sheet to read the rest", sheet.label)
        ) from error


def with_settings(day: Day, sheet: Sheet) -> Day:
    found = read_settings(sheet)
    return replace(
        day,
        rules=found.rules,
        estimate=found.estimate,
        estimated=found.estimated.intersection(day.index),
        from_roads=found.from_roads.intersection(day.index),
        caveats=found.caveats,
    )


def packed_rows(day: Day) -> list[list[object]]:
    title = "Travel times in the order of the deliveries; do not edit, sort, add or remove rows."
    return [[title], *_in_cells(_order_check(day.places) + day.matrix.astype("<i4").tobytes())]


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
        raise InputError(
            Problem("these travel times no longer fit the rows of the delivery list", sheet.label)
        ) from error
