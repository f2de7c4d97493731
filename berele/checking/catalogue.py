"""The list of the paper's statements and symbols, against which a gap shows as `unchecked`."""

import tomllib
from dataclasses import dataclass, field
from pathlib import Path

from berele import BereleError
from berele.checking.locations import CATALOGUE
from berele.checking.records import Symbol
from berele.notation import read_text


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
    entries: dict[str, Entry] = {}
    symbols = []
    for path in sorted(spec.glob("contents-*.toml")) or [spec / CATALOGUE]:
        try:
            data = tomllib.loads(read_text(path))
            entries |= {id: Entry(**entry) for id, entry in data["statements"].items()}
            symbols += [_symbol(**symbol) for symbol in data.get("symbols", [])]
        except (tomllib.TOMLDecodeError, KeyError, TypeError, AttributeError) as error:
            raise BereleError(f"{path} is not a catalogue of statements: {error}") from None
    return Catalogue(entries, symbols)


def _symbol(tex: str, meaning: str, python: str, statement: str) -> Symbol:
    return {"tex": tex, "meaning": meaning, "python": python, "statement": statement}
