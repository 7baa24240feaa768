"""Saved days and their plans, in SQLite."""

from cvrptw.store.database import StoreError
from cvrptw.store.days import ConflictError, Store
from cvrptw.store.records import PlanKind, SavedDay, SavedPlan, SolveSettings, Upload

__all__ = ["ConflictError", "PlanKind", "SavedDay", "SavedPlan", "SolveSettings", "Store", "StoreError", "Upload"]
