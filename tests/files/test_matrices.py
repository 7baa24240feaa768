"""Matrices that are half filled, labelled by position, full of formulas, or large."""

import io
import random
from dataclasses import replace

import openpyxl
import pytest

from cvrptw import InputError, ReadOptions, read_day
from cvrptw.files.lists.deliveries import DeliveryList
from cvrptw.files.matrix.by_position import fits_by_position, without_counting_labels
from cvrptw.files.matrix.for_list import matched
from cvrptw.files.matrix.layout import read_matrix
from cvrptw.files.matrix.leg_cells import LegCells
from cvrptw.files.sheets import read_sheets
from cvrptw.files.side_files import matrix_in
from cvrptw.files.source import Source
from cvrptw.model.units import MINUTE, NO_ROAD
from tests.days import day_of, file, stop

LIST = file("id,type\nD,depot\nA,\nB,")
MINUTES = [[0, 10, 20], [11, 0, 30], [21, 31, 0]]


def minutes(legs):
    return (legs.seconds / MINUTE).tolist()


def grid(labels, rows=MINUTES, top=None):
    lines = [["", *(top or labels)], *([label, *row] for label, row in zip(labels, rows, strict=True))]
    return file("\n".join(",".join(map(str, line)) for line in lines), "matrix.csv")


def list_of(ids):
    return file("id,type,weight\n" + "\n".join(f"{i[:-1]},depot," if "*" in i else f"{i},,1" for i in ids.split()))


@pytest.mark.parametrize(
    "text",
    [
        ",D,A,B\nD,0,0,0\nA,20,0,0\nB,30,15,0",
        ",D,A,B\nD,0,20,30\nA,0,0,15\nB,0,0,0",
        ",D,A,B\nD,-,20,30\nA,0,-,15\nB,,0,-",
        ",D,A,B\nD,0\nA,20,0\nB,30,15,0",
        ",D,A,B\nD\nA,20\nB,30,15",
        "0,0,0\n20,0,0\n30,15,0",
        "0\n20,0\n30,15,0",
        "from,to,time\nD,A,20\nD,B,30\nA,B,15",
    ],
)
def test_half_a_matrix_holds_both_ways(text):
    day = read_day(LIST, file(text))
    assert minutes(day.legs) == [[0, 20, 30], [20, 0, 15], [30, 15, 0]]
    assert [warning.fact.kind for warning in day.warnings] == ["half-matrix"]


def test_half_a_matrix_may_have_two_stops_at_one_door():
    day = read_day(LIST, grid("DAB", [[0, 0, 0], [20, 0, 0], [20, 0, 0]]))
    assert minutes(day.legs) == [[0, 20, 20], [20, 0, 0], [20, 0, 0]]


@pytest.mark.parametrize("rows", [[[0, 10, 20], [0, 0, 30], [0, 31, 0]], [[0, 10, 0], [0, 0, 30], [21, 0, 0]]])
def test_other_zeros_are_times(rows):
    day = read_day(LIST, grid("DAB", rows))
    assert (minutes(day.legs), day.warnings) == (rows, ())


def test_one_short_row_is_no_triangle():
    with pytest.raises(InputError, match="row 3: the row has 2 travel times, where 3 are needed"):
        read_day(LIST, file(",D,A,B\nD,0,10,20\nA,11,0\nB,21,31,0"))


@pytest.mark.parametrize(
    ("ids", "matrix"),
    [
        ("DEP* K7 K9", grid("012")),
        ("DEP* K7 K9", grid("123")),
        ("DEP* K7 K9", grid("123", top=["V1", "V2", "V3"])),
        ("DEP* K7 K9", grid(["Deposito", "1", "2"])),
        ("DEP* K7 K9", grid("210", [row[::-1] for row in MINUTES[::-1]])),
        ("K7 DEP* K9", grid("012", [[0, 11, 30], [10, 0, 20], [31, 21, 0]])),
        ("K7 K9", grid("012")),
        ("DEP* 2 57", grid("012")),
        ("DEP* 1 2", grid("012")),
        ("1* 2 3", grid("012")),
        ("0* 1 2", grid("123")),
    ],
)
def test_labels_that_only_count_follow_the_list(ids, matrix):
    day = read_day(list_of(ids), matrix)
    assert (minutes(day.legs), day.legs.labels) == (MINUTES, {})
    assert [warning.fact.kind for warning in day.warnings] == ["labels-only-count"]


def test_a_list_with_neither_ids_nor_depot_follows_the_depot_of_a_counted_matrix():
    day = read_day(file("address,weight\nVia Uno,1\nVia Due,2"), grid("123"))
    assert minutes(day.legs) == MINUTES


@pytest.mark.parametrize("ids", ["0* 2 1", "2 1"])
def test_labels_that_are_the_ids_are_matched_as_ids(ids):
    day = read_day(list_of(ids), grid("012"))
    assert (minutes(day.legs), day.warnings) == ([[0, 20, 10], [21, 0, 31], [11, 30, 0]], ())


