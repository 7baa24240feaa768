"""A door is one stop on a driver's sheets and in messages, and a row for each consignment in data."""

import io
import re

from pypdf import PdfReader

from cvrptw.model.news import News
from cvrptw.planning.changes import changes
from cvrptw.planning.driver_message import driver_message
from cvrptw.planning.replan import as_it_stands
from cvrptw.reports.sheets.pdf import sheets_pdf
from cvrptw.reports.sheets.phone_sheet import phone_sheet
from cvrptw.reports.sheets.route_sheets import day_records
from cvrptw.timetable import check
from tests.days import at, stop
from tests.solve.test_doors import hotel, hotel_day


def two_senders():
    wine = hotel("A", sender="Cantina", reference="DDT 7", parcels=2, cash=1000)
    pasta = hotel("B", sender="Pastificio", reference="P-9", parcels=3, cash=2550, notes="Back door")
    return check(hotel_day(stop("X"), wine, pasta, stop("Y")), {"van 1": "XABY"})


def test_the_sheets_list_the_consignments_inside_one_stop():
    plan = two_senders()
    page = phone_sheet(plan, plan.routes[0], made=0).decode()
    assert re.findall(r"<h2>(\d)\. <bdi>(.*?)<", page) == [("1", "X"), ("2", "Hotel Luna"), ("3", "Y")]
    printed = "".join(page.extract_text() for page in PdfReader(io.BytesIO(sheets_pdf(plan))).pages)
    assert printed.count("Via Roma 12") == 1
    for words in ("Cantina · DDT 7", "Pastificio · P-9", "In all, collect €35.50", "€25.50", "5 parcels", "Back door"):
        assert words in page and words in printed
    assert [row["sequence"] for row in day_records(plan) if row["activity"] == "delivery"] == [1, 2, 2, 3]


def test_a_message_has_one_stop_for_the_door():
    plan = two_senders()
    assert str(driver_message(plan, "van 1", plan.routes[0])).splitlines()[3:6] == [
        "09:25 2. Hotel Luna, Via Roma 12, Pompei, collect €35.50",
        "   – Cantina, DDT 7, 2 parcels, €10.00 of the cash",
        "   – Pastificio, P-9, 3 parcels, €25.50 of the cash",
    ]


def test_a_driver_is_not_sent_away_from_a_door_for_one_cancelled_consignment():
    plan = two_senders()
    [change] = changes(plan, as_it_stands(plan, at("09:05"), [News("cancelled", at("09:05"), stop="A")]))
    message = str(change.for_the_driver)
    assert "At Hotel Luna, leave out only: Cantina, DDT 7" in message and "NOT" not in message
