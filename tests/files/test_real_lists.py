"""Lists and fleets as offices and shops make them."""

from dataclasses import replace

import pytest

from cvrptw import InputError, ReadOptions, read_day
from cvrptw.files.day import Files, Reading
from cvrptw.model import Break, Position, Window
from cvrptw.model.customer import Customer
from cvrptw.model.units import HOUR, KG, MINUTE
from cvrptw.roads.sources import Roads
from tests.days import at, file, windows

FROM_NOLA = ReadOptions(depot="Nola")


def read(text, options=FROM_NOLA, **how):
    return Reading(Files(deliveries=file(text)), options, **how).day(Roads())


def said(day):
    return " ".join(map(str, day.warnings))


def fleet(text):
    return read_day(file("Cliente;Comune\nDeposito;Nola\nBar;Meta"), fleet=file(text)).fleet


def test_a_shopify_order_is_one_stop_at_its_shipping_address():
    day = read(
        "Name,Financial Status,Total,Created at,Lineitem quantity,Lineitem name,Billing Name,Billing Address1,"
        "Billing City,Shipping Name,Shipping Address1,Shipping Address2,Shipping City,Cancelled at,Id\n"
        "#1001,paid,30.5,2026-12-21 09:10:00 +0100,2,Olio,Anna Bo,Via Po 1,Torino,Lia Bo,Via Roma 5,Scala B,Meta,,571\n"
        "#1001,,,2026-12-21 09:10:00 +0100,3,Vino,,,,,,,,,\n"
        "#1002,paid,8,2026-12-21 10:00:00 +0100,1,Olio,Ugo Re,Via Dante 2,Pompei,,,,,,572\n"
        "#1003,paid,8,2026-12-21 11:00:00 +0100,1,Olio,Eva Fu,Via Po 2,Meta,Eva Fu,Via Po 2,,Meta,2026-12-21,573\n"
        "#1003,,,2026-12-21 11:00:00 +0100,1,Vino,,,,,,,,,\n"
    )
    assert [(s.id, s.name, s.address, s.parcels, s.windows) for s in day.stops] == [
        ("#1001", "Lia Bo", "Via Roma 5, Scala B, Meta", 5, (Window(),)),
        ("#1002", "Ugo Re", "Via Dante 2, Pompei", 1, (Window(),)),
    ]
    assert [(row.label, row.why) for row in day.left_out] == [("Eva Fu", "cancelled")]


@pytest.mark.parametrize(
    ("header", "weights", "kilograms"),
    [("Item Weight", (2, 5, 1), [19, 1]), ("Order Weight", (9, 9, 1), [9, 1]), ("Peso", (2, 5, 1), [7, 1])],
)
def test_the_weight_of_an_order_of_several_items(header, weights, kilograms):
    rows = ["7;Ada;Bo;Torino;Meta;Olio;2;{}", "7;Ada;Bo;Torino;Meta;Vino;3;{}", "8;Ugo;Re;Meta;Pompei;Olio;1;{}"]
    headers = (
        "Order Number;First Name (Shipping);Last Name (Shipping);City (Billing);City (Shipping);Item Name;Quantity"
    )
    day = read("\n".join([f"{headers};{header}", *rows]).format(*weights))
    assert [(stop.name, stop.address) for stop in day.stops] == [("Ada Bo", "Meta"), ("Ugo Re", "Pompei")]
    assert [stop.weight / KG for stop in day.stops] == kilograms


def test_a_cancelled_row_is_left_out_and_one_choice_brings_it_back():
    text = "Cliente;Comune;Stato\nBar;Meta;ANNULLATO dal cliente\nForno;Meta;non annullato"
    day = read(text)
    (warning,) = day.warnings
    assert [stop.id for stop in day.stops] == ["Forno"] and "1 row marked as cancelled was left out: Bar" in str(
        warning
    )
    assert len(read(text, FROM_NOLA.choosing(warning.choices[0])).stops) == 2


MESSY = (
    "Cliente;Comune;Peso;Fascia\nA;Meta;tanto;9-12\nB;Meta;1;presto\nC;Meta;2;Presto\nE;Xyzzy;3;\nF;Sorento;4;mattina"
)


def test_the_good_rows_load_and_the_others_wait_with_their_problems():
    day = read(MESSY, lenient=True)
    assert [stop.id for stop in day.stops] == ["F"] and "4 rows of the list are not planned: A, B, C, E." in day.labels
    assert [(p.row, p.column, p.text, p.word) for row in day.left_out for p in row.problems] == [
        (2, "Peso", "tanto", ""),
        (3, "Fascia", "presto", "window:presto"),
        (4, "Fascia", "Presto", "window:presto"),
        (5, "Comune", "Xyzzy", ""),
    ]
    assert '"Sorento" was taken for Sorrento' in said(day) and '"morning" was read as 08:00–13:00' in said(day)


def test_the_command_line_is_strict_and_its_flags_settle_each_question(compiled_search, cli, tmp_path):
    (tmp_path / "list.csv").write_text(MESSY)
    solve = ("solve", tmp_path / "list.csv", "--depot", "Nola", "--iterations", 10, "--out", tmp_path)
    refused = cli(*solve)
    assert refused.status == 2 and "--word window:presto=morning" in refused.err and '--cell "2:Peso=' in refused.err
    ran = cli(
        *solve, "--word", "presto=entro le 11", "--word", "mattina=9-12:30", "--cell", "2:Peso=5", "--skip-row", 5
    )
    sheet = (tmp_path / "routes.csv").read_text()
    assert (
        ran.status == 0
        and (sheet.count("by 11:00"), sheet.count("09:00-12:30")) == (2, 1)
        and "not planned: E" in sheet
    )


