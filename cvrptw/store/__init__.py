"""Saved days and their plans, in SQLite."""

from cvrptw.store.database import DamagedStoreError, StoreError
from cvrptw.store.days import ConflictError, Store
from cvrptw.store.records import PlanKind, SavedDay, SavedPlan, SolveSettings, Upload

__all__ = [
    "ConflictError",
    "DamagedStoreError",
    "PlanKind",
    "SavedDay",
    "SavedPlan",
    "SolveSettings",
    "Store",
    "StoreError",
    "Upload",
]
