"""What XLSX, XLS and ODS files hold besides plain values. The XML is written as the programs named write it."""

import datetime
import io
import re
import struct
import zipfile

import openpyxl
import pytest
import xlwt
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from cvrptw import InputError, read_day
from cvrptw.files.cells.times import Clock
from cvrptw.files.sheets import read_sheets
from cvrptw.files.sheets.sheet import UNCALCULATED, is_error, text_of
from cvrptw.files.source import Source
from cvrptw.model.units import HOUR, KG
from tests.days import file, windows

MATRIX = file(",D,A,B\nD,0,10,20\nA,11,0,30\nB,21,31,0", "times.csv")


def saved(book, name):
    content = io.BytesIO()
    book.save(content)
    return Source(name, content.getvalue())


def zipped(name, parts):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for part, text in parts.items():
            archive.writestr(part, text)
    return Source(name, content.getvalue())


def xlsx(rows, *, prefix="", calculated=True):
    """A workbook whose one sheet has these rows."""
    with zipfile.ZipFile(io.BytesIO(saved(openpyxl.Workbook(), "").content)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    sheet = f"<worksheet><sheetData>{rows}</sheetData></worksheet>"
    parts["xl/worksheets/sheet1.xml"] = re.sub("(</?)", rf"\1{prefix}", sheet)
    if calculated:
        parts["xl/workbook.xml"] = parts["xl/workbook.xml"].replace(b'fullCalcOnLoad="1"', b"")
    return zipped("book.xlsx", parts)


def ods(*tables, styles=""):
    body = "".join(f'<table:table table:name="T{n}">{rows}</table:table>' for n, rows in enumerate(tables))
    content = (
        f"<office:document-content><office:automatic-styles>{styles}</office:automatic-styles>"
        f"<office:body><office:spreadsheet>{body}</office:spreadsheet></office:body></office:document-content>"
    )
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped("book.ods", {"mimetype": kind, "META-INF/manifest.xml": "<manifest/>", "content.xml": content})


def ods_cell(text, attributes='office:value-type="string"'):
    return f"<table:table-cell {attributes}><text:p>{text}</text:p></table:table-cell>"


def ods_row(*cells, attributes=""):
    written = "".join(cell if cell.startswith("<") else ods_cell(cell) for cell in cells)
    return f"<table:table-row {attributes}>{written}</table:table-row>"


def cells_of(source):
    (sheet,) = read_sheets(source)
    return [list(cells) for _, cells in sheet.rows()]


@pytest.mark.parametrize("prefix", ["", "x:"])
@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ('<c r="B1" t="e"><f>NA()</f><v>#N/A</v></c>', "#N/A"),
        ('<c r="B1"><f>1+2</f><v /></c>', UNCALCULATED),
        ('<c r="B1" s="0" t="n"><f>IF(A1&gt;1,1,2)</f><v></v></c>', UNCALCULATED),
        ('<c r="B1" t="str"><f>A1</f></c>', UNCALCULATED),
        ('<c r="B1"><f t="shared" si="0"/></c>', UNCALCULATED),
        ('<c r="B1" t="str"><f>""</f><v></v></c>', ""),
        ('<c r="B1" t="str"><f>""</f><v/></c>', ""),
        ('<c r="B1"><f>1-1</f><v>0</v></c>', 0),
        ('<c r="B1" s="0"/>', ""),
    ],
)
def test_xlsx_errors_and_formulas(cell, expected, prefix):
    row = f'<row r="1"><c r="A1"><v>1</v></c>{cell}<c r="C1"><v>3</v></c></row>'
    assert cells_of(xlsx(row, prefix=prefix)) == [[1, expected, 3]]


@pytest.mark.parametrize(("other", "expected"), [(0, [UNCALCULATED, UNCALCULATED]), (0.5, [0, 0.5])])
def test_the_zeros_that_xlsxwriter_gives_every_formula_are_no_values(other, expected):
    row = f'<row r="1"><c r="A1"><f>C1</f><v>0</v></c><c r="B1"><f>D1</f><v>{other}</v></c></row>'
    assert cells_of(xlsx(row, calculated=False)) == [expected]


