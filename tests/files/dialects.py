"""Writing a day as people and their programs do."""

import csv
import datetime
import io
import random
from dataclasses import replace

import numpy as np
import openpyxl
import xlwt
from odf import opendocument, table, text

from cvrptw.files.source import Source
from cvrptw.model import Day, Position, Stop, Window
from cvrptw.model.units import HOUR, KG, MINUTE
from tests.days import van

HEADERS = {
    "id": ["id", "Codice", "Order ID", " ID "],
    "name": ["name", "Ragione sociale", "DESTINATARIO", "Cliente"],
    "weight": ["weight_kg", "Peso", "Peso (kg)", "Load #1", "demand"],
    "parcels": ["parcels", "Colli"],
    "opens": ["window_start", "Dalle", "Time window from", "completeAfter", "Earliest Time", "ready_time"],
    "closes": ["window_end", "Alle", "Time window to", "completeBefore", "Latest Time", "due_date"],
    "range": ["Orario", "Fascia oraria", "Time windows"],
    "service": ["service_min", "Tempo di scarico", "Duration", "Time at stop", "ServiceTime"],
    "lat": ["lat", "Latitudine"],
    "lon": ["lon", "lng"],
}
UNLISTED_HEADERS = {
    "id": ["Rif. bolla", "Ticket", "Col1"],
    "name": ["Punto vendita", "Ragoine sociale", "Deliver to", "Col2"],
    "weight": ["Kg tot.", "Peso merce", "Shipment wt", "Wieght", "Col3"],
    "parcels": ["Tot. colli", "No. of cartons", "Col4"],
    "opens": ["Not before", "Ricevimento da", "Col5"],
    "closes": ["Not after", "Ricevimento fino a", "Col6"],
    "range": ["Quando", "Receiving hours", "Col7"],
    "service": ["Minuti sul posto", "Dwell", "Col8"],
    "lat": ["Coord Y", "Nord", "Col9"],
    "lon": ["Coord X", "Est", "Col10"],
}
NAMES = ["Caffè Nicolò", 'Bar "Sole"', "Rossi, Bianchi & C.", "L’Àncora; srl", "Total Look", "NA", "Più 39"]


def plain_day(seed):
    draw = random.Random(seed)
    ids = draw.choice([lambda n: f"C{n}", lambda n: str(n + 1), lambda n: f"{n:03d}"])
    stops = []
    for number in range(1, draw.randint(4, 9)):
        opens = draw.randrange(9 * HOUR, 14 * HOUR, 30 * MINUTE)
        stops.append(
            Stop(
                id=ids(number),
                name=f"{draw.choice(NAMES)} {number}",
                weight=draw.choice([12_500, 7_250, 40_000, 1_234_500, 300]),
                parcels=draw.randint(1, 9),
                windows=(Window(opens, opens + draw.choice([30, 90, 240]) * MINUTE),),
                service=draw.choice([5, 10, 12]) * MINUTE,
                position=Position(round(draw.uniform(40.6, 40.9), 5), round(draw.uniform(14.3, 14.6), 5)),
            )
        )
    depot = Stop(
        id=ids(0),
        kind="depot",
        name="Deposito",
        service=0,
        windows=(Window(8 * HOUR, 18 * HOUR),),
        position=Position(40.92, 14.43),
    )
    size = len(stops) + 1
    matrix = np.array([[(a != b) * draw.randint(6, 120) * 30 for b in range(size)] for a in range(size)], np.int32)
    return Day(
        depot=depot, stops=tuple(stops), matrix=matrix, fleet=(van(2), replace(van(1, 1500, "pickup"), fixed_cost=5550))
    )


