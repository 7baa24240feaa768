"""Drivers, the delivery date, and the sheet for a driver's phone."""

import csv
import datetime
import io
from dataclasses import replace
from html.parser import HTMLParser

import pytest
from pypdf import PdfReader

from cvrptw import check, read_routes
from cvrptw.files.day import Files, Reading
from cvrptw.files.options import ReadOptions
from cvrptw.files.sheets import read_sheets
from cvrptw.files.side_files import with_fleet
from cvrptw.files.source import Source
from cvrptw.model import Position
from cvrptw.model.units import EURO
from cvrptw.reports.data.as_json import plan_json
from cvrptw.reports.data.day_files import day_workbook
from cvrptw.reports.exports import exported
from cvrptw.reports.sheets.phone_numbers import numbers_to_dial
from cvrptw.reports.sheets.phone_sheet import phone_sheet
from cvrptw.roads.sources import Roads
from cvrptw.wording import speaking
from tests.days import HOSTILE_NAMES, day_of, file, hostile_day, stop, van
from tests.plans import eventful_plan, wide_plan

DATE = datetime.date(2027, 3, 31)
MADE = datetime.datetime(2027, 3, 30, 18, 45).timestamp()


class Page(HTMLParser):
    def __init__(self, plan, number=0):
        super().__init__()
        self.text, self.tags, self.links = "", [], []
        self.feed(phone_sheet(plan, plan.routes[number], made=MADE).decode())

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.links += [value for name, value in attributes if name in ("href", "src")]

    def handle_data(self, data):
        self.text += data


def named_plan():
    first = stop("A", "09:00-12:00", cash=25 * EURO, parcels=2, phone="081 555 0100", position=Position(40.7, 14.5))
    rough = stop("B", position=Position(40.8, 14.5, "approximate"))
    day = day_of(first, rough, stop("C"), stop("U"), fleet=[van(2, drivers=("Rossi, Nicolò",))], date=DATE)
    return check(day, {"van 1": "AB", "van 2": "C"})


@pytest.mark.parametrize(
    ("text", "drivers"),
    [
        ("name,count,driver\nvan,3,Ada; ; Ugo", {"van 1": "Ada", "van 3": "Ugo"}),
        ('name,count,drivers\nvan,2,"Ada, Ugo"', {"van 1": "Ada", "van 2": "Ugo"}),
        ("Mezzo;Autista\nDaily;Rossi, Ada\nDaily;-\nDaily;Ugo", {"Daily 1": "Rossi, Ada", "Daily 3": "Ugo"}),
        ("Targa;Conducente;Portata\nAB123CD;Ada;900\nEF456GH;Ugo;900", {"AB123CD 1": "Ada", "EF456GH 1": "Ugo"}),
        ("name,count,driver\nvan,0,Ada\nvan,1,Ugo", {"van 1": "Ugo"}),
        ("Autista;Portata\nAda;900\nUgo;900", {"Ada 1": "Ada", "Ugo 1": "Ugo"}),
        ("Mezzo;Costo autista\nDaily;120", {}),
    ],
)
def test_a_fleet_file_names_a_driver_for_each_vehicle(text, drivers):
    assert with_fleet(day_of(), read_sheets(file(text), None), ReadOptions()).drivers == drivers


def test_a_driver_without_a_vehicle_is_told():
    day = with_fleet(day_of(), read_sheets(file("name,count,driver\nvan,1,Ada; Ugo"), None), ReadOptions())
    assert day.drivers == {"van 1": "Ada"} and "Without one: Ugo." in str(day.warnings[0])


def test_the_driver_and_the_date_are_on_every_sheet_and_in_its_name():
    plan = named_plan()
    files = {name: data for kind in ("csv", "xlsx", "pdf", "html") for name, data in exported(plan, kind).items()}
    stems = ("route-van-1-Rossi-Nicolò", "route-van-2")
    assert files.keys() == {
        *(f"{stem}-2027-03-31.{kind}" for stem in stems for kind in ("csv", "html")),
        *(f"routes-2027-03-31.{kind}" for kind in ("csv", "xlsx", "pdf")),
        "unserved-2027-03-31.csv",
    }
    rows = list(csv.DictReader(io.StringIO(files["routes-2027-03-31.csv"].decode())))
    assert {(row["vehicle"], row["driver"]) for row in rows} == {("van 1", "Rossi, Nicolò"), ("van 2", ""), ("", "")}
    assert {row["date"] for row in rows} == {"2027-03-31"}
    printed = PdfReader(io.BytesIO(files["routes-2027-03-31.pdf"])).pages[0].extract_text()
    assert "van 1 · Rossi, Nicolò · Wed 31 Mar 2027" in printed
    found = plan_json(plan)
    assert (found["date"], [route.get("driver") for route in found["routes"]]) == (
        "2027-03-31",
        ["Rossi, Nicolò", None],
    )


