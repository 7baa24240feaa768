"""Single cells, at the edges of what each reader takes."""

import datetime

import pytest

from cvrptw import InputError
from cvrptw.files.cells import words
from cvrptw.files.cells.coordinates import degrees, is_in_italy, parse_pair
from cvrptw.files.cells.lengths import length, unit_of_lost_format
from cvrptw.files.cells.numbers import CellError, amount, decimal_mark
from cvrptw.files.cells.time_styles import style_note, time_style
from cvrptw.files.cells.times import Clock, date_of, in_the_day, parse_clock, span_in_the_day, with_last_night
from cvrptw.model import Window
from cvrptw.model.units import HOUR
from tests.days import at, windows

REFUSED = "refused"
(NIGHT,) = windows("20:00-30:00")
(DAYTIME,) = windows("08:00-18:00")


def read(reader, *arguments, **options):
    try:
        return reader(*arguments, **options)
    except CellError:
        return REFUSED


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("40°42'36\"N", 40.71),
        ("40°42' S", -40.7),
        ("W 14.5", -14.5),
        ("14,5° O", -14.5),
        ("-14.5", -14.5),
        ("-0°30'", -0.5),
        ("40° 4.2.1'", REFUSED),
    ],
)
def test_degrees(text, expected):
    assert read(degrees, text) == pytest.approx(expected)


@pytest.mark.parametrize("text", ["40.5, 14.25", "40,5; 14,25", "(40.5 14.25)", "https://maps.example/@40.5,14.25,17z"])
def test_a_position(text):
    assert parse_pair(text) == (40.5, 14.25)


def test_italy_reaches_from_sicily_to_the_alps():
    inside = [(36.7, 15.1), (47.05, 12.2), (45.08, 6.7), (40.15, 18.5)]
    outside = [(35.9, 14.5), (47.3, 11.4), (45.2, 5.7), (41.3, 19.4)]
    assert [is_in_italy(*position) for position in inside + outside] == [True] * 4 + [False] * 4


def test_lengths_and_decimal_marks():
    assert [length(text, None) for text in ("1h30", "2 min 5 s", "1:02:03", "PT12M")] == [5400, 125, 3723, 720]
    assert [decimal_mark(cells) for cells in (["1,5 kg"], ["1.5"], ["1,5", "1.5"], ["1.234"])] == [
        "comma",
        "point",
        None,
        None,
    ]
    with pytest.raises(CellError) as asked:
        amount("12.345", None, {})
    assert asked.value.fact.figures == {"text": "12.345", "whole": "12345", "small": "12"}


@pytest.mark.parametrize(
    ("style", "cell", "expected"),
    [
        ("clock", "00:00", "00:00"),
        ("clock", "48:00", "48:00"),
        ("clock", "48:01", REFUSED),
        ("clock", "9:59", "09:59"),
        ("clock", "9:60", REFUSED),
        ("clock", "9.60", REFUSED),
        ("clock", "9.305", REFUSED),
        ("clock", "9:00:60", REFUSED),
        ("clock", "12am", "00:00"),
        ("clock", "12pm", "12:00"),
        ("clock", "13pm", "13:00"),
        ("clock", "13am", REFUSED),
        ("clock", 0.375, "09:00"),
        ("clock", 46000.5, "12:00"),
        ("clock", 46001.25, "06:00"),
        ("clock", 46001.3958333333, "09:30"),
        ("clock", 46000, REFUSED),
        ("clock", 46001, REFUSED),
        ("clock", "2 Mar 2026 11:15", "11:15"),
        ("clock", datetime.datetime(1899, 12, 30, 9), "09:00"),
        ("clock", datetime.datetime(1899, 12, 31, 1), "25:00"),
        ("clock", datetime.datetime(1900, 1, 1, 1), "25:00"),
        ("clock", datetime.datetime(2026, 3, 31, 1), "01:00"),
        ("hhmm", "930", "09:30"),
        ("hhmm", "24", "24:00"),
        ("hhmm", "25", "00:25"),
        ("hhmm", "960", REFUSED),
        ("hours", "8.33", "08:20"),
        ("since-opening", "30", "08:30"),
        ("since-midnight", "570", "09:30"),
        ("seconds", "34200", "09:30"),
    ],
)
def test_a_time_of_day(style, cell, expected):
    assert read(Clock(style, 8 * HOUR).time, cell) == (expected if expected == REFUSED else at(expected))


