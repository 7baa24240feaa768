"""Several senders' lists as one day. The lists are made up."""

import csv
from pathlib import Path

import pytest

from cvrptw import InputError, ReadOptions, check, plan_json, read_day, read_routes
from cvrptw.files.source import Source
from cvrptw.model import Window
from cvrptw.model.units import HOUR, KG, KM, MINUTE
from cvrptw.reports.data.day_files import day_workbook
from cvrptw.reports.data.spreadsheet import as_xlsx

THREE_SENDERS = Path(__file__).parents[1] / "three_senders"
HEADER = "id,type,name,lat,lon,weight_kg\n"
DEPOT = "D,depot,Deposito,40.750,14.500,\n"
OWN = f"{HEADER}{DEPOT}1,,Bar Uno,40.700,14.490,10\n2,,Bar Due,40.690,14.520,10\n"
SHOP = "Nr;Cliente;Lat;Lon;Peso\n1;Studio Tre;40,660;14,430;2,5\n2;Studio Quattro;40,640;14,400;1,5\n"
FIFTH = "3;Studio Cinque;40,630;14,380;4\n"


def file(name, text):
    return Source(name if "." in name else f"{name}.csv", text.encode() if isinstance(text, str) else text)


def every_leg(*labels, figure=77):
    rows = (",".join([one, *(str(figure * (one != other)) for other in labels)]) for one in labels)
    return "\n".join([",".join(["", *labels]), *rows])


def day_of(matrix=None, options=None, distances=None, **lists):
    files = [file(name, text) for name, text in (lists or {"own": OWN, "shop": SHOP + FIFTH}).items()]
    return read_day(
        files, matrix and file("times", matrix), distances=distances and file("km", distances), options=options
    )


def timed_by_the_matrix(day):
    found = {stop.id for stop in day.stops if day.matrix[0, day.index[stop.id]] == 77 * MINUTE}
    assert day.estimated == {stop.id for stop in day.stops} - found
    return found


def warnings(day):
    return "\n".join(map(str, day.warnings))


def test_the_three_senders_make_one_day():
    names = ("ingrosso_lun.xlsx", "eshop_lun.csv", "farmacie.csv")
    options = ReadOptions(depot="40.75,14.5")
    day = read_day([THREE_SENDERS / name for name in names], options=options)
    alone = [stop for name in names for stop in read_day(THREE_SENDERS / name, options=options).stops]
    assert [(s.id, s.weight, s.windows, s.due) for s in day.stops] == [
        (s.id, s.weight, s.windows, s.due) for s in alone
    ]
    assert {stop.sender for stop in day.stops} == {"ingrosso_lun", "eshop_lun", "farmacie"}
    assert read_day(Source("day.xlsx", day_workbook(day))).stops == day.stops


def test_a_shared_id_takes_the_sender_from_the_column_or_the_file():
    named = "id,sender,name,lat,lon\n1,Cantina,Bar Tre,40.66,14.43\n2,,Bar Sei,40.65,14.42\nown/1,,Bar Otto,40.6,14.4"
    assert [stop.id for stop in day_of(own=OWN, mixed=named).stops] == [
        *("own/1 (2)", "own/2", "Cantina/1", "mixed/2", "own/1")
    ]


def test_a_blank_in_one_lists_column_of_senders_is_the_files_name():
    text = "id,type,sender,lat,lon\nD,depot,,40.75,14.5\nA,,Cantina,40.7,14.4\nB,,,40.7,14.5"
    assert [stop.sender for stop in read_day(file("monday", text)).stops] == ["Cantina", "monday"]


def test_each_list_keeps_its_own_pairs():
    def pairs(one, other):
        return f"id,type,lat,lon,weight_kg,pair\n{one},collection,40.7,14.4,5,P\n{other},delivery,40.7,14.5,,P\n"

    day = day_of(own=OWN, north=pairs("A", "B"), south=pairs("C", "E"))
    assert {key: half.id for key, half in day.partners.items()} == {"A": "B", "B": "A", "C": "E", "E": "C"}


def test_the_errors_of_all_lists_are_told_and_an_answer_touches_one_list():
    lists = {
        "own": OWN,
        "north": "id,lat,lon,weight_kg\nB,40.7,14.4,heavy",
        "south": "id;lat;lon;peso\nC;40.7;14.4;1.250",
    }
    with pytest.raises(InputError) as raised:
        day_of(**lists)
    wrong, asked = raised.value.problems
    assert (wrong.file, wrong.row, asked.file) == ("north.csv", 2, "south.csv")
    assert all(choice.flag.startswith("--in-list south.csv:decimal=") for choice in asked.choices)
    options = ReadOptions(in_list=("north:cell=2:weight_kg=1.250", "south.csv:decimal=comma"))
    assert [stop.weight for stop in day_of(options=options, **lists).stops[2:]] == [1250, 1250 * KG]


