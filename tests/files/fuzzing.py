"""Spoils good files and addresses at random. Whatever comes of it must give a day or an InputError.

    python -m tests.files.fuzzing FIRST_SEED COUNT

prints each seed that gives anything else, or passes the caps on time and memory, and then exits with 1.
"""

import csv
import datetime
import io
import random
import re
import resource
import signal
import sys
import tempfile
import traceback
import zipfile
from contextlib import suppress
from functools import cache
from pathlib import Path

import msgspec
import openpyxl
import xlwt

from cvrptw import InputError, ReadOptions, check, read_routes
from cvrptw.columns import STOP_FIELDS, VEHICLE_FIELDS
from cvrptw.files.day import Files, Reading
from cvrptw.files.read import reading_of
from cvrptw.files.source import Source
from cvrptw.files.zones import with_zones
from cvrptw.model import Position, Stop
from cvrptw.model.towns import town_of, town_slip
from cvrptw.reports.data.day_files import day_workbook
from cvrptw.reports.sheets.route_sheets import records_with_progress, sheet_csv
from cvrptw.roads.addresses import is_respelling
from cvrptw.roads.sources import Roads, book_key
from cvrptw.store import Store
from cvrptw.store.restoring import restore
from cvrptw.ui.state.tab import Tab
from cvrptw.wording import LANGUAGES, speaking
from tests.cases.test_cases import CASES, arguments_for
from tests.files.dialects import Dialect, plain_day
from tests.files.test_instances import NODES
from tests.files.test_workbooks import ods, ods_cell, saved, zipped
from tests.plans import eventful_plan, wide_plan
from tests.roads.test_streets import DEPOT, REGISTER, indexed
from tests.store.test_store import FORMAT_1

MOST_SECONDS = 10
"""Of processor time, for one input. A usual one takes a hundredth of a second."""
MOST_BYTES = 4 * 2**30
FOLDER = tempfile.TemporaryDirectory()
ODD_WORDS = """
    0 -1 -0 1e308 1e999 1e-320 nan inf 2147483648 99999999999 9223372036854775808 0.0001 1.234 1,5 1e9 5e12
    ² ½ ٣ ① \uff12 1² ß İ ǅ \u0301 \u200b \ufeff \u202e 😀 # ## {} {0} % \\ ( [ * =1+1 #N/A - / . , ; : ' " @ |
    24:00 99:99 00:00 23-1 9-9 9999:00 12am 31/02/2026 0000-00-00 9999-12-31T23:59 PT1H 1h 90° 181 -91 0,0
    depot home ritiro last si no mattina chiuso dalle entro tra e o kg t m3 km € x snc n. km. via piazza
"""
ODD_TEXTS = [
    *ODD_WORDS.split(),
    *("", " ", "\0", "\n", "\r", "\t", "9" * 400, "9" * 5000, "1." + "1" * 5000, "1:" * 999, "1 " * 999, "a" * 20_000),
    *("via " * 999, "9-12 " * 400, "1," * 999, " " * 9999, "(" * 999, "1h" + "9" * 400, "9" * 400 + "h", "-" * 999),
]
ODD_VALUES = [
    *(True, 0, -1, 0.5, 1e-9, 1e15, 1e300, -1e300, 2958466),
    *(datetime.time(), datetime.timedelta(days=-1), datetime.timedelta(days=999), datetime.date(1900, 1, 1)),
    datetime.datetime(9999, 12, 31, 23, 59),
]
ADDRESSES = [
    "VIA G. GARIBALDI, 12 B - 47001 VALDORO (RN)",
    "Bar Centrale, via IV Novembre n. 48/a int. 3, c/o Rossi, Valdoro",
    "S.S. 16 km 12,500, loc. Pianacci 7",
    "Corso De Gasperi 5-7 angolo Via Milano, 80045 Pompei NA, Italia",
    "4bis Avenue du Général Leclerc",
]
INSTANCES = [
    f"NAME: t\nTYPE: VRPTW\nDIMENSION: 3\nVEHICLES: 3\nCAPACITY: 9\nSERVICE_TIME: 2\n{NODES}"
    "TIME_WINDOW_SECTION\n1 0 99\n2 0 50\n3 5 60\nVEHICLES_DEPOT_SECTION\n1 1\n2 1\n3 1\nDEPOT_SECTION\n1\nEOF\n",
    "C1\n\nVEHICLE\nNUMBER CAPACITY\n 2 20\n\nCUSTOMER\nCUST NO. XCOORD. YCOORD. DEMAND READY TIME DUE DATE "
    "SERVICE TIME\n\n0 0 0 0 0 200 0\n1 3 4 6 0 90 10\n2 6 8 6 0 90 10\n",
    "2\t20\t1\n0\t0\t0\t0\t0\t200\t0\t0\t0\n1\t3\t4\t-6\t0\t90\t10\t2\t0\n2\t6\t8\t6\t0\t90\t10\t0\t1\n",
]


