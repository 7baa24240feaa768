"""The same facts under other headers and in other layouts, and what only looks like them."""

import pytest

from cvrptw import InputError, ReadOptions, read_day
from cvrptw.model import Break, Window
from cvrptw.model.units import EURO, HOUR, KG, M3, MINUTE
from tests.days import at, file


def day_with(headers, *rows):
    """Of Bar at Meta and Forno at Pompei, as far as there are rows."""
    places = ["Deposito;Nola", "Bar;Meta", "Forno;Pompei"]
    lines = [f"{place};{row}" for place, row in zip(places, ["", *rows], strict=False)]
    return read_day(file("\n".join([f"Cliente;Comune;{headers}", *lines])))


def said(day):
    return " ".join(map(str, day.warnings))


def outside(start, end):
    return Window(0, at(start)), Window(at(end))


@pytest.mark.parametrize(
    ("headers", "row", "expected"),
    [
        ("Kg", "60", {"weight": 60 * KG}),
        ("Quintali", "6", {"weight": 600 * KG}),
        ("Order weight", "60", {"weight": 60 * KG}),
        ("Pesso", "60", {"weight": 60 * KG}),
        ("Kg scarico", "60", {"weight": 60 * KG}),
        ("PesoReale;PesoVolume", "60;90", {"weight": 60 * KG}),
        ("Peso;Note;Unità", "7;;q.li", {"weight": 700 * KG}),
        ("Amount;Unit", "0,7;t", {"weight": 700 * KG}),
        ("Carico (mc)", "4", {"volume": 4 * M3}),
        ("Permanenza", "40", {"service": 40 * MINUTE}),
        ("On-site time", "40", {"service": 40 * MINUTE}),
        ("Apertura", "14:00-16:00", {"windows": (Window(14 * HOUR, 16 * HOUR),)}),
        ("Ora min;Ora max", "14:00;16:00", {"windows": (Window(14 * HOUR, 16 * HOUR),)}),
        ("Service from;Service to", "14:00;16:00", {"windows": (Window(14 * HOUR, 16 * HOUR),)}),
        ("Orario", "9 to 5", {"windows": (Window(9 * HOUR, 17 * HOUR),)}),
        ("Orario", "entro e non oltre le 12", {"windows": (Window(0, 12 * HOUR),)}),
        ("Orario", "any time except 12-14", {"windows": outside("12:00", "14:00")}),
        ("Do not deliver", "12:00-14:00", {"windows": outside("12:00", "14:00")}),
        ("Inizio pausa;Fine pausa", "12:00;14:00", {"windows": outside("12:00", "14:00")}),
        ("Collect", "70", {"kind": "collection", "weight": 70 * KG}),
        ("CAP", "80.062", {"address": "80062 Meta"}),
        ("COD", "120,50", {"cash": 12_050}),
        ("Altezza;Importo;Lotto;Min. ordine", "120;80,00;10-12;12", {}),
        ("Data e ora inizio trasporto;Distance (min)", "10/05/2027 08:10;12", {}),
    ],
)
def test_a_column_changes_what_it_is_about_and_nothing_else(headers, row, expected):
    usual = {"kind": "delivery", "weight": 0, "volume": 0, "cash": 0, "service": 5 * MINUTE, "windows": (Window(),)}
    (stop,) = day_with(headers, row).stops
    assert {name: getattr(stop, name) for name in usual | expected} == usual | expected


@pytest.mark.parametrize(
    ("headers", "delivery", "collection"),
    [
        ("C/R;Peso", "C;70", "R;60"),
        ("D/C;Peso", "D;70", "C;60"),
        ("Causale trasporto;Peso", "Vendita;70", "Reso;60"),
        ("Descrizione;Peso", "Consegna pacco;70", "Ritiro pacco;60"),
        ("Delivery;Pickup", "70;0", "0;60"),
    ],
)
def test_a_delivery_and_a_collection(headers, delivery, collection):
    stops = day_with(headers, delivery, collection).stops
    assert [(stop.kind, stop.weight) for stop in stops] == [("delivery", 70 * KG), ("collection", 60 * KG)]


def test_a_collection_that_is_misspelt_or_in_the_notes_does_not_pass_in_silence():
    with pytest.raises(InputError, match="ritirro"):
        day_with("Tipo", "", "ritirro")
    assert 'says "ritiro" but was not used' in said(day_with("Note", "", "ritiro"))


