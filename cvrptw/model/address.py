"""An address in one standard spelling, by which its door is known."""

import re
from typing import NamedTuple

from cvrptw.caches import erasable_cache
from cvrptw.model import address_words
from cvrptw.model.address_words import COLOURS, FLOORS, KINDS, LOCALITY, MONTHS, NUMBER_SIGNS, PARTICLES, SAINT
from cvrptw.model.words import folded

Words = tuple[str, ...]

_WORD = re.compile(r"\d+|[^\W\d]+")
# A block, a lot and a kilometre are not here, since each tells two houses apart.
_NOT_OF_THE_HOUSE = re.compile(
    r"\b(?:int|interno|sc|scala|app|appt|apt) (?:\d{1,3}(?: [a-z])?|[a-z])\b"
    rf"|\bpiano (?:\d{{1,2}}|{FLOORS})\b|\b(?:{FLOORS}) piano\b(?! d)"
    r"|\b(?:snc|s n c|senza numero(?: civico)?)\b|\bcap (?=\d{5})"
)
_SHORTENED = {"f lli": "fratelli", "flli": "fratelli", "c mare": "castellammare", "c mmare": "castellammare"}
_SHORTENING = re.compile(rf"\b(?:{'|'.join(_SHORTENED)})\b")
_LONGEST_KIND = max(map(len, KINDS))


class Address(NamedTuple):
    kind: str
    """Such as "via". It is blank if the address has none that is known."""
    street: Words
    """With no house number to end the street's name, this holds the town too."""
    number: Words
    """The house number and its suffixes."""
    town: Words
    """The town, and any other words."""

    @property
    def key(self) -> str:
        return " ".join(filter(None, (self.kind, *self.street, *self.number, *self.town)))

    @property
    def is_house(self) -> bool:
        """Tell whether it names one house. A town, a street with no number and a road's kilometre do not."""
        return bool(self.number and (self.kind or self.town)) and self.street[-1:] != ("km",)


def address_key(text: str) -> str:
    """Spell an address in the standard way: "V. Roma, n. 12 - 80045 Pompei (NA)" is "via roma 12 pompei"."""
    return standard_address(text).key


@erasable_cache(32768)
def standard_address(text: str) -> Address:
    """Take an address apart. Punctuation plays no part, so a stored key reads as the address that it came from."""
    spelt = _SHORTENING.sub(lambda short: _SHORTENED[short[0]], " ".join(_WORD.findall(folded(text))))
    words = tuple(_NOT_OF_THE_HOUSE.sub(" ", spelt).split())
    postcodes = tuple(filter(is_postcode, words))
    precedes_town = bool(postcodes) and any(len(word) > 2 for word in words[words.index(postcodes[-1]) + 1 :])
    before, kind, rest = _split_at_kind(tuple(word for word in words if not is_postcode(word)))
    street, number, after = _split_at_number(rest)
    if number:
        town = (*_town(before), *_town(after))
        has_town = any(len(word) > 2 for word in town)
    else:
        number, before = _leading_number(before)
        kept = 1 if kind else 0
        street, town = (*street[:kept], *_town(street[kept:]), *_town(before)), ()
        has_town = precedes_town or not kind
    if not has_town or not address_words.NAMESAKE_TOWNS.isdisjoint(town) or not street:
        town = (*town, *postcodes)
    return Address(kind, _street(street), number, town)


def is_postcode(word: str) -> bool:
    return len(word) == 5 and word.isdigit()


def _split_at_kind(words: Words) -> tuple[Words, str, Words]:
    """Return what stands before the street, the kind of street, and what follows. A street goes before a hamlet."""
    hamlet = None
    for at in range(len(words) - 1):
        spellings = (words[at : at + length] for length in range(min(_LONGEST_KIND, len(words) - at - 1), 0, -1))
        if not (spelling := next((each for each in spellings if each in KINDS), None)):
            continue
        split = words[:at], KINDS[spelling][0], words[at + len(spelling) :]
        begins_the_address = not _leading_number(words[:at])[1]
        may_be_a_province = (
            not begins_the_address and len(spelling) == 1 and len(spelling[0]) <= 2 and spelling != ("v",)
        )
        if split[1] == LOCALITY:
            hamlet = hamlet or (None if at else split)
        elif not may_be_a_province and not any(word.isdigit() for word in words[1:at]):
            return split
    return hamlet or ((), "", words)


def _split_at_number(words: Words) -> tuple[Words, Words, Words]:
    """Return the street's name, the house number and what follows. "4 Novembre" and "del 99" belong to the name."""
    for at in range(1, len(words)):
        is_in_the_name = not MONTHS.isdisjoint(words[at + 1 : at + 2]) or words[at - 1] in ("del", "dell")
        number, after = ((), ()) if is_in_the_name else _leading_number(words[at:])
        if number:
            return words[:at], number, after
    return words, (), ()


def _leading_number(words: Words) -> tuple[Words, Words]:
    """Return the house number that the words begin with, if any, and the other words."""
    start = next((at for at, word in enumerate(words) if word not in NUMBER_SIGNS), len(words))
    if words[start : start + 1] == ("o",) and start:  # "nº"
        start += 1
    if start == len(words) or not words[start].isdigit():
        return (), words
    end = start + 1
    while end < len(words) and _is_suffix(words[end:]):
        end += 1
    suffixes = (COLOURS.get(word, word) for word in words[start + 1 : end])
    return (words[start].lstrip("0") or "0", *filter(None, suffixes)), words[end:]


def _is_suffix(words: Words) -> bool:
    """Tell whether the first word belongs to the house number. "S. Agnello", "L'Aquila" and "c/o" do not."""
    if (words[0] == "s" and len(words) > 1) or words[:2] in (("c", "o"), ("l", "aquila")):
        return False
    return len(words[0]) == 1 or words[0].isdigit() or words[0] in address_words.SUFFIXES


def _town(words: Words) -> Words:
    """Drop the country and the province, unless the town has a namesake, and spell saints in one way."""
    if len(words) > 1 and words[-1] in ("italia", "italy", "it"):
        words = words[:-1]
    if len(words) > 1 and words[-1] in address_words.PROVINCES:
        town = words[:-2] if len(words) > 2 and words[-2] in ("prov", "provincia") else words[:-1]
        is_river = words[-1] == "po" and town[-1] not in address_words.TOWNS_OF_PRATO
        if not (is_river or town[-1] in address_words.NAMESAKE_TOWNS or town[-1] in PARTICLES):
            words = town
    return tuple(SAINT if word == "s" or _is_saint(word) else word for word in words)


def _street(words: Words) -> Words:
    """Spell saints and dates in one way. A first "S." may be an initial, unless a saint's name follows."""
    spelt = []
    for at, (word, following) in enumerate(zip(words, (*words[1:], ""), strict=False)):
        if following in MONTHS:
            spelt.append("1" if word == "primo" else address_words.NUMERALS.get(word, word))
        elif _is_saint(word) or (word == "s" and (at or following in address_words.FIRST_NAMES)):
            spelt.append(SAINT)
        else:
            spelt.append(word)
    return tuple(spelt)


def _is_saint(word: str) -> bool:
    return address_words.SAME_WORDS.get(word) == SAINT
