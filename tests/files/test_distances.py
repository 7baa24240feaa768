"""A matrix of distances is never read as minutes unasked, and times made from it are labelled."""

import io
from dataclasses import replace

import openpyxl
import pytest

from cvrptw import InputError, ReadOptions, check, read_day
from cvrptw.dispatch.lists import answers, rereading
from cvrptw.dispatch.lists.stops import save_places
from cvrptw.files.edits import with_places
from cvrptw.files.matrix.layout import read_distances
from cvrptw.files.sheets import read_sheets
from cvrptw.files.side_files import matrix_in, with_matrix
from cvrptw.files.source import Source
from cvrptw.model import Estimate, Position
from cvrptw.model.units import MINUTE, NO_ROAD
from cvrptw.records.lists import SenderList
from cvrptw.reports.data.as_json import plan_json
from cvrptw.reports.data.day_files import day_workbook
from cvrptw.roads.sources import Roads, with_times_for
from cvrptw.store import Store
from cvrptw.wording import speaking
from tests.days import file, stop
from tests.office import stored, tab_with

LIST = file("id,type,lat,lon\nD,depot,40.9,14.4\nA,,40.8,14.4\nB,,40.7,14.4")
GRID = ",D,A,B,C\nD,0,10,20,4\nA,11,0,30,5\nB,21,31,0,6\nC,1,2,3,0"
FIGURES = [[0, 10, 20], [11, 0, 30], [21, 31, 0]]
KM = file(f"km{GRID}", "matrix.csv")
AT_30 = ReadOptions(matrix_speed="30")
LABEL = "Travel times are estimated from the uploaded distances, at 30 km/h."
LEGS = [(a, b, FIGURES[row][column]) for row, a in enumerate("DAB") for column, b in enumerate("DAB") if a != b]


def minutes(day):
    return (day.matrix / MINUTE).tolist()


def times(factor):
    return [[figure * factor for figure in row] for row in FIGURES]


def pairs(header, figures):
    return file("\n".join([header, *(f"{a},{b},{figures.format(figure)}" for a, b, figure in LEGS)]))


def with_cells(cell, name):
    rows = (",".join([label, *map(cell.format, row)]) for label, row in zip("DAB", FIGURES, strict=True))
    return file("\n".join([",D,A,B", *rows]), name)


def workbook(name, *tabs):
    book = openpyxl.Workbook(write_only=True)
    for tab in tabs:
        sheet = book.create_sheet(tab)
        for line in GRID.splitlines():
            sheet.append(line.split(","))
    content = io.BytesIO()
    book.save(content)
    return Source(name, content.getvalue())


@pytest.mark.parametrize(
    ("matrix", "metres"),
    [
        (KM, 1000),
        (file(f"km{GRID}", "travel_times.csv"), 1000),
        (file(f"Distanze stradali\n{GRID}"), 1000),
        (file(f"Distanze (km) e tempi (min)\nkm{GRID}"), 1000),
        (file(f"{GRID}\nValori in chilometri"), 1000),
        (file(f"Distanze da Milano (MI)\n{GRID}"), 1000),
        (file(f"distance (m){GRID}"), 1),
        (file(f"Metres{GRID}"), 1),
        (file(f"miles{GRID}"), 1609.344),
        (file(GRID, "distance_matrix.csv"), 1000),
        (file(GRID, "MatriceKM.csv"), 1000),
        (file(GRID, "dist_mi.csv"), 1609.344),
        (file("0,10,20\n11,0,30\n21,31,0", "km.csv"), 1000),
        (workbook("matrix.xlsx", "Km"), 1000),
        (workbook("tempi e distanze.xlsx", "Distanze"), 1000),
        (workbook("distanze.xlsx", "Foglio1"), 1000),
        (with_cells("{} km", "matrix.csv"), 1000),
        (pairs("from,to,km", "{}"), 1000),
        (pairs("origin,destination,toll,distance_m", "2,{}"), 1),
    ],
)
def test_distances_are_refused_until_a_choice_is_made(matrix, metres):
    with pytest.raises(InputError, match="look like distances and not travel times") as refused:
        read_day(LIST, matrix)
    *speeds, after_all = refused.value.problems[0].choices
    assert (speeds[-1].flag, after_all.flag) == ("--matrix-speed 50", "--matrix-unit min")
    day = read_day(LIST, matrix, options=ReadOptions().choosing(speeds[-1]))
    assert day.legs.metres.tolist() == [[round(figure) for figure in row] for row in times(metres)]
    assert day.matrix[0, 1] == round(10 * metres / 50_000 * 3600)
    assert day.labels == (LABEL.replace("30", "50"),)


def test_minutes_after_all():
    day = read_day(LIST, KM, options=ReadOptions(matrix_unit="min"))
    assert (minutes(day), day.legs.metres, day.labels, day.warnings) == (FIGURES, None, (), ())


