"""Whether a typed name of a street means one that is on the map."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from rapidfuzz.distance import OSA, Hamming

from cvrptw.caches import erasable_cache
from cvrptw.model import address_words
from cvrptw.model.address_words import FIRST_NAMES, KINDS, LOCALITY, MONTHS, NUMERALS, PARTICLES, SAINT, TITLES
from cvrptw.model.towns import is_large_town, is_town
from cvrptw.model.words import unaccented

_TOKEN = re.compile(r"\d+(?:[/-](?:\d{1,4}|[a-z]{1,3})\b|[a-z]{1,3}\b)?|[^\W\d_]+")
_LONGEST_KIND = max(map(len, KINDS))
_COMMON_KINDS = sorted(address_words.PLAIN_KINDS)
_VOWELS = "aeiou"


class Word(NamedTuple):
    text: str
    particle: str = ""
    """What stands before it: the "de" of De Gasperi, which is also written Degasperi."""

    @property
    def forms(self) -> tuple[str, ...]:
        return (self.text, self.particle + self.text) if self.particle else (self.text,)


class Name(NamedTuple):
    kinds: tuple[str, ...]
    words: tuple[Word, ...]

    @property
    def run_together(self) -> str:
        return "".join(word.text for word in self.words)


class Likeness(NamedTuple):
    """The lesser, the more alike."""

    is_doubtful: bool
    """The dispatcher is to be told what the name was taken for."""
    differences: int


def tokens_of(text: str) -> list[str]:
    """Words and numbers. A number keeps its suffix: "12/b"."""
    tokens = _TOKEN.findall(re.sub(r"\bf\.? ?lli\b", "flli", re.sub(r"(?<=\d)\s*/\s*", "/", unaccented(text))))
    return [*map(_mended_kind, tokens[:1]), *tokens[1:]]


def _mended_kind(token: str) -> str:
    """Pizaza and Vai are slips, but Corno has a letter that Corso lacks, and may begin a name."""
    if (token,) in KINDS:
        return token
    return next((kind for kind in _COMMON_KINDS if set(token) == set(kind) and OSA.distance(token, kind) == 1), token)


def kind_length(tokens: Sequence[str]) -> int:
    """How many of the first tokens say what kind of street it is."""
    return next((n for n in range(min(_LONGEST_KIND, len(tokens) - 1), 0, -1) if tuple(tokens[:n]) in KINDS), 0)


@erasable_cache(4096)
def name_of(tokens: tuple[str, ...]) -> Name:
    length = kind_length(tokens)
    words: list[Word] = []
    particle = ""
    for at, token in enumerate(tokens[length:], length):
        following = tokens[at + 1] if at + 1 < len(tokens) else ""
        if following and _is_particle(token, following, is_first=not words):
            particle += token
        else:
            words.append(Word(_standard(token, following), particle))
            particle = ""
    return Name(KINDS.get(tokens[:length], ()), tuple(words))


def _is_particle(token: str, following: str, *, is_first: bool) -> bool:
    """One letter may as well be an initial: "E. De Varda", "D. Chiesa"."""
    if token in ("d", "l"):
        return following[0] in _VOWELS + "h"
    return token in PARTICLES and not (token == "e" and is_first)


def _standard(token: str, following: str) -> str:
    is_initial = len(token) == 1 and following and following not in MONTHS
    if token in NUMERALS and not is_initial:
        return NUMERALS[token]
    ordinal = re.fullmatch(r"0*(\d+)(?:er|o|a)?", token)
    return ordinal[1] if ordinal else address_words.SAME_WORDS.get(token, re.sub(r"str$", "strasse", token))


def likeness(typed: Name, mapped: Name) -> Likeness | None:
    """None unless they are one street: of one kind, and differing only as two spellings of one name do."""
    kind_differences = _kind_differences(typed.kinds, mapped.kinds)
    if kind_differences is None or not (typed.words and mapped.words):
        return None
    is_kind_added = not mapped.kinds and kind_differences > 0
    if typed.run_together == mapped.run_together:
        return Likeness(is_kind_added, kind_differences)
    found = None if is_kind_added else _words_likeness(typed.words, mapped.words)
    return found and found._replace(differences=found.differences + kind_differences)


def _kind_differences(typed: tuple[str, ...], mapped: tuple[str, ...]) -> int | None:
    """Via Roma is not Piazza Roma. A map names a locality, and little else, without its kind."""
    if not typed:
        return int(bool(mapped))
    if not mapped:
        return int(typed != (LOCALITY,))
    return typed.index(mapped[0]) if mapped[0] in typed else None


def _words_likeness(typed: Sequence[Word], mapped: Sequence[Word]) -> Likeness | None:
    surname = next((word for word in reversed(mapped) if len(word.text) > 1 and not word.text.isdigit()), mapped[-1])
    extra = list(typed)
    missing = list(mapped)
    paired: dict[Word, tuple[Word, int]] = {}
    for stage, is_pair in enumerate((_is_same, _is_slip, _is_shortened)):
        for word in list(missing):
            if other := next((each for each in extra if is_pair(each, word)), None):
                paired[word] = (other, stage)
                extra.remove(other)
                missing.remove(word)
    differences = len(extra) + len(missing) + sum(stage > 0 for _, stage in paired.values())

    if surname not in paired:
        is_famous = len(typed) == 1 and not extra and typed[0].text in address_words.KNOWN_BY_FIRST_NAME
        return Likeness(False, differences) if is_famous and mapped[0].text == typed[0].text else None
    typed_surname, stage = paired[surname]
    is_slip = stage == 1
    is_alone = not any(stage == 0 and len(word.text) > 2 for word, (_, stage) in paired.items())
    if stage == 2 or (is_slip and is_alone and _is_another_word(typed_surname.text, surname.text)):
        return None
    extra = [word for word in extra if word.text not in TITLES and not _is_one_letter_off(word.text, surname.particle)]
    missing = [word for word in missing if word.text not in TITLES]
    # Via della Chiesa is not Via Damiano Chiesa, and Via Manzini is too little to tell Manzoni from Mazzini.
    has_an_article = typed_surname.particle in address_words.ARTICLES and not surname.particle
    has_another_letter = is_slip and is_alone and Hamming.distance(typed_surname.text, surname.text) == 1
    if missing and (extra or has_an_article or has_another_letter):
        return None
    if extra and not _may_be_added(extra, surname):
        return None
    if missing and not _may_be_left_out(missing, mapped, surname):
        return None
    return Likeness(is_slip or bool(extra) or not all(map(_is_first_name, missing)), differences)


def _is_first_name(word: Word) -> bool:
    return word.text in FIRST_NAMES or (len(word.text) == 1 and word.text.isalpha())


def _may_be_added(extra: list[Word], surname: Word) -> bool:
    """Via Giuseppe Verdi may be the map's Via Verdi, but Via Antonio Molini is not its Via dei Molini."""
    if surname.text in address_words.KNOWN_BY_FIRST_NAME:
        return len(extra) == 1 and not extra[0].text.isdigit() and extra[0].text != SAINT
    is_a_thing = surname.particle in address_words.ARTICLES or is_large_town(surname.text)
    return all(map(_is_first_name, extra)) and not is_a_thing


