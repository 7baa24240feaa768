import io

import pytest
from pypdf import PdfReader

from cvrptw import check
from cvrptw.planning.driver_message import driver_message
from cvrptw.reports.sheets.pdf import sheets_pdf
from cvrptw.reports.sheets.phone_sheet import phone_sheet
from cvrptw.reports.sheets.route_sheets import route_records
from cvrptw.wording import speaking
from tests.days import at, day_of, stop
from tests.zones import zone, zoned


def plan_for(order, **rules):
    door = [stop(name, address="Via Roma 1, Sorrento") for name in order]
    day = day_of(*door, hours="07:00-18:00", legs={"AB": 0, "BA": 0}, **rules)
    return check(
        zoned(day, zone("Centro storico", "07:00-09:00", "14:00-16:00", towns=("Sorrento",))), {"van 1": order}
    )


def handouts(plan):
    (route,) = plan.routes
    pdf = " ".join(page.extract_text() for page in PdfReader(io.BytesIO(sheets_pdf(plan))).pages)
    return [" ".join(pdf.split()), phone_sheet(plan, route, made=0).decode(), str(driver_message(plan, "van 1", route))]


@pytest.mark.parametrize("order", ["A", "AB"])
def test_every_handout_says_once_for_a_door_when_to_be_out(order):
    assert [text.count("Centro storico: out by 09:00") for text in handouts(plan_for(order))] == [1, 1, 1]


def test_a_driver_who_would_be_early_for_the_second_spell_is_told_when_it_opens():
    with speaking("it"):
        texts = handouts(plan_for("A", depart=at("13:00")))
    assert all("Centro storico: fuori entro le 16:00, ingresso non prima delle 14:00" in text for text in texts)


@pytest.mark.parametrize("order", ["A", "AB"])
def test_a_stop_with_no_window_shows_its_zones_hours_and_never_any_time(order):
    plan = plan_for(order)
    pdf, phone, message = handouts(plan)
    assert "07:00–09:00 14:00–16:00" in pdf
    assert "Open 07:00–09:00, 14:00–16:00" in phone
    assert route_records(plan, plan.routes[0])[1]["window"] == "07:00-09:00, 14:00-16:00"
    assert "any time" not in pdf + phone + message