@pytest.mark.parametrize(
    "matrix",
    [
        file(f"min{GRID}", "distance_matrix.csv"),
        file(f"Tempi{GRID}", "km.csv"),
        file(f"Distance matrix (minutes)\n{GRID}"),
        file(f"Distance matrix\n{GRID}", "minutes.csv"),
        file(f"Media di 30 km/h\n{GRID}"),
        file(f"Rossi Milano (MI)\n{GRID}"),
        file(GRID, "time_distance_matrix.csv"),
        with_cells("0:{:02}:00", "distance_matrix.csv"),
        with_cells("{} min", "distances.csv"),
        workbook("distanze.xlsx", "Minuti"),
        workbook("matrici.xlsx", "Km", "Foglio2"),
        pairs("from,to,km,minutes", "99,{}"),
    ],
)
def test_times_under_another_name_are_times(matrix):
    day = read_day(LIST, matrix)
    assert (minutes(day), day.labels) == (FIGURES, ())


def test_a_speed_makes_bare_figures_kilometres_but_leaves_times_alone():
    assert minutes(read_day(LIST, file(GRID), options=AT_30)) == times(2)
    day = read_day(LIST, file(f"min{GRID}"), options=AT_30)
    assert (minutes(day), day.labels) == (FIGURES, ()) and "30 km/h was not used" in str(day.warnings[0])


def test_distances_too_long_for_kilometres_are_metres():
    day = read_day(LIST, with_cells("{}000", "distances.csv"), options=AT_30)
    assert minutes(day) == times(2) and "read as metres" in str(day.warnings[0])


@pytest.mark.parametrize("speed", ["", "fast", "0", "-30", "nan", "201", "30 mph"])
def test_a_speed_is_checked(speed):
    with pytest.raises(InputError, match="km/h"):
        read_day(LIST, KM, options=ReadOptions(matrix_speed=speed))


def test_a_speed_may_have_a_comma_and_its_unit():
    assert minutes(read_day(LIST, KM, options=ReadOptions(matrix_speed="7,5 km/h"))) == times(8)


def test_no_road_stays_no_road_at_any_speed():
    day = read_day(LIST, file(f"km{GRID}".replace("30", "")), options=ReadOptions(matrix_speed="200"))
    assert day.matrix[1, 2] == day.legs.metres[1, 2] == NO_ROAD


@pytest.mark.parametrize("matrix", [file(GRID), pairs("from,to,minutes,km", "99,{}")])
def test_distances_on_their_own(matrix):
    distances = read_distances(read_sheets(matrix)[0], ReadOptions())
    assert (distances.origins[:3], distances.values[0, 1], distances.values[2, 1]) == (["D", "A", "B"], 10_000, 31_000)


def is_at_30(day):
    return day.labels[0] == LABEL and day.matrix[0, 1] == 20 * MINUTE and day.legs.metres[0, 1] == 10_000


def test_the_plan_says_that_it_is_estimated():
    day = read_day(LIST, KM, options=AT_30)
    plan = plan_json(check(day, {"van 1": ["A", "B"]}))
    assert (plan["estimated"], plan["labels"], plan["travel_min"]) == (True, [LABEL], 122)
    with speaking("it"):
        assert day.labels == ("I tempi di viaggio sono stimati dalle distanze caricate, a 30 km/h.",)


def test_the_label_lasts_as_long_as_the_times():
    day = with_matrix(read_day(LIST), KM, AT_30)
    exported = Source("day.xlsx", day_workbook(day))
    saved = Store().open(stored(day)).records.day
    assert all(map(is_at_30, [day, saved, read_day(exported), day.without(frozenset("B"))]))
    assert with_matrix(day, file(GRID), ReadOptions()).labels == read_day(exported, file(GRID)).labels == ()
    assert is_at_30(read_day(Source("day.xlsx", day_workbook(read_day(LIST))), KM, options=AT_30))


def test_new_stops_leave_the_uploaded_distances_as_they_are():
    day = read_day(LIST, KM, options=AT_30)
    new = [stop(name, position=Position(40.6, 14.4)) for name in ("C", "elsewhere")]
    day = with_places(day, [*day.places, *new], Roads(), matrix_in(KM, AT_30))
    day = with_times_for(replace(day, estimate=Estimate(speed_kmh=90)), day.estimated, Roads())
    assert is_at_30(day) and day.estimated == {"elsewhere"}
    assert (day.matrix[2, 3], day.legs.metres[2, 3], day.legs.origin("C").speed_kmh) == (12 * MINUTE, 6000, 30)


def test_the_open_day_is_asked_for_a_speed_which_holds_for_that_matrix_alone():
    tab = tab_with(read_day(LIST))
    rereading.use_matrix(tab, KM)
    answers.choose(tab, replace(tab.pending.error.problems[0].choices[0], value="30"))
    assert is_at_30(tab.day) and not tab.pending.matrix
    rereading.use_matrix(tab, file(GRID))
    assert (minutes(tab.day), tab.day.labels) == (FIGURES, ())


def test_a_stop_can_be_added_to_a_day_that_the_release_read_from_kilometres():
    day = read_day(LIST, file(GRID))
    tab = tab_with(day, lists={"a": SenderList(id="a", sender="list", file=LIST, matrix=KM)})
    save_places(tab, [*day.places, stop("C")])
    assert minutes(tab.day)[3] == [1, 2, 3, 0]
