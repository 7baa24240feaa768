import io
import zipfile

import pytest

from cvrptw import InputError
from cvrptw.model import Position
from cvrptw.roads.streets import StreetIndex, build_index
from tests.roads.two_towns import at, write_map

DEPOT = Position(*at(5, 0))
REGISTER = """CODICE_COMUNE;CODICE_ISTAT;ODONIMO;CIVICO;ESPONENTE;COORD_X_COMUNE;COORD_Y_COMUNE
X1;099001;VIA MILANO;8;A;13,503;44,5091
X1;099001;VIA MILANO;10;;;
X1;099001;VIA ROMA;1;;13,505;44,5
X2;099002;VIA ROMA;7;;13,533;44,5001
X3;001272;VIA ROMA;9;;7,68;45,07
"""


def indexed(folder):
    build_index(write_map(folder / "map.osm"), folder)
    return StreetIndex(folder)


@pytest.fixture(scope="module")
def streets(tmp_path_factory):
    return indexed(tmp_path_factory.mktemp("streets"))


def found(streets, address):
    match = streets.best(address, DEPOT)
    return match and (pytest.approx(match.position[:2], abs=2e-5), match.position.accuracy, match.found.doubt)


@pytest.mark.parametrize(
    ("address", "north", "east"),
    [
        ("V. Garibaldi 12/b, Valdoro", 2.1, 2),
        ("VIA G. GARIBALDI, 12 B - 47001 VALDORO (RN)", 2.1, 2),
        ("Via Garibaldi Giuseppe n. 12 int. 3 scala B Valdoro Italia", 2.1, 1),
        ("Bar Centrale, via Garibaldi 16, c/o Rossi, Valdoro", 2.1, 3),
        ("Valdoro, Via Garibaldi 12", 2.1, 1),
        ("Via Garibaldi 12, 47001", 2.1, 1),
        ("Via Garibaldi 12, Valdorro", 2.1, 1),
        ("Via Garibaldi 12, fraz. Ca' Bruna", 2.1, 1),
        ("C.so Degasperi 5, Valdoro, Rimini", 3.1, 1),
        ("Via 4 Novembre 48 Valdoro", 4.1, 1),
        ("via quattro novembre, 48, Valdoro", 4.1, 1),
        ("P.zza S. Marco 2, Valdoro", 6.1, 1),
        ("Pizaza San Marco 2, Valdoro", 6.1, 1),
        ("Via dela Chiesa 1, Ca' Bruna", 25.1, 1),
        ("Via N. Rosselli 3, Valdoro", 8.1, 1),
        ("Loc. Pianacci 7, Valdoro", 20, 10),
        ("Bahnhofstr. 4, Valdoro", 16.1, 1),
        ("4 bis, av. Leclerc Colmezzo", 62.1, 1),
        ("Via Roma 1, Valdoro", 0.1, 0),
        ("Via Roma 1, Pratolungo", 0.1, 30),
        ("Via Roma 1, Colmezzo", 61.1, 0),
        ("Via Lontana 3, Pratolungo al Mare", 50, 5),
        ("Via della Chiesa 1, Ca' Bruna, Valdoro", 25.1, 1),
    ],
)
def test_an_address_is_read_as_typed(streets, address, north, east):
    assert found(streets, address) == (at(north, east), "house", "")


@pytest.mark.parametrize(
    ("address", "north", "east"),
    [
        ("Via Roma 5, Valdoro", 0, 2),
        ("Via Roma 4, Valdoro", 0, 5),
        ("Via del Gomito 5, Valdoro", 12.085, 4),
        ("Via Garibaldi 12/C, Valdoro", 2.1, 1),
        ("Via Milano 30, Valdoro", 9, 2),
        ("Via Milano snc Valdoro", 9, 2),
        ("Via Cavalleggeri Udine Valdoro", 10, 2),
        ("Via di Confine 1, Valdoro", 5, 18),
    ],
)
def test_a_missing_number_lies_along_the_street_between_those_of_its_side(streets, address, north, east):
    assert found(streets, address) == (at(north, east), "street", "")


@pytest.mark.parametrize(
    "street",
    [
        "Via Giuseppe Verdi 1",
        "Via Anita Garibaldi 12",
        "Piazza Rosselli 3",
        "Via Rosa 1",
        "Via Milani 1",
        "Via Udine 1",
        "Via del Garibaldi 12",
        "Via Garibalda 12",
        "Via Giribaldi 12",
        "Via Novembre 48",
        "Via 2 Novembre 48",
        "Piazza Marco 2",
        "Piazza San Mario 2",
        "Via Rosselli 3",
        "Via Lontana 3",
    ],
)
def test_a_street_that_is_not_there_does_not_become_a_similar_one(streets, street):
    assert found(streets, f"{street}, Valdoro") == (at(5, 0), "approximate", "absent")


@pytest.mark.parametrize("town", ["Torino", "Nessunluogo", "10121", "10121 Valdoro", "Riccione, Rimini"])
def test_a_town_that_is_not_on_the_map_lends_no_namesake(streets, town):
    assert streets.best(f"Via Roma 1, {town}", DEPOT) is None


