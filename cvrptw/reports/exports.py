"""Every file that a plan can be exported as, by name."""

import io
import zipfile
from collections.abc import Mapping
from typing import Literal

from cvrptw.model import Plan
from cvrptw.reports.geo import as_geojson, as_gpx
from cvrptw.reports.pdf_words import Language
from cvrptw.reports.route_sheets import day_records, route_records, sheet_csv, sheets_xlsx, unserved_records
from cvrptw.reports.spreadsheet import file_names

Format = Literal["csv", "xlsx", "pdf", "geojson", "gpx"]
VEHICLE_PREFIX = "route-"
UNSERVED_FILE = "unserved.csv"


def vehicle_stems(plan: Plan) -> dict[str, str]:
    return {name: VEHICLE_PREFIX + stem for name, stem in file_names(plan.orders).items()}


def exported(plan: Plan, kind: Format, *, language: Language = "en", title: str = "") -> dict[str, bytes]:
    """In Italian, a CSV is written for an Italian Excel."""
    if kind == "csv":
        stems = vehicle_stems(plan)
        parts = {f"{stems[route.vehicle.name]}.csv": route_records(plan, route) for route in plan.routes}
        parts |= {"routes.csv": day_records(plan)} | ({UNSERVED_FILE: unserved_records(plan)} if plan.unserved else {})
        return {name: sheet_csv(plan, records, italian=language == "it") for name, records in parts.items()}
    if kind == "pdf":
        # The fonts and the PDF library take a while to load.
        from cvrptw.reports.pdf import sheets_pdf

        return {"routes.pdf": sheets_pdf(plan, language=language, title=title)}
    return {f"routes.{kind}": {"xlsx": sheets_xlsx, "geojson": as_geojson, "gpx": as_gpx}[kind](plan)}


def zipped(files: Mapping[str, bytes]) -> bytes:
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()
