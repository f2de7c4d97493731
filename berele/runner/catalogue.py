"""The paper's statements, symbols and sources. A statement with no claim is `unchecked`."""

import tomllib
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import TypeVar

from berele import BereleError
from berele.engine.claims.errors import message_of
from berele.engine.records.schema import Reference, Symbol
from berele.notation import read_text
from berele.runner.bibliography import BIBLIOGRAPHY, read_references

CATALOGUE = "contents.toml"
NOTATION = "notation.toml"

Parsed = TypeVar("Parsed")


@dataclass(frozen=True)
class CatalogueEntry:
    """What the paper has under one id. The head of spec/contents.toml explains each field."""

    kind: str
    parts: list[str] = field(default_factory=list)
    cites: list[str] = field(default_factory=list)
    no_content: bool = False
    supports_errata: bool = False
    steps: int = 0
    argued: list[int] = field(default_factory=list)
    quoted: str | None = None


@dataclass(frozen=True)
class Catalogue:
    """The statements of a specification by id, its index of notation and its bibliography."""

    entries: dict[str, CatalogueEntry]
    symbols: list[Symbol]
    references: list[Reference] = field(default_factory=list)


def read_catalogue(spec: Path) -> Catalogue:
    """Read the catalogue of the folder `spec`. Only contents.toml has to exist."""
    symbols = _parsed(spec / NOTATION, _symbols) if (spec / NOTATION).exists() else []
    references = read_references(spec / BIBLIOGRAPHY) if (spec / BIBLIOGRAPHY).exists() else []
    return Catalogue(_parsed(spec / CATALOGUE, _entries), symbols, references)


def _parsed(path: Path, parse: Callable[[str], Parsed]) -> Parsed:
    try:
        return parse(read_text(path))
    except (tomllib.TOMLDecodeError, KeyError, TypeError, AttributeError) as error:
        raise BereleError(f"{path} is malformed: {message_of(error)}") from None


@lru_cache(maxsize=1)
def _entries(text: str) -> dict[str, CatalogueEntry]:
    return {id: CatalogueEntry(**entry) for id, entry in tomllib.loads(text)["statements"].items()}


@lru_cache(maxsize=1)
def _symbols(text: str) -> list[Symbol]:
    lines = (k for k, line in enumerate(text.split("\n"), 1) if line.startswith("tex"))
    return [_symbol(next(lines, 1), **symbol) for symbol in tomllib.loads(text)["symbols"]]


def _symbol(line: int, tex: str, meaning: str, python: str, statement: str) -> Symbol:
    return {"tex": tex, "meaning": meaning, "python": python, "statement": statement, "line": line}