@pytest.mark.parametrize(
    ("options", "said"),
    [
        (ReadOptions(skip_rows=frozenset({3})), "whose rows"),
        (ReadOptions(in_list=("shops:skip-row=3",)), "not one of the lists"),
        (ReadOptions(in_list=("shop:decimal=dot",)), 'does not take "dot"'),
        (ReadOptions(in_list=("shop",)), "an option and its value"),
    ],
)
def test_an_option_must_say_which_list_it_is_about(options, said):
    with pytest.raises(InputError, match=said):
        day_of(options=options)


def test_a_stated_depot_in_a_later_list_beats_a_guess_and_gives_its_hours():
    idle_first = "id,name,lat,lon,weight_kg\nA,Bar Uno,40.7,14.4,\nB,Bar Due,40.7,14.5,5"
    day = day_of(first=idle_first, last="id,type,lat,lon,window\nD,depot,40.75,14.5,7-15\nC,,40.6,14.4,")
    assert (day.depot.id, day.hours, [s.id for s in day.stops]) == ("D", Window(7 * HOUR, 15 * HOUR), ["A", "B", "C"])


def test_one_depot_on_two_lists_is_one():
    day = day_of(own=OWN, shop=f"{HEADER}0,depot,Corriere,40.7501,14.5001,\nA,,Studio,40.6,14.4,1")
    assert (list(day.bases), warnings(day)) == (["D"], "")


def test_another_depot_is_kept_named_and_can_be_chosen():
    lists = {"own": OWN, "shop": f"{HEADER}D,depot,Magazzino Nola,40.92,14.52,\nA,,Studio,40.6,14.4,1"}
    day = day_of(**lists)
    assert list(day.bases) == ["own/D", "shop/D"] and "Magazzino Nola, is somewhere else" in warnings(day)
    assert day_of(options=ReadOptions().choosing(day.warnings[0].choices[0]), **lists).depot.id == "shop/D"


def test_the_same_list_twice_is_read_once():
    day = read_day([file("own", OWN), file("shop", SHOP), file("shop", SHOP), file("copy", OWN.replace("\n", "\r\n"))])
    assert len(day.stops) == 4 and warnings(day).count("so it was read once") == 2


def test_a_corrected_list_beside_the_old_one_is_noticed():
    assert "planned twice: Studio Tre" in warnings(day_of(own=OWN, shop=SHOP, again=SHOP + FIFTH))


def test_lists_with_one_name_go_by_their_folders(tmp_path):
    for folder, text in (("north", OWN), ("south", SHOP + "3;Studio;40,6;14,4;heavy")):
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "list.csv").write_text(text)
    with pytest.raises(InputError, match=r"south/list\.csv, row 4"):
        read_day([tmp_path / "north/list.csv", tmp_path / "south/list.csv"])


def test_a_matrix_given_as_a_list_is_told_its_flag():
    with pytest.raises(InputError, match=r"times\.csv.*--matrix"):
        day_of(own=OWN, times=every_leg("D", "1", "2"))


@pytest.mark.parametrize(
    ("matrix", "timed"),
    [
        (every_leg("D", "1", "2"), {"own/1", "own/2"}),
        (every_leg("D", "1", "2", "3"), {"shop/1", "shop/2", "3"}),
        (every_leg("D", "1", "2", "3", "4", "5"), {"own/1", "own/2"}),
        (every_leg("D", "shop/1", "shop/2", "3", "own/1", "own/2"), {"own/1", "own/2", "shop/1", "shop/2", "3"}),
        (every_leg("D", "1", "2", "Studio Tre"), {"own/1", "own/2", "shop/1"}),
        (every_leg("Deposito", "Bar Due", "Studio Cinque"), {"own/2", "3"}),
        (every_leg("0", "1", "2"), {"own/1", "own/2"}),
        (every_leg("V0", "V1", "V2"), {"own/1", "own/2"}),
        ("0,77,77\n77,0,77\n77,77,0", {"own/1", "own/2"}),
    ],
)
def test_a_matrix_times_only_the_places_that_are_its_own(matrix, timed):
    day = day_of(matrix)
    assert timed_by_the_matrix(day) == timed
    assert any("estimated" in label for label in day.labels) == (len(timed) < 5)


def test_a_matrix_can_be_said_to_be_another_lists():
    matrix = every_leg("D", "1", "2", "3", "4")
    choice = next(choice for warning in day_of(matrix).warnings for choice in warning.choices)
    assert timed_by_the_matrix(day_of(matrix, ReadOptions().choosing(choice))) == {"shop/1", "shop/2", "3"}


