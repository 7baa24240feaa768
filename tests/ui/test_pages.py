"""The pages without a browser."""

import datetime
from dataclasses import replace

import pytest
import streamlit as st
from streamlit.testing.v1 import AppTest

from cvrptw import check, replan
from cvrptw.dispatch.lists import uploading
from cvrptw.dispatch.lists.questions import questions, row_problems
from cvrptw.dispatch.office import copies, fleet_files
from cvrptw.dispatch.office.samples import sample_id
from cvrptw.files.day import read_sample
from cvrptw.files.samples import CASE_STUDY, PENINSULA_RULES, SAMPLES
from cvrptw.folders import DASHBOARD, home
from cvrptw.model import Break
from cvrptw.model.units import MINUTE
from cvrptw.store import Store
from cvrptw.ui.shell.navigation import PAGES
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.tab_language import first_known
from cvrptw.wording import speaking
from tests.days import at, day_of, file, stop
from tests.office import stored
from tests.plans import eventful_plan, wide_plan


def opened(page):
    return AppTest.from_file(DASHBOARD / "app.py", default_timeout=120).switch_page(f"pages/{page}.py").run()


def turned_to(app, section):
    app.session_state["tab"].go_to_setup(section)
    return app.run()


def labelled(widgets, label):
    return next(widget for widget in widgets if widget.label == label)


def saved_day():
    return Store().open(Store().days()[0].id).records.day


@pytest.mark.parametrize("page", [*PAGES, "welcome", "guide"])
def test_a_page_stays_shut_on_another_address_without_a_password(page, monkeypatch):
    monkeypatch.setattr(st, "get_option", lambda name: "0.0.0.0")
    app = opened(page)
    assert "CVRPTW_PASSWORD" in app.error[0].value and not app.title and not home().exists()


@pytest.mark.parametrize("page", PAGES)
def test_a_page_draws_for_full_and_for_empty_days(page, courier_plan):
    nothing = replace(day_of(), fleet=())
    for plan in (courier_plan, check(nothing, {}), check(replace(day_of(stop("A")), fleet=()), {})):
        stored(plan.day, plan)
        app = opened(page)
        assert not app.exception and app.title[0].value == PAGES[page]


def test_the_guide_opens_when_the_saved_days_do_not():
    home().mkdir()
    (home() / "days.sqlite3").write_bytes(b"not a database" * 100)
    assert opened("plan").error
    app = opened("guide")
    assert not app.error and app.title[0].value == "The dispatcher's guide"


@pytest.mark.parametrize(
    ("cookie", "locale", "spoken"),
    [(None, "it-CH", "it"), (None, "de-DE", "en"), (None, None, "en"), ("en", "it-IT", "en"), ("junk", "it", "it")],
)
def test_a_remembered_choice_comes_before_the_browsers_language(cookie, locale, spoken):
    assert first_known([cookie, locale]) == spoken


def test_a_sample_is_reused_and_titled_in_the_language_of_whoever_looks():
    english = Tab.start(Store())
    with speaking("it"):
        italian = Tab.start(Store())
        assert (italian.records.id, italian.title) == (english.records.id, "Caso di studio")
        for _ in range(2):
            italian.open(sample_id(Store(), CASE_STUDY))
        assert italian.day.stop("13").name == "Cliente 13"
    english.open(sample_id(Store(), CASE_STUDY))
    assert (english.day.stop("13").name, italian.title, len(Store().days())) == ("Customer 13", "Case study", 1)

    copies.open_a_copy(english, english.records.id)
    with speaking("it"):
        for original, title in ((italian, "Caso di studio (copia)"), (english, "Case study (copia)")):
            copies.open_a_copy(italian, original.records.id)
            assert italian.title == title


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda sample: sample.folder)
def test_a_sample_is_listed_once_unless_it_was_changed(sample):
    def listed():
        return sum(entry.title == sample.title for entry in Store().days())

    tab = Tab.start(Store())
    tab.open(sample_id(Store(), sample))
    tab.adopt(check(tab.day, {}), "solved")
    with speaking("it"):
        tab.open(sample_id(Store(), sample))
    assert listed() == 1 and tab.current_plan
    tab.change_today(drivers={"van 1": "Ada"})
    tab.open(sample_id(Store(), sample))
    assert listed() == 2 and not tab.day.drivers


