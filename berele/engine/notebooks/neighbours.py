"""Lets a notebook find the files, modules and notebooks beside it, as it would in Jupyter."""

import ast
import os
import sys
from collections.abc import Container, Iterable
from contextlib import AbstractContextManager
from os import PathLike
from pathlib import Path

from berele.engine.notebooks.locations import spec_folder, starting_folder, working_in
from berele.engine.notebooks.reading import SUFFIXES

# These belong to the process, as `sys.path` and the modules of its notebooks do.
_folders: list[str] = []  # of the notebooks that it has run, the latest first
_working_folders: dict[Path, Path] = {}  # for each of those notebooks


def choose_working_folder(notebook: Path, nodes: Iterable[ast.AST]) -> None:
    """Decide where `beside` runs a notebook, from the paths among the syntax nodes of its code.

    That is its own folder, unless more of those paths exist from the folder where the run began.
    """
    own, start = notebook.parent, starting_folder()
    constants = (node.value for node in nodes if isinstance(node, ast.Constant))
    # A notebook's name decides nothing, since `load` looks in both folders.
    names = {x for x in constants if isinstance(x, str) and not x.endswith(SUFFIXES)}
    near, far = ({x for x in names if os.path.exists(os.path.join(at, x))} for at in (own, start))
    _working_folders[notebook] = start if near < far else own


def beside(notebook: Path) -> AbstractContextManager[None]:
    """A context in which relative paths and imports start from the notebook's folder."""
    if _folders[:1] != [str(notebook.parent)]:
        _import_from(notebook.parent)
    return working_in(_working_folders.get(notebook, notebook.parent))


def _import_from(folder: Path) -> None:
    """Put the folder on `sys.path`, ahead of other notebooks' folders.

    Their modules of the same names are dropped, since each folder may have its own `helpers.py`.
    """
    own = {path.stem for path in folder.glob("*")} - {"berele"}
    for name in list(sys.modules):
        top = name.partition(".")[0]
        if top in own and (file := getattr(sys.modules.get(name), "__file__", None)):
            places = {Path(file).with_suffix(""), *Path(file).parents}
            homes = {str(place.parent) for place in places if place.name == top}
            if (homes - {str(folder)}).intersection(_folders):
                del sys.modules[name]
    others = [index for index, entry in enumerate(sys.path) if entry in _folders]
    if others or str(folder) not in sys.path:
        sys.path.insert(min(others, default=len(sys.path)), str(folder))
        sys.path[:] = dict.fromkeys(sys.path)
    _folders[:] = dict.fromkeys([str(folder), *_folders])


def find_notebook(
    name: str | PathLike[str], known: Container[Path], callers: tuple[Path, ...]
) -> Path:
    """The path that `load(name)` means. `known` are paths to accept though no file is there.

    It looks beside the last of the `callers`, then where the run began, then in the specification.
    """
    file = Path(name)
    places = [callers[-1].parent / file if callers else file, starting_folder() / file]
    if file.parts[:1] == ("spec",):
        places.append(spec_folder().joinpath(*file.parts[1:]))
    # Published results stood among the conjectures in the first release.
    places += [
        p.parent.with_name("related") / p.name for p in places if p.parent.name == "conjectures"
    ]
    # A chapter's letter moves on when another comes before it in its section.
    topic = file.name.split("-", 2)[-1]
    specs = [p.parent for p in places if p.parent.resolve() == spec_folder()]
    places += [p for spec in specs for p in spec.glob(f"{file.name[:3]}?-{topic}")]
    return next((p for p in map(Path.resolve, places) if p in known or p.exists()), file.resolve())
