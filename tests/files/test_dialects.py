import random
from contextlib import suppress

import pytest

from cvrptw import InputError, read_day, read_routes
from cvrptw.files.source import Source
from tests.files.dialects import Dialect, plain_day


@pytest.mark.parametrize("seed", range(250))
def test_a_random_day_in_a_random_dialect_reads_back_equal(seed):
    day = plain_day(seed)
    read = read_day(*Dialect(seed).files(day))
    assert (read.places, read.fleet) == (day.places, day.fleet)
    assert read.matrix.tolist() == day.matrix.tolist()


def mangled(draw, content):
    if draw.random() < 0.15:
        return draw.choice([b"", b"PK\x03\x04", b"\xff\xfe", b"DIMENSION: 3\n"]) + draw.randbytes(draw.randrange(300))
    content = bytearray(content)
    for _ in range(draw.randint(1, 6)):
        at = draw.randrange(len(content) + 1)
        pieces = [b"", b",", b";", b'"', b"\n", b"-", b"1e999", b"9" * 30, b"nan", b":", b"\xc2\xb2", draw.randbytes(2)]
        content[at : at + draw.choice([0, 1, 3, 40])] = draw.choice(pieces)
    return bytes(content)


@pytest.mark.parametrize("first_seed", range(0, 1200, 200))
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
