"""The search's data, as record arrays in named tuples.

A route is a doubly linked list of nodes. Node i is the day's place i, for i from 1 to the number of
stops. After the last place, each vehicle owns a run of nodes: its start, its end, then one for each reload.
"""

from typing import Any, NamedTuple

import numpy as np

from cvrptw.solve.search import tuning

Array = Any  # NumPy's stubs cannot describe the fields of a record array.

OUT = -1
"""The route of a node that is on none."""
NOWHERE = 0
"""In place of a node, where there is none. Node 0 is the depot's place, which no route links to."""
NEVER = 1_000_000_000
"""A time past every other. Two of them still add up within 32 bits."""
UNLIMITED = 2**62
"""A capacity that no load reaches."""
BANNED = NEVER
"""The toll of a stop on a vehicle that may not serve it. All other tolls together come to less."""
TOO_DEAR = 1e300
"""The cost of what cannot be done, and the budget that allows anything else."""

Slot = tuple[float, int]
"""What an insertion adds to the cost, and the node that it follows."""

# A score is the number of stops left out at each level, then these. Smaller is better, in that sequence.
_SCORE_TAIL = range(-5, 0)
LATE, TIGHT, IDLE, OBJECTIVE, DRIVING = _SCORE_TAIL

# Where a stop's goods come from, as bits: a trip takes some of these kinds.
ON_BOARD = 1
AT_DEPOT = 2
LATE_AT_DEPOT = 4
ON_THE_WAY = 8
LOADED_AT_DEPOT = AT_DEPOT | LATE_AT_DEPOT
AFTER_LOADING = LOADED_AT_DEPOT | ON_THE_WAY

# The columns of a simulated departure.
_TRIAL_COLUMNS = range(4)
DEPART, BACK, EDGES, REST = _TRIAL_COLUMNS

_BISECTION_DEPTH = 64
"""More than halving any range of 32-bit times can need."""


def _record(**fields: str) -> np.dtype[np.void]:
    return np.dtype(list(fields.items()), align=True)


# What is fixed about a node. Service starts from `opens` to `closes`, but not strictly between
# `lunch_from` and `lunch_to`, nor between the later `pause_from` and `pause_to`.
# `level` ranks priorities, 0 being the highest. Its trip leaves no earlier than `ready`.
# `partner` is the other half of its pair, or NOWHERE. A `remote` stop can be served only by way of other stops.
# `outward` is the drive to it from the nearest start. The widths keep a site within one line of the cache.
SITE = _record(
    opens="i4", closes="i4", service="i4", level="i2", parking="i2", weight="i8", volume="i8",
    lunch_from="i4", lunch_to="i4", pause_from="i4", pause_to="i4", ready="i4", outward="i4", partner="u2", door="i2",
    goods="u1", collects="?", remote="?",
)  # fmt: skip

MOST_WINDOWS = 3
"""A stop's two windows can meet its zone's two spells in three pieces."""

# One of a node's windows, where they are soft. A start after `aim` uses the buffer, one after `due` is late,
# and none is after `last`. A window that does not exist has a `last` before every time.
WINDOW = _record(opens="i4", aim="i4", due="i4", last="i4")

# A vehicle that is `loaded` is on the road: it has `carried` on board, has `worked` already, and can take
# no new delivery until it reloads. `first_goods` are the kinds that its first trip takes. One that `starts_away`
# from its depot may reload before any stop. Vehicles of one `group` are interchangeable. Its limits are what is left.
# `fixed`, `rate` (a second of work) and `metre_rate` steer the search; the `true_` ones rank its results.
VEHICLE = _record(
    start="u4", max_reloads="i4", group="i4", depart_by="i4", capacity="i8", volume="i8",
    max_work="i4", worked="i4", rest="i4", rest_from="i4", rest_to="i4", resumed="?", loaded="?",
    starts_away="?", first_goods="u1", max_stops="i8", max_metres="i8", carried="i8", carried_volume="i8",
    fixed="f8", rate="f8", metre_rate="f8", true_fixed="f8", true_rate="f8", true_metre_rate="f8",
)  # fmt: skip

BAND = _record(start="i8", end="i8", factor="f8")

# `leg` is the matrix time to `next`. `leave` is the earliest that service can end here, and `latest` the
# latest that it can start with the rest of the route on time. Both leave the break out.
# A start or a reload is `held` until then by the goods of the trip that it begins.
NODE = _record(previous="u4", next="u4", place="u4", route="i4", leg="i4", leave="i4", latest="i4", held="i4")

