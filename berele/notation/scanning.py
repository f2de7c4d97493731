"""From text to nested lists of entries, whichever brackets and separators it uses."""

import re
from enum import Enum
from typing import TypeAlias

from berele.combinatorics.errors import BereleError
from berele.notation.limits import MAX_BYTES, MAX_DIGITS, MAX_ENTRIES, MAX_NESTING


class UnreadableText(BereleError):
    """Text that spells no value, could mean two, or is past a limit."""


class Mark(Enum):
    BOX = "an empty box"
    BREAK = "a separator of rows"
    NEWLINE = "a line end"


# None is a hole.
Item: TypeAlias = "int | Mark | list[Item] | None"

_HOLES = ("None", "null", "_", ".", "·", "○", "◯", r"\bigcirc", r"\none")
_NOTHING = ("∅", "Ø", "-", r"\emptyset", r"\varnothing")
_SIGNS: dict[str, Item] = {
    **dict.fromkeys(_HOLES),
    **dict.fromkeys("/;→", Mark.BREAK),
    "□": Mark.BOX,
}
# A call such as Tableau(…) only wraps its argument. Its opening is respelled as one character.
_CALL = re.compile(r"\b(?:[A-Za-z]{0,32}Tableau|Partition|array|np\.u?int[0-9]{1,2})\(")
_CLOSING = {"[": "]", "(": ")", "{": "}", "⟨": ")"}
_PIECE = re.compile(r"[\[\](){}⟨]|[^\[\](){}⟨]+")
_TOKEN = re.compile(r"[/;→]|\n\s*|[^\s,/;→]+")
_TOO_LONG = re.compile(f"[0-9]{{{MAX_DIGITS + 1}}}")
_NOT_JUST_NUMBERS = re.compile(r"[^0-9 ,]|\b0[0-9]")
_EMPTY_PLACE = re.compile(r"[,\[({;/\n][ \t\f]*+,[ \t\f]*+[^\s,]")
# Where nothing else separates the entries of several lines, a spreadsheet's semicolons do.
_NOT_A_SEMICOLON_TABLE = re.compile(r"[,/&\[({∅]|[^\s;][ \t]++[^\s;]")
_IS_ENTRY = bytes(32 if chr(code) in " \t\r\n,&[](){}/;" else 120 for code in range(256))

# Line ends mean nothing in LaTeX. They become form feeds, which still count as lines in a message.
_LATEX = re.compile(r"&|\\\\|\\(?:begin|text|to|qquad)\b|\*\(|\$|\\\[")
_LATEX_EMPTY_CELL = re.compile(r"&\s*+(?:&|\\\\|\\end|\Z)|(?:\\\\|\{ytableau\}|\A)\s*+&")
_LATEX_SPELLINGS = (
    (r"%.*|\\ytableausetup\{[^{}]*+\}|\*\([^()]*+\)|\\q?quad\b|\$", " "),
    (r"\\none\[\\cdot\]", "_"),
    (r"\\\\", "/"),
    (r"\\[\[\],; ]", " "),
    (r"\\ensuremath\{\\to\}|\\to\b", "→"),
    (r"\\ensuremath\{\\emptyset\}", "∅"),
    (r"\\text\{([^{}]*+)\}", r"\1"),
    (r"\\begin\{ytableau\}", "["),
    (r"\\end\{ytableau\}", "]"),
    (r"\{\}", "□"),
    (r"\{\s*+([0-9]++)\s*+\}", r"\1"),
    (r"&", ","),
    (r"\n", "\f"),
)


def checked(text: str) -> str:
    """The text with plain line ends, if it is within the limits."""
    if not isinstance(text, str):
        raise TypeError(f"the text to parse must be a string, not {type(text).__name__}")
    if len(text) > MAX_BYTES:
        raise UnreadableText(f"the text is longer than the limit of {MAX_BYTES:,} characters")
    if len(text) > MAX_ENTRIES and _count_entries(text) > MAX_ENTRIES:
        raise UnreadableText(f"the text has more than the limit of {MAX_ENTRIES:,} entries")
    if "<svg" in text:
        raise UnreadableText("an SVG picture cannot be read back; use text, JSON or LaTeX")
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def _count_entries(text: str) -> int:
    data = text.encode("ascii", "replace")
    return data.translate(_IS_ENTRY).count(b" x") + len(data) - len(data.translate(None, b"[({/;"))


