"""The desk: one screen, one choice, and moves by hand."""

import io
import zipfile
from dataclasses import replace
from itertools import combinations

from playwright.sync_api import expect

from cvrptw import check, solve
from cvrptw.files.samples import CASE_STUDY
from tests.browser.dashboard import Server, tab_on
from tests.browser.test_last_word import latest_plan
from tests.days import stop, town_day, van
from tests.dispatch.test_live_day import placed
from tests.office import stored

COUNT_CLICKS = "window.clicks = 0; addEventListener('pointerdown', () => window.clicks++, true)"
SCROLLS = "main => main.scrollHeight > main.clientHeight + 1"


def save(plan):
    stored(plan.day, plan)


def three_routes():
    """Sara and Zoe share a door."""
    names = {"A": "Bar Uno", "B": "Hotel Bellavista", "C": "Sara", "E": "Zoe", "F": "Forno", "G": "Lido"}
    day = placed(*(stop(key, "09:00-12:00", name=name) for key, name in names.items()), fleet=[van(3)])
    day = day.with_stop(replace(day.stop("E"), position=day.stop("C").position))
    day = day.with_stop(replace(day.stop("G"), phone="+39 081 555 0100"))
    return check(day, {"van 1": "AB", "van 2": "CE", "van 3": "FG"})


def expect_chosen(tab, stop_id):
    for marked in (tab.page.locator(".card.chosen"), tab.page.locator(".bar.chosen"), tab.map.locator(".stop.chosen")):
        expect(marked).to_have_attribute("data-stop", stop_id)
    expect(tab.page.locator(".st-key-chosen-stop")).to_contain_text(f"({stop_id})")


def zoom(tab):
    return tab.map.locator("html").evaluate("() => window.map.getZoom()")


def test_one_choice_shows_in_the_list_on_the_map_and_in_the_gantt(browser):
    plan = three_routes()
    save(plan)
    with Server() as server, tab_on(browser, f"{server.url}/plan") as tab:
        assert tab.stops_on_the_map() == 6
        expect(tab.map.locator(".stop:not(.depot)")).to_have_count(5)
        tab.map.get_by_role("button", name="Zoom out").click()
        tab.page.wait_for_timeout(500)
        chosen_zoom = zoom(tab)

        for stop_id in "CE":
            tab.map.locator("[data-stop=C], [data-stop=E]").click()
            expect_chosen(tab, stop_id)
        tab.card("B").click()
        expect_chosen(tab, "B")
        tab.bar("F").click()
        expect_chosen(tab, "F")
        tab.page.locator(".gantt .label", has_text="van 1").click()
        expect(tab.page.locator(".route.chosen")).to_have_attribute("aria-label", "van 1")
        expect(tab.map.locator(".stop.chosen")).to_have_count(0)
        assert tab.stops_on_the_map() == 2
        tab.see("This vehicle (PDF)")

        tab.page.evaluate(COUNT_CLICKS)
        for typed, visit in (("bellav", plan.routes[0].visits[1]), ("0815550100", plan.routes[2].visits[1])):
            tab.page.get_by_label("Find a customer").fill(typed)
            expect_chosen(tab, visit.stop.id)
            tab.see(f"stop 2 at {visit.start // 3600:02}:{visit.start // 60 % 60:02} · Open 09:00–12:00 · can slip")
        assert tab.page.evaluate("clicks") == 0

        tab.bar("G").drag_to(tab.page.locator(".gantt .row").first.locator(".track"), target_position={"x": 1, "y": 8})
        tab.see("Lido to van 1: ")
        assert latest_plan().orders["van 1"] == ("G", "A", "B")
        expect_chosen(tab, "G")
        assert zoom(tab) == chosen_zoom

        tab.go("Details")
        tab.bar("B").click()
        expect(tab.page.locator(".gantt.alone .row.chosen .window")).to_have_count(1)
        expect(tab.page.locator(".bar.chosen")).to_have_attribute("data-stop", "B")
        expect(tab.page.locator(".bar[draggable=true], .js-plotly-plot")).to_have_count(0)
        tab.go("Routes")
        expect_chosen(tab, "G")

        tab.page.get_by_text("News from the road").click()
        tab.click("Delay or other")
        tab.click("Is late")
        tab.see("There has been news since it was made.")
        expect(tab.button("Plan the rest")).to_be_visible()


def test_a_visit_of_no_length_can_be_chosen_in_the_gantt(browser):
    plan = check(placed(stop("A"), replace(stop("B", name="Letterbox"), service=0), stop("C")), {"van 1": "ABC"})
    save(plan)
    with Server() as server, tab_on(browser, f"{server.url}/plan") as tab:
        expect(tab.bar("B")).to_be_visible()
        tab.bar("B").click(timeout=20_000)
        expect_chosen(tab, "B")


