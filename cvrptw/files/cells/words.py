"""Cells that hold words with a meaning: kinds of stop, priorities, needs and features."""

import re
from collections.abc import Iterable

from rapidfuzz import fuzz, process

from cvrptw.files.cells.numbers import CellError, amount, is_no, is_nothing, is_yes
from cvrptw.files.sheets.sheet import Cell, text_of
from cvrptw.model import Fact
from cvrptw.model.stop import StopKind
from cvrptw.model.words import folded

_NEAR = 85
"""How alike, out of 100, a word and its misspelling are at the least."""
_PRIORITIES = {
    word: level
    for level, words in {
        -1: "low, lowest, very low, bassa, basso, molto bassa, minima, l, economy, economica, differibile, "
        "non urgente, not urgent, optional, facoltativa",
        0: "normal, normale, medium, med, media, medio, m, no, false, standard, std, regular, regolare, ordinaria, "
        "ordinario, default, routine, basic, base, nessuna",
        1: "high, alta, alto, elevata, h, yes, si, x, true, express, espresso, espressa, priority, prioritaria, "
        "prioritario, important, importante, premium, vip, fast, rapida, veloce, next day, overnight, expedited",
        2: "urgent, urgente, very urgent, molto urgente, urgentissima, urgentissimo, critical, critica, c, highest, "
        "very high, molto alta, massima, altissima, top, rush, asap, same day, emergency, emergenza, immediate, "
        "immediata, tassativa, tassativo",
    }.items()
    for word in words.split(", ")
}
_DEPOT = {"depot", "deposito", "magazzino", "warehouse", "hub", "sede", "base", "dep", "yard"}
_STOP_KINDS: dict[StopKind, set[str]] = {
    "delivery": {
        "delivery", "deliveries", "deliver", "consegna", "consegne", "consegnare", "cons", "dropoff", "drop off",
        "drop", "scarico", "scaricare", "unload", "unloading", "outbound", "linehaul", "vendita",
        "delivering", "del",
    },
    "collection": {
        "collection", "collections", "collect", "pickup", "pickups", "pick up", "ritiro", "ritiri", "ritirare", "rit",
        "reso", "resi", "return", "returns", "presa", "carico", "caricare", "loading", "inbound", "backhaul",
        "prelievo", "recupero", "collecting", "uplift", "col", "pu",
    },
}  # fmt: skip
_VAGUE_STOP_KINDS: dict[StopKind, set[str]] = {
    "delivery": {"customer", "cliente", "stop", "d", "task", "t", "visit", "service"},
    "collection": {"p", "r"},
}
_PLAINEST = {
    "delivery",
    "deliver",
    "consegna",
    "consegnare",
    "collection",
    "collect",
    "pickup",
    "ritiro",
    "ritirare",
    "reso",
}
"""The words that mean nothing else, whatever stands beside them."""
_OF_THE_GOODS = {
    "merce", "merci", "colli", "collo", "pacco", "pacchi", "bancale", "bancali", "vuoti", "goods", "order", "parcel",
    "parcels", "pallet", "pallets", "empties", "standard", "da", "a", "al", "di", "cliente", "customer", "only", "solo",
}  # fmt: skip
_CANCELLED = re.compile(
    r"((ordine|order|consegna|ritiro|delivery|stato|status|wc) )?"
    r"(annullat[aeio]|cancellat[aeio]|disdett[aeio]|stornat[aeio]|cancell?ed|void(ed)?"
    r"|non consegnare$|do not deliver$)\b"
)
_CASH_ON_DELIVERY = re.compile(
    r"^(cod|c o d|c ass\w*)$|^(in )?contrass\w*$|\b(on delivery|alla consegna|in contrassegno)( cod)?$"
)
_NOTHING_DUE = re.compile(
    r"(gia |already )?(pagat[oa]|saldat[oa]|prepagat[oa]|(pre ?)?paid( in full)?)|(in |a )?fattura|bonifico|ri ?ba"
    r"|on account|invoiced?|nil|niente|nulla"
)


