"""What the cells of a column look like, whatever its header says."""

import datetime
import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import pairwise
from statistics import median

from cvrptw.columns import Field
from cvrptw.files.cells.coordinates import degrees, is_in_italy, parse_pair
from cvrptw.files.cells.dates import is_a_day
from cvrptw.files.cells.lengths import length
from cvrptw.files.cells.numbers import CellError, amount, is_no, is_nothing, is_yes, unit_of
from cvrptw.files.cells.ranks import priority_rank
from cvrptw.files.cells.times import Clock, date_of
from cvrptw.files.cells.words import is_depot_word, plain_stop_kind, priority, says_nothing_is_due
from cvrptw.files.sheets.sheet import Cell, text_of
from cvrptw.model.towns import is_town
from cvrptw.model.units import DAY, HOUR
from cvrptw.model.words import folded

Shape = Callable[[Cell], object]
_SAMPLE = 40
_STREET = re.compile(
    r"(via|v|viale|v le|vico|vicolo|corso|c so|piazza|p zza|p za|piazzale|p le|largo|strada|traversa|trav|contrada|c da"
    r"|localita|loc|lungomare|salita|discesa|borgo|calle|ss|sp|rue|avenida) \w"
    r"|\d+\w? .*\b(street|st|road|rd|lane|ln|avenue|ave|drive|dr|way|row|close|place|square|boulevard|blvd|court)\b"
    r"|.*(strasse|straat|weg) \d"
)


