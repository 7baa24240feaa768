"""Headers that have a field's name and another thing's unit: "Peso %", "Sosta €", "Volume (cm)"."""

import re

from cvrptw.caches import erasable_cache
from cvrptw.columns import Field
from cvrptw.columns.units import DISTANCE, EUROS, EUROS_PER_KM, TIME, VOLUME, WEIGHT, plain_unit

_SHARE = re.compile(r"(?<![\d ]) *[%‰]|^ *%|\b(perc|pct|percent\w*|per ?cento)\b")
"""The sign in "IVA 22%" belongs to its figure."""
_MONEY = re.compile(r"[€$£]|\b(eur|euros?|usd|gbp|chf)\b")
_PER = re.compile(r"(?:/|\b(?:per|al|a)\b) ?([^\W\d]+3?)")
_BRACKETED = re.compile(r"[(\[] ?(?:in )?([^\W\d]+[23]?)\.? ?[)\]]")
_OF_NO_FIELD = {"cm", "mm", "mq", "m2", "ft", "gal", "gallons", "gg", "giorni", "days", "kwh", "kw", "cv", "ldm"}
_MEASURES = {*WEIGHT, *VOLUME, *DISTANCE}
_UNITS = {*_MEASURES, *TIME, *_OF_NO_FIELD}


def has_another_unit(header: str, field: Field) -> bool:
    if field.kind not in ("amount", "count", "length"):
        return False
    text = _plain(header)
    if _SHARE.search(text) or (_MONEY.search(text) and field.unit not in (EUROS, EUROS_PER_KM)):
        return True
    own = {*field.unit.words, *(TIME if field.name == "cost_per_hour" else ())}
    if field.unit is EUROS_PER_KM:
        own |= DISTANCE.keys()
    elif any(len(unit) > 1 and unit in _MEASURES for unit in _PER.findall(text)) and not _only_names_its_unit(
        header, own
    ):
        return True
    return any(unit in _UNITS - own for unit in _BRACKETED.findall(text))


def _only_names_its_unit(header: str, own: set[str]) -> bool:
    """ "Peso/kg" is in kilograms, but "Peso kg/m3" and "Costo/kg" are ratios."""
    named = set(re.findall(r"\w+", _plain(header))) & _MEASURES
    return "/" in header and len(named) == 1 and named <= own


@erasable_cache(1024)
def _plain(header: str) -> str:
    return plain_unit(header.casefold().replace("_", " "))
