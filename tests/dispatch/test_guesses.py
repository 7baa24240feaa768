"""Guesses are answered once, and a remembered answer holds only for cells like those that it was given for."""

from cvrptw.dispatch.lists import answers
from cvrptw.dispatch.lists.questions import guesses
from cvrptw.model.units import KG
from tests.office import uploaded

HEAD = "Cliente;Tipo;Comune;{}\nD;deposito;Nola;\n"


def listed(header, *cells):
    return uploaded(HEAD.format(header) + "\n".join(f"N{n};;Meta;{cell}" for n, cell in enumerate(cells)))


def test_the_direction_of_priorities_is_asked_once():
    tab = listed("Priorità", 1, 3)
    answers.choose(tab, tab.pending.error.problems[0].choices[0])
    tomorrow = listed("Priorità", 2, 1)
    assert [stop.priority for stop in tomorrow.day.stops] == [0, 1] and not guesses(tomorrow.day.warnings)


def test_a_confirmed_guess_is_not_made_again():
    tab = listed("Massa", 5, 9)
    answers.settle_guess(tab, guesses(tab.day.warnings)[0].choices[0])
    tomorrow = listed("Massa", 400, 900)
    assert tomorrow.day.stops[0].weight == 400 * KG and not guesses(tomorrow.day.warnings)
    assert "as you said for an earlier list" in str(tomorrow.day.warnings[0])


def test_a_column_left_out_for_its_cells_is_read_once_they_are_sound():
    answers.map_columns(listed("Orario", "boh", "chiamare"), {"Orario": "ignore"})
    assert listed("Orario", "9-12", "15-16").day.stops[0].opening_hours == "09:00–12:00"


def test_sound_windows_that_stay_left_out_are_shown_beside_solve():
    answers.map_columns(listed("Orario", "9-11", "14-16"), {"Orario": "ignore"})
    tomorrow = listed("Orario", "9-12", "15-16")
    (guess,) = guesses(tomorrow.day.warnings)
    answers.settle_guess(tomorrow, guess.choices[0])
    assert tomorrow.day.stops[0].opening_hours == "09:00–12:00" and not guesses(tomorrow.day.warnings)


def test_the_answers_for_one_paste_hold_only_for_one_like_it():
    def pasted(first, second):
        return uploaded(f"Deposito;Nola;;\nBar Uno;Meta;{first}\nBar Due;Pompei;{second}")

    answers.map_columns(pasted("120;3", "80;5"), {"#3": "weight_kg", "#4": "parcels"})
    assert pasted("4;150", "2;90").pending.error.problems[0].fact.kind == "what-is-this-column"
    alike = pasted("100;4", "70;2")
    assert alike.day.stops[0].weight == 100 * KG
    answers.settle_guess(alike, guesses(alike.day.warnings)[0].choices[1])
    assert (alike.day.stops[0].weight, alike.day.stops[0].parcels, guesses(alike.day.warnings)) == (4 * KG, 100, [])


def test_counted_times_are_a_guess_with_the_other_styles_on_offer():
    tab = listed("Dalle;Alle", "60;180", "120;300")
    (guess,) = [each for each in guesses(tab.day.warnings) if each.fact.kind == "times-read-since"]
    assert tab.day.stops[0].opening_hours == "10:00–12:00"
    answers.settle_guess(tab, next(choice for choice in guess.choices if choice.value == "since-midnight"))
    assert tab.day.stops[0].opening_hours == "01:00–03:00"


def test_a_style_of_times_holds_only_for_numbers_like_those_it_was_given_for():
    answers.set_option(listed("Dalle;Alle", "60;180", "120;300"), "times", "since-opening")
    alike = listed("Dalle;Alle", "90;240", "120;300")
    assert alike.day.stops[0].opening_hours == "10:30–13:00" and not guesses(alike.day.warnings)
    assert listed("Dalle;Alle", "10;12", "15;17").day.stops[0].opening_hours == "10:00–12:00"


def test_a_decimal_mark_gives_way_to_the_one_that_the_cells_prove():
    answers.set_option(listed("Peso;Volume", "1.250;1", "20;2"), "decimal", "comma")
    assert listed("Peso;Volume", "1.500;1", "20;2").day.stops[0].weight == 1500 * KG
    assert listed("Peso;Volume", "1.500;0.5", "20;2").day.stops[0].weight == 1.5 * KG


def test_the_direction_of_ranks_is_not_taken_for_letters_or_scores():
    answers.set_option(listed("Priorità", 1, 3), "most_urgent", "largest")
    assert [stop.priority for stop in listed("Priorità", "A", "B").day.stops] == [1, 0]
    assert listed("Priorità", 20, 90).pending.error.problems[0].fact.kind == "which-is-urgent"


def test_cash_that_is_counted_once_can_be_added_up_without_changing_the_loads():
    items = "Ordine;Tipo;Comune;Articolo;Peso;Contrassegno\nD;deposito;Nola;;;\n7;;Meta;Olio;9;40\n7;;Meta;Vino;9;40"
    tab = uploaded(items)
    (guess,) = [each for each in guesses(tab.day.warnings) if each.column == "Contrassegno"]
    assert tab.day.stops[0].cash == 4000
    answers.settle_guess(tab, guess.choices[1])
    assert (tab.day.stops[0].cash, tab.day.stops[0].weight) == (8000, 9 * KG)
    assert [each.column for each in guesses(tab.day.warnings)] == ["Peso"]
