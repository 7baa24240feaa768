"""Numbers as people type them: decimal commas, thousands marks and units."""

import math
import re
from collections.abc import Iterable, Mapping

from cvrptw.files.options import DecimalMark
from cvrptw.files.sheets.sheet import Cell, text_of
from cvrptw.model import Choice
from cvrptw.model.units import EURO, HOUR, KG, M3, MINUTE


def _units(**sizes: tuple[float, str]) -> dict[str, float]:
    return {word: size for size, words in sizes.values() for word in words.split()}


WEIGHT = _units(
    kg=(KG, "kg kgs kilo kili kilos chili kilogram kilograms chilogrammi"),
    g=(1, "g gr gram grams grammi"),
    t=(1000 * KG, "t ton tons tonne tonnes tonnellate tonn"),
    q=(100 * KG, "q qli quintali"),
    lb=(453.59237, "lb lbs pound pounds"),
)
VOLUME = _units(m3=(M3, "m3 mc cbm"), l=(1000, "l lt litri litres liters dm3"), cm3=(1, "cm3 cc ml"))
TIME = _units(
    min=(MINUTE, "min mins minute minutes minuti minuto m ' ′"),  # noqa: RUF001
    s=(1, "s sec secs second seconds secondi"),
    h=(HOUR, "h hr hrs hour hours ora ore"),
)
MONEY = _units(euro=(EURO, "€ eur euro euros €/h eur/h $ £"))
COUNT = _units(one=(1, "pz pcs pezzi colli collo parcels parcel x"))

NOTHING = {"", "-", "–", "—", "--", "/", "n/a", "n.a.", "na", "n/d", "n.d.", "nd", "null", "none", "nan"}
DECIMAL_CHOICES = (
    Choice("The decimal mark is a comma", "decimal", "comma"),
    Choice("The decimal mark is a point", "decimal", "point"),
)

_AMOUNT = re.compile(r"([^\d\s.,+-]+\.?)? ?([-+]?(?:\d[\d.,' ]*\d|\d|[.,]\d+)(?:e[-+]?\d+)?)\.? ?(\D.*)?")
_EITHER = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")


class CellError(ValueError):
    """Says what is wrong with a value; whoever catches it knows where the value was."""

    def __init__(self, cause: str, *choices: Choice) -> None:
        super().__init__(cause)
        self.choices = choices


def is_nothing(cell: Cell) -> bool:
    return isinstance(cell, str) and text_of(cell).casefold() in NOTHING


def is_yes(cell: Cell) -> bool:
    return text_of(cell).casefold() in ("1", "true", "vero", "yes", "y", "si", "sì", "s", "x")


def _split(cell: Cell) -> tuple[str, str] | None:
    """The digits and the unit."""
    text = text_of(cell).casefold().replace("−", "-").replace("’", "'").replace("³", "3")
    match = _AMOUNT.fullmatch(text)
    return (match[2], (match[3] or match[1] or "").rstrip(".")) if match else None


def decimal_mark(cells: Iterable[Cell]) -> DecimalMark | None:
    """The mark that these values prove, if they prove exactly one. 1.234 alone proves nothing."""
    proved: set[DecimalMark] = set()
    for cell in cells:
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
            raise CellError(f'"{text_of(cell)}" is not a number')
        value = _number(parts[0], mark) * units.get(parts[1], default_unit)
    if not math.isfinite(value):
        raise CellError(f'"{text_of(cell)}" is not a number')
    return value


def _number(digits: str, mark: DecimalMark | None) -> float:
    if not _EITHER.fullmatch(digits):
        mark = _own_mark(digits) or "point"
    elif mark is None:
        whole = re.sub("[.,]", "", digits)
        raise CellError(f'"{digits}" could be {whole} or a little over {whole[:-3]}', *DECIMAL_CHOICES)
    point, group = (r"\.", "[,' ]") if mark == "point" else (",", "[.' ]")
    if not re.fullmatch(rf"[-+]?(\d*|\d{{1,3}}({group}\d{{3}})+)({point}\d+)?(e[-+]?\d+)?", digits):
        raise CellError(f'"{digits}" is not a number')
    return float(re.sub(group, "", digits).replace(",", "."))
