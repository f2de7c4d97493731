"""Computes a term on real tableaux, from the very definitions that Z3 is given.

This is a test, and no part of any proof. It shows that a lemma's premises can be met, and it would
expose a lemma that is false. A "for all" and an equality of tables are tried on a finite window.
"""

import operator
from bisect import bisect_right
from collections.abc import Callable, Iterator, Mapping
from functools import cache
from itertools import product
from typing import Any, TypeAlias

from berele import Tableau
from berele.engine.every_rank.core import E, Function, Term, Value, literal, term
from berele.engine.every_rank.proving import function_of

Counts: TypeAlias = Callable[[int, int], int]
Assignment: TypeAlias = Mapping[Term, Any]
Program: TypeAlias = Callable[[Assignment], Any]

WINDOW = range(-1, 12)
ARITHMETIC: dict[str, Callable[[Any, Any], Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "div": operator.floordiv,
    "<": operator.lt,
    "<=": operator.le,
    "=": operator.eq,
    "distinct": operator.ne,
}


def counts(T: Tableau) -> Counts:
    """The pattern of a semistandard tableau without holes, as a function of any integers (y, r)."""
    rows = [[entry or 0 for entry in row] for row in T]
    return lambda y, r: bisect_right(rows[r - 1], y) if 1 <= r <= len(rows) else 0


class Evaluator:
    """Turns terms into Python functions, and remembers the values of the defined functions."""

    def __init__(self, window: range = WINDOW) -> None:
        self._window = window
        self._programs: dict[Term, Program] = {}
        self._functions: dict[Function, Callable[..., Any]] = {}

    def value(self, t: Value, assignment: Assignment) -> Any:
        """The value of a term. That of a table is a function of (y, r)."""
        return self._program(term(t))(assignment)

    def _program(self, t: Term) -> Program:
        if t not in self._programs:
            self._programs[t] = self._compile(t)
        return self._programs[t]

    def _compile(self, t: Term) -> Program:
        parts = [self._program(argument) for argument in t.arguments]
        if isinstance(f := t.head, Function):
            if f.kind == "variable":
                return lambda at: at[t]
            if f is E:
                table, y, r = parts
                return lambda at: table(at)(y(at), r(at))
            if f not in self._functions:
                self._functions[f] = cache(lambda *arguments: self._apply(f, arguments))
            function = self._functions[f]
            return lambda at: function(*[part(at) for part in parts])
        match f, *parts:
            case [_]:
                constant = f == "true" if t.sort == "Bool" else literal(t)
                return lambda at: constant
            case "and", *_:
                return lambda at: all(part(at) for part in parts)
            case "or", *_:
                return lambda at: any(part(at) for part in parts)
            case "not", _:
                return lambda at: not parts[0](at)
            case "=>", _, _:
                return lambda at: not parts[0](at) or parts[1](at)
            case "ite", _, _, _:
                return lambda at: parts[1](at) if parts[0](at) else parts[2](at)
        (left, right), operation = parts, ARITHMETIC[f]
        if t.arguments[0].sort == "Table":
            return lambda at: operation(self._contents(left(at)), self._contents(right(at)))
        return lambda at: operation(left(at), right(at))

    def _contents(self, table: Counts) -> list[int]:
        return [table(y, r) for y, r in product(self._window, repeat=2)]

    def _apply(self, f: Function, arguments: tuple[Any, ...]) -> Any:
        assert f.body is not None, f"{f.name} has no definition"
        given, body = dict(zip(f.parameters, arguments, strict=True)), self._program(f.body)
        if f.kind == "recursion":
            return body(given)
        if f.kind == "table":
            y, r = f.bound
            return cache(lambda level, row: body({**given, y: level, r: row}))
        if f.kind == "for all":
            return next(self._counterexamples(f, given), None) is None
        return next(self._counterexamples(function_of(f.body), given), {}).get(f.bound[0], 0)

    def _counterexamples(self, predicate: Function, given: Assignment) -> Iterator[Assignment]:
        if any(v.sort != "Int" for v in predicate.bound):
            raise ValueError(f"{predicate.name} cannot be computed: it binds more than integers")
        assert predicate.body is not None
        body = self._program(predicate.body)
        for values in product(self._window, repeat=len(predicate.bound)):
            if not body(at := {**given, **dict(zip(predicate.bound, values, strict=True))}):
                yield at
