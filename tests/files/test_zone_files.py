import json

import pytest

from cvrptw import InputError, read_day
from cvrptw.files.day import Files, Reading, read_sample
from cvrptw.files.options import ReadOptions
from cvrptw.files.samples import PENINSULA_ZONES
from cvrptw.files.source import Source
from cvrptw.files.zones import read_zones
from cvrptw.model.customer import Customer
from cvrptw.reports.data.day_files import day_workbook
from cvrptw.roads.sources import Roads
from tests.days import file, windows

LIST = "id,type,town,lat,lon\nD,depot,Pompei,40.75,14.5\nA,delivery,Sorrento,40.626,14.374\n"
SQUARE = [[14.37, 40.62], [14.38, 40.62], [14.38, 40.63], [14.37, 40.63], [14.37, 40.62]]


def one_zone(text):
    read = read_zones(file(text, "zones.csv"))
    assert not read.warnings
    return read.zones[0]


def geojson(*features):
    return json.dumps({"type": "FeatureCollection", "features": features})


def feature(corners=SQUARE, **properties):
    return {"type": "Feature", "properties": properties, "geometry": {"type": "Polygon", "coordinates": [corners]}}


def day_with(zones, deliveries=LIST, fleet=None):
    return read_day(file(deliveries), fleet=fleet and file(fleet, "fleet.csv"), zones=file(zones, "zones.csv"))


def test_italian_headers_and_words_give_the_same_zone():
    english = "name,towns,hours,closed_to,days,driver,substitute,parking_min\n"
    english += 'Z,"Agerola, Pimonte","07:00-09:00, 14:00-16:00",pickup,"Wed, Fri",Ada,Bruno,4'
    italian = "Zona;Comuni;Orario di accesso;Vietata a;Giorni;Autista;Sostituto;Parcheggio (min)\n"
    italian += "Z;Agerola e Pimonte;dalle 7 alle 9 e 2-4;pickup;mercoledì e ven.;Ada;Bruno;4"
    assert one_zone(italian) == one_zone(english)
    assert (one_zone(english).hours, one_zone(english).parking) == (windows("07:00-09:00", "14:00-16:00"), 240)


@pytest.mark.parametrize(
    ("text", "days"),
    [
        ("lun-mer", {0, 1, 2}),
        ("lun-mer-ven", {0, 2, 4}),
        ("dal martedì al giovedì", {1, 2, 3}),
        ("Tues & Thurs", {1, 3}),
        ("Mondays", {0}),
        ("MA/GI", {1, 3}),
        ("Sat-Mon", {5, 6, 0}),
        ("lun-mar, gio-ven", {0, 1, 3, 4}),
        ("tutti tranne sabato e domenica", {0, 1, 2, 3, 4}),
        ("tutti i giorni", set()),
    ],
)
def test_weekdays_are_read_as_people_type_them(text, days):
    assert one_zone(f"Zona;Giorni\nZ;{text}").days == days


@pytest.mark.parametrize(
    ("text", "spells"),
    [("entro le 10", ["00:00-10:00"]), ("20:00-10:00", ["20:00-34:00"]), ("7.30-9.30", ["07:30-09:30"]), ("0-24", [])],
)
def test_access_hours_are_read_as_people_type_them(text, spells):
    assert one_zone(f"Zona;Orario\nZ;{text}").hours == windows(*spells)


def test_hours_may_be_two_columns_and_a_zone_may_take_a_row_for_each_town():
    zone = one_zone("Zona;Comune;Dalle;Alle\nZ;Agerola;7:00;9:00\nZ;Pimonte;7:00;9:00")
    assert (zone.towns, zone.hours) == (("Agerola", "Pimonte"), windows("07:00-09:00"))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("name,hours\nY,7-9\nZ,presto", ["zones.csv", "row 3", "hours", "presto"]),
        ("name,hours\nZ,9", ["row 2", "access hours"]),
        ("name,hours\nZ,11:00-09:00", ["row 2", "11:00"]),
        ("name,hours\nZ,7-8 10-11 14-15", ["row 2", "more than two"]),
        ("name,days\nZ,Wed Fry", ["row 2", "Wed Fry"]),
        ("name,parking_min\nZ,-3", ["row 2", "-3"]),
        ("name,hours\n,7-9", ["row 2", "needs a name"]),
        ("name,hours\nZ,7-9\nz,8-10", ["row 3", "other rules"]),
        ("colour,size\nred,3", ["name or towns"]),
        ('{"type": "FeatureCollection",\n"features": [', ["row 2", "GeoJSON"]),
        (geojson(feature(), {"geometry": {"type": "Point", "coordinates": [14, 40]}}), ["feature 2", "no outline"]),
        (geojson(feature([[450000, 4500000], [450100, 4500000], [450100, 4500100]])), ["feature 1", "WGS 84"]),
        (geojson(feature(orario="mai")), ["feature 1", "orario", "mai"]),
    ],
)
def test_a_fault_is_named_with_its_place(text, words):
    with pytest.raises(InputError) as raised:
        read_zones(file(text, "zones.csv"))
    assert [word for word in words if word not in str(raised.value)] == []


@pytest.mark.parametrize(
    ("zones", "words"),
    [
        ("name,towns\nZ,Sorento", ["zones.csv", "row 2", "Sorento", "Is it Sorrento?"]),
        ("name,towns,closed_to\nZ,Sorrento,lorry", ["row 2", "lorry", "van, pickup"]),
        ("name,towns,driver\nZ,Sorrento,Ada", ["row 2", "Ada"]),
        ("name,towns,when\nZ,Sorrento,x", ["not used: when"]),
        ("name,hours\nZ,7-9", ["no stop names it"]),
        (geojson(feature([corner[::-1] for corner in SQUARE])), ["swapped"]),
    ],
)
def test_what_a_zone_names_in_vain_gets_a_warning(zones, words):
    (warning,) = day_with(zones).warnings
    assert [word for word in words if word not in str(warning)] == []


