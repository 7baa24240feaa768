"""Translating a template and filling in its figures.

A placeholder may name how its figure is written, as in "{late:duration}": see `FORMATS`. Figures are never read as
templates, so users' text stays text.
"""

import datetime
from collections.abc import Callable, Iterable
from string import Formatter
from typing import Any

from cvrptw.model.units import END_OF_TIME, clock
from cvrptw.wording import figures as written
from cvrptw.wording.catalogue import translations

_FEW = 8


def _(template: str, /, **figures: object) -> str:
    return _FILLER.vformat(translations().gettext(template), (), figures)


def _n(one: str, many: str, count: int, /, **figures: object) -> str:
    """The form that suits `count`, which is also a figure."""
    return _FILLER.vformat(translations().ngettext(one, many, count), (), {**figures, "count": count})


def _p(context: str, template: str, /, **figures: object) -> str:
    """For English that has another meaning elsewhere, as Stop has on a button."""
    return _FILLER.vformat(translations().pgettext(context, template), (), figures)


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def type_name(name: str) -> str:
    """The two standard types of vehicle are translated. Any other name is the dispatcher's own."""
    if name == "van":
        return _p("type of vehicle", "van")
    return _p("type of vehicle", "pickup") if name == "pickup" else name


def vehicle_name(name: str) -> str:
    """How "van 2" is shown. Files, JSON and the API go by the name itself."""
    of_type, space, number = name.rpartition(" ")
    return type_name(of_type) + space + number


def vehicles_of_type(count: int, name: str) -> str:
    if name == "van":
        return _n("{count:n} van", "{count:n} vans", count)
    return _n("{count:n} {name}", "{count:n} {name}s", count, name=type_name(name))


def window(edges: tuple[int, int]) -> str:
    start, end = edges
    if end >= END_OF_TIME:
        return _("from {time:clock}", time=start) if start else _("any time")
    return f"{clock(start)}–{clock(end)}" if start else _("by {time:clock}", time=end)


def _joined(separator: str, write: Callable[[Any], str] = str) -> Callable[[Iterable[object]], str]:
    return lambda parts: separator.join(map(write, parts))


FORMATS: dict[str, Callable[[Any], str]] = {
    "": str,
    "n": written.number,
    "n1": lambda value: written.number(value, 1),
    "g": written.plain_number,
    "percent": lambda share: f"{share:.0%}",
    "clock": clock,
    "day": lambda iso: written.day_name(datetime.date.fromisoformat(iso)),
    "duration": written.duration,
    "signed": written.signed_duration,
    "window": window,
    "windows": _joined(", ", window),
    "kg": written.kilograms,
    "km": written.kilometres,
    "m3": written.cubic_metres,
    "money": written.money,
    "label": _,
    "field": lambda label: _(label).lower(),
    "type": type_name,
    "vehicle": vehicle_name,
    "Vehicle": lambda name: capitalised(vehicle_name(name)),
    "vehicles": _joined(", ", vehicle_name),
    "Capital": lambda words: capitalised(str(words)),
    "list": _joined(", "),
    "few": lambda parts: _joined(", ")(parts[:_FEW]) + "…" * (len(parts) > _FEW),
    "quoted": _joined(", ", '"{}"'.format),
    "and": lambda parts: _joined(_p("list", " and "))(parts),
    "clauses": _joined("; "),
    "lines": _joined("\n"),
}


class _Filler(Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        return FORMATS[format_spec](value)


_FILLER = _Filler()
