"""Route sheets to print and hand to a driver."""

from collections.abc import Sequence
from dataclasses import dataclass

from cvrptw.columns import STOP_FIELDS, held_whole
from cvrptw.model import Day, Plan, Route, Stop
from cvrptw.reports.data.geo import navigation_link
from cvrptw.reports.labels import labels_of
from cvrptw.reports.office.summary import route_totals
from cvrptw.reports.route_words import delivery_date, left_off_title, route_facts, vehicle_and_driver
from cvrptw.reports.sheets.lines import Line, broken_rule, by_call, lines_of
from cvrptw.reports.sheets.pdf_page import GREY, RED, Cell, Pages, QrCode, Text, blank_pages
from cvrptw.reports.sheets.sheet_words import (
    Particulars,
    caption_of,
    door_particulars,
    loadings,
    particulars,
    particulars_inside,
    past_notes,
    stop_title,
    times_of,
    title_inside,
    warning_for_the_driver,
)
from cvrptw.reports.stop_details import parcels
from cvrptw.wording import _, _p, cubic_metres, kilograms

_ROOM_FOR_A_DOOR = 26
_ROOM_FOR_A_CONSIGNMENT = 18
"""In millimetres, so that a call is seldom split between two pages."""


def sheets_pdf(plan: Plan, routes: Sequence[Route] | None = None, *, title: str = "") -> bytes:
    """Write the PDF, each route starting a new page. Without `routes`, write all and then the unserved stops."""
    day = plan.day
    every_text = "".join([title, *day.vehicles, *day.drivers.values(), *map(_own_text, day.places)])
    with blank_pages(every_text) as pages:
        sheet = _Sheet(pages, plan, title)
        for route in plan.routes if routes is None else routes:
            sheet.route(route)
        if routes is None and (plan.left_off or not plan.routes):
            sheet.unserved()
        return bytes(pages.output())


def _own_text(stop: Stop) -> str:
    """Join all that the user typed about the stop, to find out which fonts are needed."""
    cells = (str(field.cell(stop)) for field in held_whole(STOP_FIELDS))
    return "".join([stop.id, stop.name, stop.address, warning_for_the_driver(stop), *cells])


