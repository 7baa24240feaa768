"""What a new day aims at."""

from dataclasses import replace

import pytest

from cvrptw.files.samples import CASE_STUDY, PENINSULA
from cvrptw.files.source import Source
from cvrptw.model.units import EURO, MINUTE
from cvrptw.reports.data.day_files import day_workbook
from cvrptw.store import SavedDay, SolveSettings, Store
from cvrptw.ui.state import solving, uploading
from cvrptw.ui.state.workspace import Workspace
from tests.days import day_of, file, stop, van


def aims(workspace):
    saved = Store().open(workspace.saved.id)
    return saved.settings.objective, saved.day.rules.buffer // MINUTE


def upload(workspace):
    times = file("minutes,D,X\nD,0,7\nX,7,0\n", "times.csv")
    uploading.take_list(workspace, file("id,type,weight_kg\nD,depot,\nX,delivery,5\n"), times)


def test_only_the_case_study_keeps_the_papers_aim():
    workspace = Workspace.start(Store())
    workspace.open_sample(PENINSULA)
    assert aims(workspace) == ("cost", 15)
    workspace.open_sample(CASE_STUDY)
    assert aims(workspace) == ("travel", 0)


def test_the_aim_follows_the_prices_until_one_is_chosen_and_choices_carry_over():
    workspace = Workspace.start(Store())
    upload(workspace)
    assert aims(workspace) == ("working-time", 15)
    workspace.change(replace(workspace.day, fleet=(van(cost_per_hour=20 * EURO),)))
    assert aims(workspace) == ("cost", 15)
    solving.choose_aim(workspace, "travel")
    solving.choose_buffer(workspace, 0)
    upload(workspace)
    assert aims(workspace) == ("travel", 0)


@pytest.mark.parametrize(("saved_aim", "next_aim"), [("travel", "working-time"), ("balanced", "balanced")])
def test_a_saved_day_keeps_its_settings_and_the_next_is_new(saved_aim, next_aim):
    saved = SavedDay(title="Monday", day=day_of(stop("A")), settings=SolveSettings(objective=saved_aim))
    workspace = Workspace.start(Store(), Store().save(saved).id)
    workspace.change_rules(parking=MINUTE)
    assert aims(workspace) == (saved_aim, 0)
    upload(workspace)
    assert aims(workspace) == (next_aim, 15)


def test_an_exported_day_is_not_new():
    workspace = Workspace.start(Store())
    uploading.take_list(workspace, Source("day.xlsx", day_workbook(day_of(stop("A")))), None)
    assert (len(workspace.day.stops), aims(workspace)) == (1, ("travel", 0))
