"""Re-planning and saved days."""

from playwright.sync_api import expect

from cvrptw import check
from cvrptw.dispatch.plans import moves
from cvrptw.files.samples import CASE_STUDY
from cvrptw.store import Store
from tests.browser.dashboard import tab_on
from tests.days import stop, van
from tests.dispatch.test_live_day import placed
from tests.office import tab_with


def latest_plan():
    store = Store()
    return store.plans.open(store.plans.entries()[0].id).plan


def test_a_noon_replan_and_the_routes_as_driven(tab):
    tab.solve()
    tab.go("Details")
    tab.page.get_by_text("Compare with the routes that were really driven").click()
    tab.upload("Routes", CASE_STUDY.file("published_routes"))
    tab.see("27 min after it closes")

    morning = latest_plan().routes[0]
    tab.go("Re-plan")
    tab.page.get_by_role("spinbutton", name="hour").first.press_sequentially("1200")
    tab.page.keyboard.press("Enter")
    tab.see("Re-plan from 12:00")
    tab.choose("Cancel a stop", f"({morning.order[-1]})")
    tab.click("Add an order")
    tab.page.get_by_label("Name", exact=True).fill("Bar Nuovo")
    tab.page.get_by_label("Address with its town").fill("Via Roma 1, Pompei")
    tab.page.get_by_role("button", name="Add", exact=True).click()
    tab.see("New: Bar Nuovo")
    tab.page.keyboard.press("Escape")
    tab.button("Re-plan from 12:00").click()
    tab.see(f"van 1 adds Bar Nuovo; skips Customer {morning.order[-1]} (cancelled)")
    tab.click("Some times estimated")
    tab.see("Travel times for 1 stop are estimated")
    tab.page.keyboard.press("Escape")
    served = [visit for visit in morning.visits if visit.leave < 12 * 3600]
    assert [(v.stop.id, v.start) for v in latest_plan().routes[0].visits[: len(served)]] == [
        (v.stop.id, v.start) for v in served
    ]

    tab.click("Take this re-plan back")
    tab.see("New: Bar Nuovo")
    assert (
        latest_plan().routes[0] == morning and morning.order[-1] in Store().open(Store().days()[0].id).records.day.index
    )


def test_two_tabs_never_overwrite_each_other_and_a_day_can_travel(tab, browser, server):
    tab.go("Set-up")
    with tab_on(browser, tab.page.url) as other:
        other.fill("Carries (kg)", 900)
    tab.fill("How many", 2)
    tab.see("This day was changed in another tab")
    (entry,) = Store().days()
    vans = Store().open(entry.id).records.day.fleet[0]
    assert (vans.count, vans.capacity) == (2, 900_000)

    tab.solve()
    tab.go("Days")
    workbook = tab.download("Export")
    tab.click("Delete")
    tab.click("for good")
    tab.see("has been deleted")
    tab.click("Import a workbook")
    tab.upload("A day exported", "day.xlsx", workbook)
    tab.see("29 stops, 404.02 kg")
    tab.see("2 vans")
    tab.go("Plan")
    expect(tab.figure("Driving")).to_have_text("2 h 4 min")


def test_a_click_on_the_map_sets_a_position_for_good(tab):
    tab.upload("Delivery list", "list.csv", b"Cliente;Indirizzo\nDeposito;Mariglianella\nBar;Via Roma 1, Pompei\n")
    tab.see("Rough positions")
    tab.page.get_by_text("Positions and travel times").click()
    tab.choose("To set a position", "Bar")
    tab.map.locator(".leaflet-container").click(position={"x": 250, "y": 300})
    tab.see("Bar is now at 40.")
    assert list(Store().doors.positions()) == ["via roma 1 pompei"]


def test_a_second_tab_is_warned_in_place_of_downloading_an_outdated_plan(browser, server):
    day = placed(stop("A"), stop("B"), fleet=[van(2)])
    other = tab_with(day, check(day, {"van 1": "AB"}))
    with tab_on(browser, f"{server.url}/plan") as tab:
        tab.see("All 2 stops are served")
        tab.settle()
        moves.move(other, "B", "van 2")
        tab.click("Route sheets (CSV)")
        tab.see("so nothing was downloaded")
        assert not Store().plans.handouts(other.records.id)
        assert b"van 2" in tab.download("Route sheets (CSV)")
        assert {each.plan_id for each in Store().plans.handouts(other.records.id)} == {other.latest.id}
