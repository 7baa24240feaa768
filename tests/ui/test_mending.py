"""Mending an uploaded list, with no Streamlit."""

from dataclasses import replace

import pytest

from cvrptw import InputError, check
from cvrptw.model import Position
from cvrptw.model.units import KG, MINUTE
from cvrptw.store import Store
from cvrptw.ui.state import answers, stop_edits, uploading
from cvrptw.ui.state.questions import failing_columns, questions, row_problems, unused_headers
from cvrptw.ui.state.workspace import Workspace
from tests.days import file, stop, van, windows

HEAD = "Cliente;Comune;Peso;Fascia;Note\nDeposito;Nola;;8-19;\n"
MESSY = HEAD + "A;Meta;1;;\nB;Meta;tanto;;\nC;Meta;3;presto;\nD;Pompei;4;Presto;\nE;Meta;5;;annullato\nF;Meta;6;;\n"


def uploaded(text, matrix=None):
    workspace = Workspace.start(Store())
    uploading.take_list(workspace, file(text), matrix and file(matrix, "times.csv"))
    return workspace


def reopened(workspace):
    return Workspace.start(Store(), workspace.saved.id)


def ids(workspace):
    return "".join(each.id for each in workspace.day.stops)


def left_out(workspace):
    return {row.label: row.why for row in workspace.day.left_out}


def edit(workspace, stop_id, **values):
    places = [replace(place, **values) if place.id == stop_id else place for place in workspace.day.places]
    stop_edits.save_places(workspace, workspace.day, places)


def delete(workspace, stop_id):
    stop_edits.save_places(workspace, workspace.day, [p for p in workspace.day.places if p.id != stop_id])


def test_the_good_rows_load_and_one_answer_settles_every_row_with_the_word():
    workspace = uploaded(MESSY)
    assert ids(workspace) == "AF"
    assert [question.rows for question in questions(row_problems(workspace.day))] == [[4], [5, 6]]
    answers.say_what_it_means(workspace, "window:presto", "entro le 10")
    answers.type_over(workspace, 4, {"Peso": "2,5"})
    assert [(each.weight / KG, each.opening_hours) for each in workspace.day.stops[1:4]] == [
        (2.5, "any time"),
        (3, "by 10:00"),
        (4, "by 10:00"),
    ]
    assert left_out(workspace) == {"E": "cancelled"}


@pytest.mark.parametrize(("word", "meaning"), [("window:presto", "prestissimo"), ("window:morning", "boh")])
def test_a_meaning_that_cannot_be_read_is_refused_and_not_remembered(word, meaning):
    workspace = uploaded(MESSY)
    with pytest.raises(InputError, match=meaning):
        answers.say_what_it_means(workspace, word, meaning)
    assert workspace.saved.upload.options.words == Store().remembered.words() == {}
    assert not workspace.pending_upload.deliveries


def test_mending_keeps_every_edit_the_fleet_the_rules_and_the_plan():
    workspace = uploaded(MESSY)
    edit(workspace, "A", weight=9 * KG, position=Position(40.64, 14.42))
    delete(workspace, "F")
    stop_edits.save_places(workspace, workspace.day, [*workspace.day.places, stop("N", address="Pompei")])
    edit(workspace, "Deposito", windows=windows("07:00-15:00"))
    workspace.change(replace(workspace.day, fleet=(van(7),)))
    workspace.change_rules(parking=MINUTE, overtime=(("van 1", 600),))
    workspace.adopt(check(workspace.day, {"van 1": ["N", "A"]}), "solved")
    before = workspace.day

    workspace = reopened(workspace)
    answers.set_aside(workspace, [5])
    assert workspace.current_plan and left_out(workspace)["C"] == "set-aside"
    answers.type_over(workspace, 4, {"Peso": "2"})
    assert ids(workspace) == "ABN" and workspace.day.without(frozenset("B")).same_inputs(before)
    assert workspace.plan.orders == {"van 1": ("N", "A")}
    assert len([entry for entry in Store().days() if not entry.is_sample]) == 1


def test_an_answer_reaches_the_values_of_an_edited_stop_that_were_not_edited():
    workspace = uploaded("Codice;Cliente;Comune;Fascia\n0;Deposito;Nola;\n1;A;Meta;mattina\n2;B;Meta;mattina")
    edit(workspace, "1", weight=KG)
    edit(workspace, "2", windows=windows("15:00-16:00"))
    answers.say_what_it_means(workspace, "window:morning", "9-11")
    answers.map_columns(workspace, {"Codice": "ignore"})
    assert [(each.id, each.weight, each.opening_hours) for each in workspace.day.stops] == [
        ("A", KG, "09:00–11:00"),
        ("B", 0, "15:00–16:00"),
    ]


def test_leaving_out_and_bringing_back_both_reverse_and_an_edit_survives_them():
    workspace = uploaded(MESSY)
    answers.bring_back(workspace, [7])
    edit(workspace, "E", notes="ring twice")
    answers.leave_out_again(workspace, [7])
    answers.set_aside(workspace, [3, 4])
    assert ids(workspace) == "F" and [left_out(workspace)[name] for name in "ABE"] == ["set-aside"] * 2 + ["cancelled"]
    answers.bring_back(workspace := reopened(workspace), [3, 4, 7])
    assert (ids(workspace), left_out(workspace)["B"], workspace.day.stop("E").notes) == ("AEF", "problem", "ring twice")


