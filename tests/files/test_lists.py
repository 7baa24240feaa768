from dataclasses import replace

import pytest

from cvrptw import InputError, ReadOptions, read_day, read_routes
from cvrptw.files.edits import with_places
from cvrptw.files.side_files import matrix_in
from cvrptw.model import Position, Window
from cvrptw.model.units import KG, MINUTE, NO_ROAD
from cvrptw.roads.sources import Roads
from tests.days import at, day_of, file, stop, van, windows

MATRIX = file(",D,A,B\nD,0,10,20\nA,11,0,30\nB,21,31,0", "times.csv")


def read(headers, first, second=None, depot="", matrix=MATRIX, **options):
    rows = f"id;type;{headers}\nD;depot;{depot}\nA;;{first}\nB;;{first if second is None else second}"
    return read_day(file(rows), matrix, options=ReadOptions(**options))


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ("9-12", windows("09:00-12:00")),
        ("8.30 – 12.30", windows("08:30-12:30")),
        ("1-3pm", windows("13:00-15:00")),
        ("dalle 9 alle 12 e 15-18", windows("09:00-12:00", "15:00-18:00")),
        ("09:00-13:00 / 15:30-18:00", windows("09:00-13:00", "15:30-18:00")),
        ("entro le 12", (Window(0, at("12:00")),)),
        ("after 3pm", (Window(at("15:00")),)),
        ("22:00-02:00", windows("22:00-26:00")),
        ("", (Window(),)),
    ],
)
def test_windows_in_one_cell(cell, expected):
    assert read("Fascia oraria", cell).stop("A").windows == expected


def test_a_window_in_the_small_hours_is_flagged():
    assert "row 3: A is open 02:00–05:00" in str(read("Orario", "02:00-05:00", "14-17", depot="8-18").warnings[0])


def test_minutes_since_opening_as_in_the_paper():
    day = read("ready_time;due_date", "60;540", "0;180", depot="0;540")
    assert [place.windows for place in day.places] == [
        windows(w) for w in ("09:00-18:00", "10:00-18:00", "09:00-12:00")
    ]
    assert "minutes since the depot opens" in str(day.warnings[0])


@pytest.mark.parametrize(
    ("header", "cell", "grams"),
    [
        ("Peso (g)", "1500", 1500),
        ("Peso", "1,5 t", 1_500_000),
        ("Weight (lb)", "10", 4536),
        ("Peso", "1.234,5", 1_234_500),
    ],
)
def test_units_in_headers_and_cells(header, cell, grams):
    assert read(header, cell).stop("A").weight == grams


def test_an_ambiguous_number_is_asked_about_and_one_answer_settles_it():
    with pytest.raises(InputError) as raised:
        read("Peso", "1.250")
    (problem,) = raised.value.problems
    assert (problem.file, problem.row, problem.column) == ("list.csv", 3, "Peso")
    weights = {choice.flag: read("Peso", "1.250", decimal=choice.value).stop("A").weight for choice in problem.choices}
    assert weights == {"--decimal comma": 1250 * KG, "--decimal point": 1250}


def test_all_problems_are_told_at_once_with_row_column_and_value():
    with pytest.raises(InputError) as raised:
        read(
            "Peso;Dalle;Alle",
            "tanto;9:00;12:00",
            "5;14:00;10:00",
            matrix=file(",D,A,B\nD,0,1,2\nA,1,0,-3\nB,2,3,0", "times.csv"),
        )
    assert str(raised.value).splitlines() == [
        'list.csv, row 3, column Peso: "tanto" is not a number',
        "list.csv, row 4, column Alle: it opens at 14:00 but closes earlier, at 10:00",
        'times.csv, row 3, column B: "-3" is negative; leave the cell blank where there is no road',
    ]


def test_an_unused_column_of_figures_is_named_until_mapped():
    assert "--map Zavorra=weight_kg" in str(read("Zavorra", "7").warnings[0])
    day = read("Zavorra", "7", columns={"Zavorra": "weight_kg"})
    assert (day.stop("A").weight, day.warnings) == (7 * KG, ())


def test_swapped_coordinates_are_flagged_with_the_fix():
    (warning,) = read("lat;lon", "14,5;40,7", depot="14,4;40,9").warnings
    options = ReadOptions().choosing(warning.choices[0])
    assert read("lat;lon", "14,5;40,7", depot="14,4;40,9", columns=options.columns).stop("A").position == Position(
        40.7, 14.5
    )


def test_a_blank_leg_is_no_road_and_spare_places_are_ignored():
    day = read("name", "x", "y", matrix=file(",B,Z,D,A\nA,,1,11,0\nZ,1,0,1,1\nD,20,1,0,10\nB,0,1,21,null"))
    assert day.matrix.tolist() == [[0, 600, 1200], [660, 0, NO_ROAD], [1260, NO_ROAD, 0]]


def test_a_matrix_that_looks_like_seconds_offers_the_fix():
    seconds = file(",D,A,B\nD,0,600,1200\nA,660,0,1800\nB,1260,1860,0")
    assert [choice.flag for choice in read("name", "x", matrix=seconds).warnings[0].choices] == ["--matrix-unit s"]
    assert read("name", "x", matrix=seconds, matrix_unit="s").matrix.tolist() == read("name", "x").matrix.tolist()


