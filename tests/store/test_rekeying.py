import msgspec

from cvrptw.files.day import Files, Reading
from cvrptw.files.options import ReadOptions
from cvrptw.folders import home
from cvrptw.model import Position, Window
from cvrptw.model.customer import Customer
from cvrptw.records.doors import Door
from cvrptw.roads.sources import Roads
from cvrptw.store import Store, database
from cvrptw.store.store import usual_path
from tests.days import file

LIST = """id;type;name;address;lat;lon
D;depot;;;40.7;14.5
A;;Bar;Corso Italia 75, Sorrento;;
B;;Forno;VIA G. VERDI, 10 - Pompei (NA);;
C;;Edicola;Via Roma 10/A, Pompei;;
E;;Hotel;Gragnano (NA);;
"""


def test_doors_of_format_4_are_found_under_any_spelling(monkeypatch):
    hours = (Window(36000, 39600),)
    forno = Customer(name="Forno", address="Via Giuseppe Verdi 10, Pompei", windows=hours)
    twin = Customer(name="Forno", address="V. Giuseppe Verdi 10, Pompei", notes="Ring")
    old = {
        "c so italia 75 80067 sorrento na": Door(position=Position(40.61, 14.4), is_corrected=True),
        "corso italia 75 sorrento": Door(position=Position(40.0, 14.0)),
        "via giuseppe verdi 10 pompei": Door(position=Position(40.62, 14.4), customers={"one": forno}),
        "v giuseppe verdi 10 pompei": Door(customers={"other": twin}),
        "edicola|via roma 10a pompei": Door(position=Position(40.63, 14.4)),
        "hotel|gragnano": Door(position=Position(40.64, 14.4)),
    }
    home().mkdir(parents=True, exist_ok=True)
    with monkeypatch.context() as format_4:
        format_4.setattr(database, "MIGRATIONS", database.MIGRATIONS[:4])
        with database.migration(usual_path()) as (made, _found):
            made.executemany(
                "INSERT INTO doors VALUES (?, ?)", zip(old, map(msgspec.json.encode, old.values()), strict=True)
            )
    kept = Store().doors
    reading = Reading(Files(deliveries=file(LIST)), ReadOptions(), customers=kept.customers())
    day = reading.day(Roads(address_book=kept.positions))
    assert [stop.position.lat for stop in day.stops] == [40.61, 40.62, 40.63, 40.64]
    assert (day.stop("B").windows, day.stop("B").notes) == (hours, "Ring")
