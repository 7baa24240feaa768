"""Route sheets to print and hand to a driver."""

from collections.abc import Sequence
from dataclasses import dataclass

from cvrptw.columns import STOP_FIELDS, held_whole
from cvrptw.model import Day, Plan, Route, Stop
from cvrptw.model.units import clock
from cvrptw.reports.geo import navigation_link
from cvrptw.reports.labels import labels_of
from cvrptw.reports.lines import Line, broken_rule, lines_of, loading_orders
from cvrptw.reports.pdf_page import GREY, RED, Cell, Pages, QrCode, Text
from cvrptw.reports.route_words import base_name, is_the_only_depot, route_facts
from cvrptw.reports.stop_details import details, is_prominent, parcels, position_warning
from cvrptw.reports.summary import route_totals
from cvrptw.wording import N_, _, _p, cubic_metres, kilograms, vehicle_name

_EVENTS = {
    "depart": N_("Leave the depot"),
    "reload": N_("Reload at the depot"),
    "break": N_("Break"),
    "return": N_("Back at the depot"),
    "finish": N_("The day ends at the last stop"),
    "broken-down": N_("Broke down"),
}
_EVENTS_AT_A_PLACE = {
    "depart": N_("Leave from {place}"),
    "reload": N_("Load at {place}"),
    "return": N_("Finish at {place}"),
}


def sheets_pdf(plan: Plan, routes: Sequence[Route] | None = None, *, title: str = "") -> bytes:
    """Each vehicle starts on a new page. Without `routes`, all of them and then the unserved stops."""
    sheet = _Sheet(Pages("".join([title, *plan.day.vehicles, *map(_own_text, plan.day.places)])), plan, title)
    for route in plan.routes if routes is None else routes:
        sheet.route(route)
    if routes is None and (plan.unserved or not plan.routes):
        sheet.unserved()
    return bytes(sheet.pages.output())


def _own_text(stop: Stop) -> str:
    """All that the user typed about the stop, which decides the fonts that are needed."""
    cells = (str(field.cell(stop)) for field in held_whole(STOP_FIELDS))
    return "".join([stop.id, stop.name, stop.address, position_warning(stop), *cells])


@dataclass
class _Sheet:
    pages: Pages
    plan: Plan
    title: str

    def begin(self, heading: str) -> None:
        self.pages.begin(" · ".join(filter(None, (heading[:60], self.title[:60], _("page")))))
        self.pages.paragraph(Text(heading, 18, True))
        self.pages.paragraph(Text(" · ".join(filter(None, (_("Route sheet"), self.title))), 9, colour=GREY))

    def labels(self) -> None:
        for label in labels_of(self.plan):
            self.pages.paragraph(Text(label, 8.5, colour=GREY))
        self.pages.ln(2)

    def route(self, route: Route) -> None:
        self.begin(vehicle_name(route.vehicle.name))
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
        for line in lines_of(self.plan.day, route, self.plan.violations):
            if line.customer:
                self.pages.row(self.visit(line, line.customer), least=11)
            else:
                self.pages.row(_event(self.plan.day, line), shaded=True)
        self.pages.end_table()
        self.loading(route)

    def windows(self, stop: Stop) -> list[Text]:
        found = [Text(str(window)) for window in stop.windows]
        if self.plan.day.rules.window_rule == "finish":
            found.append(Text(_("finish by the end"), 7, colour=GREY))
        return found

    def visit(self, line: Line, stop: Stop) -> list[Cell]:
        link = navigation_link(stop)
        return [
            [Text(str(line.number), 10, True)],
            _times(line),
            [*_who(stop, line.visit.parking if line.visit else 0), *_alarms(line)],
            self.windows(stop),
            [*_goods(stop), *_on_board(line)],
            _past(line),
            QrCode(link) if link else [Text(_("no exact position"), 7, colour=GREY)],
        ]

    def loading(self, route: Route) -> None:
        trips = loading_orders(route)
        for trip, stops in enumerate(trips, 1):
            if not stops:
                continue
            self.pages.make_room(30)
            if len(trips) > 1:
                heading = _("Loading order: last stop first (trip {trip})", trip=trip)
            else:
                heading = _("Loading order: last stop first")
            self.pages.paragraph(Text(heading, 12, True))
            if trip == 1 and route.vehicle.start.kind == "home":
                when = _("Load the evening before, at {place}.", place=base_name(route.vehicle.depot))
                self.pages.paragraph(Text(when, 9))
            self.pages.begin_table((9, 12, 119, 50), ["", _p("printed sheet", "No."), _("Stop"), _("Goods")])
            for number, stop in stops:
                goods = ", ".join(filter(None, (parcels(stop), kilograms(stop.weight))))
                name = f"{stop.label} ({stop.id})" if stop.name else stop.id
                self.pages.row([[], [Text(str(number), bold=True)], [Text(name)], [Text(goods)]])
            self.pages.end_table()

    def unserved(self) -> None:
        self.begin(_("Not served"))
        self.labels()
        self.pages.begin_table((130, 30, 30), [_("Stop"), _("Window"), _("Goods")])
        for entry in self.plan.unserved:
            why = Text(entry.message, 8.5, colour=RED)
            self.pages.row([[*_who(entry.stop), why], self.windows(entry.stop), _goods(entry.stop)])


