import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.slow


def test_the_desk_says_when_to_be_out_of_the_samples_old_centre(tab):
    tab.click("Sample days")
    tab.click("Peninsula with zones")
    tab.go("Plan")
    tab.option("Time to think", "2 s")
    tab.solve()
    tab.see("12 wait")
    tab.bar("S039").first.click()
    tab.settle()
    expect(tab.card("S039")).to_contain_text("Centro storico: out by 09:00")
    expect(tab.page.locator(".st-key-chosen-stop")).to_contain_text("Centro storico: out by 09:00")