def test_one_answer_says_what_every_lone_time_means():
    text = "Cliente;Comune;Orario\nA;Meta;11:00\nB;Meta;ore 12"
    with pytest.raises(InputError) as raised:
        read(text)
    (problem,) = raised.value.problems
    assert [stop.opening_hours for stop in read(text, FROM_NOLA.choosing(problem.choices[0])).stops] == [
        "by 11:00",
        "by 12:00",
    ]


@pytest.mark.parametrize(
    ("headers", "cells", "hours"),
    [
        ("Dalle;Alle", "entro le 12;", "by 12:00"),
        ("Orario;Chiusura pranzo", "9-18;13-15", "09:00–13:00, 15:00–18:00"),
        ("Ora X;Ora Y", "16:00;14:00", "14:00–16:00"),
        ("Created;Arrival", "09:10;11:00", "any time"),
        ("Piani", "1-2", "any time"),
    ],
)
def test_times_by_header_and_cells_together(headers, cells, hours):
    assert read(f"Cliente;Comune;{headers}\nA;Meta;{cells}").stop("A").opening_hours == hours


def test_a_note_that_speaks_of_times_is_pointed_out():
    assert "set the window of A" in said(read("Cliente;Comune;Note\nA;Meta;consegnare entro le 11\nB;Meta;int. 3"))


def test_two_equally_likely_columns_are_a_question():
    text = "Cliente;Comune;Peso A;Peso B\nA;Meta;3;4"
    with pytest.raises(InputError) as raised:
        read(text)
    assert [read(text, FROM_NOLA.choosing(choice)).stop("A").weight for choice in raised.value.problems[0].choices] == [
        3 * KG,
        4 * KG,
        7 * KG,
    ]


def test_units_in_their_own_column_may_differ_by_row():
    day = read("Cliente;Comune;Quantità;UM\nA;Meta;1,5;q.li\nB;Meta;3;PZ")
    assert [(stop.weight / KG, stop.parcels) for stop in day.stops] == [(150, 0), (0, 3)]


def test_a_row_that_delivers_and_collects_is_two_stops():
    day = read("Codice;Comune;Peso;Ritiro\nA;Meta;30;20 kg")
    assert [(stop.kind, stop.weight / KG) for stop in day.stops] == [("delivery", 30), ("collection", 20)]


def test_a_heading_gives_its_town_to_the_rows_under_it():
    day = read("Cliente;Indirizzo;Peso\nSORRENTO;;\nBar;Via Roma 1;3\nForno;Via Po 2;3\nMETA;;\nHotel;Via Roma 2;4")
    assert [stop.address for stop in day.stops] == ["Via Roma 1, SORRENTO", "Via Po 2, SORRENTO", "Via Roma 2, META"]


def test_a_depot_with_a_load_says_so():
    day = read("Cliente;Comune;Peso\nA;Nola;70\nB;Meta;5", ReadOptions(depot="A"))
    assert 'row 2, column Peso: A is the depot, so its load of "70" is not delivered' in said(day)


def test_memory_fills_what_the_list_leaves_blank_and_narrows_its_window():
    kept = Customer(
        name="Bar",
        address="Meta",
        windows=windows("10:00-11:00"),
        service=9 * MINUTE,
        position=Position(40.64, 14.42),
        notes="ZTL",
    )
    customers = {each.key: each for each in (kept, replace(kept, name="Forno"))}
    bar, forno = read(
        "Cliente;CAP;Comune;Fascia;Sosta;Note\nBAR;80062;Meta;;;\nForno;;Meta;9-12;5;", customers=customers
    ).stops
    assert (bar.windows, bar.service, bar.position, bar.notes) == (kept.windows, kept.service, kept.position, "ZTL")
    assert (forno.windows, forno.service, forno.remembered) == (
        windows("10:00-11:00"),
        5 * MINUTE,
        {"position", "notes", "windows"},
    )


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Tipo;Portata\nDucato;1200\nDucato;1200\nDucato;900", [("Ducato", 2, 1200), ("Ducato B", 1, 900)]),
        (
            "Automezzo;Portata utile (q.li);Disponibile\nDaily;15;sì\nDoblò;7,5;no",
            [("Daily", 1, 1500), ("Doblò", 0, 750)],
        ),
        ("AB123CD;Ducato;1200 kg\nEF456GH;Ducato;900 kg", [("AB123CD", 1, 1200), ("EF456GH", 1, 900)]),
        ("Nr;Max payload\n1;800\n2;800\n3;800", [("van", 3, 800)]),
        ("Tipo;Numero;Portata\nvan;1;800\npickup;2;900", [("van", 1, 800), ("pickup", 2, 900)]),
    ],
)
def test_fleets_as_they_are_kept(text, expected):
    assert [(each.name, each.count, each.capacity / KG) for each in fleet(text)] == expected


def test_a_shift_and_a_break_in_one_cell_each():
    (van,) = fleet("Mezzo;Portata;Orario di lavoro;Pausa\nDaily;900;9-17;12:30-13:30")
    assert (van.shift, van.rest) == (Window(9 * HOUR, 17 * HOUR), Break(HOUR, at("12:30"), at("12:30")))
