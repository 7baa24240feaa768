"""The name that a list gives its sender, in its title rows, its sheet's name or its file's name."""

import datetime
import re
from pathlib import PurePath

from cvrptw.files.lists.list_date import dates_in, titles_of
from cvrptw.files.options import ReadOptions
from cvrptw.files.sheets.sheet import Sheet
from cvrptw.model.words import folded

_WEEKDAY = (
    r"lun(edi)?|mar(tedi)?|mer(coledi)?|gio(vedi)?|ven(erdi)?|sab(ato)?|dom(enica)?|(mon|fri|sun)(day)?|tue(s|sday)?"
    r"|wed(nesday)?|thu(rs|rsday)?|sat(urday)?|oggi|domani|today|tomorrow"
)
_ANY_LIST = (
    r"consegn[ae]|ritiri|ordini|spedizioni|lista|elenco|distinta|bordero|giro|deliver(y|ies)|orders|shipments|list"
    r"|manifest|stops|export|report|(foglio|sheet|cartel|book|tabella|table)\d*|data|date|giorno|day"
)
_A_VERSION = (
    r"copia|copy|corrett[ao]|corrected|aggiornat[ao]|updated|definitiv[ao]|finale?|bis|(v|rev)\d*|\d{1,2}|\d{6,}"
)
_LEGAL_FORM = r"s ?r ?l ?s?|s ?p ?a|s ?n ?c|s ?a ?s|ltd|llc|inc|gmbh"
_JOINING = r"del|di|per|da|e|il|for|of|from|and|on"
_NO_NAME = re.compile(f"{_WEEKDAY}|{_ANY_LIST}|{_A_VERSION}|{_LEGAL_FORM}|{_JOINING}|")
_OF_THE_PRINTING = re.compile(r"(stampa\w*|printed|esportat\w|exported|generat\w+|pag|pagina|page|tel|via|p iva)\b")
_BETWEEN_PARTS = re.compile(r"\s[-–—·]\s|[|:,;()\t]")
_MOST_WORDS = 5


def sender_named(sheet: Sheet, options: ReadOptions) -> str:
    """Name the list's sender in words that stay the same from day to day. Failing that, give the file's own name.

    A sheet's name counts only where the workbook has others.
    """
    stem = PurePath(sheet.file).stem
    titles = [title for title in titles_of(sheet, options)[:2] if not _OF_THE_PRINTING.match(folded(title))]
    return next(filter(None, map(sender_in, [*titles, sheet.name, stem])), stem)


def sender_in(text: str) -> str:
    """Find the first part of a title that is more than a date, a weekday or a word for a list. Return "" if none is."""
    text = text.replace("_", " ")
    for date in dates_in(text, datetime.date.today()):
        text = text.replace(date.text, "|")
    text = re.sub(r"\d{1,4}([-/.])\d\d?(\1\d{1,4})?", "|", text)
    return next(filter(None, (_name_in(part.strip()) for part in _BETWEEN_PARTS.split(text))), "")


def _name_in(part: str) -> str:
    gap = " " if " " in part else "-"
    words = part.split(gap)
    naming = [place for place, word in enumerate(words) if not _NO_NAME.fullmatch(folded(word))]
    if not naming or naming[-1] - naming[0] >= _MOST_WORDS:
        return ""
    # "Da Mario" and "e-shop" begin with their joining word.
    first = 0 if naming[0] == 1 and re.fullmatch(_JOINING, folded(words[0])) else naming[0]
    name = " ".join(gap.join(words[first : naming[-1] + 1]).strip("-. ").split())
    return name.title() if name.isupper() and len(name) > 4 else name