def test_seconds_and_unix_times():
    moment = datetime.datetime(2026, 3, 2, 9, 0, 30)
    cells = ["9:00:30", datetime.time(9, 0, 29, 999_999), int(moment.timestamp()), int(moment.timestamp()) * 1000]
    assert [Clock().time(cell) for cell in cells] == [9 * HOUR + 30] * 4
    assert Clock("seconds").time("32430") == 9 * HOUR + 30


def test_a_date_has_its_day_first_unless_it_starts_with_the_year():
    cells = ["02/03/2026", "2026-03-02", datetime.datetime(2026, 3, 2, 9), datetime.datetime(1900, 1, 1, 9)]
    assert list(map(date_of, cells)) == [datetime.date(2026, 3, 2)] * 3 + [None]


def test_a_setting_must_be_a_time():
    assert parse_clock("9:30", "--depart") == at("09:30")
    for text in ("soon", ""):
        with pytest.raises(InputError, match="--depart"):
            parse_clock(text, "--depart")


@pytest.mark.parametrize(
    ("numbers", "hours", "in_minutes", "expected"),
    [
        ("9 12 17", None, False, "clock"),
        ("8.30 12.45", None, False, "clock"),
        ("8.75 12.5", None, False, "hours"),
        ("8.6 12", None, False, "hours"),
        ("8.333 12.3", None, False, "hours"),
        ("8.30 12.75", None, False, "clock"),
        ("8.5 12.25", None, False, ["hours", "clock"]),
        ("1430 1600 1730", DAYTIME, False, "hhmm"),
        ("0900 1000", DAYTIME, False, "hhmm"),
        ("900 1000", DAYTIME, False, ["hhmm", "since-midnight"]),
        ("900 1000", DAYTIME, True, "since-midnight"),
        ("0 60 290", DAYTIME, False, "since-opening"),
        ("10 20", DAYTIME, True, "since-opening"),
        ("0 690 1439", DAYTIME, False, "since-midnight"),
        ("420 1140", DAYTIME, True, "since-midnight"),
        ("32400 43200", None, False, "seconds"),
        ("0 7200 90000", None, False, "seconds"),
        ("9 12 999999", None, False, "clock"),
        ("100 7290", DAYTIME, False, "clock"),
    ],
)
def test_what_bare_numbers_count_is_settled_or_asked(numbers, hours, in_minutes, expected):
    try:
        found = time_style(numbers.split(), hours, in_minutes=in_minutes)
    except CellError as asked:
        found = [choice.value for choice in asked.choices]
    assert found == expected


def test_the_question_about_bare_numbers_quotes_one_that_is_in_doubt():
    with pytest.raises(CellError) as asked:
        time_style(["9", "10.5"], None)
    assert [choice.fact.figures["time"] for choice in asked.value.choices] == [at("10:30"), at("10:50")]
    assert ["08:00" in str(style_note(style, 8 * HOUR)) for style in ("since-opening", "hours")] == [True, False]


