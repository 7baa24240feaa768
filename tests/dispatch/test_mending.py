"""Mending an uploaded list, with no Streamlit."""

from dataclasses import replace

import pytest

from cvrptw import InputError, check
from cvrptw.dispatch.lists import answers, rereading, uploading
from cvrptw.dispatch.lists.questions import failing_columns, questions, row_problems, unused_headers
from cvrptw.dispatch.lists.stops import save_places
from cvrptw.dispatch.office import bases
from cvrptw.model import Position
from cvrptw.model.units import KG, MINUTE
from cvrptw.store import Store
from cvrptw.ui.state.tab import Tab
from tests.days import file, stop, van, windows
from tests.office import set_fleet, uploaded

HEAD = "Cliente;Comune;Peso;Fascia;Note\nDeposito;Nola;;8-19;\n"
MESSY = (
    HEAD.replace("Note", "Note;Stato")
    + "A;Meta;1;;\nB;Meta;tanto;;\nC;Meta;3;presto;\nD;Pompei;4;Presto;\nE;Meta;5;;;annullato\nF;Meta;6;;\n"
)


def reopened(tab):
    return Tab.start(Store(), tab.records.id)


def ids(tab):
    return "".join(each.id for each in tab.day.stops)


def left_out(tab):
    return {row.label: row.why for row in tab.day.left_out}


def edit(tab, stop_id, **values):
    places = [replace(place, **values) if place.id == stop_id else place for place in tab.day.places]
    save_places(tab, places)


def delete(tab, stop_id):
    save_places(tab, [p for p in tab.day.places if p.id != stop_id])


def test_the_good_rows_load_and_one_answer_settles_every_row_with_the_word():
    tab = uploaded(MESSY)
    assert ids(tab) == "AF"
    assert [question.rows for question in questions(row_problems(tab.day))] == [[4], [5, 6]]
    answers.say_what_it_means(tab, "window:presto", "entro le 10")
    answers.type_over(tab, 4, {"Peso": "2,5"})
    assert [(each.weight / KG, each.opening_hours) for each in tab.day.stops[1:4]] == [
        (2.5, "any time"),
        (3, "by 10:00"),
        (4, "by 10:00"),
    ]
    assert left_out(tab) == {"E": "cancelled"}


@pytest.mark.parametrize(("word", "meaning"), [("window:presto", "prestissimo"), ("window:morning", "boh")])
def test_a_meaning_that_cannot_be_read_is_refused_and_not_remembered(word, meaning):
    tab = uploaded(MESSY)
    with pytest.raises(InputError, match=meaning):
        answers.say_what_it_means(tab, word, meaning)
    assert tab.records.list_for().options.words == Store().remembered.words() == {}
    assert not tab.pending.deliveries


def test_mending_keeps_every_edit_the_fleet_the_rules_and_the_plan():
    tab = uploaded(MESSY)
    edit(tab, "A", weight=9 * KG, position=Position(40.64, 14.42))
    delete(tab, "F")
    save_places(tab, [*tab.day.places, stop("N", address="Pompei")])
    edit(tab, "Deposito", windows=windows("07:00-15:00"))
    set_fleet(tab, van(7))
    tab.change_set_up(lambda old: replace(old, rules=replace(old.rules, parking=MINUTE)))
    tab.change_today(overtime={"van 1": 600})
    tab.adopt(check(tab.day, {"van 1": ["N", "A"]}), "solved")
    before = tab.day

    tab = reopened(tab)
    answers.set_aside(tab, [5])
    assert tab.current_plan and left_out(tab)["C"] == "set-aside"
    answers.type_over(tab, 4, {"Peso": "2"})
    assert ids(tab) == "ABN" and tab.day.without(frozenset("B")).same_inputs(before)
    assert tab.plan.orders == {"van 1": ("N", "A")}
    assert len([entry for entry in Store().days() if not entry.is_sample]) == 1


def test_an_answer_reaches_the_values_of_an_edited_stop_that_were_not_edited():
    tab = uploaded("Codice;Cliente;Comune;Fascia\n0;Deposito;Nola;\n1;A;Meta;mattina\n2;B;Meta;mattina")
    edit(tab, "1", weight=KG)
    edit(tab, "2", windows=windows("15:00-16:00"))
    answers.say_what_it_means(tab, "window:morning", "9-11")
    answers.map_columns(tab, {"Codice": "ignore"})
    assert [(each.id, each.weight, each.opening_hours) for each in tab.day.stops] == [
        ("A", KG, "09:00–11:00"),
        ("B", 0, "15:00–16:00"),
    ]


def test_leaving_out_and_bringing_back_both_reverse_and_an_edit_survives_them():
    tab = uploaded(MESSY)
    answers.bring_back(tab, [7])
    edit(tab, "E", notes="ring twice")
    answers.leave_out_again(tab, [7])
    answers.set_aside(tab, [3, 4])
    assert ids(tab) == "F" and [left_out(tab)[name] for name in "ABE"] == ["set-aside"] * 2 + ["cancelled"]
    answers.bring_back(tab := reopened(tab), [3, 4, 7])
    assert (ids(tab), left_out(tab)["B"], tab.day.stop("E").notes) == ("AEF", "problem", "ring twice")


