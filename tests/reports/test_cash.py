import csv
import io

from pypdf import PdfReader

from cvrptw import check, read_day
from cvrptw.files.source import Source
from cvrptw.reports.data.day_files import day_workbook
from cvrptw.reports.exports import exported
from cvrptw.store import Store
from cvrptw.wording import speaking
from tests.days import file
from tests.office import stored

LIST = file("Codice;Comune;Contrassegno\nDeposito;Nola;\nA;Meta;€ 89,90\nB;Pompei;1.120,5\nC;Pompei;\nE;Pompei;7")


def test_cash_is_read_saved_and_exported():
    day = read_day(LIST)
    saved = Store().open(stored(day)).records.day
    for kept in (day, saved, read_day(Source("day.xlsx", day_workbook(day)))):
        assert [stop.cash for stop in kept.stops] == [8990, 112_050, 0, 700]


def test_cash_is_printed_at_its_stop_and_totalled_for_each_driver():
    plan = check(read_day(LIST), {"van 1": ["A", "B"], "van 2": ["E"], "van 3": ["C"]})
    rows = list(csv.DictReader(exported(plan, "csv")["routes.csv"].decode().splitlines()))
    assert [row["cash_eur"] for row in rows if row["activity"] == "delivery"] == ["89.9", "1120.5", "7", "0"]
    totals = [row["remarks"] for row in rows if row["activity"] == "return"]
    assert ("€1,210.40" in totals[0], "€7.00" in totals[1], totals[2]) == (True, True, "")
    with speaking("it"):
        first_page = " ".join(
            PdfReader(io.BytesIO(exported(plan, "pdf")["routes.pdf"])).pages[0].extract_text().split()
        )
    assert "Da incassare 1.210,40 €" in first_page and "Contrassegno 89,90 €" in first_page
