import csv
import io
import json
from dataclasses import replace

import gpxpy
import openpyxl
import pytest

from cvrptw import ReadOptions, check, read_day, read_routes, replan
from cvrptw.files.day import Files, Reading
from cvrptw.files.source import Source
from cvrptw.model.units import MINUTE
from cvrptw.reports.data import day_files
from cvrptw.reports.data.spreadsheet import as_csv, as_xlsx, file_names
from cvrptw.reports.exports import exported
from cvrptw.wording import LANGUAGES, speaking
from tests.days import HOSTILE_NAMES, at, day_of, hostile_day, random_day, stop, van

HOSTILE = check(hostile_day(), {"<b>../=van 1": [f"S{n}" for n in range(len(HOSTILE_NAMES))]})


def rows(plan, name="routes.csv"):
    return list(csv.DictReader(exported(plan, "csv")[name].decode().splitlines()))


def test_a_sheet_has_the_times_and_loads_of_each_stop():
    day = day_of(stop("A", "09:00-09:10", kg=12.5, parcels=2), stop("B", "10:00-11:00"), stop("C", kg=2000))
    plan = check(day, {"van 1": ["A", "B"]})
    wanted = ("activity", "stop", "travel_min", "arrival", "wait_min", "service_min", "departure", "window", "load_kg")
    assert [" ".join(row[name] or "." for name in wanted) for row in rows(plan)] == [
        "depart D . . . . 09:00 . 22.5",
        "delivery A 10 09:10 0 5 09:15 09:00-09:10 10",
        "delivery B 10 09:25 35 5 10:05 10:00-11:00 0",
        "return D 10 10:15 . . . . .",
        "unserved C . . . . . any time .",
    ]
    assert "weighs 2,000 kg" in rows(plan, "unserved.csv")[0]["remarks"]
    with speaking("it"):
        italian = exported(plan, "csv")["route-van-1.csv"]
    assert italian.startswith(b"\xef\xbb\xbfvehicle;") and b";12,5;2;" in italian


def test_sheets_carry_labels_broken_rules_breaks_and_reloads(published, courier_plan):
    sheet = rows(published)
    assert all("illustrative" in row["remarks"] for row in sheet if row["activity"] == "depart")
    assert [row["stop"] for row in sheet if "BREAKS A RULE" in row["remarks"]] == ["13"]
    assert {"break", "collection"} <= {row["activity"] for row in rows(courier_plan)}
    reloading = check(day_of(stop("A"), stop("B")), {"van 1": list("ADB")})
    assert [row["activity"] for row in rows(reloading)][1:4] == ["delivery", "reload", "delivery"]


@pytest.mark.parametrize("for_people", [False, True])
@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_a_sheet_reads_back_as_the_same_routes(kind, language, for_people, courier_plan):
    namesakes = day_of(stop("A"), stop("B"), fleet=[van(), van(name="Furgone")])
    for plan in (
        courier_plan,
        HOSTILE,
        check(day_of(stop("007"), stop("-1"), stop("X")), {"van 1": ["007", "D", "-1"]}),
        check(namesakes, {"van 1": ["A"], "Furgone 1": ["B"]}),
    ):
        with speaking(language):
            content = exported(plan, kind, for_people=for_people)[f"routes.{kind}"]
        assert check(plan.day, read_routes(Source("sheet", content), plan.day)).orders == plan.orders


def test_in_italian_programs_get_codes_and_people_get_words():
    day = day_of(stop("A", vehicle="van 1"), stop("B", kind="collection"), stop("C", kg=2000))
    plan = check(day, {"van 1": list("ADB")})

    def shown(for_people):
        with speaking("it"):
            text = exported(plan, "csv", for_people=for_people)["routes.csv"].decode("utf-8-sig")
            book = openpyxl.load_workbook(io.BytesIO(exported(plan, "xlsx", for_people=for_people)["routes.xlsx"]))
        sheet = list(csv.DictReader(text.splitlines(), delimiter=";"))
        assert list(sheet[0]) == list(next(book.worksheets[0].values))
        assert (list(sheet[0]) == list(rows(plan)[0])) != for_people
        sheet = [dict(zip(rows(plan)[0], row.values(), strict=True)) for row in sheet]
        assert "pesa 2.000 kg" in sheet[-1]["remarks"]
        return [
            ", ".join(row["activity"] for row in sheet),
            (sheet[1]["vehicle"], sheet[1]["pinned_to"]),
            book.sheetnames,
            next(book.worksheets[0].values)[:4],
        ]

    assert shown(for_people=False) == [
        "depart, delivery, reload, collection, return, unserved",
        ("van 1", "van 1"),
        ["van 1", "not served"],
        ("vehicle", "sequence", "activity", "stop"),
    ]
    assert shown(for_people=True) == [
        "partenza, consegna, ricarico, ritiro, rientro, non servita",
        ("furgone 1", "furgone 1"),
        ["furgone 1", "Non servite"],
        ("Mezzo", "N. tappa", "Attività", "Tappa"),
    ]