# Kept only when the instance is not `plain`. The times leave out breaks, lunch gaps and slow traffic, so
# they give a lower bound on working time in O(1), exact unless the instance is `intricate` or `soft`.
#   Departing at d <= depart_by, service here ends at max(d + busy_before, done_at).
#   Ready here at t <= ready_by, the vehicle is back at max(t + busy_after, back_at).
#   The trip began at the node `depot`, and is on time as far as here if it leaves there by `goods_by`.
#   Where windows are soft, being ready here after `aim_by` uses more buffer, and after `due_by` adds lateness.
# The stops, the trips ended and the matrix driving are counted up to and including this node.
# The peaks are the most on board from the start of the trip to the leg out of here, and from that leg on.
SPAN = _record(
    busy_before="i4", done_at="i4", depart_by="i4", busy_after="i4", back_at="i4", ready_by="i4",
    depot="u4", goods_by="i4", aim_by="i4", due_by="i4",
    stops_before="i4", trips_before="i4", travel_before="i8",
    weight_before="i8", weight_after="i8", volume_before="i8", volume_after="i8",
)  # fmt: skip

# `guess` is the cost by the O(1) figures, and `cost` the true one. Both include the `penalty`, which is the price
# of the seconds `late`, of the seconds of buffer used (`tight`) and of any overload.
# They include the `tolls` of its stops too.
# `room` for more weight, and `service`, are kept only on a `plain` day.
# `size` counts stops. A `locked` route belongs to another thread.
ROUTE = _record(
    room="i8", service="i8", travel="i8", matrix_travel="i8", work="i8", metres="i8", tolls="i8",
    size="i4", reloads="i4", late="i4", tight="i4",
    penalty="f8", guess="f8", cost="f8", feasible="?", locked="?", touched="?",
)  # fmt: skip

# How many entries of each list in `Scratch` are in use. The first `used` candidates have stops, and
# the first `offered` are tried in this iteration. `within_capacity` counts the round's iterations without overload.
# `attempt` counts the tries at inserting a stop, and `stamp` the other uses of marks, so that none need be cleared.
TALLY = _record(
    queued="i8", touched="i8", gaps="i8", pooled="i8", members="i8", candidates="i8", used="i8", links="i8",
    offered="i8", within_capacity="i8", attempt="i8", stamp="i8",
)  # fmt: skip

# The last attempt in which a refresh refused a stop, or a new trip, after this node; and the last stamp put on it.
MARK = _record(refused="i8", trip_refused="i8", stamp="i8")

LINK = _record(node="u4", after="u4")

# One way of getting as far as a node: service there starts at `start`, in one of its windows, and ends at `time`.
# `parent` is the way to the node before.
WAY = _record(late="i4", tight="i4", start="i4", time="i4", parent="i2", window="i1", rested="?")


class Instance(NamedTuple):
    """The day and its objective as the compiled code reads them. All threads share one."""

    travel: Array
    travel_to: Array
    """The transpose, so that the legs into one place lie together in memory."""
    metres: Array
    """Laid out as `travel`, if the instance is `measured`."""
    sites: Array
    windows: Array
    """[node, number], if the instance is `soft`."""
    vehicles: Array
    bands: Array
    tolls: Array
    """[stop, vehicle]: the price of a driver who is off their round, in seconds of driving, or else BANNED."""
    nearest: Array
    """For each stop, the stops nearest to it, itself first."""
    likely_before: Array
    """For each stop, those that suit best just before it, by distance and windows."""
    likely_after: Array
    likely_legs: Array
    """[stop, rank]: the drive from the one likely before it, and to the one likely after it."""

    stops: int
    levels: int
    toll_rate: float
    """What a second of tolls adds to the objective. It is zero where only the driving counts them."""
    no_road: int
    """A leg this long outlasts every vehicle's day."""
    quickest: float
    """The smallest traffic factor, or 1."""
    plain: bool
    """Only weight, single windows, bans and the limits on working time and metres are rules."""
    priced: bool
    """A route's cost is more than its driving time and a fixed sum."""
    intricate: bool
    """There are breaks, lunch gaps or traffic, so a route must be simulated to be sure of it."""
    soft: bool
    """Windows give way, at a price. The `sites` then have them at their widest."""
    measured: bool
    """Metres have a price or a limit."""
    has_tolls: bool
    has_parking: bool
    has_work_limits: bool
    has_reloads: bool
    has_pairs: bool
    has_late_goods: bool
    has_remote_stops: bool
    balanced: bool
    use_all: bool