def test_a_row_can_be_mended_again_after_an_earlier_plan_has_taken_the_day_back():
    workspace = uploaded(MESSY)
    earlier = check(workspace.day, {"van 1": ["A", "F"]})
    answers.type_over(workspace, 4, {"Peso": "2"})
    workspace.adopt(earlier, "restored")
    answers.type_over(workspace, 4, {"Peso": "3"})
    assert workspace.day.stop("B").weight == 3 * KG


def test_a_mended_row_takes_the_uploaded_times_and_a_stop_that_was_moved_away_does_not():
    workspace = uploaded(
        HEAD + "A;Meta;1;;\nB;Meta;tanto;;\nC;Meta;1;;",
        "min,Deposito,A,B,C\nDeposito,0,1,2,3\nA,1,0,4,5\nB,2,4,0,6\nC,3,5,6,0",
    )
    edit(workspace, "C", address="Pompei")
    answers.type_over(workspace, 4, {"Peso": "2"})
    assert list(workspace.day.matrix[2, :2] / MINUTE) == [2, 4] and workspace.day.estimated == {"C"}


def test_a_fault_in_the_depots_row_is_typed_over_and_cannot_be_set_aside():
    workspace = uploaded(MESSY.replace("8-19", "19-8,5,"))
    assert workspace.saved.is_sample
    with pytest.raises(InputError, match="cannot do without"):
        answers.set_aside(workspace, [2])
    answers.type_over(workspace, 2, {"Fascia": "7-17"})
    assert (str(workspace.day.hours), ids(workspace)) == ("07:00–17:00", "AF")


def test_a_row_with_a_stray_separator_is_taken_as_it_is_retyped():
    workspace = uploaded("Cliente;Comune;Peso\nDeposito;Nola;\nA;Meta;1\nBar;Sport;Meta;2\nC;Meta;1\nD;Meta;1")
    assert uploading.written(workspace).cells(4, workspace.saved.upload.options)["Comune"] == "Sport"
    answers.type_over(workspace, 4, {"Cliente": "Bar Sport", "Comune": "Meta", "Peso": "2"}, keep=True)
    assert workspace.day.stop("Bar Sport").weight == 2 * KG


def test_of_two_columns_with_one_header_the_one_at_fault_is_typed_over():
    workspace = uploaded(
        "Cliente;Comune;Dalle;Alle;Dalle;Alle\nDeposito;Nola;8;19;;\nA;Meta;9;12;boh;18\nB;Meta;9;12;15;18"
    )
    answers.mend_cell(workspace, *row_problems(workspace.day), "14")
    assert workspace.day.stop("A").opening_hours == "09:00–12:00, 14:00–18:00"


def test_only_a_column_that_mostly_fails_is_offered_to_be_left_out():
    def failing(workspace):
        return failing_columns(row_problems(workspace.day), uploading.written(workspace))

    workspace = uploaded(MESSY)
    assert failing(workspace) == ["Fascia"]
    answers.map_columns(workspace, {"Fascia": "ignore"})
    assert (failing(workspace), ids(workspace)) == ([], "ACDF")


def test_an_unused_column_is_named_until_it_is_answered():
    workspace = uploaded("Cliente;Comune;Peso;Zeta\nDeposito;Nola;;\nA;Meta;1;17\nB;Meta;2;4")
    assert unused_headers(workspace.day.warnings) == ["Zeta"]
    answers.map_columns(workspace, {"Zeta": "parcels"})
    assert (unused_headers(workspace.day.warnings), workspace.day.stop("A").parcels) == ([], 17)


def test_an_updated_list_keeps_the_answers_about_rows_that_have_moved():
    workspace = uploaded(MESSY)
    answers.type_over(workspace, 4, {"Peso": "2"})
    answers.set_aside(workspace, [5, 6])
    day_id = workspace.saved.id
    uploading.take_update(workspace, file(MESSY.replace("A;", "N;Meta;7;;\nM;Meta;boh;;\nA;")), None)
    assert (workspace.saved.id, ids(workspace), workspace.day.stop("B").weight) == (day_id, "NABF", 2 * KG)
    assert left_out(workspace) == {"M": "problem", "C": "set-aside", "D": "set-aside", "E": "cancelled"}


def test_a_slip_in_an_updated_list_does_not_cancel_a_stop():
    workspace = uploaded(MESSY)
    day_id = workspace.saved.id
    uploading.take_update(workspace, file(MESSY.replace("F;Meta;6", "F;Meta;sei")), None)
    assert ids(workspace) == "AF" and [problem.text for problem in workspace.pending_upload.error.problems] == ["sei"]
    answers.type_over(workspace, 8, {"Peso": "8"})
    assert (workspace.saved.id, workspace.day.stop("F").weight) == (day_id, 8 * KG)


def test_mending_keeps_a_home_that_the_usual_fleet_brought():
    workspace = uploaded(MESSY)
    home = stop("casa", kind="home", address="Pompei")
    stop_edits.save_places(workspace, workspace.day, [*workspace.day.places, home])
    workspace.change(replace(workspace.day, fleet=(van(1, start_place="casa"),)))
    workspace = uploaded(MESSY)
    before = workspace.day
    answers.type_over(workspace, 4, {"Peso": "2"})
    assert (ids(workspace), list(before.bases)) == ("ABF", ["Deposito", "casa"])
    assert workspace.day.without(frozenset("B")).same_inputs(before)