def scan(text: str) -> list[Item]:
    """The outermost items of a checked text. Brackets nest, and separators stay in as marks."""
    if found := _TOO_LONG.search(text):
        cause = f"a number has more than the limit of {MAX_DIGITS} digits; separate the letters"
        raise refusal(text, found.start(), cause)
    text = _respelled(text)
    if found := _EMPTY_PLACE.search("\n" + text):
        raise refusal(text, found.start(), "a comma has nothing before it; write _ for a hole")
    items: list[Item] = []
    outer: list[tuple[list[Item], str, int]] = []
    for found in _PIECE.finditer(text):
        piece, place = found[0], found.start()
        if piece in _CLOSING:
            if len(outer) == MAX_NESTING:
                raise refusal(text, place, f"brackets nest deeper than the limit of {MAX_NESTING}")
            if text[place - 1 : place + 1] == "][":
                raise refusal(text, place, "][ could be two cells or two rows; separate them")
            outer.append((items, piece, place))
            items = []
        elif piece in ("]", ")", "}"):
            if not outer or _CLOSING[outer[-1][1]] != piece:
                raise refusal(text, place, f"this {piece} has no bracket of its kind to close")
            inner, (items, opening, _) = items, outer.pop()
            items += inner if opening == "⟨" else [inner]
        elif _NOT_JUST_NUMBERS.search(piece):
            items += [_item(token, text) for token in _TOKEN.finditer(text, place, found.end())]
        else:
            items += map(int, piece.replace(",", " ").split())
    if outer:
        _, opening, place = outer[-1]
        raise refusal(text, place, f"a bracket is not closed: {_CLOSING[opening]} is missing")
    return items


def _respelled(text: str) -> str:
    if '"' in text or "'" in text:  # around one entry, as in CSV, or around the whole
        text = re.sub(r"""(["'])([^\s"',;/]*+)\1""", r"\2", text)
        text = re.sub(r"""\A\s*+(["'])([^"']*+)\1\s*\Z""", r"\2", text)
    if ";" in text and "\n" in text.strip() and not _NOT_A_SEMICOLON_TABLE.search(text):
        text = text.replace(";", ",")
    if _LATEX.search(text):
        if found := _LATEX_EMPTY_CELL.search(text):
            raise refusal(text, found.start(), r"a cell is empty; write \none for a hole")
        for pattern, spelling in _LATEX_SPELLINGS:
            text = re.sub(pattern, spelling, text)
    return _CALL.sub("⟨", text) if "(" in text else text


def _item(found: re.Match[str], text: str) -> Item:
    token = found[0]
    if token[0] == "\n":
        return Mark.NEWLINE
    if token in _SIGNS:
        return _SIGNS[token]
    if token in _NOTHING:
        return []
    digits = token.removeprefix("-")
    if not (digits.isascii() and digits.isdigit()):
        cause = "is not an integer" + ("" if re.search("[0-9]", token) else " or a hole")
    elif digits[0] == "0" and len(digits) > 1:
        cause = "starts with 0; write a number without padding or commas inside it"
    else:
        return int(token)
    shown = token if len(token) <= 24 else token[:24] + "…"
    raise refusal(text, found.start(), f"{shown!r} {cause}")


def refusal(text: str, place: int, cause: str) -> UnreadableText:
    """The error for a fault at this place, with its line if the text has several."""
    line = 1 + text.count("\n", 0, place) + text.count("\f", 0, place)
    several = line > 1 or "\n" in text.strip() or "\f" in text.strip()
    return UnreadableText(f"line {line}: {cause}" if several else cause)
