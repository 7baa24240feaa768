import pytest

from cvrptw.dispatch.office import bases
from cvrptw.dispatch.office.depot_doubts import depot_doubts
from cvrptw.model import Position, Stop
from cvrptw.records.set_up import SetUp
from cvrptw.roads.sources import Roads
from tests.ui.test_pages import labelled, opened

STOPS = [Stop(id="A", position=Position(40.75, 14.5))]


@pytest.mark.parametrize(
    ("typed", "stops", "said"),
    [
        ("40.7, 14.4", STOPS, []),
        ("48.85, 2.35", [], []),
        ("Via Inventata 1, Pompei", STOPS, ["street was not found"]),
        ("45.46, 9.19", STOPS, ["km from the nearest stop"]),
        ("14.5, 40.75", STOPS, ["km from the nearest stop", "swapped"]),
    ],
)
def test_a_depot_in_doubt_says_why(typed, stops, said):
    doubts = depot_doubts(bases.move_depot(SetUp(), typed, Roads()).depot, stops, Roads())
    assert all(words in doubt for words, doubt in zip(said, doubts, strict=True))


def test_a_depot_in_doubt_gets_a_warning_and_no_tick():
    app = opened("welcome")
    labelled(app.button, "Plan your own day").click().run()
    labelled(app.text_input, "Where it is").set_value("14.5, 40.75").run()
    assert "swapped" in app.warning[0].value and not app.success
