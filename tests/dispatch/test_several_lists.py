"""Several senders' lists in one day: each is added, replaced, mended and removed without touching the others."""

import datetime
import io
from pathlib import Path

import openpyxl

from cvrptw import check
from cvrptw.dispatch.lists import answers, day_lists, rereading, uploading
from cvrptw.dispatch.lists.questions import row_problems
from cvrptw.files.source import Source, load
from cvrptw.model.units import KG, MINUTE
from cvrptw.store import Store
from cvrptw.ui.state.tab import Tab
from tests.days import file
from tests.dispatch.test_mending import edit
from tests.dispatch.test_uploads import GRID, OTHERS, PLACES, by_name, listed, minutes_from_the_depot, own_days
from tests.office import another_tab, said, uploaded

PARCELS = "Tracking;Destinatario;Lat;Lon;Peso kg\nES1001IT;Rossi;40.71;14.52;2\nES1002IT;Verdi;40.72;14.53;3\n"


def drop(tab, **texts):
    uploading.take_lists(tab, [file(text, f"{name}.csv") for name, text in texts.items()])


def lines(tab):
    return {sent.sender: day_lists.totals(tab.records, sent)[:2] for sent in tab.records.lists_in_force}


def two_senders(matrix=None):
    tab = uploaded(listed(*PLACES), matrix)
    day_lists.rename(tab, tab.records.list_for().id, "Alfa")
    drop(tab, Beta=listed(*OTHERS))
    return tab


def test_ids_that_collide_name_their_sender_and_a_removed_list_comes_back():
    tab = two_senders()
    assert lines(another_tab(tab)) == {"Alfa": (4, 40 * KG), "Beta": (4, 40 * KG)}
    assert [(stop.id, stop.sender) for stop in tab.day.stops[3:5]] == [("Alfa/4", "Alfa"), ("Beta/1", "Beta")]
    both = tab.day
    day_lists.remove(tab, tab.records.lists_in_force[1].id)
    assert [(stop.id, stop.sender) for stop in tab.day.stops] == [(n, "") for n in "1234"]
    tab.undo()
    assert tab.day.same_inputs(both)


def test_a_correction_goes_by_reference_and_leaves_the_other_list_alone():
    drop(tab := two_senders(), eshop=PARCELS)
    edit(tab, "Alfa/1", notes="ring twice")
    edit(tab, "ES1002IT", notes="gate")
    drop(tab, eshop=PARCELS.replace("Verdi;40.72", "Neri;40.73") + "ES1003IT;Verdi;40.72;14.53;4\n")
    assert "Added: Verdi. Changed: Neri." in said(tab) and lines(tab)["eshop"] == (3, 9 * KG)
    assert [by_name(tab)[name].notes for name in ("Bar", "Neri", "Verdi")] == ["ring twice", "gate", ""]
    assert len(tab.day.stops) == 11


def test_the_same_file_is_noticed_and_is_one_click_from_the_next_day():
    drop(tab := two_senders(), Beta=listed(*OTHERS))
    assert "not added again" in said(tab) and len(tab.day.stops) == 8
    uploading.think_again(tab)
    assert len(own_days()) == 2 and tab.day.rules.date > datetime.date.today()
    drop(tab, list=listed(*PLACES))
    assert list(lines(tab)) == ["Beta", "Alfa"]


def test_a_dated_list_dates_the_lists_that_came_before_it():
    date = datetime.date.today() + datetime.timedelta(3)
    drop(tab := uploaded(listed(*PLACES)), eshop=f"Consegne del {date:%d/%m/%Y};;;;\n{PARCELS}")
    assert (len(own_days()), tab.day.rules.date, len(tab.day.stops)) == (1, date, 6)


def test_a_file_that_cannot_be_read_holds_up_no_other_and_an_answer_goes_to_its_own_list():
    tab = uploaded(listed(*PLACES, Bar="boh"))
    drop(tab, broken="Colore;Forma\nrosso;tondo", Beta=listed(*OTHERS, Pub="boh"), eshop=PARCELS)
    assert tab.pending.deliveries.name == "broken.csv" and "broken.csv" in str(tab.pending.error)
    uploading.discard(tab)
    first, second = row_problems(tab.day)
    assert first.row == second.row
    answers.about(tab, second.list_id, answers.mend_cell)(second, "7")
    assert by_name(tab)["Pub"].weight == 7 * KG and row_problems(another_tab(tab).day) == [first]