def test_types_and_drivers_are_spelt_as_the_fleet_does():
    fleet = "name,count,driver\nvan,1,Ada Rossi\npickup,1,Bruno"
    day = day_with("Zona;Comuni;Vietata a;Autista;Sostituto\nZ;Sorrento;Furgoni e pick-up;ada;pickup 1", fleet=fleet)
    assert not day.warnings and day.zones[0].closed_to == {"van", "pickup"}
    assert day.named_drivers(day.stop("A")) == ("Ada Rossi", "Bruno")


def test_an_outline_takes_lists_and_ignores_how_it_was_drawn():
    day = day_with(geojson(feature(Nome="Centro", giorni=["mer", "ven"], fill="#f00", parking_min=3)))
    (zone,) = day.zones_of(day.stop("A"))
    assert (zone.name, zone.days, zone.parking, day.warnings) == ("Centro", {2, 4}, 180, ())


def test_the_sample_is_labelled_and_its_workbook_keeps_its_zones():
    day = read_sample(PENINSULA_ZONES)
    assert not day.warnings
    assert [sum(zone in day.zones_of(stop) for stop in day.stops) for zone in day.zones] == [5, 12]
    again = read_day(Source("day.xlsx", day_workbook(day)))
    assert again.zones == day.zones and any("zones are made up" in label for label in again.labels)


@pytest.mark.parametrize("header", ["zone", "Zona", "Zona di consegna"])
def test_a_zone_cell_puts_a_stop_in_its_zones_and_one_that_names_none_gets_a_warning(header):
    rows = f"id;type;town;{header}\nD;depot;Pompei;\nA;delivery;Sorrento;CENTRO, Mercato\nB;delivery;Meta;Centor"
    day = day_with("name,hours\nCentro,7-9\nMercato,8-10", rows)
    assert day.access(day.stop("A")) == windows("08:00-09:00")
    assert list(map(str, day.warnings)) == ['No zone is called "Centor", which the list gives for B.']


def with_door_hours(listed, *remembered):
    customer = Customer(name="Bar Blu", address="Sorrento", windows=windows(*remembered))
    rows = f"id;type;name;town;window\nD;depot;;Pompei;6-20\nA;delivery;Bar Blu;Sorrento;{listed}"
    return Reading(Files(deliveries=file(rows)), ReadOptions(), customers={customer.key: customer}).day(Roads())


def test_a_doors_hours_hold_together_with_the_lists_window():
    day = with_door_hours("entro le 13", "07:00-09:00")
    assert day.stop("A").windows == windows("07:00-09:00") and day.stop("A").remembered == {"windows"}
    assert not with_door_hours("8:00-8:30", "07:00-09:00").stop("A").remembered


def test_three_pieces_of_a_doors_hours_survive_an_export():
    day = with_door_hours("8-12 e 14-18", "07:00-09:00", "11:00-15:00")
    again = read_day(Source("day.xlsx", day_workbook(day)))
    assert day.stop("A").windows == again.stop("A").windows == windows("08:00-09:00", "11:00-12:00", "14:00-15:00")


@pytest.mark.parametrize("listed", ["10:00-12:00", "09:00-12:00"])
def test_where_they_never_meet_the_list_holds_and_a_warning_says_so(listed):
    day = with_door_hours(listed, "07:00-09:00")
    assert day.stop("A").windows == windows(listed)
    assert [warning.row for warning in day.warnings if "remembered hours are 07:00–09:00" in warning.cause] == [3]


@pytest.mark.parametrize("header", ["zone", "Zone", "Zona"])
def test_a_column_of_zones_that_are_towns_still_places_a_list_with_no_other_address(header):
    day = read_day(file(f"Customer,{header},Weight\nDepot,Pompei,\nBar,Sorrento,4\nHotel,Meta,5"))
    assert [stop.address for stop in day.stops] == ["Sorrento", "Meta"]


def test_a_zone_called_somma_is_no_row_of_totals():
    assert one_zone("Zona;Orario\nSomma;7-9").name == "Somma"


@pytest.mark.parametrize("total", ["Totale;;;300", "TOTALE ZONE;2 comuni;;", ";Total;;12"])
def test_a_row_of_totals_is_no_zone(total):
    text = f"Zona;Comuni;Orario;Parcheggio\nSomma Vesuviana;;;5\nTotal park;;7-9;\n{total}\n"
    read = read_zones(file(text, "zones.csv"))
    assert [zone.name for zone in read.zones] == ["Somma Vesuviana", "Total park"]
    assert [(each.row, each.fact.kind) for each in read.warnings] == [(4, "sum-left-out")]


@pytest.mark.parametrize(
    ("corners", "named"),
    [(SQUARE, "Hotel, Bar"), ([[14.0, 40.0], [15.5, 40.0], [15.5, 40.9], [14.0, 40.9], [14.0, 40.0]], "Forno")],
)
def test_only_a_town_near_an_outlines_edge_may_be_on_its_wrong_side(corners, named):
    towns = "name,type,town\nD,depot,Pompei\nHotel,,Sorrento\nBar,,Sant'Agnello\nForno,,Saviano\nLido,,Positano\n"
    (doubt,) = [text for text in map(str, day_with(geojson(feature(corners)), towns).warnings) if "outline" in text]
    assert doubt.endswith(f"wrongly: {named}.")
