"""Rational functions, sums and bare matrices as Python expressions, as TeX and as figures."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING

from berele.notation.figures import FigureData, text

if TYPE_CHECKING:
    from berele.quantum.matrices import Matrix

SHOWN = 20  # the most rows or columns that are printed or drawn in full


def as_python(numerator: Mapping[int, int], denominator: Mapping[int, int]) -> str:
    above, below = (_polynomial(side, "q**{}", "*") for side in (numerator, denominator))
    if below == "1":
        return above
    return f"{bracketed(above)}/{bracketed(below)}"


def as_tex(numerator: Mapping[int, int], denominator: Mapping[int, int]) -> str:
    above, below = (_polynomial(side, "q^{{{}}}", "") for side in (numerator, denominator))
    return above if below == "1" else rf"\frac{{{above}}}{{{below}}}"


def bracketed(expression: str) -> str:
    return f"({expression})" if " " in expression else expression


def signed_sum(terms: Iterable[tuple[str, str]], times: str) -> str:
    """Join (coefficient, factor) pairs, leaving out the units; an empty factor is 1."""
    units = {"1": "", "-1": "-"}
    products = (
        units.get(coefficient, bracketed(coefficient) + times) + factor if factor else coefficient
        for coefficient, factor in terms
    )
    return " + ".join(products).replace("+ -", "- ") or "0"


def _polynomial(terms: Mapping[int, int], power: str, times: str) -> str:
    short = {0: "", 1: "q"}
    descending = sorted(terms.items(), reverse=True)
    return signed_sum(((str(c), short.get(k, power.format(k))) for k, c in descending), times)


def matrix_repr(matrix: Matrix) -> str:
    height, width = matrix.shape
    if max(height, width) > SHOWN:
        return f"<{height} × {width} matrix, {len([*matrix.entries()])} nonzero entries>"
    return f"Matrix({[[matrix[i, j] for j in range(width)] for i in range(height)]})"


def matrix_figure(matrix: Matrix) -> FigureData:
    if max(matrix.shape) > SHOWN:
        return text(repr(matrix))
    rows, columns = ([text(str(i)) for i in range(size)] for size in matrix.shape)
    return table(matrix, rows, columns)


def table(matrix: Matrix, rows: Iterable[FigureData], columns: Iterable[FigureData]) -> FigureData:
    """A picture of a matrix under the given heads."""
    height, width = matrix.shape
    cells = [
        [x._figure_() if (x := matrix[i, j]) else None for j in range(width)] for i in range(height)
    ]
    return {"type": "table", "rows": [*rows], "columns": [*columns], "cells": cells}