def test_a_row_can_be_mended_again_after_an_earlier_plan_has_taken_the_day_back():
    tab = uploaded(MESSY)
    earlier = check(tab.day, {"van 1": ["A", "F"]})
    answers.type_over(tab, 4, {"Peso": "2"})
    tab.adopt(earlier, "restored")
    answers.type_over(tab, 4, {"Peso": "3"})
    assert tab.day.stop("B").weight == 3 * KG


def test_a_mended_row_takes_the_uploaded_times_and_a_stop_that_was_moved_away_does_not():
    tab = uploaded(
        HEAD + "A;Meta;1;;\nB;Meta;tanto;;\nC;Meta;1;;",
        "min,Deposito,A,B,C\nDeposito,0,1,2,3\nA,1,0,4,5\nB,2,4,0,6\nC,3,5,6,0",
    )
    edit(tab, "C", address="Pompei")
    answers.type_over(tab, 4, {"Peso": "2"})
    assert list(tab.day.matrix[2, :2] / MINUTE) == [2, 4] and tab.day.estimated == {"C"}


def test_a_fault_in_the_depots_row_is_typed_over_and_cannot_be_set_aside():
    tab = uploaded(MESSY.replace("8-19", "19-8,5,"))
    assert tab.records.is_sample
    with pytest.raises(InputError, match="cannot do without"):
        answers.set_aside(tab, [2])
    answers.type_over(tab, 2, {"Fascia": "7-17"})
    assert (str(tab.day.hours), ids(tab)) == ("07:00–17:00", "AF")


def test_a_row_with_a_stray_separator_is_taken_as_it_is_retyped():
    tab = uploaded("Cliente;Comune;Peso\nDeposito;Nola;\nA;Meta;1\nBar;Sport;Meta;2\nC;Meta;1\nD;Meta;1")
    assert rereading.written(tab).cells(4, tab.records.list_for().options)["Comune"] == "Sport"
    answers.type_over(tab, 4, {"Cliente": "Bar Sport", "Comune": "Meta", "Peso": "2"}, keep=True)
    assert tab.day.stop("Bar Sport").weight == 2 * KG


def test_of_two_columns_with_one_header_the_one_at_fault_is_typed_over():
    tab = uploaded("Cliente;Comune;Dalle;Alle;Dalle;Alle\nDeposito;Nola;8;19;;\nA;Meta;9;12;boh;18\nB;Meta;9;12;15;18")
    answers.mend_cell(tab, *row_problems(tab.day), "14")
    assert tab.day.stop("A").opening_hours == "09:00–12:00, 14:00–18:00"


def test_only_a_column_that_mostly_fails_is_offered_to_be_left_out():
    def failing(tab):
        return failing_columns(row_problems(tab.day), rereading.written(tab))

    tab = uploaded(MESSY)
    assert failing(tab) == ["Fascia"]
    answers.map_columns(tab, {"Fascia": "ignore"})
    assert (failing(tab), ids(tab)) == ([], "ACDF")


def test_an_unused_column_is_named_until_it_is_answered():
    tab = uploaded("Cliente;Comune;Peso;Zeta\nDeposito;Nola;;\nA;Meta;1;17\nB;Meta;2;4")
    assert unused_headers(tab.day.warnings) == ["Zeta"]
    answers.map_columns(tab, {"Zeta": "parcels"})
    assert (unused_headers(tab.day.warnings), tab.day.stop("A").parcels) == ([], 17)


def test_an_updated_list_keeps_the_answers_about_rows_that_have_moved():
    tab = uploaded(MESSY)
    answers.type_over(tab, 4, {"Peso": "2"})
    answers.set_aside(tab, [5, 6])
    day_id = tab.records.id
    uploading.take_list(tab, file(MESSY.replace("A;", "N;Meta;7;;\nM;Meta;boh;;\nA;")), purpose="correct")
    assert (tab.records.id, ids(tab), tab.day.stop("B").weight) == (day_id, "NABF", 2 * KG)
    assert left_out(tab) == {"M": "problem", "C": "set-aside", "D": "set-aside", "E": "cancelled"}


def test_a_slip_in_an_updated_list_does_not_cancel_a_stop():
    tab = uploaded(MESSY)
    day_id = tab.records.id
    uploading.take_list(tab, file(MESSY.replace("F;Meta;6", "F;Meta;sei")), purpose="correct")
    assert ids(tab) == "AF" and [problem.text for problem in tab.pending.error.problems] == ["sei"]
    answers.type_over(tab, 8, {"Peso": "8"})
    assert (tab.records.id, tab.day.stop("F").weight) == (day_id, 8 * KG)


def test_mending_keeps_a_home_that_the_usual_fleet_brought():
    tab = uploaded(MESSY)
    tab.change_set_up(lambda old: bases.add(old, tab.day, "home", "casa", "Pompei"))
    set_fleet(tab, van(1, start_place="casa"))
    tab = uploaded(MESSY)
    before = tab.day
    answers.type_over(tab, 4, {"Peso": "2"})
    assert (ids(tab), list(before.bases)) == ("ABF", ["Deposito", "casa"])
    assert tab.day.without(frozenset("B")).same_inputs(before)
