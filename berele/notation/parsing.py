"""Tableaux, words and partitions from text. Nothing in the text is ever evaluated."""

import re
from bisect import bisect
from collections import Counter
from itertools import pairwise
from typing import cast

from berele.combinatorics.partitions import Partition
from berele.combinatorics.tableaux import Tableau
from berele.combinatorics.validation import Word, as_word
from berele.notation.fields import only_value
from berele.notation.limits import MAX_ENTRIES
from berele.notation.scanning import Item, Mark, UnreadableText, refusal, scan

# What a terminal without Unicode shows for a box and an arrow, in as many columns.
_ASCII_SIGNS = {"->": " →", ">": "→", "#": "□"}


def parse_tableau(text: str) -> Tableau:
    """A tableau from nested brackets, from rows that end at `/`, `;` or a line end, or from LaTeX.

    >>> parse_tableau("_ 1 2 / 3 4")
    Tableau([[None, 1, 2], [3, 4]])
    """
    text = only_value(text)
    items = scan(text)
    if not any(isinstance(item, list) for item in items):
        _refuse_blank_cells(text)
    rows = [_flat(cells, "a row of a tableau", holes=True) for cells in _rows(items)]
    return Tableau(cast("list[list[int | None]]", rows))


def parse_word(text: str) -> Word:
    """A word, which may run over several lines. Digits that touch are one letter.

    >>> parse_word("3, 1, 2"), parse_word("312")
    ((3, 1, 2), (312,))
    """
    return as_word(_numbers(_unwrapped(scan(only_value(text))), "a word"))


def parse_words(text: str) -> tuple[Word, ...]:
    """Words, spelled like the rows of a tableau. A blank line is skipped; ∅ is an empty word.

    >>> parse_words("1 2 / ∅ / 3")
    ((1, 2), (), (3,))
    """
    items = scan(only_value(text))
    inner = _trimmed(_unwrapped(items))
    if inner and Mark.BREAK in (inner[0], inner[-1]):
        raise UnreadableText("a separator has no word on one side; write [] for an empty word")
    return tuple(as_word(_numbers(word, "a word")) for word in _rows(items))


def parse_partition(text: str) -> Partition:
    """A partition from its parts, or from its diagram.

    >>> parse_partition("3,1")
    Partition([3, 1])
    """
    return _partition(_unwrapped(scan(_with_signs(only_value(text)))))


def parse_partitions(text: str) -> tuple[Partition, ...]:
    """The partitions of an oscillating tableau, spelled like rows or joined by arrows.

    >>> parse_partitions("∅ → (1)")
    (Partition([]), Partition([1]))
    """
    shapes = _partitions(_with_signs(only_value(text)))
    sizes = list(map(sum, shapes))
    if sum(abs(before - after) for before, after in pairwise(sizes)) > MAX_ENTRIES:
        raise UnreadableText(f"the shapes change by more than the limit of {MAX_ENTRIES:,} boxes")
    return shapes


def _partitions(text: str) -> tuple[Partition, ...]:
    if "□" in text:
        return _read_strip(text)
    items = scan(text)
    # One ytableau of boxes is one partition, and not a list of them.
    shapes = _rows([items] if "ytableau" in text and len(items) == 1 else items)
    return tuple(map(_partition, shapes or [[]]))


def _with_signs(text: str) -> str:
    for spelling, sign in _ASCII_SIGNS.items():
        text = text.replace(spelling, sign)
    return text


def _read_strip(text: str) -> tuple[Partition, ...]:
    """Diagrams side by side: the arrows of a line divide it and the lines below into columns."""
    if found := re.search(r"[^\s□→∅-]", text):
        raise refusal(text, found.start(), f"{found[0]!r} has no place in a strip of diagrams")
    shapes: list[list[int]] = [[]]
    arrows: list[int] = []
    for line in text.split("\n"):
        if "→" in line:
            arrows = [found.start() for found in re.finditer("→", line)]
            shapes += [[] for _ in arrows]
        boxes = Counter(bisect(arrows, found.start()) for found in re.finditer("□", line))
        for column, length in boxes.items():
            shapes[column - len(arrows) - 1].append(length)
    return tuple(map(Partition, shapes))


def _partition(items: list[Item]) -> Partition:
    if Mark.BOX not in items:
        parts = _numbers(items, "a partition")
        if sum(parts) > MAX_ENTRIES:
            raise UnreadableText(f"a partition has more than the limit of {MAX_ENTRIES:,} boxes")
        return Partition(parts)
    rows = _rows(items)
    if any(item is not Mark.BOX for cells in rows for item in cells):
        raise UnreadableText("the diagram of a partition has only empty boxes")
    return Partition(map(len, rows))


def _refuse_blank_cells(text: str) -> None:
    """Blanks could be holes or mere layout, and the two give different tableaux."""
    if "&" in text or "\\\\" in text:
        return
    advice = "write _ for a hole, or else remove the blanks"
    if found := re.search(r"\S *+\t *+\t[ \t]*+\S", text):
        raise refusal(text, found.start(), f"two tabs have nothing between them; {advice}")
    firsts = re.finditer(r"^([^\S\n]*+)[^\s,]++", text, re.MULTILINE)
    for above, below in pairwise(firsts):
        if len(above[1].expandtabs()) >= len(below[0].expandtabs()):
            raise refusal(text, above.start(), f"this row is indented past the next; {advice}")


def _trimmed(items: list[Item]) -> list[Item]:
    kept = [place for place, item in enumerate(items) if item is not Mark.NEWLINE]
    return items[kept[0] : kept[-1] + 1] if kept else []


def _unwrapped(items: list[Item]) -> list[Item]:
    """The inside of the brackets, if one pair holds everything."""
    match _trimmed(items):
        case [list(inner)]:
            return inner
    return items


def _rows(outermost: list[Item]) -> list[list[Item]]:
    items = _unwrapped(outermost)
    rows: list[list[Item]] = []
    parts = _split(items, Mark.BREAK)
    for part in parts:
        lines = list(filter(None, _split(part, Mark.NEWLINE)))
        bare = any(not isinstance(item, list) for line in lines for item in line)
        if bare and len(lines) > 1 and len(parts) > 1:
            raise UnreadableText(
                "rows end both at line ends and at / or ;. Use one or the other, and put spaces "
                "or commas between the entries of a row"
            )
        if bare and len(lines) > 1 and items is not outermost:
            raise UnreadableText(
                "one pair of brackets holds several lines, which could be one row or several; "
                "give each row brackets of its own"
            )
        for line in lines:
            inner = [item for item in line if isinstance(item, list)]
            rows += inner if len(inner) == len(line) else [line]
        if not lines and len(parts) > 1:
            rows.append([])
    return rows


def _split(items: list[Item], mark: Mark) -> list[list[Item]]:
    cuts = [-1, *(place for place, item in enumerate(items) if item is mark), len(items)]
    return [items[start + 1 : end] for start, end in pairwise(cuts)]


def _numbers(items: list[Item], what: str) -> list[int]:
    return cast("list[int]", _flat(items, what, holes=False))


def _flat(items: list[Item], what: str, *, holes: bool) -> list[Item]:
    entries: list[Item] = [item for item in items if item is not Mark.NEWLINE]
    for item in entries:
        if type(item) is not int and not (holes and item is None):
            found = item.value if isinstance(item, Mark) else "a hole" if item is None else "a list"
            raise UnreadableText(f"{what} is a list of integers, but this one holds {found}")
    return entries
