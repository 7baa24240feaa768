"""What a new day aims at."""

from cvrptw.dispatch.lists import uploading
from cvrptw.dispatch.office.samples import sample_id
from cvrptw.files.samples import CASE_STUDY, PENINSULA
from cvrptw.files.source import Source
from cvrptw.model.units import EURO, MINUTE
from cvrptw.reports.data.day_files import day_workbook
from cvrptw.store import Store
from cvrptw.ui.state.tab import Tab
from tests.days import day_of, file, stop, van
from tests.office import another_tab, make_past, set_fleet


def aims(tab):
    saved = another_tab(tab)
    return saved.aim, saved.day.rules.buffer // MINUTE


def upload(tab):
    times = file("minutes,D,X\nD,0,7\nX,7,0\n", "times.csv")
    uploading.take_list(tab, file("id,type,weight_kg\nD,depot,\nX,delivery,5\n"), times, "new")


def test_only_the_case_study_keeps_the_papers_aim():
    tab = Tab.start(Store())
    tab.open(sample_id(Store(), PENINSULA))
    assert aims(tab) == ("cost", 15)
    tab.open(sample_id(Store(), CASE_STUDY))
    assert aims(tab) == ("travel", 0)


def test_the_aim_follows_the_prices_until_one_is_chosen_and_choices_carry_over():
    tab = Tab.start(Store())
    upload(tab)
    assert aims(tab) == ("working-time", 15)
    set_fleet(tab, van(cost_per_hour=20 * EURO))
    assert aims(tab) == ("cost", 15)
    tab.change_options(objective="travel", buffer=0, late_allowed=MINUTE, use_all=True)
    upload(tab)
    assert aims(tab) == ("travel", 0) and not (tab.day.rules.late_allowed or tab.records.options.use_all)


def test_what_is_chosen_on_a_past_day_stays_there():
    upload(tab := Tab.start(Store()))
    make_past(tab)
    tab.change_options(objective="balanced")
    upload(tab)
    assert aims(tab) == ("working-time", 15)


def test_an_exported_day_is_not_new():
    tab = Tab.start(Store())
    uploading.take_list(tab, Source("day.xlsx", day_workbook(day_of(stop("A")))), None)
    assert (len(tab.day.stops), aims(tab)) == (1, ("travel", 0))
