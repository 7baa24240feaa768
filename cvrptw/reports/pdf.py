"""Route sheets to print and hand to a driver."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from cvrptw.model import Plan, Route, Stop
from cvrptw.model.units import clock
from cvrptw.reports import pdf_words
from cvrptw.reports.geo import navigation_link
from cvrptw.reports.lines import Line, lines_of, loading_orders
from cvrptw.reports.pdf_page import GREY, RED, Cell, Pages, QrCode, Text
from cvrptw.reports.pdf_words import Language
from cvrptw.wording import cubic_metres, duration, kilograms

_EVENTS = {
    "depart": "Leave the depot",
    "reload": "Reload at the depot",
    "break": "Break",
    "return": "Back at the depot",
}


def sheets_pdf(
    plan: Plan, routes: Sequence[Route] | None = None, *, language: Language = "en", title: str = ""
) -> bytes:
    """Each vehicle starts on a new page. Without `routes`, all of them and then the unserved stops."""
    texts = (f"{s.id}{s.name}{s.address}{s.notes}{s.phone}{s.needs}" for s in plan.day.places)
    sheet = _Sheet(Pages("".join([title, *plan.day.vehicles, *texts])), plan, language, title)
    for route in plan.routes if routes is None else routes:
        sheet.route(route)
    if routes is None and (plan.unserved or not plan.routes):
        sheet.unserved()
    return bytes(sheet.pages.output())


@dataclass
class _Sheet:
    pages: Pages
    plan: Plan
    language: Language
    title: str

    def say(self, text: str) -> str:
        return pdf_words.translated(text, self.language)

    def weight(self, grams: int) -> str:
        return pdf_words.figure(kilograms(grams), self.language)

    def begin(self, heading: str) -> None:
        self.pages.begin(" · ".join(filter(None, (heading[:60], self.title[:60], self.say("page")))))
        self.pages.paragraph(Text(heading, 18, True))
        self.pages.paragraph(Text(" · ".join(filter(None, (self.say("Route sheet"), self.title))), 9, colour=GREY))

    def labels(self) -> None:
        for label in pdf_words.labels(self.plan.day, self.language):
            self.pages.paragraph(Text(label, 8.5, colour=GREY))
        self.pages.ln(2)

    def route(self, route: Route) -> None:
        self.begin(route.vehicle.name)
        facts = {
            "Leave": clock(route.depart),
            "Back": clock(route.back),
            "Stops": len(route.stops),
            "Driving": duration(route.travel),
            "Load": self.weight(route.start_load),
        }
        self.pages.paragraph(
            Text("   ·   ".join(f"{self.say(name)} {value}" for name, value in facts.items()), 11, True)
        )
        self.labels()
        headings = ("No.", "Time", "Stop", "Window", "Goods", "Signature", "Navigate")
        self.pages.begin_table((9, 22, 60, 25, 25, 27, 22), [self.say(heading) for heading in headings])
        for line in lines_of(self.plan.day, route, self.plan.violations):
            if line.customer:
                self.pages.row(self.visit(line, line.customer), least=11)
            else:
                self.pages.row(self.event(line), shaded=True)
        self.pages.end_table()
        self.loading(route)

    def times(self, line: Line) -> list[Text]:
        first = next(time for time in (line.arrive, line.start, line.leave) if time is not None)
        later = {"start": line.start, "until" if line.activity == "break" else "leave": line.leave}
        shown = {word: clock(time) for word, time in later.items() if time is not None and clock(time) != clock(first)}
        return [Text(clock(first), 12, True), *(Text(f"{self.say(word)} {time}", 7.5) for word, time in shown.items())]

    def alarms(self, line: Line) -> list[Text]:
        return [Text(pdf_words.broken(violation, self.language), 8.5, True, RED) for violation in line.violations]

    def on_board(self, line: Line) -> list[Text]:
        return [] if line.load is None else [Text(f"{self.say('on board')} {self.weight(line.load)}", 7, colour=GREY)]

    def event(self, line: Line) -> list[Cell]:
        what = [Text(self.say(_EVENTS[line.activity]), 10, True), *self.alarms(line)]
        return [[], self.times(line), what, [], self.on_board(line), [], []]

    def who(self, stop: Stop, parking: int = 0) -> list[Text]:
        rules = {
            "Priority": stop.priority,
            "Needs": ", ".join(sorted(stop.needs)),
            "Only": stop.vehicle,
            "Parking": parking and duration(parking),
        }
        return [
            Text(f"{self.say('COLLECT')}: {stop.label}" if stop.kind == "collection" else stop.label, 10, True),
            Text(stop.address),
            Text(stop.phone and f"{self.say('Tel.')} {stop.phone}"),
            Text(stop.notes, 8.5),
            Text(
                " · ".join([stop.id] * bool(stop.name) + [f"{self.say(n)} {v}" for n, v in rules.items() if v]),
                7.5,
                colour=GREY,
            ),
        ]

    def windows(self, stop: Stop) -> list[Text]:
        found = [
            Text(re.sub("any time|from|by", lambda word: self.say(word[0]), str(window))) for window in stop.windows
        ]
        finish = self.plan.day.rules.window_rule == "finish"
        return [*found, Text(self.say("finish by the end") if finish else "", 7, colour=GREY)]

    def parcels(self, stop: Stop) -> str:
        return f"{stop.parcels} {self.say('parcel' if stop.parcels == 1 else 'parcels')}" if stop.parcels else ""

    def goods(self, stop: Stop) -> list[Text]:
        volume = pdf_words.figure(cubic_metres(stop.volume), self.language) if stop.volume else ""
        return [Text(self.parcels(stop), bold=True), Text(self.weight(stop.weight)), Text(volume, 7.5)]

    def visit(self, line: Line, stop: Stop) -> list[Cell]:
        link = navigation_link(stop)
        return [
            [Text(str(line.number), 10, True)],
            self.times(line),
            [*self.who(stop, line.visit.parking if line.visit else 0), *self.alarms(line)],
            self.windows(stop),
            [*self.goods(stop), *self.on_board(line)],
            [Text(self.say("before the re-plan"), 7, colour=GREY)] if line.past else [],
            QrCode(link) if link else [Text(self.say("no exact position"), 7, colour=GREY)],
        ]

    def loading(self, route: Route) -> None:
        trips = loading_orders(route)
        for trip, stops in enumerate(trips, 1):
            if not stops:
                continue
            self.pages.make_room(30)
            which = f" ({self.say('trip')} {trip})" if len(trips) > 1 else ""
            self.pages.paragraph(Text(self.say("Loading order: last stop first") + which, 12, True))
            self.pages.begin_table((9, 12, 119, 50), ["", *map(self.say, ("No.", "Stop", "Goods"))])
            for number, stop in stops:
                goods = ", ".join(filter(None, (self.parcels(stop), self.weight(stop.weight))))
                name = f"{stop.label} ({stop.id})" if stop.name else stop.id
                self.pages.row([[], [Text(str(number), bold=True)], [Text(name)], [Text(goods)]])
            self.pages.end_table()

    def unserved(self) -> None:
        self.begin(self.say("Not served"))
        self.labels()
        self.pages.begin_table((130, 30, 30), [self.say(heading) for heading in ("Stop", "Window", "Goods")])
        for entry in self.plan.unserved:
            why = Text(entry.message if self.language == "en" else "", 8.5, colour=RED)
            self.pages.row([[*self.who(entry.stop), why], self.windows(entry.stop), self.goods(entry.stop)])
