import csv
import io

from playwright.sync_api import expect
from pypdf import PdfReader

from cvrptw.files.samples import CASE_STUDY
from cvrptw.reports.data.day_files import day_workbook
from cvrptw.store import Store
from tests.days import HOSTILE_NAMES, hostile_day

MATRIX = b",D,A,B\nD,0,10,20\nA,10,0,15\nB,20,15,0\n"


def open_day():
    store = Store()
    return store.open(store.days()[0].id).records.day


def set_window(tab, row, text):
    """The table is drawn on a canvas: click its first column, then go by the keyboard."""
    tab.page.locator("[data-testid=data-grid-canvas]").first.click(position={"x": 70, "y": 48 + 28 * row}, force=True)
    for key in ("ArrowRight", "ArrowRight", "Enter"):
        tab.page.wait_for_timeout(150)
        tab.page.keyboard.press(key)
    cell = tab.page.locator("#portal textarea")
    cell.fill(text)
    cell.press("Enter")
    tab.settle()


def test_the_morning_from_upload_to_route_sheets(tab):
    tab.upload("Delivery list", CASE_STUDY.file("deliveries"))
    tab.see("Estimated times")
    tab.upload("Travel times", CASE_STUDY.file("travel_times"))
    expect(tab.page.get_by_text("Estimated times")).to_have_count(0)
    for row, window in enumerate(("10-11", "10-11.30", "dalle 10 alle 12:15")):
        set_window(tab, row, window)
    tab.go("Set-up")
    tab.fill("How many", 2)
    tab.fill("Carries (kg)", 250)
    tab.see("the fleet carries 500 kg")
    tab.solve()

    tab.see("All 29 stops are served.")
    expect(tab.figure("Vehicles")).to_have_text("2 of 2")
    expect(tab.map.locator("path.route")).to_have_count(2)
    assert tab.stops_on_the_map() == 29
    expect(tab.map.locator("path.land")).to_be_visible()
    expect(tab.map.get_by_text("Castellammare di Stabia")).to_be_visible()
    expect(tab.page.locator(".gantt .row .label")).to_have_text(["van 1", "van 2"])
    tab.go("Details")
    tab.page.get_by_text("One row per stop").click()
    expect(tab.page.locator(".js-plotly-plot .ytick")).to_have_count(31)
    tab.see("290 min")

    tab.go("What-if")
    tab.click("Try these fleets")
    tab.wait_for_the_planner()
    tab.see("The smallest fleet found to serve everyone is 1 pickup.")

    tab.go("Plan")
    sheet = list(csv.DictReader(tab.download("Route sheets (CSV)").decode().splitlines()))
    rows = {row["Stop"]: row for row in sheet if row["Activity"] == "delivery"}
    assert len(rows) == 29 and {row["Vehicle"] for row in sheet} == {"van 1", "van 2"}
    for stop, closes in (("2", "11:00"), ("3", "11:30"), ("4", "12:15")):
        assert rows[stop]["Window"] == f"10:00-{closes}" and "10:00" <= rows[stop]["Start"] <= closes

    tab.go("Set-up")
    tab.fill("How many", 3)
    tab.go("Plan")
    tab.go("Route sheets")
    tab.see("This plan is out of date.")
    expect(tab.page.get_by_test_id("stDownloadButton")).to_have_count(0)
    assert tab.outside <= {"tile.openstreetmap.org"}


def test_a_bad_edit_is_kept_but_blocks_solving(tab):
    set_window(tab, 0, "10-9:15")
    tab.see("Row 1 (Customer 2), column Window (from-to): it opens at 10:00 but closes earlier, at 09:15")
    tab.go("Set-up")
    tab.click("Solve")
    tab.see("Some edits are not saved yet.")
    tab.go("Deliveries")
    tab.see("closes earlier, at 09:15")
    set_window(tab, 0, "10-13")
    expect(tab.page.get_by_text("closes earlier")).to_have_count(0)
    assert open_day().stop("2").opening_hours == "10:00–13:00"
    tab.click("Undo")
    assert open_day().stop("2").opening_hours == "10:00–18:00"


def test_a_doubtful_list_is_settled_by_clicks_that_are_remembered(tab):
    messy = b"Codice;Massa;Dalle;Alle\nDeposito;;8;18\nA;1.250;9;12\nB;40;9;12\n"
    tab.upload("Delivery list", "giro.csv", messy)
    tab.see("Now upload the travel times")
    tab.see('giro.csv, row 3, column Massa: "1.250" could be')
    assert len(open_day().stops) == 29
    tab.upload("Travel times", "times.csv", MATRIX.replace(b"D", b"Deposito"))
    tab.see('Row 3 (A), column Massa: "1.250" could be')
    tab.click("The decimal mark is a comma")
    tab.see("2 stops, 1,290 kg")

    tab.solve()
    tab.see("this is a diagram laid out from the travel times")
    tab.see("A weighs 1,250 kg")
    tab.click("Add one pickup")
    tab.see("All 2 stops are served.")

    tab.go("Deliveries")
    tab.upload("Travel times", "times.csv", MATRIX.replace(b"D", b"Deposito"))
    tab.upload("Delivery list", "giro (2).csv", messy.replace(b"1.250", b"1.060"))
    tab.see("Changed: A.")
    tab.click("Start another day")
    tab.see("2 stops, 1,100 kg")
    assert [kind.count for kind in open_day().fleet] == [3, 0], "the pickup was for that day only"


def test_solving_goes_on_across_pages_and_stop_keeps_the_best(tab):
    tab.click("Sample days")
    tab.click("Peninsula with courier rules")
    tab.go("Plan")
    tab.option("Time to think", "10 min")
    tab.button("Solve").click()
    tab.see("Best so far")
    tab.go("Set-up")
    tab.see("Best so far")
    tab.page.get_by_role("button", name="Stop", exact=True).click()
    tab.wait_for_the_planner()
    tab.go("Plan")
    tab.see("Made-up day")
    expect(tab.page.locator(".gantt .key").filter(has_text="Break")).to_be_visible()


def test_users_text_stays_text_on_every_page(tab):
    def assert_harmless():
        for frame in tab.page.frames:
            expect(frame.locator("img[src=x]")).to_have_count(0)

    tab.upload("Delivery list", "<img src=x onerror=alert(1)>.xlsx", day_workbook(hostile_day()))
    tab.see("<img src=x onerror=alert(1)>")
    tab.solve()
    for number, name in enumerate(HOSTILE_NAMES):
        tab.card(f"S{number}").click()
        # An invisible joiner keeps Streamlit from turning -- into a dash.
        expect(tab.page.locator(".st-key-chosen-stop")).to_contain_text(name.replace("--", "-\u2060-"))
        tab.map.locator(".stop.chosen").hover()
        expect(tab.map.locator(".leaflet-tooltip").last).to_contain_text(name)
        assert_harmless()
    printed = "".join(page.extract_text() for page in PdfReader(io.BytesIO(tab.download("To print"))).pages)
    assert "+39 081 555 0100" in printed

    tab.go("Details")
    tab.page.get_by_text("One row per stop").click()
    tab.see("{{7*7}}")
    tab.go("Routes")
    for name in HOSTILE_NAMES:
        tab.page.locator(".card").filter(has_text=name).press("Delete")
        expect(tab.page.get_by_text("to the unserved list")).to_contain_text(name.replace("--", "-\u2060-"))
    for title in ("Route sheets", "Re-plan", "Details", "Set-up", "What-if", "Days"):
        tab.go(title)
        assert_harmless()