def test_every_made_up_note_of_a_sample_is_italian_and_its_rules_are_the_same():
    english = read_sample(PENINSULA_RULES)
    with speaking("it"):
        italian = read_sample(PENINSULA_RULES)
    assert {place.notes for place in italian.places} & {place.notes for place in english.places} == {""}
    assert italian.depot.name == "Deposito"
    assert italian.stop("S006").needs == italian.fleet[1].features == {"sponda"}


def test_the_case_study_in_italian_is_not_called_edited(published):
    with speaking("it"):
        day = read_sample(CASE_STUDY)
    for stops, is_edited in ((day.stops, False), ((replace(day.stops[0], weight=1), *day.stops[1:]), True)):
        plan = check(replace(day, stops=stops), published.orders)
        stored(plan.day, plan)
        [said] = [text.value for text in opened("details").markdown if "The paper's plan" in text.value]
        assert ("have been edited" in said) is is_edited


@pytest.mark.parametrize("page", ["plan", "adjust", "route_sheets"])
def test_a_page_tells_of_lateness_and_of_calls_in_vain(page):
    for plan, verdict in ((wide_plan(), "1 stop is late"), (eventful_plan(), "not served")):
        stored(replace(plan.day, progress=None), plan)
        app = opened(page)
        assert not app.exception and verdict in app.warning[0].value


def test_goods_on_board_can_be_delivered_late_with_a_click(monkeypatch):
    monkeypatch.setattr("cvrptw.dispatch.workspace.by_the_clock", lambda hours: at("09:07"))
    plan = check(day_of(stop("A"), stop("B", "09:00-09:30")), {"van 1": "AB"})
    delayed = replan(plan, at("09:05"), late={"van 1": 20 * MINUTE}, time_limit=0.05)
    stored(plan.day, delayed, kind="re-planned")
    app = opened("plan")
    next(button for button in app.button if "late" in button.label).click().run()
    said = " ".join(warning.value for warning in app.warning)
    assert "All 2 stops are served" in said and "Van 1 is 15 min late at B" in said


def test_a_damaged_store_is_a_message():
    home().mkdir()
    (home() / "days.sqlite3").write_text("something else")
    app = opened("deliveries")
    assert not app.exception and "damaged" in app.error[0].value


def test_courier_rules_are_folded_away_until_asked_for():
    app = opened("fleet")
    assert "Break (min)" not in [box.label for box in app.text_input]
    app.toggle[0].set_value(True).run()
    labelled(app.text_input, "Break (min)").set_value("45").run()
    labelled(app.text_input, "Parking, once for each door (min)").set_value("3").run()

    labelled(app.time_input, "Shift ends").set_value(datetime.time(8)).run()
    assert (saved_day().fleet[0].rest, saved_day().rules.parking) == (Break(2700, at("12:00"), at("14:00")), 180)
    assert "ends before it starts" in app.error[0].value and saved_day().fleet[0].shift.end > at("18:00")


def test_a_row_is_edited_whole_and_a_fleets_column_is_chosen_on_the_page():
    text = "Cliente;Comune;Peso\nDeposito;Nola;\nA;Meta;1\nBar;Sport;Meta;2\nC;Meta;1\nD;Meta;1"
    app = opened("deliveries")
    tab = app.session_state["tab"]
    uploading.take_list(tab, file(text), None)
    question = questions(row_problems(tab.day))[0]
    app.session_state[f"{question.key} row-{tab.generation}"] = True
    app.run()
    for header, typed in (("Cliente", "Bar Sport"), ("Comune", "Meta"), ("Peso", "2")):
        labelled(app.text_input, header).set_value(typed)
    labelled(app.button, "Use this row").click().run()
    assert saved_day().stop("Bar Sport").weight == 2000

    fleet = file("Mezzo;Portata;Zeta\nDaily;900;3\nDucato;1200;1")
    tab.memory.fleet_file = fleet_files.take(tab, "usual", "fleet", fleet)
    app.switch_page("pages/fleet.py").run()
    labelled(app.selectbox, "Zeta \\(3\\)").set_value("count").run()
    assert [each.count for each in saved_day().fleet] == [3, 1]
