"""Which sheet of a workbook holds which part of the day."""

from dataclasses import dataclass, field

from cvrptw.columns import STOP_FIELDS, TRAFFIC_FIELDS, VEHICLE_FIELDS, Vocabulary
from cvrptw.files.exported import read_settings, with_field_names
from cvrptw.files.lists import fleet, traffic
from cvrptw.files.matrix.layout import looks_like_matrix
from cvrptw.files.matrix.measure import names_distance
from cvrptw.files.matrix.sides import heads_the_columns
from cvrptw.files.options import ReadOptions
from cvrptw.files.sheets.own import METRES_SHEET, PACKED_SHEET, SETTINGS_SHEET, is_settings
from cvrptw.files.sheets.sheet import Sheet, text_of
from cvrptw.files.tables.header_rows import find_header
from cvrptw.files.tables.headers import meaning
from cvrptw.model import Fact, InputError, Problem
from cvrptw.model.words import folded

_MATRIX_WORDS = {"matrix", "matrice", "times", "tempi", "durations", "minutes", "minuti"}
ROUTES_SHEET = "routes"


@dataclass(frozen=True, kw_only=True)
class Parts:
    lists: list[Sheet]
    matrix: Sheet | None = None
    distances: Sheet | None = None
    fleet: list[Sheet] = field(default_factory=list)
    traffic: list[Sheet] = field(default_factory=list)
    settings: Sheet | None = None
    packed: Sheet | None = None
    packed_metres: Sheet | None = None
    routes: Sheet | None = None


def parts_of(sheets: list[Sheet], options: ReadOptions) -> Parts:
    if len(sheets) == 1:
        return Parts(lists=sheets)
    if settings := next((each for each in sheets if folded(each.name) == SETTINGS_SHEET and is_settings(each)), None):
        headers = read_settings(settings).headers
        sheets = [with_field_names(sheet, headers.get(sheet.name, {})) for sheet in sheets]
    found: dict[str, list[Sheet]] = {}
    for sheet in sheets:
        found.setdefault("list" if sheet.name == options.sheet else role_of(sheet), []).append(sheet)
    if "list" not in found:
        raise InputError(Problem(Fact("no-list-sheet"), sheets[0].file))
    return Parts(
        lists=found["list"],
        matrix=matrix_sheet(found["matrix"]) if "matrix" in found else None,
        distances=next((sheet for sheet in found.get("matrix", []) if names_distance(sheet.name)), None),
        fleet=found.get("fleet", []),
        traffic=found.get("traffic", []),
        settings=next(iter(found.get("settings", [])), None),
        packed=next(iter(found.get(PACKED_SHEET, [])), None),
        packed_metres=next(iter(found.get(METRES_SHEET, [])), None),
        routes=next(iter(found.get(ROUTES_SHEET, [])), None),
    )


def role_of(sheet: Sheet) -> str:
    name = folded(sheet.name)
    if name == SETTINGS_SHEET and is_settings(sheet):
        return "settings"
    if name in (PACKED_SHEET, METRES_SHEET, ROUTES_SHEET):
        return name
    if _has_the_same_labels_across_and_down(sheet):
        return "matrix"
    listed = _fields(sheet, STOP_FIELDS)
    if name in traffic.SHEET_NAMES.split(", ") or "factor" in _fields(sheet, TRAFFIC_FIELDS):
        return "traffic"
    if name in fleet.SHEET_NAMES.split(", ") or (
        "capacity_kg" in _fields(sheet, VEHICLE_FIELDS) and not listed & {"weight_kg", "address", "lat"}
    ):
        return "fleet"
    if looks_like_matrix(sheet) and (len(listed) < 3 or set(name.split()) & _MATRIX_WORDS):
        return "matrix" if not listed & {"weight_kg", "lat"} else "list"
    return "matrix" if set(name.split()) & _MATRIX_WORDS and len(listed) < 3 else "list"


def _has_the_same_labels_across_and_down(sheet: Sheet) -> bool:
    """Places may be called N, A or Q, which are headers too."""
    head = [cells for _, cells in sheet.head(12)]
    if any(heads_the_columns(cells, head[line + 1 :]) for line, cells in enumerate(head[:4])):
        return True
    rows = [list(map(text_of, cells[:6])) for cells in head[:6]]
    down = [row[0] for row in rows[1:]]
    return len(down) > 1 and all(down) and rows[0][1:] == down


def _fields(sheet: Sheet, vocabulary: Vocabulary) -> set[str]:
    _, (_, cells) = find_header(sheet, vocabulary, {})
    return {found.field for cell in cells[:200] if (found := meaning(text_of(cell), vocabulary))}


def matrix_sheet(sheets: list[Sheet]) -> Sheet:
    """The one that holds times. A workbook often has distances beside them."""
    if len(sheets) == 1:
        return sheets[0]
    fitting = [sheet for sheet in sheets if role_of(sheet) == "matrix"] or sheets
    fitting = [sheet for sheet in fitting if not names_distance(sheet.name)] or fitting
    fitting = [sheet for sheet in fitting if set(folded(sheet.name).split()) & _MATRIX_WORDS] or fitting
    if len(fitting) > 1:
        names = [sheet.name for sheet in fitting[:6]]
        raise InputError(Problem(Fact("which-matrix", sheets=names), sheets[0].file))
    return fitting[0]


def distances_sheet(sheets: list[Sheet]) -> Sheet:
    """In a file that was given as the distances. It may be the workbook that also has the times."""
    return next((sheet for sheet in sheets if names_distance(sheet.name)), None) or matrix_sheet(sheets)