def test_italian_gpx_is_worded_and_geojson_keeps_its_codes(published):
    with speaking("it"):
        route = gpxpy.parse(exported(published, "gpx")["routes.gpx"].decode()).routes[0]
        line = json.loads(exported(published, "geojson")["routes.geojson"])["features"][1]
    assert route.points[1].name.endswith("(posizione illustrativa)") and route.points[1].description.startswith(
        "arrivo "
    )
    assert (route.name, line["properties"]["vehicle"]) == ("furgone 1", "van 1")


def test_text_stays_text_in_every_file():
    names = [row["name"] for row in rows(HOSTILE)][1:-1]
    assert names == [f"'{name}" if name == "=1+1" else name for name in HOSTILE_NAMES]
    assert rows(HOSTILE)[1]["phone"] == "'+39 081 555 0100"
    (sheet,) = openpyxl.load_workbook(io.BytesIO(exported(HOSTILE, "xlsx")["routes.xlsx"]))
    cells = [cell for row in sheet.iter_rows() for cell in row]
    assert {*HOSTILE_NAMES, "+39 081 555 0100"} <= {cell.value for cell in cells if cell.data_type == "s"}
    assert not any(cell.data_type == "f" for cell in cells)
    (route,) = gpxpy.parse(exported(HOSTILE, "gpx")["routes.gpx"].decode()).routes
    assert [point.name for point in route.points[1:-1]] == [f"{n}. {name}" for n, name in enumerate(HOSTILE_NAMES, 1)]
    assert list(exported(HOSTILE, "csv")) == ["route-b-van-1.csv", "routes.csv"]
    assert len(set(file_names(["a/b", "a b", "A-B"]).values())) == 3


def test_geojson_is_longitude_first_and_labelled(published):
    collection = json.loads(exported(published, "geojson")["routes.geojson"])
    lines = [f["geometry"]["coordinates"] for f in collection["features"] if f["geometry"]["type"] == "LineString"]
    assert len(lines) == 3 and lines[0][0] == lines[0][-1] == [14.43703, 40.92962]
    assert "The coordinates are illustrative." in collection["labels"]


def assert_survives_a_workbook(plan):
    workbook = Source("day.xlsx", day_files.day_workbook(plan.day, plan))
    day = read_day(workbook)
    read = Reading(Files(deliveries=workbook), ReadOptions()).plan(day)
    assert day.same_inputs(plan.day) and (read.routes, read.day.labels) == (plan.routes, plan.day.labels)


@pytest.mark.parametrize("seed", range(20))
def test_a_random_day_survives_a_workbook(seed):
    day = random_day(seed, courier=True)
    assert_survives_a_workbook(check(day, {"van 1": [stop.id for stop in day.stops[1:]]}))


def test_samples_hostile_names_replans_and_large_matrices_survive_a_workbook(courier_plan, published, monkeypatch):
    for plan in (HOSTILE, courier_plan, replan(published, at("11:00"), late={"van 1": 9 * MINUTE}, time_limit=0.05)):
        assert_survives_a_workbook(plan)
    monkeypatch.setattr(day_files, "MOST_PLACES_IN_CELLS", 10)
    assert_survives_a_workbook(replace(published, day=replace(published.day, estimated=frozenset(["2"]))))


def test_the_templates_are_a_day():
    separate = read_day(*(Source(name, as_csv(table)) for name, table in day_files.templates().items()))
    together = read_day(Source("day.xlsx", as_xlsx(day_files.templates().items())))
    assert separate.same_inputs(together) and (len(together.stops), len(together.vehicles), together.warnings) == (
        2,
        4,
        (),
    )
