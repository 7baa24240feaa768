"""The units in which people write amounts, and how many of ours each is."""

import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

from cvrptw.caches import erasable_cache
from cvrptw.model.units import EURO, EURO_PER_KM, HOUR, KG, KM, M3, MINUTE
from cvrptw.wording import cubic_metres, duration, kilograms, kilometres, money, number


def _sizes(*groups: tuple[float, str]) -> dict[str, float]:
    return {word: size for size, words in groups for word in words.split()}


WEIGHT = _sizes(
    (KG, "kg kgs kilo kili kilos chili kilogram kilograms kilogrammes kilogrammi chilogrammi"),
    (1, "g gr gram grams grammi"),
    (1000 * KG, "t ton tons tonne tonnes tonnellate tonnellata tonn"),
    (100 * KG, "q qli ql quintale quintali"),
    (453.59237, "lb lbs pound pounds"),
    (28.349523, "oz ounces"),
)
VOLUME = _sizes((M3, "m3 mc cbm"), (1000, "l lt litri litres liters dm3"), (1, "cm3 cc ml"), (28_316.85, "cuft"))
TIME = _sizes(
    (MINUTE, "min mins minute minutes minuti minuto m ' ′"),  # noqa: RUF001
    (1, "s sec secs second seconds secondi"),
    (HOUR, "h hr hrs hour hours ora ore"),
)
MONEY = _sizes((EURO, "€ eur euro euros €/h eur/h $ £"))
DISTANCE = _sizes((KM, "km kms chilometri kilometres kilometers"), (1609.344, "miles miglia"))
PRICE_PER_KM = _sizes((EURO_PER_KM, "€ eur euro €/km eur/km euro/km /km"), (EURO_PER_KM / 100, "cent cents centesimi"))
COUNT = _sizes((1, "pz pcs pezzi colli collo parcels parcel x pc pieces nr n cf ct cartoni box boxes"))


@erasable_cache(1024)
def plain_unit(text: str) -> str:
    """Lower-case text with the units that come in pieces made one word: "q.li", "cubic metres"."""
    text = text.replace("³", "3")
    text = re.sub(r"\b(cu(bic|\.)? m(etres?|eters?)?|(metr[io]|mt\.?) cub(i|o|ici)|m ?[.^]? ?3|m\.c)\b", "m3", text)
    text = re.sub(r"\b(cubic f(ee|oo)?t|cu ft|ft ?3)\b", "cuft", re.sub(r"\b([cd]m) 3\b", r"\g<1>3", text))
    return re.sub(r"\bq[. ]l[ie]\b", "qli", text).rstrip(".")


class Unit(NamedTuple):
    symbol: str
    size: int
    """How many of the model's units a bare number counts."""
    words: Mapping[str, float]
    worded: Callable[[int], str]


KILOGRAMS = Unit("kg", KG, WEIGHT, kilograms)
CUBIC_METRES = Unit("m³", M3, VOLUME, cubic_metres)
MINUTES = Unit("min", MINUTE, TIME, duration)
EUROS = Unit("€", EURO, MONEY, money)
KILOMETRES = Unit("km", KM, DISTANCE, kilometres)
EUROS_PER_KM = Unit("€", EURO_PER_KM, PRICE_PER_KM, lambda price: f"{number(price / EURO_PER_KM, 3)} €/km")
PIECES = Unit("", 1, COUNT, number)
