"""A guess is in sight beside Solve, and one click says otherwise."""

from playwright.sync_api import expect

from tests.browser.test_morning import open_day

LIST = b"Cliente;Tipo;Comune;Massa;Orario;Frigo\nSede;deposito;Nola;;7-19;\nBar;;Meta;4;mattina;x\nForno;;Pompei;9;;"


def test_a_guess_is_changed_from_the_plan(tab):
    tab.upload("Delivery list", "list.csv", LIST)
    tab.see("2 guesses to check")
    tab.go("Plan")
    tab.page.get_by_role("button", name="2 guesses to check").click()
    expect(tab.button("Use it for: parcels")).to_be_in_viewport()
    tab.click("Use it for: parcels")
    tab.see("1 guess to check")
    assert [(stop.weight, stop.parcels) for stop in open_day().stops] == [(0, 4), (0, 9)]
