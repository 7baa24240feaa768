"""Rows and cells that could be taken for something else. The lists are made up."""
# ruff: noqa: E501

import io
import re
import tracemalloc
import zipfile
from dataclasses import replace

import openpyxl
import pytest
from openpyxl.styles import Font

from cvrptw import InputError, ReadOptions
from cvrptw.files.lists.deliveries import Surroundings, delivery_table, read_deliveries
from cvrptw.files.sheets import read_sheets
from cvrptw.files.source import Source
from cvrptw.model import Stop, Window
from cvrptw.model.units import HOUR, KG
from cvrptw.wording.templates import window

USUAL = Stop(id="depot", kind="depot", name="Trasporti Alfa", address="Via Roma 1, Bergamo")
NO_ANSWERS = ReadOptions()


def read(content, options=NO_ANSWERS, usual=None):
    source = Source("list", content.encode() if isinstance(content, str) else content)
    return read_deliveries(delivery_table(read_sheets(source), options), options, Surroundings(usual_depot=usual))


def labels(listed):
    return [stop.label for stop in listed.stops]


def guesses(listed):
    return [warning for warning in listed.warnings if warning.is_guess and warning.fact.kind != "columns-guessed"]


def otherwise(content, usual=None):
    """Read the list again after the one click that its only guess offers."""
    (guess,) = guesses(read(content, usual=usual))
    return read(content, ReadOptions().choosing(guess.choices[0]), usual)


def headed_by(row):
    return (
        f"Cliente;Indirizzo;Comune;Peso;Contrassegno\n{row}\nBar Beta;Via Po 2;Seriate;12;\nForno;Via Adda 3;Albino;30;"
    )


@pytest.mark.parametrize(
    "name", ["Magazzino Rossi", "Hub Café", "Sede CGIL", "Deposito Edile Neri", "Base", "Studio Bianchi"]
)
@pytest.mark.parametrize("cash", ["", "250"])
def test_no_depot_is_guessed_beside_the_usual_one(name, cash):
    content = headed_by(f"{name};Via Serio 9;Dalmine;;{cash}")
    listed = read(content, usual=USUAL)
    assert (listed.depot, labels(listed)) == (None, [name, "Bar Beta", "Forno"])
    if not cash:
        assert otherwise(content, USUAL).depot.label == name


@pytest.mark.parametrize(
    "row", ["Trasporti Alfa;;Bergamo;;", "Partenza;via roma 1;Bergamo;0;", "Deposito;Via Serio 9;Dalmine;;"]
)
def test_the_depots_own_row_is_no_guess(row):
    listed = read(headed_by(row), usual=USUAL)
    assert (labels(listed), guesses(listed)) == (["Bar Beta", "Forno"], [])


@pytest.mark.parametrize("name", ["Magazzino Rossi", "Studio Bianchi"])
def test_a_guessed_depot_becomes_a_customer_with_one_click(name):
    content = headed_by(f"{name};Via Serio 9;Dalmine;;")
    assert read(content).depot.label == name
    assert labels(otherwise(content)) == [name, "Bar Beta", "Forno"]
    assert read(content, ReadOptions(depot="45.69,9.67")).depot is None


def test_a_customer_at_the_given_depots_address_keeps_its_order():
    assert len(read(headed_by("Bar Uno;Via Serio 9;Dalmine;5;"), ReadOptions(depot="Via Serio 9")).stops) == 3


def marked(header, text):
    return f"Codice;Comune;Peso;{header}\nA;Seriate;10;{text}\nB;Albino;20;\nC;Dalmine;5;"


@pytest.mark.parametrize("header", ["Stato", "Stato ordine", "Order Status", "Esito", "Tipo"])
@pytest.mark.parametrize("text", ["Annullato", "cancellata", "wc-cancelled", "VOID", "ordine stornato"])
def test_a_column_of_statuses_cancels(header, text):
    assert labels(read(marked(header, text))) == ["B", "C"]


