"""Further depots, homes, pairs, late goods and distances, from the files to the day and back."""

from dataclasses import replace

import pytest

from cvrptw import InputError, ReadOptions, check, read_day
from cvrptw.files.day import Files, Reading
from cvrptw.files.edits import with_places
from cvrptw.files.side_files import matrix_in, with_distances, with_matrix
from cvrptw.files.source import Source
from cvrptw.model import Position, Stop, Window
from cvrptw.model.news import News
from cvrptw.model.units import HOUR, KG, KM
from cvrptw.planning.replan import as_it_stands
from cvrptw.reports.data.day_files import day_workbook, delivery_rows, fleet_rows
from cvrptw.reports.data.spreadsheet import as_xlsx
from cvrptw.roads.sources import Roads, with_times_for
from cvrptw.store import Store
from tests.office import stored

LIST = """id,type,name,weight_kg,window_start,window_end,from_depot,pair,goods_ready,lat,lon
N,depot,Nola,,08:00,18:00,,,,40.92,14.52
A,delivery,Bar,10,,,S,,11:00,40.70,14.70
S,depot,Salerno,,07:00,,,,,40.68,14.77
Q,delivery,Hotel,,,,,x,,40.75,14.50
H,home,Mario,,,,,,,40.80,14.40
P,collection,Mill,80,,,,x,,40.85,14.45
"""
FLEET = """name,count,capacity_kg,cost_per_km,max_km,max_stops,start_place,end_place
north,1,1000,0.125,150,12,H,N
south,1,1000,,,,S,last
"""
ITALIAN_LIST = """Codice;Tipo;Cliente;Peso;Dalle;Alle;Deposito;Coppia;Merce pronta alle;Lat;Lon
N;Deposito;Nola;;8:00;18:00;;;;40,92;14,52
A;Consegna;Bar;10;;;salerno;;11.00;40,70;14,70
S;Magazzino;Salerno;;7:00;;;;;40,68;14,77
Q;Consegna;Hotel;;;;-;x;;40,75;14,50
H;Casa;Mario;;;;;;;40,80;14,40
P;Ritiro;Mill;80;;;;X;;40,85;14,45
"""
ITALIAN_FLEET = """Mezzo;Numero;Portata;€/km;Autonomia (km);Tappe max;Partenza;Rientro
north;1;1000;0,125;150;12;Mario;nola
south;1;1000;;;;s;ultima tappa
"""
IDS = "NASQHP"


def file(text, name="list.csv"):
    return Source(name, text.encode())


def grid(ids=IDS, *, corner="", labelled=True, base=10):
    """Every leg differs: `base`, ten for each step down IDS and one for each step across."""
    rows = [[0 if a == b else base + 10 * IDS.find(a) + IDS.find(b) + 11 * ("X" in (a, b)) for b in ids] for a in ids]
    if labelled:
        rows = [[corner, *ids], *([a, *row] for a, row in zip(ids, rows, strict=True))]
    return file("\n".join(",".join(map(str, row)) for row in rows), "grid.csv")


def full_day():
    return read_day(file(LIST), grid(), file(FLEET, "fleet.csv"), distances=grid(base=3))


def leg(day, table, here, there):
    return table[day.index[here], day.index[there]]


def test_every_column_reaches_the_day():
    day = full_day()
    assert list(day.index) == ["N", "A", "Q", "P", "S", "H"]
    assert [base.windows for base in day.other_bases] == [(Window(7 * HOUR, 18 * HOUR),), (Window(),)]
    assert (day.stop("A").from_depot, day.stop("A").goods_ready) == ("S", 11 * HOUR)
    assert (day.partners["P"].id, day.stop("Q").weight) == ("Q", 80 * KG)
    north, south = day.fleet
    assert (north.cost_per_km, north.max_distance, north.max_stops) == (125, 150 * KM, 12)
    assert [(each.start_place, each.end_place) for each in (north, south)] == [("H", "N"), ("S", "last")]
    assert (leg(day, day.matrix, "H", "S"), leg(day, day.legs.metres, "H", "S")) == (52 * 60, 45 * KM)
    assert not day.warnings and not day.metres_note


def test_italian_files_give_the_same_day():
    day = read_day(file(ITALIAN_LIST), grid(), file(ITALIAN_FLEET), distances=grid(base=3))
    assert day.same_inputs(full_day())


def test_a_row_of_units_may_stand_under_the_fleets_header():
    fleet = file(FLEET.replace("end_place\n", "end_place\n,,kg,€/km,km,,,\n"))
    assert read_day(file(LIST), None, fleet).fleet == full_day().fleet


@pytest.mark.parametrize("row", ["Starts at,Ends at\nvan,9:00,15:00", "Partenza,Rientro\nvan,9,15"])
def test_times_under_a_header_for_places_are_the_shift(row):
    assert read_day(file(LIST), None, file(f"name,{row}")).fleet[0].shift == Window(9 * HOUR, 15 * HOUR)


def test_matrices_without_labels_follow_the_rows_of_the_list():
    day = read_day(file(LIST), grid(labelled=False), file(FLEET), distances=grid(labelled=False, base=3))
    assert day.same_inputs(full_day())