def test_a_list_with_no_date_waits_for_the_dated_one_that_came_with_it():
    date = datetime.date.today() + datetime.timedelta(3)
    drop(tab := Tab.start(Store()), Beta=listed(*OTHERS), eshop=f"Consegne del {date:%d/%m/%Y};;;;\n{PARCELS}")
    assert not own_days()
    answers.set_option(tab, "depot", "40.7,14.5")
    assert (list(lines(tab)), tab.day.rules.date, tab.pending.deliveries) == (["eshop", "Beta"], date, None)


def test_the_depot_is_asked_for_once_even_if_the_stops_are_a_samples():
    made_up = load(Path(__file__).parents[1] / "three_senders" / "farmacie.csv")
    uploading.take_lists(tab := Tab.start(Store()), [made_up])
    answers.set_option(tab, "depot", "40.7,14.48")
    assert tab.day.disclosures and not uploaded(PARCELS).pending.error


def test_a_workbook_has_a_sheet_for_each_sender():
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in {"Beta": listed(*OTHERS).replace(",", ";"), "Gamma": PARCELS}.items():
        sheet = book.create_sheet(name)
        for row in rows.splitlines():
            sheet.append(row.split(";"))
    book.save(content := io.BytesIO())
    uploading.take_lists(tab := uploaded(listed(*PLACES)), [Source("morning.xlsx", content.getvalue())])
    assert list(lines(tab).items())[1:] == [("Beta", (4, 40 * KG)), ("Gamma", (2, 5 * KG))]


def test_each_matrix_times_only_its_own_list():
    tab = two_senders(GRID)
    assert tab.day.estimated == {f"Beta/{n}" for n in "1234"} and minutes_from_the_depot(tab)["Pub"] > 20
    rereading.take_matrix(tab, file(GRID.replace("11", "9")))
    assert (minutes_from_the_depot(tab)["Bar"], minutes_from_the_depot(tab)["Pub"]) == (11, 9)
    assert tab.day.matrix[1, 6] > 20 * MINUTE and "between lists are estimated" in " ".join(tab.day.labels)


def test_a_late_list_is_fitted_in_and_planned_stops_keep_their_ids():
    tab = uploaded(listed(*PLACES))
    tab.adopt(check(tab.day, {"van 1": "4321"}), "solved")
    drop(tab, Beta=listed(*OTHERS))
    assert [sent.sender for sent in day_lists.late_lists(tab)] == ["Beta"]
    day_lists.fit_into_the_routes(tab)
    assert [each for each in tab.current_plan.orders["van 1"] if "/" not in each] == list("4321")
    assert len(tab.current_plan.served) == 8 and not day_lists.late_lists(tab)


def test_the_clock_says_that_vehicles_may_have_left_only_on_their_own_day():
    tab = uploaded("id,type,lat,lon,window\nD,depot,40.7,14.5,00:00-23:00\nA,delivery,40.71,14.5,00:00-00:10")
    tab.adopt(check(tab.day, {"van 1": "A"}), "solved")
    assert day_lists.departure_gone_by(tab) == 0
    for days in (-1, 1):
        tab.change_today(date=datetime.date.today() + datetime.timedelta(days))
        assert day_lists.departure_gone_by(tab) is None


def test_a_row_that_the_sender_deleted_leaves_the_row_numbers_harmless():
    rows = "".join(f"{n};ES10{n:02}IT;Cliente {n};40.7{n};14.5;2\n" for n in range(1, 13) if n != 2)
    drop(tab := uploaded(listed(*PLACES)), eshop=f"#;Tracking;Destinatario;Lat;Lon;Peso kg\n{rows}")
    assert lines(tab)["eshop"] == (11, 22 * KG) and not [each for each in tab.day.warnings if each.column == "#"]


def test_a_list_from_another_tab_overrules_no_setting():
    drop(another_tab(tab := two_senders()), eshop=PARCELS)
    tab.catch_up()
    assert "eshop" in tab.title and "changed a setting" not in said(tab)


def test_two_tabs_each_add_a_list_even_at_the_same_moment(monkeypatch):
    tab = uploaded(listed(*PLACES))
    other, save = another_tab(tab), tab.save

    def overtaken(*arguments, **keywords):
        monkeypatch.setattr(tab, "save", save)
        drop(other, eshop=PARCELS)
        save(*arguments, **keywords)

    monkeypatch.setattr(tab, "save", overtaken)
    drop(tab, Beta=listed(*OTHERS))
    assert list(lines(another_tab(tab)))[1:] == ["eshop", "Beta"] and len(tab.day.stops) == 10
