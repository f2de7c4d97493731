"""The list of the paper's statements and symbols, against which a gap shows as `unchecked`."""

import tomllib
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from berele import BereleError
from berele.checking.records import Symbol
from berele.checking.slips import message_of
from berele.notation import read_text

CATALOGUE = "contents.toml"
NOTATION = "notation.toml"


@dataclass(frozen=True)
class Entry:
    kind: str
    parts: list[str] = field(default_factory=list)
    cites: list[str] = field(default_factory=list)
    no_content: bool = False
    supports_errata: bool = False


@dataclass(frozen=True)
class Catalogue:
    entries: dict[str, Entry]
    symbols: list[Symbol]


def read_catalogue(spec: Path) -> Catalogue:
    path, notation = spec / CATALOGUE, spec / NOTATION
    try:
        entries = {id: Entry(**entry) for id, entry in _read(path)["statements"].items()}
        path = notation
        symbols = [_symbol(**s) for s in _read(path)["symbols"]] if path.exists() else []
    except (tomllib.TOMLDecodeError, KeyError, TypeError, AttributeError) as error:
        raise BereleError(f"{path} is malformed: {message_of(error)}") from None
    return Catalogue(entries, symbols)


def _read(path: Path) -> dict[str, Any]:
    return tomllib.loads(read_text(path))


def _symbol(tex: str, meaning: str, python: str, statement: str) -> Symbol:
    return {"tex": tex, "meaning": meaning, "python": python, "statement": statement}