@pytest.mark.parametrize("header", ["Note", ""])
def test_another_column_cancels_only_if_it_holds_nothing_but_statuses(header):
    assert labels(read(marked(header, "Annullato"))) == ["B", "C"]
    assert labels(read(marked(header, "Annullato") + "citofono rotto")) == ["A", "B", "C"]


@pytest.mark.parametrize(
    ("header", "text"),
    [
        ("Note", "cancellata verde in fondo"), ("Accesso", "Cancellata in ferro"), ("", "cancellata verde"),
        ("Cliente", "Void Studio"), ("Note", "void space under the stairs"), ("Note", "non consegnare al vicino"),
        ("Note", "hold the gate open"), ("Cliente", "Ritiro in sede srl"), ("Stato", "processing"),
        ("Note", "ritiro vuoti"), ("Note", "non annullato"), ("Articolo", "Draft beer 30 l"), ("Stato", "partially refunded"),
    ],
)  # fmt: skip
def test_other_words_neither_cancel_nor_raise_a_doubt(header, text):
    listed = read(marked(header, text))
    assert len(listed.stops) == 3
    assert not [guess for guess in guesses(listed) if guess.choices[0].option == "skip_row"]


@pytest.mark.parametrize(
    ("header", "text"),
    [
        *(("Status", text) for text in ("failed", "wc-on-hold", "On hold", "Refunded", "Pending payment", "draft")),
        *(("Stato", text) for text in ("Fallito", "In sospeso", "Rimborsato", "In attesa di pagamento", "Consegnato")),
        *(("Note", text) for text in ("cancellata", "ordine annullato dal cliente", "non consegnare", "sospeso")),
        *(("Shipping Method", text) for text in ("Local pickup", "Click & Collect", "Pick up in store", "local_pickup:3")),
        *(("Metodo", text) for text in ("Ritiro in sede", "Ritiro in negozio (gratis)", "Ritiro presso il punto vendita")),
        ("Note", "passa a ritirare lui"), ("Porto", "ritiro a cura del cliente"),
    ],
)  # fmt: skip
def test_a_doubtful_order_is_planned_and_left_out_with_one_click(header, text):
    listed = read(marked(header, text))
    (choice,) = (guess.choices[0] for guess in guesses(listed) if guess.choices[0].option == "skip_row")
    assert labels(listed) == ["A", "B", "C"]
    assert labels(read(marked(header, text), ReadOptions().choosing(choice))) == ["B", "C"]


ROWS = [["Cliente", "Comune", "Peso"], ["Bar", "Seriate", 1], ["Forno", "Albino", 2], ["Fiori", "Dalmine", 3]]


def xlsx(struck=()):
    book = openpyxl.Workbook()
    for row in ROWS:
        book.active.append([None, *row])
    book.active["B2"].font = Font(bold=True, strike=False)
    for cell in struck:
        book.active[cell].font = Font(strike=True)
    book.save(content := io.BytesIO())
    return content.getvalue()


def ods(first_cell="<table:table-cell office:value-type='string'><text:p>Forno</text:p></table:table-cell>"):
    def cell(text):
        return (
            first_cell
            if text == "Forno"
            else f'<table:table-cell office:value-type="string"><text:p>{text}</text:p></table:table-cell>'
        )

    style = '<style:style style:name="s"><style:text-properties style:text-line-through-style="solid"/></style:style>'
    rows = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in ROWS)
    body = f'<office:body><office:spreadsheet><table:table table:name="a">{rows}</table:table></office:spreadsheet>'
    with zipfile.ZipFile(content := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr(
            "content.xml", f"<office:document-content>{style}{body}</office:body></office:document-content>"
        )
    return content.getvalue()


def ods_with(text, style=""):
    return ods(f'<table:table-cell {style} office:value-type="string"><text:p>{text}</text:p></table:table-cell>')


@pytest.mark.parametrize(
    "content",
    [
        xlsx(["B3", "C3", "D3"]),
        xlsx(["B3", "D4"]),
        ods_with("Forno", 'table:style-name="s"'),
        ods_with('<text:span text:style-name="s">Forno</text:span>'),
    ],
    ids=["xlsx row", "xlsx name", "ods cell", "ods text"],
)
def test_a_struck_row_is_named(content):
    assert labels(read(content)) == ["Bar", "Forno", "Fiori"]
    assert labels(otherwise(content)) == ["Bar", "Fiori"]


def xlsx_with(text):
    with (
        zipfile.ZipFile(io.BytesIO(xlsx())) as old,
        zipfile.ZipFile(content := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as new,
    ):
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b"Forno", text.encode()))
    return content.getvalue()


