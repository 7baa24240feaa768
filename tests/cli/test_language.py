import json
import re

import pytest

from cvrptw.cli.language import language_in
from cvrptw.files.samples import CASE_STUDY
from tests.days import CASE_STUDY_ARGUMENTS as DAY

CHECK = ("check", *DAY, "--routes", CASE_STUDY.file("published_routes"))
ITALIAN = ("--language", "it")
PROSE = ("message", "labels", "warnings")


def without_prose(value):
    if isinstance(value, dict):
        return {key: None if key in PROSE else without_prose(part) for key, part in value.items()}
    return list(map(without_prose, value)) if isinstance(value, list) else value


@pytest.mark.parametrize(
    ("line", "chosen"),
    [
        ("solve list.csv", "en"),
        ("--language it solve", "it"),
        ("solve --language=it", "it"),
        ("--language it solve --language en", "en"),
        ("solve --depot it --language", "en"),
        ("solve -- --language it", "en"),
    ],
)
def test_the_last_flag_sets_the_language(line, chosen):
    assert language_in(line.split()) == chosen


def test_a_plan_is_told_in_italian_only_when_asked(cli, monkeypatch):
    for name in ("LANG", "LANGUAGE", "LC_ALL"):
        monkeypatch.setenv(name, "it_IT.UTF-8")
    italian = cli(*ITALIAN, *CHECK).out
    assert "furgone 1: " in italian and "(partenza)" in italian and "27 min dopo la chiusura" in italian
    assert not re.search(r"\b(the|van|stops?|driving|of)\b", italian, re.IGNORECASE)
    assert "27 min after it closes" in cli(*CHECK).out


def test_json_changes_only_in_its_prose(cli):
    english = json.loads(cli(*CHECK, "--json").out)
    italian = json.loads(cli(*CHECK, "--json", *ITALIAN).out)
    assert without_prose(italian) == without_prose(english)
    assert "dopo la chiusura" in italian["violations"][0]["message"]
    assert "Le coordinate sono illustrative." in italian["labels"]


def test_files_and_folders_keep_their_names(cli, tmp_path):
    ran = cli("what-if", *DAY, "--vans", 2, "--time-limit", 0.2, "--out", tmp_path, *ITALIAN)
    assert "2 furgoni" in ran.out and "I fogli di viaggio sono in" in ran.err
    assert "van 1;;depart;" in (tmp_path / "2-vans" / "routes.csv").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("solve", "nowhere.csv"), "non esiste"),
        (("solve", *DAY, "--format", "doc"), "--format vuole uno o più tra"),
        (("solve", *DAY, "--vans", "1-3"), "usa what-if"),
        (("solve", *DAY, "--depart", "05:00"), "fuori dall’orario del deposito"),
        (("--roads", "map.osm", "prepare"), "Metti --roads dopo prepare."),
    ],
)
def test_errors_are_italian(arguments, cause, cli):
    ran = cli(*arguments, *ITALIAN)
    assert ran.status == 2 and cause in ran.err


@pytest.mark.parametrize("command", [(), ("solve",), ("check",), ("what-if",), ("replan",), ("prepare",)])
def test_the_help_is_italian_and_then_english_again(command, cli):
    italian = cli(*command, "--help", *ITALIAN).out
    assert "Opzioni" in italian and not re.search(r"\b(the|of|and|is|required)\b", italian, re.IGNORECASE)
    english = cli(*command, "--help").out
    assert "Options" in english and "obbligatorio" not in english


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("solve", "Manca DELIVERIES."),
        ("check a.csv", "Manca --routes."),
        ("solve a.csv --flet b", "L’opzione --flet non esiste. Intendevi"),
        ("--zzzz", "L’opzione --zzzz non esiste."),
        ("risolvi", "I comandi sono solve, check"),
        ("prepare a.csv", "troppi argomenti"),
        ("solve a.csv --fleet", "Dopo --fleet serve un valore."),
        ("solve a.csv --json=si", "--json non vuole un valore."),
        ("solve a.csv --time-limit 2,5", "--time-limit vuole un numero, con il punto"),
        ("solve a.csv --seed x", "--seed vuole un numero intero."),
        ("solve a.csv --header-row -1", "da 0 in su"),
        ("--port 0", "da 1 a 65535"),
        ("solve a.csv --decimal virgola", "--decimal vuole uno tra: point, comma."),
        ("locate a.csv --window-rule x", "--window-rule vuole uno tra: start, finish."),
    ],
)
def test_usage_errors_are_italian(line, cause, cli):
    ran = cli(*ITALIAN, *line.split())
    assert ran.status == cli(*line.split()).status == 2
    assert cause in " ".join(ran.err.replace("│", "").split()) and "Uso: cvrptw" in ran.err
    assert not re.search(r"\b(usage|options?|missing|invalid|value|such|try)\b", ran.err, re.IGNORECASE)


def test_locate_lists_only_the_options_that_it_uses_and_accepts_the_others(cli):
    listed = cli("locate", "--help").out
    assert "--roads" in listed and "--depot" in listed and not re.search("--(fleet|vans|parking)", listed)
    assert "--vans" in cli("solve", "--help").out
    assert cli("locate", *DAY, "--vans", 2, "--parking", 3) == cli("locate", *DAY)
