"""An upload never discards work, and travel times belong to the places that they were given for."""

import datetime

import pytest

from cvrptw import check
from cvrptw.dispatch.lists import answers, rereading, uploading
from cvrptw.dispatch.lists.stops import save_places
from cvrptw.dispatch.live import messages
from cvrptw.dispatch.plans import moves, solving, todays_fleet
from cvrptw.model import Position
from cvrptw.model.calendar import Calendar
from cvrptw.model.units import KG, MINUTE
from cvrptw.store import Store
from tests.days import file, stop
from tests.dispatch.test_mending import delete, edit
from tests.office import another_tab, make_past, said, uploaded

PLACES = {"Bar": "40.75,14.50", "Hotel": "40.76,14.51", "Forno": "40.77,14.52", "Lido": "40.78,14.53"}
OTHERS = {"Pub": "40.60,14.40", "Spa": "40.61,14.41", "Zoo": "40.62,14.42", "Gym": "40.63,14.43"}
GRID = "min,0,1,2,3,4\n0,0,11,12,13,14\n1,11,0,1,2,3\n2,12,1,0,4,5\n3,13,2,4,0,6\n4,14,3,5,6,0"


def listed(*names, placed=True, **kg):
    """The rows are numbered afresh each time."""
    at = {name: position if placed else "," for name, position in (PLACES | OTHERS).items()}
    rows = [f"{n},,{name},{at[name]},{kg.get(name, 10)}," for n, name in enumerate(names, 1)]
    return "\n".join(
        ["id,type,name,lat,lon,weight_kg,notes", f"0,depot,Depot,{'40.7,14.5' if placed else ','},,", *rows]
    )


def by_name(tab):
    return {each.name: each for each in tab.day.stops}


def minutes_from_the_depot(tab):
    return {each.name: tab.day.matrix[0, tab.day.index[each.id]] / MINUTE for each in tab.day.stops}


def own_days():
    return [entry for entry in Store().days() if not entry.is_sample]


@pytest.mark.parametrize("purpose", ["", "correct"])
def test_a_corrected_list_keeps_the_edits_todays_fleet_the_date_and_the_locks(purpose):
    tab = uploaded(listed(*PLACES))
    edit(tab, "1", notes="ring twice")
    edit(tab, "2", weight=77 * KG)
    delete(tab, "3")
    save_places(tab, [*tab.day.places, stop("typed", name="By phone", position=Position(40.7, 14.6))])
    todays_fleet.set_count(tab, "van", 4)
    todays_fleet.set_absent(tab, ["van 2"])
    tab.change_today(date=(date := datetime.date.today() + datetime.timedelta(2)))
    tab.adopt(check(tab.day, {"van 1": ["1", "2"]}), "solved")
    solving.set_lock(tab, "van 1", is_locked=True)
    before = tab.day

    corrected = file(listed("Pub", "Hotel", "Forno", "Lido", "Bar", Bar=30, Hotel=20))
    uploading.take_list(tab, corrected, purpose=purpose)
    again = another_tab(tab)
    assert len(own_days()) == 1 and (again.day.rules.date, again.locked) == (date, {"van 1"})
    assert list(again.day.vehicles) == ["van 1", "van 3", "van 4"]
    assert {name: (each.id, each.weight / KG, each.notes) for name, each in by_name(again).items()} == {
        "Pub": ("1 (2)", 10, ""),
        "Hotel": ("2", 77, ""),
        "Lido": ("4", 10, ""),
        "Bar": ("1", 30, "ring twice"),
        "By phone": ("typed", 10, ""),
    }
    assert "Added: Pub. Changed: Bar." in said(tab) and "your edit stays: Hotel (Weight)" in said(tab)
    tab.undo()
    assert tab.day.same_inputs(before) and tab.current_plan


def test_a_withdrawn_stop_returns_with_its_edits_and_a_typed_one_is_not_doubled():
    tab = uploaded(listed(*PLACES))
    edit(tab, "4", notes="gate code 12")
    save_places(tab, [*tab.day.places, stop("typed", kg=3, name="Pub", position=Position(40.6, 14.4))])
    uploading.take_list(tab, file(listed("Bar", "Hotel", "Forno")))
    assert "Withdrawn: Lido." in said(tab) and "Lido" not in by_name(tab)
    uploading.take_list(tab, file(listed("Lido", "Bar", "Hotel", "Forno", "Pub")))
    assert (len(tab.day.stops), by_name(tab)["Lido"].notes, by_name(tab)["Pub"].weight) == (5, "gate code 12", 3 * KG)