def rich_xlsx(second_font, *, is_shared):
    """Write a list whose second name is two runs of rich text, the first of them struck through."""
    runs = f"<r><rPr><strike/></rPr><t>For</t></r><r><rPr>{second_font}</rPr><t>no</t></r>".encode()
    cell = b'<c r="B3" t="s"><v>0</v></c>' if is_shared else b'<c r="B3" t="inlineStr"><is>%b</is></c>' % runs
    with zipfile.ZipFile(io.BytesIO(xlsx())) as old, zipfile.ZipFile(content := io.BytesIO(), "w") as new:
        for name in set(old.namelist()) - {"xl/sharedStrings.xml"}:
            new.writestr(name, re.sub(rb'<c r="B3".*?</c>', cell, old.read(name)))
        new.writestr("xl/sharedStrings.xml", b"<sst><si>%b</si></sst>" % runs)
    return content.getvalue()


@pytest.mark.parametrize("is_shared", [True, False])
def test_a_name_whose_letters_are_all_struck_is_named(is_shared):
    assert labels(otherwise(rich_xlsx("<strike/>", is_shared=is_shared))) == ["Bar", "Fiori"]
    assert not guesses(read(rich_xlsx("<b/>", is_shared=is_shared)))


@pytest.mark.parametrize(
    ("header", "usual", "odd"),
    [
        ("Stato", "confermato", "ANNULL."),
        ("Stato", "pronto", "da non consegnare"),
        ("Stato", "pronto", "in attesa merce"),
        ("Status", "Processing", "Returned to sender"),
        ("Spedizione", "Corriere", "Ritira il cliente"),
        ("Delivery method", "Standard", "Collect in person"),
    ],
)
def test_an_order_that_may_need_no_visit_is_named(header, usual, odd):
    assert labels(otherwise(f"Cliente;Comune;{header}\nBar;Seriate;{usual}\nForno;Albino;{odd}", USUAL)) == ["Bar"]


def test_items_that_are_only_described_make_one_order():
    content = "Ordine;Cliente;Comune;Descrizione;Peso;Contrassegno\n31;Bar;Seriate;Piastrelle;450;80\n31;Bar;Seriate;Cemento;250;80"
    assert [(stop.weight, stop.cash) for stop in read(content, usual=USUAL).stops] == [(700 * KG, 8000)]


@pytest.mark.parametrize(
    ("make", "piece"),
    [(xlsx_with, "Forno "), (xlsx_with, "Forno </t><t>"), (ods_with, "Forno "), (ods_with, "Forno</text:p><text:p>")],
)
def test_a_huge_cell_is_refused_before_it_is_unpacked(make, piece):
    content = make(piece * 600_000)
    tracemalloc.start()
    with pytest.raises(InputError, match=r'list(, row 3)?: the cell that begins "Forno'):
        read(content)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 2**21


def test_a_huge_run_of_spaces_is_refused():
    with pytest.raises(InputError, match='the cell that begins "Forno"'):
        read(ods_with('Forno<text:s text:c="100000000"/>'))


def test_long_texts_are_cut_and_said():
    listed = read(f"Cliente;Indirizzo;Note;Peso\n{'n' * 5000};Via {'a' * 5000};{'x ' * 5000};1\nBar;Via Po 1;breve;2")
    stop = listed.stops[0]
    assert [len(text) for text in (stop.id, stop.name, stop.address, stop.notes)] == [150, 150, 250, 600]
    assert [(each.row, each.column) for each in listed.warnings if each.fact.kind == "text-cut"] == [
        (2, "Cliente"),
        (2, "Indirizzo"),
        (2, "Note"),
    ]


