"""Finding the depot when the delivery list has no row for it."""

from dataclasses import replace

from cvrptw.files.cells.coordinates import parse_pair
from cvrptw.files.cells.numbers import CellError
from cvrptw.files.cells.words import sounds_like_depot
from cvrptw.files.lists.deliveries import DeliveryList
from cvrptw.files.matrix.by_position import fits_by_position
from cvrptw.files.matrix.leg_times import Matrix
from cvrptw.files.matrix.matching import locate
from cvrptw.files.options import ReadOptions
from cvrptw.model import Choice, Fact, InputError, Position, Problem, Stop
from cvrptw.model.towns import town_of
from cvrptw.model.words import folded
from cvrptw.wording import _


class NoDepotError(InputError):
    """Nothing says where the vehicles start."""


def bare_depot(listed: DeliveryList, options: ReadOptions) -> Stop:
    """Make a depot of which nothing is known but the position that the options may give."""
    position = typed_position(options.depot) if options.depot else None
    return Stop(id=_free_id(listed), kind="depot", name=_("Depot"), position=position, service=0)


def unlisted_depot(listed: DeliveryList, matrix: Matrix | None, options: ReadOptions, usual: Stop | None) -> Stop:
    depot = bare_depot(listed, options)
    if options.depot and not (matrix or depot.position):
        depot = replace(depot, address=options.depot)
    elif usual and not options.depot:
        depot = replace(usual, id=depot.id) if usual.id in listed.rows else usual

    spare: list[str] = []
    if matrix and matrix.origins:
        taken = set(
            locate([*listed.stops, *listed.other_bases, *listed.lent_bases], listed.written_ids, matrix.origins)
        )
        spare = [label for n, label in enumerate(matrix.origins) if n not in taken and label not in listed.rows]
        named = [label for label in spare if folded(label) == folded(options.depot or depot.id)]
        if not named and (not options.depot or depot.position):
            named = [label for label in spare if sounds_like_depot(label)] or spare
        if len(named) == 1:
            # The usual depot's position belongs to this label only if it is known to be the same place.
            same = options.depot or named[0] == depot.id or sounds_like_depot(named[0])
            return replace(depot, id=named[0]) if same else Stop(id=named[0], kind="depot", service=0)
    elif matrix:
        if fits_by_position(matrix, listed):
            return depot
    elif depot.position or town_of(depot.address, None) or any(map(str.isdigit, depot.address)):
        return depot

    candidates = spare[:6] or [stop.id for stop in listed.stops[:1] if not (stop.weight or stop.parcels)]
    choices = tuple(Choice(Fact("depot-is", label=label), "depot", label) for label in candidates)
    cause = Fact("no-depot")
    if options.depot:
        cause = Fact("unknown-depot", depot=options.depot)
    raise NoDepotError(Problem(cause, listed.file, choices=choices))


def _free_id(listed: DeliveryList) -> str:
    return "depot" if "depot" not in listed.rows else f"depot {len(listed.rows)}"


def typed_position(text: str) -> Position | None:
    try:
        lat, lon = parse_pair(text)
    except CellError:
        return None
    return Position(lat, lon) if abs(lat) <= 90 and abs(lon) <= 180 else None
