"""The record of explained survivors: survivors/*.toml."""

import tomllib
from pathlib import Path
from typing import NamedTuple

FOLDER = Path(__file__).parent / "survivors"


class Explanation(NamedTuple):
    kind: str  # "equivalent" or "validation"
    reason: str
    test: str | None  # for validation, the unit tests that kill the mutant


def read_record(folder=FOLDER):
    """An explanation for each key of a mutant. A file is named after its package."""
    record = {}
    for path in sorted(folder.glob("*.toml")):
        for function, entries in tomllib.loads(path.read_text("utf-8")).items():
            for entry in entries:
                name = f"{path.stem}.{function}"
                for change in entry["changes"]:
                    if (name, change) in record:
                        raise ValueError(f"{name}: {change} is recorded twice")
                    record[name, change] = _explanation(name, entry)
    return record


def _explanation(name, entry):
    match {key: value for key, value in entry.items() if value}:
        case {"equivalent": reason, **rest} if rest.keys() == {"changes"}:
            return Explanation("equivalent", reason, None)
        case {"validation": reason, "test": test, **rest} if rest.keys() == {"changes"}:
            return Explanation("validation", reason, test)
    raise ValueError(f"{name}: give a reason under `equivalent`, or `validation` with its `test`")
