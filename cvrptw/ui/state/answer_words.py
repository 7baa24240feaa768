"""Answers about a file, in the language being spoken."""

from cvrptw.columns import STOP_FIELDS, VEHICLE_FIELDS
from cvrptw.files.cells.time_styles import STYLE_NAMES
from cvrptw.files.cells.times import PUNCTUAL
from cvrptw.files.options import ReadOptions
from cvrptw.files.tables.table import USUAL_MEANINGS
from cvrptw.model import Fact
from cvrptw.wording import _


def word_text(word: str) -> str:
    """A key of `ReadOptions.words`, less its scope."""
    text = word.partition(":")[2] or word
    parts = {"morning": Fact("morning"), "afternoon": Fact("afternoon"), "evening": Fact("evening")}
    return str(parts.get(text, text))


def meaning_text(meaning: str) -> str:
    """One that was chosen with a button is kept in English."""
    fact = next((facts[meaning] for facts in USUAL_MEANINGS.values() if meaning in facts), None)
    return str(fact).lower() if fact else meaning or "–"


def layout_answers(options: ReadOptions) -> dict[str, str]:
    """By the option's name. The columns are in `column_answers`."""
    said = {}
    if options.header_row == 0:
        said["header_row"] = _("There is no header")
    elif options.header_row:
        said["header_row"] = _("The header is in row {row}", row=options.header_row)
    if options.decimal:
        said["decimal"] = str(Fact("decimal-comma") if options.decimal == "comma" else Fact("decimal-point"))
    if options.times:
        said["times"] = _("Times are written as {style}", style=STYLE_NAMES[options.times])
    if options.lone_time:
        meanings = {"by": Fact("lone-by"), "from": Fact("lone-from"), "at": Fact("lone-at", length=PUNCTUAL)}
        said["lone_time"] = _("A single time: {meaning}", meaning=str(meanings[options.lone_time]).lower())
    if options.small_hours:
        said["small_hours"] = _("Hours such as 3 or 2-5 are before dawn")
    if options.most_urgent:
        ends = {
            "smallest": _("The smallest priority is the most urgent"),
            "largest": _("The largest priority is the most urgent"),
        }
        said["most_urgent"] = ends[options.most_urgent]
    if options.loads_for:
        parts = {
            "piece": _("Loads are for one piece"),
            "row": _("Loads are for the whole row"),
            "order": _("Loads are for the whole order"),
        }
        said["loads_for"] = parts[options.loads_for]
    if options.cash_for:
        sums = {
            "piece": _("Cash is for one piece"),
            "row": _("Cash is for the whole row"),
            "order": _("Cash is for the whole order"),
        }
        said["cash_for"] = sums[options.cash_for]
    if options.encoding:
        said["encoding"] = _("The text's encoding is {name}", name=options.encoding)
    if options.sheet:
        said["sheet"] = _('The list is on the sheet "{name}"', name=options.sheet)
    return said


def column_answers(options: ReadOptions) -> list[str]:
    return [
        f"{header}: {fields[name].title if name in fields else _('Not used')}"
        for fields, chosen in ((STOP_FIELDS, options.columns), (VEHICLE_FIELDS, options.fleet_columns))
        for header, name in chosen.items()
    ]