@pytest.mark.parametrize(
    ("address", "north", "east", "accuracy", "doubt"),
    [
        ("Via Garibladi 12, Valdoro", 2.1, 1, "house", "spelling"),
        ("Via De Gasperi 5, Valdoro", 3.1, 1, "house", "spelling"),
        ("Piazza Milano 30 Valdoro", 9, 2, "street", "spelling"),
        ("Via Garibaldi 12", 2.1, 1, "house", "town"),
        ("Via Roma 1", 0.1, 0, "street", "several"),
        ("Via Rosselli 9, Valdoro", 7.1, 3, "street", "several"),
        ("Via della Chiesa 1, Valdoro", 5.1, 1, "street", "several"),
    ],
)
def test_a_guess_says_that_it_is_one(streets, address, north, east, accuracy, doubt):
    assert found(streets, address) == (at(north, east), accuracy, doubt)


def test_look_alikes_are_offered(streets):
    def offers(address):
        return [match.found.name for match in streets.find(address, DEPOT) if match.is_offer]

    assert offers("Via Rosselli 3, Valdoro") == ["Via Carlo Rosselli 3, Valdoro", "Via Nello Rosselli 3, Valdoro"]
    assert offers("Via De Gasperi 5, Valdoro") == ["Corso Alcide De Gasperi 5, Valdoro"]
    assert offers("Via Milano 1, Colmezzo") == ["Via Milano, Valdoro"]


def test_lines_are_given_by_box(streets):
    assert streets.bounds == pytest.approx((*at(0, 0), *at(62, 35)))
    assert streets.streets_within(*at(8.5, 1), *at(9.5, 2), 10) == [
        ("Via Milano", "residential", [list(at(9, 0)), list(at(9, 4))])
    ]
    assert len(streets.streets_within(*streets.bounds, 3)) == 3


@pytest.mark.parametrize("is_zipped", [False, True])
def test_the_register_adds_numbers_that_the_map_lacks(tmp_path, is_zipped):
    streets = indexed(tmp_path)
    assert found(streets, "Via Milano 8/a, Valdoro")[1] == "street"
    source = io.BytesIO(b"" if is_zipped else REGISTER.encode())
    if is_zipped:
        with zipfile.ZipFile(source, "w") as archive:
            archive.writestr("INDIR_EMIL.csv", REGISTER)
    assert [streets.add_register(source) for _ in range(2)] == [3, 3]
    assert found(streets, "Via Milano 8/a, Valdoro") == (at(9.1, 3), "house", "")
    assert found(streets, "Via Roma 7, Pratolungo") == (at(0.1, 33), "house", "")
    assert found(streets, "Via Roma 1, Valdoro") == (at(0.1, 0), "house", "")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"a;b\n1;2\n", "lacks CODICE_ISTAT"),
        (b"PK broken", "cannot be read"),
        (REGISTER.splitlines()[0].encode(), "none of"),
    ],
)
def test_a_useless_register_is_refused(streets, content, cause):
    with pytest.raises(InputError, match=cause):
        streets.add_register(io.BytesIO(content))


@pytest.mark.parametrize(
    ("content", "cause"), [(b"\0\0\0\rOSMHead", "not a whole"), (b'<osm version="0.6"/>', "no streets")]
)
def test_a_bad_extract_leaves_the_old_index(tmp_path, content, cause):
    streets = indexed(tmp_path)
    (tmp_path / "bad.osm.pbf").write_bytes(content)
    with pytest.raises(InputError, match=rf"bad\.osm\.pbf.*{cause}"):
        build_index(tmp_path / "bad.osm.pbf", tmp_path)
    assert found(streets, "Via Roma 1, Valdoro")[1] == "house"


def test_the_register_tells_red_numbers_from_black_and_has_numbers_in_metres(tmp_path):
    streets = indexed(tmp_path)
    rows = ["10;;NERO;;13,5", "10;;ROSSO;;13,504", "10;A;R;;13,503", "2;;R;;13,502", "6;;;;13,5", ";;;1250;13,501"]
    header = "CODICE_ISTAT;ODONIMO;CIVICO;ESPONENTE;SPECIFICITA;METRICO;COORD_X_COMUNE;COORD_Y_COMUNE\n"
    streets.add_register(io.BytesIO((header + "".join(f"099001;VIA MILANO;{row};44,509\n" for row in rows)).encode()))
    easts = {"10": 0, "10 nero": 0, "10 rosso": 4, "10/R": 4, "10r": 4, "10 R": 4, "10/A rosso": 3, "1250": 1}
    for _ in range(2):
        for number, east in easts.items():
            assert found(streets, f"Via Milano {number}, Valdoro") == (at(9, east), "house", ""), number
        assert found(streets, "Via Milano 6 rosso, Valdoro") == (at(9, 2.5), "street", "")
        streets.add_register(io.BytesIO(streets.register_file()))
