"""Files shaped as ERPs, spreadsheets and other planners write them."""

import io

import openpyxl
import pytest

from cvrptw import InputError, ReadOptions, read_day, read_routes
from cvrptw.files.source import Source
from cvrptw.model.units import KG, MINUTE
from tests.days import day_of, file, stop, van, windows

MATRIX = file(",D,A,B\nD,0,10,20\nA,11,0,30\nB,21,31,0", "times.csv")
MINUTES = [[0, 10, 20], [11, 0, 30], [21, 31, 0]]
LIST = file("id;type;name\nD;depot;Nola\nA;;Bar Sole\nB;;Hotel Luna")
GRID = ";D;A;B\nD;0;10;20\nA;11;0;30\nB;21;31;0"


def workbook(rows, *merged):
    """The table starts at C2."""
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row, cells in enumerate(rows, 2):
        for column, cell in enumerate(cells, 3):
            book.active.cell(row, column, cell)
    for cells in merged:
        book.active.merge_cells(cells)
    book.save(content)
    return Source("list.xlsx", content.getvalue())


def stop_with(headers, cells):
    return read_day(file(f"id;type;{headers}\nD;depot\nA;;{cells}"), MATRIX).stop("A")


def minutes(day):
    return (day.matrix / MINUTE).tolist()


@pytest.mark.parametrize(
    "header",
    [
        "Codice;Mattina;;Pomeriggio;;Peso\n;Dalle;Alle;Dalle;Alle;g",
        "Codice;Fascia oraria;;Fascia oraria 2;;Peso (g)",
        "Cliente;Orario;;;;Peso (g)\nCodice;Dalle;Alle;Dalle;Alle;",
        "Codice;Dalle;Alle;Dalle.1;Alle.1;Peso\n-;hh:mm;hh:mm;hh:mm;hh:mm;[g]",
        "Order No;Time Window Start;Time Window End;Time Window Start 2;Time Window End 2;Weight (g)",
    ],
)
def test_headers_on_two_rows_or_over_two_columns(header):
    (read,) = read_day(file(f"{header}\nD;8;18;;;\nA;9;12;15;17;1500"), MATRIX).stops
    assert (read.windows, read.weight) == (windows("09:00-12:00", "15:00-17:00"), 1500)


def test_a_first_row_that_reads_like_a_header_is_still_a_row():
    day = read_day(file("Cliente\nDepot\nBar"), file(",Depot,Bar\nDepot,0,1\nBar,1,0"))
    assert [place.name for place in day.places] == ["Depot", "Bar"]


def test_a_window_merged_over_rows_holds_for_each_but_a_weight_counts_once():
    rows = [["id", "Fascia", "Peso"], ["D", "8-18"], ["A", "9-12", 7], ["B"]]
    day = read_day(workbook(rows, "D4:D5", "E4:E5"), MATRIX, options=ReadOptions(depot="D"))
    assert [(s.windows, s.weight) for s in day.stops] == [(windows("09:00-12:00"), w) for w in (7 * KG, 0)]


def test_a_failed_look_up_is_not_a_weight_of_zero():
    with pytest.raises(InputError, match='row 4, column Peso: "#N/A" is not a number'):
        read_day(workbook([["id", "type", "Peso"], ["D", "depot"], ["A", None, "#N/A"]]), MATRIX)


@pytest.mark.parametrize(
    ("headers", "cells", "field", "expected"),
    [
        ("Indirizzo;Comune;Indirizzo dest.;Località dest.", "Via A;Nola;Via B;Meta", "address", "Via B, Meta"),
        ("Via;N.;Comune", "Via Roma;5;Meta", "address", "Via Roma 5, Meta"),
        ("Nome;Cognome", "Mario;Rossi", "name", "Mario Rossi"),
        ("Pickup", "TRUE", "kind", "collection"),
        ("Pickup", "FALSE", "kind", "delivery"),
        ("Mattina;Pomeriggio", "9-12;15-18", "windows", windows("09:00-12:00", "15:00-18:00")),
        ("Fascia", "9,30-12,30", "windows", windows("09:30-12:30")),
        ("Fascia", "9-12,15-18", "windows", windows("09:00-12:00", "15:00-18:00")),
        ("Dalle;Alle", "dalle ore 9;entro le 12", "windows", windows("09:00-12:00")),
        ("Durata (mm:ss)", "2:30", "service", 150),
        ("Durata (hh:mm)", "4:00", "service", 240 * MINUTE),
        ("Durata", "0,006944444", "service", 10 * MINUTE),
        ("Durata", "1 ora e 30", "service", 90 * MINUTE),
        ("name", "Bar\0\0", "name", "Bar"),
    ],
)
def test_columns_of_other_programs(headers, cells, field, expected):
    assert getattr(stop_with(headers, cells), field) == expected