def test_an_erp_list_with_addresses_alone_is_placed_at_its_towns_and_says_so():
    rows = "Cliente;Indirizzo;Civico;CAP;Comune;Peso\n"
    rows += "Deposito;Via Selva;1;80030;Mariglianella;\nBar;Via Napoli;5;80067;SORRENTO (NA);3"
    day = read_day(file(rows))
    position = day.stop("Bar").position
    assert (round(position.lat, 1), round(position.lon, 1), position.accuracy) == (40.6, 14.4, "approximate")
    assert "estimated" in day.labels[0] and "approximate" in day.labels[1]


def test_a_stop_added_by_hand_takes_times_from_the_matrix_or_else_an_estimate():
    day = read_day(file("id,type,lat,lon\nD,depot,40.9,14.4\nA,,40.8,14.4"), MATRIX)
    added = [*day.places, stop("B", position=Position(40.7, 14.4)), stop("N", position=Position(40.9, 14.5))]
    larger = with_places(day, added, Roads(), matrix_in(MATRIX, ReadOptions()))
    assert (larger.matrix[:3, :3] // MINUTE).tolist() == [[0, 10, 20], [11, 0, 30], [21, 31, 0]]
    assert larger.estimated == {"N"} and larger.matrix[0, 3] == pytest.approx(8.4 * 1.4 / 35 * 3600, rel=0.01)
    with pytest.raises(InputError, match="X has no travel times: give it coordinates"):
        with_places(day, [*day.places, stop("X")], Roads())


def test_routes_as_people_type_them():
    day = day_of(stop("A"), stop("B", name="Bar Sole"), stop("C"), fleet=[van(2)])
    assert read_routes(file("Mezzo;Fermata\nVAN-02;c\n;Bar Sole\nvan1;A"), day) == {"van 2": ["C", "B"], "van 1": ["A"]}
    with pytest.raises(InputError, match='row 2, column stop: "Z" is not on the delivery list'):
        read_routes(file("vehicle,stop\nvan 1,Z"), day)


def test_benchmark_formats():
    solomon = "T1\n\nVEHICLE\nNUMBER CAPACITY\n 2 50\n\nCUSTOMER\n"
    solomon += "CUST NO. XCOORD. YCOORD. DEMAND READY TIME DUE DATE SERVICE TIME\n\n0 0 0 0 0 200 0\n1 1 1 7 10 20 3\n"
    day = read_day(file(solomon, "t1.txt"))
    assert (day.matrix[0, 1], day.stop("1").windows, len(day.vehicles)) == (84, (Window(600, 1200),), 2)
    vrplib = "NAME: t\nDIMENSION: 2\nCAPACITY: 9\nEDGE_WEIGHT_TYPE: EUC_2D\n"
    vrplib += "NODE_COORD_SECTION\n1 0 0\n2 3 4\nDEMAND_SECTION\n1 0\n2 5\nDEPOT_SECTION\n1\n-1\nEOF\n"
    assert read_day(file(vrplib, "t.vrp")).matrix.tolist() == [[0, 300], [300, 0]]


def test_adding_a_stop_keeps_the_uploaded_times_of_a_customer_on_two_rows():
    times = file(",D,K1,K2,K3\nD,0,10,20,30\nK1,11,0,5,6\nK2,21,7,0,8\nK3,31,9,4,0")
    day = read_day(file("id,type\nD,depot\nK1,\nK1,\nK2,"), times)
    larger = with_places(day, [*day.places, stop("K3")], Roads(), matrix_in(times, ReadOptions()))
    assert (larger.matrix // MINUTE).tolist()[2] == [11, 0, 0, 5, 6]
    assert (larger.legs.labels["K1 (2)"], larger.legs.labels["K3"], larger.estimated) == ("K1", "K3", set())


def readdressed(address, matrix=None):
    rows = "id;type;address;lat;lon\nD;depot;Nola;40.92;14.53\nA;;Corso Italia 5, Sorrento;40.6251;14.3741"
    day = read_day(file(rows), matrix)
    return day, with_places(day, [day.depot, replace(day.stop("A"), address=address)], Roads())


@pytest.mark.parametrize("matrix", [None, file(",D,A\nD,0,80\nA,80,0")])
def test_a_stop_moves_with_its_address_and_says_so(matrix):
    before, after = readdressed("Via Roma 3, Gragnano", matrix)
    position = after.stop("A").position
    assert (round(position.lat, 1), round(position.lon, 1), position.accuracy) == (40.7, 14.5, "approximate")
    assert after.matrix[0, 1] < before.matrix[0, 1] and "A" in after.estimated
    assert "A has a new address" in str(after.warnings[-1])


@pytest.mark.parametrize("address", ["Corso Itlaia 5, Sorrento", "corso italia, 5 int. 3, 80067 Sorrento"])
def test_another_spelling_of_the_same_door_keeps_its_exact_position(address):
    before, after = readdressed(address)
    assert (after.stop("A").position, after.warnings) == (before.stop("A").position, ())


def test_estimates_have_metres_too_and_an_uploaded_matrix_has_none():
    day, moved = readdressed("Via Roma 3, Gragnano")
    for estimated in (day, moved):
        assert estimated.legs.metres[0, 1] / estimated.matrix[0, 1] == pytest.approx(35 / 3.6, rel=0.001)
    assert read("name", "x").legs.metres is None