LIBREOFFICE_ERROR = (
    'table:formula="of:=1/0" office:value-type="string" office:string-value="" calcext:value-type="error"'
)


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        (ods_cell("#DIV/0!", LIBREOFFICE_ERROR), "#DIV/0!"),
        (ods_cell("Err:502", LIBREOFFICE_ERROR), "Err:502"),
        (ods_cell("#N/D", 'table:formula="of:=NA()" office:value-type="float" office:value="0"'), "#N/D"),
        ('<table:table-cell table:formula="of:=1+2"/>', UNCALCULATED),
        ("""<table:table-cell office:value-type="float" table:formula='of:=IF(A1>1;"a";2)'/>""", UNCALCULATED),
        ('<table:table-cell table:formula="of:=&quot;&quot;"><text:p/></table:table-cell>', ""),
        ('<table:table-cell table:formula="of:=A9" office:value-type="string" office:string-value=""/>', ""),
        ('<table:table-cell office:value-type="float" office:value="3" table:formula="of:=1+2"/>', 3),
    ],
)
def test_ods_errors_and_formulas(cell, expected):
    assert cells_of(ods(ods_row("a", cell, "c"))) == [["a", expected, "c"]]


def test_xls_errors():
    book = xlwt.Workbook()
    book.add_sheet("first").write(0, 0, "other")
    row = book.add_sheet("second").row(2)
    row.write(1, "a")
    row.set_cell_error(2, "#DIV/0!")
    row.write(3, xlwt.Formula("NA()"))
    row.set_cell_boolean(4, True)
    # xlwt gives a formula the value "". Excel would have saved its error.
    content = saved(book, "").content.replace(struct.pack("<Q", 0xFFFF000000000003), b"\2\0\x2a\0\0\0\xff\xff")
    first, second = read_sheets(Source("book.xls", content))
    assert (first.head(1), second.head(1)) == ([(1, ["other"])], [(3, ["a", "#DIV/0!", "#N/A", True])])


def test_an_xls_that_only_calamine_can_open_is_read_with_a_warning():
    book = xlwt.Workbook()
    book.add_sheet("only").write(0, 0, "a")
    content = bytearray(saved(book, "").content)
    content[-996] = 0  # The chain of sectors now ends early.
    (sheet,) = read_sheets(Source("book.xls", bytes(content)))
    assert sheet.head(1) == [(1, ["a"])] and "slightly damaged" in str(sheet.warning)


@pytest.mark.parametrize(
    "text", ["#N/A", "#N/D", "#DIV/0!", "#NAME?", "#VALORE!", "Err:502", UNCALCULATED, "#12", "#AB"]
)
def test_what_is_an_error(text):
    assert is_error(text) == (text not in ("#12", "#AB"))


def test_hidden_rows_of_xlsx():
    book = openpyxl.Workbook()
    other = book.create_sheet("other & more", 0)
    for sheet in book:
        for number in range(1, 7):
            sheet.append([number])
    other.row_dimensions[2].hidden = True
    other.row_dimensions.group(4, 5, hidden=True)
    other.row_dimensions.group(6, 6)
    other.row_dimensions[90].hidden = True
    assert [sheet.hidden_rows for sheet in read_sheets(saved(book, "book.xlsx"))] == [{2, 4, 5}, set()]


def test_hidden_rows_of_xlsx_without_row_numbers():
    kinds = ['hidden="false"', 'hidden="true"', 'ht="0" customHeight="1"', 'ht="0.75"', 'collapsed="1"']
    (sheet,) = read_sheets(xlsx("".join(f"<row {kind}><c><v>1</v></c></row>" for kind in kinds)))
    assert sheet.hidden_rows == {2, 3}


def test_hidden_rows_of_xls():
    book = xlwt.Workbook()
    sheet = book.add_sheet("only")
    for row in range(5):
        sheet.write(row, 0, row)
    sheet.row(1).hidden = True
    sheet.row(3).height = 0
    sheet.row(3).height_mismatch = True
    assert read_sheets(saved(book, "book.xls"))[0].hidden_rows == {2, 4}


