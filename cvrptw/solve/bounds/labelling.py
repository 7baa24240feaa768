"""The compiled part of pricing: growing paths from one end of a network, and joining those of the two ends.

A label is a path from an end. Labels are settled in the order of their first resource, the lead. Paths are ng-routes
(Baldacci, Mingozzi and Roberti, 2011): one may return to a stop only after passing a node that does not remember it.
"""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

from cvrptw.solve.search_cache import pricing_folder

Function = TypeVar("Function", bound=Callable[..., Any])

_COMPARED = [("cost", "f8"), ("other", "i8"), ("memory", "i8"), ("cuts", "i8")]
RIVAL = np.dtype(_COMPARED)
LABEL = np.dtype([("lead", "i8"), ("least_cost", "f8"), ("node", "i4"), ("parent", "i4"), *_COMPARED])
"""`memory` has a bit for each of the node's neighbours, and `cuts` one for each cut that has been visited an odd
number of times. `least_cost` is that of the labels settled at the node so far."""
CEILING = np.dtype([("lead", "i8"), ("other", "i8"), ("cost", "f8")])
WAITING = np.dtype([("key", "f8"), ("parent", "i4"), ("node", "i4")])

PAUSED, DONE, FULL = range(3)


class Network(NamedTuple):
    """As seen from one end."""

    costs: NDArray[np.float64]
    steps: NDArray[np.int64]
    """By origin, destination and resource."""
    windows: NDArray[np.int64]
    """By node and resource: see `Resource`."""
    neighbours: NDArray[np.int64]
    """The stops that each node remembers, itself first."""
    bits: NDArray[np.int64]
    """For a node and a stop, the stop's bit in the node's memory, or 0."""
    cut_members: NDArray[np.int64]
    cut_memories: NDArray[np.int64]
    """For each node, the bits of the cuts that count a visit to it; of those whose count it does not reset."""
    cut_prices: NDArray[np.float64]


class Labels(NamedTuple):
    settled: NDArray[Any]
    heap: NDArray[Any]
    fronts: NDArray[Any]
    """For each node, by rising cost, the settled labels that can still beat a later one."""
    front_sizes: NDArray[np.int64]
    ceilings: NDArray[Any]
    """By node and span of the lead, after an empty span: a label, settled or waiting, that spares most comparing."""
    least_costs: NDArray[np.float64]
    counts: NDArray[np.int64]
    """How many labels are settled, how many of those have been extended, and how many wait in the heap."""


class Reach(NamedTuple):
    farthest: int
    """The most lead that a label may have."""
    span_bits: int
    """A span of the lead is 2 to this power."""
    blur_bits: int
    """Leads that differ only in so many low bits count as equal in comparing labels."""
    breadth: int
    margin: float
    """See `Effort`."""


class Halves(NamedTuple):
    heads: NDArray[Any]
    """The labels from the start."""
    tails: NDArray[Any]
    """Those from the end, by node and then in the order in which they were settled."""
    starts: NDArray[np.int64]
    """Where the tails of each node begin."""


class Joins(NamedTuple):
    """For each arc, the cheapest path through it that is cheaper than `costs` was, and its two labels."""

    costs: NDArray[np.float64]
    labels: NDArray[np.int64]


