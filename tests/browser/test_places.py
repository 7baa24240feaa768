"""A plan with a home, two depots, a pair and a late stop."""

from playwright.sync_api import expect

from tests.office import stored
from tests.plans import wide_plan


def test_places_money_and_lateness_show_on_the_plan_and_the_board(tab, server):
    plan = wide_plan()
    tab.page.goto(f"{server.url}/?day={stored(plan.day, plan)}")
    tab.go("Plan")
    tab.see("Hired 1 is 5 min late at L")
    tab.see("Cost: vehicles €20.00 + hours €11.00 + kilometres €4.00.")
    tab.see("Home H → Depot E")
    expect(tab.figure("Km")).to_have_text("10")
    expect(tab.map.locator(".stop.depot")).to_have_count(3)
    expect(tab.map.locator(".stop.late")).to_have_count(1)
    expect(tab.page.locator(".card[data-stop=P]")).to_contain_text("Goes to Q.")
    expect(tab.page.locator(".card[data-stop=L]")).to_contain_text("LATE by 5 min.")
    tab.option("Buffer", "30 min")
    tab.see("This plan is out of date.")