def test_a_position_set_by_hand_does_not_follow_a_customer_to_a_new_address():
    text = "Cliente;Indirizzo\nDeposito;Nola\nBar;Via Roma 1, {}\nHotel;Meta\nLido;Meta"
    edit(tab := uploaded(text.format("Pompei")), "Bar", position=Position(40.75, 14.5))
    uploading.take_list(tab, file(text.format("Sorrento")))
    assert len(own_days()) == 1 and tab.day.stop("Bar").position.lat < 40.7


def test_either_guess_about_a_list_is_one_click_from_the_other():
    tab = uploaded(listed(*PLACES))
    edit(tab, "1", notes="today only")
    today = another_tab(tab)
    uploading.take_list(tab, file(listed(*PLACES, Bar=30)))
    uploading.think_again(tab)
    assert tab.day.rules.date == Calendar().next_working_day(today.day.rules.date) and not by_name(tab)["Bar"].notes
    assert another_tab(today).day.same_inputs(today.day)

    for each in (tab, today):
        make_past(each)
    uploading.take_list(today, file(listed(*PLACES, Bar=40)))
    assert len(own_days()) == 3
    uploading.think_again(today)
    assert len(own_days()) == 2 and (by_name(today)["Bar"].weight, by_name(today)["Bar"].notes) == (
        40 * KG,
        "today only",
    )


def test_once_the_drivers_have_their_sheets_a_like_list_is_asked_about():
    tab = uploaded(listed(*PLACES))
    tab.adopt(check(tab.day, {"van 1": "1234"}), "solved")
    messages.hand_out_sheets(tab.store, tab.saved, ["van 1"])
    uploading.take_list(tab, file(listed(*PLACES, Bar=30)))
    assert tab.pending.purpose == "ask" and tab.current_plan
    uploading.choose(tab, tab.pending.others[0])
    assert len(own_days()) == 1 and by_name(tab)["Bar"].weight == 30 * KG


@pytest.mark.parametrize("placed", [True, False])
def test_a_matrix_never_times_other_customers_who_have_the_same_ids(placed):
    tab = uploaded(listed(*PLACES, placed=placed), GRID)
    uploading.take_list(tab, file(listed(*OTHERS, placed=placed)))
    assert len(tab.day.estimated) == 5 if placed else tab.pending.lacks_only_travel_times


def test_a_matrix_does_not_pass_from_a_list_that_waits_to_a_different_one():
    tab = uploaded(listed(*PLACES), GRID.replace("12,13", "boh,13"))
    assert tab.pending.error
    uploading.take_list(tab, file(listed(*OTHERS)))
    assert tab.day.estimated and not tab.pending.matrix


def test_a_renumbered_list_keeps_each_customers_own_times_and_a_new_one_takes_nobody_elses():
    tab = uploaded(listed(*PLACES), GRID)
    uploading.take_list(tab, file(listed("Pub", "Lido", "Bar", "Hotel")))
    for _ in range(2):
        minutes = minutes_from_the_depot(tab)
        assert minutes.pop("Pub") > 20 and minutes == {"Lido": 14, "Bar": 11, "Hotel": 12}
        assert tab.day.estimated == {by_name(tab)["Pub"].id}
        answers.set_option(tab, "decimal", "point")


def test_a_new_stop_that_nothing_can_time_waits_for_a_new_matrix():
    tab = uploaded(listed(*PLACES, placed=False), GRID)
    tab.adopt(check(tab.day, {"van 1": "12"}), "solved")
    uploading.take_list(tab, file(listed("Pub", "Lido", "Bar", "Hotel", placed=False)))
    assert "row 3" in str(tab.pending.error) and "Pub is new" in str(tab.pending.error) and tab.current_plan
    rereading.take_matrix(tab, file(GRID))
    assert minutes_from_the_depot(tab) == {"Pub": 11, "Lido": 12, "Bar": 13, "Hotel": 14}
    moves.keep_routes(tab, tab.plan)
    assert [visit.stop.name for visit in tab.current_plan.routes[0].stops] == ["Bar", "Hotel"]


@pytest.mark.parametrize("matrix", [None, GRID.replace("11", "21")])
def test_tomorrows_matrix_waits_for_its_list_and_leaves_todays_solved_day_alone(matrix):
    tab = uploaded(listed(*PLACES), matrix)
    tab.adopt(check(tab.day, {"van 1": "1234"}), "solved")
    today = another_tab(tab)
    rereading.take_matrix(tab, file(GRID))
    uploading.take_list(tab, file(listed(*OTHERS)))
    assert minutes_from_the_depot(tab)["Pub"] == 11 and another_tab(today).saved.stamp == today.saved.stamp
