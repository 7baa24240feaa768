"""Comparing names and addresses as a person would."""

import re
import unicodedata


def folded(text: str) -> str:
    """Lower-case words without accents or punctuation, for comparing names."""
    letters = (c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))
    return " ".join(re.findall(r"[^\W_]+", "".join(letters)))
