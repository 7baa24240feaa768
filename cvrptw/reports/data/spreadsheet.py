"""Rows of cells as CSV or XLSX, in which text stays text."""

import csv
import io
import re
from collections.abc import Collection, Iterable, Mapping, Sequence

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

Rows = Iterable[Sequence[object]]
SheetRow = dict[str, object]

_RUNS_AS_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
_LOSES_DIGITS = re.compile(r"(0\d+|\d{12,})$")
_WIDE = {"name": 28, "address": 34, "notes": 30, "remarks": 60, "window": 24, "phone": 18}


def as_rows(records: Sequence[SheetRow], columns: Sequence[str]) -> list[Sequence[object]]:
    return [columns, *([record.get(name) for name in columns] for record in records)]


def as_csv(rows: Rows, *, italian: bool = False) -> bytes:
    """Write rows as CSV. `italian` suits an Italian Excel: semicolons, decimal commas and a byte order mark."""

    def written(cell: object) -> object:
        if isinstance(cell, float):
            text = f"{cell:.7f}".rstrip("0").rstrip(".")
            return text.replace(".", ",") if italian else text
        if isinstance(cell, str) and (_RUNS_AS_FORMULA.match(cell) or (italian and _LOSES_DIGITS.match(cell))):
            return f"'{cell}"
        return cell

    text = io.StringIO()
    csv.writer(text, delimiter=";" if italian else ",").writerows(map(written, row) for row in rows)
    return text.getvalue().encode("utf-8-sig" if italian else "utf-8")


def as_xlsx(
    sheets: Iterable[tuple[str, Rows]],
    headings: Mapping[str, Mapping[str, str]] | None = None,
    hidden: Collection[str] = (),
) -> bytes:
    """Write a workbook. The first row of each sheet is its header, and `headings` renames columns, sheet by sheet."""
    book = Workbook(write_only=True)
    bold = Font(bold=True)
    taken = set[str]()
    for title, rows in sheets:
        sheet = book.create_sheet(
            _unique(re.sub(r"[\\/*?:\[\]'\x00-\x1f]", " ", title).strip()[-28:] or "sheet", taken)
        )
        sheet.sheet_state = "hidden" if title in hidden else "visible"
        sheet.freeze_panes = "A2"
        sheet.page_setup.orientation = "landscape"
        for number, row in enumerate(rows):
            cells = list(row)
            for column, value in enumerate(row):
                if isinstance(value, str):
                    heading = headings.get(title, {}).get(value, "") if headings and not number else ""
                    cells[column] = cell = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub("", heading or value))
                    cell.data_type = "s"
                    if _RUNS_AS_FORMULA.match(value):
                        cell.quotePrefix = True
                    if not number:
                        cell.font = bold
                        width = max(_WIDE.get(value, 12), len(heading) + 2)
                        sheet.column_dimensions[get_column_letter(column + 1)].width = width
            sheet.append(cells)
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def _unique(name: str, taken: set[str]) -> str:
    candidate = name
    number = 1
    while candidate.casefold() in taken:
        number += 1
        candidate = f"{name}~{number}"
    taken.add(candidate.casefold())
    return candidate


def file_names(names: Iterable[str]) -> Mapping[str, str]:
    """Give each name a distinct file stem that is safe on every system."""
    taken: set[str] = set()
    return {name: _unique(re.sub(r"\W+", "-", name).strip("-")[-50:] or "unnamed", taken) for name in names}
