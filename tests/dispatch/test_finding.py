"""Searching for a customer, and for a day."""

import datetime

import pytest

from cvrptw.dispatch.office.finding import days_matching, stops_matching
from cvrptw.dispatch.office.typed_dates import names_date
from cvrptw.store import Store
from tests.days import day_of, stop
from tests.office import stored

STOPS = [
    stop("1", name="Rossini", address="Via De Luca 3"),
    stop("2", name="Bar Rossi"),
    stop("3", name="Rossi"),
    stop("4", name="De Luca"),
    stop("5", name="Hotel D’Angelo"),
    stop("6", name="Dimaio"),
]


@pytest.mark.parametrize(
    ("typed", "found"),
    [("rossi", "321"), ("deluca", "41"), ("dangelo hotel", "5"), ("di maio", "6"), ("arros", ""), ("verdi", "")],
)
def test_the_closest_name_comes_first_however_it_is_spaced(typed, found):
    assert "".join(each.id for each in stops_matching(STOPS, typed)) == found


@pytest.mark.parametrize(
    "typed",
    [
        "31/3",
        "31/03/26",
        "31-03-2026",
        "31.3.2026",
        "2026-03-31",
        "2026/3/31",
        "20260331",
        "310326",
        "3/31/2026",
        "31 marzo",
        "31mar",
        "martedì 31 marzo 2026",
        "March 31st, 2026",
        "Tue 31 Mar",
        "the 31st of March",
    ],
)
def test_a_date_is_found_by_any_usual_spelling(typed):
    assert names_date(typed, datetime.date(2026, 3, 31))
    assert not any(names_date(typed, datetime.date(2026, *other)) for other in ((3, 1), (3, 3), (5, 31)))


def test_a_day_is_found_by_its_own_date_only():
    ids = [stored(day_of(stop("A")).with_date(datetime.date(2020, 2, day)), title=f"{day} feb") for day in (5, 25)]
    for typed, found in (("5 feb", ids[:1]), ("25.02.20", ids[1:]), ("2/5/2020", []), ("nobody", [])):
        assert [entry.id for entry in days_matching(Store(), typed)] == found