def timed(text, depot="8-19", other="9-12"):
    return f"Codice;Tipo;Orario\nD;deposito;{depot}\nA;consegna;{text}\nB;consegna;{other}"


def hours_of(listed):
    return ", ".join(map(window, listed.stops[0].windows))


@pytest.mark.parametrize("depot", ["8-19", ""])
@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("dopo le 3", "from 15:00"), ("after 2:30", "from 14:30"), ("dalle 4 in poi", "from 16:00"),
        ("non prima delle 2", "from 14:00"), ("entro le 5", "by 17:00"), ("by 1", "by 13:00"),
        ("prima delle 4.30", "by 16:30"), ("2-5", "14:00–17:00"), ("dalle 3 alle 7", "15:00–19:00"),
        ("tra le 2 e le 4", "14:00–16:00"), ("3,30-5,30", "15:30–17:30"), ("dalle 9 alle 5", "09:00–17:00"),
        ("11:30-1:30", "11:30–13:30"), ("3-18", "15:00–18:00"), ("5-7", "17:00–19:00"),
        ("9-12 e 3-6", "09:00–12:00, 15:00–18:00"), ("dopo le 10, entro le 4", "10:00–16:00"),
        ("chiuso 1-3", "by 13:00, from 15:00"), ("chiuso dalle 12 alle 3", "by 12:00, from 15:00"),
        ("8-18 tranne 1-2", "08:00–13:00, 14:00–18:00"), ("entro le 10 o dopo le 4", "by 10:00, from 16:00"),
    ],
)  # fmt: skip
def test_bare_small_hours_are_the_afternoons(text, meant, depot):
    listed = read(timed(text, depot))
    assert (hours_of(listed), [guess.fact.kind for guess in guesses(listed)]) == (meant, ["read-as-afternoon"])


@pytest.mark.parametrize(
    ("content", "meant"),
    [
        (timed("dopo le 03:00"), "from 03:00"), (timed("after 3am"), "from 03:00"), (timed("7-12"), "07:00–12:00"),
        (timed("dopo le 8"), "from 08:00"), (timed("entro le 6", "4-13"), "by 06:00"), (timed("2-5", "22-06"), "26:00–29:00"),
        (timed("entro le 6", "", "entro le 7.30"), "by 06:00"), (timed("4-6", "", "5-9"), "04:00–06:00"),
        (timed("dalle 5 alle 20"), "05:00–20:00"), (timed("25-27", "20-4"), "25:00–27:00"),
    ],
)  # fmt: skip
def test_small_hours_stay_where_the_list_means_them(content, meant):
    assert hours_of(read(content)) == meant


def test_the_afternoon_is_taken_back_with_one_click():
    assert hours_of(otherwise(timed("dopo le 3"))) == "from 03:00"


def test_small_hours_in_columns_of_their_own():
    listed = read("Codice;Tipo;Dalle;Alle;Pausa pranzo\nD;deposito;9;5;\nA;consegna;10;4;1-2\nB;consegna;3;5;")
    assert (listed.hours, hours_of(listed)) == (Window(9 * HOUR, 17 * HOUR), "10:00–13:00, 14:00–16:00")
    assert listed.stops[1].windows == (Window(15 * HOUR, 17 * HOUR),)


@pytest.mark.parametrize("text", ["25-27", "9-30", "entro il 28", "dopo le 26"])
def test_a_bare_hour_past_24_is_refused(text):
    with pytest.raises(InputError, match=r"row 3.*Orario"):
        read(timed(text, ""))


@pytest.mark.parametrize("text", ["25:00-27:00", "22-02", "02:00-04:00", "dopo le 23"])
def test_a_night_window_does_not_stretch_the_depots_hours_in_silence(text):
    assert otherwise(timed(text, "")).hours == Window(9 * HOUR, 18 * HOUR)


