import io
import random
import tempfile
from dataclasses import replace

import segno
from pypdf import PdfReader

from cvrptw import check
from cvrptw.model import Position
from cvrptw.model.units import clock
from cvrptw.reports.sheets.pdf import sheets_pdf
from cvrptw.reports.sheets.pdf_codes import QrCodes
from cvrptw.wording import speaking
from tests.days import HOSTILE_NAMES, day_of, hostile_day, stop


def opened(plan, language="en", **how):
    with speaking(language):
        pages = PdfReader(io.BytesIO(sheets_pdf(plan, **how))).pages
    links = [note.get_object()["/A"]["/URI"] for page in pages for note in page.get("/Annots", [])]
    return pages, " ".join(" ".join(page.extract_text() for page in pages).split()), links


def served(*stops):
    return check(day_of(*stops), {"van 1": [stop.id for stop in stops]})


def test_a_sheet_is_a4_with_every_stop_and_the_loading_order(published):
    route = published.routes[0]
    pages, text, _ = opened(published, routes=[route])
    assert [round(side) for side in pages[0].mediabox[2:]] == [595, 842]
    sheet, loading = text.split("Loading order: last stop first")
    assert all(clock(visit.arrive) in sheet for visit in route.visits)
    places = [loading.index(f"{visit.stop.name} (") for visit in route.visits]
    assert places == sorted(places, reverse=True)


def test_a_broken_rule_and_the_labels_are_printed_in_both_languages(published):
    english, italian = (opened(published, language=language)[1] for language in ("en", "it"))
    assert "BREAKS A RULE" in english and "The coordinates are illustrative." in english
    assert "REGOLA VIOLATA" in italian and "Le coordinate sono illustrative." in italian and "Firma" in italian
    assert "Signature" not in italian and "27 min dopo la chiusura" in italian


def test_the_italian_sheet_says_why_a_stop_is_not_served():
    assert "A pesa 2.000 kg" in opened(check(day_of(stop("A", kg=2000)), {}), "it")[1]


def test_only_exact_positions_and_street_addresses_become_links():
    plan = served(
        stop("exact", position=Position(40.7, 14.5)),
        stop("town", address="Pompei", position=Position(40.75, 14.5, "approximate")),
        stop("street", address="Via Roma 1, Pompei", position=Position(40.75, 14.5, "approximate")),
        stop("invented", address="Via Roma 2, Pompei", position=Position(40.8, 14.5, "illustrative")),
    )
    assert [link.split("destination=")[1] for link in opened(plan)[2]] == ["40.700000,14.500000", "Via+Roma+1,+Pompei"]


def test_accents_other_scripts_and_markup_print_as_they_are():
    names = ["Caffè Nicolò", "Łódź Şen", "Пётр", "Ελένη", "王小明"]
    text = opened(served(*(stop(str(n), name=name) for n, name in enumerate(names))))[1]
    letters = "".join(filter(str.isalpha, text))
    assert [name for name in names if name.replace(" ", "") not in letters] == []
    assert text.split("Loading order")[1].count("10 kg") == len(names)
    day = hostile_day()
    text = opened(check(day, {}))[1]
    assert [name for name in (*HOSTILE_NAMES, "+39 081 555 0100") if name not in text] == []


def test_a_very_long_note_stays_on_the_page():
    plan = served(replace(stop("A"), notes="word " * 3000, name="x" * 400))
    assert len(opened(plan)[0]) <= 2


def test_the_fonts_need_no_folder_between_two_pdfs_and_leave_none(tmp_path, monkeypatch):
    for name in ("monday", "tuesday"):
        folder = tmp_path / name
        folder.mkdir()
        monkeypatch.setattr(tempfile, "tempdir", str(folder))
        assert "Caffè" in opened(served(stop("A", name="Caffè")))[1]
        assert not list(folder.iterdir())
        folder.rmdir()


def test_a_code_that_is_made_from_earlier_ones_is_the_one_that_encoding_gives(monkeypatch):
    draw = random.Random(1)
    links = [f"https://example.org/?to={draw.uniform(9, 11):.3f},{draw.uniform(14, 15):.3f}" for _ in range(150)]
    links += [links[0], "https://example.org/?to=Caffè", "12345", "12346"]
    encode = segno.make_qr
    expected = [b"".join(encode(link.encode(), error="L", mode="byte", mask=2).matrix) for link in links]
    encoded = []
    monkeypatch.setattr(segno, "make_qr", lambda text, **how: encoded.append(text) or encode(text, **how))
    assert list(map(QrCodes().modules, links)) == expected
    assert len(encoded) < 70


def test_the_printed_code_is_that_of_the_stops_link():
    pages, _, (link,) = opened(served(stop("A", position=Position(40.7, 14.5))))
    code = segno.make_qr(link, error="L", mode="byte", mask=2)
    printed = pages[0].images[0].image.convert("L")
    assert printed.tobytes() == bytes(0 if dark else 255 for row in code.matrix_iter(4, border=2) for dark in row)