def test_of_two_lists_with_the_same_ids_the_matrix_is_for_the_one_whose_places_it_agrees_with():
    def along_a_road(steps):
        return "".join(f"{number},,Bar,40.7,{14.3 + step / 50},1\n" for number, step in enumerate(steps, 1))

    rows = (",".join(map(str, [one, *(abs(one - other) * 5 for other in range(7))])) for one in range(7))
    matrix = "\n".join([",0,1,2,3,4,5,6", *rows])
    own = HEADER + DEPOT.replace("D,", "0,") + along_a_road([4, 1, 6, 2, 5, 3])
    day = day_of(matrix, own=own, shop=HEADER + along_a_road(range(1, 7)))
    assert day.estimated == {f"own/{number}" for number in range(1, 7)}


def test_a_matrix_that_counts_one_lists_rows_does_not_go_to_another_whose_ids_are_numbers():
    own = OWN.replace("\n1,", "\nDDT-7,").replace("\n2,", "\nDDT-8,") + "DDT-9,,Bar Tre,40.6,14.5,1"
    day = day_of(every_leg("0", "1", "2", "3"), shop=SHOP, own=own)
    assert timed_by_the_matrix(day) == {"DDT-7", "DDT-8", "DDT-9"}


def test_numbers_that_a_standing_matrix_has_by_chance_are_not_timed_by_it():
    shop = "id,name,lat,lon,weight_kg\n3,Studio Tre,40.66,14.43,1\n4,Studio Quattro,40.64,14.4,1"
    assert timed_by_the_matrix(day_of(every_leg("D", "1", "2", "3"), own=OWN, shop=shop)) == {"1", "2"}


def test_customers_codes_serve_every_list_with_no_positions():
    lists = {"north": "id,weight_kg\nA,1\nB,2", "south": "id,weight_kg\nB,3\nC,4"}
    day = day_of(every_leg("D", "A", "B", "C"), **lists)
    assert day.depot.id == "D" and timed_by_the_matrix(day) == {"A", "north/B", "south/B", "C"}
    assert day.matrix[day.index["north/B"], day.index["south/B"]] == 0


def test_another_senders_parcel_for_a_house_in_the_matrix_has_its_times():
    own = 'id,type,address\nD,depot,\n1,,"Via Roma 12, Pompei"'
    day = day_of(every_leg("D", "1"), own=own, shop='id,address,weight_kg\n1,"V. Roma, 12 - Pompei (NA)",2')
    assert timed_by_the_matrix(day) == {"own/1", "shop/1"}


def test_places_that_cannot_be_joined_are_refused_by_list():
    with pytest.raises(InputError, match=r"own\.csv.*no position"):
        day_of(every_leg("D", "1", "2"), own="id,type\nD,depot\n1,\n2,", shop=SHOP)
    with pytest.raises(InputError, match=r"shop\.csv, row 2"):
        day_of(every_leg("D", "1", "2"), own=OWN, shop="id,weight_kg\n7,5\n8,5")


def test_distances_for_some_places_are_kept_and_the_rest_labelled():
    day = day_of(distances=every_leg("D", "1", "2", figure=55))
    assert day.legs.metres[0, 1] == 55 * KM != day.legs.metres[0, 3] and day.metres_note


def test_a_workbooks_own_matrix_and_fleet_serve_the_day():
    sheets = {"deliveries": OWN, "matrix": every_leg("D", "1", "2"), "fleet": "name,count,capacity_kg\nlorry,1,5000"}
    book = as_xlsx((name, csv.reader(text.splitlines())) for name, text in sheets.items())
    day = read_day([file("shop", SHOP), file("own.xlsx", book)])
    assert timed_by_the_matrix(day) == {"own/1", "own/2"} and list(day.vehicles) == ["lorry 1"]


def test_a_list_joins_an_exported_day():
    exported = day_workbook(day_of(every_leg("D", "1", "2"), own=OWN).with_counts({"van": 7}))
    day = read_day([file("own.xlsx", exported), file("shop", SHOP)])
    assert timed_by_the_matrix(day) == {"own/1", "own/2"} and len(day.vehicles) == 7


def test_routes_from_before_a_list_came_find_their_stops_by_name():
    day = day_of()
    assert read_routes(file("routes", "vehicle,stop,name\nvan 1,2,Bar Due\nvan 1,shop/3,"), day) == {
        "van 1": ["own/2", "3"]
    }
    with pytest.raises(InputError, match=r"own/2.*shop/2"):
        read_routes(file("routes", "vehicle,stop\nvan 1,2"), day)


def test_json_has_the_sender_of_every_stop_and_the_list_of_a_row_left_out():
    day = day_of(options=ReadOptions(in_list=("shop:skip-row=3",)))
    plan = plan_json(check(day, {"van 1": ["own/1", "own/2", "shop/1"]}))
    assert [stop["sender"] for stop in (*plan["routes"][0]["stops"], *plan["unserved"])] == [
        "own",
        "own",
        "shop",
        "shop",
    ]
    assert [(row["list"], row["row"]) for row in plan["left_out"]] == [("shop.csv", 3)]