def order(*rows):
    return "\n".join(["Ordine;Cliente;Comune;Articolo;Colli;Peso", *rows, "32;Forno;Dalmine;Farina;1;50"])


@pytest.mark.parametrize(
    ("rows", "kilograms", "parcels", "is_guess"),
    [
        (["31;Bar;Seriate;;5;700", "31;;;Piastrelle;3;450", "31;;;Cemento;2;250"], 700, 5, False),
        (["31;Bar;Seriate;;3;450", "31;;;Piastrelle;3;450"], 450, 3, False),
        (["31;Bar;Seriate;Piastrelle;3;450", "31;;;Cemento;2;250", "31;;;;5;700"], 700, 5, False),
        (["31;Bar;Seriate;Totale ordine;5;700", "31;Bar;Seriate;Sabbia;3;450", "31;Bar;Seriate;Calce;2;250"], 700, 5, False),
        (["31;Bar;Seriate;;;", "31;;;Piastrelle;3;450", "31;;;Cemento;2;250"], 700, 5, False),
        (["31;Bar;Seriate;Sabbia;5;700", "31;;;Piastrelle;3;450", "31;;;Cemento;2;250"], 1400, 10, False),
        (["31;Bar;Seriate;;5;720", "31;;;Piastrelle;3;450", "31;;;Cemento;2;250"], 720, 5, True),
        (["31;Bar;Seriate;;5;20", "31;;;Piastrelle;3;450", "31;;;Cemento;2;250"], 720, 5, True),
    ],
)  # fmt: skip
def test_an_orders_totals_are_not_added_to_its_items(rows, kilograms, parcels, is_guess):
    listed = read(order(*rows))
    assert [(stop.weight, stop.parcels) for stop in listed.stops] == [(kilograms * KG, parcels), (50 * KG, 1)]
    assert bool(guesses(listed)) == is_guess
    if is_guess:
        assert otherwise(order(*rows)).stops[0].weight == 700 * KG


@pytest.mark.parametrize(
    "footer",
    [
        "2 record(s) downloaded;from Mar-01-27 to Mar-03-27", "2 righe", "2 rows selected.", "(2 rows affected)",
        "Totale righe: 2", "N. consegne;2", ";Numero ordini: 2", "Record count: 2", "2 ordini esportati;25/12/2026",
        "Trovati 2 risultati", "Fine stampa", "*** END OF REPORT ***", "2;clienti", "Righe estratte: 2;utente ada",
    ],
)  # fmt: skip
def test_a_footer_that_counts_the_rows_is_no_stop(footer):
    assert labels(read(f"Codice;Cliente;Comune;Peso\nA;Bar;Seriate;1\nB;Forno;Albino;2\n{footer}")) == ["Bar", "Forno"]


@pytest.mark.parametrize(
    "row", ["3;Record Store;Dalmine;4", "3;Clienti Felici;Dalmine;4", "C;7 Lines;Dalmine;4", "3;Records;Dalmine;4"]
)
def test_a_last_customer_is_no_footer(row):
    assert len(read(f"Codice;Cliente;Comune;Peso\n1;Bar;Seriate;1\n2;Forno;Albino;2\n{row}").stops) == 3


@pytest.mark.parametrize("kind", ["reso", "Ritiro", "return"])
@pytest.mark.parametrize("weight", ["-12,5", "−12,5", "12,5-", "(12,5)", "- 12,5 kg"])
def test_a_return_may_have_a_minus_sign(kind, weight):
    returned = read(f"Codice;Tipo;Peso;Colli\nA;consegna;7;1\nB;{kind};{weight};-2").stops[1]
    assert returned == replace(returned, kind="collection", weight=12_500, parcels=2)


def test_a_delivery_may_not():
    with pytest.raises(InputError, match="is negative"):
        read("Codice;Tipo;Peso\nA;consegna;-7\nB;reso;-3")
