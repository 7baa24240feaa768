"""What holds for tomorrow's file, with no Streamlit."""

import shutil
from pathlib import Path

import pytest

from cvrptw import check
from cvrptw.columns import STOP_FIELDS
from cvrptw.dispatch.doors import customers
from cvrptw.dispatch.lists import answers, rereading, uploading
from cvrptw.dispatch.lists.questions import row_problems, unused_headers
from cvrptw.dispatch.office import bases, erasing, fleet_files, set_up
from cvrptw.files.samples import CASE_STUDY
from cvrptw.files.source import Source, load
from cvrptw.files.unlisted_depot import NoDepotError
from cvrptw.model import Position
from cvrptw.model.units import KG, MINUTE
from cvrptw.reports.data.day_files import day_workbook
from cvrptw.reports.data.spreadsheet import as_xlsx
from cvrptw.store import Store
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.state.typed import value_typed
from tests.days import file, windows
from tests.dispatch.test_mending import HEAD, MESSY, edit, ids, left_out
from tests.office import make_past, set_fleet, uploaded

NO_DEPOT = "Cliente;Comune;Peso;Fascia\nA;Meta;1;9-12\nB;Pompei;2;"


def asks_for_the_depot(tab):
    return isinstance(tab.pending.error, NoDepotError)


def test_the_depot_is_asked_for_once_outlives_its_day_and_can_be_moved_and_forgotten():
    tab = uploaded(NO_DEPOT)
    assert asks_for_the_depot(tab)
    answers.set_option(tab, "depot", "Via Roma 1, Nola")
    erasing.delete_days(tab, [tab.records.id])
    tab = uploaded(NO_DEPOT + "19-20")
    assert (tab.day.depot.address, str(tab.day.hours)) == ("Via Roma 1, Nola", "09:00–22:00")

    set_up.change(tab, lambda old: bases.move_depot(old, "40.7, 14.5", tab.roads))
    answers.set_aside(tab, [2])
    assert tab.day.depot.position == Position(40.7, 14.5)
    set_up.change(tab, lambda old: bases.set_depot_hours(old, windows("06:00-15:00")))
    assert uploaded(NO_DEPOT).day.depot == tab.day.depot
    set_up.change(tab, lambda old: bases.move_depot(old, "", tab.roads))
    assert asks_for_the_depot(uploaded(NO_DEPOT))


def test_until_one_is_set_up_the_first_real_depot_is_used_and_never_a_samples():
    tab = Tab.start(Store())
    uploading.take_list(tab, load(CASE_STUDY.file("deliveries")), None)
    assert not tab.records.is_sample and set_up.usual(tab).depot is None
    uploaded(MESSY)
    assert uploaded(NO_DEPOT).day.depot.address == "Nola"


def test_a_row_that_was_chosen_as_the_depot_is_known_again():
    text = "Cliente;Comune\nRossi srl;Nola\nA;Meta\nB;Meta"
    tab = uploaded(text)
    answers.choose(tab, tab.pending.error.problems[0].choices[0])
    assert ids(uploaded(text)) == "AB"


def test_answers_about_words_and_layouts_hold_and_those_about_rows_do_not():
    text = MESSY + "G;Meta;1;11:00;"
    tab = uploaded(text)
    answers.say_what_it_means(tab, "window:presto", "8-9")
    answers.set_option(tab, "lone_time", "by")
    answers.map_columns(tab, {"Note": "phone"})
    answers.type_over(tab, 4, {"Peso": "2"})
    answers.set_aside(tab, [3])
    answers.bring_back(tab, [7])
    tomorrow = uploaded(text + "081")
    assert left_out(tomorrow) == {"B": "problem", "E": "cancelled"}
    assert (tomorrow.day.stop("G").opening_hours, tomorrow.day.stop("G").phone) == ("by 11:00", "081")
    other_layout = uploaded("Nome;Comune;Orario\nDeposito;Nola;\nX;Meta;PRESTO\nY;Meta;11:00")
    assert (other_layout.day.stop("X").opening_hours, left_out(other_layout)) == ("08:00–09:00", {"Y": "problem"})

    remembered = Store().remembered
    remembered.forget_words(remembered.words())
    remembered.forget_layout(*remembered.layouts())
    answers.set_aside(tomorrow, [3])
    assert ids(uploaded(text)) == "AF"


def test_an_answer_that_is_taken_back_is_asked_again_tomorrow():
    text = HEAD + "A;Meta;1;11:00;\nB;Meta;1;presto;"
    tab = uploaded(text)
    answers.set_option(tab, "lone_time", "by")
    answers.say_what_it_means(tab, "window:presto", "8-9")
    assert rereading.written(tab).words_used(tab.records.list_for().options) == {"window:presto": "8-9"}
    answers.set_option(tab, "lone_time", None)
    answers.take_back_word(tab, "window:presto")
    assert ids(tab) == ids(uploaded(text)) == ""


def test_a_header_row_holds_under_another_title():
    def text(title):
        return f"Cliente;Comune;{title}\nChi;Dove;Quanto\nDeposito;Nola;\nA;Meta;3\nB;Meta;4"

    tab = uploaded(text("Lunedì"))
    answers.set_option(tab, "header_row", 2)
    answers.map_columns(tab, {"Chi": "name", "Dove": "town", "Quanto": "weight_kg"})
    tomorrow = uploaded(text("Martedì"))
    assert (ids(tomorrow), left_out(tomorrow), tomorrow.day.stop("A").weight) == ("AB", {}, 3 * KG)