def _event(day: Day, line: Line) -> list[Cell]:
    place = line.stop
    link = None
    if place and line.activity in ("failed", "cancelled"):
        what = [Text(place.label, 10, True)]
    elif place and not is_the_only_depot(day, place):
        what = [Text(_(_EVENTS_AT_A_PLACE[line.activity], place=base_name(place)), 10, True), Text(place.address)]
        link = None if line.activity == "depart" else navigation_link(place)
    else:
        what = [Text(_(_EVENTS[line.activity]), 10, True)]
    return [[], _times(line), [*what, *_alarms(line)], [], _on_board(line), [], QrCode(link) if link else []]


def _past(line: Line) -> list[Text]:
    said = [_("before the re-plan")] * line.past + [_("(assumed)")] * line.is_assumed
    return [Text(words, 7, colour=GREY) for words in said]


def _times(line: Line) -> list[Text]:
    first = next(time for time in (line.arrive, line.start, line.leave) if time is not None)
    leaving = N_("until {time:clock}") if line.activity == "break" else N_("leave {time:clock}")
    later = {N_("start {time:clock}"): line.start, leaving: line.leave}
    shown = [_(words, time=time) for words, time in later.items() if time is not None and clock(time) != clock(first)]
    return [Text(clock(first), 12, True), *(Text(text, 7.5) for text in shown)]


def _alarms(line: Line) -> list[Text]:
    notes = [Text(note, 9, True, RED) if line.late or not line.number else Text(note, 9, True) for note in line.notes]
    return [*notes, *(Text(broken_rule(violation), 8.5, True, RED) for violation in line.violations)]


def _on_board(line: Line) -> list[Text]:
    return [] if line.load is None else [Text(_("on board {load:kg}", load=line.load), 7, colour=GREY)]


def _who(stop: Stop, parking: int = 0) -> list[Text]:
    """Under the name and address: money in bold, a line for each text, and the other fields in small print."""
    name = _("COLLECT: {stop}", stop=stop.label) if stop.kind == "collection" else stop.label
    prominent = []
    texts = []
    small_print = [stop.id] if stop.name else []
    for field, words in details(stop):
        if is_prominent(field):
            prominent.append(Text(words, 11, True))
        elif field.kind == "text":
            texts.append(Text(words))
        else:
            small_print.append(words)
    if parking:
        small_print.append(_("Parking {parking:duration}", parking=parking))
    return [
        Text(name, 10, True),
        Text(stop.address),
        Text(position_warning(stop), 7.5, True),
        *prominent,
        *texts,
        Text(" · ".join(small_print), 7.5, colour=GREY),
    ]


def _goods(stop: Stop) -> list[Text]:
    volume = cubic_metres(stop.volume) if stop.volume else ""
    return [Text(parcels(stop), bold=True), Text(kilograms(stop.weight)), Text(volume, 7.5)]
