"""Which sheet of a workbook holds which part of the day."""

from dataclasses import dataclass, field

from cvrptw.files.exported import PACKED_SHEET, SETTINGS_SHEET, is_settings
from cvrptw.files.lists import fleet, traffic
from cvrptw.files.matrix.layout import looks_like_matrix
from cvrptw.files.matrix.leg_times import DISTANCE_WORDS
from cvrptw.files.options import ReadOptions
from cvrptw.files.sheets.sheet import Sheet, text_of
from cvrptw.files.tables.header_rows import find_header
from cvrptw.files.tables.headers import DELIVERIES, FLEET, TRAFFIC, Vocabulary, meaning
from cvrptw.model import InputError, Problem
from cvrptw.model.words import folded

_MATRIX_WORDS = {"matrix", "matrice", "times", "tempi", "durations", "minutes", "minuti"}
ROUTES_SHEET = "routes"


@dataclass(frozen=True, kw_only=True)
class Parts:
    lists: list[Sheet]
    matrix: Sheet | None = None
    fleet: list[Sheet] = field(default_factory=list)
    traffic: list[Sheet] = field(default_factory=list)
    settings: Sheet | None = None
    packed: Sheet | None = None


def parts_of(sheets: list[Sheet], options: ReadOptions) -> Parts:
    if len(sheets) == 1:
        return Parts(lists=sheets)
    found: dict[str, list[Sheet]] = {}
    for sheet in sheets:
        found.setdefault("list" if sheet.name == options.sheet else _role(sheet), []).append(sheet)
    if "list" not in found:
        raise InputError(Problem("no sheet holds a delivery list", sheets[0].file))
    return Parts(
        lists=found["list"],
        matrix=matrix_sheet(found["matrix"]) if "matrix" in found else None,
        fleet=found.get("fleet", []),
        traffic=found.get("traffic", []),
        settings=next(iter(found.get("settings", [])), None),
        packed=next(iter(found.get("packed", [])), None),
    )


def _role(sheet: Sheet) -> str:
    name = folded(sheet.name)
    if name == SETTINGS_SHEET and is_settings(sheet):
        return "settings"
    if name in (PACKED_SHEET, ROUTES_SHEET):
        return "packed" if name == PACKED_SHEET else "routes"
    listed = _fields(sheet, DELIVERIES)
    if name in traffic.SHEET_NAMES.split(", ") or "factor" in _fields(sheet, TRAFFIC):
        return "traffic"
    if name in fleet.SHEET_NAMES.split(", ") or (
        "capacity_kg" in _fields(sheet, FLEET) and not listed & {"weight_kg", "address", "lat"}
    ):
        return "fleet"
    if looks_like_matrix(sheet) and (len(listed) < 3 or set(name.split()) & _MATRIX_WORDS):
        return "matrix" if not listed & {"weight_kg", "lat"} else "list"
    return "matrix" if set(name.split()) & _MATRIX_WORDS and len(listed) < 3 else "list"


def _fields(sheet: Sheet, vocabulary: Vocabulary) -> set[str]:
    _, (_, cells) = find_header(sheet, vocabulary, {})
    return {found.field for cell in cells[:200] if (found := meaning(text_of(cell), vocabulary))}


def matrix_sheet(sheets: list[Sheet]) -> Sheet:
    """The one that holds times. A workbook often has distances beside them."""
    if len(sheets) == 1:
        return sheets[0]
    fitting = [sheet for sheet in sheets if _role(sheet) == "matrix"] or sheets
    fitting = [sheet for sheet in fitting if not set(folded(sheet.name).split()) & DISTANCE_WORDS] or fitting
    fitting = [sheet for sheet in fitting if set(folded(sheet.name).split()) & _MATRIX_WORDS] or fitting
    if len(fitting) > 1:
        names = ", ".join(sheet.name for sheet in fitting[:6])
        raise InputError(
            Problem(f'more than one sheet could hold the travel times ({names}); call one "matrix"', sheets[0].file)
        )
    return fitting[0]
