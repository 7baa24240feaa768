"""A column is read only where its header and its cells agree, and whatever is guessed or left unused is said."""

import pytest

from cvrptw import ReadOptions, read_day
from cvrptw.files.source import Source
from cvrptw.model.units import KG
from cvrptw.reports.data.spreadsheet import as_xlsx
from tests.days import file

PLACES = ["D;deposito;Nola", "A;;Meta", "B;;Pompei", "C;;Sorrento"]


def day_with(headers, *rows, options=None, fleet=None):
    lines = [f"{place};{row}" for place, row in zip(PLACES, ["", *rows], strict=False)]
    text = "\n".join([f"Codice;Tipo;Comune;{headers}", *lines])
    return read_day(file(text), fleet=fleet and file(fleet, "fleet.csv"), options=options)


def guesses(day):
    return [warning for warning in day.warnings if warning.is_guess]


def answering(warning, label):
    return ReadOptions().choosing(next(choice for choice in warning.choices if label.lower() in choice.label.lower()))


@pytest.mark.parametrize("code", ["GR", "LT", "MC", "PZ", "CT", "ML", "HR", "TON"])
@pytest.mark.parametrize("header", ["Prov", "Zona", "Business unit", ""])
def test_a_code_is_no_unit(header, code):
    for weight in ("Peso", "Peso (kg)"):
        day = day_with(f"{weight};{header};Colli", f"600;{code};4", f"700;{code};6")
        assert [(s.weight, s.volume, s.parcels) for s in day.stops] == [(600 * KG, 0, 4), (700 * KG, 0, 6)]


@pytest.mark.parametrize(
    ("header", "is_guess"), [("UM", False), ("U.M. peso", False), ("Unità di misura", False), ("", True)]
)
def test_a_column_of_units_is_sure_only_under_its_header(header, is_guess):
    day = day_with(f"Peso;{header};Note", "600;gr;x y")
    assert (day.stops[0].weight, bool(guesses(day))) == (600, is_guess)


def test_units_can_be_refused_and_give_way_to_the_header():
    (guess,) = guesses(day_with("Peso;Conf", "6;q.li"))
    assert day_with("Peso;Conf", "6;q.li", options=answering(guess, "Leave")).stops[0].weight == 6 * KG
    stated = day_with("Peso (kg);UM", "600;gr")
    assert stated.stops[0].weight == 600 * KG
    overruled = day_with("Peso (kg);UM", "600;gr", options=answering(guesses(stated)[0], "Unit"))
    assert (overruled.stops[0].weight, guesses(overruled)) == (600, [])


@pytest.mark.parametrize(
    ("attribute", "value", "headers"),
    [
        (
            "weight",
            18 * KG,
            "VABPKB, BRGEW, PESOKG, TOTKG, PESOLORDOKG, KGLORDI, Bruttogewicht, GROSSWEIGHT, Gew., Poids brut",
        ),
        ("parcels", 18, "vabncl, ANZPK, TOTCOLLI, NRCOLLI, Nb colis, Bultos, Anzahl Pakete, CTNS"),
        ("cash", 1800, "IMP_C/ASS, C/Assegno €, Imp. c.ass., IMPCONTRASS, Importo COD, COD_EUR, C.O.D. value, VABCAS"),
        ("cash", 1800, "Nachnahme, Contra reembolso, Contre-remboursement, Imp. contr., Ctr.Ass., Valore C/A"),
        ("cash", 0, "Cod. cliente, Spese contrassegno, Tipo contrassegno, Importo assicurato, Casse"),
    ],
)
def test_codes_abbreviations_and_other_languages(attribute, value, headers):
    read = {header: getattr(day_with(header, "18", "7").stops[0], attribute) for header in headers.split(", ")}
    assert read == dict.fromkeys(read, value)


@pytest.mark.parametrize("header", ["amount", "Anzahl", "Cantidad", "Nombre", "N. furgoni", "# vans", "Quantité"])
def test_the_number_of_vehicles(header):
    assert len(day_with("Peso", "1", fleet=f"name;capacity;{header}\nvan;500;3").vehicles) == 3


def test_a_guessed_load_can_be_confirmed_or_changed():
    (guess,) = guesses(day_with("Massa", "18"))
    for label, load in (("right", (18 * KG, 0)), ("Parcels", (0, 18)), ("Leave", (0, 0))):
        day = day_with("Massa", "18", options=answering(guess, label))
        assert ((day.stops[0].weight, day.stops[0].parcels), day.warnings) == (load, ())


def test_confirming_a_total_as_cash_keeps_who_pays_it():
    table = ("Totale;Pagamento", "10;contrassegno", "20;carta")
    (guess,) = guesses(day_with(*table))
    assert [stop.cash for stop in day_with(*table, options=answering(guess, "right")).stops] == [1000, 0]


def test_a_weight_for_one_piece_can_be_said_to_be_the_rows():
    day = day_with("Peso unitario;Colli", "5;4")
    whole = day_with("Peso unitario;Colli", "5;4", options=answering(guesses(day)[-1], "whole row"))
    assert (day.stops[0].weight, whole.stops[0].weight) == (20 * KG, 5 * KG)


def by_urgency(day):
    assert len({stop.priority for stop in day.stops}) == 3
    return "".join(stop.id for stop in sorted(day.stops, key=lambda stop: -stop.priority))


