"""Which way a list's priorities run. The model's larger number is the more urgent; most people's 1 or A is."""

import re
from collections.abc import Mapping
from contextlib import suppress

from cvrptw.files.cells.numbers import CellError
from cvrptw.files.cells.ranks import priority_rank
from cvrptw.files.cells.words import priority
from cvrptw.files.options import MostUrgent, ReadOptions
from cvrptw.files.sheets.sheet import text_of
from cvrptw.files.tables.table import Table
from cvrptw.model import Choice, Fact, Problem
from cvrptw.model.words import folded

_LETTERS = "abcdef"
_INITIALS = {"a": "high", "m": "normal", "n": "normal", "b": "low", "u": "urgent"}
"""Alta, media or normale, bassa, urgente."""
_MORE_LEVELS = {
    **dict.fromkeys(("max", "massimo", "first", "prima", "primo", "most", "higher", "hoch", "haute", "hochste"), 2),
    **dict.fromkeys(("min", "minimo", "last", "ultima", "ultimo", "least", "lower", "niedrig", "basse", "baja"), -1),
}
_SMALL = r"low(er|est)?|small(er|est)?|piu (basso|piccolo)|minore|basso"
_LARGE = r"high(er|est)?|larg(er|est)|bigg(er|est)|piu (alto|grande)|maggiore|alto"
_WINS = (
    r"( (numbers?|values?|numero|valore|is|e|means|goes))* "
    r"(more|most|higher|highest|piu (urg|imp|alta)|first|prima|wins)"
)
_MARK = r"\d+|(?<![^\W\d])[a-f](?![^\W\d])"


def settle_priorities(table: Table, options: ReadOptions, *, can_ask: bool, is_exported: bool) -> None:
    """Rewrite the cells so that larger is more urgent. A direction that nobody has stated is asked, or is a guess."""
    if "priority" not in table.used or is_exported:
        return
    header = table.used["priority"].header
    place = table.columns.index(table.used["priority"])
    written = {folded(text_of(record.whole[place])) for record in table.records} - {""}
    texts = {record.text("priority") for record in table.records} - {""}
    stated = options.most_urgent or direction_in(header)
    if written & {"a", "b"} and written & {"m", "n", "u"} and written <= _INITIALS.keys():
        _rewrite(table, {text: _INITIALS.get(folded(text), text) for text in texts})
        return
    has_letters = bool(written & set("abdef")) or written == {"c"}
    ranks = {text: rank for text in texts if (rank := _rank(text, has_letters=has_letters)) is not None}
    are_plain = all(text.isdecimal() for text in ranks)
    direction = stated or _by_answers(table, place) or ("largest" if are_plain else "smallest")
    if has_letters:
        _rewrite(table, {text: str(2 - rank if direction == "smallest" else rank - 2) for text, rank in ranks.items()})
    elif direction == "smallest":
        # Where the scale starts at 1, a 0 is no priority at all.
        is_from_one = "1" in header and "0" not in header
        last = max([2, *ranks.values()])
        _rewrite(table, {text: str(0 if is_from_one and not rank else last - rank) for text, rank in ranks.items()})
    else:
        _rewrite(table, {text: str(rank) for text, rank in ranks.items()})
    levels = {rank: text for text, rank in sorted(ranks.items()) if rank > 0}
    is_our_own = header == "priority" and are_plain
    is_plain_enough = len(levels) < 2 or (is_our_own and min(ranks.values()) <= 0)
    if not (stated or is_plain_enough):
        ends = levels[min(levels)], levels[max(levels)]
        _ask(table, *ends, direction, is_blocking=can_ask and are_plain and not is_our_own)


def _rank(text: str, *, has_letters: bool) -> int | None:
    if has_letters and len(text) == 1 and text.lower() in _LETTERS:
        return _LETTERS.index(text.lower()) + 1
    return priority_rank(text)