def test_an_encoding_holds_although_it_changes_the_headers():
    def upload():
        tab = Tab.start(Store())
        uploading.take_list(
            tab, file("Cliente;Comune;Quantità\nDeposito;Nola;\nNicolò;Meta;3", encoding="cp850"), None, "new"
        )
        return tab

    answers.set_option(upload(), "encoding", "mac_roman")
    assert ids(upload()) == "Nicolò".encode("cp850").decode("mac_roman")


@pytest.mark.parametrize(
    ("names", "holds"), [(("Nord", "Sud"), True), (("Lunedì", "Martedì"), False), (("21-12", "22-12"), False)]
)
def test_a_sheet_holds_unless_it_is_named_after_a_day(names, holds):
    sheets = [(name, [["Cliente", "Comune"], ["Deposito", "Nola"], [f"in {name}", "Meta"]]) for name in names]
    tab = Tab.start(Store())
    uploading.take_list(tab, Source("week.xlsx", as_xlsx(sheets)), None)
    answers.choose(tab, tab.pending.error.problems[0].choices[1])
    assert ids(tab) == f"in {names[1]}"
    make_past(tab)
    uploading.take_list(tab, Source("week.xlsx", as_xlsx(sheets)), None)
    assert (tab.pending.error is None) is holds


def test_the_column_choices_of_a_released_store_hold(tmp_path):
    store = Store(Path(shutil.copy(Path(__file__).parent.parent / "store" / "format_1.sqlite3", tmp_path)))
    tab = Tab.start(store)
    uploading.take_list(tab, file("Massa,id\n,depot\n7,A"), None)
    assert tab.pending.options.columns == {"Massa": "weight_kg"}


def test_a_fleets_columns_hold_and_an_unused_one_is_named_until_then():
    fleet = file("Mezzo;Portata;Zeta\nDaily;900;3\nDucato;1200;1", "fleet.csv")
    tab = uploaded(MESSY)
    read = fleet_files.take(tab, "usual", "fleet", fleet)
    answers.set_aside(tab, [4])
    assert unused_headers(tab.day.warnings) == ["Zeta"]
    options = answers.with_columns(read.options, "fleet_columns", {"Zeta": "count"})
    fleet_files.read(tab, "usual", read._replace(options=options))
    assert unused_headers(tab.day.warnings) == []
    set_fleet(tab)
    fleet_files.take(tab, "usual", "fleet", fleet)
    assert [each.count for each in tab.day.fleet] == [3, 1]


def test_the_table_takes_remembered_words():
    words = {"window:presto": "7-8", "window:morning": "9-12"}
    day = uploaded(MESSY).day
    assert [value_typed(STOP_FIELDS["window"], text, day, words) for text in ("Presto", "mattina / 15-16")] == [
        windows("07:00-08:00"),
        windows("09:00-12:00", "15:00-16:00"),
    ]


@pytest.fixture
def knowing_a():
    """Yesterday's tab, after everything about A was edited and kept."""
    tab = uploaded(MESSY)
    kept = {
        "windows": windows("10:00-11:00"),
        "service": 9 * MINUTE,
        "position": Position(40.64, 14.42),
        "notes": "ZTL",
    }
    edit(tab, "A", name="Bar A", **kept)
    assert customers.edited_values(tab) == {"A": kept.keys()}
    customers.keep(tab, ["A"], kept)
    return tab


def test_what_was_kept_fills_tomorrows_blanks_and_is_marked_until_it_is_edited(knowing_a):
    tab = uploaded(MESSY.replace("A;Meta;1;;", "A;Meta;1;;citofono"))
    assert (tab.day.stop("A").notes, tab.day.stop("A").opening_hours) == ("citofono", "10:00–11:00")
    assert customers.marks(tab.day.stop("A")) == "Hours, Service, Position"
    edit(tab, "A", service=MINUTE)
    answers.set_aside(tab, [4])
    assert Store().open(tab.records.id).records.day.stop("A").remembered == {"windows", "position"}

    Store().doors.forget_customers(list(Store().doors.customers().values()))
    assert uploaded(MESSY).day.stop("A").remembered == set()


def test_a_towns_centre_is_not_kept_as_a_position(knowing_a):
    customers.keep(knowing_a, ["F"], ["position"])
    assert [customer.name for customer in Store().doors.customers().values()] == ["A"]


def test_a_workbook_comes_back_as_it_was_whatever_is_remembered(knowing_a):
    tab = uploaded(MESSY)
    edit(tab, "A", notes="")
    exported = check(tab.day, {"van 1": ["A", "F"]})
    uploading.take_list(tab, Source("day.xlsx", day_workbook(exported.day, exported)), None)
    assert tab.day.same_inputs(exported.day) and tab.current_plan.orders == exported.orders


@pytest.mark.parametrize("town", ["", "Xqzw"])
def test_a_town_typed_for_a_customer_holds_for_the_next_list_until_it_is_taken_back(town):
    head = "Cliente;Tipo;Indirizzo;Comune\nSede;deposito;;Nola\nA;;;Meta\nB;;;Pompei\n"
    bar = f"Bar Uno;;Via Verdi 3;{town}\n"
    today = uploaded(head + bar)
    for typed, kept in (("Qqqq", 0), ("Sorrento", 1)):
        answers.mend_cell(today, row_problems(today.day)[0], typed)
        assert len(Store().doors.customers()) == kept

    tomorrow = uploaded(f"{head}Bar Due;;Via Verdi 3;{town}\n{bar}")
    known = tomorrow.day.stops[-1]
    assert (known.label, known.address, customers.marks(known)) == ("Bar Uno", "Via Verdi 3, Sorrento", "Address")
    assert left_out(tomorrow) == {"Bar Due": "problem"}

    answers.take_back_cell(today, "5:Comune")
    assert left_out(today) == {"Bar Uno": "problem"} and not Store().doors.customers()
