"""Lists as offices type them. consegne.xlsx is made up: its customers and phone numbers are invented."""

import csv
import io
from pathlib import Path

from playwright.sync_api import expect
from pypdf import PdfReader

from cvrptw.model.units import KG
from cvrptw.store import Store, erasing
from cvrptw.store.preferences import USUAL_SET_UP
from tests.browser.dashboard import tab_on
from tests.browser.test_morning import open_day, set_window

CONSEGNE = Path(__file__).with_name("consegne.xlsx")
MESSY = b"""Cliente;Comune;Peso;Fascia;Stato;Zeta
Deposito;Nola;;8-19;;
Bar;Meta;1;9-12;;3
Forno;Meta;tanto;9-12;;4
Hotel;Meta;3;presto;;9
Ottica;Pompei;4;Presto;;2
Pizzeria;Meta;5;;annullato;7
Farmacia;Xyzzy;6;9-12;;8
"""


def questions(tab):
    """Each has an icon, as has each warning beside Solve."""
    return tab.page.get_by_role("img", name="error icon").or_(tab.page.get_by_role("img", name="warning icon"))


def test_an_offices_list_goes_to_italian_sheets_asking_only_for_the_depot_and_only_once(browser, server):
    with tab_on(browser, server.url, locale="it-IT") as tab:
        tab.see("29 tappe")
        tab.upload("Elenco delle consegne", CONSEGNE)
        tab.page.get_by_role("textbox", name="Dov’è il deposito").fill("Via Roma 1, Mariglianella")
        tab.click("Usa questo deposito")
        tab.see("45 tappe, 1.338,1 kg")
        expect(questions(tab)).to_have_count(0)
        expect(tab.page.get_by_test_id("stAlert")).to_have_count(0)
        expect(tab.page.get_by_test_id("stDataFrame")).to_be_in_viewport(ratio=0.3)
        day = open_day()
        assert day.stop("Pizzeria Cioffi").position == day.stop("Tabacchi Aiello").position
        assert day.stop("Ottica Cuomo").position == day.stop("Caffè Savarese").position
        tab.page.get_by_text("Come è stato letto l’elenco").click()
        tab.see('"Sorento" è stato inteso come Sorrento')

        tab.go("Piano")
        tab.option("Tempo di calcolo", "2 s")
        tab.click("Calcola")
        tab.see("Tutte le 45 tappe sono servite.")
        sheet = tab.download("Fogli di viaggio (CSV)").decode("utf-8-sig")
        cash = {row["Nome"]: row["Contrassegno (€)"] for row in csv.DictReader(sheet.splitlines(), delimiter=";")}
        assert (cash["Ottica Cuomo"], cash["Bar Esposito"]) == ("89,9", "120")
        assert sum(stop.cash for stop in day.stops) == 8 * (12000 + 4550 + 8990)
        printed = " ".join(page.extract_text() for page in PdfReader(io.BytesIO(tab.download("Da stampare"))).pages)
        assert "Foglio di viaggio" in printed
        assert printed.count("89,90") == 8 + 1, "one is at a shared door, whose total is printed too"

        erasing.delete_days(Store().path, [Store().days()[0].id])
        tab.go("Consegne")
        tab.see("29 tappe")
        tab.upload("Elenco delle consegne", CONSEGNE)
        tab.see("45 tappe, 1.338,1 kg")
        expect(questions(tab)).to_have_count(0)
        assert open_day().same_inputs(day)