class CellSample:
    """Some of a column's filled cells, spread over its length."""

    def __init__(self, cells: Sequence[Cell]) -> None:
        self.every = cells
        filled = [cell for cell in cells if cell != ""]
        spread = filled[:: max(1, len(filled) // _SAMPLE)]
        self.cells = [cell for cell in spread if not is_nothing(cell)]
        self.filled = len(filled) / max(1, len(cells))
        self._shares: dict[object, float] = {}

    def share(self, shape: Shape, key: object = None) -> float:
        """The share of the cells that have a shape. A cell that raises does not."""
        key = key or shape
        if key not in self._shares:
            self._shares[key] = sum(has_shape(cell, shape) for cell in self.cells) / max(1, len(self.cells))
        return self._shares[key]

    @property
    def variety(self) -> float:
        return len(set(map(text_of, self.cells))) / max(1, len(self.cells))

    @property
    def counts_the_rows(self) -> bool:
        numbers = self._whole_numbers
        return len(numbers) > 1 and numbers[0] <= 1 and all(second == first + 1 for first, second in pairwise(numbers))

    @property
    def numbers_the_rows(self) -> bool:
        """Whether it counts the rows, or did before a few were deleted."""
        steps = [second - first for first, second in pairwise(self._whole_numbers)]
        return self.counts_the_rows or (len(steps) >= 8 and min(steps) > 0 and steps.count(1) >= 0.8 * len(steps))

    @property
    def _whole_numbers(self) -> list[int]:
        """The filled cells, if all of them are short whole numbers."""
        texts = [text for text in map(text_of, self.every) if text]
        return list(map(int, texts)) if all(text.isdecimal() and len(text) < 6 for text in texts) else []

    @property
    def middle_degree(self) -> float | None:
        """The median, where the cells are decimals that lie within a day's drive of each other."""
        values = [degrees(cell) for cell in self.cells if has_shape(cell, is_degrees)]
        if len(values) < 0.8 * len(self.cells) or not any(value % 1 for value in values):
            return None
        middle = median(values)
        return middle if sum(abs(value - middle) < 2.5 for value in values) >= 0.8 * len(values) else None

    def fit(self, field: Field) -> float:
        """The share of the cells that could be read as the field."""
        if shape := _FITS_BY_NAME.get(field.name) or _FITS_BY_KIND.get(field.kind):
            return self.share(shape)

        def is_amount(cell: Cell) -> bool:
            if field.name == "cash_eur" and says_nothing_is_due(cell):
                return True
            value = length(cell, "point") if field.kind == "length" else amount(cell, "comma", field.unit.words)
            return value >= 0 and not (field.kind == "count" and value % 1)

        return self.share(is_amount, (field.kind, field.unit.symbol, field.name == "cash_eur"))

    def tell(self, field: Field) -> float:
        """The share of the cells that could hardly be anything but the field."""
        if shape := _TELLS_BY_NAME.get(field.name):
            return self.share(shape)
        if field.name in ("weight_kg", "volume_m3", "service_min", "parcels", "cash_eur", "capacity_kg", "capacity_m3"):
            return self.share(lambda cell: unit_of(cell) in field.unit.words.keys() - {"m", "n", "x"}, field.name)
        return 0.0


def has_shape(cell: Cell, shape: Shape) -> bool:
    with suppress(CellError):
        return bool(shape(cell))
    return False


def is_number(cell: Cell) -> bool:
    return bool(
        re.fullmatch(r"[-+€$£]? ?\d[\d.,' ]*(e[-+]?\d+)? ?(\S{1,6})?", text_of(cell).casefold())
    ) and not date_of(cell)


def is_bare_number(cell: Cell) -> bool:
    return bool(re.fullmatch(r"-?\d[\d.,]*", text_of(cell)))


def is_wordy(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(re.search(r"[^\W\d_]{2}", cell)) and not is_number(cell) and "@" not in cell


def is_code(cell: Cell) -> bool:
    return bool(re.fullmatch(r"#?[\w/-]*\d[\w/-]*", text_of(cell))) and not date_of(cell)


def has_figures(cell: Cell) -> bool:
    return any(map(str.isdigit, text_of(cell)))


def has_a_hash(cell: Cell) -> bool:
    return text_of(cell).startswith("#")


def is_degrees(cell: Cell) -> bool:
    return abs(degrees(cell)) <= 180


def is_precise(cell: Cell) -> bool:
    return bool(re.search(r"[1-9]\d*[.,]\d{4}|0[.,]\d{4,7}$|°", text_of(cell)))


def is_pair(cell: Cell) -> bool:
    return all(abs(value) <= 180 and value % 1 for value in parse_pair(cell))


def is_position(cell: Cell) -> bool:
    """A pair that is too sharp to be anything else, or that lies in Italy one way round or the other."""
    pair = parse_pair(cell)
    return is_pair(cell) and bool(
        re.search(r"[.,]\d{3}", text_of(cell)) or is_in_italy(*pair) or is_in_italy(*pair[::-1])
    )


def has_cents(cell: Cell) -> bool:
    return bool(re.fullmatch(r"\d[\d.,]*[.,](\d\d|[1-9])", text_of(cell)))


def is_clock(cell: Cell) -> bool:
    """A time of day that could be nothing else: 9:30 or 2pm, but not 9.30."""
    if isinstance(cell, datetime.time):
        return True
    return not date_of(cell) and bool(re.search(r"\d:\d\d|\d ?[ap]\.?m", text_of(cell).casefold())) and is_time(cell)


def could_be_an_hour(cell: Cell) -> bool:
    """Also 9, 9.30 or a fraction of a day, which could be amounts as well."""
    return (
        is_clock(cell)
        or is_dated_time(cell)
        or bool(re.fullmatch(r"(0?[5-9]|1\d|2[0-4])([.,]\d\d?)?|0[.,]\d+", text_of(cell)))
    )


def is_dated_time(cell: Cell) -> bool:
    return bool(date_of(cell) and re.search(r"\d:\d\d", text_of(cell)) and Clock().time(cell))


def is_time(cell: Cell) -> bool:
    return Clock("clock" if not text_of(cell).isdecimal() else "seconds").time(cell) is not None


def is_range(cell: Cell) -> bool:
    return isinstance(cell, str) and not date_of(cell) and Clock().ranges(cell) is not None


def is_opening_hours(cell: Cell) -> bool:
    """A range in waking hours, unlike the "1-2" of floors and the "12/3" of house numbers."""
    if not isinstance(cell, str) or re.fullmatch(r"\d+[/ ,;.]+\d+", text_of(cell)):
        return False
    ranges = Clock().ranges(cell)
    edges = [edge for span in ranges for edge in span if edge is not None]
    runs_forwards = all((start or 0) < (end or DAY) for start, end in ranges)
    return bool(edges) and (":" in cell or (runs_forwards and all(5 * HOUR <= edge <= DAY for edge in edges)))


def is_street(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_STREET.match(folded(cell)))


def names_a_town(cell: Cell) -> bool:
    name = re.sub(r"^\d{5} ", "", text_of(cell))
    return is_wordy(name) and is_town(name)


def ends_with_a_town(cell: Cell) -> bool:
    _, comma, last = text_of(cell).rpartition(",")
    return bool(comma) and is_town(re.sub(r"\d", "", last))


def is_postcode(cell: Cell) -> bool:
    return bool(re.fullmatch(r"\d{5}|[A-Z]{1,2}\d[A-Z\d]? ?\d[A-Z]{2}", text_of(cell)))


def is_phone(cell: Cell) -> bool:
    text = text_of(cell)
    digits = re.sub(r"[ ./()-]", "", text)
    is_bare_decimal = re.fullmatch(r"\d{1,2}\.\d+", text)
    return bool(re.fullmatch(r"\+\d{9,14}|3\d{8,9}|0\d{8,10}", digits)) and not is_bare_decimal and not date_of(cell)


def is_plate(cell: Cell) -> bool:
    return bool(re.fullmatch(r"[A-Z]{2}[ -]?\d{3}[ -]?[A-Z]{2}|[A-Z]{2}\d\d ?[A-Z]{3}", text_of(cell).upper()))


def is_flag(cell: Cell) -> bool:
    return is_yes(cell) or is_no(cell)


def is_of_the_clock(cell: Cell) -> bool:
    """Tell whether a cell says when in the day. A number of five figures is a date that has lost its format."""
    is_serial = re.fullmatch(r"4[6-9]\d{3}", text_of(cell)) and int(text_of(cell)) % 60
    return not is_serial and any(has_shape(cell, shape) for shape in (is_time, is_range, is_bare_number))


def looks_like_data(cell: Cell) -> bool:
    """Whether no one would write it as a header."""
    shapes = (is_bare_number, is_phone, is_pair, is_plate, is_clock, date_of)
    return has_figures(cell) and any(has_shape(cell, shape) for shape in (*shapes, is_street, is_opening_hours))


_FITS_BY_KIND: dict[str, Shape] = {
    "time": is_time,
    "times": is_range,
    "degrees": is_degrees,
    "flag": is_flag,
    "priority": lambda cell: priority_rank(text_of(cell)) or len(text_of(cell)) == 1 or priority(cell) is not None,
    "text": bool,
    "word": is_wordy,
    "tags": is_wordy,
    "vehicle": bool,
    "date": lambda cell: is_a_day(cell) or not is_of_the_clock(cell),
    "code": bool,
    "place": lambda cell: not has_shape(cell, is_clock),
}
_FITS_BY_NAME: dict[str, Shape] = {
    "id": lambda cell: not date_of(cell) and not re.search(r"[.,]\d|:\d", text_of(cell)),
    "count": lambda cell: text_of(cell).isdecimal() or is_flag(cell),
    "address": is_wordy,
    "address2": is_wordy,
    "town": lambda cell: is_wordy(cell) and not is_street(cell),
    "house_number": lambda cell: text_of(cell)[:1].isdigit() or folded(text_of(cell)) == "snc",
    "postcode": lambda cell: is_postcode(cell) or re.fullmatch(r"\d{2,4}|\d{4} ?[A-Z]{2}", text_of(cell)),
    "phone": lambda cell: sum(map(str.isdigit, text_of(cell))) > 5,
    "coordinates": is_pair,
    "lon_lat": is_pair,
    "notes": is_wordy,
    "sender": lambda cell: not is_street(cell),
}
_TELLS_BY_NAME: dict[str, Shape] = {
    "type": lambda cell: plain_stop_kind(cell) or is_depot_word(text_of(cell)),
    "address": is_street,
    "town": names_a_town,
    "postcode": is_postcode,
    "phone": is_phone,
    "coordinates": is_position,
    "window": is_opening_hours,
    "shift": is_opening_hours,
}
