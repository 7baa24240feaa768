"""The date that a list gives itself, in its title rows, its sheet's name or its file's name."""

import datetime
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import PurePath
from typing import NamedTuple

from cvrptw.columns import STOP_FIELDS
from cvrptw.files.cells.calendar_words import FULL_WEEKDAYS, MONTHS, next_weekday
from cvrptw.files.options import ReadOptions
from cvrptw.files.sheets.sheet import Sheet, text_of
from cvrptw.files.tables.header_rows import find_header
from cvrptw.model.words import folded

_MONTH = f"(?P<month>{'|'.join(MONTHS)})"
_START, _END = r"(?<![\d:/.,])", r"(?![\d:]|[/.,]\d)"
_PATTERNS = [
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        r"(?<!\d)(?P<year>20\d\d)(?P<mark>[-/. ]?)(?P<month>\d\d)(?P=mark)(?P<day>\d\d)(?=\d{4}(\d\d)?\b|\D|$)",
        rf"{_START}(?P<day>\d\d?)(?:°|st|nd|rd|th)?[-/ ]?(?:of )?{_MONTH}(?![a-z])(?:\.?[-/ ]?(?P<year>20\d\d))?",
        rf"\b{_MONTH}\.?[- ]?(?P<day>\d\d?)(?:st|nd|rd|th)?{_END}(?:,?[- ](?P<year>20\d\d))?",
        rf"{_START}(?P<day>\d\d?)(?P<mark>[-/. ])(?P<month>\d\d?)(?P=mark)(?P<year>20\d\d|(?<! )\d\d){_END}",
        r"(?<!\d)(?P<day>\d\d)(?P<month>\d\d)(?P<year>20\d\d|[23]\d)(?!\d)",
        rf"{_START}(?P<day>\d\d?)[-/. ](?P<month>\d\d|(?<=/)\d){_END}",
    )
]
_OF_SOMETHING_ELSE = re.compile(
    r"\b(stampa\w*|printed|esportat\w|exported|estratt\w|generat\w+|creat\w+|aggiornat\w|updated|emess\w|pag|pagina"
    r"|page|ore|orario|dalle|hours|tel|via|viale|corso|piazza|rev|vers\w*|n|nr)( (il|on|del|at|di))?$"
)
"""What comes before the day of printing, a page's number, hours or a street such as Via 4 Novembre."""


class NamedDate(NamedTuple):
    text: str
    """As it is written."""
    readings: tuple[datetime.date, ...]
    """The day before the month comes first."""


def titles_of(sheet: Sheet, options: ReadOptions) -> list[str]:
    """Return the text of each row above the header."""
    _, (header_row, _cells) = find_header(sheet, STOP_FIELDS, options.columns, options.header_row)
    above = (cells for number, cells in sheet.head(header_row) if number < header_row)
    return [" ".join(filter(None, map(text_of, cells)))[:300] for cells in above]


def dates_named(sheet: Sheet, options: ReadOptions, today: datetime.date) -> list[NamedDate]:
    """Find the dates in the titles or, if they have none, in the sheet's name, or else in the file's."""
    for texts in (titles_of(sheet, options), [sheet.tab], [PurePath(sheet.file).stem]):
        if found := [named for text in texts for named in dates_in(text, today)]:
            return found
    return []


def dates_in(text: str, today: datetime.date) -> Iterator[NamedDate]:
    """Read the dates in a line of text. One with no year is the nearest such day, and a weekday must agree."""
    text = text.replace("_", " ")
    weekdays = {FULL_WEEKDAYS[word] for word in folded(text).split() if word in FULL_WEEKDAYS}
    has_a_date = False
    for pattern in _PATTERNS:
        for match in pattern.finditer(text):
            if not (readings := _readings(match, today)):
                continue
            text = text[: match.start()] + "|" * len(match[0]) + text[match.end() :]
            if not _OF_SOMETHING_ELSE.search(folded(text[: match.start()].rpartition("|")[2])):
                has_a_date = True
                agreeing = [date for date in readings if date.weekday() in weekdays]
                if weekdays and not agreeing:
                    agreeing = [readings[0], next_weekday(min(weekdays), today)]
                yield NamedDate(match[0], tuple(agreeing or readings))
    if not has_a_date and "|" not in text:
        for word in re.findall(r"[^\W\d]+", text):
            if folded(word) in FULL_WEEKDAYS:
                yield NamedDate(word, (next_weekday(FULL_WEEKDAYS[folded(word)], today),))


def _readings(match: re.Match[str], today: datetime.date) -> list[datetime.date]:
    day, written_year = int(match["day"]), match.groupdict().get("year")
    month = MONTHS.get(match["month"].casefold()) or int(match["month"])
    may_be_swapped = match["month"].isdecimal() and match.start("day") < match.start("month")
    years = [2000 + int(written_year) % 100] if written_year else range(today.year - 1, today.year + 2)
    found = []
    for month_and_day in dict.fromkeys([(month, day), (day, month)] if may_be_swapped else [(month, day)]):
        dates = []
        for year in years:
            with suppress(ValueError):
                dates.append(datetime.date(year, *month_and_day))
        found += sorted(dates, key=lambda date: abs(date - today))[:1]
    # Bare figures such as "8-12" or 010234 are a date only if it is about now.
    is_weak = match["month"].isdecimal() and (match[0].isdecimal() or not (written_year or "/" in match[0]))
    return [date for date in found if not is_weak or abs(date - today).days <= 14]
