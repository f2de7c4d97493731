"""Names a mutant by what it changes, so that the name outlasts edits elsewhere."""

import re
from collections import Counter
from itertools import takewhile
from typing import NamedTuple

from mutation.journal import digest
from mutation.scope import Function

_TOKEN = re.compile(r"\w+|[-+*/<>=!|&^%]+|\s+|.")
_CONTEXT = 12  # tokens on either side, within the line


class Mutant(NamedTuple):
    function: Function
    change: str  # "while j «< → <=» last:"
    source: str

    @property
    def key(self):
        return self.function.name, self.change

    @property
    def digest(self):
        return digest(self.function.name, self.function.source, self.source)


def named_mutants(function, sources):
    """One mutant for each distinct source. Changes that read alike are numbered from the second."""
    mutants, seen = [], Counter()
    for source in dict.fromkeys(sources):
        if source != function.source:
            change = change_between(function.source, source)
            seen[change] += 1
            number = f" #{seen[change]}" if seen[change] > 1 else ""
            mutants.append(Mutant(function, change + number, source))
    return mutants


def change_between(before, after):
    old, new = _TOKEN.findall(before), _TOKEN.findall(after)
    head = _common_start(old, new)
    old, new = old[len(head) :], new[len(head) :]
    tail = _common_start(old[::-1], new[::-1])[::-1]
    removed, added = ("".join(side[: len(side) - len(tail)]) for side in (old, new))
    left = "".join(head[-_CONTEXT:]).rpartition("\n")[2]
    right = "".join(tail[:_CONTEXT]).partition("\n")[0]
    return " ".join(f"{left}«{removed} → {added}»{right}".split())


def _common_start(old, new):
    return [a for a, _ in takewhile(lambda pair: pair[0] == pair[1], zip(old, new, strict=False))]