def _rewrite(table: Table, levels: Mapping[str, str]) -> None:
    table.records = [
        record._replace(
            cells={**record.cells, "priority": levels.get(record.text("priority"), record.cell("priority"))}
        )
        for record in table.records
    ]


def _by_answers(table: Table, place: int) -> MostUrgent | None:
    """Whoever has said that A is low has said which way the other letters run."""
    for record in table.records:
        if folded(text_of(record.whole[place])) == "a" and (level := _level(folded(record.text("priority")))):
            return "smallest" if level > 0 else "largest"
    return None


def _ask(table: Table, first: str, last: str, assumed: MostUrgent, *, is_blocking: bool) -> None:
    choices = (
        Choice(Fact("most-urgent-is", text=first), "most_urgent", "smallest"),
        Choice(Fact("most-urgent-is", text=last), "most_urgent", "largest"),
    )
    header = table.used["priority"].header
    if is_blocking:
        table.problems.append(
            Problem(Fact("which-is-urgent", first=first, last=last), table.file, None, header, choices)
        )
        return
    winner, loser = (first, last) if assumed == "smallest" else (last, first)
    fact = Fact("urgency-assumed", winner=winner, loser=loser)
    table.warnings.append(Problem(fact, table.file, None, header, choices, is_guess=True))


def direction_in(header: str) -> MostUrgent | None:
    """Read a header's legend: "1=alta", "5 is highest", "1 (low) to 5 (high)", "lower is more urgent"."""
    plain = folded(header)
    if not re.search(r"\d", plain) and (found := re.search(rf"\b((?P<small>{_SMALL})|{_LARGE}){_WINS}", plain)):
        return "smallest" if found["small"] else "largest"
    legend = _legend(header)
    if len(set(legend.values())) > 1:
        return "smallest" if legend[min(legend)] > legend[max(legend)] else "largest"
    for rank, level in legend.items():
        if level:
            return "smallest" if (rank <= 1) == (level > 0) else "largest"
    return None


def _legend(header: str) -> dict[int, int]:
    """Return the level of urgency that a header gives to each of its numbers or letters."""
    text = " = ".join(map(folded, re.split(r"[=:→]", header)))
    text = re.sub(r"\b(meno|less|least|non|not) (urgent|important|prior)\w*", "low", text)
    text = re.sub(r"\b(priorit\w*|urgenza|urgency|is|the|la|il|piu|most|more|molto|very)\b", "", text)
    # "a" and "e" are also Italian words: "da 1 a 3", "1 è alta".
    pattern = r"\d+" if re.search(r"\d", text) else _MARK
    found = [_token(word, pattern) for word in re.findall(r"\d+|=|[^\W\d]+", text)]
    kinds = "".join(kind for kind, _ in found if kind)
    values = [value for kind, value in found if kind]
    if kinds.count("r") == kinds.count("l") and not (kinds == "lr" and re.search(r"\b(max|min)", text)):
        ranks, levels = ([v for k, v in zip(kinds, values, strict=True) if k == kind] for kind in "rl")
        return dict(zip(ranks, levels, strict=True))
    for shape in ("r=l", "l=r", "rl"):
        if pairs := [(values[at.start()], values[at.end() - 1]) for at in re.finditer(shape, kinds)]:
            return dict(pair if shape[0] == "r" else (pair[1], pair[0]) for pair in pairs)
    return {}


def _token(word: str, rank_pattern: str) -> tuple[str, int]:
    """Tell a rank ("r") from a level ("l"), an equals sign, and any other word ("")."""
    if re.fullmatch(rank_pattern, word):
        return "r", int(word) if word.isdecimal() else _LETTERS.index(word) + 1
    if (level := _level(word)) is not None:
        return "l", level
    return "=" * (word == "="), 0


def _level(word: str) -> int | None:
    with suppress(CellError):
        if len(word) > 1:
            return _MORE_LEVELS.get(word) or priority(word)
    return None
