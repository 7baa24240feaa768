import pytest

from cvrptw import solve
from cvrptw.model import InternalError
from cvrptw.solve.exact_model import ExactModel
from tests.days import day_of, stop


def test_a_model_that_cp_sat_refuses_is_a_fault_and_not_a_lack_of_proof(monkeypatch):
    monkeypatch.setattr(ExactModel, "hint", lambda self, orders: self.model.new_int_var(1, 0, "empty"))
    with pytest.raises(InternalError, match="OR-Tools refuses"):
        solve(day_of(stop("A"), stop("B")), engine="exact", time_limit=5)
