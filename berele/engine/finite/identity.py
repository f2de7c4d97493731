"""Tells when a case is certainly one that has been run.

Neither `==` nor `repr` can: 1 == True, and an object may hide a field from both. So plain data is
compared part by part, with its types, and any other object is the same only as itself.
"""

from collections.abc import Hashable
from dataclasses import fields
from fractions import Fraction
from functools import cache
from typing import Any

from berele.engine.finite.space import Values

_EXACT = frozenset({int, bool, str, bytes, Fraction, type(None)})
_INTEGERS = frozenset({int})
_LIBRARY = ("berele.combinatorics.", "berele.patterns.", "berele.related.")


@cache
def _is_exact(kind: type) -> bool:
    """Whether equal values of this type are the same in every respect."""
    return kind in _EXACT or (kind.__module__.startswith(_LIBRARY) and issubclass(kind, Hashable))


@cache
def _if_all_exact(*kinds: type) -> tuple[type, ...] | None:
    """The types, if all are exact. The key of such a case needs no look inside its values."""
    return kinds if all(map(_is_exact, kinds)) else None


class SeenCases:
    """The cases that have been run, so that none is run or counted twice."""

    def __init__(self) -> None:
        self._keys: dict[Hashable, None] = {}
        self._others: dict[int, object] = {}  # kept, so that nothing else gets their addresses

    @property
    def may_repeat(self) -> bool:
        """Whether two cases that were told apart may yet be equal."""
        return any(type(other).__eq__ is not object.__eq__ for other in self._others.values())

    def add(self, values: Values) -> bool:
        """Remember the case, and return whether it is new."""
        known, items = len(self._keys), tuple(values.values())
        try:
            kinds = _if_all_exact(*map(type, items))
            self._keys[(kinds, items) if kinds else tuple(map(self._key, items))] = None
        except (RecursionError, TypeError):
            return True
        return len(self._keys) > known

    def __len__(self) -> int:
        return len(self._keys)

    def keep_first(self, number: int) -> None:
        """Forget all but the first `number` cases."""
        while len(self._keys) > number:
            self._keys.popitem()

    def _key(self, value: Any) -> Hashable:
        kind: Any = type(value)
        if _is_exact(kind):
            return kind, value
        if kind in (tuple, list, set, frozenset):
            plain = _INTEGERS.issuperset(map(type, value))
            return kind, tuple(value if plain else map(self._key, value))
        if kind is dict:
            return kind, self._key(tuple(value.items()))
        if kind in (float, complex, range):
            return kind, repr(value)
        if isinstance(value, tuple) and not getattr(value, "__dict__", None):
            return kind, self._key(tuple.__getitem__(value, slice(None)))
        if getattr(getattr(kind, "__dataclass_params__", None), "frozen", False):
            own = [getattr(value, field.name, None) for field in fields(kind)]
            return kind, self._key([*own, *getattr(value, "__dict__", {}).items()])
        self._others[id(value)] = value
        return id(value)
