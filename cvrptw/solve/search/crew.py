"""Threads that each anneal a solution, or a region of one, and the best that any has found."""

import time
from concurrent.futures import ThreadPoolExecutor, wait

import numpy as np

from cvrptw.solve.search.anneal import anneal
from cvrptw.solve.search.arrays import OUT, ROUTE, SPAN, Array, Settings, Solution, new_scratch
from cvrptw.solve.search.encoding import Encoding

ROUND_SECONDS = 0.025
ROUND_ITERATIONS = 1000
REPORT_SECONDS = 0.4


class Lane:
    """One thread's solution, and the best that it met in its last round."""

    def __init__(self, encoding: Encoding, seed: int) -> None:
        self.problem = problem = encoding.problem
        self.solution, self.kept = (
            Solution(
                encoding.empty_nodes.copy(), np.zeros(len(problem.sites), SPAN), np.zeros(len(problem.vehicles), ROUTE)
            )
            for _ in range(2)
        )
        self.scratch = new_scratch(problem, seed)
        self.best_nodes = encoding.empty_nodes.copy()
        self.best_score = np.zeros(problem.levels + 3)

    def assign(self, nodes: Array, members: Array, locked: Array = False) -> None:
        self.solution.nodes[:] = nodes
        self.solution.routes["locked"] = locked
        self.scratch.members[: len(members)] = members
        self.scratch.tally["members"] = len(members)

    def run(self, settings: Settings, iterations: int, halt: Array, fill: bool = False) -> int:
        self.best_score[:] = np.inf
        return anneal(
            self.problem, self.solution, self.kept, self.scratch, settings,
            self.best_nodes, self.best_score, fill, iterations, halt,
        )  # fmt: skip

    @property
    def pooled(self) -> int:
        return int(self.scratch.tally["pooled"][0])

    @property
    def standing(self) -> tuple[int, float]:
        return self.pooled, float(self.solution.routes["cost"].sum())


class Crew:
    def __init__(self, encoding: Encoding, threads: ThreadPoolExecutor, iteration_cap: int) -> None:
        self.encoding = encoding
        self.task = encoding.task
        self._threads = threads
        self._cap = iteration_cap
        self.random = np.random.default_rng(self.task.seed)
        self.lanes = [Lane(encoding, int(self.random.integers(2**62))) for _ in range(self.task.threads)]
        self.best_nodes = encoding.empty_nodes
        self.best_score: tuple[float, ...] = (np.inf,)
        self.iterations = 0
        self._speed = 0.0
        self._judge = Lane(encoding, 0)
        self._halt = np.zeros(1, bool)
        self._began = time.monotonic()
        self._reported = -np.inf
        self._unreported = False

    @property
    def progress(self) -> float:
        """From 0 to 1: the share of the time, or of the iterations, that is spent."""
        if self.task.cancelled():
            return 1.0
        by_count = self.iterations / self._cap if self._cap else 1.0
        if self.task.iterations is not None:
            return by_count
        return max(by_count, (time.monotonic() - self._began) / max(1e-9, self.task.deadline - self._began))

    @property
    def expected_iterations(self) -> float:
        """How many are still to come, at the speed of the last round."""
        left = self._cap - self.iterations
        return left if self.task.iterations is not None else min(left, self._speed * self.task.seconds_left)

    def start_from(self, nodes: Array) -> None:
        for lane in self.lanes:
            lane.assign(nodes, self.encoding.members)

    def fill(self, settings: Settings) -> None:
        """Offer every pooled stop a place: the more urgent first, and each lane in an order of its own."""
        for lane in self.lanes:
            members = self.random.permutation(self.encoding.members)
            levels = self.encoding.problem.sites["level"][members]
            lane.assign(lane.solution.nodes, members[np.argsort(-levels, kind="stable")])
        list(self._threads.map(lambda lane: lane.run(settings, 0, self._halt, fill=True), self.lanes))
        self._collect()

    def round_apart(self, settings: Settings) -> None:
        """Each lane works on its own copy of the whole."""
        self._run(self.lanes, settings)
        self._collect()

    def round_in_regions(self, settings: Settings, nodes: Array, count: int) -> Array:
        """The lanes share out one solution's routes, and their results are put together."""
        lanes = self.lanes[:count]
        members = self.encoding.members
        region_of_route = self._regions(nodes, count)
        owner = np.where(
            nodes["route"] == OUT, self.random.integers(count, size=len(nodes)), region_of_route[nodes["route"]]
        )
        first_own = self.encoding.problem.stops + 1
        owner[first_own:] = np.repeat(region_of_route, self.encoding.problem.vehicles["max_reloads"] + 2)
        for number, lane in enumerate(lanes):
            lane.assign(nodes, members[owner[members] == number], region_of_route != number)
        self._run(lanes, settings)

        merged = nodes.copy()
        merged_best = nodes.copy()
        for number, lane in enumerate(lanes):
            own = owner == number
            merged[own] = lane.solution.nodes[own]
            merged_best[own] = lane.best_nodes[own]
        self._judge.assign(merged_best, members)
        self._judge.run(settings, 0, self._halt)
        self._offer(self._judge)
        return merged

    def _regions(self, nodes: Array, count: int) -> Array:
        """Split the routes, again and again, by which of two random stops they lie nearer to."""
        problem = self.encoding.problem
        members = self.encoding.members
        placed = members[nodes["route"][members] != OUT]
        routes = nodes["route"][placed]
        total = len(problem.vehicles)
        sizes = np.bincount(routes, minlength=total)
        region = np.arange(total) % count

        def split(group: Array, first: int, parts: int) -> None:
            region[group] = first
            if parts > 1 and len(group) > 1:
                one, other = self.random.choice(placed[np.isin(routes, group)], 2)
                lean = problem.travel[one, placed].astype(float) - problem.travel[other, placed]
                group = group[np.argsort(np.bincount(routes, lean, total)[group] / sizes[group])]
                share = parts // 2
                cut = np.searchsorted(np.cumsum(sizes[group]), sizes[group].sum() * share / parts, "right")
                split(group[:cut], first, share)
                split(group[cut:], first + share, parts - share)

        split(np.flatnonzero(sizes), 0, count)
        return region

    def _run(self, lanes: list[Lane], settings: Settings) -> None:
        counting = self.task.iterations is not None
        began = time.perf_counter()
        each = max(1, min(self._cap // 100 // len(lanes), ROUND_ITERATIONS if counting else 10**9))
        running = [self._threads.submit(lane.run, settings, each, self._halt) for lane in lanes]
        if not counting:
            wait(running, timeout=min(ROUND_SECONDS, max(0.004, (self.task.deadline - self._began) / 100)))
            self._halt[0] = True
        done = sum(max(1, future.result()) for future in running)
        self.iterations = self.iterations + done
        self._speed = done / (time.perf_counter() - began)
        self._halt[0] = False

    def _collect(self) -> None:
        self._offer(min(self.lanes, key=lambda lane: tuple(lane.best_score)))

    def _offer(self, lane: Lane) -> None:
        if (score := tuple(lane.best_score.tolist())) < self.best_score:
            self.best_nodes = lane.best_nodes.copy()
            self.best_score = score
            self._unreported = True
        if self.task.report and self._unreported and time.monotonic() >= self._reported:
            began = time.monotonic()
            self.task.report(self.encoding.orders_of(self.best_nodes))
            # Checking a large plan takes a while, and the lanes stand still meanwhile.
            self._reported = time.monotonic() + max(REPORT_SECONDS, 25 * (time.monotonic() - began))
            self._unreported = False
