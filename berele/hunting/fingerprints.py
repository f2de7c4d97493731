"""Digests that tell whether a claim or the library has changed."""

import ast
import hashlib
import json
import re
from collections.abc import Collection, Iterable
from functools import cache
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent.parent
# These have no say in what the cases are, or in whether a claim is true of them.
_BYSTANDERS = {"cli", "report", "_spec"}


def digest(data: object) -> str:
    """Of anything that JSON can hold."""
    return hashlib.sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()


def file_fingerprint(path: Path) -> str:
    return hashlib.sha256(path.read_bytes().replace(b"\r\n", b"\n")).hexdigest()


def claim_fingerprints(cells: Iterable[str], claims: Collection[str]) -> dict[str, str]:
    """For each claim, of all the code but the other claims that nothing in it names."""
    # Parsing drops the comments and the layout.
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


def package_fingerprint(package: Path = _PACKAGE) -> str:
    files = {path.relative_to(package): path for path in package.rglob("*.py")}
    return digest(
        {
            name.as_posix(): file_fingerprint(path)
            for name, path in files.items()
            if name.parts[0] not in _BYSTANDERS
        }
    )


@cache
def library_fingerprint() -> str:
    """Of the library as this process first saw it."""
    return package_fingerprint()
