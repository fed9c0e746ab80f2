"""One record for each language."""

from typing import Literal, TypeAlias

from polylogs.formulas._reading.languages import form, ginac, maple, mathematica
from polylogs.formulas._reading.languages.record import Language

Syntax: TypeAlias = Literal["mathematica", "ginac", "form", "maple"]

#: In the order in which they are recognized.
LANGUAGES = {
    "form": form.LANGUAGE,
    "maple": maple.LANGUAGE,
    "ginac": ginac.LANGUAGE,
    "mathematica": mathematica.LANGUAGE,
}


def language_of(text: str, syntax: Syntax | None) -> Language:
    if syntax is None:
        known = (*LANGUAGES.values(), ginac.UNMARKED)
        return next((own for own in known if own.recognizes(text)), mathematica.LANGUAGE)
    if syntax not in LANGUAGES:
        raise ValueError(f"syntax must be one of {', '.join(map(repr, LANGUAGES))}, not {syntax!r}")
    return LANGUAGES[syntax]
