"""One run of the search: an annealer for each thread, the time that they share, and the best that any has found."""

import time
from concurrent.futures import ThreadPoolExecutor, wait

import numpy as np

from cvrptw.solve.search import tuning
from cvrptw.solve.search.annealing.annealer import Annealer
from cvrptw.solve.search.annealing.regions import draw_regions
from cvrptw.solve.search.arrays import Array, Round, RoundSettings
from cvrptw.solve.search.encoding.day import Encoding


class SearchRun:
    def __init__(
        self, encoding: Encoding, threads: ThreadPoolExecutor, iteration_cap: int, iterations: int = 0
    ) -> None:
        """`iterations` are those that an earlier run has used up."""
        self.encoding = encoding
        self.instance = encoding.instance
        self.task = encoding.task
        self._threads = threads
        self._cap = iteration_cap
        self._random = np.random.default_rng(self.task.seed)
        self.annealers = [Annealer(encoding, int(self._random.integers(2**62))) for _ in range(self.task.threads)]
        self.best_nodes = encoding.empty_nodes
        self.best_score: tuple[float, ...] = (np.inf,)
        self.iterations = iterations
        self._speed = 0.0

        self._scorer = Annealer(encoding, 0)
        self._halt = np.zeros(1, bool)
        self._began = time.monotonic()
        self._time_allowed = max(1e-9, self.task.deadline - self._began)
        self._next_report = -np.inf
        self._unreported = False

    @property
    def spent(self) -> float:
        """The share of the time, or of the iterations, that is used up. At 1 the run is over."""
        if self.task.cancelled():
            return 1.0
        by_count = self.iterations / self._cap if self._cap else 1.0
        if self.task.iterations is not None:
            return by_count
        by_clock = (time.monotonic() - self._began) / self._time_allowed
        return max(by_count, by_clock)

    @property
    def expected_iterations(self) -> float:
        """How many are still to come, at the speed of the last round."""
        left = self._cap - self.iterations
        return left if self.task.iterations is not None else min(left, self._speed * self.task.seconds_left)

    @property
    def left_out(self) -> int:
        """How many members the best solution does not serve."""
        return int(sum(self.best_score[: self.instance.levels]))

    def start_from(self, nodes: Array) -> None:
        for annealer in self.annealers:
            annealer.assign(nodes, self.encoding.members)

    def set_urgency(self, urgency: Array) -> None:
        """Set the cost of leaving a stop out: one for all, or one for each node."""
        for annealer in self.annealers:
            annealer.scratch.urgency[:] = urgency

    def fill(self, settings: RoundSettings) -> None:
        """Offer every pooled stop a place: by priority, and within that in each annealer's own random sequence."""
        for annealer in self.annealers:
            members = self._random.permutation(self.encoding.members)
            levels = self.instance.sites["level"][members]
            annealer.assign(annealer.solution.nodes, members[np.argsort(-levels, kind="stable")])
        filling = Round(iterations=0, halt=self._halt, fill=True)
        list(self._threads.map(lambda annealer: annealer.anneal(settings, filling), self.annealers))
        self._keep_best_of(self.annealers)

    def round_apart(self, settings: RoundSettings) -> None:
        """Run a round in which each annealer works on its own copy of the whole."""
        self._round(self.annealers, settings)
        self._keep_best_of(self.annealers)

    def round_in_regions(self, settings: RoundSettings, nodes: Array, count: int) -> Array:
        """Run a round in which `count` annealers share out one solution, and return it put together again."""
        annealers = self.annealers[:count]
        members = self.encoding.members
        regions = draw_regions(self.encoding, nodes, count, self._random)
        for region, annealer in enumerate(annealers):
            annealer.assign(nodes, members[regions.of_node[members] == region], locked=regions.of_route != region)
        self._round(annealers, settings)

        merged = nodes.copy()
        merged_best = nodes.copy()
        for region, annealer in enumerate(annealers):
            own = regions.of_node == region
            merged[own] = annealer.solution.nodes[own]
            merged_best[own] = annealer.best.nodes[own]
        if all(annealer.has_best for annealer in annealers):
            self._scorer.assign(merged_best, members)
            self._scorer.anneal(settings, Round(iterations=0, halt=self._halt))
            self._keep_best_of([self._scorer])
        return merged

    def _round(self, annealers: list[Annealer], settings: RoundSettings) -> None:
        counting = self.task.iterations is not None
        began = time.perf_counter()
        each = self._cap // tuning.FEWEST_ROUNDS // len(annealers)
        if counting:
            each = min(each, tuning.ROUND_ITERATIONS)
        this_round = Round(iterations=max(1, each), halt=self._halt)
        running = [self._threads.submit(annealer.anneal, settings, this_round) for annealer in annealers]
        if not counting:
            seconds = max(tuning.SHORTEST_ROUND_SECONDS, self._time_allowed / tuning.FEWEST_ROUNDS)
            wait(running, timeout=min(tuning.LONGEST_ROUND_SECONDS, seconds))
            self._halt[0] = True
        done = sum(max(1, future.result()) for future in running)
        self.iterations += done
        self._speed = done / (time.perf_counter() - began)
        self._halt[0] = False

    def _keep_best_of(self, annealers: list[Annealer]) -> None:
        leader = min(annealers, key=lambda annealer: annealer.best_score)
        if leader.best_score < self.best_score:
            self.best_nodes = leader.best.nodes.copy()
            self.best_score = leader.best_score
            self._unreported = True
        self._report_if_due()

    def _report_if_due(self) -> None:
        began = time.monotonic()
        if self.task.report and self._unreported and began >= self._next_report:
            self.task.report(self.encoding.orders_of(self.best_nodes))
            ended = time.monotonic()
            self._next_report = ended + max(tuning.REPORT_SECONDS, tuning.SEARCHING_PER_REPORTING * (ended - began))
            self._unreported = False
