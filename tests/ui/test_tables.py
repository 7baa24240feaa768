"""What is typed into the tables and boxes, with no Streamlit."""

from dataclasses import replace

import pytest

from cvrptw.columns import STOP_FIELDS, TRAFFIC_FIELDS, VEHICLE_FIELDS, Field
from cvrptw.dispatch.lists import rereading, uploading
from cvrptw.dispatch.office.samples import sample_id
from cvrptw.files.cells.numbers import CellError
from cvrptw.files.day import Reading
from cvrptw.files.samples import CASE_STUDY, PENINSULA
from cvrptw.model import Band, Position, Rules, Window
from cvrptw.model.units import END_OF_TIME
from cvrptw.store import Store
from cvrptw.ui.state import stop_table, traffic_rows
from cvrptw.ui.state.stop_rows import TABLE_FIELDS, row_of, stop_from, unused_columns
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.state.tables import cell_text, typed_over
from cvrptw.ui.state.typed import text_for, value_typed
from cvrptw.wording import LANGUAGES, speaking
from tests.days import at, day_of, file, stop, van, windows
from tests.office import set_fleet, tab_with

FIELDS = {**VEHICLE_FIELDS, **TRAFFIC_FIELDS, **STOP_FIELDS, "ready": Field("ready", "time", "Ready", "")}
DAY = day_of(stop("A", "09:00-12:00"), stop("B", name="Bar"), fleet=[van(2)])
BY_NOON = Window(0, at("12:00"))
AFTER_THREE = Window(at("15:00"), END_OF_TIME)


@pytest.fixture
def tab():
    return tab_with(DAY)


def type_into(tab, *texts):
    """Fill the stops table afresh, and type each row's texts into it."""
    rows = stop_table.rows_to_show(tab)
    rows = [typed_over(TABLE_FIELDS, row, each, tab.day) for row, each in zip(rows, texts, strict=True)]
    tab.memory.drafts["stops"] = draft = stop_table.save_rows(tab, tab.day, rows)
    return draft.problems


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize(
    ("name", "text", "value"),
    [
        ("weight_kg", "12,5", 12_500),
        ("weight_kg", "12.5 kg", 12_500),
        ("weight_kg", "1.250,5", 1_250_500),
        ("weight_kg", "1125 g", 1125),
        ("weight_kg", " ", None),
        ("volume_m3", "1 ml", 1),
        ("fixed_cost", "€ 89,90", 8990),
        ("service_min", "1h30", 5400),
        ("service_min", "100 s", 100),
        ("service_min", "0", 0),
        ("max_work_min", "0", None),
        ("priority", "urgente", 2),
        ("factor", "1,3", 1.3),
        ("factor", "150%", 1.5),
        ("lat", "40,62631", 40.62631),
        ("needs", "ZTL, tail lift", {"ztl", "tail-lift"}),
        ("vehicle", "Furgone 2", "van 2"),
        ("phone", "0039 081", "0039 081"),
        ("notes", "'=1+1", "'=1+1"),
        ("ready", "9.30", at("09:30")),
        ("window", "9-13 / 15-18", windows("09:00-13:00", "15:00-18:00")),
        ("window", "15-18, 9,30-12,30", windows("09:30-12:30", "15:00-18:00")),
        ("window", "930-1300", windows("09:30-13:00")),
        ("window", "dopo le 9 e prima delle 12", windows("09:00-12:00")),
        ("window", "03:00-06:00", windows("03:00-06:00")),
        ("window", "8-12", windows("08:00-12:00")),
        ("window", "entro le 12", (BY_NOON,)),
        ("window", "after 3pm", (AFTER_THREE,)),
        ("window", "entro le 12 / dopo le 15", (BY_NOON, AFTER_THREE)),
        ("window", "not between 12 and 15", (BY_NOON, AFTER_THREE)),
        ("window", "qualsiasi orario", None),
    ],
)
def test_text_is_read_as_in_a_file_and_shown_so_that_it_reads_back(name, text, value, language):
    with speaking(language):
        assert value_typed(FIELDS[name], text, DAY) == value
        assert value_typed(FIELDS[name], text_for(FIELDS[name], value), DAY) == value


@pytest.mark.parametrize(("language", "point", "comma"), [("en", 1250, 1_250_000), ("it", 1_250_000, 1250)])
def test_the_language_settles_a_number_that_could_be_either(language, point, comma):
    with speaking(language):
        assert [value_typed(FIELDS["weight_kg"], text, DAY) for text in ("1.250", "1,250")] == [point, comma]


@pytest.mark.parametrize(
    ("name", "text", "kind"),
    [
        ("weight_kg", "heavy", "not-a-number"),
        ("weight_kg", "-3", "negative"),
        ("weight_kg", "1e30", "too-large-a-number"),
        ("parcels", "2,5", "not-whole"),
        ("vehicle", "van 3", "no-such-vehicle"),
        ("window", "12", "lone-time"),
        ("window", "8.5-12", "ambiguous-time"),
        ("window", "90-120", "not-a-time"),
        ("window", "13-10", "closes-before-opening"),
        ("window", "9-13 / 12-18", "windows-overlap"),
        ("window", "9-13 / 3-6", "morning-or-afternoon"),
        ("window", "dopo le 3", "morning-or-afternoon"),
    ],
)
def test_text_that_gives_no_sure_value_is_refused(name, text, kind):
    with pytest.raises(CellError) as refusal:
        value_typed(FIELDS[name], text, DAY)
    assert refusal.value.fact.kind == kind


