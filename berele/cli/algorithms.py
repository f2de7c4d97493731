"""`berele insert`, `rectify`, `lr`, `rs`, `rsk` and `dual-rsk`."""

from collections.abc import Callable
from functools import wraps
from typing import Any, NamedTuple, TypeAlias

import click

import berele
from berele import BereleError, Tableau, notation
from berele.cli.inputs import Source, source, sources
from berele.cli.outputs import FORMATS, Outcome, print_outcome
from berele.notation import Figure, parse_partition, parse_partitions, parse_tableau, parse_word

Arguments: TypeAlias = tuple[str, ...]

_VALUES = (
    "A value is spelled out, or is the name of a file, or is - for standard input, which is also "
    "read when there is no argument. A tableau is spelled '1 1 2 / 3 4' or '[[1,1,2],[3,4]]', "
    "with _ for a hole; a word is '3 1 2'; and '[]' is empty."
)


def _algorithm(metavar: str) -> Callable[[Callable[..., Outcome]], click.Command]:
    """A command that takes values as its arguments, and prints an outcome."""

    def command(compute: Callable[..., Outcome]) -> click.Command:
        @click.command(epilog=_VALUES)
        @click.argument("arguments", nargs=-1, metavar=metavar)
        @click.option("--steps", is_flag=True, help="Show and explain every step.")
        @click.option(
            "--format",
            "form",
            type=click.Choice(FORMATS),
            default="text",
            show_default=True,
            help="All but svg can be read back.",
        )
        @wraps(compute)
        def run(steps: bool, form: str, **options: Any) -> None:
            print_outcome(compute(**options), steps, form)

        return run

    return command


def _inverse_option(takes: str, gives: str) -> Callable[[Callable[..., Outcome]], Any]:
    return click.option("--inverse", is_flag=True, help=f"Take {takes}, and recover {gives}.")


_start_option = click.option(
    "--start", metavar="TABLEAU", help="Insert into this symplectic tableau, not the empty one."
)

# Each insertion with its inverse and its steps. The last two are the same map (Theorem 5.4.3).
_INSERTIONS = {
    "row": (berele.row_insert, berele.row_insert_inverse, notation.row_insertion_steps),
    "berele": (berele.berele_insert, berele.berele_insert_inverse, notation.berele_steps),
    "aii": (berele.aii_insert, berele.berele_insert_inverse, notation.aii_steps),
}


@_algorithm("[TABLEAU LETTER]")
@click.option(
    "--algorithm",
    type=click.Choice(list(_INSERTIONS)),
    default="berele",
    show_default=True,
    help="Schensted's row insertion, Berele's, or that of type AII.",
)
@_inverse_option("the result and the old shape", "the tableau and the letter")
def insert(arguments: Arguments, algorithm: str, inverse: bool) -> Outcome:
    """Insert a letter into a tableau.

    \b
    Examples:
      berele insert "1 2 / 3" 1 --steps
      berele insert "1 / 3" 2,1 --inverse
    """
    forward, backward, steps = _INSERTIONS[algorithm]
    if inverse:
        given = sources(arguments, ("S", "shape"))
        T, x = backward(given["S"].parsed(parse_tableau), given["shape"].parsed(parse_partition))
        return Outcome({"T": T, "x": x}, lambda: steps(T, x), inverse=True)
    given = sources(arguments, ("T", "x"))
    T, x = given["T"].parsed(parse_tableau), given["x"].parsed(_parse_letter)
    return Outcome({"S": forward(T, x)}, lambda: steps(T, x))


def _parse_letter(text: str) -> int:
    word = parse_word(text)
    if len(word) != 1:
        raise BereleError(f"one letter is needed, not {len(word)}; berele rs inserts a word")
    return word[0]


@_algorithm("[TABLEAU]")
@click.option("--reverse", is_flag=True, help="Slide the holes inwards, to leave a skew tableau.")
def rectify(arguments: Arguments, reverse: bool) -> Outcome:
    """Slide the holes out of a tableau.

    \b
    Examples:
      berele rectify "_ 2 / 1 3" --steps
      berele rectify "1 2 / 3 _" --reverse
    """
    T = sources(arguments, ("T",))["T"].parsed(parse_tableau)
    if reverse:
        steps = notation.reverse_rectification_steps
        return Outcome({"S": berele.reverse_rectify(T)}, lambda: steps(T))
    return Outcome({"S": berele.rectify(T)}, lambda: notation.rectification_steps(T))


