"""The sentence for each kind of fact about what the reader guessed or left unused."""

from cvrptw.wording.catalogue import Plural

SENTENCES: dict[str, str | Plural] = {}
