"""The delivery date that a list names, and a depot that was only guessed."""

import datetime
import io

import openpyxl
import pytest

from cvrptw.dispatch.lists import answers, dating, uploading
from cvrptw.dispatch.lists.questions import guesses
from cvrptw.dispatch.office import set_up
from cvrptw.files.lists.list_date import dates_in
from cvrptw.files.source import Source
from cvrptw.store import Store
from cvrptw.ui.state.tab import Tab
from cvrptw.wording import speaking
from cvrptw.wording.figures import day_name
from tests.days import file
from tests.office import another_tab, uploaded

LIST = "Cliente;Comune;Peso\nDeposito;Nola;\nBar;Meta;5\nForno;Pompei;7"
FRIDAY = datetime.date(2026, 12, 25)


def in_days(count):
    return datetime.date.today() + datetime.timedelta(count)


def upload(text=LIST, name="giro.csv", tab=None):
    tab = tab or Tab.start(Store())
    uploading.take_list(tab, file(text, name))
    return tab


@pytest.mark.parametrize(
    "text",
    [
        "Consegne del 28/12/2026", "GIRO DEL 28/12",
        "consegne_2026-12-28", "giro_28_12_2026", "20261228_0730", "28.12.26",
        "consegne 28-12", "giro281226", "giro 28122026", "Lunedì 28 dicembre", "28 dic 2026", "giro_28dic", "LUNEDI",
        "Deliveries for Monday, December 28th, 2026", "12/28/2026", "28-Dec-2026", "2026-12-28 00:00:00",
        "Stampato il 24/12/2026 - consegne del 28/12/2026", "Alfa srl, Via 4 Novembre 12 - giro del 28/12",
    ],
)  # fmt: skip
def test_a_date_in_any_usual_spelling(text):
    assert [each.readings for each in dates_in(text, FRIDAY)] == [(datetime.date(2026, 12, 28),)]


@pytest.mark.parametrize(
    "text",
    ["consegne (2)", "Foglio1", "ordini_104233", "Orario 9-12", "Pag. 1/2", "tel. 081 5551234", "v1.2", "Market 12"],
)
def test_other_figures_are_no_date(text):
    assert not list(dates_in(text, FRIDAY))


def test_a_date_with_no_year_is_the_nearest_and_its_weekday_must_agree():
    assert next(dates_in("2 gennaio", FRIDAY)).readings == (datetime.date(2027, 1, 2),)
    assert [date.day for date in next(dates_in("martedì 28/12", FRIDAY)).readings] == [28, 29]


def test_the_date_is_taken_shown_and_taken_back():
    tab = upload(f"Consegne del {in_days(3):%Y-%m-%d}\n{LIST}", f"export {in_days(-1):%Y%m%d}.csv")
    assert tab.day.rules.date == in_days(3)
    assert tab.title.startswith(f"{day_name(in_days(3))} · export")
    with speaking("it"):
        assert tab.title.lower().startswith(day_name(in_days(3)))
    guess = another_tab(tab).records.today.date_guess
    assert guess.cause.endswith(f"so the day is dated {day_name(in_days(3))}")
    dating.settle_date_guess(tab, guess.choices[1])
    assert (tab.day.rules.date, tab.records.today.date_guess) == (in_days(0), None)


def test_a_sheets_name_gives_the_date():
    book = openpyxl.Workbook()
    book.active.title = f"{in_days(1):%d %b}"
    for line in LIST.splitlines():
        book.active.append(line.split(";"))
    book.save(content := io.BytesIO())
    tab = Tab.start(Store())
    uploading.take_list(tab, Source("giro.xlsx", content.getvalue()))
    assert tab.day.rules.date == in_days(1)


@pytest.mark.parametrize(("days", "kind"), [([-1], "date-past"), ([60], "date-far"), ([1, 2], "date-ambiguous")])
def test_a_doubtful_date_is_only_offered(days, kind):
    tab = upload(name=" ".join(f"{in_days(count)}" for count in days) + ".csv")
    guess = tab.records.today.date_guess
    assert (tab.day.rules.date, guess.fact.kind) == (in_days(0), kind)
    assert [choice.value for choice in guess.choices] == [str(in_days(count)) for count in (0, *days)]


def test_tomorrows_list_does_not_correct_todays():
    tab = upload(name=f"{in_days(1)}.csv", tab=upload())
    tomorrow = tab.records.id
    upload(LIST.replace("5", "6"), f"{in_days(1)} bis.csv", tab)
    assert tab.records.id == tomorrow
    assert sorted(entry.date for entry in Store().days() if not entry.is_sample) == [in_days(0), in_days(1)]


def test_a_guessed_depot_is_not_kept_and_can_be_made_a_customer():
    tab = uploaded(LIST.replace("Deposito", "Magazzino Rossi"))
    assert set_up.usual(tab).depot is None
    answers.type_over(tab, 3, {"Peso": "6"})
    (guess,) = guesses(tab.day.warnings)
    answers.settle_guess(tab, guess.choices[0])
    answers.set_option(tab, "depot", "Salerno")
    assert tab.day.depot.address == "Salerno"
    assert [stop.label for stop in tab.day.stops] == ["Magazzino Rossi", "Bar", "Forno"]