def test_a_flag_marks_the_depot():
    assert read_day(file("Order No,Depot,Weight\nA,0,5\nD,1,\nB,0,"), MATRIX).depot.id == "D"


def test_a_type_column_about_something_else_is_left_out_with_a_word():
    day = read_day(file("Codice;Cliente;Tipo\nD;Deposito;\nA;Bar;DDT"), MATRIX)
    assert day.stop("A").kind == "delivery" and "every stop is a delivery: DDT" in str(day.warnings[0])


def test_service_that_looks_like_seconds_is_flagged():
    (warning,) = read_day(file("id,type,ServiceTime\nD,depot,\nA,,300"), MATRIX).warnings
    assert "if these are seconds" in str(warning)


def test_subtotals_and_sums_of_every_column_are_no_stops():
    rows = "id;name;lat;lon;Peso\nD;Deposito;40;14;\nA;Total;41;14;1\n;Totale zona nord;;;1\nTotal;;81;28;1"
    assert [s.id for s in read_day(file(rows), MATRIX).stops] == ["A"]


def test_one_stray_byte_does_not_spoil_utf8():
    content = "id;name\nD;Deposito\nA;Caffè Niccolò\n".encode() + "B;Città".encode("cp1252")
    assert [s.name for s in read_day(Source("list.csv", content), MATRIX).stops] == ["Caffè Niccolò", "Città"]


def test_a_matrix_may_go_by_the_customers_code_where_the_list_goes_by_order():
    day = read_day(file("N. ordine;Codice cliente;Cliente\n7.0;D;Deposito\n8.0;A;Bar\n9.0;B;Hotel"), MATRIX)
    assert ([s.id for s in day.stops], minutes(day)) == (["8", "9"], MINUTES)


@pytest.mark.parametrize(
    "text",
    [
        f"Tempi alle ore 8\n{GRID}",
        f"Travel times in peak hours\n{GRID}",
        f"Rossi S.a.s.\n{GRID}",
        f"Data;21/12/2026\n{GRID}",
        "Tempi in ore;D;A;B\nD;0;0,1667;0,3333\nA;0,1833;0;0,5\nB;0,35;0,5167;0",
        "id;name;D;A;B\nD;Nola;0;10;20\nA;Bar;11;0;30\nB;Hotel;21;31;0",
        ";;D;A;B\n;;Nola;Bar;Hotel\nD;Nola;0;10;20\nA;Bar;11;0;30\nB;Hotel;21;31;0",
        ";;Destinazione;;\n;;D;A;B\nOrigine;D;0;10;20\n;A;11;0;30\n;B;21;31;0",
        "Nola (D);0;10;20\nBar Sole (A);11;0;30\nHotel Luna (B);21;31;0",
        "-;10;20\n11;-;30\n21;31;-",
        "destination_code,origin_code,distance_m,driving_seconds\n"
        "A,D,1,600\nB,D,1,1200\nD,A,1,660\nB,A,1,1800\nD,B,1,1260\nA,B,1,1860",
    ],
)
def test_matrix_layouts(text):
    day = read_day(LIST, file(text))
    assert (minutes(day), day.warnings) == (MINUTES, ())


@pytest.mark.parametrize("text", ["Targa;Tipo;Portata kg\nAB1;Van;1.200", 'Modello,Portata kg\nAB1,"1,200"'])
def test_a_capacity_in_kilograms_has_no_three_decimals(text):
    (kind,) = read_day(LIST, MATRIX, file(text)).fleet
    assert (kind.name, kind.capacity) == ("AB1", 1200 * KG)


def test_routes_between_a_title_and_a_total():
    routes = file("# Exported: today\nvehicle,stop\nvan 1,2\nvan 1,3.0E+01\nvan 1,4\nvan 1,5\nTotal,41")
    day = day_of(*map(stop, ("2", "30", "4", "5")), fleet=[van(1)])
    assert read_routes(routes, day) == {"van 1": ["2", "30", "4", "5"]}