def test_a_list_is_mended_in_place_after_an_edit_and_remembered(tab):
    tab.upload("Delivery list", "giro.csv", MESSY)
    tab.see("1 stop, 1 kg")
    tab.see('Rows 5 (Hotel), 6 (Ottica), column Fascia: "presto" is not a range')
    expect(questions(tab)).to_have_count(6)
    expect(tab.button("Solve")).to_be_in_viewport()
    tab.page.get_by_test_id("stDataFrame").scroll_into_view_if_needed()
    set_window(tab, 0, "10-11")

    tab.fill("Meaning of presto", "prestissimo")
    tab.see('"prestissimo" is not a range')
    tab.fill("Meaning of presto", "entro le 10")
    tab.see("3 stops, 8 kg")
    tab.fill("Peso in row 4", "2,5")
    tab.see("4 stops, 10.5 kg")
    tab.click("Set aside")
    tab.see("Set aside (1): Farmacia")
    tab.click("Remember…")
    tab.click("Keep for next time")
    tab.see("Remembered, for lists that leave it blank: Bar.")

    tab.go("Plan")
    for text in ("Not planned: Farmacia", "Columns not used: Zeta", "Cancelled, left out (1): Pizzeria"):
        tab.see(text)
    tab.page.get_by_role("button", name="Bring back").last.click()
    tab.see("Planned all the same (1): Pizzeria")
    assert [(stop.id, stop.weight / KG, stop.opening_hours) for stop in open_day().stops] == [
        ("Bar", 1, "10:00–11:00"),
        ("Forno", 2.5, "09:00–12:00"),
        ("Hotel", 3, "by 10:00"),
        ("Ottica", 4, "by 10:00"),
        ("Pizzeria", 5, "any time"),
    ]
    tab.click("Leave out again")
    tab.see("Cancelled, left out (1): Pizzeria")

    tab.go("Deliveries")
    tab.page.get_by_text("How the list was read").click()
    tab.settle()
    tab.choose("Zeta", "Parcels", typed=True)
    expect(questions(tab)).to_have_count(1)
    tab.upload("Delivery list", "giro (2).csv", MESSY.replace(b"1;9-12", b"1;"))
    tab.see("has replaced this day's list")
    tab.click("Start another day")
    tab.see("3 stops, 8 kg")
    expect(tab.page.get_by_role("gridcell", name="Hours", include_hidden=True)).to_be_attached()
    assert (open_day().stop("Bar").opening_hours, open_day().stop("Bar").parcels) == ("10:00–11:00", 3)

    tab.set_up("Customers")
    tab.choose("Customers to forget", "Bar")
    tab.page.keyboard.press("Tab")
    forget = tab.page.get_by_role("button", name="Forget", exact=True)
    for section, count, shown in (
        ("Customers", 1, "Bar"),
        ("Words and layouts", 2, "Zeta: Parcels"),
        ("Depots", 1, "Usual depot"),
    ):
        tab.open_tab(section)
        tab.see(shown)
        for left in reversed(range(count)):
            forget.last.click()
            expect(forget).to_have_count(left)
            tab.settle()
    remembered = Store().remembered
    assert not (Store().doors.customers() or remembered.words() or remembered.layouts())
    assert not Store().preference(USUAL_SET_UP).depot


def test_many_questions_leave_the_table_in_sight(tab):
    rows = "".join(f"Cliente {n};Meta;{'tanto' if n % 3 == 0 else n};9-12;;{n * 7 % 5}\n" for n in range(30))
    tab.upload("Delivery list", "list.csv", MESSY + rows.encode())
    top = tab.page.get_by_test_id("data-grid-canvas").first.bounding_box()["y"]
    assert top < 768 - 50
    tab.page.get_by_text("Show all").click()
    tab.settle()
    assert tab.page.get_by_test_id("data-grid-canvas").first.bounding_box()["y"] > top


def test_travel_times_serve_only_the_list_that_they_were_given_for(tab):
    tab.upload("Delivery list", "list.csv", b"id,type,name,town\n0,depot,,Nola\n1,,Bar,Meta\n")
    tab.upload("Travel times", "10.csv", b",0,1\n0,0,10\n1,10,0")
    tab.upload("Travel times", "20.csv", b",0,1\n0,0,20\n1,20,0")
    assert open_day().matrix[0, 1] == 10 * 60
    tab.click("Use these times for the open day")
    assert open_day().matrix[0, 1] == 20 * 60
    tab.upload("Delivery list", "other.csv", b"id,type,name,town\n0,depot,,Nola\n1,,Hotel,Pompei\n")
    assert open_day().estimated


def test_a_fleets_bad_cell_is_typed_over(tab):
    tab.go("Set-up")
    tab.click("Upload a fleet")
    tab.upload("Fleet", "fleet.csv", b"Mezzo;Portata\nDucato;tanta\nDaily;1500\n")
    tab.page.keyboard.press("Escape")
    tab.settle()
    tab.fill("Portata in row 2", "1200")
    assert [each.capacity / KG for each in open_day().fleet] == [1200, 1500]


def test_the_stop_to_place_stays_chosen_in_another_language(tab):
    tab.page.get_by_text("Positions and travel times").click()
    tab.choose("To set a position", "")
    chosen = tab.page.get_by_role("combobox", name="To set a position").input_value()
    tab.click("Italiano")
    tab.settle()
    assert chosen and tab.page.get_by_role("combobox", name="posizione").input_value()[:6] == chosen[:6]


def test_three_questions_are_all_in_sight(tab):
    rows = "Deposito;Nola;\nBar;Meta;1\nLido;Meta;2\nOttica;Meta;3\nForno;Meta;1..2\nHotel;Xyzzy;3\nPub;Qwxz;4\n"
    tab.upload("Delivery list", "list.csv", f"Cliente;Comune;Peso\n{rows}".encode())
    for label in ("Peso in row 6", "Comune in row 7", "Comune in row 8"):
        expect(tab.page.get_by_label(label)).to_be_in_viewport(ratio=1)
    expect(tab.page.get_by_text("Show all")).to_have_count(0)
