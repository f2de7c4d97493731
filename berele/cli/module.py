"""`berele module`: print V(λ) or V^ı(ν) with its basis, generators and form."""

import json
from collections.abc import Iterator

import click

from berele.cli.printing import echo
from berele.combinatorics.errors import BereleError
from berele.notation import parse_partition
from berele.quantum import B, E, F, Matrix, Module, V, Vi, dimension_limit
from berele.quantum.limits import DEFAULT_LIMIT
from berele.quantum.printing import signed_sum


@click.command()
@click.option("--n", type=click.IntRange(min=1), required=True, help="The rank: letters are 1..2n.")
@click.option("--shape", required=True, help="The highest weight, such as 3,2,1.")
@click.option("--coideal", is_flag=True, help="Print the simple module of U^ı, not that of U.")
@click.option("--json", "as_json", is_flag=True, help="Print JSON.")
@click.option(
    "--max-dimension",
    type=click.IntRange(min=1),
    default=DEFAULT_LIMIT,
    show_default=True,
    help="Refuse a module of larger dimension.",
)
def module(n: int, shape: str, coideal: bool, as_json: bool, max_dimension: int) -> None:
    """Print a simple module of quantum gl(2n) in its canonical basis.

    The output lists the basis, the matrices of the E_i, F_i and B_2i, and the bilinear form.
    """
    try:
        with dimension_limit(max_dimension):
            M = (Vi if coideal else V)(parse_partition(shape), n)
    except BereleError as error:
        raise click.UsageError(str(error)) from error
    echo(_as_json(M) if as_json else "\n".join(_as_lines(M)))


def _generators(M: Module) -> dict[str, Matrix]:
    indices = range(1, 2 * M.n, 2 if M.algebra.is_coideal else 1)
    families = (("E", E, indices), ("F", F, indices), ("B", B, range(2, 2 * M.n, 2)))
    return {f"{name}{i}": M.act(x(i)) for name, x, members in families for i in members}


def _as_json(M: Module) -> str:
    def entries(matrix: Matrix) -> list[tuple[int, int, str]]:
        return [(i, j, repr(x)) for i, j, x in matrix.entries()]

    generators = {name: entries(matrix) for name, matrix in _generators(M).items()}
    basis = [T.rows for T in M.basis]
    return json.dumps({"basis": basis, "generators": generators, "gram": entries(M.gram)})


def _as_lines(M: Module) -> Iterator[str]:
    name = "V^ı" if M.algebra.is_coideal else "V"
    parts = ",".join(map(str, M.basis[0].shape)) or "∅"
    yield f"{name}({parts}) at n = {M.n}, of dimension {M.dimension}"
    yield "\nBasis"
    for j, T in enumerate(M.basis):
        yield f"  b{j} = " + (" / ".join(" ".join(map(str, row)) for row in T.rows) or "∅")
    yield "\nGenerators (images not listed are 0)"
    for generator, matrix in _generators(M).items():
        images = matrix.transpose()
        for j in range(M.dimension):
            if terms := [(repr(x), f"b{i}") for i, x in images.row(j).items()]:
                yield f"  {generator} b{j} = {signed_sum(terms, ' ')}"
    yield "\nForm (symmetric; products not listed are 0)"
    yield from (f"  (b{i}, b{j}) = {x}" for i, j, x in M.gram.entries() if i <= j)
