"""From a fact to its sentence."""

from cvrptw.model.facts import Fact
from cvrptw.wording.catalogue import Plural
from cvrptw.wording.facts import (
    access,
    addresses,
    area,
    doors,
    drivers,
    due,
    editors,
    files,
    guesses,
    live,
    mending,
    plans,
    roads,
    rounds,
    rows,
    several_lists,
    sheets,
    store,
    vans,
)
from cvrptw.wording.templates import _, _n

SENTENCES = {
    **access.SENTENCES,
    **addresses.SENTENCES,
    **area.SENTENCES,
    **doors.SENTENCES,
    **drivers.SENTENCES,
    **due.SENTENCES,
    **editors.SENTENCES,
    **files.SENTENCES,
    **guesses.SENTENCES,
    **live.SENTENCES,
    **mending.SENTENCES,
    **plans.SENTENCES,
    **roads.SENTENCES,
    **rounds.SENTENCES,
    **rows.SENTENCES,
    **several_lists.SENTENCES,
    **sheets.SENTENCES,
    **store.SENTENCES,
    **vans.SENTENCES,
}


def say(fact: Fact) -> str:
    sentence = SENTENCES[fact.kind]
    if isinstance(sentence, Plural):
        return _n(sentence.one, sentence.many, fact.figures["count"], **fact.figures)
    return _(sentence, **fact.figures)


def can_say(fact: Fact) -> bool:
    """A fact that came from a file may be of no known kind, or lack a figure."""
    try:
        say(fact)
    except (LookupError, TypeError, ValueError, ArithmeticError):
        return False
    return True