@pytest.mark.parametrize(
    ("old", "new", "rows", "cause"),
    [
        ("80,,,,x", "80,,,,", [5], "needs one collection and one delivery"),
        ("10,,,S,,", "10,,,S,x,", [3, 5, 7], "it has Mill, Bar, Hotel"),
        ("Q,delivery", "Q,collection", [5, 7], "needs one collection and one delivery"),
        ("Hotel,,", "Hotel,70,", [5, 7], "must deliver the weight"),
        ("10,,,S", "10,,,Z", [3], '"Z", which is not a depot; the depots are N, S'),
        ("10,,,S", "10,,,H", [3], '"H", which is not a depot'),
        ("11:00", "soon", [3], "soon"),
        ("Mario,,", "Mario,5,", [6], "typed as a home"),
        ("07:00,", "11:00,07:00", [4], "07:00"),
    ],
)
def test_a_fault_in_the_list_names_its_rows(old, new, rows, cause):
    with pytest.raises(InputError) as raised:
        read_day(file(LIST.replace(old, new)))
    assert [(problem.file, problem.row) for problem in raised.value.problems] == [("list.csv", row) for row in rows]
    assert cause in str(raised.value)


@pytest.mark.parametrize(("old", "new", "column"), [("S,last", "last,", "start_place"), ("S,last", "S,A", "end_place")])
def test_an_unknown_place_in_the_fleet_names_its_cell(old, new, column):
    with pytest.raises(InputError, match="not a depot or a home; those are N, S, H") as raised:
        read_day(file(LIST), None, file(FLEET.replace(old, new), "fleet.csv"))
    assert [(each.file, each.row, each.column) for each in raised.value.problems] == [("fleet.csv", 3, column)]


@pytest.mark.parametrize("files", [(LIST.replace("Mill,80", "Mill,lots"), None), (LIST, grid("NASQH"))])
def test_half_a_pair_waits_with_the_half_that_has_a_problem(files):
    day = Reading(Files(deliveries=file(files[0]), matrix=files[1]), ReadOptions(), lenient=True).day(Roads())
    assert [stop.id for stop in day.stops] == ["A"]
    assert [row.row for row in day.left_out] == [5, 7]


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("Deposito", ("Napoli", "Roma")),
        ("Deposito di partenza", ("Napoli", "Napoli")),
        ("Km", ("12", "30")),
        ("Coppia", ("40 Nm", "55 Nm")),
        ("Abbinamento", ("rosso", "rosso")),
        ("Merce pronta", ("sì", "no")),
        ("Arrivo merce", ("21/12/2026", "22/12/2026")),
        ("Tipo", ("casa", "ufficio")),
        ("Tipo", ("casa", "casa")),
        ("Type", ("waypoint", "waypoint")),
    ],
)
def test_a_list_column_of_another_meaning_changes_nothing(header, cells):
    text = "id;peso;{}\ndeposito;;\nA;10;{}\nS;20;{}\n"
    times = file(",deposito,A,S\ndeposito,0,5,5\nA,5,0,5\nS,5,5,0")
    assert read_day(file(text.format(header, *cells)), times).same_inputs(
        read_day(file(text.format("", "", "")), times)
    )


@pytest.mark.parametrize(
    ("header", "cell"),
    [("Km", "120000"), ("Deposito", "Napoli"), ("Luogo di partenza", "Napoli"), ("Autonomia", "buona"), ("Sede", "1")],
)
def test_a_fleet_column_of_another_meaning_changes_nothing(header, cell):
    one_depot = file("id,type,lat,lon\nD,depot,40.9,14.5\nA,delivery,40.8,14.4")
    with_it, without = (
        read_day(one_depot, None, file(f"Mezzo;Portata;{more}\nDucato;900;{value}")).fleet
        for more, value in ((header, cell), ("", ""))
    )
    assert with_it == without


@pytest.mark.parametrize(
    ("opens", "windows"),
    [("04:00", (Window(0, 6 * HOUR), Window(22 * HOUR, 30 * HOUR))), ("08:00", (Window(22 * HOUR, 30 * HOUR),))],
)
def test_last_nights_part_of_a_window_counts_where_the_day_starts_in_it(opens, windows):
    day = read_day(file(f"id,type,window\nN,depot,{opens}-23:30\nA,delivery,22:00-06:00"), grid("NA"))
    assert (day.stop("A").windows, day.warnings) == (windows, ())
    assert read_day(Source("day.xlsx", day_workbook(day))).same_inputs(day)


def test_distances_in_metres_and_beside_estimated_times():
    day = read_day(file(LIST), distances=grid(corner="metres", base=3000))
    assert leg(day, day.legs.metres, "H", "S") == 3042
    assert day.has_estimated_times and not day.metres_note
    assert with_times_for(day, day.index, Roads()).same_inputs(day)


