"""Numbers as people type them: decimal commas, thousands marks and units."""

import math
import re
from collections.abc import Iterable, Mapping

from cvrptw.caches import erasable_cache
from cvrptw.columns.units import plain_unit
from cvrptw.files.options import DecimalMark
from cvrptw.files.sheets.sheet import Cell, text_of
from cvrptw.model import Choice, Fact

NOTHING = {"", "-", "–", "—", "--", "/", "n/a", "n.a.", "na", "n/d", "n.d.", "nd", "null", "none", "nan"}
DECIMAL_CHOICES = (Choice(Fact("decimal-comma"), "decimal", "comma"), Choice(Fact("decimal-point"), "decimal", "point"))

_AMOUNT = re.compile(r"([^\d\s.,+-]+\.?(?:li)?)? ?([-+]?(?:\d[\d.,' ]*\d|\d|[.,]\d+)(?:e[-+]?\d+)?)\.? ?(\D.*)?")
_EITHER = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")


class CellError(ValueError):
    """Says what is wrong with a value; whoever catches it knows where the value was."""

    def __init__(self, fact: Fact, *choices: Choice) -> None:
        super().__init__(fact)
        self.fact = fact
        self.choices = choices


def is_nothing(cell: Cell) -> bool:
    return isinstance(cell, str) and text_of(cell).casefold() in NOTHING


def is_yes(cell: Cell) -> bool:
    return text_of(cell).casefold() in ("1", "true", "vero", "yes", "y", "si", "sì", "s", "x")


def is_no(cell: Cell) -> bool:
    return text_of(cell).casefold() in ("0", "false", "falso", "no", "n")


def unit_of(cell: Cell) -> str:
    """The unit typed beside a number, or ""."""
    parts = _split(cell) if isinstance(cell, str) else None
    return parts[1] if parts else ""


@erasable_cache(4096)
def _split(cell: Cell) -> tuple[str, str] | None:
    """The digits and the unit."""
    text = text_of(cell).casefold().replace("−", "-").replace("’", "'").replace("³", "3")
    match = _AMOUNT.fullmatch(text)
    return (match[2], plain_unit(match[3] or match[1] or "")) if match else None


def decimal_mark(cells: Iterable[Cell]) -> DecimalMark | None:
    """The mark that these values prove, if they prove exactly one. 1.234 alone proves nothing."""
    proved: set[DecimalMark] = set()
    for cell in set(cells):
        if isinstance(cell, str) and (parts := _split(cell)) and not _EITHER.fullmatch(parts[0]):
            proved |= {mark} if (mark := _own_mark(parts[0])) else set()
    return proved.pop() if len(proved) == 1 else None


def _own_mark(digits: str) -> DecimalMark | None:
    if not (marks := re.findall("[.,]", digits)):
        return None
    last_is_decimal = marks.count(marks[-1]) == 1
    return "point" if (marks[-1] == ".") == last_is_decimal else "comma"


def amount(cell: Cell, mark: DecimalMark | None, units: Mapping[str, float], default_unit: float = 1) -> float:
    """The value times its unit: the one typed in the cell, or else `default_unit`."""
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        value = cell * default_unit
    else:
        parts = _split(cell) if isinstance(cell, str) else None
        if parts is None or (parts[1] and parts[1] not in units):
            raise CellError(Fact("not-a-number", text=text_of(cell)))
        value = _number(parts[0], mark) * units.get(parts[1], default_unit)
    if not math.isfinite(value):
        raise CellError(Fact("not-a-number", text=text_of(cell)))
    return value


def _number(digits: str, mark: DecimalMark | None) -> float:
    if digits.isdecimal():
        return float(digits)
    if not _EITHER.fullmatch(digits):
        mark = _own_mark(digits) or "point"
    elif mark is None:
        whole = re.sub("[.,]", "", digits)
        raise CellError(Fact("ambiguous-number", text=digits, whole=whole, small=whole[:-3]), *DECIMAL_CHOICES)
    point, group = (r"\.", "[,' ]") if mark == "point" else (",", "[.' ]")
    if not re.fullmatch(rf"[-+]?(\d*|\d{{1,3}}({group}\d{{3}})+)({point}\d+)?(e[-+]?\d+)?", digits):
        raise CellError(Fact("not-a-number", text=digits))
    return float(re.sub(group, "", digits).replace(",", "."))