def spoilt_text(draw, text, between=r"([,;\t\n])"):
    """With a few of its pieces replaced, added to, swapped, doubled or dropped."""
    pieces = re.split(draw.choice([between, between, r"(\W)", r"(\n)"]), text)
    for _ in range(draw.choice([1, 1, 2, 4])):
        at, other = (draw.randrange(0, len(pieces), 2) for _ in range(2))
        odd = draw.choice(ODD_TEXTS)
        old = pieces[at]
        pieces[at] = draw.choice([odd, odd, odd, old + odd, f"{odd} {old}", pieces[other], f"{old}\n{old}", ""])
    return "".join(pieces)


def spoilt_bytes(draw, content):
    for _ in range(draw.choice([1, 2, 8])):
        at = draw.randrange(len(content) + 1)
        new = draw.randbytes(draw.choice([1, 1, 4]))
        content = content[:at] + draw.choice([new + content[at + len(new) :]] * 6 + [new + content[at:], b""])
    return content


def spoilt_archive(draw, source):
    """One part has other text in its cells, other values in its attributes, or other bytes."""
    with zipfile.ZipFile(io.BytesIO(source.content)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    name = draw.choice([name for name in parts if re.search("sheet|content|tring|workbook|styles", name)])
    text = parts[name].decode()
    if values := list(re.finditer(draw.choice([r"(?<=>)[^<]+", r"(?<=>)[^<]+", r'(?<==")[^"]*']), text)):
        found = draw.choice(values)
        text = text[: found.start()] + spoilt_text(draw, found[0], r"([,:\[\]{}])") + text[found.end() :]
    parts[name] = spoilt_bytes(draw, parts[name]) if draw.random() < 0.1 else text.encode()
    return zipped(source.name, parts)


def as_workbook(draw, source):
    """The same cells, but for one that holds something other than text."""
    rows = [re.split("[,;\t]", line) for line in source.content.decode(errors="ignore").splitlines()]
    rows = [[re.sub("[\0-\x1f]", "", cell) for cell in row] for row in rows]
    kind = draw.choice(["xlsx", "xlsx", "ods", "xls"])
    if kind == "ods":
        row_of = '<table:table-row table:number-rows-repeated="1">{}</table:table-row>'.format
        attributes = 'office:value-type="string" table:number-columns-repeated="1" table:number-rows-spanned="1"'
        return spoilt_archive(draw, ods("".join(row_of("".join(ods_cell(c, attributes) for c in r)) for r in rows)))
    if kind == "xls":
        sheet = (book := xlwt.Workbook()).add_sheet("a")
        for number, row in enumerate(rows):
            for column, cell in enumerate(row):
                sheet.write(number, column, cell)
        return Source("book.xls", spoilt_bytes(draw, saved(book, "").content))
    row = draw.choice(rows)
    row[draw.randrange(len(row))] = draw.choice(ODD_VALUES)
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    return spoilt_archive(draw, saved(book, "book.xlsx")) if draw.random() < 0.5 else saved(book, "book.xlsx")


def spoilt_file(draw, source):
    how = draw.random()
    if source.content.startswith(b"PK"):
        return spoilt_archive(draw, source) if how < 0.9 else Source(source.name, spoilt_bytes(draw, source.content))
    if how < 0.15:
        return Source(source.name, spoilt_bytes(draw, source.content))
    if how < 0.3:
        return as_workbook(draw, source)
    text = spoilt_text(draw, source.content.decode(errors="ignore"))
    return Source(source.name, text.encode(draw.choice(["utf-8"] * 8 + ["utf-16", "cp1252"]), "replace"))


@cache
def files_of_the_cases():
    found = []
    for case in CASES.values():
        paths = [each for each in arguments_for(case, Path(FOLDER.name)) if isinstance(each, Path)]
        found.append({path.stem: Source(path.name, path.read_bytes()) for path in paths})
    return found


@cache
def plans():
    return wide_plan(), eventful_plan()


@cache
def exported_days():
    released = sorted((Path(__file__).parents[1] / "promises" / "stored").glob("*.xlsx"))
    return [*(day_workbook(plan.day, plan) for plan in plans()), *(path.read_bytes() for path in released[1:])]


@cache
def streets():
    return indexed(Path(FOLDER.name))


def say(things):
    for language in LANGUAGES:
        with speaking(language):
            list(map(str, things))


def read(draw, files):
    """The day must also be one that can be timed, worded and saved."""
    files = dict(files)
    zones = files.pop("zones", None)
    more_lists = [files.pop(name) for name in list(files) if name not in Files.__dataclass_fields__]
    if more_lists:
        day = reading_of(Files(**files), more_lists, ReadOptions()).day(Roads())
    else:
        reading = Reading(Files(**files), ReadOptions(), lenient=draw.random() < 0.5)
        day = reading.day(Roads())
        reading.plan(day)
    day = with_zones(day, zones, ReadOptions()) if zones else day
    plan = check(day, {name: [stop.id for stop in day.stops[:5]] for name in list(day.vehicles)[:1]})
    say([*day.warnings, *(each.fact for each in (*plan.violations, *plan.unserved))])
    msgspec.json.encode((day.places, day.fleet, day.rules, day.warnings, day.left_out))


def lists(draw):
    if draw.random() < 0.7:
        files = dict(draw.choice(files_of_the_cases()))
    else:
        seed = draw.randrange(1000)
        files = dict(zip(("deliveries", "matrix", "fleet"), Dialect(seed).files(plain_day(seed)), strict=False))
    name = draw.choice([name for name, source in files.items() if source])
    read(draw, files | {name: spoilt_file(draw, files[name])})


def fields(draw):
    """A good list and fleet, one of them with a column or two of odd texts under headers that we know."""
    tables = {
        "deliveries": {"id": "D A B", "type": "depot delivery delivery", "lat": "40.7 40.8 40.9", "lon": "14 14 14"},
        "fleet": {"vehicle": "van", "capacity_kg": "900"},
    }
    tables = {name: {header: cells.split() for header, cells in table.items()} for name, table in tables.items()}
    name, known = draw.choice([("deliveries", STOP_FIELDS), ("fleet", VEHICLE_FIELDS)])
    rows = len(next(iter(tables[name].values())))
    for header in draw.sample(list(known), draw.choice([1, 1, 2])):
        cells = tables[name].setdefault(header, [""] * rows)
        cells[draw.randrange(rows)] = draw.choice(["", " ", "-"]).join(
            draw.choices(ODD_TEXTS, k=draw.choice([1, 1, 2]))
        )
    read(draw, {name: as_csv(name, table) for name, table in tables.items()})


def as_csv(name, columns):
    text = io.StringIO()
    csv.writer(text).writerows([columns, *zip(*columns.values(), strict=True)])
    return Source(f"{name}.csv", text.getvalue().encode())


def noise(draw):
    start = draw.choice([b"", b"", b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\xff\xfe", b"NAME: ", b"<html>", b"sep="])
    read(draw, {"deliveries": Source("noise", start + draw.randbytes(draw.choice([0, 3, 100, 5000])))})


def exports(draw):
    read(draw, {"deliveries": spoilt_file(draw, Source("day.xlsx", draw.choice(exported_days())))})


def instances(draw):
    read(draw, {"deliveries": Source("t.vrp", spoilt_text(draw, draw.choice(INSTANCES), r"(\s)").encode())})


def routes(draw):
    plan = draw.choice(plans())
    sheet = Source("routes.csv", sheet_csv(plan, records_with_progress(plan, for_people=True)))
    check(plan.day, read_routes(spoilt_file(draw, sheet), plan.day))


def addresses(draw):
    address = spoilt_text(draw, draw.choice(ADDRESSES), r"(\s)")
    streets().find(address, draw.choice([None, DEPOT]))
    town_of(address, None)
    town_slip(address, Position(40.75, 14.5))
    is_respelling(address, draw.choice([address + " ", *ADDRESSES]))
    book_key(Stop(id="A", address=address))


def registers(draw):
    source = spoilt_file(draw, Source("register.csv", REGISTER.encode()))
    if draw.random() < 0.4:
        source = Source("register.zip", spoilt_bytes(draw, zipped("", {"a.csv": source.content}).content))
    streets().add_register(io.BytesIO(source.content))
    streets().find("Via Milano 8/A, Valdoro")


def backups(draw):
    """Only bytes that are in use are changed. Each day that is restored must then open, with its latest plan."""
    content = bytearray(FORMAT_1.read_bytes())
    for at in draw.sample([at for at, byte in enumerate(content) if byte], draw.choice([1, 3])):
        content[at] = draw.randrange(256)
    with tempfile.TemporaryDirectory() as folder:
        store = Store(Path(folder) / "days.sqlite3")
        restore(store.backups, "backup", io.BytesIO(content))
        for entry in store.days():
            Tab.start(store, entry.id)


READERS = [
    *[lists] * 8,
    *[fields] * 12,
    noise,
    exports,
    instances,
    instances,
    routes,
    *[addresses] * 4,
    registers,
    backups,
]


def fuzz(seed):
    try:
        READERS[seed % len(READERS)](random.Random(seed))
    except InputError as error:
        say([error])


def main(first, count):
    """Running out of time is a KeyboardInterrupt, since that is all that the reader of workbooks lets through."""
    for prepare in (files_of_the_cases, exported_days, streets):
        prepare()
    with suppress(ValueError):
        resource.setrlimit(resource.RLIMIT_DATA, (MOST_BYTES, MOST_BYTES))
    signal.signal(signal.SIGPROF, signal.default_int_handler)
    faults = 0
    for seed in range(first, first + count):
        signal.setitimer(signal.ITIMER_PROF, MOST_SECONDS)
        try:
            fuzz(seed)
        except (Exception, KeyboardInterrupt) as error:
            if isinstance(error, KeyboardInterrupt) and signal.getitimer(signal.ITIMER_PROF)[0]:
                raise
            frames = traceback.extract_tb(error.__traceback__)
            place = next((each for each in reversed(frames) if "site-packages" not in each.filename), frames[-1])
            print(f"seed {seed}: {place.filename}:{place.lineno}: {repr(error)[:150]}", flush=True)
            faults += 1
    signal.setitimer(signal.ITIMER_PROF, 0)
    print(f"{count} inputs, {faults} faults")
    return faults


if __name__ == "__main__":
    sys.exit(bool(main(*map(int, sys.argv[1:]))))
