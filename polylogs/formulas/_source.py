"""The text of formulas: its language, its comments and continued lines, and places in it."""

import re
import unicodedata
from bisect import bisect_right
from functools import cached_property
from typing import Literal, TypeAlias

Syntax: TypeAlias = Literal["mathematica", "ginac"]

#: In characters, and for a file in bytes.
MAX_SIZE = 1 << 28

#: Each stands for one character, so that columns stay as they are.
_PLAIN_CHARACTERS = str.maketrans(
    dict.fromkeys("\u2212\u2010\u2011\u2012\u2013", "-")
    | dict.fromkeys("\u00a0\u2007\u2009\u200a\u202f\u200b\u2060\u200e\u200f\ufeff\f\x1a", " ")
    | dict.fromkeys("×·⋅\u2062", "*")
    | {"÷": "/", "\uf522": "→", "\uf74e": "ⅈ", "\uf74d": "ⅇ"}
)
_NAMED_OPERATORS = {
    **dict.fromkeys(("Times", "InvisibleTimes"), "*"),
    **dict.fromkeys(("InvisibleSpace", "NonBreakingSpace", "ThinSpace", "NoBreak"), " "),
    **{"Minus": "-", "Divide": "/", "Rule": "->", "RuleDelayed": ":>", "Equal": "=="},
    **{"LeftDoubleBracket": "[[", "RightDoubleBracket": "]]"},
    **{"LeftAssociation": "<|", "RightAssociation": "|>", "IndentingNewLine": "\n"},
}
_GREEK = (
    "Alpha Beta Gamma Delta CurlyEpsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi Rho "
    "FinalSigma Sigma Tau Upsilon CurlyPhi Chi Psi Omega"
)
_NAMED_LETTERS = {
    **{name: chr(ord("α") + k) for k, name in enumerate(_GREEK.split())},
    **{
        f"Capital{name.removeprefix('Curly')}": chr(ord("α") + k).upper()
        for k, name in enumerate(_GREEK.split())
    },
    **{"Epsilon": "ϵ", "Phi": "ϕ", "CurlyTheta": "ϑ", "ScriptL": "ℓ", "Micro": "µ"},
    **{"ImaginaryI": "ⅈ", "ImaginaryJ": "ⅈ", "ExponentialE": "ⅇ", "Infinity": "∞", "Degree": "°"},
}
_ESCAPE = re.compile(r"\\\[([A-Za-z]++)\]|\\:([0-9a-fA-F]{4})")
#: Mathematica also drops the indentation of the next line.
_CONTINUATION = re.compile(r"\\[ \t]*+\n[ \t]*+")
_NOT_TEXT = re.compile(r"[\x00-\x08]")

_COMMENT_OR_STRING = re.compile(r'\(\*|"(?:[^"\\]|\\.)*+"?', re.DOTALL)
_COMMENT_MARK = re.compile(r"\(\*|\*\)")
_C_COMMENT = re.compile(r"/\*(?s:.*?)(\*/|\Z)|(?://|#).*+")
_REMARK = re.compile(r"/\*(?s:.*?)(?:\*/|\Z)|(?:^|;)[ \t]*+(?://|#).*+", re.MULTILINE)
_OF_MATHEMATICA = re.compile(r"[\w\\] ?\[|\(\*|:=|->|\*\^|`")
_OF_GINAC = re.compile(r"[a-z]{3}\(|\b(?:Li[23]?|ln)\(|\b[GHS]\((?:\{|[^(),]*+,)|_|==|\*\*|Euler\b")


class FormulaError(ValueError):
    """Its message starts with the place."""


class Source:
    """`text` is what the parser reads. An offset is a place in that."""

    def __init__(self, text: str, syntax: Syntax | None, file: str | None = None) -> None:
        if syntax not in (None, "mathematica", "ginac"):
            raise ValueError(f"syntax must be 'mathematica' or 'ginac', not {syntax!r}")
        if len(text) > MAX_SIZE:
            raise ValueError(f"the text is past the limit of {MAX_SIZE:,} characters")
        self._file = file
        self._original = text = text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff")
        #: Where continued lines were joined, and how many characters were dropped up to there.
        self._joints, self._dropped = [0], [0]
        if _NOT_TEXT.search(text) or text.startswith("(* Content-type: application/"):
            raise self.error(0, "this is not plain text; unpack it, or save it with Put or Save")
        text = _CONTINUATION.sub(self._join, text.translate(_PLAIN_CHARACTERS))
        self.syntax: Syntax = syntax or _detected(text)
        if self.syntax == "ginac":
            self.text = _C_COMMENT.sub(self._blank_c_comment, text)
        else:
            self.text = _ESCAPE.sub(_operator, self._without_comments(text))

    def place(self, offset: int) -> str:
        offset += self._dropped[bisect_right(self._joints, offset) - 1]
        line = bisect_right(self._line_starts, offset)
        place = f"line {line}, column {offset - self._line_starts[line - 1] + 1}"
        return f"{self._file}, {place}" if self._file else place

    def error(self, offset: int, problem: str) -> FormulaError:
        return FormulaError(f"{self.place(offset)}: {problem}")

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *(match.end() for match in re.finditer("\n", self._original))]

    def _join(self, match: re.Match[str]) -> str:
        self._joints.append(match.start() - self._dropped[-1])
        self._dropped.append(self._dropped[-1] + len(match[0]))
        return ""

    def _blank_c_comment(self, match: re.Match[str]) -> str:
        if match[1] == "":
            raise self.error(match.start(), "no */ closes this comment")
        return " " * len(match[0])

    def _without_comments(self, text: str) -> str:
        pieces, kept, end = [], 0, 0
        while found := _COMMENT_OR_STRING.search(text, end):
            start, end = found.span()
            if found[0] == "(*":
                end = self._end_of_comment(text, start)
                pieces += [text[kept:start], " " * (end - start)]
                kept = end
        return "".join([*pieces, text[kept:]])

    def _end_of_comment(self, text: str, start: int) -> int:
        depth = 0
        for mark in _COMMENT_MARK.finditer(text, start):
            depth += 1 if mark[0] == "(*" else -1
            if not depth:
                return mark.end()
        raise self.error(start, "no *) closes this comment")


def plain_name(text: str) -> str:
    r"""With letters in place of escapes such as \[Mu], and without spaces."""

    def letter(match: re.Match[str]) -> str:
        return chr(int(match[2], 16)) if match[2] else _NAMED_LETTERS.get(match[1], match[0])

    return "".join((_ESCAPE.sub(letter, text) if "\\" in text else text).split())


def as_keyword(name: str) -> str:
    """What Python makes of it in a call, where ϵ becomes ε."""
    return unicodedata.normalize("NFKC", name)


def _operator(match: re.Match[str]) -> str:
    return _NAMED_OPERATORS.get(match[1], match[0]).ljust(len(match[0]))


def _detected(text: str) -> Syntax:
    """A text with the marks of neither reads the same in both, if GiNaC can read it."""
    code, remarks = _REMARK.subn("", text)
    is_ginac = not _OF_MATHEMATICA.search(code) and (remarks or _OF_GINAC.search(code))
    return "ginac" if is_ginac else "mathematica"
