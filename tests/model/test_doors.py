import pytest

from cvrptw.model import Stop
from cvrptw.model.address import address_key
from cvrptw.model.doors import ByDoor, is_same_door, shared_keys
from cvrptw.model.words import folded

ONE_KEY = [
    ("Via Roma 12, Pompei", "V. Roma, 12 - Pompei (NA)"),
    ("Via Roma 12, Pompei", "VIA ROMA N. 12 int. 3 scala B, 80045 POMPEI NA, Italia"),
    ("Via Roma 12, Pompei", "Pompei (NA), v. Roma nº12"),
    ("Via Roma 12, Pompei", "80045 Pompei - Via Roma n°12"),
    ("Corso Italia 75, Piano di Sorrento", "C.so Italia 75 Piano di Sorrento"),
    ("Piazza San Marco 2/A, Sant'Agnello", "P.zza S. Marco 2a, S. Agnello"),
    ("Via IV Novembre 48, Castellammare di Stabia", "Via 4 Novembre, 48 C/mare di Stabia"),
    ("Via Roma 10 rosso, Firenze", "Via Roma 10/R Firenze"),
    ("Via Roma 10 nero, Firenze", "Via Roma 10 Firenze"),
    ("Gragnano", "80054 Gragnano (NA)"),
    ("Via Roma snc, Gragnano", "Via Roma, 80054 Gragnano (NA)"),
]
ONE_DOOR = [
    ("Via Giuseppe Verdi 10, Pompei", "VIA G. VERDI, 10 - POMPEI"),
    ("Via Verdi 10, Pompei", "VIA G. VERDI, 10 - POMPEI"),
    ("Via Verdi Giuseppe 10, Pompei", "Via G. Verdi 10, Pompei"),
    ("Via Alcide De Gasperi 5, Pompei", "Via Degasperi 5, Pompei"),
    ("Via Santa Lucia 5, Pompei", "Via S. Lucia 5, Pompei"),
    ("12, Via Roma, Pompei", "Via Roma 12, Pompei"),
]
TWO_DOORS = [
    ("Via Roma 10, Pompei", "Via Roma 10/A, Pompei"),
    ("Via Roma 10, Pompei", "Via Roma 10/S, Pompei"),
    ("Via Roma 10, Pompei", "Via Roma 10 bis, Pompei"),
    ("Via Roma 10, Firenze", "Via Roma 10r, Firenze"),
    ("Via Roma 1/2, Pompei", "Via Roma 12, Pompei"),
    ("Via Roma 10, Pompei", "Vico Roma 10, Pompei"),
    ("Via Roma 10, Pompei", "Via Roma 10, Scafati"),
    ("Via Roma 10, Pompei", "Via Roma 10"),
    ("Via Roma 10, 80045", "Via Roma 10, 84018"),
    ("Via Roma 10, Castro (LE)", "Via Roma 10, Castro (BG)"),
    ("Via Roma 10, San Benedetto Po", "Via Roma 10, San Benedetto"),
    ("Via G. Verdi 10, Pompei", "Via A. Verdi 10, Pompei"),
    ("Via Annibale Carracci 1, Bologna", "Via Agostino Carracci 1, Bologna"),
    ("Via Santa Rosa 1, Napoli", "Via Salvatore Rosa 1, Napoli"),
    ("Via San Marco 1, Pompei", "Via Marco 1, Pompei"),
    ("Via Monte Rosa 1, Pompei", "Via Monte 1, Pompei"),
    ("Via Umberto I 10, Pompei", "Via Umberto II 10, Pompei"),
    ("SS 145 km 12, Pompei", "SS 145 km 15, Pompei"),
    ("Via Roma 10 palazzina A, Pompei", "Via Roma 10 palazzina B, Pompei"),
    ("80045", "84018"),
]


@pytest.mark.parametrize(("one", "other"), ONE_KEY)
def test_spellings_of_one_address_have_one_key(one, other):
    assert address_key(one) == address_key(other)


@pytest.mark.parametrize(("one", "other"), ONE_DOOR)
def test_a_shorter_name_finds_the_fuller_one_and_the_reverse(one, other):
    assert is_same_door(one, other)
    assert address_key(other) in ByDoor({address_key(one): 1}) and address_key(one) in ByDoor({address_key(other): 1})


@pytest.mark.parametrize(("one", "other"), TWO_DOORS)
def test_two_houses_never_merge(one, other):
    assert not is_same_door(one, other)
    assert address_key(other) not in ByDoor({address_key(one): 1})


def test_a_name_that_fits_two_streets_joins_neither():
    addresses = [f"Via {name} Verdi 10, Pompei" for name in ("G.", "Giuseppe", "A.", "")]
    initial, full, other, bare = shared_keys(addresses).values()
    assert initial == full and len({full, other, bare}) == 3
    assert bare not in ByDoor({full: 1, other: 2})


def test_a_key_of_any_format_reads_as_its_address():
    for address in (each for pair in ONE_KEY + ONE_DOOR + TWO_DOORS for each in pair):
        assert address_key(folded(address)) == address_key(address)
        assert is_same_door(address_key(address), address)


def test_only_a_street_with_a_number_is_a_house():
    houses = ["Via Roma 12, Pompei", "Loc. Pianacci 7a", "Via 4 Novembre 48", "4 bis av. Leclerc, Nice"]
    others = ["", "80045 Pompei", "Via Roma snc, Pompei", "Via 4 Novembre, Pompei", "SS 145, Pompei", "SS 18 km 3"]
    assert [each for each in houses + others if Stop(id="A", address=each).is_at_a_house] == houses
