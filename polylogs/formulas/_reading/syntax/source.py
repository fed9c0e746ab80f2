"""A text, with plain characters and its continued lines joined; and places in it."""

import re
from bisect import bisect_right
from functools import cached_property

from polylogs.formulas._errors import Refusal

#: In characters, and for a file in bytes.
MAX_SIZE = 1 << 28

#: Each stands for one character, so that columns stay as they are.
_PLAIN_CHARACTERS = str.maketrans(
    dict.fromkeys("\u2212\u2010\u2011\u2012\u2013", "-")
    | dict.fromkeys("\u00a0\u2007\u2009\u200a\u202f\u200b\u2060\u200e\u200f\ufeff\f\x1a", " ")
    | dict.fromkeys("×·⋅\u2062", "*")
    | {"÷": "/", "\uf522": "→", "\uf74e": "ⅈ", "\uf74d": "ⅇ", "\uf431": "⩵"}
)
#: Mathematica and FORM also drop the indentation of the next line.
_CONTINUATION = re.compile(r"\\[ \t]*+\n[ \t]*+")
_NOT_TEXT = re.compile(r"[\x00-\x08]")


class Source:
    """An offset is a place in `text`."""

    def __init__(self, text: str, file: str | None = None) -> None:
        if len(text) > MAX_SIZE:
            raise ValueError(f"the text is past the limit of {MAX_SIZE:,} characters")
        self._file = file
        self._original = text = text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff")
        #: Where continued lines were joined, and how many characters were dropped up to there.
        self._joints, self._dropped = [0], [0]
        if _NOT_TEXT.search(text) or text.startswith("(* Content-type: application/"):
            raise self.error(0, "this is not plain text; unpack it, or save it with Put or Save")
        self.text = _CONTINUATION.sub(self._join, text.translate(_PLAIN_CHARACTERS))

    def place(self, offset: int) -> str:
        offset += self._dropped[bisect_right(self._joints, offset) - 1]
        line = bisect_right(self._line_starts, offset)
        place = f"line {line}, column {offset - self._line_starts[line - 1] + 1}"
        return f"{self._file}, {place}" if self._file else place

    def error(self, offset: int, problem: str) -> Refusal:
        return Refusal(problem, self.place(offset))

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *(match.end() for match in re.finditer("\n", self._original))]

    def _join(self, match: re.Match[str]) -> str:
        self._joints.append(match.start() - self._dropped[-1])
        self._dropped.append(self._dropped[-1] + len(match[0]))
        return ""


def blank(match: re.Match[str]) -> str:
    """In place of a comment, so that offsets stay as they are."""
    return " " * len(match[0])


def end_of_nested(source: Source, start: int, opener: str = "(*", closer: str = "*)") -> int:
    """Of a comment or the like, in which there may be others."""
    depth = 0
    for mark in re.compile(f"{re.escape(opener)}|{re.escape(closer)}").finditer(source.text, start):
        depth += 1 if mark[0] == opener else -1
        if not depth:
            return mark.end()
    raise source.error(start, f"no {closer} closes this {opener}")