def test_forty_routes_fit_on_one_screen_and_no_marker_covers_another(browser):
    day = replace(town_day(150), fleet=(van(40),))
    plan = solve(day, use_all=True, time_limit=0.3)
    assert len(plan.routes) == 40
    save(plan)
    with Server() as server, tab_on(browser, f"{server.url}/adjust") as tab:
        assert tab.stops_on_the_map() == 150
        boxes = tab.map.locator(".stop:not(.depot)").evaluate_all(
            "all => all.map(badge => badge.getBoundingClientRect())"
        )
        assert all(abs(complex(a["x"] - b["x"], a["y"] - b["y"])) > 22 for a, b in combinations(boxes, 2))
        for part in (".st-key-answer", ".routes", ".gantt", "iframe[title*=folium]"):
            expect(tab.page.locator(part)).to_be_in_viewport(ratio=1)
        assert not tab.page.get_by_test_id("stMain").evaluate(SCROLLS)

        last = plan.routes[-1].stops[-1].stop
        tab.page.get_by_label("Find a customer").fill(last.id)
        expect_chosen(tab, last.id)
        for shown in (tab.card(last.id), tab.bar(last.id)):
            expect(shown).to_be_in_viewport()

        tab.page.set_viewport_size({"width": 390, "height": 800})
        tab.settle()
        parts = (".st-key-answer", "input[type=search]", ".routes", "iframe[title*=folium]", ".st-key-desk-tools")
        tops = [tab.page.locator(part).bounding_box()["y"] for part in parts]
        assert tops == sorted(tops)


def test_four_clicks_lead_from_an_upload_to_every_sheet(tab):
    tab.page.evaluate(COUNT_CLICKS)
    tab.upload("Delivery list", CASE_STUDY.file("deliveries"))
    tab.solve()
    assert tab.download("Route sheets (CSV)").count(b",delivery,") == 29
    assert tab.download("To print (PDF)").startswith(b"%PDF")
    phones = zipfile.ZipFile(io.BytesIO(tab.download("For phones (ZIP)"))).namelist()
    assert len(phones) == len(latest_plan().routes)
    assert tab.page.evaluate("clicks") == 4


def test_drag_undo_lock_solve_and_restart(browser):
    with Server() as server, tab_on(browser, f"{server.url}/plan") as tab:
        tab.solve()
        expect(tab.figure("Driving")).to_have_text("2 h 4 min")
        first = latest_plan().routes[0].order[1]
        tab.card(first).drag_to(tab.route("van 2"))
        expect(tab.figure("Vehicles")).to_have_text("2 of 3")
        expect(tab.page.locator(".st-key-outcome")).to_contain_text(f"Customer {first} to van 2: +")
        expect(tab.page.locator(".st-key-outcome")).to_contain_text("km (estimated), +1 h")
        tab.click("Undo")
        expect(tab.figure("Driving")).to_have_text("2 h 4 min")
        tab.click("Redo")

        tab.bar("13").click()
        tab.card("13").press("Shift+ArrowRight")
        expect(tab.route("van 2").locator(".card")).to_have_count(2)
        expect(tab.card("13")).to_be_focused()
        tab.route("van 2").get_by_role("button", name="Lock").click()
        expect(tab.route("van 2").get_by_role("button", name="Locked")).to_be_visible()
        locked = latest_plan().orders["van 2"]
        tab.bar("28").click()
        expect_chosen(tab, "28")
        tab.click("Move to")
        expect(tab.page.get_by_role("button", name="Move", exact=True)).to_be_in_viewport(ratio=1)
        expect(tab.page.get_by_role("combobox", name="Where")).to_have_value("where it fits best")
        tab.choose("Where", "first")
        tab.page.get_by_role("button", name="Move", exact=True).click()
        expect(tab.page.locator(".st-key-outcome")).to_contain_text("after it closes")
        expect(tab.page.get_by_role("combobox", name="Where")).to_have_count(0)
        expect(tab.page.locator(".card.faulty").first).to_be_attached()
        tab.solve()
        expect(tab.page.locator(".st-key-outcome")).to_contain_text("New plan: ")
        assert latest_plan().orders["van 2"] == locked and not latest_plan().violations
        driving, address = tab.figure("Driving").text_content(), tab.page.url.removeprefix(server.url)

    with Server() as server, tab_on(browser, server.url + address) as tab:
        expect(tab.figure("Driving")).to_have_text(driving)
        expect(tab.route("van 2").get_by_role("button", name="Locked")).to_be_visible()