class Dialect:
    def __init__(self, seed, headers=HEADERS):
        """With no `headers`, the list has no header row."""
        self.headers = headers
        self.draw = draw = random.Random(seed)
        self.kind = draw.choice(["csv", "csv", "csv", "xlsx", "xls", "ods"])
        self.separator, self.comma = draw.choice(
            [(",", False), (";", True), (";", False), ("\t", True), ("|", False), (",", True)]
        )
        self.encoding = draw.choice(["utf-8", "utf-8-sig", "cp1252", "utf-16"])
        self.typed = self.kind != "csv" and draw.random() < 0.7
        self.clock = draw.choice(["09:30", "9.30", "9:30 am", "09:30:00", "date", "cell", "fraction"])

    def number(self, value, unit="", thousands=False):
        if self.typed and not unit:
            return value
        written = f"{value:,.2f}" if thousands else f"{value:.10g}"
        return (written.translate(str.maketrans(".,", ",.")) if self.comma else written) + unit

    def time(self, seconds, in_range=False):
        hours, minutes = divmod(seconds // MINUTE, 60)
        if self.clock == "cell" and self.kind == "xlsx" and not in_range:
            return datetime.time(hours, minutes)
        if self.clock == "fraction" and not in_range:
            return self.number(seconds / 86400)
        return {
            "9.30": f"{hours}.{minutes:02d}",
            "9:30 am": f"{(hours - 1) % 12 + 1}:{minutes:02d} {'am' if hours < 12 else 'PM'}",
            "09:30:00": f"{hours:02d}:{minutes:02d}:00",
            "date": f"2026-03-02 {hours:02d}:{minutes:02d}",
        }.get(self.clock, f"{hours:02d}:{minutes:02d}")

    def deliveries(self, day):
        draw = self.draw
        fields = [
            "id",
            "name",
            "weight",
            "parcels",
            "service",
            "lat",
            "lon",
            *draw.choice([["opens", "closes"], ["range"]]),
        ]
        draw.shuffle(fields)
        unit, thousands = draw.choice(["", "", " kg"]), draw.random() < 0.4
        rows = [
            {
                "id": place.id,
                "name": draw.choice(["", " "]) + place.name,
                "weight": self.number(place.weight / KG, unit, thousands) if place.weight else "",
                "parcels": self.number(place.parcels) if place.parcels else "",
                "service": self.number(place.service // MINUTE, draw.choice(["", " min"])) if place.service else "",
                "lat": self.number(place.position.lat),
                "lon": self.number(place.position.lon),
                "opens": self.time(place.windows[0].start),
                "closes": self.time(place.windows[0].end),
                "range": " - ".join(self.time(edge, in_range=True) for edge in place.windows[0]),
            }
            for place in day.places
        ]
        if draw.random() < 0.3:
            rows.insert(2, {})
        if draw.random() < 0.3:
            rows.append({"name": "Totale", "weight": self.number(sum(stop.weight for stop in day.stops) / KG)})
        self.fields = fields
        title = draw.choice([[], [["Consegne del 2 marzo"], []]])
        return [
            *title,
            *([[draw.choice(self.headers[name]) for name in fields]] if self.headers else []),
            *([row.get(name, "") for name in fields] for row in rows),
        ]

    def matrix(self, day):
        draw, order = self.draw, list(range(len(day.places)))
        shape = draw.choice(["both", "both", "top", "side", "none", "pairs"])
        if shape != "none":
            draw.shuffle(order)
        by_name = draw.random() < 0.4
        labels = [day.places[n].name if by_name else day.places[n].id for n in order]
        as_clock = draw.random() < 0.25

        def cell(seconds):
            return str(datetime.timedelta(seconds=int(seconds))) if as_clock else self.number(int(seconds) / MINUTE)

        grid = [[cell(day.matrix[a, b]) for b in order] for a in order]
        if shape == "pairs":
            return [
                ["Da", "A", "Tempo"],
                *([a, b, t] for a, row in zip(labels, grid, strict=True) for b, t in zip(labels, row, strict=True)),
            ]
        if shape in ("both", "side"):
            grid = [[label, *row] for label, row in zip(labels, grid, strict=True)]
        return {"both": [["", *labels]], "top": [labels]}.get(shape, []) + grid

    def fleet(self, day):
        rows = (
            [k.name.upper(), self.number(k.count), self.number(k.capacity / KG), self.number(k.fixed_cost / 100)]
            for k in day.fleet
        )
        return [
            self.draw.choice(
                [["name", "count", "capacity_kg", "fixed_cost"], ["Tipo", "Numero", "Portata (kg)", "Costo fisso"]]
            ),
            *rows,
        ]

    def files(self, day):
        sheets = {"Consegne": self.deliveries(day), "Tempi": self.matrix(day), "Flotta": self.fleet(day)}
        if self.kind != "csv" and self.draw.random() < 0.5:
            return [self.saved(sheets)]
        return [self.saved({name: rows}) for name, rows in sheets.items()]

    def saved(self, sheets):
        content = io.BytesIO()
        getattr(self, f"_{self.kind}")(sheets, content)
        return Source(f"{next(iter(sheets))}.{self.kind}", content.getvalue())

    def _csv(self, sheets, content):
        lines = io.StringIO()
        csv.writer(lines, delimiter=self.separator, lineterminator=self.draw.choice(["\n", "\r\n"])).writerows(
            *sheets.values()
        )
        content.write(lines.getvalue().encode(self.encoding))

    def _xlsx(self, sheets, content):
        book = openpyxl.Workbook(write_only=True)
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append([None if cell == "" else cell for cell in row])
        book.save(content)

    def _xls(self, sheets, content):
        book = xlwt.Workbook()
        for name, rows in sheets.items():
            sheet = book.add_sheet(name)
            for down, row in enumerate(rows):
                for across, cell in enumerate(row):
                    sheet.write(down, across, cell)
        book.save(content)

    def _ods(self, sheets, content):
        book = opendocument.OpenDocumentSpreadsheet()
        for name, rows in sheets.items():
            book.spreadsheet.addElement(sheet := table.Table(name=name))
            for row in rows:
                sheet.addElement(line := table.TableRow())
                for value in row or [""]:
                    kind = {"valuetype": "string"} if isinstance(value, str) else {"valuetype": "float", "value": value}
                    line.addElement(cell := table.TableCell(**kind))
                    cell.addElement(text.P(text=str(value)))
        book.save(content)
