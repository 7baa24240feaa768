"""What format 1 of the store and of the exported workbook held, in today's terms."""

import re
from collections.abc import Collection, Iterable

from cvrptw.files.samples import MADE_UP, RECONSTRUCTED
from cvrptw.model import Fact, Origin
from cvrptw.model.facts import as_fact

_SAMPLE_CAVEATS = {
    "This day is made up: its customers are invented and its travel times are not measured.": MADE_UP,
    "The travel times are a reconstruction of the case study's table, with 23 cells repaired.": RECONSTRUCTED,
}


def facts_of(sentences: Iterable[str]) -> tuple[Fact, ...]:
    """Format 1 held English sentences. They stay as they are, but for the two that mark a sample."""
    return tuple(_SAMPLE_CAVEATS.get(sentence) or as_fact(sentence) for sentence in sentences)


def origins_of(ids: Collection[str], estimated: Iterable[str], from_roads: Iterable[str]) -> dict[str, Origin]:
    """Format 1 held no labels. A customer's second row, whose id became "K1 (2)", had the label of the first."""
    repeats = (re.fullmatch(r"(.+) \(\d+\)", place_id) for place_id in ids)
    origins = {repeat[0]: Origin("matrix", repeat[1]) for repeat in repeats if repeat and repeat[1] in ids}
    return origins | dict.fromkeys(estimated, Origin("estimate")) | dict.fromkeys(from_roads, Origin("roads"))