# Nothing here allocates, so reference counting is off.
_OPTIONS = {"nogil": True, "_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def _kernel(function: Function) -> Function:
    previous = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(pricing_folder())
    try:
        return cast(Function, numba.njit(cache=True, **_OPTIONS)(function))
    finally:
        numba.config.CACHE_DIR = previous


def _inlined(function: Function) -> Function:
    return cast(Function, numba.njit(forceinline=True, no_cpython_wrapper=True, **_OPTIONS)(function))


@_inlined
def _on_arrival(used: int, window: NDArray[np.int64]) -> int:
    used = max(used, window[0])
    return int(window[2]) if window[1] < used < window[2] else used


@_inlined
def _price(network: Network, cuts: int) -> float:
    price = 0.0
    while cuts:
        price += network.cut_prices[_lowest_bit(cuts)]
        cuts &= cuts - 1
    return price


@numba.extending.intrinsic  # type: ignore[untyped-decorator]
def _lowest_bit(context: Any, bits: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.cttz(arguments[0], context.get_constant(numba.boolean, False))

    return numba.int64(numba.int64), generate


@_inlined
def _remembered(network: Network, label: Any, node: int) -> int:
    """The label's memory in the bits of another node."""
    memory = 0
    left = label["memory"]
    while left:
        memory |= network.bits[node, network.neighbours[label["node"], _lowest_bit(left)]]
        left &= left - 1
    return memory


@_inlined
def _extend(network: Network, label: Any, node: int, longer: Any) -> None:
    """Write into `longer` the label's path with one more node."""
    here = label["node"]
    cuts = label["cuts"] & network.cut_memories[node]
    longer["node"] = node
    longer["lead"] = _on_arrival(label["lead"] + network.steps[here, node, 0], network.windows[node, 0])
    longer["other"] = _on_arrival(label["other"] + network.steps[here, node, 1], network.windows[node, 1])
    longer["cost"] = label["cost"] + network.costs[here, node] + _price(network, cuts & network.cut_members[node])
    longer["cuts"] = cuts ^ network.cut_members[node]
    longer["memory"] = _remembered(network, label, node) | 1


@_inlined
def _beats(network: Network, one: Any, other: Any) -> bool:
    """For labels at one node, of which `one` costs no more and `other` has no less of the lead."""
    if (one["other"] > other["other"]) | (one["memory"] & ~other["memory"] != 0):
        return False
    return bool(one["cost"] + _price(network, one["cuts"] & ~other["cuts"]) <= other["cost"])


@_inlined
def _is_beaten(network: Network, labels: Labels, label: Any, breadth: int) -> bool:
    front = labels.fronts[label["node"]]
    for place in range(labels.front_sizes[label["node"]]):
        if front[place]["cost"] > label["cost"]:
            break
        if place + 1 == breadth or _beats(network, front[place], label):
            return True
    return False


@_inlined
def _enter_front(network: Network, labels: Labels, label: Any, breadth: int) -> None:
    """No later label has less of the lead, so those that this one beats in all else are no longer needed."""
    front = labels.fronts[label["node"]]
    size = 0
    for place in range(labels.front_sizes[label["node"]]):
        if front[place]["cost"] < label["cost"] or not _beats(network, label, front[place]):
            front[size] = front[place]
            size += 1
    place = min(size, len(front) - 1, breadth - 1)
    labels.front_sizes[label["node"]] = place + 1
    while place and front[place - 1]["cost"] > label["cost"]:
        front[place] = front[place - 1]
        place -= 1
    front[place]["cost"] = label["cost"]
    front[place]["other"] = label["other"]
    front[place]["memory"] = label["memory"]
    front[place]["cuts"] = label["cuts"]


@_inlined
def _push(labels: Labels, label: Any, parent: int, blur_bits: int) -> None:
    # The fraction puts the cheaper of two labels with the same lead first.
    key = (label["lead"] >> blur_bits) + 0.25 * label["cost"] / (1000 + abs(label["cost"]))
    heap = labels.heap
    place = labels.counts[2]
    labels.counts[2] += 1
    while place and heap[(place - 1) // 2]["key"] > key:
        heap[place] = heap[(place - 1) // 2]
        place = (place - 1) // 2
    heap[place]["key"] = key
    heap[place]["parent"] = parent
    heap[place]["node"] = label["node"]


@_inlined
def _drop_first(labels: Labels) -> None:
    heap = labels.heap
    labels.counts[2] -= 1
    last = labels.counts[2]
    place = 0
    while 2 * place + 1 < last:
        child = 2 * place + 1
        if child + 1 < last and heap[child + 1]["key"] < heap[child]["key"]:
            child += 1
        if heap[child]["key"] >= heap[last]["key"]:
            break
        heap[place] = heap[child]
        place = child
    heap[place] = heap[last]


@_inlined
def _is_above(ceiling: Any, cost: float, lead: int, other: int) -> bool:
    return bool((ceiling["cost"] <= cost) & (ceiling["lead"] <= lead) & (ceiling["other"] <= other))


@_inlined
def _lower_ceilings(network: Network, labels: Labels, label: Any, reach: Reach) -> None:
    """A label that remembers nothing beats any dearer one that has used no less. With the margin, any label does."""
    is_blank = label["memory"] == 1 and (label["other"] == 0 or reach.margin == np.inf)
    cost = label["cost"] + (_price(network, label["cuts"]) if is_blank else reach.margin)
    ceilings = labels.ceilings[label["node"]]
    for span in range(1 + (label["lead"] >> reach.span_bits), 2 + (reach.farthest >> reach.span_bits)):
        if ceilings[span]["cost"] <= cost:
            break
        ceilings[span]["cost"] = cost
        ceilings[span]["lead"] = label["lead"]
        ceilings[span]["other"] = label["other"] if is_blank else 0


@_inlined
def _branch_out(network: Network, labels: Labels, parent: int, reach: Reach) -> None:
    label = labels.settled[parent]
    longer = labels.settled[labels.counts[0]]
    here = label["node"]
    for node in range(1, len(network.costs)):
        cost = label["cost"] + network.costs[here, node]
        if cost == np.inf:
            continue
        lead = _on_arrival(label["lead"] + network.steps[here, node, 0], network.windows[node, 0])
        if lead > min(reach.farthest, network.windows[node, 0, 3]):
            continue
        other = label["other"] + network.steps[here, node, 1]
        span = lead >> reach.span_bits
        if _is_above(labels.ceilings[node, span], cost, lead, other) | _is_above(
            labels.ceilings[node, span + 1], cost, lead, other
        ):
            continue
        if label["memory"] & network.bits[here, node]:
            continue
        _extend(network, label, node, longer)
        if longer["other"] <= network.windows[node, 1, 3] and not _is_beaten(network, labels, longer, reach.breadth):
            _lower_ceilings(network, labels, longer, reach)
            _push(labels, longer, parent, reach.blur_bits)


@_kernel
def grow(network: Network, labels: Labels, reach: Reach, turns: int) -> int:
    """Settle the labels that are within reach. After so many `turns` it pauses, to be called again."""
    counts = labels.counts
    for _ in range(turns):
        if counts[0] == len(labels.settled) or counts[2] + len(network.costs) > len(labels.heap):
            return FULL
        if counts[1] < counts[0]:
            _branch_out(network, labels, counts[1], reach)
            counts[1] += 1
        if not counts[2]:
            return DONE
        label = labels.settled[counts[0]]
        node = labels.heap[0]["node"] + 0  # Widened, so that `_extend` is compiled once.
        label["parent"] = labels.heap[0]["parent"]
        _drop_first(labels)
        _extend(network, labels.settled[label["parent"]], node, label)
        if not _is_beaten(network, labels, label, reach.breadth):
            _enter_front(network, labels, label, reach.breadth)
            labels.least_costs[node] = min(labels.least_costs[node], label["cost"])
            label["least_cost"] = labels.least_costs[node]
            counts[0] += 1
    return PAUSED


@_inlined
def _first_beyond(tails: NDArray[Any], low: int, high: int, lead: int) -> int:
    while low < high:
        middle = (low + high) // 2
        if tails[middle]["lead"] <= lead:
            low = middle + 1
        else:
            high = middle
    return low


@_kernel
def join(network: Network, halves: Halves, chosen: tuple[int, int], middle: int, joins: Joins) -> None:
    """Join the `chosen` range of heads to the tails, over arcs that take the lead past `middle` or to the end."""
    heads, tails, starts = halves
    for number in range(chosen[0], chosen[1]):
        head = heads[number]
        here = head["node"]
        for node in range(len(network.costs)):
            cost = head["cost"] + network.costs[here, node]
            first = starts[node]
            if first == starts[node + 1] or cost + tails[starts[node + 1] - 1]["least_cost"] >= joins.costs[here, node]:
                continue
            lead = _on_arrival(head["lead"] + network.steps[here, node, 0], network.windows[node, 0])
            if (node and lead <= middle) or head["memory"] & network.bits[here, node]:
                continue
            room = network.windows[0, 1, 3] - head["other"] - network.steps[here, node, 1]
            memory = _remembered(network, head, node)
            beyond = _first_beyond(tails, first, starts[node + 1], network.windows[0, 0, 3] - lead)
            for place in range(beyond - 1, first - 1, -1):
                tail = tails[place]
                if cost + tail["least_cost"] >= joins.costs[here, node]:
                    break
                if cost + tail["cost"] >= joins.costs[here, node] or tail["memory"] & memory:
                    continue
                if tail["other"] > room or tail["lead"] > network.windows[0, 0, 3] - lead:
                    continue
                whole = cost + tail["cost"] + _price(network, head["cuts"] & tail["cuts"])
                if whole < joins.costs[here, node]:
                    joins.costs[here, node] = whole
                    joins.labels[here, node, 0] = number
                    joins.labels[here, node, 1] = place


@_kernel
def trace(settled: NDArray[Any], ends: NDArray[np.int64], paths: NDArray[np.int64]) -> None:
    """Write into each row of `paths` the stops of one of the labels `ends`, from its last back to its first."""
    for row in range(len(ends)):
        label = ends[row]
        for place in range(paths.shape[1]):
            paths[row, place] = settled[label]["node"]
            label = settled[label]["parent"]
