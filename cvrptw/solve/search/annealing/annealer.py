"""One thread's arrays, and the call into the compiled loop."""

import numpy as np

from cvrptw.solve.search.annealing.anneal import anneal
from cvrptw.solve.search.annealing.overload import FORBIDDEN
from cvrptw.solve.search.arrays import Array, Round, RoundSettings, Scored, new_score, new_scratch, new_solution
from cvrptw.solve.search.encoding.day import Encoding


class Annealer:
    """One thread's solution, and the best that it met in its last round."""

    def __init__(self, encoding: Encoding, seed: int) -> None:
        self.instance = encoding.instance
        self.solution = new_solution(self.instance, encoding.empty_nodes)
        self.kept = new_solution(self.instance, encoding.empty_nodes)
        self.scratch = new_scratch(self.instance, seed)
        self.best = Scored(nodes=encoding.empty_nodes.copy(), score=new_score(self.instance))
        self.overload_price = FORBIDDEN

    def assign(self, nodes: Array, members: Array, locked: Array = False) -> None:
        """Take a copy of `nodes`, in which only `members` may be moved and the `locked` routes stay as they are."""
        self.solution.nodes[:] = nodes
        self.solution.routes["locked"] = locked
        self.scratch.members[: len(members)] = members
        self.scratch.tally["members"] = len(members)

    def anneal(self, settings: RoundSettings, this_round: Round) -> int:
        """Run one round, and return the number of iterations done."""
        self.best.score[:] = np.inf
        settings = settings._replace(overload_price=self.overload_price.now)
        done = anneal(self.instance, self.solution, self.kept, self.scratch, settings, self.best, this_round)
        if done:
            self.overload_price = self.overload_price.steered(self.scratch.tally["within_capacity"][0] / done)
        return done

    @property
    def best_score(self) -> tuple[float, ...]:
        return tuple(self.best.score.tolist())

    @property
    def has_best(self) -> bool:
        """False if every solution of its last round was overloaded."""
        return bool(self.best.score[0] < np.inf)

    @property
    def pooled(self) -> int:
        return int(self.scratch.tally["pooled"][0])

    @property
    def standing(self) -> tuple[int, float]:
        """The stops left out of the current solution, then its cost. Smaller is better."""
        return self.pooled, float(self.solution.routes["cost"].sum())