@pytest.mark.parametrize(
    ("ids", "labels"),
    [
        ("0* 1 7", "012"),
        ("DEP* 1 2", "123"),
        ("DEP* K7 K9", "013"),
        ("DEP* K7 K9", "567"),
        ("DEP* K7 K8 K9", "012"),
        ("K7 DEP* K9", ["Deposito", "1", "2"]),
    ],
)
def test_a_matrix_does_not_pass_by_its_size_alone(ids, labels):
    with pytest.raises(InputError, match=r"has no row and column|are not ids"):
        read_day(list_of(ids), grid(labels))


@pytest.mark.parametrize("has_depot", [True, False])
@pytest.mark.parametrize(
    "matrix",
    [
        file("0,10,20\n11,0,30\n21,31,0"),
        file("0,10,5,20\n11,0,5,30\n5,5,0,5\n21,31,5,0"),
        grid("0123", [[0, 10, 5, 20], [11, 0, 5, 30], [5, 5, 0, 5], [21, 31, 5, 0]]),
    ],
)
def test_a_row_that_is_left_out_may_be_in_the_matrix_or_not(matrix, has_depot):
    day = day_of(stop("A"), stop("B"))
    listed = DeliveryList(
        file="list.csv",
        depot=day.depot if has_depot else None,
        hours=day.hours,
        stops=day.stops,
        rows={"A": 3, "cancelled": 4, "B": 7} | ({day.depot.id: 2} if has_depot else {}),
        written_ids={},
        warnings=(),
    )
    read = without_counting_labels(matrix_in(matrix, ReadOptions()), listed)
    assert fits_by_position(read, listed) and minutes(matched(read, day.places, listed)) == MINUTES


