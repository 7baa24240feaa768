"""A morning with three senders."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

from cvrptw import check
from cvrptw.dispatch.workspace import Workspace
from cvrptw.store import Store

pytestmark = pytest.mark.slow

LISTS = Path(__file__).parents[1] / "three_senders"


def test_lists_are_added_replaced_removed_and_fitted_in(tab, tmp_path):
    lines = tab.page.locator(".st-key-lists")
    # Its name has no weekday, so that the test runs alike on any day.
    parcels = (LISTS / "eshop_lun.csv").read_text()
    (tmp_path / "eshop.csv").write_text(parcels)
    box = tab.page.get_by_test_id("stFileUploader").filter(has_text="Delivery list").locator("input[type=file]")
    box.set_input_files([LISTS / "farmacie.csv", tmp_path / "eshop.csv"])
    tab.see("Also waiting: eshop.csv")
    tab.page.get_by_placeholder("An address with its town").fill("40.70, 14.48")
    tab.click("Use this depot")
    expect(lines).to_contain_text("farmacie ·")
    expect(lines).to_contain_text("eshop ·")

    tab.upload("Delivery list", LISTS / "farmacie.csv")
    tab.see("so it was not added again")
    tab.upload("Delivery list", "eshop.csv", parcels.replace(",5000,", ",6000,", 1).encode())
    tab.see("has replaced the list of eshop. Your edits are kept. Changed: Ufficio 1.")

    lines.get_by_role("button", name="Rename").last.click()
    expect(tab.page.get_by_label("Sender's name").filter(visible=True)).to_have_value("eshop")
    tab.page.keyboard.press("Escape")

    lines.get_by_role("button", name="Remove").first.click()
    expect(lines).not_to_contain_text("farmacie")
    tab.settle()
    tab.click("Undo")
    expect(lines).to_contain_text("farmacie")

    elsewhere = Workspace.start(Store())
    elsewhere.adopt(check(elsewhere.day, {"van 1": [elsewhere.day.stops[0].id]}), "solved")
    tab.upload("Delivery list", "Fiori.csv", b"Cliente;Lat;Lon;Peso kg\nFioraio;40.71;14.49;4\n")
    tab.see("Came after the plan was made: Fiori.")
    tab.click("Fit into the routes as they are")
    tab.see("1 of 1 new stop has been fitted into the routes.")
