"""The one spelling of a name or a label, however the text or the caller writes it."""

import re
import unicodedata
from collections.abc import Sequence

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
LETTER_NAMES = {letter: name for name, letter in reversed(_NAMED_LETTERS.items())}
ESCAPE = re.compile(r"\\\[([A-Za-z]++)\]|\\[:.]((?<=:)[0-9a-fA-F]{4}|(?<=\.)[0-9a-fA-F]{2})")
_STRING = re.compile(r'("[^"]*+")')
_STRING_OR_PRODUCT = re.compile(rf"{_STRING.pattern}|(?<=[\w\])])\s++(?=[\w(])")


def plain_name(text: str) -> str:
    r"""With letters for escapes such as \[Mu], with * for a space that multiplies, and no others.

    It is safe to print.
    """
    if text.isalnum():
        return text
    text = ESCAPE.sub(_letter, text)
    text = "".join(_STRING_OR_PRODUCT.sub(lambda match: match[1] or "*", text).split())
    return printable(text)


def variable_name(text: str) -> str:
    """As `plain_name`, but a string among its indices stays as it is."""
    if '"' not in text:
        return plain_name(text)
    pieces = _STRING.split(text)
    pieces[::2] = map(plain_name, pieces[::2])
    return "".join(pieces)


def plain_label(text: str) -> str:
    """That of a string has no quotes."""
    return plain_name(text).strip('"')


def by_spelling(variables: Sequence[str]) -> dict[str, str]:
    """Each variable under its own name, and under that of its keyword argument."""
    return {as_keyword(name): name for name in variables} | {name: name for name in variables}


def spellings(label: str) -> tuple[str, str]:
    """What a caller may mean: an expression, or the text of a string."""
    return plain_name(label), plain_label(f'"{label}"')


def printable(text: str) -> str:
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else f"\\:{ord(c):04x}" for c in text)


def as_keyword(name: str) -> str:
    """What Python makes of it in a call, where ϵ becomes ε."""
    return unicodedata.normalize("NFKC", name)


def _letter(match: re.Match[str]) -> str:
    return chr(int(match[2], 16)) if match[2] else _NAMED_LETTERS.get(match[1], match[0])
