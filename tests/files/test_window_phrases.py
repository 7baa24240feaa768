import pytest

from cvrptw.files.cells.numbers import CellError
from cvrptw.files.cells.times import Clock
from cvrptw.model.units import clock

PHRASES = {
    "-12:00 14:00-": [
        "not between 12 and 14",
        "non tra le 12 e le 14",
        "chiuso 12-14",
        "no 12:00-14:00",
        "12-14 chiuso",
        "tranne dalle 12 alle 14",
        "before 12 or after 14",
        "entro le 12 o dopo le 14",
        "closed from 12 to 2pm",
    ],
    "09:00-12:00": [
        "dalle 9 alle 12",
        "tra le 9 e le 12",
        "between 9 and 12",
        "after 9 and before 12",
        "dopo le 9, entro le 12",
        "entro le 12 ma non prima delle 9",
        "from 9 until 12",
        "dalle 9 fino alle 12",
        "mattina 9-12",
        "ore 9/12",
        "9am - noon",
    ],
    "15:00-": [
        "non prima delle 15",
        "not before 3pm",
        "dalle 15 in poi",
        "15:00+",
        "> 15",
        "a partire dalle 15",
        "15-",
        "solo dopo le 15",
    ],
    "-11:00": [
        "non oltre le 11",
        "not after 11",
        "no later than 11",
        "entro h 11",
        "11 at the latest",
        "<= 11:00",
        "-11",
        "fino alle 11",
        "prima delle 11",
    ],
    "08:00-13:00": ["mattina", "AM", "solo di mattina", "in the morning", "MATTINO"],
    "08:00-11:00": ["mattina entro le 11", "morning, before 11"],
    "15:00-17:00": ["pomeriggio 3-5", "pomeriggio (15-17)"],
    "16:00-18:00": ["pomeriggio dopo le 16"],
    "08:00-13:00 14:00-18:00": ["mattina o pomeriggio", "mattina/pomeriggio"],
    "08:00-13:00 16:00-": ["mattina o dopo le 16"],
    "-08:00 13:00-": ["non di mattina"],
    "09:00-13:00 15:00-18:00": [
        "9-18 tranne 13-15",
        "9-18, chiuso 13-15",
        "9-13 e 15-18",
        "9-13 or 15-18",
        "9-18 (pausa pranzo 13-15)",
        "9-13 + 15-18",
        "mattina 9-13 pomeriggio 15-18",
    ],
    "": ["indifferente", "tutto il giorno", "24/7"],
}


@pytest.mark.parametrize("expected", PHRASES)
def test_a_window_in_words(expected):
    def read(text):
        return " ".join("-".join("" if edge is None else clock(edge) for edge in span) for span in Clock().ranges(text))

    assert {text: read(text) for text in PHRASES[expected]} == dict.fromkeys(PHRASES[expected], expected)


@pytest.mark.parametrize(
    "text",
    [
        "presto",
        "9-12 lunedì",
        "verso le 10",
        "9-12 se possibile",
        "non",
        "9 o 12",
        "dopo",
        "tarda mattinata",
        "10:00",
        "9-12-15",
        "chiuso 12-14 e 18-20",
        "mattina dopo le 15",
        "chiuso",
    ],
)
def test_a_word_with_no_place_in_the_phrase_is_a_question(text):
    with pytest.raises(CellError):
        Clock().ranges(text)
