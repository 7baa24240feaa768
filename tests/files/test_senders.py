"""A consignment's sender, reference and due date. The lists are made up."""

import datetime
from pathlib import Path

import pytest

from cvrptw import InputError, ReadOptions, read_day
from cvrptw.columns import STOP_FIELDS
from cvrptw.files.cells.dates import date_typed
from cvrptw.files.cells.numbers import CellError
from cvrptw.files.lists.senders import sender_in, sender_named
from cvrptw.files.sheets import read_sheets
from cvrptw.files.source import Source, load
from cvrptw.model import Window
from cvrptw.model.units import HOUR
from cvrptw.reports.data.day_files import day_workbook
from cvrptw.ui.state.typed import text_for, value_typed
from cvrptw.wording import speaking

THREE_SENDERS = Path(__file__).parents[1] / "three_senders"
MONDAY = datetime.date(2027, 3, 1)
WEDNESDAY = datetime.date(2027, 3, 3)
OPTIONS = ReadOptions(depot="40.75,14.5", date=MONDAY)


def day_of(headers, *rows):
    lines = [f"{headers};Lat;Lon", *(f"{row};40,7{n}123;14,4{n}123" for n, row in enumerate(rows))]
    return read_day(Source("list.csv", "\n".join(lines).encode()), options=OPTIONS)


@pytest.mark.parametrize(
    "typed",
    [
        *("03/03/2027", "3/3/27", "3.3.2027", "03-03", "3/3", "2027-03-03", "20270303", "030327", "2027/3/3"),
        *("3 marzo", "3 mar", "3 mar 27", "3-mar-2027", "March 3rd, 2027", "mer 3/3", "mercoledì 3 marzo 2027"),
        *("entro il 3/3", "mercoledì", "MER.", "Wed", "dopodomani", "46449", 46449.0, "2027-03-03 00:00:00"),
        *(WEDNESDAY, datetime.datetime(2027, 3, 3)),
    ],
)
def test_a_date_is_read_as_people_type_it(typed):
    assert date_typed(typed, MONDAY) == WEDNESDAY


def test_mar_is_tuesday_before_a_whole_date():
    assert [date_typed(text, MONDAY).isoformat() for text in ("mar 6/4", "mar", "6 mar", "mar 6 apr")] == [
        *("2027-04-06", "2027-03-02", "2027-03-06", "2027-04-06")
    ]


@pytest.mark.parametrize("typed", ["31/02/2027", "boh", "12", "12:30", "3/3/1027", "3/3 o 4/3", "9" * 40, "marzo"])
def test_what_is_no_date_is_refused(typed):
    with pytest.raises(CellError):
        date_typed(typed, MONDAY)


@pytest.mark.parametrize(
    "header", ["due", "Consegnare entro", "Entro", "Due date", "Deadline", "Deliver by", "Scadenza"]
)
def test_a_deadline_is_a_day_or_a_time_by_its_cells(header):
    dated = day_of(f"Cliente;{header}", "Bar Uno;03/03/2027", "Bar Due;", "Bar Tre;oggi")
    assert [(stop.due, stop.windows) for stop in dated.stops] == [(due, (Window(),)) for due in (WEDNESDAY, None, None)]
    timed = day_of(f"Cliente;{header}", "Bar Uno;12:00", "Bar Due;13:00")
    assert [(stop.due, stop.windows[0].end) for stop in timed.stops] == [(None, 12 * HOUR), (None, 13 * HOUR)]


def test_an_invoices_due_date_lets_nothing_wait():
    assert day_of("Cliente;Scadenza pagamento", "Bar Uno;03/03/2027").stops[0].due is None


def test_one_american_date_settles_its_column():
    day = day_of("Name;Due date", "Bar Uno;03/04/2027", "Bar Due;03/15/2027")
    assert [stop.due.isoformat() for stop in day.stops] == ["2027-03-04", "2027-03-15"]


def test_a_wrong_date_names_its_row():
    with pytest.raises(InputError, match=r"row 3.*31/02/2027.* is not a date"):
        day_of("Cliente;Consegnare entro", "Bar Uno;03/03/2027", "Bar Due;31/02/2027")


@pytest.mark.parametrize("header", ["Mittente", "Committente", "Sender name", "Ragione sociale mittente"])
def test_a_column_names_the_sender(header):
    day = day_of(f"{header};Cliente", "Cantina;Bar Uno", "Pastificio;Bar Due")
    assert [(stop.sender, stop.name) for stop in day.stops] == [("Cantina", "Bar Uno"), ("Pastificio", "Bar Due")]


@pytest.mark.parametrize("header", ["DDT", "Tracking number", "reference", "Rif. mittente", "N. bolla"])
def test_a_reference_stands_beside_the_id(header):
    day = day_of(f"id;{header};Cliente", "1;AB-71;Bar Uno", "2;AB-75;Bar Due")
    assert [(stop.id, stop.reference) for stop in day.stops] == [("1", "AB-71"), ("2", "AB-75")]


def test_a_ddt_alone_is_still_the_id():
    assert [(stop.id, stop.reference) for stop in day_of("DDT;Cliente", "AB-71;Bar Uno").stops] == [("AB-71", "")]


@pytest.mark.parametrize("language", ["en", "it"])
def test_all_three_come_back_from_a_workbook_and_the_table(language):
    day = day_of("id;Mittente;DDT;Consegnare entro", "1;Cantina;007;3/3", "2;=1+1;;")
    with speaking(language):
        assert read_day(Source("day.xlsx", day_workbook(day))).stops == day.stops
        assert value_typed(STOP_FIELDS["due"], text_for(STOP_FIELDS["due"], WEDNESDAY), day) == WEDNESDAY


@pytest.mark.parametrize(
    ("text", "sender"),
    [
        ("Consegne del 28/12 - Caseificio di Agerola S.r.l.", "Caseificio di Agerola"),
        ("2026-12-28_farmacie (2)", "farmacie"),
        ("e-shop-lunedì", "e-shop"),
        ("ordini BRT 281226 corretto", "BRT"),
        ("Lista consegne martedì 29 dicembre", ""),
    ],
)
def test_a_senders_name_has_no_day_in_it(text, sender):
    assert sender_in(text) == sender


def test_a_sender_has_one_name_all_week():
    names = {sender_named(read_sheets(load(file))[0], ReadOptions()) for file in THREE_SENDERS.iterdir()}
    assert names == {"Ingrosso Vesuvio", "eshop", "farmacie"}
