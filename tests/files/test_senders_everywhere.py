"""A consignment's sender and reference show wherever it does, until its customer is erased."""

import io
import json
from dataclasses import replace

import openpyxl
import pypdf
import pytest

from cvrptw import check, plan_json, read_day
from cvrptw.dispatch.office.finding import stops_matching
from cvrptw.files.source import Source
from cvrptw.planning.driver_message import driver_message
from cvrptw.records.blanking import Blanking
from cvrptw.reports.data.day_files import day_workbook
from cvrptw.ui.state.stop_rows import row_of, stop_from, unused_columns

LIST = """id,type,sender,DDT,name,address,lat,lon,due
D,depot,,,Deposito,,40.75,14.5,
1,,Cantina,AB-71,Bar Uno,"Via Roma 1, Pompei",40.7,14.49,2027-03-03
2,,Pastificio,CD-75,Bar Uno,"Via Roma 1, Pompei",40.7,14.49,
3,,Frantoio,EF-79,Bar Due,"Via Nocera 3, Gragnano",40.69,14.52,
"""
WORDS = ("Cantina", "AB-71", "Pastificio", "CD-75", "Frantoio", "EF-79")


@pytest.fixture(scope="module")
def plan():
    return check(read_day(Source("list.csv", LIST.encode())), {"van 1": ["1", "2", "3"]})


def text_in(name, content):
    if name.endswith("pdf"):
        return " ".join(page.extract_text() for page in pypdf.PdfReader(io.BytesIO(content)).pages)
    if name.endswith("xlsx"):
        return str([list(sheet.values) for sheet in openpyxl.load_workbook(io.BytesIO(content))])
    return content.decode()


def lacking(text):
    return [word for word in WORDS if word not in text]


@pytest.mark.parametrize("ending", ["csv", "xlsx", "pdf", "html", "geojson", "gpx"])
def test_every_export_has_them(cli, tmp_path, ending):
    (tmp_path / "list.csv").write_text(LIST)
    (tmp_path / "driven.csv").write_text("vehicle,stop\nvan 1,1\nvan 1,2\nvan 1,3")
    out = tmp_path / "out"
    cli("check", tmp_path / "list.csv", "--routes", tmp_path / "driven.csv", "--out", out, "--format", ending)
    assert {tuple(lacking(text_in(path.name, path.read_bytes()))) for path in out.glob(f"*.{ending}")} == {()}


def test_json_the_workbook_and_the_drivers_message_have_them(plan):
    assert not lacking(json.dumps(plan_json(plan)))
    assert not lacking(text_in("day.xlsx", day_workbook(plan.day)))
    assert not lacking(str(driver_message(plan, "van 1", plan.routes[0])))


def test_a_message_gives_the_senders_own_id_where_there_is_no_reference(plan):
    assert replace(plan.day.stop("1"), id="Cantina/DDT-7", reference="").senders_mark == "Cantina DDT-7"


def test_the_search_and_the_table_have_them(plan):
    assert [[stop.id for stop in stops_matching(plan.day.stops, text)] for text in ("cd 75", "frantoio")] == [
        ["2"],
        ["3"],
    ]
    assert not {"sender", "reference", "due"} & unused_columns(plan.day.stops)
    edited = stop_from(row_of(plan.day.stop("1")) | {"sender": "Oleificio", "due": None}, "spare")
    assert (edited.sender, edited.reference, edited.due) == ("Oleificio", "AB-71", None)


def test_erasing_a_customer_blanks_them(plan):
    blanked = Blanking([plan.day.stop("3")], plan.day.places).of(plan.day.stops)
    assert lacking(repr(blanked)) == ["Frantoio", "EF-79"]