def test_hidden_rows_of_ods():
    shown = ods_row("a")
    inner = f"<table:table-row-group>{shown}</table:table-row-group>"
    rows = [
        shown,
        ods_row("b", attributes='table:visibility="collapse" table:number-rows-repeated="2"'),
        "<table:table-row/>",
        ods_row("c", attributes='table:visibility="filter"'),
        f'<table:table-row-group table:display="false">{inner}{shown}</table:table-row-group>',
        inner,
        ods_row("d", attributes='table:style-name="flat"'),
        ods_row("<table:table-cell/>", attributes='table:visibility="collapse" table:number-rows-repeated="1048000"'),
    ]
    flat = '<style:style style:name="flat"><style:table-row-properties style:row-height="0cm"/></style:style>'
    sheets = read_sheets(ods(shown * 3, "".join(rows), styles=flat))
    assert [sheet.hidden_rows for sheet in sheets] == [set(), {2, 3, 5, 6, 7, 9}]


def test_a_window_merged_over_two_rows_of_an_ods_holds_for_both():
    margin = '<table:table-cell table:number-columns-repeated="2"/>'
    merged = ods_cell("14:00-15:00", 'office:value-type="string" table:number-rows-spanned="2"')
    rows = [
        ods_row("<table:table-cell/>", attributes='table:number-rows-repeated="3"'),
        ods_row(margin, "id", "type", "window"),
        ods_row(margin, "D", "depot"),
        ods_row(margin, "A", "delivery", merged),
        ods_row(margin, "B", "delivery", "<table:covered-table-cell/>"),
    ]
    assert [stop.windows for stop in read_day(ods("".join(rows)), MATRIX).stops] == [windows("14:00-15:00")] * 2


def test_a_stray_cell_in_an_ods_is_refused_before_memory_is_allotted_for_it():
    down = ods_row("<table:table-cell/>", attributes='table:number-rows-repeated="5000"')
    across = '<table:table-cell table:number-columns-repeated="16000"/>'
    assert cells_of(ods(ods_row("id", across) + down + ods_row("x", across))) == [["id"], ["x"]]
    with pytest.raises(InputError, match="far outside the table"):
        read_sheets(ods(ods_row("id") + down + ods_row(across, "x")))


DAYS = [0, 0.5, 1 - 1e-15, 1, 26 / 24]
HOURS = [0, 12, 24, 24, 26]


def hours_in(source):
    return [Clock().time(cell) / HOUR for cell in cells_of(source)[0]]


@pytest.mark.parametrize("mac", [False, True])
@pytest.mark.parametrize("shown_as", ["h:mm", "[h]:mm"])
def test_midnight_and_later_in_xlsx_and_xls(shown_as, mac):
    new = openpyxl.Workbook()
    old = xlwt.Workbook()
    if mac:
        new.epoch = CALENDAR_MAC_1904
        old.dates_1904 = True
    sheet = old.add_sheet("only")
    for column, days in enumerate(DAYS):
        new.active.cell(1, column + 1, days).number_format = shown_as
        sheet.write(0, column, days, xlwt.easyxf(num_format_str=shown_as))
    assert hours_in(saved(new, "book.xlsx")) == hours_in(saved(old, "book.xls")) == HOURS


def test_midnight_and_later_in_ods():
    times = ["PT00H00M00S", "PT12H00M00S", "PT24H00M00S", "P1DT2H"]
    cells = [ods_cell("", f'office:value-type="time" office:time-value="{time}"') for time in times]
    cells.insert(2, ods_cell("", 'office:value-type="date" office:date-value="1899-12-31T00:00:00"'))
    assert hours_in(ods(ods_row(*cells))) == HOURS


def test_a_day_and_more_reads_as_hours():
    assert text_of(datetime.timedelta(hours=26, minutes=5)) == "26:05:00"


def test_full_width_digits_are_digits():
    def wide(text):
        return "".join(chr(ord(character) + 0xFEE0) for character in text)

    rows = f"id;type;weight;window\nD;depot;;\n{wide('7')};;{wide('12.5kg')};{wide('9:30-12:00')}"
    (stop,) = read_day(file(rows), file(f",D,7\nD,0,{wide('10')}\n7,10,0")).stops
    assert (stop.id, stop.weight, stop.windows) == ("7", 12.5 * KG, windows("09:30-12:00"))
