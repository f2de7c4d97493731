"""A backend for Hypothesis, which makes the random cases of domains cheaper.

A domain asks Hypothesis only for bytes. The usual backend draws them one by one, and then tries
variations of each example, which may give the same case again. This one draws them at once, and
each example afresh. Hypothesis still runs the examples, and shrinks and saves one that fails.
"""

from hypothesis.internal.conjecture.providers import AVAILABLE_PROVIDERS, HypothesisProvider

UNIFORM_BYTES = "berele"  # its name in Hypothesis's settings


class UniformBytesProvider(HypothesisProvider):
    """Draws bytes of a fixed length uniformly, and everything else as Hypothesis does."""

    def draw_bytes(self, min_size: int = 0, max_size: int = 10**10) -> bytes:
        if self._random and min_size == max_size:
            return self._random.randbytes(min_size)
        return super().draw_bytes(min_size, max_size)


AVAILABLE_PROVIDERS[UNIFORM_BYTES] = f"{__name__}.{UniformBytesProvider.__name__}"