def test_editing_one_cell_leaves_the_rest_of_a_stop_exactly_as_it_was():
    was = stop("A", "25:00-26:00", position=Position(40.712345678, 14.5, "illustrative"), vehicle="lorry 9")
    day = day_of(was, hours="20:00-28:00")
    shown = {name: cell_text(TABLE_FIELDS, row_of(was), name) for name in TABLE_FIELDS}

    def after(**texts):
        return stop_from(typed_over(TABLE_FIELDS, row_of(was), shown | texts, day), "spare")

    assert after(name="Bar") == replace(was, name="Bar")
    assert after(window="1-3") == replace(was, windows=windows("25:00-27:00"))
    assert after(window=None, service_min="", weight_kg="") == replace(
        was, windows=(Window(),), weight=0, is_service_blank=True
    )
    assert after(lon="14,6").position == Position(40.712345678, 14.6, "exact")


def test_only_the_unusual_columns_that_no_stop_fills_are_folded_away():
    folded = unused_columns(DAY.stops)
    assert {"type", "phone"} <= folded and "parcels" not in folded
    assert unused_columns([stop("A", kind="collection", phone="081")]) == folded - {"type", "phone"}


def test_bad_cells_are_kept_and_named_in_whichever_language_is_spoken(tab):
    with speaking("it"):
        problems = type_into(tab, {"weight_kg": "1.250"}, {"weight_kg": "tanto", "window": "13-10"})
        assert str(problems[1]) == 'Riga 2 (Bar), colonna Peso: "tanto" non è un numero'
    assert list(map(str, problems)) == [
        "Row 2 (Bar), column Window (from-to): it opens at 13:00 but closes earlier, at 10:00",
        'Row 2 (Bar), column Weight: "tanto" is not a number',
    ]
    assert [cell_text(TABLE_FIELDS, row, "weight_kg") for row in stop_table.rows_to_show(tab)] == ["1250", "tanto"]
    assert type_into(tab, {}, {"weight_kg": "7", "window": "10-13"}) == []
    assert [each.weight for each in tab.day.stops] == [1_250_000, 7000]


def test_mending_a_cell_keeps_what_was_changed_elsewhere_meanwhile(tab):
    type_into(tab, {}, {"parcels": "some"})
    elsewhere = day_of(stop("A", vehicle="van 1"), stop("B", position=Position(40.7, 14.5)), stop("C"))
    tab.change_day(elsewhere)
    assert type_into(tab, {}, {"parcels": "2"}, {}) == []
    assert tab.day.stops == elsewhere.with_stop(replace(elsewhere.stop("B"), parcels=2)).stops


def test_the_row_that_takes_anothers_id_is_the_one_refused(tab):
    [problem] = type_into(tab, {"id": "B"}, {})
    assert str(problem) == 'Row 1 (B), column Id: the id "B" is already used'
    assert tab.day.stops == DAY.stops


def test_traffic_is_typed_as_in_a_file_and_a_bad_band_names_its_column(tab):
    tab.change_set_up(lambda old: replace(old, rules=Rules(traffic=(Band(at("08:00"), at("09:00"), 4 / 3),))))
    typed = [("17-18,30", "1,2"), ("8:30-10", "2"), ("11-12", "30"), ("11-12", ""), ("11-12 / 13-14", "2")]
    rows = [{}] + [{"band": band, "factor": factor} for band, factor in typed]
    rows = traffic_rows.rows_to_show(tab) + [typed_over(TRAFFIC_FIELDS, {}, row, DAY) for row in rows]
    problems = traffic_rows.save_rows(tab, DAY, rows).problems
    assert tab.day.rules.traffic == (Band(at("08:00"), at("09:00"), 4 / 3), Band(at("17:00"), at("18:30"), 1.2))
    assert [str(problem).partition(":")[0] for problem in problems] == [
        "Traffic, row 4, column Hours (from-to)",
        "Traffic, row 5, column Driving takes ×",
        "Traffic, row 6, column Driving takes ×",
        "Traffic, row 7, column Hours (from-to)",
    ]


def test_the_columns_of_an_upload_are_not_read_again_for_each_run_of_the_page(tab, monkeypatch):
    uploading.take_list(tab, file("id,lat,lon,colour\ndepot,40.9,14.4,\nX,40.7,14.5,red\n"), None)
    rereading.written(tab)
    with monkeypatch.context() as patched:
        patched.delattr(Reading, "columns")
        kept = rereading.written(tab).columns
    assert [column.field for column in kept] == ["id", "lat", "lon", None]
    assert rereading.written(Tab.start(Store(), tab.records.id)).columns == kept


@pytest.mark.parametrize(("sample", "title", "lends"), [(CASE_STUDY, "Prova", True), (PENINSULA, "Case study", False)])
def test_only_the_case_study_lends_its_fleet_whatever_it_is_called(sample, title, lends):
    tab = Tab.start(Store())
    tab.open(sample_id(Store(), sample))
    set_fleet(tab, van(7))
    tab.save(replace(tab.records, title=title))
    uploading.take_list(tab, file("id,lat,lon\ndepot,40.9,14.4\nX,40.7,14.5\n"), None)
    assert (tab.day.fleet == (van(7),)) is lends


def test_cash_is_shown_in_cents_once_a_stop_has_some(tab):
    assert "cash_eur" in unused_columns(tab.day.stops)
    with speaking("it"):
        type_into(tab, {"cash_eur": "€ 89.9"}, {})
        assert cell_text(TABLE_FIELDS, row_of(tab.day.stop("A")), "cash_eur") == "89,90"
    assert tab.day.stop("A").cash == 8990
    assert "cash_eur" not in unused_columns(tab.day.stops)
