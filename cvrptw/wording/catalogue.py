"""The language being spoken, and its gettext catalogues."""

import gettext
import io
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path
from typing import Literal, NamedTuple

Language = Literal["en", "it"]
LANGUAGES: dict[Language, str] = {"en": "English", "it": "Italiano"}
LOCALE = Path(__file__).with_name("locale")

_spoken: ContextVar[Language] = ContextVar("language", default="en")


class Plural(NamedTuple):
    """A sentence whose form depends on its figure `count`."""

    one: str
    many: str


def N_(template: str) -> str:
    """Mark a template for the catalogue, to be given to `_` when it is shown."""
    return template


def language() -> Language:
    return _spoken.get()


@contextmanager
def speaking(chosen: Language) -> Iterator[None]:
    """Word everything in this language, in this thread alone. A new thread starts in English."""
    before = _spoken.set(chosen)
    try:
        yield
    finally:
        _spoken.reset(before)


def translations() -> gettext.NullTranslations:
    return _compiled(language())


@cache
def _compiled(chosen: Language) -> gettext.NullTranslations:
    """The language's .po files as one catalogue, compiled in memory so that no binary copy can go stale."""
    if chosen == "en":
        return gettext.NullTranslations()
    from babel.messages import Catalog, mofile, pofile

    whole = Catalog(locale=chosen, fuzzy=False)
    for path in sorted((LOCALE / chosen).glob("*.po")):
        with path.open("rb") as stream:
            part = pofile.read_po(stream)
        # Babel's own rule for Italian has three plural forms, where our files have two.
        whole.mime_headers = [("Plural-Forms", part.plural_forms)]
        for message in part:
            if message.id:
                whole.add(message.id, message.string, context=message.context)
    compiled = io.BytesIO()
    mofile.write_mo(compiled, whole)
    compiled.seek(0)
    return gettext.GNUTranslations(compiled)
