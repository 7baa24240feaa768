"""Running the bounds: beside an engine, or for a plan that is already made."""

import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import replace

from cvrptw.model import Day, Plan
from cvrptw.solve import warmup
from cvrptw.solve.best import Best
from cvrptw.solve.bounds import can_bound, to_bound
from cvrptw.solve.task import Answer, Task, usable_cores

_SQUARED_STOPS_PER_CORE_SECOND = 512
"""So that two cores take on 101 stops in 10 seconds."""
_SECONDS_BETWEEN_LOOKS = 0.05


def has_time_for(day: Day, seconds: float) -> bool:
    """Whether a solve of this length can spare a core for the bound."""
    return len(day.stops) ** 2 <= _SQUARED_STOPS_PER_CORE_SECOND * seconds * min(2, usable_cores())


def bound_beside(engine: Callable[[Task], Answer], task: Task, best: Best) -> None:
    """Bound the best plan on one core while the `engine` works on it with the others.

    It returns early on a proof, or if the bound can rise no further while half of the time is left.
    """
    from cvrptw.solve.bounds.tree import bound

    halfway = task.deadline - task.seconds_left / 2
    must_end = threading.Event()
    with ThreadPoolExecutor(1) as thread:
        bounding = thread.submit(bound, lambda: best.plan, replace(task, cancelled=must_end.is_set))
        bounding.add_done_callback(lambda _: must_end.set() if time.monotonic() < halfway else None)

        def is_over() -> bool:
            return must_end.is_set() or task.cancelled() or (bounding.done() and bounding.result().proved)

        try:
            best.take(engine(replace(task, threads=max(1, task.threads - 1), report=best.offer, cancelled=is_over)))
            while not (best.plan.proved or bounding.done() or is_over()):
                wait([bounding], _SECONDS_BETWEEN_LOOKS)
        finally:
            must_end.set()
    best.take(bounding.result())


def with_bound(
    plan: Plan,
    *,
    time_limit: float,
    on_notice: Callable[[str], None] | None = None,
    cancelled: Callable[[], bool] = lambda: False,
) -> Plan:
    """The same routes, with the highest bound that is known after `time_limit` seconds on one core.

    The clock starts once the pricing is compiled, and `on_notice` then hears "".
    """
    if plan.proved or not can_bound(plan):
        return plan
    from cvrptw.solve.bounds.tree import bound

    warmup.warm_up_pricing()
    if on_notice:
        on_notice("")
    unpriced = replace(plan, day=plan.day.with_rounds("off"))
    merged = to_bound(unpriced) or unpriced
    found = bound(lambda: merged, Task(day=merged.day, deadline=time.monotonic() + time_limit, cancelled=cancelled))
    if (found.lower_bound or 0) <= (plan.lower_bound or 0):
        return plan
    return replace(plan, lower_bound=found.lower_bound, proved=found.proved and found.lower_bound == plan.value)