def test_only_those_who_pay_on_delivery_owe_the_orders_total():
    day = day_with("Pagamento;Totale documento", "Contrassegno;120,00", "Bonifico;80,00")
    assert [stop.cash for stop in day.stops] == [120 * EURO, 0]


@pytest.mark.parametrize(
    ("headers", "row", "address"),
    [
        ("Indirizzo (se diverso);Comune (se diverso)", "Via Po 4;Pompei", "Via Po 4, Pompei"),
        ("Indirizzo dest.;Comune dest.", "Via Po 4;", "Via Po 4, 80062 Meta"),
        ("Destinazione", "Via Po 4, Pompei", "Via Po 4, Pompei"),
        ("Indirizzo di consegna", "idem", "Via Roma 1, 80062 Meta"),
    ],
)
def test_a_destination_takes_from_the_customers_address_only_what_it_lacks(headers, row, address):
    text = f"Cliente;Indirizzo;CAP;Comune;{headers}\nBar;Via Roma 1;80062;Meta;{row}"
    assert read_day(file(text), options=ReadOptions(depot="Nola")).stops[0].address == address


def test_a_second_column_of_addresses_is_named():
    text = "Cliente;Indirizzo;Altro\nDeposito;Via Po 1, Nola;\nBar;Via Roma 1, Meta;Via Po 4, Pompei"
    assert "column Altro: this column has addresses too" in said(read_day(file(text)))


@pytest.mark.parametrize(
    ("last", "is_a_stop"),
    [
        ("Total;Sorrento;30", True),
        ("Zona Caffè;Sorrento;", True),
        ("2 consegne;;30", False),
        ("Pagina 1 di 1;;", False),
    ],
)
def test_headings_and_footers_are_no_stops_but_a_customer_may_be_called_like_one(last, is_a_stop):
    rows = ["Cliente;Comune;Peso", "Deposito;Nola;", "ZONA SUD;;", "Bar;Meta;10", "Autista: Ugo;;", "Forno;Pompei;20"]
    day = read_day(file("\n".join([*rows, last])))
    assert [stop.name for stop in day.stops] == ["Bar", "Forno", *[last.split(";")[0]] * is_a_stop]


def test_with_no_header_round_coordinates_and_house_numbers_are_found():
    assert read_day(file("Depot,40.92,14.53\nBar,40.64,14.41\nForno,40.75,14.5")).stops[0].position[:2] == (
        40.64,
        14.41,
    )
    day = read_day(file("Deposito,Via Po,1,Nola\nBar,Via Roma,2,Meta\nForno,Via Dante,3/A,Pompei"))
    assert day.stops[1].address == "Via Dante 3/A, Pompei"


def test_times_under_a_header_for_places_are_the_shift():
    fleet = file("Mezzo;Portata;Partenza;Rientro\nDaily;700;10:00;16:00")
    day = read_day(file("Cliente;Comune\nDeposito;Nola\nBar;Meta"), fleet=fleet)
    assert day.fleet[0].shift == Window(10 * HOUR, 16 * HOUR)


@pytest.mark.parametrize(
    ("text", "capacities", "rest"),
    [
        ("N.;Targa;Portata\n4;AB123CD;700\n7;EF456GH;800", [700, 800], None),
        ("AB123CD;700\nEF456GH;800", [700, 800], None),
        ("Targa;Portata;Stato\nAB123CD;700;ok\nEF456GH;800;in officina", [700], None),
        ("Type;Number of vehicles;Max load\nvan;2;700", [700, 700], None),
        ("Mezzo;Portata;Disponibile dalle;Disponibile fino alle\nDaily;700;8;16", [700], None),
        ("Mezzo;Portata;Lunch from;Lunch to\nDaily;700;12:00;13:00", [700], Break(HOUR, 12 * HOUR, 12 * HOUR)),
        ("Mezzo;Portata;Orario\nDaily;700;9-12 / 13-17", [700], Break(HOUR, 12 * HOUR, 12 * HOUR)),
    ],
)
def test_fleets(text, capacities, rest):
    fleet = read_day(file("Cliente;Comune\nDeposito;Nola\nBar;Meta"), fleet=file(text)).fleet
    assert [kind.capacity / KG for kind in fleet for _ in range(kind.count)] == capacities
    assert fleet[0].rest == rest