@_algorithm("[TABLEAU | P Q]")
@_inverse_option("P and Q", "the tableau")
def lr(arguments: Arguments, inverse: bool) -> Outcome:
    """Apply the Littlewood-Richardson map of type AII.

    It takes a semistandard tableau to a symplectic tableau P and a recording tableau Q.

    \b
    Examples:
      berele lr "1 1 / 2"
      berele lr 1 "_ 1 / 1" --inverse
    """
    if inverse:
        given = sources(arguments, ("P", "Q"))
        P, Q = (given[name].parsed(parse_tableau) for name in "PQ")
        T = berele.littlewood_richardson_inverse(P, Q)
        results = {"T": T}
    else:
        T = sources(arguments, ("T",))["T"].parsed(parse_tableau)
        results = berele.littlewood_richardson(T)._asdict()
    return Outcome(results, lambda: notation.littlewood_richardson_steps(T), inverse)


@_algorithm("[WORD | P Q]")
@_start_option
@_inverse_option("P and Q", "the start and the word")
def rs(arguments: Arguments, start: str | None, inverse: bool) -> Outcome:
    """Apply Berele's RS correspondence to a word.

    It gives a symplectic tableau P and an oscillating tableau Q.

    \b
    Examples:
      berele rs "3 1 2"
      berele rs "3 1 2" | berele rs --inverse
    """
    maps = _Correspondence(berele.rs, berele.rs_inverse, notation.rs_steps, "word", parse_word)
    if inverse:
        return maps.backwards(arguments, start)
    if len(arguments) > 1:
        arguments = (" ".join(str(source(x, "word").parsed(_parse_letter)) for x in arguments),)
    return maps.forwards(arguments, start)


@_algorithm("[WORDS... | P Q]")
@_start_option
@_inverse_option("P and Q", "the start and the words")
def rsk(arguments: Arguments, start: str | None, inverse: bool) -> Outcome:
    """Apply RSK of type AII to weakly increasing words.

    It gives a symplectic tableau P and a column-strict oscillating tableau Q. Spell the words like
    the rows of a tableau, or give one to an argument.

    \b
    Examples:
      berele rsk "2 3 / 1 1"
      berele rsk "2 3" "1 1" | berele rsk --inverse
    """
    maps = _Correspondence(berele.rsk, berele.rsk_inverse, notation.rsk_steps)
    return maps.backwards(arguments, start) if inverse else maps.forwards(_words(arguments), start)


@_algorithm("[WORDS... | P Q]")
@_start_option
@_inverse_option("P and Q", "the start and the words")
def dual_rsk(arguments: Arguments, start: str | None, inverse: bool) -> Outcome:
    """Apply dual RSK of type AII to strictly decreasing words.

    It gives a symplectic tableau P and a row-strict oscillating tableau Q. Spell the words like
    the rows of a tableau, or give one to an argument.

    \b
    Examples:
      berele dual-rsk "3 2 / 4 1"
      berele dual-rsk "3 2" "4 1" | berele dual-rsk --inverse
    """
    maps = _Correspondence(berele.dual_rsk, berele.dual_rsk_inverse, notation.dual_rsk_steps)
    return maps.backwards(arguments, start) if inverse else maps.forwards(_words(arguments), start)


def _words(arguments: Arguments) -> Arguments:
    """Words that come one to an argument, as a single argument."""
    if len(arguments) <= 1:
        return arguments
    numbered = enumerate(arguments, 1)
    return (str([list(source(x, f"word {i}").parsed(parse_word)) for i, x in numbered]),)


class _Correspondence(NamedTuple):
    forward: Callable[..., berele.Pair[Tableau, Any]]
    backward: Callable[..., tuple[Tableau, Any]]
    steps: Callable[..., Figure]
    name: str = "words"
    parse: Callable[[str], object] = notation.parse_words

    def forwards(self, arguments: Arguments, start: str | None) -> Outcome:
        given = sources(arguments, (self.name,), optional=("start",))
        if start is not None:
            if "start" in given:
                raise click.UsageError("the start is given twice: in the input, and by --start")
            given["start"] = source(start, "--start")
        T = given.get("start", Source("start", "")).parsed(parse_tableau)
        letters = given[self.name].parsed(self.parse)
        return Outcome(self.forward(letters, T)._asdict(), lambda: self.steps(letters, T))

    def backwards(self, arguments: Arguments, start: str | None) -> Outcome:
        if start is not None:
            raise click.UsageError("--inverse recovers the start, so it takes no --start")
        given = sources(arguments, ("P", "Q"))
        P, Q = given["P"].parsed(parse_tableau), given["Q"].parsed(parse_partitions)
        T, letters = self.backward(P, Q)
        results = {"start": T, self.name: letters}
        return Outcome(results, lambda: self.steps(letters, T), inverse=True)
