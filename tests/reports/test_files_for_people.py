"""What the dashboard's CSV and workbooks show, and that they still read back."""

import csv
import io
from dataclasses import replace

import openpyxl
import pytest

from cvrptw import check, read_routes, replan
from cvrptw.files.day import Files, Reading
from cvrptw.files.day_so_far import read_day_so_far
from cvrptw.files.options import ReadOptions
from cvrptw.files.sheets import read_sheets
from cvrptw.files.source import Source
from cvrptw.model.units import HOUR, MINUTE
from cvrptw.reports.data.day_files import day_workbook
from cvrptw.reports.data.spreadsheet import as_xlsx
from cvrptw.reports.exports import exported
from cvrptw.roads.sources import Roads
from cvrptw.wording import LANGUAGES, speaking
from tests.days import day_of, stop

PLAN = check(day_of(replace(stop("A"), service=4915), stop("B")), {"van 1": ["A", "B"]})


def shown_sheets(content):
    book = openpyxl.load_workbook(io.BytesIO(content))
    return {sheet.title: list(sheet.values) for sheet in book if sheet.sheet_state == "visible"}


def csv_rows(language, for_people):
    with speaking(language):
        text = exported(PLAN, "csv", for_people=for_people)["routes.csv"].decode("utf-8-sig")
    return list(csv.reader(text.splitlines(), delimiter=";" if language == "it" else ","))


@pytest.mark.parametrize(("language", "slack"), [("en", "Can slip (min)"), ("it", "Margine (min)")])
def test_people_get_titles_and_whole_minutes(language, slack):
    codes, titled = csv_rows(language, False), csv_rows(language, True)
    service = codes[0].index("service_min")
    assert (codes[2][service].replace(",", "."), titled[2][service]) == ("81.92", "82")
    assert titled[0][codes[0].index("slack_min")] == slack


@pytest.mark.parametrize("language", LANGUAGES)
def test_an_exported_day_shows_no_codes_and_reads_back_in_either_language(language, courier_plan):
    with speaking(language):
        content = day_workbook(courier_plan.day, courier_plan)
    shown = shown_sheets(content)
    assert set(shown) - {"traffic"} == {"deliveries", "fleet", "matrix", "routes"}
    assert not [title for name in shown.keys() - {"matrix"} for title in shown[name][0] if "_" in title]
    with speaking("en" if language == "it" else "it"):
        reading = Reading(Files(deliveries=Source("day.xlsx", content)), ReadOptions())
        day = reading.day(Roads())
    assert (day.stops, day.fleet) == (courier_plan.day.stops, courier_plan.day.fleet)
    assert reading.plan(day).orders == courier_plan.orders


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_the_day_so_far_is_kept_out_of_the_way_and_still_read(kind, language):
    plan = replan(PLAN, 9 * HOUR, late={"van 1": 5 * MINUTE}, time_limit=0.1)
    with speaking(language):
        file = Source("sheet", exported(plan, kind, for_people=True)[f"routes.{kind}"])
    assert read_day_so_far(read_sheets(file)).progress == plan.day.progress
    assert read_routes(file, plan.day) == {"van 1": ["A", "B"]}
    assert kind == "csv" or len(shown_sheets(file.content)) == 1


def test_another_programs_hidden_settings_stay_unread():
    content = as_xlsx([("list", [["name"], ["Rossi"]]), ("settings", [["colour"], ["red"]])], hidden=["settings"])
    assert [sheet.tab for sheet in read_sheets(Source("list.xlsx", content))] == ["list"]
