"""A field that is only declared, and a total that is only listed, reach the driver."""

import io
from dataclasses import dataclass, replace

import pytest
from pypdf import PdfReader

from cvrptw import check
from cvrptw.columns import STOP_FIELDS, Field
from cvrptw.columns.units import EUROS
from cvrptw.model import Position, Stop
from cvrptw.reports.charts.route_map import routes_layer
from cvrptw.reports.office import summary
from cvrptw.reports.office.terminal import print_plan
from cvrptw.reports.sheets import pdf
from cvrptw.reports.sheets.route_sheets import columns_of, heading, route_records
from cvrptw.wording import speaking
from tests.days import day_of
from tests.reports.maps import drawn


@dataclass(frozen=True, kw_only=True)
class FullerStop(Stop):
    toll: int = 0
    gate: str = ""


def plan_of(**values):
    day = day_of(FullerStop(id="A", position=Position(40.7, 14.5), **values), FullerStop(id="B"))
    return check(replace(day, depot=FullerStop(**vars(day.depot))), {"van 1": ["A", "B"]})


def printed(plan):
    return PdfReader(io.BytesIO(pdf.sheets_pdf(plan))).pages[0].extract_text().replace("\xa0", " ")


@pytest.fixture(autouse=True)
def _declared(monkeypatch):
    monkeypatch.setitem(STOP_FIELDS, "toll_eur", Field("toll_eur", "amount", "Toll", "", unit=EUROS, attribute="toll"))
    monkeypatch.setitem(STOP_FIELDS, "gate", Field("gate", "text", "Gate", "", attribute="gate", sheet_column="door"))


def test_it_is_a_column_on_the_days_that_use_it():
    plan = plan_of(toll=4550, gate="north")
    assert columns_of(plan) == [*columns_of(plan_of())[:-1], "toll_eur", "door", "remarks"]
    record = route_records(plan, plan.routes[0])[1]
    assert (record["toll_eur"], record["door"], heading("toll_eur")) == (45.5, "north", "Toll (€)")


def test_it_is_at_its_stop_in_print_on_the_map_and_in_the_terminal(capsys):
    plan = plan_of(toll=4550, gate="north")
    with speaking("it"):
        text = printed(plan)
        (marker,) = (each for each in drawn(routes_layer(plan, {}))["markers"] if each["id"] == "A")
        print_plan(plan)
    assert text.count("Toll 45,50 €") == text.count("Gate north") == 1
    assert marker["prominent"] == ["Toll 45,50\xa0€"] and "Gate north" in marker["lines"]
    assert "45,5" in capsys.readouterr().out


def test_a_total_is_in_print_on_the_sheet_and_in_the_terminal(monkeypatch, capsys):
    plan = plan_of()
    (route,) = plan.routes
    assert route_records(plan, route)[-1]["remarks"] == ""
    totals = [*summary.route_totals(route), summary.Total("Tolls", "7,00\xa0€")]
    for module in (summary, pdf):
        monkeypatch.setattr(module, "route_totals", lambda route: totals)
    print_plan(plan)
    assert route_records(plan, route)[-1]["remarks"] == "Tolls 7,00\xa0€"
    assert "Tolls 7,00 €" in printed(plan) and "Tolls 7,00 €" in capsys.readouterr().out
