import ast
from dataclasses import replace
from pathlib import Path

import pytest

import cvrptw
from cvrptw import InputError
from cvrptw.model.units import clock
from cvrptw.wording import duration, kilograms
from tests.days import day_of, stop, van

LAYERS = [
    "caches",
    "model",
    "folders",
    "log",
    "processes",
    "wording",
    "columns",
    "timetable",
    "roads",
    "files",
    "solve",
    "planning",
    "reports",
    "records",
    "store",
    "jobs",
    "dispatch",
    "ui",
    "cli",
]


def test_figures_in_a_dispatchers_words():
    assert [duration(seconds) for seconds in (0, 20, 3600, 8160)] == ["0 min", "20 s", "1 h", "2 h 16 min"]
    assert (clock(25 * 3600 + 359), kilograms(1_000_500)) == ("25:05", "1,000.5 kg")


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: stop("A", kg=-1), "weight"),
        (lambda: stop("A", "12:00-09:00"), "out of order"),
        (lambda: day_of(stop("A"), stop("A")), "same id"),
        (lambda: day_of(fleet=[van(501)]), "the limit is 500"),
        (lambda: day_of(fleet=[van(), van(name="Van")]), "same name"),
        (lambda: day_of(stop("A"), leg=-1), "out of range"),
    ],
)
def test_nothing_impossible_can_be_made(make, cause):
    with pytest.raises(InputError, match=cause):
        make()


def test_any_change_of_input_makes_another_day():
    day = day_of(stop("A"))
    assert day.same_inputs(replace(day_of(stop("A")), caveats=("note",)))
    for other in (
        day_of(stop("A", kg=11)),
        day_of(stop("A"), leg=9),
        day_of(stop("A"), parking=1),
        day.with_counts({"van": 2}),
    ):
        assert not day.same_inputs(other)


def test_imports_run_one_way():
    package = Path(cvrptw.__file__).parent
    for path in package.rglob("*.py"):
        own = path.relative_to(package).parts[0].removesuffix(".py")
        nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
        modules = [node.module for node in nodes if isinstance(node, ast.ImportFrom)]
        modules += [alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names]
        if own in LAYERS:
            used = {module.split(".")[1] for module in modules if module.startswith("cvrptw.")}
            if path.name == "facts.py":
                used.remove("wording")  # For the public `message` attributes.
            assert used <= set(LAYERS[: LAYERS.index(own) + 1]), path
            assert own not in ("timetable", "planning", "solve") or "wording" not in used, path
            assert own == "ui" or not any(module.startswith("streamlit") for module in modules), path
            assert "search" not in path.parts or "timetable" not in used, path
