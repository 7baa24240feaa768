"""Three-way merging of records, by which two writers' changes both land and a change is undone."""

from collections.abc import Iterator
from dataclasses import dataclass, fields, replace
from typing import Any, TypeVar
from uuid import uuid4

Value = TypeVar("Value")
Cell = tuple[str, ...]
"""The field names and keys that lead to one value inside a record."""
_ABSENT: Any = object()


@dataclass(frozen=True)
class Record:
    """Merged field by field, as a dictionary is key by key. Any other value is one cell."""


def new_id() -> str:
    return uuid4().hex[:12]


def merged(base: Value, mine: Value, theirs: Value) -> Value:
    """Apply my changes to `base` on top of theirs. Where both changed one cell, mine wins."""
    return _merged(base, mine, theirs)  # type: ignore[no-any-return]


def _merged(base: Any, mine: Any, theirs: Any) -> Any:
    if theirs is base or mine is base:
        return mine if theirs is base else theirs
    if isinstance(mine, frozenset) and isinstance(base, frozenset) and isinstance(theirs, frozenset):
        return (theirs | (mine - base)) - (base - mine)
    old, my_parts, their_parts = _parts(base), _parts(mine), _parts(theirs)
    if old is None or my_parts is None or their_parts is None:
        return theirs if mine == base else mine
    has_my_order = list(their_parts) == list(old)
    keys = {**my_parts, **their_parts} if has_my_order else {**their_parts, **my_parts}
    values = {key: _merged(*(each.get(key, _ABSENT) for each in (old, my_parts, their_parts))) for key in keys}
    kept = {key: value for key, value in values.items() if value is not _ABSENT}
    return replace(mine, **kept) if isinstance(mine, Record) else kept


def changed_cells(before: object, after: object, within: Cell = ()) -> Iterator[Cell]:
    if before is after:
        return
    old, new = _parts(before), _parts(after)
    if old is not None and new is not None:
        for key in {**old, **new}:
            yield from changed_cells(old.get(key, _ABSENT), new.get(key, _ABSENT), (*within, key))
    elif before != after:
        yield within


def _parts(value: object) -> dict[str, Any] | None:
    if isinstance(value, Record):
        return {field.name: getattr(value, field.name) for field in fields(value)}
    return value if isinstance(value, dict) else None
