from cvrptw.ui.widgets.text import stop_name
from tests.days import day_of, stop


def test_a_stops_id_is_shown_beside_its_name_only_where_they_differ():
    day = day_of(stop("7", name="Bar"), stop("Forno", name="Forno"), stop("9"))
    assert [stop_name(day, each.id) for each in day.stops] == ["Bar (7)", "Forno", "9"]