@pytest.mark.parametrize(
    ("start", "end", "hours", "expected"),
    [
        ("22:00", "02:00", NIGHT, "22:00-26:00"),
        ("01:00", "03:00", NIGHT, "25:00-27:00"),
        ("19:00", "21:00", NIGHT, "19:00-21:00"),
        ("05:00", "14:00", NIGHT, "05:00-14:00"),
        ("17:00", "07:00", DAYTIME, "17:00-31:00"),
        ("17:00", "07:01", DAYTIME, REFUSED),
        ("16:59", "07:00", DAYTIME, REFUSED),
        ("10:00", "10:00", DAYTIME, "10:00-10:00"),
        ("22:00", "22:00", NIGHT, "22:00-22:00"),
        ("20:00", "21:00", NIGHT, "20:00-21:00"),
        ("14:00", "00:00", DAYTIME, "14:00-24:00"),
        ("21:00", "15:00", NIGHT, REFUSED),
        ("00:00", "12:00", DAYTIME, "00:00-12:00"),
        ("09:00", "23:59", DAYTIME, "09:00-23:59"),
    ],
)
def test_a_range_passes_midnight_only_where_it_must(start, end, hours, expected):
    found = read(span_in_the_day, at(start), at(end), hours)
    assert found == (expected if expected == REFUSED else windows(expected)[0])


def test_the_whole_day_and_the_night_before():
    assert {span_in_the_day(0, at(end), DAYTIME) for end in ("00:00", "23:59", "24:00")} == {Window()}
    assert [in_the_day(at(time), NIGHT) for time in ("13:00", "13:01")] == [at("37:00"), at("13:01")]
    assert in_the_day(HOUR, Window(8 * HOUR, 24 * HOUR)) == HOUR
    (tonight,) = windows("22:00-30:00")
    both = [with_last_night(tonight, (22 * HOUR, 6 * HOUR), opening * HOUR) for opening in (5, 6)]
    assert both == [[Window(0, 6 * HOUR), tonight], [tonight]]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("pomeriggio 12-3", [("12:00", "15:00")]),
        ("pomeriggio entro le 5", [("14:00", "17:00")]),
        ("mattina dopo le 13", REFUSED),
        ("chiuso 14-12", REFUSED),
        ("9-12 o dopo le 12", [("09:00", "12:00"), ("12:00", None)]),
    ],
)
def test_a_part_of_the_day_with_hours(text, expected):
    ranges = expected if expected == REFUSED else [(at(start), end and at(end)) for start, end in expected]
    assert read(Clock().ranges, text) == ranges


def test_words():
    priorities = ["priorità alta", "2 urgente", "7", "1.5", "1000000", "1000001", "boh"]
    assert [read(words.priority, text) for text in priorities] == [1, 2, 7, REFUSED, 10**6, REFUSED, REFUSED]
    assert [words.says_cancelled(text) for text in ("void", "Annullato", "consegnato")] == [True, True, False]
    assert [words.plain_stop_kind(text) for text in ("ritiro reso", "merce", "bar")] == ["collection", None, None]
    assert [words.names_a_stop_kind(text) for text in ("scarico", "R", "consgena", "ristorante")] == [True] * 3 + [
        False
    ]
    assert [words.sounds_like_depot(text) for text in ("Nostro magazzino", "Bar del magazzino")] == [True, False]
    assert [words.slips_for(text, ["ritiro"]) for text in ("ritrio", "ritiri", "ritiroo")] == [
        ["ritiro"],
        [],
        ["ritiro"],
    ]


def test_a_column_says_how_its_lengths_and_letters_are_meant():
    assert [length(text, None, short=True) for text in ("5:30", "0:05:30")] == [330, 330]
    assert length("5:30", None) == 5.5 * HOUR
    assert [unit_of_lost_format(cells) for cells in (["0.006944", "0"], ["0.006944", "10"])] == [24 * HOUR, None]
    assert [words.meaning_of_c(cells) for cells in ("CR", "CD", "CX")] == ["delivery", "collection", None]
    assert [read(words.yes_or_no, text) for text in ("sì", "no", "forse")] == [True, False, REFUSED]


def test_what_a_lone_time_and_no_time_mean():
    assert [Clock().time(text) for text in ("-", "sempre")] == [None, None]
    found = [Clock(lone_time=meaning).ranges("10:00") for meaning in ("by", "from", "at")]
    assert found == [[(None, at("10:00"))], [(at("10:00"), None)], [(at("10:00"), at("10:15"))]]