def _may_be_left_out(missing: list[Word], mapped: Sequence[Word], surname: Word) -> bool:
    """A first name may, or a king's number. Via Udine is not Via Cavalleggeri Udine, nor Via Anna Via Sant'Anna."""
    if any(word.text == SAINT for word in mapped) or surname.text in MONTHS or mapped[0].text == "s" != missing[0].text:
        return False
    others = [word for word in missing if not _is_first_name(word)]
    if not others:
        return surname.text not in FIRST_NAMES or bool(surname.particle)
    if others == [mapped[-1]]:
        return mapped[-1].text.isdigit() and others == missing
    is_a_thing = surname.particle in address_words.ARTICLES or is_large_town(surname.text) or surname.text == "italia"
    return others == [mapped[0]] and not mapped[0].text.isdigit() and not is_a_thing


def _is_same(typed: Word, mapped: Word) -> bool:
    return not set(typed.forms).isdisjoint(mapped.forms)


def _is_slip(typed: Word, mapped: Word) -> bool:
    if typed.text in FIRST_NAMES and mapped.text in FIRST_NAMES:
        return False
    return any(_is_one_letter_off(one, other) for one in typed.forms for other in mapped.forms)


def _is_one_letter_off(typed: str, mapped: str) -> bool:
    """In a word of four letters, only a slip that brings no new letter: Rmoa is Roma, but Rosa is not."""
    if len(mapped) < 4 or not mapped.isalpha() or OSA.distance(typed, mapped, score_cutoff=1) > 1:
        return False
    return len(mapped) > 4 or set(typed) <= set(mapped)


def _is_shortened(typed: Word, mapped: Word) -> bool:
    short, full = sorted((typed.text, mapped.text), key=len)
    return short.isalpha() and len(short) <= 4 and short not in FIRST_NAMES | {SAINT} and full.startswith(short)


def _is_another_word(typed: str, mapped: str) -> bool:
    """Whether what differs by a letter is more likely a name of its own: Milani for Milano, Conti for Monti."""
    has_other_ending = typed[:-1] == mapped[:-1] and typed[-1] in _VOWELS and mapped[-1] in _VOWELS
    has_other_initial = typed[1:] == mapped[1:]
    return has_other_ending or has_other_initial or is_town(typed) or typed in FIRST_NAMES
