"""From the names of formulas to those of procedures."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import count

from polylogs._contract.text import quoted
from polylogs.formulas._names import LETTER_NAMES
from polylogs.formulas._running.export.record import Language

#: With a suffix, that is the 63 characters that Fortran allows and that C tells apart.
_MAX_LENGTH = 56
_IDENTIFIER = re.compile(r"[A-Za-z][A-Za-z0-9_]*")


def identifiers_for(names: Sequence[str], language: Language) -> list[str]:
    """A name that can stay as it is does so, and the others make way for it."""
    taken, found = set[str](), dict[int, str]()
    for may_change in False, True:
        for place, name in enumerate(names):
            for candidate in _candidates(name, language) if may_change else [name]:
                if place in found:
                    break
                if not _objection(candidate, language, taken):
                    found[place] = candidate
                    taken |= _keys(candidate, language)
    return [found[place] for place in range(len(names))]


def check_identifiers(names: Sequence[str], language: Language) -> None:
    taken = set[str]()
    for name in names:
        if objection := _objection(name, language, taken):
            raise ValueError(f"{quoted(name)} {objection}")
        taken |= _keys(name, language)


def _keys(name: str, language: Language) -> set[str]:
    return {language.key(name + suffix) for suffix in language.suffixes}


def _objection(name: str, language: Language, taken: set[str]) -> str | None:
    if not _IDENTIFIER.fullmatch(name):
        return "must start with a letter from A to Z, and have only those, digits and underscores"
    if len(name) > _MAX_LENGTH:
        return f"has more than {_MAX_LENGTH} characters"
    if _is_reserved(name, language):
        return f"is reserved by {language.name} or by a library"
    if not taken.isdisjoint(_keys(name, language)):
        return f"clashes in {language.name} with the name of another procedure"
    return None


def _is_reserved(name: str, language: Language) -> bool:
    return any(map(language.reserved.fullmatch, _keys(name, language)))


def _candidates(name: str, language: Language) -> Iterator[str]:
    """f[-1, α] gives f_m1_alpha, and then f_m1_alpha_2 and so on."""
    spelled = re.sub(r"-(?=[0-9])", "m", "".join(map(_in_ascii, name)))
    stem = "_".join(re.findall(r"[A-Za-z0-9]+", spelled))[:_MAX_LENGTH]
    if not stem[:1].isalpha() or any(_is_reserved(stem + end, language) for end in ("", "_2")):
        stem = f"formula_{stem}"
    for number in count(1):
        ending = f"_{number}" * (number > 1)
        yield stem[: _MAX_LENGTH - len(ending)].rstrip("_") + ending


def _in_ascii(character: str) -> str:
    if name := LETTER_NAMES.get(character):
        name = name.removeprefix("Curly")
        return name.removeprefix("Capital") if name.startswith("Capital") else name.lower()
    parts = unicodedata.normalize("NFKD", character)
    return "".join(part for part in parts if not unicodedata.combining(part))
