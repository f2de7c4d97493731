"""Lazy depth-first enumeration, with no recursion to run out of."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

Link = TypeVar("Link")


def chains(
    length: int, extensions: Callable[[tuple[Link, ...]], Iterable[Link]]
) -> Iterator[tuple[Link, ...]]:
    """All tuples of this length in which each item is among the extensions of those before it."""
    if length == 0:
        yield ()
        return
    stack: list[tuple[tuple[Link, ...], Iterator[Link]]] = [((), iter(extensions(())))]
    while stack:
        prefix, links = stack[-1]
        for link in links:
            chain = (*prefix, link)
            if len(stack) == length:
                yield chain
            else:
                stack.append((chain, iter(extensions(chain))))
                break
        else:
            stack.pop()
