"""Named values in one text, such as the P and Q that a command prints."""

import re
from itertools import islice

from berele.notation.scanning import UnreadableText, checked

MAX_FIELDS = 8

# "P": in JSON, \text{word} = in LaTeX, and otherwise P =, except in the options of ytableau.
_NAME = re.compile(
    r'"([A-Za-z]\w{0,15})" *+:|\\text\{([A-Za-z]{1,16})\} *+='
    r"|\b(?!boxsize|boxframe|aligntableaux)([A-Za-z]\w{0,15}) *+="
)
_WRAPPERS = {"": "", "{": "}", "(": ")", "Pair(": ")", "$": "$", "$$": "$$", r"\[": r"\]"}


def split_fields(text: str) -> dict[str, str]:
    r"""The text of each named value; empty if nothing is named.

    A value keeps its line and column, which messages and strips of diagrams rely on.

    >>> split_fields("P = 1\nQ = 2")
    {'P': '    1', 'Q': '\n    2'}
    """
    text = checked(text).rstrip()
    names = list(islice(_NAME.finditer(text), MAX_FIELDS)) if "=" in text or ":" in text else []
    if not names:
        return {}
    opening = text[: names[0].start()].strip()
    if opening not in _WRAPPERS:
        raise UnreadableText(f"{opening[:24]!r} is stray text before {names[0][0]!r}")
    closing = _WRAPPERS[opening]
    if not text.endswith(closing):
        raise UnreadableText(f"the text ends too soon: {closing} is missing")
    ends = [*(found.start() for found in names[1:]), len(text) - len(closing)]
    fields: dict[str, str] = {}
    for found, end in zip(names, ends, strict=True):
        name, start = found[1] or found[2] or found[3], found.end()
        if name in fields:
            raise UnreadableText(f"{name} is given twice")
        margin = "\n" * text.count("\n", 0, start) + " " * (start - text.rfind("\n", 0, start) - 1)
        fields[name] = margin + text[start:end].rstrip().removesuffix(",")
    return fields


def only_value(text: str) -> str:
    """The text of one value, without its name if it has one."""
    fields = split_fields(text)
    if len(fields) > 1:
        raise UnreadableText(f"one value is needed, but the text holds {' and '.join(fields)}")
    return next(iter(fields.values())) if fields else checked(text)
