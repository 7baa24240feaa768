"""Every file that a plan can be exported as, by name."""

import io
import zipfile
from collections.abc import Mapping
from typing import Literal

from cvrptw.model import Plan
from cvrptw.reports.geo import as_geojson, as_gpx
from cvrptw.reports.route_sheets import carrying_day_so_far, route_records, sheet_csv, sheets_xlsx, unserved_records
from cvrptw.reports.spreadsheet import file_names

Format = Literal["csv", "xlsx", "pdf", "geojson", "gpx"]
VEHICLE_PREFIX = "route-"
UNSERVED_FILE = "unserved.csv"


def vehicle_stems(plan: Plan) -> dict[str, str]:
    return {name: VEHICLE_PREFIX + stem for name, stem in file_names(plan.orders).items()}


def exported(plan: Plan, kind: Format, *, title: str = "", for_people: bool = False) -> dict[str, bytes]:
    """The files of one format, in the language being spoken. Their names are the same in every language."""
    if kind == "csv":
        return _csv_files(plan, for_people)
    if kind == "xlsx":
        return {"routes.xlsx": sheets_xlsx(plan, for_people=for_people)}
    if kind == "pdf":
        # The fonts and the PDF library take a while to load.
        from cvrptw.reports.pdf import sheets_pdf

        return {"routes.pdf": sheets_pdf(plan, title=title)}
    if kind == "gpx":
        return {"routes.gpx": as_gpx(plan)}
    return {"routes.geojson": as_geojson(plan)}


def _csv_files(plan: Plan, for_people: bool) -> dict[str, bytes]:
    stems = vehicle_stems(plan)
    parts = {
        f"{stems[route.vehicle.name]}.csv": route_records(plan, route, for_people=for_people) for route in plan.routes
    }
    parts["routes.csv"] = carrying_day_so_far(plan, for_people=for_people)
    if plan.unserved:
        parts[UNSERVED_FILE] = unserved_records(plan, for_people=for_people)
    return {name: sheet_csv(plan, records) for name, records in parts.items()}


def zipped(files: Mapping[str, bytes]) -> bytes:
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()
