"""How values show themselves. The drawing code loads only when something is drawn."""

from typing import Generic, NamedTuple, TypeVar

First = TypeVar("First")
Second = TypeVar("Second")


class Drawable:
    __slots__ = ()

    def __str__(self) -> str:
        from berele.notation import to_text

        return to_text(self)

    def to_latex(self) -> str:
        """LaTeX source for the `ytableau` package."""
        from berele.notation import to_latex

        return to_latex(self)

    def to_svg(self) -> str:
        """A standalone SVG picture."""
        from berele.notation import to_svg

        return to_svg(self)

    def _repr_svg_(self) -> str:
        return self.to_svg()


class _Pair(NamedTuple, Generic[First, Second]):
    P: First
    Q: Second


class Pair(Drawable, _Pair[First, Second]):
    """The output (P, Q) of a correspondence: a tuple that draws itself."""

    __slots__ = ()
