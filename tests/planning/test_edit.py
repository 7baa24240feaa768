from cvrptw import check
from cvrptw.model.units import MINUTE
from cvrptw.planning.edit import move, pinned
from cvrptw.timetable.placing import best_places
from tests.days import day_of, stop, van

DAY = day_of(stop("A", "09:00-09:10"), stop("B"), stop("C"), fleet=[van(2)], legs={"BC": 3, "AC": 6})
PLAN = check(DAY, {"van 1": ["A", "B", "C"]})


def test_moves_within_between_and_off_routes():
    assert move(PLAN, "C", "van 1", 1).orders == {"van 1": ("A", "C", "B")}
    assert move(PLAN, "B", "van 2").orders == {"van 1": ("A", "C"), "van 2": ("B",)}
    assert [entry.stop.id for entry in move(PLAN, "B", None).unserved] == ["B"]


def test_a_breaking_move_is_allowed_and_flagged():
    assert [(v.rule, v.stop) for v in move(PLAN, "B", "van 1", 0).violations] == [("window", "A")]
    assert [v.rule for v in move(pinned(PLAN, "B", "van 1"), "B", "van 2").violations] == ["pin"]


def test_best_places_are_valid_and_ranked_by_added_minutes():
    places = [("".join(place.route.order), place.added // MINUTE) for place in best_places(PLAN, "C")]
    assert places == [("ABC", 3), ("ACB", 6), ("C", 20)]