class Solution(NamedTuple):
    nodes: Array
    spans: Array
    routes: Array


class Scored(NamedTuple):
    """A solution's links, and its score."""

    nodes: Array
    score: Array


class Scratch(NamedTuple):
    """One thread's working lists."""

    tally: Array
    random: Array
    queue: Array
    """The stops to insert in this iteration."""
    sort_keys: Array
    touched: Array
    gaps: Array
    """The nodes after which something was removed in this iteration."""
    slots: Array
    """The nodes after which the stop in hand is tried."""
    pool: Array
    """The stops on no route."""
    members: Array
    """The stops that this thread may move."""
    candidates: Array
    """The routes worth trying: those in use, then a few empty ones of each group."""
    joinable: Array
    """Per route, the last attempt in which it had stops and might take the one in hand. The extra entry is for OUT."""
    empty_in_group: Array
    """Per group of vehicles, how many of its empty routes are candidates."""
    links: Array
    """The insertion that is proposed: each node goes after another, in this sequence."""
    marks: Array
    ways: Array
    """[node, number], where windows are soft."""
    cut_sites: Array
    """The sites, with the soft windows of the route in hand cut to what it reaches."""
    urgency: Array
    """Per stop, the cost of leaving it out."""
    shortfall: Array
    """Per level, how many more stops are out than before this iteration."""
    score: Array
    pieces: Array
    """The stack of `shortest_day`: [piece, its earlier or later end, column]."""


class RoundSettings(NamedTuple):
    """What may change from one round of iterations to the next."""

    temperature: float = 0.0
    travel_price: float = 1.0
    least_driving_price: float = 1.0
    """About the least that a second of detour costs in any vehicle, with its metres."""
    work_target: int = NEVER
    overwork_price: float = 0.0
    """For each second that a vehicle works past `work_target`."""
    late_price: float = 0.0
    tight_price: float = 0.0
    """For each second of buffer used."""
    overload_price: float = TOO_DEAR
    """For each unit of weight over a vehicle's capacity, on a plain day. No overloaded solution is ever the best."""
    route_limit: int = NEVER
    """No empty route is used once this many have stops."""
    squeeze: bool = False
    """Chase a place for every pooled stop: their urgency grows, and may outweigh serving more."""
    urgency_step: float = 0.0
    shuffle_chance: float = 0.0
    refit_chance: float = 0.0
    """Zero where all the vehicles are alike."""


class Round(NamedTuple):
    """How long one call of the compiled loop goes on."""

    iterations: int
    halt: Array
    """Another thread sets its one element to end the round early."""
    fill: bool = False
    """First offer every pooled stop a place."""


def new_solution(instance: Instance, nodes: Array) -> Solution:
    return Solution(
        nodes=nodes.copy(), spans=np.zeros(len(nodes), SPAN), routes=np.zeros(len(instance.vehicles), ROUTE)
    )


def new_score(instance: Instance) -> Array:
    return np.zeros(instance.levels + len(_SCORE_TAIL))


def new_scratch(instance: Instance, seed: int) -> Scratch:
    nodes = len(instance.sites)
    vehicles = len(instance.vehicles)
    return Scratch(
        tally=np.zeros(1, TALLY),
        random=np.random.SeedSequence(seed).generate_state(1, np.uint64),
        queue=np.zeros(2 * nodes, np.uint32),
        sort_keys=np.zeros(nodes),
        touched=np.zeros(vehicles, np.uint32),
        gaps=np.zeros(nodes, np.uint32),
        slots=np.zeros(3 * nodes + 2 * instance.likely_before.shape[1], np.uint32),
        pool=np.zeros(nodes, np.uint32),
        members=np.zeros(nodes, np.uint32),
        candidates=np.zeros(vehicles, np.uint32),
        joinable=np.zeros(vehicles + 1, np.int64),
        empty_in_group=np.zeros(vehicles, np.int64),
        links=np.zeros(nodes, LINK),
        marks=np.zeros(nodes, MARK),
        ways=np.zeros((len(instance.windows), tuning.MOST_WAYS), WAY),
        cut_sites=instance.sites.copy(),
        urgency=np.zeros(nodes),
        shortfall=np.zeros(instance.levels, np.int64),
        score=new_score(instance),
        pieces=np.zeros((_BISECTION_DEPTH, 2, len(_TRIAL_COLUMNS)), np.int64),
    )