def workbook(rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    content = io.BytesIO()
    book.save(content)
    return Source("matrix.xlsx", content.getvalue())


def with_cell(cell):
    return workbook([["", "D", "A", "B"], ["D", 0, 10, 20], ["A", 11, 0, cell], ["B", 21, 31, 0]])


def test_a_failed_look_up_is_no_road_but_any_other_error_is_told():
    assert read_day(LIST, with_cell("#N/A")).matrix[1, 2] == NO_ROAD
    with pytest.raises(InputError, match=r'row 3, column B: the formula gives the error "#DIV/0!"'):
        read_day(LIST, with_cell("#DIV/0!"))


@pytest.mark.parametrize(
    "matrix",
    [
        with_cell("=1+2"),
        workbook([["", "D", "A", "B"], *([label, "=1", "=2", "=3"] for label in "DAB")]),
        workbook([["", "=A2", "=A3", "=A4"], *([label, *row] for label, row in zip("DAB", MINUTES, strict=True))]),
    ],
)
def test_formulas_with_no_values_are_told_once(matrix):
    with pytest.raises(InputError) as refused:
        read_day(LIST, matrix)
    assert [problem.fact.kind for problem in refused.value.problems] == ["legs-uncalculated"]


def test_a_formula_in_a_title_does_no_harm():
    rows = [
        ["Data", "=TODAY()"],
        ["", "D", "A", "B"],
        *([label, *row] for label, row in zip("DAB", MINUTES, strict=True)),
    ]
    assert minutes(read_day(LIST, workbook(rows)).legs) == MINUTES


ODD_CELLS = ["", " ", "null", "-", "x", "007", ".5", "5.", "1.250", "1,250", "-3", "1e2", "1e999", "1.7e308", '"12"']
ODD_CELLS += ["0:12:30", "12 min", " 8", "1.2.3", "true", "[1]", "1]", '"a\n1,2"', "0.025", "99999999", "1 000"]


def drawn_matrix(draw):
    separator, mark = draw.choice([(",", "."), (";", ","), (";", "."), ("\t", ","), ("|", "."), (", ", ".")])
    size = draw.randint(3, 7)
    oddness = draw.choice([0, 0.02, 0.1])
    labels = [draw.choice(["S{}", "S{}", '"Bar, {}"', '"two\n1,2 lines {}"']).format(n) for n in range(size)]

    def cell():
        figure = str(round(draw.uniform(0, 90), draw.randint(0, 5))).removesuffix(".0")
        return draw.choice(ODD_CELLS) if draw.random() < oddness else figure.replace(".", mark)

    rows = [[label, *(cell() for _ in range(size - (draw.random() < oddness)))] for label in labels]
    rows = [[draw.choice(["", "min", "(s)", "(h)"]), *labels], *rows] if draw.random() < 0.8 else [r[1:] for r in rows]
    end = draw.choice(["", "", separator]) + draw.choice(["\n", "\r\n", "\r", "\n\n"])
    return file("".join(separator.join(row) + end for row in rows))


def outcome(sheet, options):
    try:
        matrix = read_matrix(sheet, options)
    except InputError as error:
        return error.problems
    return matrix.origins, matrix.destinations, matrix.seconds.tolist(), matrix.warnings


def test_rows_read_at_once_give_what_cell_by_cell_gives():
    draw = random.Random(1)
    for _ in range(400):
        (sheet,) = read_sheets(source := drawn_matrix(draw))
        options = draw.choice([ReadOptions(), ReadOptions(matrix_speed="30")])
        assert outcome(sheet, options) == outcome(replace(sheet, partly_split=None), options), source.content


@pytest.mark.parametrize(("separator", "mark"), [(",", "."), (";", ",")])
def test_a_plain_grid_is_not_parsed_cell_by_cell(separator, mark, monkeypatch):
    parsed = []
    parse = LegCells._parse
    monkeypatch.setattr(LegCells, "_parse", lambda self, cell: parsed.append(cell) or parse(self, cell))
    rows = ([f"S{a}", *("" if a == b else f"{a}{mark}{b:04}" for b in range(100))] for a in range(100))
    text = "\n".join(map(separator.join, [["", *(f"S{a}" for a in range(100))], *rows]))
    seconds = matrix_in(file(text), ReadOptions()).seconds
    assert (seconds[7, 99], seconds[7, 7]) == (421, NO_ROAD) and len(parsed) < 500


@pytest.mark.parametrize(
    "text",
    [
        "N,,D,A,B\n1,D,0,10,20\n2,A,11,0,30\n3,B,21,31,0",
        "N,Codice,Nome,D,A,B\n1,D,Deposito,0,10,20\n2,A,,11,0,30\n3,B,Bar Roma,21,31,0",
        "Visto,,D,A,B\n,D,0,10,20\n,A,11,0,30\n,B,21,31,0",
        "Nome,Comune,Id,D,A,B\nSede,Nola,D,0,10,20\nBar,Meta,A,11,0,30\nHotel,Meta,B,21,31,0",
        ",,D,A,B\nD,,0,10,20\nA,,11,0,30\nB,,21,31,0",
        ",D,A,B,Note\nD,0,10,20,\nA,11,0,30,ZTL fino alle 10\nB,21,31,0,",
        ",D,A,B,,Note,Zona\nD,0,10,20,,,nord\nA,11,0,30,,,sud\nB,21,31,0",
        ',D,A,B\nD,0,10,20\nA,11,0,30,"stimato, da rivedere"\nB,21,31,0',
        "B,A,D,\n20,10,0,D\n30,0,11,A\n0,31,21,B",
        "Tempi\nd,Da,a,b,Note\n21,B,31,0,ok\n0,D,10,20\n11,A,0,30",
        "1,D,0,10,20\n2,A,11,0,30\n3,B,21,31,0",
        "D,0,10,20,ok\nA,11,0,30,ok\nB,21,31,0,ok",
        "0,10,20,ok\n11,0,30,\n21,31,0,stimato",
        "Tempi\nN,,D,A,B,Note\n1,D,0,10,20,ok\n2,A,11,0,30\n3,B,21,31,0\nTotale,,32,41,50\nRilevati a maggio",
    ],
)
def test_other_columns_may_stand_beside_the_labels_and_after_the_figures(text):
    day = read_day(LIST, file(text))
    assert (minutes(day.legs), day.warnings) == (MINUTES, ())


def test_labels_that_are_numbers_are_told_from_the_running_number_before_them():
    text = "N,Cod,30,10,20\n1,30,0,21,31\n2,10,20,0,10\n3,20,30,11,0"
    assert minutes(read_day(list_of("10* 20 30"), file(text)).legs) == MINUTES


def test_a_remark_is_passed_over_however_far_down_it_comes():
    ids = [f"P{n}" for n in range(40)]
    rows = [[abs(a - b) for b in range(40)] + ["chiuso"] * (a == 38) for a in range(40)]
    assert minutes(read_day(list_of("P0* " + " ".join(ids[1:])), grid(ids, rows)).legs) == [row[:40] for row in rows]


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        (",D,A,B,Note\nD,0,10,20,ok\nA,11,5,0,30\nB,21,31,0,ok", "ragged-row"),
        (",D,A,B\nD,0,10,boh\nA,11,0,boh\nB,21,31,0", "not-a-number"),
        (",D,A,B\nD,0,10,20\nA,boh,0,30\nB,boh,31,0", "not-a-number"),
    ],
)
def test_a_mistyped_figure_is_not_taken_for_a_remark(text, kind):
    with pytest.raises(InputError) as refusal:
        read_day(LIST, file(text))
    assert refusal.value.problems[0].fact.kind == kind


def test_a_workbook_finds_a_matrix_that_has_names_and_remarks():
    book = openpyxl.Workbook()
    for row in (["id", "type"], ["D", "depot"], ["A"], ["B"]):
        book.active.append(row)
    sheet = book.create_sheet("Foglio2")
    sheet.append(["N", "Id", "Nome", *"DAB", "Note"])
    for number, label in enumerate("DAB"):
        sheet.append([number + 1, label, f"Bar {label}", *MINUTES[number], "ok"])
    book.save(content := io.BytesIO())
    assert minutes(read_day(Source("day.xlsx", content.getvalue())).legs) == MINUTES
