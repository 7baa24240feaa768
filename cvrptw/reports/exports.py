"""Every file that a plan can be exported as, by name."""

import io
import re
import time
import zipfile
from collections.abc import Mapping
from functools import partial
from typing import Literal

from cvrptw.model import Plan
from cvrptw.reports.data.geo import as_geojson, as_gpx
from cvrptw.reports.data.spreadsheet import file_names
from cvrptw.reports.sheets.phone_sheet import phone_sheet
from cvrptw.reports.sheets.route_sheets import (
    records_with_progress,
    route_records,
    sheet_csv,
    sheets_xlsx,
    unserved_records,
)

Format = Literal["csv", "xlsx", "pdf", "geojson", "gpx", "html"]
VEHICLE_PREFIX = "route-"
UNSERVED_FILE = "unserved.csv"
NAME_PATTERNS = (
    f"{VEHICLE_PREFIX}*.csv", f"{VEHICLE_PREFIX}*.html", "routes.*", "routes-????-??-??.*", UNSERVED_FILE,
    "unserved-????-??-??.csv",
)  # fmt: skip
"""They match the name of every file that a plan is exported as."""


def dated(plan: Plan, name: str) -> str:
    """Add the delivery date to a file's name, if the day has one."""
    stem, dot, extension = name.partition(".")
    return f"{stem}-{plan.day.rules.date}{dot}{extension}" if plan.day.rules.date else name


def vehicle_stems(plan: Plan) -> dict[str, str]:
    """Name each vehicle's file, adding the driver and the date if they are set."""
    drivers = {name: re.sub(r"\W+", "-", driver)[:30].strip("-") for name, driver in plan.day.drivers.items()}
    return {
        name: dated(plan, "-".join(filter(None, (VEHICLE_PREFIX + stem, drivers.get(name)))))
        for name, stem in file_names(plan.orders).items()
    }


def exported(
    plan: Plan, kind: Format, *, title: str = "", for_people: bool = False, made: float | None = None
) -> dict[str, bytes]:
    """Build the files of one format in the current language.

    Their names are the same in every language. `made` is the timestamp of the plan, if it was not made just now.
    """
    if kind == "html":
        stems = vehicle_stems(plan)
        sheet = partial(phone_sheet, plan, made=made or time.time(), title=title)
        return {f"{stems[route.vehicle.name]}.html": sheet(route) for route in plan.routes}
    if kind == "csv":
        return _csv_files(plan, for_people)
    if kind == "xlsx":
        return {dated(plan, "routes.xlsx"): sheets_xlsx(plan, for_people=for_people)}
    if kind == "pdf":
        # The fonts and the PDF library take a while to load.
        from cvrptw.reports.sheets.pdf import sheets_pdf

        return {dated(plan, "routes.pdf"): sheets_pdf(plan, title=title)}
    if kind == "gpx":
        return {dated(plan, "routes.gpx"): as_gpx(plan)}
    return {dated(plan, "routes.geojson"): as_geojson(plan)}


def _csv_files(plan: Plan, for_people: bool) -> dict[str, bytes]:
    stems = vehicle_stems(plan)
    parts = {
        f"{stems[route.vehicle.name]}.csv": route_records(plan, route, for_people=for_people) for route in plan.routes
    }
    parts[dated(plan, "routes.csv")] = records_with_progress(plan, for_people=for_people)
    if plan.left_off:
        parts[dated(plan, UNSERVED_FILE)] = unserved_records(plan, for_people=for_people)
    return {name: sheet_csv(plan, records, for_people=for_people) for name, records in parts.items()}


def zipped(files: Mapping[str, bytes]) -> bytes:
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()
