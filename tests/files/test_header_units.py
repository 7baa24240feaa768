"""Headers that have a field's name and another thing's unit."""

import pytest

from cvrptw import ReadOptions, read_day
from cvrptw.model.units import KG
from tests.days import file

LIST = "Cliente;Comune;{}\nDeposito;Nola;\nBar Roma;Meta;12\nHotel Sole;Pompei;30\n"


def amounts(day):
    return [(stop.weight, stop.volume, stop.parcels, stop.service, stop.cash) for stop in day.stops]


@pytest.mark.parametrize(
    "header",
    [
        *("Peso %", "% peso", "Peso (%)", "Peso perc.", "weight_pct", "Peso €", "Peso (EUR)", "€/kg", "Euro al kg"),
        *("Peso €/kg", "Costo/kg", "Peso kg/m3", "Peso (cm)", "Peso (min)", "Volume %", "Volume (mq)", "Colli %"),
        *("Colli €", "Sosta €", "Sosta (km)", "Scarico $", "Durata (gg)", "Contrassegno %"),
    ],
)
def test_it_is_left_out_and_named(header):
    day = read_day(file(LIST.format(header)))
    assert amounts(day) == [(0, 0, 0, 300, 0)] * 2
    assert any(header in str(warning) and warning.fact.kind.endswith("-unused") for warning in day.warnings)


@pytest.mark.parametrize("header", ["Peso (kg)", "Peso/kg", "Peso kg (±5%)", "Peso a consegna", "Peso [Kg.]"])
def test_its_own_unit_is_read(header):
    assert read_day(file(LIST.format(header))).stops[0].weight == 12 * KG


def test_the_dispatcher_may_still_say_that_it_is_the_weight():
    day = read_day(file(LIST.format("Peso %")), options=ReadOptions(columns={"Peso %": "weight_kg"}))
    assert day.stops[0].weight == 12 * KG


def test_a_unit_in_a_row_of_its_own_counts_too():
    text = "Cliente;Comune;Peso;Sosta\n;;%;min\nDeposito;Nola;;\nBar Roma;Meta;12;10\n"
    assert amounts(read_day(file(text))) == [(0, 0, 0, 600, 0)]


def test_a_fleet_is_read_the_same_way():
    fleet = file("Mezzo;Portata %;Portata kg;Autonomia %;Costo orario (€/h)\nDucato;80;1200;60;25", "fleet.csv")
    (van,) = read_day(file(LIST.format("Peso")), fleet=fleet).fleet
    assert (van.capacity, van.max_distance, van.cost_per_hour) == (1200 * KG, None, 2500)
