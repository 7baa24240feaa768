"""The dashboard in Italian, and the switch between languages."""

import csv
import io
import re

import pytest
from babel.messages import pofile
from playwright.sync_api import expect
from pypdf import PdfReader

from cvrptw.files.samples import CASE_STUDY, PENINSULA
from cvrptw.wording.catalogue import LOCALE
from tests.browser.dashboard import Server, Tab, tab_on

EVERY_TEXT = """() => {
  const streamlits = "[translate=no], [data-live-announcer], [data-testid=stFileUploaderDropzone]";
  const within = (node) => {
    if (node.nodeType === Node.TEXT_NODE) return [node.data];
    if (node.matches?.(`script, style, noscript, ${streamlits}`)) return [];
    const children = [...node.childNodes, ...(node.shadowRoot?.childNodes ?? [])];
    return [(!node.value && node.placeholder) || "", ...children.flatMap(within)];
  };
  return within(document.body).join("\\n");
}"""
# Streamlit's link for screen readers, the switch, the map's licence, and the samples' own names and ids.
NOT_OURS = re.compile(r"Skip to main content|^IT$|CC BY|Hotel|DEPOT", re.MULTILINE)


def words(text):
    return set(re.findall(r"[^\W\d_]{2,}", re.sub(r"\{.*?\}", " ", text).lower()))


def english_only():
    """The words of the catalogues' English that their Italian never uses."""
    english, italian = set(), set()
    for path in (LOCALE / "it").glob("*.po"):
        with path.open("rb") as stream:
            for message in filter(lambda message: message.id, pofile.read_po(stream)):
                english |= words(" ".join(message.id) if message.pluralizable else message.id)
                italian |= words(" ".join(message.string) if message.pluralizable else message.string)
    return english - italian


ENGLISH = english_only()


def english_in(texts):
    return ENGLISH & words(NOT_OURS.sub("", "\n".join(texts)))


def english_on(tab):
    return english_in(frame.evaluate(EVERY_TEXT) for frame in tab.page.frames)


def work_out(tab, button):
    tab.button(button).click()
    stop = tab.page.get_by_role("button", name="Ferma", exact=True)
    expect(stop).to_be_visible()
    expect(stop).to_have_count(0, timeout=180_000)
    tab.settle()


def in_italian(sample):
    """The sample's list as an Italian office would have it."""
    return sample.file("deliveries").read_bytes().replace(b"Customer", b"Cliente").replace(b"Depot", b"Deposito")


@pytest.mark.parametrize(("sample", "stops"), [(CASE_STUDY, 29), (PENINSULA, 120)], ids=["case_study", "peninsula"])
def test_the_morning_in_italian(browser, server, sample, stops):
    with tab_on(browser, server.url, locale="it-IT") as tab:
        tab.see("Caso di studio")
        expect(tab.page.locator("html")).to_have_attribute("lang", "it")
        tab.upload("Tempi di viaggio", "tempi.csv", sample.file("travel_times").read_bytes())
        tab.upload("Elenco delle consegne", "consegne.csv", in_italian(sample))
        tab.see(f"{stops} tappe")
        assert english_on(tab) == set()
        tab.go("Impostazioni")
        tab.fill("Quanti", 9)
        assert english_on(tab) == set()

        tab.go("Piano")
        tab.option("Tempo di calcolo", "2 s")
        work_out(tab, "Calcola")
        tab.see(f"Tutte le {stops} tappe sono servite.")
        assert tab.stops_on_the_map() == stops
        expect(tab.page.locator(".gantt .row .label").first).to_have_text(re.compile(r"^(furgone|pickup) 1$"))
        assert english_on(tab) == set()
        tab.page.locator(".card").first.click()
        tab.see("Notizie dalla strada")
        assert english_on(tab) == set()

        tab.go("Fogli di viaggio")
        expect(tab.page.get_by_role("radio")).to_have_count(0)
        sheet = tab.download("Fogli di viaggio (CSV)").decode("utf-8-sig")
        rows = [row for row in csv.DictReader(sheet.splitlines(), delimiter=";") if row["Peso (kg)"]]
        assert len(rows) == stops and rows[0]["Mezzo"] == "furgone 1"
        assert {mark for row in rows for mark in re.findall(r"\D", row["Peso (kg)"])} == {","}
        printed = [page.extract_text() for page in PdfReader(io.BytesIO(tab.download("Da stampare"))).pages]
        assert "Foglio di viaggio" in printed[0] and english_in(printed) == set()
        assert english_on(tab) == set()

        for title, last_drawn in (
            ("Dettagli", "Confronta con i giri"),
            ("Ripianifica", "La giornata ora per ora"),
            ("Simulazioni", "Prova queste flotte"),
            ("Giornate", "Scegli un piano"),
        ):
            tab.go(title)
            tab.see(last_drawn)
            assert english_on(tab) == set(), title


def test_switching_loses_nothing(tab):
    tab.solve()
    tab.go("Details")
    tab.page.get_by_text("How much delay each stop").click()
    tab.see("How long after its time a stop can be served")
    assert {"served", "driving"} <= english_on(tab)
    tab.click("Italiano")
    tab.see("Di quanto può slittare l’orario")
    tab.page.get_by_text("Una riga per tappa").click()
    expect(tab.page.locator(".js-plotly-plot .ytick")).to_have_count(30)

    tab.go("Giri")
    expect(tab.button("Meno guida")).to_be_visible()
    tab.page.locator('.card[data-stop="13"]').press("Delete")
    tab.see("Customer 13 tra le non servite")
    tab.click("English")
    tab.see("1 of 29 stops is not served.")
    expect(tab.page.get_by_text("tra le non servite")).to_have_count(0)
    tab.see("Customer 13 (13)")
    tab.click("Undo")
    tab.see("All 29 stops are served.")

    tab.go("Route sheets")
    tab.page.get_by_text("Italian Excel").click()
    tab.settle()
    assert b"Mezzo;N. tappa" in tab.download("Route sheets (CSV)")

    tab.go("Deliveries")
    tab.upload("Delivery list", "bad.csv", b"Codice;Dalle;Alle\nDeposito;8;18\nA;presto;12\n")
    tab.see("bad.csv, row 3, column Dalle")
    tab.click("Italiano")
    tab.see("bad.csv, riga 3, colonna Dalle")


def test_each_tab_keeps_its_language_and_the_browser_remembers_the_last_choice(browser):
    def new_tab(url):
        opened = Tab(first.page.context.new_page())
        opened.page.goto(url)
        return opened

    with Server() as server, tab_on(browser, server.url, locale="it-IT") as first:
        first.see("29 tappe")
        second = new_tab(server.url)
        second.click("English")
        second.see("29 stops")
        first.page.reload()
        first.go("Impostazioni")
        second.go("Set-up")
        expect(second.page.locator("html")).to_have_attribute("lang", "en")

        with Server(CVRPTW_PASSWORD="secret") as another:
            third = new_tab(another.url)
            third.see("Sign in")
            third.click("Italiano")
            third.fill("Password", "wrong")
            third.see("La password non è giusta.")
