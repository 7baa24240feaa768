"""Comparing names and addresses as a person would."""

import re
import unicodedata

_WORD = re.compile(r"[^\W_]+")


def unaccented(text: str) -> str:
    """Put text in lower case and drop its accents. Its punctuation stays."""
    text = text.casefold()
    if text.isascii():
        return text
    return "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))


def folded(text: str) -> str:
    """Reduce text to lower-case words without accents or punctuation, for comparing names."""
    return " ".join(_WORD.findall(unaccented(text)))
