"""Where the library defines a name. Its source is read, never imported."""

import ast
import re
from collections.abc import Container, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

_ROOT = Path(__file__).parents[3]
_MATHEMATICS = ("combinatorics", "patterns", "quantum", "related")


@dataclass(eq=False)
class SourceFile:
    """A file of the package, with the names that it imports and defines."""

    name: str
    path: str
    source: str
    statements: list[ast.stmt]
    imports: dict[str, str]  # each imported name, with the dotted name that it stands for
    lines: dict[str, int] = field(default_factory=dict)  # of "rs", "Tableau", "Tableau.row_word"
    bases: dict[str, list[str]] = field(default_factory=dict)

    @property
    def url(self) -> str:
        """The address of the file's page."""
        return f"source-{self.name}.html"


def source_url(dotted: str, among: Container[str] | None = None) -> str | None:
    """The address of a name's definition. `among` restricts it to the modules of these names."""
    found = definition(dotted)
    if found is None or (among is not None and found[0].name not in among):
        return None
    return f"{found[0].url}#{found[1]}"


def symbol_url(python: str) -> str | None:
    """The address of a name of the index of notation, in which a class goes without its package."""
    names = (python, f"berele.{python}", *(f"berele.{p}.{python}" for p in _MATHEMATICS))
    return next(filter(None, map(source_url, names)), None)


def linked_modules(html: bytes) -> set[str]:
    """The names of the modules to whose source a page links."""
    return {name.decode() for name in set(re.findall(rb'<a href="source-([\w.]+)\.html#', html))}


def mathematics_modules() -> set[str]:
    """The names of the modules that hold the mathematics."""
    paths = (path for name in _MATHEMATICS for path in (_ROOT / "berele" / name).rglob("[!_]*.py"))
    return {".".join(path.relative_to(_ROOT).with_suffix("").parts) for path in paths}


def imported_names(statements: Iterable[ast.stmt]) -> dict[str, str]:
    """The names that these statements import from berele, each with its dotted name."""
    names = {}
    for node in statements:
        if isinstance(node, ast.If):
            names.update(imported_names(node.body))
        elif isinstance(node, ast.ImportFrom):
            names.update({a.asname or a.name: f"{node.module}.{a.name}" for a in node.names})
        elif isinstance(node, ast.Import):
            for alias in node.names:
                package = alias.name.partition(".")[0]
                names[alias.asname or package] = alias.name if alias.asname else package
    return {name: dotted for name, dotted in names.items() if dotted.split(".")[0] == "berele"}


@cache
def definition(dotted: str) -> tuple[SourceFile, str] | None:
    """The file that defines "berele.rs" or "berele.Tableau.row_word", and the name there."""
    parts = dotted.split(".")
    for cut in range(len(parts) - 1, 0, -1):
        if parts[0] != "berele" or (module := source_file(".".join(parts[:cut]))) is None:
            continue
        first, *rest = parts[cut:]
        if (name := ".".join(parts[cut:])) in module.lines:
            return module, name
        origins = [module.imports[first]] if first in module.imports else []
        origins += [f"{module.name}.{base}" for base in module.bases.get(first, ())]
        for origin in origins:
            if origin != f"{module.name}.{first}" and (
                found := definition(".".join([origin, *rest]))
            ):
                return found
        if first in module.lines:  # the package may import it under this very module's name
            return None
    return None


@cache
def source_file(name: str) -> SourceFile | None:
    """The file of the module with this dotted name, if there is one."""
    stem = name.replace(".", "/")
    # Compare names exactly: on some systems Tableau.py would find tableau.py.
    for path in (f"{stem}.py", f"{stem}/__init__.py") if name.islower() else ():
        if (_ROOT / path).is_file():
            source = (_ROOT / path).read_text(encoding="utf-8")
            tree = ast.parse(source)
            module = SourceFile(name, path, source, tree.body, imported_names(tree.body))
            _index(module, tree.body, "")
            return module
    return None


def _index(module: SourceFile, statements: list[ast.stmt], prefix: str) -> None:
    for node in statements:
        for name in _defined(node):
            module.lines[prefix + name] = node.lineno
        if isinstance(node, ast.ClassDef) and not prefix:
            module.bases[node.name] = [ast.unparse(base).partition("[")[0] for base in node.bases]
            _index(module, node.body, f"{node.name}.")


def _defined(node: ast.stmt) -> Iterator[str]:
    if isinstance(node, ast.FunctionDef | ast.ClassDef):
        yield node.name
    elif isinstance(node, ast.Assign | ast.AnnAssign):
        targets = node.targets if isinstance(node, ast.Assign) else [node.target]
        yield from (target.id for target in targets if isinstance(target, ast.Name))
