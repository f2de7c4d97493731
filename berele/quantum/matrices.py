"""Immutable sparse matrices over ℚ(q). A vector is a dict of its nonzero coordinates, from 0."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TypeAlias, final

from berele.notation.figures import FigureData
from berele.quantum import printing, validation
from berele.quantum.field import ONE, ZERO, Scalar, ScalarLike, add_product, multiply

Vector: TypeAlias = dict[int, Scalar]


def combination(coefficients: Vector, vectors: Sequence[Vector] | Mapping[int, Vector]) -> Vector:
    """The sum of coefficients[i] * vectors[i]."""
    total: Vector = {}
    for i, c in coefficients.items():
        for j, x in vectors[i].items():
            if j in total:
                total[j] = add_product(total[j], c, x)
            else:  # many entries are 1, and even to look a product up takes time
                total[j] = x if c is ONE else c if x is ONE else multiply(c, x)
    return {j: x for j, x in total.items() if x is not ZERO}


def plus_multiple(u: Vector, c: Scalar, v: Vector) -> Vector:
    """u + c * v."""
    total = u | {j: add_product(u.get(j, ZERO), c, x) for j, x in v.items()}
    return {j: x for j, x in total.items() if x is not ZERO}


@final
class Matrix:
    """A matrix over ℚ(q), with + - @, multiplication by scalars, == and m[row, column].

    >>> from berele.quantum import q
    >>> m = Matrix([[1, q], [0, 1]])
    >>> (m @ m)[0, 1]
    2*q
    """

    __slots__ = ("_rows", "_width")

    def __init__(self, rows: Iterable[Iterable[ScalarLike]]) -> None:
        dense = [[Scalar(x) for x in row] for row in rows]
        self._rows = tuple({j: x for j, x in enumerate(row) if x} for row in dense)
        self._width = validation.common_width(map(len, dense))

    @staticmethod
    def identity(size: int) -> Matrix:
        """The identity matrix with so many rows."""
        return diagonal([ONE] * size)

    @staticmethod
    def stack(matrices: Iterable[Matrix]) -> Matrix:
        """Matrices of equal width, each below the last."""
        blocks = list(matrices)
        width = validation.common_width(m._width for m in blocks)
        return sparse((row for m in blocks for row in m._rows), width)

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and of columns."""
        return len(self._rows), self._width

    def __getitem__(self, position: tuple[int, int]) -> Scalar:
        i, j = position
        return self._rows[i].get(range(self._width)[j], ZERO)

    def row(self, i: int) -> Vector:
        """The nonzero entries of row i, by column. Both count from 0."""
        return dict(self._rows[i])

    def entries(self) -> Iterator[tuple[int, int, Scalar]]:
        """The nonzero entries as (row, column, value), row by row."""
        return ((i, j, row[j]) for i, row in enumerate(self._rows) for j in sorted(row))

    def transpose(self) -> Matrix:
        """The matrix whose rows are the columns of this one."""
        columns: list[Vector] = [{} for _ in range(self._width)]
        for i, row in enumerate(self._rows):
            for j, x in row.items():
                columns[j][i] = x
        return sparse(columns, len(self._rows))

    def tensor(self, other: Matrix) -> Matrix:
        """The Kronecker product."""
        width = other._width
        rows = (
            {i * width + j: multiply(x, y) for i, x in left.items() for j, y in right.items()}
            for left in self._rows
            for right in other._rows
        )
        return sparse(rows, self._width * width)

    def at(self, value: int) -> Matrix:
        """The constant matrix got by putting q = value."""
        rows = ({j: Scalar(y) for j, x in row.items() if (y := x.at(value))} for row in self._rows)
        return sparse(rows, self._width)

    def combine_rows(self, coefficients: Vector) -> Vector:
        """The product of a row vector and this matrix."""
        return combination(coefficients, self._rows)

    def intertwines(self, X: Matrix, Y: Matrix) -> bool:
        """Whether self @ X == Y @ self. For diagonal X and Y that needs no arithmetic."""
        height, width = self.shape
        if not (X._is_diagonal(width) and Y._is_diagonal(height)):
            return self @ X == Y @ self
        x, y = ([row.get(i, ZERO) for i, row in enumerate(Z._rows)] for Z in (X, Y))
        return all([x[j] for j in row] == [y[i]] * len(row) for i, row in enumerate(self._rows))

    def _is_diagonal(self, size: int) -> bool:
        return self.shape == (size, size) and all(r.keys() <= {i} for i, r in enumerate(self._rows))

    def __matmul__(self, other: Matrix) -> Matrix:
        if not isinstance(other, Matrix):
            return NotImplemented
        validation.require_multipliable(self.shape, other.shape)
        return sparse((combination(row, other._rows) for row in self._rows), other._width)

    def __add__(self, other: Matrix) -> Matrix:
        if not isinstance(other, Matrix):
            return NotImplemented
        validation.require_shape(other.shape, self.shape)
        pairs = zip(self._rows, other._rows, strict=True)
        return sparse(
            (plus_multiple(u, ONE, v) if u and v else u or v for u, v in pairs), self._width
        )

    def __sub__(self, other: Matrix) -> Matrix:
        return self + -other

    def __neg__(self) -> Matrix:
        return -1 * self

    def __mul__(self, c: ScalarLike) -> Matrix:
        return self if c == ONE else self.tensor(Matrix([[c]]))

    __rmul__ = __mul__

    def __bool__(self) -> bool:
        return any(self._rows)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Matrix) and (self._width, self._rows) == (
            other._width,
            other._rows,
        )

    def __hash__(self) -> int:
        return hash((self.shape, *self.entries()))

    def __repr__(self) -> str:
        return printing.matrix_repr(self)

    def _figure_(self) -> FigureData:
        return printing.matrix_figure(self)


def sparse(rows: Iterable[Vector], width: int) -> Matrix:
    """The matrix with these rows, which hold no zero and must not change afterwards."""
    matrix = object.__new__(Matrix)
    matrix._rows, matrix._width = tuple(rows), width
    return matrix


def diagonal(entries: Sequence[Scalar]) -> Matrix:
    return sparse(({i: x} for i, x in enumerate(entries)), len(entries))


def selection(positions: Iterable[int], width: int) -> Matrix:
    """The matrix that picks these coordinates out of a column vector."""
    return sparse(({j: ONE} for j in positions), width)


def block_diagonal(blocks: Iterable[Matrix]) -> Matrix:
    rows: list[Vector] = []
    offset = 0
    for block in blocks:
        rows += ({offset + j: x for j, x in row.items()} for row in block._rows)
        offset += block._width
    return sparse(rows, offset)
