"""Random semistandard fillings of a shape with holes, built from the inequalities themselves."""

from collections.abc import Collection, Sequence
from itertools import accumulate

from berele import Cell, Partition, Tableau
from berele.domains.choices import Choices


def random_filling(
    choices: Choices,
    shape: Partition,
    letters: int,
    *,
    holes: Collection[Cell] = (),
    least: Sequence[int] | None = None,
    ordered: bool = False,
) -> Tableau:
    """`least` bounds each row from below. A cell that no letter fits becomes a further hole."""
    most = _upper_bounds(shape, holes, letters, ordered)
    # A narrow spread gives the ties and the near-minimal rows where the algorithms branch.
    spread = choices.between(1, letters)
    above = [0] * shape.part(1)
    rows = []
    for i, bounds in enumerate(most):
        low = least[i] if least else 1
        # Among holes, rows that start at unrelated letters are what breaks the order.
        start = choices.between(low, letters) if holes and choices.below(2) else low
        wishes = sorted(choices.between(start, min(letters, start + spread)) for _ in bounds)
        row: list[int | None] = [None] * len(bounds)
        for j, high in enumerate(bounds):
            if high:
                row[j] = above[j] = low = max(low, above[j] + 1, min(wishes[j], high))
        if ordered:
            above = list(accumulate(above, max))
        rows.append(row)
    return Tableau(rows)


def _upper_bounds(
    shape: Partition, holes: Collection[Cell], letters: int, ordered: bool
) -> list[list[int]]:
    """The largest letter of each cell that leaves room for the later ones, or 0 for a hole."""
    below = [letters + 1] * shape.part(1)
    most = [[0] * part for part in shape]
    for i in reversed(range(len(shape))):
        right = letters
        for j in reversed(range(shape[i])):
            if (i + 1, j + 1) not in holes and below[j] > 1:
                most[i][j] = below[j] = right = min(right, below[j] - 1)
        if ordered:
            below = list(accumulate(reversed(below), min))[::-1]
    return most