def test_distances_must_cover_every_place_and_every_leg_that_has_a_time():
    with pytest.raises(InputError, match=r'list\.csv, row 6.*"H" has no row and column in grid\.csv'):
        read_day(file(LIST), grid(), distances=grid("NASQP"))
    with pytest.raises(InputError, match="from Nola to Bar has a travel time but no distance"):
        read_day(file(LIST), grid(), distances=file(grid().content.decode().replace("N,0,11", "N,0,")))


def test_a_workbook_may_hold_the_distances_and_is_read_without_them_if_they_misfit():
    def workbook(distances):
        sheets = {"consegne": file(LIST), "tempi": grid(), "distanze": distances}
        cells = [(name, [row.split(",") for row in f.content.decode().split()]) for name, f in sheets.items()]
        return read_day(Source("day.xlsx", as_xlsx(cells)))

    assert workbook(grid(base=3)).legs.same_legs(full_day().legs)
    misfit = workbook(grid("NASQP"))
    assert misfit.legs.metres is None and "these distances were not used" in str(misfit.warnings[0])


def test_an_exported_day_comes_back_whole_with_its_plan():
    day = full_day()
    day = replace(day, rules=replace(day.rules, buffer=600, late_allowed=300))
    plan = check(day, {"north 1": ["P", "Q"], "south 1": ["A"]})
    reading = Reading(Files(deliveries=Source("day.xlsx", day_workbook(day, plan))), ReadOptions())
    again = reading.day(Roads())
    assert again.same_inputs(day) and not again.metres_note and not again.warnings
    assert reading.plan(again).routes == plan.routes


def test_a_replanned_day_comes_back_with_its_waypoint_and_its_rescue():
    day = replace(
        full_day(), fleet=tuple(replace(each, start_place="", max_distance=None) for each in full_day().fleet)
    )
    day = day.with_stop(replace(day.stop("A"), from_depot="", goods_ready=0))
    morning = check(day, {"north 1": ["A"], "south 1": ["P", "Q"]})
    now = morning.routes[1].visits[0].arrive
    news = [News("cancelled", now, stop="P"), News("broken-down", 8 * HOUR + 300, "north 1")]
    plan = as_it_stands(morning, now, news)
    assert plan.day.bases["P"].kind == "waypoint" and plan.day.progress.rescues
    reading = Reading(Files(deliveries=Source("day.xlsx", day_workbook(plan.day, plan))), ReadOptions())
    again = reading.day(Roads())
    assert again.same_inputs(plan.day) and not again.warnings
    assert (reading.plan(again).routes, reading.plan(again).day.progress) == (plan.routes, plan.day.progress)
    assert Store().open(stored(plan.day)).records.day.same_inputs(plan.day)


def test_a_day_that_uses_none_of_it_exports_none_of_it():
    day = read_day(file("id,type\nN,depot\nA,delivery"), grid("NA"))
    headers = {*next(iter(delivery_rows(day))), *next(iter(fleet_rows(day)))}
    assert not headers & {"pair", "from_depot", "goods_ready", "max_km", "cost_per_km", "start_place"}


def test_edits_and_new_times_keep_the_bases_and_the_distances():
    day = full_day()
    new = Stop(id="X", position=Position(40.9, 14.5))
    for uploaded in (None, matrix_in(grid(IDS + "X"), ReadOptions())):
        larger = with_places(day, [*day.places, new], Roads(), uploaded)
        assert list(larger.index) == ["N", "A", "Q", "P", "X", "S", "H"]
        assert leg(larger, larger.legs.metres, "H", "S") == 45 * KM
        assert 3 * KM < leg(larger, larger.legs.metres, "N", "X") < 5 * KM
        assert larger.metres_note.kind == "estimated-kilometres"
    assert not with_distances(larger, grid(IDS + "X"), ReadOptions()).metres_note
    slower = with_matrix(day, grid(base=50), ReadOptions())
    assert (slower.legs.metres == day.legs.metres).all() and not slower.metres_note


def tomorrow(text, matrix=None):
    return Reading(Files(deliveries=file(text), matrix=matrix), ReadOptions()).day(
        Roads(), full_day(), full_day().depot
    )


def test_the_usual_fleet_brings_its_depots_and_homes():
    day = tomorrow("id,type,Deposito\nN,depot,\nQ,delivery,Salerno", grid())
    assert day.fleet == full_day().fleet and day.stop("Q").from_depot == "S"
    assert leg(day, day.matrix, "H", "S") == 52 * 60
    unlisted = tomorrow("id,peso,Deposito\nA,5,Nola\nQ,5,Salerno", grid("NASQH"))
    assert [stop.from_depot for stop in unlisted.stops] == ["N", "S"]
    estimated = tomorrow("id,type,lat,lon\nD,depot,40.9,14.5\nQ,delivery,40.8,14.5")
    assert [(each.start_place, each.end_place) for each in estimated.fleet] == [("H", "D"), ("S", "last")]


def test_a_usual_place_with_no_travel_times_is_given_up_with_a_warning():
    day = tomorrow("id,type\nN,depot\nQ,delivery", grid("NSQ"))
    assert [each.start_place for each in day.fleet] == ["", "S"]
    assert "Mario is not on today's list" in str(day.warnings[0])
