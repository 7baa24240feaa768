import random
from collections import Counter
from contextlib import suppress

import pytest

from cvrptw import InputError, ReadOptions, read_day, read_routes
from cvrptw.files.day import Files, Reading
from cvrptw.files.source import Source
from cvrptw.roads.sources import Roads
from tests.files.dialects import HEADERS, UNLISTED_HEADERS, Dialect, plain_day


@pytest.mark.parametrize("seed", range(250))
def test_a_random_day_in_a_random_dialect_reads_back_equal(seed):
    day = plain_day(seed)
    read = read_day(*Dialect(seed).files(day))
    assert (read.places, read.fleet) == (day.places, day.fleet)
    assert read.matrix.tolist() == day.matrix.tolist()


MIXED_HEADERS = {name: HEADERS[name] + UNLISTED_HEADERS[name] for name in HEADERS}
ATTRIBUTES = {
    "weight": "weight",
    "parcels": "parcels",
    "service": "service",
    "lat": "position",
    "lon": "position",
    "opens": "windows",
    "closes": "windows",
    "range": "windows",
}


def outcome(seed, headers):
    """Every value must be right, unless its column was named as unused."""
    day, dialect = plain_day(seed), Dialect(seed, headers)
    reading = Reading(
        Files(**dict(zip(("deliveries", "matrix", "fleet"), dialect.files(day), strict=False))), ReadOptions()
    )
    try:
        read = reading.day(Roads())
    except InputError:
        return "asks"
    said = " ".join(str(warning) for warning in read.warnings if warning.fact.kind.endswith("unused"))
    named = {
        ATTRIBUTES.get(name)
        for name, column in zip(dialect.fields, reading.columns, strict=True)
        if not column.field and column.header in said
    }
    assert read.matrix.tolist() == day.matrix.tolist(), seed
    for attribute in set(ATTRIBUTES.values()) - named:
        expected = [getattr(stop, attribute) for stop in day.stops]
        assert [getattr(stop, attribute) for stop in read.stops] == expected, (seed, attribute)
    return "names a column" if named - {None} else "right"


@pytest.mark.parametrize(
    ("headers", "least_right"),
    [(MIXED_HEADERS, 80), (UNLISTED_HEADERS, 30), (None, 0)],
    ids=["mixed", "unlisted", "none"],
)
def test_under_unlisted_headers_or_none_a_list_is_read_right_or_asks(headers, least_right):
    outcomes = Counter(outcome(seed, headers) for seed in range(150))
    assert outcomes["right"] >= least_right, outcomes


def mangled(draw, content):
    if draw.random() < 0.15:
        return draw.choice([b"", b"PK\x03\x04", b"\xff\xfe", b"DIMENSION: 3\n"]) + draw.randbytes(draw.randrange(300))
    content = bytearray(content)
    for _ in range(draw.randint(1, 6)):
        at = draw.randrange(len(content) + 1)
        pieces = [b"", b",", b";", b'"', b"\n", b"-", b"1e999", b"9" * 30, b"nan", b":", b"\xc2\xb2", draw.randbytes(2)]
        content[at : at + draw.choice([0, 1, 3, 40])] = draw.choice(pieces)
    return bytes(content)


@pytest.mark.parametrize("first_seed", range(0, 400, 200))
def test_arbitrary_bytes_give_a_day_or_our_input_error(first_seed):
    refused = 0
    for seed in range(first_seed, first_seed + 200):
        draw, day = random.Random(seed), plain_day(seed % 50)
        files = Dialect(seed).files(day)
        victim = draw.randrange(len(files))
        files[victim] = Source("mangled", mangled(draw, files[victim].content))
        try:
            read_day(*files)
        except InputError as error:
            refused += bool(str(error))
        with suppress(InputError):
            read_routes(Source("routes", mangled(draw, b"vehicle,stop,sequence\nvan 1,C1,1\nvan 2,C2,1\n")), day)
    assert 50 < refused < 200
