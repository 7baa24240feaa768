"""The records and the plans, in SQLite. Each kind of record has its module, and `Store` joins them."""

from cvrptw.store.database import DamagedStoreError, StoreError
from cvrptw.store.days import ConflictError
from cvrptw.store.plans import PlanKind, SavedPlan
from cvrptw.store.store import Store

__all__ = ["ConflictError", "DamagedStoreError", "PlanKind", "SavedPlan", "Store", "StoreError"]
