"""An erasure reaches every spelling and file of a customer, and nobody else."""

import io

import openpyxl
import pytest

from cvrptw.dispatch.doors import corrections, customers
from cvrptw.dispatch.lists import stops
from cvrptw.dispatch.office import erasing, set_up
from cvrptw.dispatch.plans import todays_fleet
from cvrptw.files.source import Source
from tests.days import file
from tests.dispatch.test_mending import edit
from tests.office import another_tab, uploaded

HEAD = "name,type,address,lat,lon\nDepot,depot,,40.7,14.5\n"
NICOLO = 'Nicolò,,"Via Alta 1, Pompei",40.71,14.5\n'
BETA = 'Beta,,"Via Roma 2, Pompei",40.72,14.5\n'
GRID = "km,Depot,Nicolò,Beta\nDepot,0,1,2\nNicolò,1,0,3\nBeta,2,3,0"


def erase(tab, typed):
    erasing.erase(tab, erasing.customers_matching(tab.store, typed))


def workbook(text):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for line in text.splitlines():
        book.active.append(line.split(","))
    book.save(content)
    return Source("km.xlsx", content.getvalue())


@pytest.mark.parametrize("typed", ["via alta", "zzyzx"])
def test_a_customer_is_forgotten_under_the_listed_and_the_edited_spelling(typed):
    tab = uploaded(HEAD + NICOLO + BETA)
    edit(tab, "Nicolò", name="Zzyzx", address="Via Bassa 4, Pompei")
    corrections.put(tab, "Nicolò", 40.6, 14.4)
    customers.keep(tab, ["Nicolò"], ["service"])
    erase(tab, typed)
    assert list(tab.store.doors.all()) == ["via roma 2 pompei"]


@pytest.mark.parametrize("distances", [file(GRID, "km.csv"), file(GRID, "km.csv", "cp1252"), workbook(GRID)])
def test_travel_files_that_name_a_customer_go_from_days_that_they_were_not_on(distances):
    tab = uploaded(HEAD + NICOLO + BETA)
    stops.take_distances(tab, distances)
    uploaded(HEAD + BETA, GRID.replace("km", "minutes"), tab)
    before = tab.day
    assert tab.records.distances and tab.records.list_for().matrix
    erase(tab, "nicolò")
    after = another_tab(tab).records
    assert not (after.distances or after.list_for().matrix) and after.day.same_inputs(before)


def test_drivers_who_have_the_customers_name_keep_it():
    tab = uploaded(HEAD + NICOLO + BETA)
    set_up.set_driver(tab, "usual", "van 1", "Nicolò")
    todays_fleet.set_driver(tab, "van 2", "Beta")
    erase(tab, "pompei")
    assert [each.name for each in set_up.usual(tab).drivers] == ["Nicolò"]
    assert tab.day.drivers == {"van 1": "Nicolò", "van 2": "Beta"}


def test_undoing_a_position_neither_forgets_a_customer_nor_brings_one_back():
    tab = uploaded(HEAD + NICOLO + BETA)
    customers.keep(tab, ["Nicolò"], ["service"])
    corrections.put(tab, "Nicolò", 40.6, 14.4)
    corrections.put(tab, "Beta", 40.5, 14.4)
    erasing.forget_customers(tab, list(tab.store.doors.customers().values()))
    customers.keep(tab, ["Beta"], ["service"])
    tab.undo()
    tab.undo()
    assert [each.name for each in tab.store.doors.customers().values()] == ["Beta"]
    assert sorted(at.lat for at in tab.store.doors.positions().values()) == [40.71, 40.72]
