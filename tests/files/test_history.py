"""The table of past visits. Its places and drivers are made up."""

import datetime
import json

import pytest

from cvrptw import InputError, read_day
from cvrptw.files.history import read_history
from cvrptw.model import Position
from cvrptw.model.history import PastVisit
from tests.days import at, file

LIST = "id,type,lat,lon\nD,depot,40.7,14.4\nA,delivery,40.71,14.3\nB,delivery,40.71,14.5\n"
FLEET = "name,count,capacity_kg,driver\nred,1,100,Anna\nblue,1,100,Niccolò\n"
HISTORY = "date,driver,id,lat,lon\n2027-02-26,Niccolò,A,40.71,14.3\n2027-02-26,Anna,B,40.71,14.5\n"


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("date,driver,id,lat,lon,time,block\n2027-02-26,Niccolò,7,40.71,14.3,09:05,x\n", "utf-8"),
        ("Data;Autista;Codice;Lat;Lon;Ora\r\n26/02/2027;Niccolò;7;40,71;14,3;9.05\r\n;;;;;\r\n", "cp1252"),
        ("Visits\n\nDriver\tDate\tID\tGPS\tTime\n Niccolò \t2/26/2027 9:05 AM\t7\t40.71, 14.3\t9:05 AM\n", "utf-16"),
    ],
)
def test_files_as_people_save_them_give_the_same_visits(text, encoding):
    visit = PastVisit(datetime.date(2027, 2, 26), "Niccolò", "7", Position(40.71, 14.3), at("09:05"))
    assert read_history(file(text, "history.csv", encoding)) == [visit]


def test_every_wrong_row_is_named():
    rows = "soon,Anna,A,40,14\n2027-02-26,,A,40,14\n2027-02-26,Anna,A,140,14\n,Anna,A,40,14\n"
    with pytest.raises(InputError) as raised:
        read_history(file(HISTORY + rows, "history.csv"))
    found = [(problem.file, problem.row, problem.column) for problem in raised.value.problems]
    assert found == [("history.csv", row, name) for row, name in enumerate(["date", "driver", "lat", "date"], 4)]


def test_another_kind_of_table_is_refused():
    with pytest.raises(InputError, match="a history needs columns for the date, the driver"):
        read_history(file(LIST))


@pytest.mark.parametrize(
    ("history", "fleet", "warning"),
    [
        (HISTORY, None, "none of its drivers (Anna, Niccolò) is in today's fleet"),
        (HISTORY.splitlines()[0], FLEET, "there is no visit before"),
        (HISTORY.replace("40.71", "45.71"), FLEET, "none of its visits is at or near"),
    ],
)
def test_a_history_that_says_nothing_gets_a_warning(history, fleet, warning):
    day = read_day(file(LIST), fleet=fleet and file(fleet), history=file(history))
    assert warning in str(day.warnings[-1])


def test_the_command_takes_a_history_and_rounds(cli, tmp_path):
    for name, text in (("list", LIST), ("fleet", FLEET), ("history", HISTORY)):
        (tmp_path / f"{name}.csv").write_text(text, "utf-8")
    day = (tmp_path / "list.csv", "--fleet", tmp_path / "fleet.csv", "--history", tmp_path / "history.csv")
    firm, off = (
        json.loads(cli("solve", *day, "--iterations", 500, "--rounds", each, "--json").out) for each in ("firm", "off")
    )
    assert {route["driver"]: route["stops"][0]["id"] for route in firm["routes"]} == {"Anna": "B", "Niccolò": "A"}
    assert (firm["familiar"], off["familiar"]) == (1, 0.5)