@pytest.mark.parametrize(
    ("order", "legends"),
    [
        ("ABC", "(1=alta)|1 = più urgente|(1 is highest)|(1 alta, 3 bassa)|(1-3, 1=max)|(alta=1)|(3=bassa)|[1: top]"),
        ("ABC", "da 1 (alta) a 3 (bassa)|(lower is more urgent)|(1 first)|(1=hoch)|(3 = meno urgente)|1-3 high-low"),
        ("ABC", "(più basso = più urgente)|(1 = most urgent)|(1=priorità massima)|(1 = highest priority)"),
        (
            "CBA",
            "(3=alta)|(1=low, 5=high)|(higher = more urgent)|(1 = least urgent)|(1=normale, 3=urgente)|(1-5, 5=max)",
        ),
    ],
)
def test_a_header_states_which_way_priorities_run(order, legends):
    days = {legend: day_with(f"Priorità {legend}", "1", "2", "3") for legend in legends.split("|")}
    assert {key: (by_urgency(day), guesses(day)) for key, day in days.items()} == dict.fromkeys(days, (order, []))


@pytest.mark.parametrize(
    ("cells", "order", "is_guess"),
    [
        ("1 2 3", "CBA", True),
        ("A B C", "ABC", True),
        ("b c d", "ABC", True),
        ("P1 P2 P3", "ABC", True),
        ("I II III", "ABC", True),
        ("1° 2° 3°", "ABC", True),
        ("A M B", "ABC", False),
        ("C H L", "ABC", False),
        ("bassa media alta", "CBA", False),
    ],
)
def test_priorities_with_no_legend(cells, order, is_guess):
    day = day_with("Priorità", *cells.split())
    assert (by_urgency(day), bool(guesses(day))) == (order, is_guess)
    for guess in guesses(day):
        answered = day_with("Priorità", *cells.split(), options=ReadOptions().choosing(guess.choices[1]))
        assert (by_urgency(answered), guesses(answered)) == ("CBA", [])


@pytest.mark.parametrize(("yes", "no"), [("sì", ""), ("X", ""), ("yes", "no"), ("1", ""), ("VERO", "FALSO")])
def test_ticks_are_offered_as_a_note_or_a_need(yes, no):
    table = ("Note;Sponda idraulica", f"citofono;{yes}", f";{no}")
    (offer,) = day_with(*table).warnings
    noted, needing = (day_with(*table, options=answering(offer, label)) for label in ("notes", "need"))
    assert [stop.notes for stop in noted.stops] == ["citofono; Sponda idraulica", ""] and not noted.warnings
    assert [stop.needs for stop in needing.stops] == [{"sponda-idraulica"}, set()]


def test_a_second_column_of_notes_is_offered_and_joins_the_first():
    table = ("Note;Note autista", "citofono;cane", ";scale")
    (offer,) = day_with(*table).warnings
    assert [stop.notes for stop in day_with(*table, options=answering(offer, "notes")).stops] == [
        "citofono; cane",
        "scale",
    ]


def test_a_drivers_name_locks_the_stop_to_his_van():
    table, fleet = ("Autista", "Ciro", "Anna"), "Mezzo;Portata;Autista\nDaily;900;Anna Neri\nDucato;800;Ciro Blu"
    (offer,) = day_with(*table, fleet=fleet).warnings
    day = day_with(*table, fleet=fleet, options=answering(offer, "Locked"))
    assert [day.vehicles[stop.vehicle].type.name for stop in day.stops] == ["Ducato", "Daily"]


@pytest.mark.parametrize(
    ("header", "name"), [("Farmacia", "Dr. Neri"), ("Punto vendita", "Blu"), ("Ottica", "Ottica Sole")]
)
def test_names_under_a_trade(header, name):
    assert day_with(header, name, f"{name} Due").stops[0].name == name


def test_other_words_are_offered_as_the_names():
    (offer,) = day_with("Tesserato", "Neri", "Bianchi Ugo").warnings
    assert day_with("Tesserato", "Neri", "Bianchi Ugo", options=answering(offer, "Name")).stops[0].name == "Neri"


@pytest.mark.parametrize(
    "headers",
    ["Comune ritiro;Comune consegna", "Pickup city;City", "Partenza;Arrivo", "Da;A", "From;To", "Origin;Destination",
     "Località di carico;Località di scarico", "Ritiro;Consegna", "Città mittente;Città destinatario"],
)  # fmt: skip
def test_a_town_of_pickup_is_named_and_can_make_pairs(headers):
    text = f"Ordine;{headers};Peso\nA;Treviglio;Seriate;30\nB;Crema;Dalmine;45"
    options = ReadOptions(depot="45.69,9.67")
    day = read_day(file(text), options=options)
    assert [stop.address for stop in day.stops] == ["Seriate", "Dalmine"]
    (guess,) = guesses(day)
    paired = read_day(file(text), options=options.choosing(guess.choices[0]))
    halves = [(stop.kind, stop.address, stop.weight) for stop in paired.stops if stop.pair == paired.stop("A").pair]
    assert halves == [("collection", "Treviglio", 30 * KG), ("delivery", "Seriate", 30 * KG)]


@pytest.mark.parametrize(
    "header", ["destination", "Destinazione", "Dest.", "Ziel", "Destino", "Deliver to", "Luogo", "Ship to"]
)
def test_towns_under_any_header(header):
    day = read_day(file(f"id,{header},weight\nA,Seriate,30\nB,Dalmine,45"), options=ReadOptions(depot="45.69,9.67"))
    assert [stop.address for stop in day.stops] == ["Seriate", "Dalmine"]


def test_the_other_sheets_are_named_until_one_is_chosen():
    rows = [["Cliente", "Tipo", "Comune"], ["D", "deposito", "Nola"]]
    book = Source(
        "week.xlsx", as_xlsx([("Consegne", [*rows, ["A", "", "Meta"]]), ("Extra", [*rows, ["B", "", "Meta"]])])
    )
    (guess,) = guesses(read_day(book))
    other = read_day(book, options=answering(guess, "Extra"))
    assert (other.stops[0].id, guesses(other)) == ("B", [])
