"""The size past which a module is refused before any work is done, and how to move it."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from math import isqrt, log10, prod

from berele import Partition, gl_dimension
from berele.combinatorics.errors import BereleError
from berele.combinatorics.validation import as_integer

DEFAULT_LIMIT = 10_000
_limit = ContextVar("dimension limit", default=DEFAULT_LIMIT)

# With more letters and more boxes than this, even the dimension is slow to compute.
_COUNTABLE = 200


class TooLargeError(BereleError):
    """A module is past the dimension limit."""


@contextmanager
def dimension_limit(limit: int) -> Iterator[None]:
    """Allow modules up to this dimension inside a `with` block.

    The number of letters, of boxes and of tensor factors may each reach its square root: a module
    of small dimension can still have many generators, or entries of high degree.
    """
    token = _limit.set(as_integer(limit, "the dimension limit", 1))
    try:
        yield
    finally:
        _limit.reset(token)


def require_buildable(shape: Partition, n: int) -> None:
    """Refuse V(shape) if it is too large."""
    parts = ",".join(map(_number, shape[:8])) + (",…" if len(shape) > 8 else "")
    name = f"V({parts}) at n = {_number(n)}"
    if min(2 * n, shape.size) <= _COUNTABLE:
        dimension = (gl_dimension if 2 * n <= _COUNTABLE else _by_hooks)(shape, 2 * n)
        require_dimension(name, dimension)
        name += f", of dimension {dimension},"
    require_small(name, letters=2 * n, boxes=shape.size)


def _by_hooks(shape: Partition, letters: int) -> int:
    """The hook-content formula, which stays quick however many letters there are."""
    heights = shape.conjugate()
    hooks = prod(shape.part(i) - j + heights.part(j) - i + 1 for i, j in shape.cells())
    return prod(letters + j - i for i, j in shape.cells()) // hooks


def require_dimension(name: str, dimension: int) -> None:
    if dimension > _limit.get():
        raise _refusal(f"{name} has dimension {_number(dimension)}", _limit.get(), dimension)


def require_small(name: str, **counts: int) -> None:
    most = isqrt(_limit.get())
    for things, count in counts.items():
        if count > most:
            raise _refusal(f"{name} has {_number(count)} {things}", most, count**2)


def _refusal(finding: str, most: int, needed: int) -> TooLargeError:
    N = needed if needed < 10**12 else "N"
    return TooLargeError(
        f"{finding}, past the limit of {most}. To raise the limit, pass --max-dimension {N} to"
        f" `berele module`, or work inside `with berele.quantum.dimension_limit({N}):`"
    )


def _number(value: int) -> str:
    return str(value) if value < 10**40 else f"about 10^{round(log10(value))}"
