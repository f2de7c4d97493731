"""Digests that tell whether code, a file, the library or the installation has changed.

A hunt goes on from its checkpoint, and a check keeps its verdicts, only while these stay the same.
"""

import ast
import hashlib
import io
import json
import os
import pickle
import re
import sys
import time
from collections.abc import Collection, Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path
from types import CodeType, FunctionType
from typing import Any

from berele.engine.notebooks.reading import Notebook

PACKAGE = Path(__file__).resolve().parents[1]
# These folders have no say in what the cases are, or in whether a claim is true of them.
_NOT_THE_LIBRARY = {"cli", "report", "_spec"}
_LARGEST_HASHED = 2**28  # bytes; hashing a larger file would use up the time of a case
_PROCESS_START = time.time() - time.process_time()  # near enough, since start-up seldom waits


def digest(data: object) -> str:
    """The SHA-256 of any value that JSON can hold."""
    return hashlib.sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()


def file_fingerprint(path: Path) -> str:
    """The digest of a file's bytes, or for a huge file, of its size and times of change.

    The line endings of a Python module do not count.
    """
    status = path.stat()
    if status.st_size > _LARGEST_HASHED:
        return digest([status.st_size, status.st_mtime_ns, status.st_ctime_ns])
    content = path.read_bytes()
    if path.suffix == ".py":
        content = content.replace(b"\r\n", b"\n")
    return hashlib.sha256(content).hexdigest()


def code_fingerprint(notebook: Notebook) -> str:
    """The digest of all that runs when a notebook loads: its code cells and its `>>>` examples.

    Comments count, since mypy reads them. The rest of the prose, and the line numbers, do not.
    """
    code = [cell.code for cell in notebook.cells if cell.kind == "code"]
    examples = [
        line
        for cell in notebook.cells
        if cell.kind != "code" and ">>>" in cell.source
        for line in cell.source.split("\n")
        if ">>>" in line or "..." in line
    ]
    return digest([code, examples])


def claim_fingerprints(cells: Iterable[str], claims: Collection[str]) -> dict[str, str]:
    """For each named claim, the digest of the code in these cells that it may use.

    That is all the code except the other claims, and of those, any that this code names.
    Comments and layout do not count.
    """
    statements = [
        (node.name if isinstance(node, ast.FunctionDef) else None, ast.unparse(node))
        for cell in cells
        for node in ast.parse(cell).body
    ]

    def code_without(others: set[str]) -> str:
        code = "\n".join(text for name, text in statements if name not in others)
        named = {name for name in others if re.search(rf"(?<!\w){re.escape(name)}(?!\w)", code)}
        return code_without(others - named) if named else code

    return {claim: digest(code_without(set(claims) - {claim})) for claim in claims}


def _library_files(package: Path) -> dict[str, Path]:
    files = {path.relative_to(package): path for path in package.rglob("*.py")}
    return {
        name.as_posix(): path
        for name, path in files.items()
        if name.parts[0] not in _NOT_THE_LIBRARY and path.is_file()
    }


def package_fingerprint(package: Path = PACKAGE) -> str:
    """The digest of the library, the engine and the runner, as they are on the disk now."""
    return digest({name: file_fingerprint(path) for name, path in _library_files(package).items()})


@cache
def library_fingerprint() -> str:
    """The `package_fingerprint` at the first call in this process."""
    return package_fingerprint()


def library_has_changed() -> bool:
    """Whether the library on the disk may differ from the one that this process has imported."""
    times = [path.stat().st_ctime for path in _library_files(PACKAGE).values()]
    if any(_PROCESS_START < changed <= time.time() for changed in times):
        return True
    return package_fingerprint() != library_fingerprint()


def installation_fingerprint() -> str:
    """The digest of Python's version and options, and of the packages and modules on its path."""
    found: list[object] = [sys.version, sys.prefix, list(sys.flags), sys.warnoptions]
    for folder in (str(Path(entry).absolute()) for entry in sys.path):
        names = []
        with suppress(OSError):
            names = sorted(os.listdir(folder))
        for path in (os.path.join(folder, name) for name in names):
            if path.endswith((".dist-info", ".egg-info")):
                # The name has the version, and the time shows if that was installed again.
                found.append([path, os.stat(path).st_mtime_ns])
            elif path.endswith(".py") or os.path.exists(os.path.join(path, "__init__.py")):
                found.append(path)
    return digest(found)


class _ValuePickler(pickle.Pickler):
    """Pickles a function by its code and its closure, and a bare `object()` by its address."""

    def reducer_override(self, value: Any) -> Any:
        if isinstance(value, FunctionType):
            code, cells = value.__code__, [c.cell_contents for c in value.__closure__ or ()]
            constants = [c for c in code.co_consts if not isinstance(c, CodeType)]
            parts = code.co_qualname, code.co_code, code.co_names, constants, value.__defaults__
            return list, ([*parts, cells],)
        return (id, (id(value),)) if type(value) is object else NotImplemented


def values_fingerprint(values: Iterable[object]) -> str:
    """A digest that two processes share only if they have the same values, in the same order.

    It is taken from pickles, since a `repr` may hide a value's fields, or show its address.
    """
    pickles = io.BytesIO()
    for value in values:
        try:
            _ValuePickler(pickles).dump(value)
        except Exception:
            pickles.write(ascii(value).encode())
    return hashlib.sha256(pickles.getvalue()).hexdigest()
