"""From bytes to clean text."""

import codecs
import re
import unicodedata

from charset_normalizer import from_bytes

from cvrptw.files.source import Source
from cvrptw.model import Choice, Fact, InputError, Problem

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WESTERN = {"cp1252": "Windows", "mac_roman": "Mac", "cp850": "MS-DOS"}
_COMMON_IN_THE_WEST = set("àèéìòùÀÈÉÌÒÙáíóúâêîôûäëïöüßñçÄÖÜ°ºª€’‘“”–—…²³\xa0")  # noqa: RUF001
_INVISIBLE = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff\ufffe\uffff\xad]")
_FULL_WIDTH_FIGURES = re.compile(r"[\uff10-\uff19][\uff01-\uff5e]*|(?<=\d)[\uff0c-\uff0f\uff1a\uff5e](?=\d)")


def decode(source: Source, encoding: str | None) -> tuple[str, Problem | None]:
    """The text, and a warning if its encoding had to be guessed."""
    content = source.content
    declared = next((name for mark, name in _MARKS if content.startswith(mark)), None) or _wide(content)
    try:
        return content.decode(declared or "utf-8"), None
    except UnicodeError:
        if declared:
            raise InputError(Problem(Fact("falsely-marked", encoding=declared), source.name)) from None
    try:
        if encoding:
            return content.decode(encoding), None
    except (UnicodeError, LookupError):
        raise InputError(Problem(Fact("wrong-encoding", encoding=encoding), source.name)) from None

    if mixed := _utf8_with_strays(content):
        return mixed, Problem(Fact("stray-bytes"), source.name)
    guess = _code_page(content)
    text = content.decode(guess, errors="replace")
    if guess == "cp1252" and _familiarity(text) == 1:
        return text, None
    sample = re.search(r"[\w ]{0,15}[^\x00-\x7f][\w ]{0,15}", text)
    others = tuple(
        Choice(Fact("read-as-encoding", system=label), "encoding", name)
        for name, label in _WESTERN.items()
        if name != guess
    )
    cause = Fact("guessed-encoding", encoding=guess, sample=clean(sample[0]) if sample else "")
    return text, Problem(cause, source.name, choices=others)


def _utf8_with_strays(content: bytes) -> str | None:
    """As when a row is added with another program. Text in a code page is hardly ever valid UTF-8 by chance."""
    text = content.decode("utf-8", errors="surrogateescape")
    stray = re.compile("[\udc80-\udcff]")
    strays = sum(1 for _ in stray.finditer(text))
    if sum(1 for _ in re.finditer("[\xa0-\u017f\u2010-\u20ac]", text)) < strays:
        return None
    return stray.sub(lambda byte: bytes([ord(byte[0]) - 0xDC00]).decode("cp1252", errors="replace"), text)


def _wide(content: bytes) -> str | None:
    """UTF-16 without a mark shows as a zero in every other byte."""
    head = content[:2000]
    even = head[0::2].count(0)
    odd = head[1::2].count(0)
    if max(even, odd) > len(head) / 4 and min(even, odd) < len(head) / 20:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _familiarity(text: str) -> float:
    """The share of the accented characters that an Italian or a neighbour would type, where they would."""
    text = text[:200_000]
    runs = list(re.finditer(r"[^\x00-\x7f]+", text))

    def likely(run: re.Match[str]) -> bool:
        capital_in_a_word = run[0][0].isupper() and text[run.start() - 1 : run.start()].islower()
        return len(run[0]) <= 2 and set(run[0]) <= _COMMON_IN_THE_WEST and not capital_in_a_word

    return sum(map(likely, runs)) / len(runs) if runs else 1


def _code_page(content: bytes) -> str:
    # Statistical detection is unreliable on a list with a few accents, so the Western pages go first.
    scores = {name: _familiarity(content.decode(name, errors="replace")) for name in _WESTERN}
    western = max(scores, key=lambda name: scores[name])
    if scores[western] >= 0.7:
        return western
    detected = from_bytes(content[:200_000]).best()
    return detected.encoding if detected else western


def clean(text: str) -> str:
    """One line, single spaces, no invisible characters, plain digits, and accents in their composed form."""
    if not (text.isascii() and text.isprintable()):
        text = unicodedata.normalize("NFC", _INVISIBLE.sub("", text))
        text = _FULL_WIDTH_FIGURES.sub(lambda figures: unicodedata.normalize("NFKC", figures[0]), text)
    return " ".join(text.split())
