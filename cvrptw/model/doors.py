"""Telling which addresses are one door, where one gives a street's name more fully than another.

No key can do that alone: Via Verdi may be Via G. Verdi or Via A. Verdi, and those two are different streets.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping
from functools import cached_property
from itertools import combinations
from typing import NamedTuple, TypeVar

from cvrptw.caches import erasable_cache
from cvrptw.model.address import Words, address_key, standard_address
from cvrptw.model.address_words import ARTICLES, FIRST_NAMES, SAINT, TITLES

Value = TypeVar("Value")


class _Spelling(NamedTuple):
    key: str
    stem: Hashable
    """What all the spellings of the door share."""
    forenames: Words
    """The first names, initials, articles or "san" that go with the rest of the street's name."""
    needs_forenames: bool
    """Whether the name is another without them, as San Marco and Carlo Alberto are."""

    def agrees_with(self, other: "_Spelling") -> bool:
        if not (self.forenames and other.forenames):
            return not (self.needs_forenames or other.needs_forenames)
        pairs = zip(self.forenames, other.forenames, strict=False)
        return len(self.forenames) == len(other.forenames) and all(_is_same_forename(*pair) for pair in pairs)


def _is_same_forename(one: str, other: str) -> bool:
    short, full = sorted((one, other), key=len)
    return short == full or (short == full[0] and full not in ARTICLES)


def _is_forename(word: str) -> bool:
    return word in FIRST_NAMES or (len(word) == 1 and word.isalpha())


@erasable_cache(32768)
def _spelling(key: str) -> _Spelling:
    """Read a key: a standard address, which a customer's name and a bar may precede."""
    customer, _bar, text = key.rpartition("|")
    address = standard_address(text)
    words = address.street
    if not address.kind:
        return _Spelling(key, key, (), needs_forenames=False)
    count = 0
    while count < len(words) - 1 and (_is_forename(words[count]) or words[count] in ARTICLES or words[count] == SAINT):
        count += 1
    forenames, name = words[:count], words[count:]
    is_needed = bool(forenames) and (forenames[0] in ("s", SAINT) or _is_forename(name[0]) or name[0].isdigit())
    if not forenames and len(name) == 2 and _is_forename(name[1]) and name[0] not in TITLES:
        # It may be Verdi Giuseppe, but also Monte Rosa.
        forenames, name, is_needed = name[1:], name[:1], True
    letters = "".join(f" {word} " if word.isdigit() else word for word in (*name, *address.town))
    return _Spelling(key, (customer, address.kind, letters, address.number), forenames, is_needed)


def stem_of(key: str) -> str:
    """Return what all the spellings of a door share. The store looks doors up by it."""
    stem = _spelling(key).stem
    return " ".join(map(str, stem)) if isinstance(stem, tuple) else key


class DoorKeys:
    """Some doors' keys, among which another spelling finds its own."""

    def __init__(self, keys: Iterable[str]) -> None:
        self._by_stem: dict[Hashable, list[_Spelling]] = defaultdict(list)
        for spelling in map(_spelling, dict.fromkeys(keys)):
            self._by_stem[spelling.stem].append(spelling)

    def fullest(self, key: str) -> str | None:
        """Return the fullest spelling of this key's door. Return None if there is none, or if two doors fit."""
        wanted = _spelling(key)
        fitting = [each for each in self._by_stem.get(wanted.stem, ()) if each.key == key or each.agrees_with(wanted)]
        if not fitting or not all(one.agrees_with(other) for one, other in combinations(fitting, 2)):
            return None
        return max(fitting, key=lambda each: (len("".join(each.forenames)), each.key)).key


class ByDoor(Mapping[str, Value]):
    """Values by their doors' keys. A key that is not there gets the value of the one door that it can mean."""

    def __init__(self, values: Mapping[str, Value]) -> None:
        self._values = values

    @cached_property
    def _keys(self) -> DoorKeys:
        return DoorKeys(self._values)

    def key_for(self, key: str) -> str:
        """Return the key under which this door is held, or else the key itself."""
        return key if key in self._values else self._keys.fullest(key) or key

    def __getitem__(self, key: str) -> Value:
        return self._values[self.key_for(key)]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)


def shared_keys(addresses: Iterable[str]) -> dict[str, str]:
    """Give each address a key that the other spellings of its door, among these, have too."""
    own = {address: address_key(address) for address in addresses}
    keys = DoorKeys(own.values())
    return {address: keys.fullest(key) or key for address, key in own.items()}


def is_same_door(one: str, other: str) -> bool:
    return len(set(shared_keys([one, other]).values())) == 1


def has_forenames(key: str) -> bool:
    """Tell whether the key says which of the streets named after one surname it is."""
    return bool(_spelling(key).forenames)