def slips_for(text: str, known: Iterable[str]) -> list[str]:
    """The known words that the text could be a slip for. No one slips on the first letter: "height" is no "weight"."""
    initial = [word for word in known if word[:1] == text[:1]]
    alike = process.extract(text, initial, scorer=fuzz.ratio, score_cutoff=_NEAR - 5)
    return [word for word, score, _ in alike if score >= _NEAR or sorted(word) == sorted(text)]


def is_depot_word(text: str) -> bool:
    return folded(text) in _DEPOT


def sounds_like_depot(text: str) -> bool:
    return bool(set(folded(text).split()[:2]) & (_DEPOT - {"base", "dep", "yard"}))


def plain_stop_kind(cell: Cell) -> StopKind | None:
    """The kind that a cell says unmistakably, whatever its header: "Ritiro", "consegna merce"."""
    words = " ".join(word for word in folded(text_of(cell)).split() if word not in _OF_THE_GOODS)
    kinds = (kind for kind, known in _STOP_KINDS.items() if words in known or set(words.split() or [""]) <= known)
    return next(kinds, None)


def stop_kind(cell: Cell) -> StopKind | None:
    """The kind that a cell says in a column of kinds."""
    word = folded(text_of(cell))
    if word in _DEPOT:
        return "depot"
    return plain_stop_kind(cell) or next((kind for kind, known in _VAGUE_STOP_KINDS.items() if word in known), None)


def names_a_stop_kind(cell: Cell) -> bool:
    """Whether a column with this cell is about delivering and collecting, and not about kinds of customer."""
    words = folded(text_of(cell))
    if plain_stop_kind(cell) or words in _VAGUE_STOP_KINDS["collection"] or _PLAINEST & set(words.split()):
        return True
    return len(words) > 4 and bool(slips_for(words, _PLAINEST))


def meaning_of_c(cells: Iterable[Cell]) -> StopKind | None:
    """C is "consegna" beside an R for "ritiro", and "collection" beside a D for "delivery"."""
    letters = {folded(text_of(cell)) for cell in cells} - _DEPOT - {""}
    if letters == {"c", "r"}:
        return "delivery"
    return "collection" if letters == {"c", "d"} else None


def says_cash_on_delivery(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_CASH_ON_DELIVERY.search(folded(cell)))


def says_nothing_is_due(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_NOTHING_DUE.fullmatch(folded(cell)))


def says_cancelled(cell: Cell) -> bool:
    return isinstance(cell, str) and len(cell) > 3 and not cell[0].isdigit() and bool(_CANCELLED.match(folded(cell)))


def priority(cell: Cell) -> int:
    text = text_of(cell)
    word = folded(text)
    if word in _PRIORITIES or (word := re.sub(r"^(priorit[ay]|\d) | priorit[ay]$", "", word)) in _PRIORITIES:
        return _PRIORITIES[word]
    if not any(map(str.isdigit, text)):
        raise CellError(Fact("not-a-priority-word", text=text))
    value = amount(cell, "point", {})
    if value % 1 or abs(value) > 10**6:
        raise CellError(Fact("not-a-priority", text=text))
    return int(value)


def postcode(cell: Cell) -> str:
    """Without the thousands mark that a spreadsheet gave it: 80.067."""
    return re.sub(r"^(\d\d)[., ](\d{3})$", r"\1\2", text_of(cell))


def yes_or_no(cell: Cell) -> bool:
    if not (is_yes(cell) or is_no(cell)):
        raise CellError(Fact("not-yes-or-no", text=text_of(cell)))
    return is_yes(cell)


def tags(cell: Cell) -> frozenset[str]:
    """Needs or features: "ZTL, tail lift" and "ztl tail-lift" are the same two."""
    text = re.sub(r"\btail[ _]?lift\b", "tail-lift", text_of(cell).casefold())
    return frozenset() if is_nothing(cell) else frozenset(re.findall(r"[^\s,;|+/]+", text))