@pytest.mark.parametrize("language", ["en", "it"])
@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_such_sheets_read_back(kind, language):
    plan = named_plan()
    name = f"routes-2027-03-31.{kind}"
    with speaking(language):
        content = exported(plan, kind, for_people=True)[name]
    assert check(plan.day, read_routes(Source(name, content), plan.day)).orders == plan.orders


def test_they_survive_the_workbook():
    plan = named_plan()
    reading = Reading(Files(deliveries=Source("day.xlsx", day_workbook(plan.day, plan))), ReadOptions())
    day = reading.day(Roads())
    assert (day.rules.date, day.drivers, reading.plan(day).orders) == (DATE, {"van 1": "Rossi, Nicolò"}, plan.orders)


def test_the_phone_sheet_has_what_a_driver_needs_and_no_link_to_a_guess():
    page = Page(named_plan())
    assert page.links == ["https://www.google.com/maps/dir/?api=1&destination=40.700000,14.500000", "tel:0815550100"]
    wanted = ["Rossi, Nicolò", "Wed 31 Mar 2027", "Plan made: Tue 30 Mar 2027, 18:45", "Loading order", "2. B", "09:10"]
    wanted += ["Open 09:00–12:00", "2 parcels", "Cash to collect €25.00", "Rough position", named_plan().day.labels[0]]
    assert [words for words in wanted if words not in page.text] == []
    assert page.tags.count("input") == 4
    with speaking("it"):
        assert "Piano calcolato: mar 30 mar 2027, 18:45" in Page(named_plan()).text


def test_a_driver_who_has_the_address_is_not_sent_to_the_towns_centre():
    rough = stop("B", address="Via Roma 9, Pompei", position=Position(40.8, 14.5, "approximate"))
    plan = check(day_of(rough), {"van 1": "B"})
    assert "Rough position: go by the address." in Page(plan).text
    assert "Rough position: the town’s centre." in Page(named_plan()).text


def test_the_phone_sheet_tells_of_homes_pairs_lateness_and_calls_in_vain():
    assert all(words in Page(wide_plan()).text for words in ("Leave from Home H", "COLLECT: P", "Comes from P."))
    assert "LATE by 5 min." in Page(wide_plan(), 1).text
    assert "Failed: not served." in Page(eventful_plan()).text


def test_text_stays_text_on_the_phone_sheet_and_in_its_name():
    day = hostile_day()
    day = replace(day, fleet=(replace(day.fleet[0], drivers=("../<script>",)),))
    plan = check(day, {"<b>../=van 1": [each.id for each in day.stops]})
    page = Page(plan)
    assert all(name in page.text for name in (*HOSTILE_NAMES, "<b>../=van 1 · ../<script>"))
    assert {"img", "script"}.isdisjoint(page.tags)
    assert list(exported(plan, "html")) == ["route-b-van-1-script.html"]


@pytest.mark.parametrize(
    ("text", "numbers"),
    [
        ("+39 081 555 0100", ["+390815550100"]),
        ("081/5550100 (Ada)", ["0815550100"]),
        ("3335550100/3335550101", ["3335550100", "3335550101"]),
        ("081 555 0100 - cell. 333 555 0101 int. 12", ["0815550100", "3335550101"]),
        ("+44 (0)20 7946 0000", ["+442079460000"]),
        ("815551234", ["0815551234"]),
        ("891234567", ["0891234567"]),
        ("331123456", ["331123456", "0331123456"]),
        ("393331234567", ["+393331234567"]),
        ("3931234567", ["3931234567"]),
        ("0039 333 1234567", ["+393331234567"]),
        ("+39 (0)81 5551234", ["+390815551234"]),
        ("(+39) 333.123.45.67", ["+393331234567"]),
        ("333 1234567 9-13", ["3331234567"]),
        ("081 555123 9-13 15.30-19", ["081555123"]),
        ("ore 9-13 081 555 12-34", ["0815551234"]),
        ("081 5551234 333 1234567", ["0815551234", "3331234567"]),
        ("081 555123 - 06 12345678", ["081555123", "0612345678"]),
        ("081-555-12-34", ["0815551234"]),
        ("0815551234/5", ["0815551234"]),
        ("800 123456", ["800123456"]),
        ("(212) 555-0100", ["2125550100"]),
        ("3,33123E+11", []),
        ("javascript:alert(1)", []),
    ],
)
def test_each_number_in_a_cell_can_be_dialled(text, numbers):
    assert numbers_to_dial(text) == numbers
