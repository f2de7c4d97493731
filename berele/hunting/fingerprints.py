"""Digests that tell whether a claim or the library has changed."""

import hashlib
import json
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
