"""Splitting a row, and telling the cells that are words from those that are meant as numbers."""

import re
from functools import cache

from polylogs._cli.splitting import is_number, split_values

#: As separators: any run of spaces and tabs; and none, in a table of one column.
SPACES, NONE = " ", ""

#: The line by which a file tells Excel its separator.
STATED_SEPARATOR = re.compile(r' *"?sep=([^\w"])"?[\s,;]*', re.IGNORECASE)
#: A line drawn under a title or a header, or Markdown's around a pasted table.
RULE = re.compile(r"[\s+|:]*+(?:[-=][\s+|:]*+){4,}+|```\w*+\s*+")

_QUOTED = r'"(?:[^"]|"")*+"'
_COMPLEX_PAIR = r"\( *+[-+.\deEdD]++ *+, *+[-+.\deEdD]++ *+\)"
_BETWEEN_SPACES = re.compile(rf"{_QUOTED}(?![^ \t])|(?:{_COMPLEX_PAIR}|[^ \t])++")

_MEANT_AS_NUMBER = re.compile(
    r"""
      [\W\d_]++                                            # no letter: 0..5, -, ?
    | (?!.*[^\W\d]{3}) \W*+ \d .*                          # a digit first, and no word: 1e, 0.5x
    | (?=.*\d) (?-i: [\W\dOolIeE]++ ) | \W*+ O \W*+        # a letter for a digit: O.5, l0
    | \W*+ [^\W\d] \W*? \d*+ [.,] \d [\W\d]*+              # a stray letter: x0.5
    | \W*+ (?: nan++ | inf++ | infin\w*+ | infty | pi | π ) [\W\d]*+
    | \W*+ (?: sqrt | exp | log | ln ) [(\[] \W*+ \d .*
    | n\.?/?a\.? | null | none | missing | \#\S+ [!?] | \#N/A
    """,
    re.VERBOSE | re.IGNORECASE | re.DOTALL,
)
_HOLDS_NUMBER = re.compile(r"^\W*+\d|\d[.,]\d")


def split(text: str, separator: str) -> list[str]:
    """The cells, without their quotes and padding."""
    if separator == SPACES:
        cells = _BETWEEN_SPACES.findall(text)
    elif separator == NONE:
        cells = [text]
    elif '"' in text or "(" in text:
        cells = _cell_pattern(separator).findall(separator + text)
    else:
        cells = text.split(separator)
    if '"' in text or "'" in text:
        return list(map(_unquoted, cells))
    return list(map(str.strip, cells))


@cache
def _cell_pattern(separator: str) -> re.Pattern[str]:
    mark = re.escape(separator)
    return re.compile(rf"{mark}( *+{_QUOTED} *+(?![^{mark}])|(?:{_COMPLEX_PAIR}|[^{mark}])*+)")


def _unquoted(cell: str) -> str:
    cell = cell.strip()
    if len(cell) > 1 and cell[0] == cell[-1] and cell[0] in "\"'":
        return cell[1:-1].replace('""', '"').strip()
    return cell


def extent(cells: list[str]) -> int:
    """How many there are, without the empty ones at the end."""
    return max((place for place, cell in enumerate(cells, 1) if cell), default=0)


def is_value(cell: str) -> bool:
    """Whether it is a number, a mistyped one or the mark of a missing one.

    A lone i or j is more often the name of a column.
    """
    return bool(_MEANT_AS_NUMBER.fullmatch(cell)) or (len(cell) > 1 and is_number(cell))


def is_word(cell: str) -> bool:
    return bool(cell) and not is_value(cell)


def is_surely_a_name(cell: str) -> bool:
    """Unlike 0.5GeV, 2theta, i or 'about 0.5', which also count as words."""
    return not (is_value(cell) or is_number(cell) or _HOLDS_NUMBER.search(cell))


def opens_table(line: str) -> bool:
    """Whether this first line is a title or a header, and not one of bare numbers."""
    has_word = any(is_word(text) and not is_number(text) for text in split_values(line))
    return has_word or RULE.fullmatch(line) is not None