@dataclass
class _Sheet:
    pages: Pages
    plan: Plan
    title: str

    def begin(self, heading: str) -> None:
        date = delivery_date(self.plan.day)
        self.pages.begin(" · ".join(filter(None, (heading[:60], date, self.title[:60], _("page")))))
        self.pages.paragraph(Text(" · ".join(filter(None, (heading, date))), 18, True))
        self.pages.paragraph(Text(" · ".join(filter(None, (_("Route sheet"), self.title))), 9, colour=GREY))

    def labels(self) -> None:
        for label in labels_of(self.plan):
            self.pages.paragraph(Text(label, 8.5, colour=GREY))
        self.pages.ln(2)

    def route(self, route: Route) -> None:
        self.begin(vehicle_and_driver(self.plan.day, route.vehicle.name))
        totals = route_totals(route)
        self.pages.paragraph(Text("   ·   ".join(str(total) for total in totals if total.in_the_rows), 11, True))
        self.pages.paragraph(Text("   ·   ".join(route_facts(self.plan.day, route)), 10))
        self.pages.paragraph(Text("   ·   ".join(str(total) for total in totals if not total.in_the_rows), 13, True))
        self.labels()
        headings = (
            _p("printed sheet", "No."),
            _p("printed sheet", "Time"),
            _("Stop"),
            _("Window"),
            _("Goods"),
            _("Signature"),
            _("Navigate"),
        )
        self.pages.begin_table((9, 22, 60, 25, 25, 27, 22), headings)
        for line, inside in by_call(lines_of(self.plan.day, route, self.plan.violations)):
            if line.customer and inside:
                self.call(line, line.customer, inside)
            elif line.customer:
                self.pages.row(self.visit(line, line.customer), least=11)
            else:
                self.pages.row(_event(self.plan.day, line), shaded=True)
        self.pages.end_table()
        self.loading(route)

    def windows(self, stop: Stop) -> list[Text]:
        found = [Text(str(window)) for window in self.plan.day.shown_windows(stop)]
        if self.plan.day.rules.window_rule == "finish":
            found.append(Text(_("finish by the end"), 7, colour=GREY))
        return found

    def call(self, line: Line, door: Stop, inside: Sequence[Line]) -> None:
        """Write the door's row, and under it one with no number for each consignment, to be signed apart."""
        self.pages.make_room(_ROOM_FOR_A_DOOR + _ROOM_FOR_A_CONSIGNMENT * min(len(inside), 6))
        self.pages.row(self.visit(line, door, door_particulars(door, inside)), least=11)
        for each in inside:
            stop = each.customer
            what = [Text(title_inside(each, door), 9, True), *(_said(particulars_inside(stop)) if stop else ())]
            self.pages.row(
                [[], [], [*what, *_alarms(each)], [], _goods(stop) if stop else [], _past(each), []], least=9
            )

    def visit(self, line: Line, stop: Stop, said: Particulars | None = None) -> list[Cell]:
        said = said or particulars(stop, line.visit.parking if line.visit else 0)
        link = navigation_link(stop)
        return [
            [Text(str(line.number), 10, True)],
            _times(line),
            [*_who(stop, said), *_alarms(line)],
            self.windows(stop),
            [*_goods(stop), *_on_board(line)],
            _past(line),
            QrCode(link) if link else [Text(_("no exact position"), 7, colour=GREY)],
        ]

    def loading(self, route: Route) -> None:
        for loading in loadings(route):
            self.pages.make_room(30)
            self.pages.paragraph(Text(loading.heading, 12, True))
            if loading.when:
                self.pages.paragraph(Text(loading.when, 9))
            self.pages.begin_table((9, 12, 119, 50), ["", _p("printed sheet", "No."), _("Stop"), _("Goods")])
            for number, name, goods in loading.stops:
                self.pages.row([[], [Text(str(number), bold=True)], [Text(name)], [Text(goods)]])
            self.pages.end_table()

    def unserved(self) -> None:
        self.begin(left_off_title(self.plan))
        self.labels()
        self.pages.begin_table((130, 30, 30), [_("Stop"), _("Window"), _("Goods")])
        for entry in self.plan.left_off:
            why = Text(entry.message, 8.5, colour=GREY if entry.until else RED)
            self.pages.row(
                [[*_who(entry.stop, particulars(entry.stop)), why], self.windows(entry.stop), _goods(entry.stop)]
            )


def _event(day: Day, line: Line) -> list[Cell]:
    title, address, link = caption_of(day, line)
    what = [Text(title, 10, True), Text(address)]
    number = [Text(str(line.number), 10, colour=GREY)] if line.number else []
    return [number, _times(line), [*what, *_alarms(line)], [], _on_board(line), [], QrCode(link) if link else []]


def _past(line: Line) -> list[Text]:
    return [Text(words, 7, colour=GREY) for words in past_notes(line)]


def _times(line: Line) -> list[Text]:
    first, *later = times_of(line)
    return [Text(first, 12, True), *(Text(text, 7.5) for text in later)]


def _alarms(line: Line) -> list[Text]:
    notes = [Text(note, 9, True, RED) if line.late or not line.customer else Text(note, 9, True) for note in line.notes]
    return [*notes, *(Text(broken_rule(violation), 8.5, True, RED) for violation in line.violations)]


def _on_board(line: Line) -> list[Text]:
    return [] if line.load is None else [Text(_("on board {load:kg}", load=line.load), 7, colour=GREY)]


def _who(stop: Stop, said: Particulars) -> list[Text]:
    """Lay out the customer's cell: name, address, money in bold, a line for each text, and the rest in small print."""
    return [
        Text(stop_title(stop), 10, True),
        Text(stop.address),
        Text(warning_for_the_driver(stop), 7.5, True),
        *_said(said),
    ]


def _said(said: Particulars) -> list[Text]:
    money = (Text(words, 11, True) for words in said.money)
    return [*money, *map(Text, said.texts), Text(said.small_print, 7.5, colour=GREY)]


def _goods(stop: Stop) -> list[Text]:
    volume = cubic_metres(stop.volume) if stop.volume else ""
    return [Text(parcels(stop), bold=True), Text(kilograms(stop.weight)), Text(volume, 7.5)]
