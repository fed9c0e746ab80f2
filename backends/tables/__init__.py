"""The tables that backends read.

li3_rational.json holds the approximants of A. Voigt, arXiv:2308.11619, with the digits as printed.
The build compiles `c-rational` from it too. loop_equations.json is generated.
"""

import json
import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import NamedTuple

#: The error of the whole algorithm in double, relative to |Li3|. Near 1/2, P and Q cancel to a
#: twentieth of their terms, and so magnify each rounding.
PUBLISHED_LI3_ERROR = 5e-15


@dataclass(frozen=True)
class Approximant:
    """li3(x) = x P(x)/Q(x) on the interval. The coefficients are decimal text, constant first."""

    interval: list[float]
    stated_max_error: str
    p: list[str]
    q: list[str]


def published_li3() -> list[Approximant]:
    """The approximants for [-1, 0] and [0, 1/2]."""
    table = json.loads(Path(__file__).with_name("li3_rational.json").read_text(encoding="utf-8"))
    return [Approximant(**fields) for fields in table["approximants"]]


class Monomial(NamedTuple):
    coefficient: int
    #: Of s and the masses.
    powers: dict[str, int]
    #: Its other factors, such as B_xz or log_x.
    names: tuple[str, ...]


def _monomials(lines: list[str]) -> list[Monomial]:
    monomials = []
    for sign, text in re.findall(r"(-?) ?([\w*^]+)", " ".join(lines)):
        coefficient, powers, names = -1 if sign else 1, {}, []
        for name, _, power in (factor.partition("^") for factor in text.split("*")):
            if name.isdigit():
                coefficient *= int(name)
            elif len(name) == 1:
                powers[name] = int(power or 1)
            else:
                names += [name] * int(power or 1)
        monomials.append(Monomial(coefficient, powers, tuple(names)))
    return monomials


@cache
def loop_equations() -> dict[str, tuple[str, list[Monomial], list[Monomial]]]:
    """By the kind of integral: the letters of its masses, and its derivative by s as a fraction."""
    table = json.loads(Path(__file__).with_name("loop_equations.json").read_text(encoding="utf-8"))
    equations = {}
    for name, fraction in table["equations"].items():
        kind, letters = name.split("_")
        equations[kind] = (
            letters,
            _monomials(fraction["numerator"]),
            _monomials(fraction["denominator"]),
        )
    return equations
