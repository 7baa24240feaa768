"""What a list says about the state of its orders: cancelled, struck through, held, done or fetched from the shop."""

import re
from collections.abc import Callable, Iterator, Sequence

from cvrptw.files.cells.numbers import is_no, is_nothing
from cvrptw.files.cells.words import says_cancelled
from cvrptw.files.lists.rows import label_of, set_aside
from cvrptw.files.options import ReadOptions
from cvrptw.files.sheets.sheet import text_of
from cvrptw.files.tables.headers import stems_in
from cvrptw.files.tables.table import Table, TableRow
from cvrptw.model import Fact, Problem
from cvrptw.model.left_out import Why
from cvrptw.model.words import folded

_OF_A_STATUS = "stato stati status state esito situazione annull* cancel cancelled canceled"
_NAMING = ("id", "name", "surname", "address")
_OF_THE_ORDER = r"((ordine|order|consegna|ritiro|delivery|spedizione|pagamento|payment|stato|status|wc) )?"
_DONE = re.compile(_OF_THE_ORDER + r"(consegnat[oa]|delivered|evas[oa]|completed|completat[oa])")
_HELD = re.compile(
    _OF_THE_ORDER + r"(failed|fallit[oa]|non riuscit[oa]|(fully )?refunded|rimborsat[oa]|on ?hold|held|sospes[oa]"
    r"|in sospeso|in attesa di pagamento|(pending|awaiting) payment|payment pending|bloccat[oa]|blocked|rifiutat[oa]"
    r"|rejected|declined|respint[oa]|(checkout )?draft|bozza|expired|scadut[oa]|rinviat[oa]|rimandat[oa]|postponed"
    r"|trash|cestinat[oa]|eliminat[oa]|deleted|chargeback|(suspected )?fraud"
    r"|annull|ann|canc|da non (consegnare|spedire)|do not ship|in attesa (di |della )?(merce|conferma)"
    r"|da confermare|non confermat[oa]|unconfirmed|back ?order(ed)?|out of stock|returned|res[oa] al mittente)\b"
)
_PLAINLY_CANCELLED = re.compile(_OF_THE_ORDER + r"(annullat[aeio]|disdett[aeio]|stornat[aeio]|cancellato|cancell?ed)")
_CALLED_OFF_IN_WORDS = re.compile(
    r"(?<!non )(?<!not )\b(annullat[aeio]|disdett[aeio]|stornat[aeio]|cancell?ed)\b|(non consegnare|do not deliver)$"
    r"|^(cancellat[aeio]|void(ed)?)($| (dal|by|il|on) )|\b(ordine|consegna|ritiro) cancellat[ao]\b"
)
"""Alone among other words, "cancellata" is a railing."""
_SHOP = r"(sede|negozio|magazzino|deposito|bottega|azienda|loco|punto vendita|banco|store|shop|warehouse)"
_FETCHED = re.compile(
    rf"\b(ritir[oa]|pick ?up|collect(ion)?)( gratuito)? (in|al|presso|at|from)( il| la| the| our)?"
    rf"( nostr[oa]| ns)? {_SHOP}\b"
    r"|\b(local|store|curbside|customer|self) (pick ?up|collect(ion|s)?)\b"
    r"|\b(click|clicca)( and| e| n)? (collect|ritira)\b"
    r"|\britir[oa] (a cura del |da parte del |il )cliente\b|\b(cliente|passa a|viene a) ritira(re)?\b|\britiro locale\b"
    r"|^(da )?asporto$|^will call$|\britira il cliente\b|^franco (magazzino|fabbrica)$|^ex works$"
    r"|\b(collect(ion)?|pick ?up) in person\b|\britiro (di persona|a mano)\b"
)


def rows_left_out(table: Table, options: ReadOptions) -> dict[int, Why]:
    """Find the rows that are not to be planned, with the cause. Only a column of statuses cancels a row."""
    statuses = _status_columns(table)

    def why(record: TableRow) -> Why | None:
        if record.row in options.skip_rows:
            return "set-aside"
        if record.row in options.keep_rows:
            return None
        is_flagged = not is_nothing(record.cell("cancelled")) and not is_no(record.cell("cancelled"))
        if is_flagged or any(says_cancelled(record.whole[place]) for place in statuses):
            return "cancelled"
        return "hidden" if record.row in table.hidden_rows else None

    return {record.row: cause for record in table.records if (cause := why(record))}


def _status_columns(table: Table) -> list[int]:
    """Find the columns that are headed as statuses or types, and those that hold nothing but statuses."""

    def holds_only_statuses(place: int) -> bool:
        words = {folded(text_of(record.whole[place])) for record in table.records} - {""}
        return all(
            any(status.fullmatch(word) for status in (_PLAINLY_CANCELLED, _DONE, _HELD)) for word in words - {"ok"}
        )

    return [
        place
        for place, column in enumerate(table.columns)
        if column.field == "type"
        or stems_in(column.header, _OF_A_STATUS)
        or (column.field in (None, "notes") and holds_only_statuses(place))
    ]


def doubtful_orders(table: Table, records: Sequence[TableRow]) -> Iterator[Problem]:
    """Name the planned rows that may need no visit, each kind with the choice to leave them out."""
    statuses = _status_columns(table)
    for place, column in enumerate(table.columns):
        words = {cell: folded(cell) for cell in {record.whole[place] for record in records} if isinstance(cell, str)}
        tests: list[tuple[Callable[[str], object], Callable[[list[str], str], Fact]]] = []
        if place in statuses:
            tests.append((_DONE.fullmatch, lambda rows, _text: Fact("marked-delivered", rows=rows)))
        tests.append((_HELD.match if place in statuses else _says_called_off, _marked))
        if column.field not in ("name", "surname", "address"):
            tests.append((_FETCHED.search, lambda rows, text: Fact("fetched-by-customer", rows=rows, text=text)))
        for says_so, fact in tests:
            cells = {cell for cell, text in words.items() if says_so(text)}
            if found := [record for record in records if record.whole[place] in cells]:
                texts = ", ".join(list(dict.fromkeys(text_of(record.whole[place])[:40] for record in found))[:3])
                yield Problem(
                    fact(list(map(label_of, found)), texts),
                    table.file,
                    None,
                    column.header,
                    (set_aside(found),),
                    is_guess=True,
                )
    if struck := [record for record in records if _is_struck(table, record)]:
        yield Problem(
            Fact("struck-rows", rows=list(map(label_of, struck))),
            table.file,
            choices=(set_aside(struck),),
            is_guess=True,
        )


def _marked(rows: list[str], text: str) -> Fact:
    return Fact("marked-as", rows=rows, text=text)


def _says_called_off(words: str) -> bool:
    return bool(_CALLED_OFF_IN_WORDS.search(words) or _HELD.fullmatch(words))


def _is_struck(table: Table, record: TableRow) -> bool:
    """Tell whether a line runs through what names the stop, or through most of its row."""
    if not (struck := table.struck_cells.get(record.row)):
        return False
    filled = {place for place, cell in enumerate(record.whole) if text_of(cell)}
    return any(table.columns[place].field in _NAMING for place in struck & filled) or 2 * len(struck & filled) > len(
        filled
    )
