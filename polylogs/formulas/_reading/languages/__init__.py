"""One record for each language."""

from typing import Literal, TypeAlias

from polylogs._contract.notices import warn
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
#: The start of a long text nearly always tells its language, and sooner.
_START = 100_000
_ABOUT_MAPLE = (
    "this text is read as Mathematica, where := is delayed, but in Maple it may have other values; "
    "say which is meant with syntax='maple' or 'mathematica'"
)


def language_of(text: str, syntax: Syntax | None) -> Language:
    if syntax is None:
        known = (*LANGUAGES.values(), ginac.UNMARKED, form.UNMARKED, ginac.WITH_LOOPS)
        found = (own for part in (text[:_START], text) for own in known if own.recognizes(part))
        if not (language := next(found, None)) and maple.may_be_misread(text):
            warn(_ABOUT_MAPLE)
        return language or mathematica.LANGUAGE
    if syntax not in LANGUAGES:
        raise ValueError(f"syntax must be one of {', '.join(map(repr, LANGUAGES))}, not {syntax!r}")
    return LANGUAGES[syntax]
