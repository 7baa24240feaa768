"""Headers that a program has abbreviated or run together: IMP_C/ASS, TOTPESOKG."""

import re

from cvrptw.caches import erasable_cache
from cvrptw.files.tables.headers import words

_SUM = r"imp\w*|amount|amt|val|value|valore|tot\w*|sum|eur|euro"
_CASH = re.compile(
    rf"\b(c|ctr|contr|contro) ?ass(egn[oi]|eg)?\b(?<!\bcass)|\bc o d\b"
    rf"|\b({_SUM}) ?(cod|contr|ctr|cass|c a|assegno)$|^(cod|contr|cass) ?({_SUM})$"
)
_WHOLE_WORDS = re.compile(r"(contrass\w*|weight|gewicht|peso|colli(?!n|s)|volume|^kg|kgs?$)")
_SHORT = {"wght": "weight", "gew": "gewicht", "cll": "colli", "pkgs": "packages", "ctns": "cartons"}


@erasable_cache(1024)
def spelt_out(header: str) -> str:
    """Return the header in whole words, or as it is if it has nothing to spell out."""
    plain = " ".join(words(header))
    if _CASH.search(plain) or (plain == "cod" and "€" in header):
        return f"{_CASH.sub('', plain).removeprefix('cod')} contrassegno"
    spaced = " ".join(_SHORT.get(word, word) for word in _WHOLE_WORDS.sub(r" \1 ", plain).split())
    return header if spaced == plain else spaced
